package shop

import (
	"cmp"
)

// A Machine holds one lot at a time, unless it is unlimited or runs loads.
type Machine struct {
	Name          string
	Group         string
	Calendar      int // or AlwaysOpen
	AvailableFrom Time
	InitialFamily Family     // or NoFamily
	InitialSetup  SetupState // what the floor has left it set up for, if known; InitialFamily is then that step's

	Unlimited  bool     // it has no queue: each lot takes its own Setup, and there are no changeovers and no shared loads
	Efficiency float64  // run times are divided by it; zero is one
	Capacity   Quantity // the room in a load; zero unless it runs loads
	WhenClosed WhenClosed
	Cost       float64 // for each time unit of setup and run
}

// WhenClosed is what becomes of work that the end of a shift would cut.
type WhenClosed uint8

// The choices.
const (
	Pause WhenClosed = iota
	Avoid            // setup and run lie in one open stretch of the machine, and neither pauses for a crew or a tool
	RunOn            // a run that begins in open time, or as its setup ends, pauses only for downtime and for what it holds
)

// NewMachine is always open, and starts with no family on it.
func NewMachine(name string) Machine {
	return Machine{Name: name, Calendar: AlwaysOpen, InitialFamily: NoFamily}
}

// EffectiveTime is an option's Time at its machine's efficiency.
func (p *Problem) EffectiveTime(o *Option) Time {
	return p.Machines[o.Machine].scaledTime(o.Time, 1, 1)
}

// scaledTime is t × q ÷ per at the machine's efficiency. It is rounded down only once, so that no part of a run scaledTime less
// than its share of the whole, and it forgives what floating point loses.
func (m *Machine) scaledTime(t Time, q, per Quantity) Time {
	whole := t.mulDiv(q, per)
	if m.Efficiency == 0 || whole == Never {
		return whole
	}
	rest := float64(uint64(t)*uint64(q)-uint64(whole)*uint64(per)) / float64(per) // both products wrap alike
	return Time(min(float64(Never), max(float64(min(whole, 1)), (float64(whole)+rest)/m.Efficiency*(1+1e-15))))
}

// RunTime is how long an option takes to make q, in a load or loads of its own if the machine runs them.
func (p *Problem) RunTime(o *Option, q Quantity) Time {
	switch m := &p.Machines[o.Machine]; {
	case m.Capacity > 0:
		return m.scaledTime(o.Time, 1, 1).mulDiv(Quantity(p.BatchCount(o, q)), 1)
	case o.PerLot:
		return m.scaledTime(o.Time, 1, 1)
	case o.Cycle > 0:
		return m.scaledTime(o.Time, 1, 1).mulDiv(Quantity(q.CeilDiv(o.Cycle)), 1)
	case p.SizesLots(): // which counts in the time of one piece
		return m.scaledTime(o.Time, 1, 1).mulDiv(q, cmp.Or(o.Per, Piece))
	default:
		return m.scaledTime(o.Time, q, cmp.Or(o.Per, Piece))
	}
}

// Room is what q takes up in a load.
func (o *Option) Room(q Quantity) Quantity { return cmp.Or(o.Size, Piece).Times(q) }

// BatchCount is how many it takes to hold q, on a machine that runs them. Whole pieces are not cut up.
func (p *Problem) BatchCount(o *Option, q Quantity) int64 {
	capacity, size := p.Machines[o.Machine].Capacity, cmp.Or(o.Size, Piece)
	if q%Piece == 0 && size <= capacity {
		return (q / Piece).CeilDiv(capacity / size)
	}
	return max(1, o.Room(q).CeilDiv(capacity))
}

// PieceByPiece reports whether an option begins and finishes the pieces of a lot in turn, rather than all at once.
func (p *Problem) PieceByPiece(o *Option) bool {
	return !o.PerLot && p.Machines[o.Machine].Capacity == 0
}

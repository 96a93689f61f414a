package shop

import (
	"cmp"
)

// A Machine works on one lot at a time, unless it is unlimited or runs batches.
type Machine struct {
	Name          string
	Group         string
	Calendar      int // index into Problem.Calendars, or AlwaysOpen
	AvailableFrom Time
	InitialFamily Family     // what it was last used for, or NoFamily
	InitialSetup  SetupState // the step that it starts set up for, if known; InitialFamily is then that step's family

	Unlimited  bool     // it has no queue, like a subcontractor: each lot takes its own Setup, with no changeovers and no batches
	Efficiency float64  // run times are divided by it; zero stands for one
	Capacity   Quantity // the room in a batch; zero unless it runs batches
	WhenClosed WhenClosed
	Cost       float64 // for each time unit of setup and run
}

// WhenClosed is what becomes of work that the end of a shift would cut.
type WhenClosed uint8

// The choices.
const (
	Pause WhenClosed = iota // work stops, and goes on when the machine opens again
	Avoid                   // setup and run lie in one open stretch of the machine, and neither pauses for a crew or a tool
	RunOn                   // a run that begins in open time, or as its setup ends, pauses only for downtime and for its resources
)

// NewMachine is always open, and starts with no family on it.
func NewMachine(name string) Machine {
	return Machine{Name: name, Calendar: AlwaysOpen, InitialFamily: NoFamily}
}

// EffectiveTime is an option's Time divided by its machine's efficiency. Like that Time, it may be for a piece, a cycle or a
// lot.
func (p *Problem) EffectiveTime(o *Option) Time {
	return p.Machines[o.Machine].scaledTime(o.Time, 1, 1)
}

// scaledTime is t × q ÷ per, divided by the machine's efficiency. It is rounded down only once, so that no part of a run
// takes less than its share of the whole. It is Never if the result is out of range. An Efficiency of zero stands for one.
func (m *Machine) scaledTime(t Time, q, per Quantity) Time {
	whole := t.mulDiv(q, per)
	if m.Efficiency == 0 || whole == Never {
		return whole
	}
	// Both products may overflow, but they wrap alike, so their difference is the exact remainder.
	fraction := float64(uint64(t)*uint64(q)-uint64(whole)*uint64(per)) / float64(per)
	const roundingAllowance = 1 + 1e-15 // keeps an exact quotient from being rounded down after an error in its last bit
	scaled := (float64(whole) + fraction) / m.Efficiency * roundingAllowance
	least := float64(min(whole, 1)) // work that takes any time never becomes work that takes none
	return Time(min(float64(Never), max(least, scaled)))
}

// RunTime is how long an option takes to make q pieces. On a batch machine, it is for as many batches as those pieces need
// alone. A Per of zero stands for one piece.
func (p *Problem) RunTime(o *Option, q Quantity) Time {
	m := &p.Machines[o.Machine]
	switch {
	case m.Capacity > 0:
		return p.EffectiveTime(o).mulDiv(Quantity(p.BatchCount(o, q)), 1)
	case o.PerLot:
		return p.EffectiveTime(o)
	case o.Cycle > 0:
		return p.EffectiveTime(o).mulDiv(Quantity(q.CeilDiv(o.Cycle)), 1)
	case p.SizesLots(): // lot sizing multiplies the time of one piece, so that is rounded first
		return p.EffectiveTime(o).mulDiv(q, cmp.Or(o.Per, Piece))
	default:
		return m.scaledTime(o.Time, q, cmp.Or(o.Per, Piece))
	}
}

// CapacityUsed is how much of a batch machine's Capacity q pieces take up. A Size of zero stands for one.
func (o *Option) CapacityUsed(q Quantity) Quantity { return cmp.Or(o.Size, Piece).Times(q) }

// BatchCount is how many batches it takes to hold q pieces on the option's batch machine. A whole piece is never divided
// between two. A fractional quantity, or a piece that is larger than the machine, is treated as bulk that fills each batch to
// the brim.
func (p *Problem) BatchCount(o *Option, q Quantity) int64 {
	capacity, size := p.Machines[o.Machine].Capacity, cmp.Or(o.Size, Piece)
	if q%Piece == 0 && size <= capacity {
		return (q / Piece).CeilDiv(capacity / size)
	}
	return max(1, o.CapacityUsed(q).CeilDiv(capacity))
}

// PieceByPiece reports whether an option begins and finishes the pieces of a lot in turn, rather than all at once.
func (p *Problem) PieceByPiece(o *Option) bool {
	return !o.PerLot && p.Machines[o.Machine].Capacity == 0
}

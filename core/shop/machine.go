package shop

import (
	"cmp"
	"math"
)

// A Machine holds one lot at a time, unless it is unlimited or runs loads.
type Machine struct {
	Name          string
	Group         string
	Calendar      int // or AlwaysOpen
	AvailableFrom Time
	InitialFamily Family // or NoFamily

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

// TimeOn is an option's Time at its machine's efficiency.
func (p *Problem) TimeOn(o *Option) Time {
	if efficiency := p.Machines[o.Machine].Efficiency; efficiency != 0 {
		return Time(min(float64(Never), math.Round(float64(o.Time)/efficiency)))
	}
	return o.Time
}

// Run is how long an option takes to make q, in a load or loads of its own if the machine runs them.
func (p *Problem) Run(o *Option, q Quantity) Time {
	switch t := p.TimeOn(o); {
	case p.Machines[o.Machine].Capacity > 0:
		return t.share(Quantity(p.Loads(o, q)), 1)
	case o.PerLot:
		return t
	case o.Cycle > 0:
		return t.share(Quantity(q.In(o.Cycle)), 1)
	default:
		return t.share(q, cmp.Or(o.Per, Piece))
	}
}

// Room is what q takes up in a load.
func (o *Option) Room(q Quantity) Quantity { return cmp.Or(o.Size, Piece).Times(q) }

// Loads is how many it takes to hold q, on a machine that runs them. Whole pieces are not cut up.
func (p *Problem) Loads(o *Option, q Quantity) int64 {
	capacity, size := p.Machines[o.Machine].Capacity, cmp.Or(o.Size, Piece)
	if q%Piece == 0 && size <= capacity {
		return (q / Piece).In(capacity / size)
	}
	return max(1, o.Room(q).In(capacity))
}

// PieceByPiece reports whether an option begins and finishes the pieces of a lot in turn, rather than all at once.
func (p *Problem) PieceByPiece(o *Option) bool {
	return !o.PerLot && p.Machines[o.Machine].Capacity == 0
}

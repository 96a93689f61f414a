package draw

import (
	"slices"

	"prazo/internal/core/advise/replan"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Drag is a bar in the hand, and the place where it would be dropped.
type Drag struct {
	Lot, Machine int
	Start        shop.Time
	Along        []int    // the other lots of its load, unless it is taken out of that
	With         []int    // the other selected lots, which move by as much
	Outlook      *Outlook // nil until it is known

	row      int
	grip     shop.Time // from the bar's start to the pointer
	earliest shop.Time
	stopped  bool // at the earliest
	allowed  []int
}

// Lots are all that are in the hand, the one that it holds first.
func (d Drag) Lots() []int { return slices.Concat([]int{d.Lot}, d.Along, d.With) }

// LotAt finds the lot whose bar is at a point.
func (f Frame) LotAt(x, y float32) (lot int, found bool) {
	if b := f.barAt(x, y); b != nil {
		return b.lot, true
	}
	return 0, false
}

// MovableAt is LotAt but for the rows of crews and tools, which only follow the machines'.
func (f Frame) MovableAt(x, y float32) (lot int, found bool) {
	lot, found = f.LotAt(x, y)
	return lot, found && f.rows[f.rowAt(y)].kind != placeRow
}

// A Spot is a round time, and the machine, crew or tool whose row is there, if any.
type Spot struct {
	At       shop.Time
	OnTime   bool // and not on the names
	Machine  *int
	Resource *shop.Resource
}

// SpotAt is that of a point.
func (f Frame) SpotAt(x, y float32) Spot {
	spot := Spot{At: max(0, f.round(f.time(x))), OnTime: f.OverTime(x)}
	if i := f.rowAt(y); y >= f.area.Top && i < len(f.rows) {
		r := f.rows[i]
		if r.kind == groupRow { // its first member stands for it
			r = r.members[0]
		}
		switch r.kind {
		case machineRow:
			spot.Machine = &r.machine
		case placeRow:
			spot.Resource = &r.resource
		}
	}
	return spot
}

// Grab takes a movable lot of the Gantt's plan in the hand, by the point at x, and with it any others.
func (f Frame) Grab(pl plan.Plan, lot int, x float32, along ...int) {
	b, p := f.bars[lot], f.problem
	d := &Drag{Lot: lot, Machine: b.Machine, Start: b.SetupStart, Along: along, row: b.row, grip: f.time(x) - b.SetupStart,
		earliest: replan.Earliest(p, pl, lot), allowed: replan.Machines(p, b.Lot)}
	for _, other := range along {
		able := replan.Machines(p, pl.Lots[other])
		d.allowed = slices.DeleteFunc(d.allowed, func(machine int) bool { return !slices.Contains(able, machine) })
		d.earliest = max(d.earliest, replan.Earliest(p, pl, other))
	}
	if p.Settings.SameSequence { // the steps before go along
		d.earliest = max(p.Settings.Now, p.Lines[b.Line].Release)
	}
	f.view.Drag = d
}

// GrabToo has other lots move with the one in the hand. They may be those that it waits for.
func (f Frame) GrabToo(lots []int) {
	d := f.view.Drag
	d.With = lots
	d.earliest = max(f.problem.Settings.Now, f.problem.Lines[f.bars[d.Lot].Line].Release)
}

// DragTo moves the bar in the hand. Rows scroll while the pointer is above or below them.
func (f Frame) DragTo(x, y float32) {
	d := f.view.Drag
	if inside := min(max(y, f.area.Top), f.area.Bottom-1); !f.byOrder {
		if i := min(f.rowAt(inside), len(f.rows)-1); f.rows[i].machine != noMachine {
			d.row, d.Machine = i, f.rows[i].machine
		}
		f.view.Scroll += (y - inside) / 4
	}
	wanted := f.time(min(max(x, f.area.Left), f.area.Right)) - d.grip
	f.settle(f.snap(wanted, d))
}

// settle puts the bar in the hand at the first time from then on at which it could start.
func (f Frame) settle(wanted shop.Time) {
	d := f.view.Drag
	d.Start, d.stopped = max(d.earliest, wanted), wanted < d.earliest-f.length(snapReach)
	for open := range f.hours[d.Machine].Open(shop.Span{From: d.Start, To: d.Start + 52*shop.Week}) {
		if b := f.bars[d.Lot]; d.Start != b.SetupStart || d.Machine != b.Machine {
			d.Start = open.From
		}
		break
	}
}

// Astray reports whether the bar in the hand is away from where it was.
func (f Frame) Astray() bool {
	d := f.view.Drag
	return d.Machine != f.bars[d.Lot].Machine || d.Start != f.bars[d.Lot].SetupStart
}

const snapReach = 4

// snap prefers the bar's own start, then the nearest edge of a neighbour, then a round time.
func (f Frame) snap(t shop.Time, d *Drag) shop.Time {
	best, reach := f.round(t), f.length(snapReach)
	if own := f.bars[d.Lot].SetupStart; max(own-t, t-own) <= reach {
		return own
	}
	for _, lot := range f.rows[d.row].bars {
		for _, edge := range []shop.Time{f.bars[lot].SetupStart, f.bars[lot].End} {
			if off := max(edge-t, t-edge); lot != d.Lot && off <= reach {
				best, reach = edge, off
			}
		}
	}
	return best
}

// round is as fine as the pointer can aim.
func (f Frame) round(t shop.Time) shop.Time {
	s, least := f.problem.Settings, f.length(1)
	step := shop.TimeOf(roundUp(max(1e-5, least.In(s.TimeUnit))), s.TimeUnit)
	offset := shop.Time(0)
	if s.Dated() {
		steps := []shop.Time{shop.Second, shop.Minute, 5 * shop.Minute, 15 * shop.Minute, 30 * shop.Minute, shop.Hour}
		at, _ := slices.BinarySearch(steps, min(least, shop.Hour))
		step, offset = steps[at], shop.Time(s.Start.UnixMicro())%shop.Hour
	}
	return (t+offset+step/2)/step*step - offset
}

package draw

import (
	"slices"

	"prazo/internal/core/advise/replan"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Drag is a bar in the hand, and the place where it would be dropped.
type Drag struct {
	Lot, Machine int
	Start        shop.Time

	row      int
	grip     shop.Time // from the bar's start to the pointer
	earliest shop.Time
	stopped  bool // at the earliest
	allowed  []int
}

// LotAt finds the lot whose bar is at a point.
func (f Frame) LotAt(x, y float32) (lot int, found bool) {
	b, found := f.barAt(x, y)
	return b.lot, found
}

// PlaceAt is the round time at a point, and the row's machine if it has one.
func (f Frame) PlaceAt(x, y float32) (t shop.Time, machine int, onMachine bool) {
	t = max(0, f.round(f.time(x)))
	if i := f.rowAt(y); y >= f.area.Top && i < len(f.rows) {
		return t, f.rows[i].machine, f.rows[i].machine != noMachine
	}
	return t, 0, false
}

// Grab takes a movable lot of the Gantt's plan in the hand, by the point at x.
func (f Frame) Grab(pl plan.Plan, lot int, x float32) {
	b, p := f.bars[lot], f.problem
	d := &Drag{Lot: lot, Machine: b.Machine, Start: b.SetupStart, row: b.row, grip: f.time(x) - b.SetupStart,
		earliest: replan.Earliest(p, pl, lot), allowed: replan.Machines(p, b.Lot)}
	if p.Settings.SameSequence { // the steps before go along
		d.earliest = max(p.Settings.Now, p.Lines[b.Line].Release)
	}
	f.view.Drag = d
}

// DragTo moves the bar in the hand. Rows scroll while the pointer is above or below them.
func (f Frame) DragTo(x, y float32) {
	d := f.view.Drag
	if inside := min(max(y, f.area.Top), f.area.Bottom-1); !f.byOrder {
		d.row = min(f.rowAt(inside), len(f.rows)-1)
		d.Machine = f.rows[d.row].machine
		f.view.Scroll += (y - inside) / 4
	}
	wanted := f.time(min(max(x, f.area.Left), f.area.Right)) - d.grip
	d.Start, d.stopped = max(d.earliest, f.snap(wanted, d)), wanted < d.earliest-f.length(snapReach)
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
	for _, lot := range f.rows[d.row].lots {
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
	step, offset := shop.TimeOf(roundUp(max(1e-5, least.In(s.Unit))), s.Unit), shop.Time(0)
	if s.Dated() {
		steps := []shop.Time{shop.Second, shop.Minute, 5 * shop.Minute, 15 * shop.Minute, 30 * shop.Minute, shop.Hour}
		at, _ := slices.BinarySearch(steps, min(least, shop.Hour))
		step, offset = steps[at], shop.Time(s.Start.UnixMicro())%shop.Hour
	}
	return (t+offset+step/2)/step*step - offset
}

// lightAllowed tints a row, with its name, if the bar in the hand can go there.
func (f Frame) lightAllowed(i int) {
	if d, p := f.view.Drag, f.picture; d != nil && !f.byOrder && slices.Contains(d.allowed, f.rows[i].machine) {
		p.clip = f.area.columns(0, f.area.Right)
		p.fill(f.lane(i).columns(f.nameLeft-6, f.area.Right), fade(p.Palette.Accent, 0.22))
		p.clip = f.area
	}
}

// drawGhost shows the bar in the hand as long as it would be on that machine with its present setup.
func (f Frame) drawGhost() {
	d, p, s := f.view.Drag, f.picture, f.problem.Settings
	ghost, machine := f.bars[d.Lot], i18n.Name(f.problem.Machines[d.Machine].Name)
	length, edge := ghost.End-ghost.SetupStart, p.Palette.Accent
	words := i18n.Say("{1} · {2}", machine, ShortPoint(s, d.Start))
	if option, able := f.problem.Products[ghost.Product].Steps[ghost.Step].On(d.Machine); able {
		work := ghost.setup + option.Run(ghost.Quantity)
		for open := range f.hours[d.Machine].Open(shop.Span{From: d.Start, To: max(d.Start, f.To)}) {
			if length, work = open.From+min(work, open.Length())-d.Start, work-open.Length(); work <= 0 {
				break
			}
		}
		if d.stopped {
			words = i18n.Say("{1} · {2}, the earliest for this step", machine, ShortPoint(s, d.Start))
		}
	} else {
		words, edge = i18n.Say("{1} cannot do this step", machine), p.Palette.Alarm
	}
	ghost.row, ghost.SetupStart, ghost.End = d.row, d.Start, d.Start+length
	box := f.box(ghost)
	p.erase(box)
	p.fill(box.inset(-3, -3), edge)
	p.fill(box.inset(-1, -1), p.Palette.Paper)
	p.fill(box, f.colour(ghost))
	f.drawLabel(ghost, box, barInk)
	p.down(box.Left, f.area.Top, box.Top, edge)
	f.drawFlag(box.Left, words.String(), edge)
}

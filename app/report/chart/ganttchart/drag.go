package ganttchart

import (
	"slices"

	"prazo/internal/core/advise/replan"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Drag is a lot whose bar is being dragged, and the place where it would be dropped.
type Drag struct {
	Lot, Machine  int
	Start         shop.Time    // of the setup
	BatchMates    []int        // the other lots of its batch, unless the user is taking it out of the batch
	OtherSelected []int        // the other selected lots, which move by the same amount of time
	Preview       *DropPreview // nil until the result of a drop here has been worked out

	row        int       // where the bar is now
	gripOffset shop.Time // from the bar's start to the pointer
	earliest   shop.Time // the lot cannot start before this
	atEarliest bool      // the pointer has gone further left than the bar can follow
	eligible   []int     // the machines that can do the lot and all its batch mates
}

// Lots returns all the lots that are being dragged, beginning with the one under the pointer.
func (d Drag) Lots() []int { return slices.Concat([]int{d.Lot}, d.BatchMates, d.OtherSelected) }

const (
	// snapDistance is how near, in points, a dragged bar must come to an edge to snap to it.
	snapDistance = 4

	// openTimeSearch limits how far a drag looks for a machine's next or previous open time.
	openTimeSearch = 52 * shop.Week
)

// StartDrag starts to drag a movable lot by the point at x. pl must be the Gantt's plan. batchMates are dragged along in the
// same bar. They are the other lots of the lot's batch. The new drag is stored in the view.
func (f Frame) StartDrag(pl plan.Plan, lot int, x float32, batchMates ...int) {
	p := f.problem
	b := &f.bars[lot]
	d := &Drag{
		Lot:        lot,
		Machine:    b.Machine,
		Start:      b.SetupStart,
		BatchMates: batchMates,
		row:        b.row,
		gripOffset: f.TimeAt(x) - b.SetupStart,
		earliest:   replan.EarliestStart(p, pl, lot),
		eligible:   replan.EligibleMachines(p, b.Lot),
	}
	for _, mate := range batchMates {
		eligible := replan.EligibleMachines(p, pl.Lots[mate])
		d.eligible = slices.DeleteFunc(d.eligible, func(machine int) bool { return !slices.Contains(eligible, machine) })
		d.earliest = max(d.earliest, replan.EarliestStart(p, pl, mate))
	}
	if p.Settings.SameSequence { // the earlier steps move with the lot, so they do not hold it back
		d.earliest = f.releaseTime(lot)
	}
	f.view.Drag = d
}

// AddToDrag makes other lots move with the dragged one. They may include its predecessors, so those no longer hold it back.
// Call it after StartDrag.
func (f Frame) AddToDrag(lots []int) {
	d := f.view.Drag
	d.OtherSelected = lots
	d.earliest = f.releaseTime(d.Lot)
}

// releaseTime is the earliest start of a lot if its predecessors are ignored: Now, or the release of its order line if that is later.
func (g *Gantt) releaseTime(lot int) shop.Time {
	now := g.problem.Settings.Now
	b := &g.bars[lot]
	if !b.hasOrder() { // a pooled lot has no line, and so no release
		return now
	}
	return max(now, g.problem.Lines[b.Line].Release)
}

// DragTo moves the dragged bar to follow the pointer. The rows scroll while the pointer is above or below them. The bar goes to
// any machine's row, even one that cannot do the lot, which describeDrag then says. Over a row of another kind, and in the chart
// by order, the bar keeps its machine. A drag must be in progress, so there is at least one row.
func (f Frame) DragTo(x, y float32) {
	const scrollRate = 0.25 // points for each point that the pointer is outside the rows
	d := f.view.Drag
	if !f.byOrder {
		insideY := min(max(y, f.Area.Top), f.Area.Bottom-1)
		i := min(f.rowAt(insideY), len(f.rows)-1) // below the last row, the pointer counts as on it
		if f.rows[i].machine != noMachine {
			d.row, d.Machine = i, f.rows[i].machine
		}
		f.view.Scroll += (y - insideY) * scrollRate
	}
	// The bar stops at the edges of the view, and keeps the point at which it was gripped under the pointer.
	insideX := min(max(x, f.Area.Left), f.Area.Right)
	f.setDragStart(f.snap(f.TimeAt(insideX)-d.gripOffset, d))
}

// setDragStart puts the dragged bar at the earliest time, not before wanted, at which the lot may start and its machine is open. A
// bar that is back at its planned place stays there, even if the machine is closed then.
func (f Frame) setDragStart(wanted shop.Time) {
	d := f.view.Drag
	d.Start = max(d.earliest, wanted)
	d.atEarliest = wanted < d.earliest-f.DurationOf(snapDistance) // a pointer that is only just past the limit does not count
	if !f.DragHasMoved() {
		return
	}
	// Take the first open span. If there is none, the start stays as it is.
	for open := range f.hours[d.Machine].Open(shop.Span{From: d.Start, To: d.Start + openTimeSearch}) {
		d.Start = open.From
		break
	}
}

// DragHasMoved reports whether the dragged bar has left the machine or the start that it has in the plan.
func (f Frame) DragHasMoved() bool {
	d := f.view.Drag
	return d.Machine != f.bars[d.Lot].Machine || d.Start != f.bars[d.Lot].SetupStart
}

// snap adjusts a start for the dragged bar. Within snapDistance it prefers the lot's planned start, and then the nearest edge
// of another bar in the row. If neither is near, it rounds the time.
func (f Frame) snap(t shop.Time, d *Drag) shop.Time {
	distance := func(other shop.Time) shop.Time { return max(other-t, t-other) }
	snapRange := f.DurationOf(snapDistance)
	if planned := f.bars[d.Lot].SetupStart; distance(planned) <= snapRange {
		return planned
	}
	best := f.roundTime(t)
	nearestDistance := snapRange
	for _, lot := range f.rows[d.row].bars {
		for _, edge := range []shop.Time{f.bars[lot].SetupStart, f.bars[lot].End} {
			if lot != d.Lot && distance(edge) <= nearestDistance {
				best, nearestDistance = edge, distance(edge)
			}
		}
	}
	return best
}

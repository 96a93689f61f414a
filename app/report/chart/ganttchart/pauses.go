package ganttchart

import (
	"cmp"
	"image/color"
	"slices"
	"sort"

	"prazo/internal/app/report/chart"
	"prazo/internal/core/shop"
)

// drawPauses narrows a bar to a thin line wherever its work is paused, because its machine or one of its people or tools is
// closed. labelPart is the part of box that the bar's label may take. The result is the widest piece of labelPart that is in
// view and has no pause. A bar that is too narrow for such detail gets no pauses, and labelPart is returned as it is.
func (pt *painter) drawPauses(b *bar, box, labelPart chart.Rect, colour color.NRGBA) chart.Rect {
	if box.Width() < minDetailedWidth {
		return labelPart
	}
	p := pt.picture
	pt.findPauses(b, box)
	middle := chart.Trunc(box.MiddleY())
	for _, pause := range pt.pauses {
		if b.band.isThin() { // the bar cannot be narrowed further, so it is made paler
			p.Fill(pause, chart.Mix(colour, p.Palette.Closed, 0.7))
		} else {
			p.Fill(pause.Inset(0, -1), p.Palette.Closed)
			p.Fill(pause.WithY(middle-1, middle+1), colour)
		}
	}
	inView := labelPart.WithX(max(labelPart.Left, pt.Area.Left), min(labelPart.Right, pt.Area.Right))
	return widestGap(inView, pt.pauses)
}

// findPauses sets pt.pauses to the parts of a bar's box in which its work is paused, sorted by their left edges. The parts may
// overlap. The setup and the run each pause while the machine is closed. They also pause while a person or tool is closed that the
// lot, or any other lot of its batch, reserves for that phase.
func (pt *painter) findPauses(b *bar, box chart.Rect) {
	lotBar := b
	if b.reservation != nil {
		lotBar = &pt.bars[b.lot] // a reservation's times are cut, so the lot's bar says where the phases begin and end
	}
	setup := box.WithX(box.Left, min(box.Right, pt.X(lotBar.setupEnd)))
	run := box.WithX(max(box.Left, min(box.Right, pt.X(lotBar.Start))), box.Right)
	pt.pauses = pt.pauses[:0]
	pt.addPauses(b.Machine, setup) // a machine's index is also the index of its hours
	pt.addPauses(pt.runHoursIndex(b.Machine), run)

	lots := []int{b.lot}
	if batch := pt.batches[b.lot]; batch != nil {
		lots = batch.lots
	}
	for _, lot := range lots {
		for _, i := range pt.reservationBarsOf(lot) {
			reserved := &pt.bars[i]
			if reserved.reservation.During.Overlaps(shop.DuringSetup) {
				pt.addPauses(reserved.unitHoursIndex, setup)
			}
			if reserved.reservation.During.Overlaps(shop.DuringRun) {
				pt.addPauses(reserved.unitHoursIndex, run)
			}
		}
	}
	slices.SortFunc(pt.pauses, func(a, b chart.Rect) int { return cmp.Compare(a.Left, b.Left) })
}

// addPauses appends to pt.pauses the pieces of a part of a bar in which some hours are closed. hoursIndex is an index into Gantt.hours.
func (pt *painter) addPauses(hoursIndex int, part chart.Rect) {
	if part.Width() <= 0 {
		return
	}
	closed := pt.closedStrips(hoursIndex)
	first := sort.Search(len(closed), func(k int) bool { return closed[k].Right > part.Left })
	for _, strip := range closed[first:] {
		if strip.Left >= part.Right {
			break
		}
		pt.pauses = append(pt.pauses, part.WithX(max(part.Left, strip.Left), min(part.Right, strip.Right)))
	}
}

// widestGap returns the widest part of a rectangle that none of some obstacles covers. The result has no width if all is covered.
// The obstacles must be sorted by their left edges.
func widestGap(within chart.Rect, obstacles []chart.Rect) chart.Rect {
	widest := within.WithX(within.Left, within.Left)
	gapLeft := within.Left
	considerGapUntil := func(right float32) {
		if gap := within.WithX(gapLeft, min(right, within.Right)); gap.Width() > widest.Width() {
			widest = gap
		}
	}
	for _, obstacle := range obstacles {
		considerGapUntil(obstacle.Left)
		gapLeft = max(gapLeft, obstacle.Right)
	}
	considerGapUntil(within.Right)
	return widest
}

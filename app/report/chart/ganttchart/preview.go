package ganttchart

import (
	"image/color"
	"slices"

	"prazo/internal/app/report/chart"
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A DropPreview is what would happen if the dragged bar were dropped.
type DropPreview struct {
	// Machine and Start are the place that the preview is for. The bar may have moved on while it was worked out.
	Machine int
	Start   shop.Time

	Moves     []Move      // nil if the bar cannot be dropped there
	NewlyLate []int       // the paths that would become late
	Summary   i18n.Phrase // says in the footer what the drop would do, or why it is refused
	IsBadNews bool        // the footer shows the summary in the alarm colour
}

// A Move is where a lot would go.
type Move struct {
	Lot int // index into the Gantt's plan, or plan.NoLot for a lot that would be new
	To  plan.Lot
}

// hasPreview reports whether it is known where the lots would go after a drop. d may be nil.
func (d *Drag) hasPreview() bool { return d != nil && d.Preview != nil && d.Preview.Moves != nil }

// lotsThatWouldMove reports, for each lot, whether a drop would move it. It returns nil if there is no preview.
func (f Frame) lotsThatWouldMove() []bool {
	if !f.view.Drag.hasPreview() {
		return nil
	}
	wouldMove := make([]bool, f.lotCount)
	for _, move := range f.view.Drag.Preview.Moves {
		if move.Lot != plan.NoLot {
			wouldMove[move.Lot] = true
		}
	}
	return wouldMove
}

// drawDropPreview draws each lot that would move at its new place. It rings the dragged lots, and the lots of any path that would
// become late.
func (pt *painter) drawDropPreview(d *Drag) {
	p := pt.picture
	dragged := d.Lots()
	for _, move := range d.Preview.Moves {
		moved := pt.barAfter(move)
		strip := pt.rowRect(moved.row)
		if strip.Bottom <= pt.Area.Top || strip.Top >= pt.Area.Bottom || !pt.overlapsView(&move.To) {
			continue
		}
		box := pt.barRect(&moved)
		p.EraseLabels(box)
		if move.Lot == plan.NoLot { // a new lot has no bar to take its setup, marks and label from, so it is a plain box
			p.Fill(box, pt.baseColour(&moved))
			continue
		}
		pt.drawBar(&moved, box)
		if slices.Contains(d.Preview.NewlyLate, moved.path) {
			drawRing(p, box, p.Palette.Alarm)
		} else if slices.Contains(dragged, move.Lot) {
			drawRing(p, box, p.Palette.Accent)
		}
	}
}

// barAfter returns the bar that a lot would have after a move. Its row is noRow if the new machine is hidden.
// Only a plan with periods can gain a lot, so a new lot's path is its product. The setup is taken to last until the run starts.
func (g *Gantt) barAfter(move Move) bar {
	isNew := move.Lot == plan.NoLot
	b := bar{path: move.To.Product}
	if !isNew {
		b = g.bars[move.Lot]
	}
	changesRow := b.Machine != move.To.Machine && !g.byOrder // the chart by order keeps a lot on its row
	if isNew || changesRow {
		b.row = g.firstRowOf(move.To.Machine)
		b.band = band{}
	}
	b.Lot = move.To
	b.setupEnd = move.To.Start
	return b
}

// tintIfEligible tints a row, with its name, if its machine can do the dragged lot.
func (f Frame) tintIfEligible(i int) {
	d := f.view.Drag
	if d == nil || f.byOrder || !slices.Contains(d.eligible, f.rows[i].machine) {
		return
	}
	p := f.picture
	p.Clip = f.Area.WithX(0, f.Area.Right)
	p.Fill(f.rowRect(i).WithX(f.namesLeft-6, f.Area.Right), chart.Fade(p.Palette.Accent, 0.22))
	p.Clip = f.Area
}

// drawDraggedBar draws the dragged bar where the user holds it, with a line up to the axis. It returns the flag for that line.
func (f Frame) drawDraggedBar() flag {
	p, d := f.picture, f.view.Drag
	dragged := f.draggedBar()
	box := f.barRect(&dragged)
	text, colour := f.describeDrag()
	p.VLine(box.Left, f.Area.Top, box.Top, colour)
	// When several selected lots are dragged, the preview alone shows where they would land.
	if d.OtherSelected == nil || !d.hasPreview() {
		p.EraseLabels(box)
		drawRing(p, box, colour)
		p.Fill(box, f.baseColour(&dragged))
		if len(d.BatchMates) == 0 {
			f.drawLabel(&dragged, box, chart.BarInk)
		} else {
			p.Write(box, i18n.Say("{1} {1|lot|lots}", i18n.Count(1+len(d.BatchMates))).String(), chart.StrongFont, chart.BarInk, chart.AlignCentre)
		}
	}
	return flag{x: box.Left, text: text, colour: colour}
}

// draggedBar returns the dragged lot's bar at the place where it is held.
// On an eligible machine it is as long as the lot would take there, and elsewhere it keeps its length.
// Start and setupEnd keep their planned values, so the result must not be drawn with a setup.
func (f Frame) draggedBar() bar {
	d := f.view.Drag
	b := f.bars[d.Lot]
	end := d.Start + b.End - b.SetupStart
	if slices.Contains(d.eligible, d.Machine) {
		end = f.estimateEnd(b, d.Machine, d.Start)
	}
	// The bar's band belongs to its old row. On another row it takes the full height.
	if d.row != b.row {
		b.band = band{}
	}
	b.row = d.row
	b.SetupStart = d.Start
	b.End = end
	return b
}

// describeDrag says where the dragged lot would start, or that it cannot go there. colour is for the bar's ring and flag.
func (f Frame) describeDrag() (text i18n.Phrase, colour color.NRGBA) {
	d := f.view.Drag
	palette := &f.picture.Palette
	machine := i18n.Name(f.problem.Machines[d.Machine].Name)
	start := wording.ShortTime(f.problem.Settings, d.Start)
	switch {
	case !slices.Contains(d.eligible, d.Machine):
		return i18n.Say("{1} cannot do this step", machine), palette.Alarm
	case d.atEarliest:
		return i18n.Say("{1} · {2}, the earliest for this step", machine, start), palette.Accent
	}
	return i18n.Say("{1} · {2}", machine, start), palette.Accent
}

// estimateEnd returns when a lot would end if its setup began on a machine at start. It assumes the lot's present setup time
// and, on its present machine, its present people. On another machine it takes the first option, and no people.
// A lot that is dragged with its batch mates runs for as long as the batch does.
func (f Frame) estimateEnd(b bar, machine int, start shop.Time) shop.Time {
	if machine != b.Machine {
		b.Machine = machine
		b.Alternative = 0 // b is a copy, so the chart's bar does not change
		b.CrewUnits = nil
	}
	setupEnd := start
	if b.setup > 0 {
		setupEnd = f.endOfWork(b.Hours(f.problem, f.hours[machine], shop.DuringSetup), start, b.setup)
	}
	run := b.Run(f.problem)
	if d := f.view.Drag; d != nil && len(d.BatchMates) > 0 {
		run = f.runTime(&b)
	}
	return f.endOfWork(b.Hours(f.problem, f.hours[f.runHoursIndex(machine)], shop.DuringRun), setupEnd, run)
}

// endOfWork returns when some work ends that begins at start and is done in open hours.
// Beyond the right edge of the view it treats all time as open, since nobody can see the difference there.
func (f Frame) endOfWork(hours shop.Hours, start, work shop.Time) shop.Time {
	edge := max(start, f.To)
	for open := range hours.Open(shop.Span{From: start, To: edge}) {
		if work <= open.Length() {
			return open.From + work
		}
		work -= open.Length()
	}
	return edge + work
}

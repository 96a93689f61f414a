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

// A batch is the lots that share one run of a machine with a Capacity. It is drawn as one bar, filled as far as the machine is.
type batch struct {
	lots    []int         // the leader comes first
	size    shop.Quantity // the part of the machine's Capacity that the lots take together
	repeats int64         // how many runs follow each other; more than one only for a lot that is too large for the machine
	runTime shop.Time     // the longest of the lots' runs, in working time
}

// leader is the lot that carries the batch's setup and reserves its people.
func (b *batch) leader() int { return b.lots[0] }

// findBatches puts every lot on a machine with a Capacity into its batch, even a lot that is alone there. The first loop
// makes a batch for each leader, which is the batch's first lot, and the second adds the other lots. With no such machine,
// g.batches stays nil.
func (g *Gantt) findBatches(pl plan.Plan) {
	p := g.problem
	if !slices.ContainsFunc(p.Machines, func(m shop.Machine) bool { return m.Capacity > 0 }) {
		return
	}
	g.batches = map[int]*batch{}
	join := func(i int, b *batch) {
		lot := pl.Lots[i]
		b.lots = append(b.lots, i)
		b.size += lot.Option(p).CapacityUsed(lot.Quantity)
		b.runTime = max(b.runTime, lot.Run(p))
		g.batches[i] = b
	}
	leaders := pl.BatchLeaders(p)
	for i, lot := range pl.Lots {
		if p.Machines[lot.Machine].Capacity != 0 && leaders[i] == i {
			join(i, &batch{repeats: p.BatchCount(lot.Option(p), lot.Quantity)})
		}
	}
	for i, lot := range pl.Lots {
		if p.Machines[lot.Machine].Capacity != 0 && leaders[i] != i {
			join(i, g.batches[leaders[i]])
		}
	}
}

// runTime is the working time of a lot's run or, if the lot is in a batch, of the batch's run.
func (g *Gantt) runTime(b *bar) shop.Time {
	if batch := g.batches[b.lot]; batch != nil {
		return batch.runTime
	}
	return b.Run(g.problem)
}

// fullness is the share of its machine's Capacity that a batch takes, from 0 to 1. For several runs it is their mean.
func (g *Gantt) fullness(b *batch) float64 {
	machine := &g.problem.Machines[g.bars[b.leader()].Machine]
	return b.size.Pieces() / machine.Capacity.Pieces() / float64(max(1, b.repeats))
}

// batchDrawnFor returns the batch that is drawn in place of a bar, or nil if the bar is drawn by itself.
// Batches are drawn only on the machines' rows, and so neither in the chart by order nor for a reservation.
func (g *Gantt) batchDrawnFor(b *bar) *batch {
	if g.byOrder || b.reservation != nil {
		return nil
	}
	return g.batches[b.lot]
}

// representative returns the bar whose colour and tooltip are used for b's batch. It prefers the lot that is picked,
// then one that is highlighted, then one that is late, and then the leader. A bar that is drawn by itself represents itself.
func (f Frame) representative(b *bar) *bar {
	batch := f.batchDrawnFor(b)
	if batch == nil {
		return b
	}
	isPicked := func(lot int) bool { return f.view.Picked != nil && *f.view.Picked == lot }
	isHighlighted := func(lot int) bool { return slices.Contains(f.view.Highlighted, f.bars[lot].path) }
	isLate := func(lot int) bool { return f.paths[f.bars[lot].path].late }
	for _, prefers := range []func(lot int) bool{isPicked, isHighlighted, isLate} {
		if k := slices.IndexFunc(batch.lots, prefers); k >= 0 {
			return &f.bars[batch.lots[k]]
		}
	}
	return &f.bars[batch.leader()]
}

// NextInBatch returns the next lot of a lot's batch, going round to the first, so that repeated clicks pick each in turn.
// For a lot that is drawn by itself, it returns that lot.
func (g *Gantt) NextInBatch(lot int) int {
	if batch := g.batchDrawnFor(&g.bars[lot]); batch != nil {
		next := (slices.Index(batch.lots, lot) + 1) % len(batch.lots)
		return batch.lots[next]
	}
	return lot
}

// BatchMates returns the other lots of the batch whose bar a lot is drawn in, or nil if the lot has the bar to itself.
func (g *Gantt) BatchMates(lot int) []int {
	if batch := g.batchDrawnFor(&g.bars[lot]); batch != nil && len(batch.lots) > 1 {
		return slices.DeleteFunc(slices.Clone(batch.lots), func(other int) bool { return other == lot })
	}
	return nil
}

// barThatColours returns the bar whose colours a batch takes: the batch's representative or, if the representative is dimmed, the
// first lot of the batch that is not dimmed. A batch is therefore dimmed only if all its lots are.
func (pt *painter) barThatColours(batch *batch) *bar {
	representative := pt.representative(&pt.bars[batch.leader()])
	k := slices.IndexFunc(batch.lots, func(lot int) bool { return !pt.isDimmed(&pt.bars[lot]) })
	if k >= 0 && pt.isDimmed(representative) {
		return &pt.bars[batch.lots[k]]
	}
	return representative
}

// drawBatch draws a batch as one bar, which is filled from the bottom as far as the machine is full, and has the marks of all its lots.
func (pt *painter) drawBatch(batch *batch) {
	const minOutlinedWidth = 4
	p := pt.picture
	leader := &pt.bars[batch.leader()]
	box := pt.barRect(leader)
	shown := pt.barThatColours(batch)
	// ink is the colour of the label, and labelPart below is the part of the bar that the label may take.
	colour, ink := pt.colours(shown)
	emptyColour, rimColour := paleColour(colour), p.Palette.Muted
	if pt.isDimmed(shown) {
		emptyColour, rimColour = p.Palette.Paper, p.Palette.Separator
	}
	run := pt.drawSetup(leader, box, colour)
	p.Fill(run, emptyColour)
	p.Fill(run.WithY(run.Bottom-run.Height()*float32(pt.fullness(batch)), run.Bottom), colour)
	if run.Width() >= minOutlinedWidth {
		p.Outline(run, rimColour)
	}
	labelPart := run
	for _, lot := range batch.lots {
		b := &pt.bars[lot]
		pt.drawStatusLines(b, box, pt.isDimmed(b))
		if b.pinned {
			labelPart.Left = max(labelPart.Left, box.Left+iconWidth)
		}
	}
	labelPart = pt.drawPauses(leader, box, labelPart, colour)
	for _, lot := range batch.lots {
		pt.drawIcons(&pt.bars[lot], box)
	}
	pt.drawBatchLabel(batch, labelPart, ink)
}

// drawBatchLabel says what is in a batch and how full it is or, if that does not fit, only how full it is.
// part is the part of the batch's bar that the label may take.
func (f Frame) drawBatchLabel(batch *batch, part chart.Rect, ink color.NRGBA) {
	const minWidth = 16
	textBox := f.textBoxIn(part)
	if textBox.Width() < minWidth {
		return
	}
	percent := wording.Percent(f.fullness(batch))
	var content i18n.Value = i18n.Name(f.paths[f.PathOf(batch.leader())].name)
	if len(batch.lots) > 1 {
		content = i18n.Say("{1} {1|lot|lots}", i18n.Count(len(batch.lots)))
	}
	written := f.picture.Write(textBox, i18n.Say("{1} · {2}", content, percent).String(), chart.StrongFont, ink, chart.AlignLeft)
	if !written {
		f.picture.Write(textBox, percent.String(), chart.StrongFont, ink, chart.AlignLeft)
	}
}

package draw

import (
	"image/color"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// An Outlook is what would happen if the bar in the hand were dropped.
type Outlook struct {
	Machine int // with Start, where the bar was held
	Start   shop.Time

	Moves    []Move
	Late     []int // the orders, or with periods the products, that would turn late
	Told     i18n.Phrase
	Worrying bool
}

// A Move is where a lot would go.
type Move struct {
	Lot int // in the plan on show, or plan.NoLot if it would be new
	To  plan.Lot
}

// moving marks the lots that would move, or is nil while that is not known.
func (f Frame) moving() (lots []bool) {
	if d := f.view.Drag; d != nil && d.Outlook != nil && d.Outlook.Moves != nil {
		lots = make([]bool, f.lotCount)
		for _, m := range d.Outlook.Moves {
			if m.Lot != plan.NoLot {
				lots[m.Lot] = true
			}
		}
	}
	return lots
}

// drawOutlook draws each lot where it would go, and frames those in the hand and those whose orders would turn late.
func (br *brush) drawOutlook(d *Drag) {
	p, inHand := br.picture, d.Lots()
	for _, m := range d.Outlook.Moves {
		there := bar{row: noRow, path: m.To.Product}
		if m.Lot != plan.NoLot {
			there = br.bars[m.Lot]
		}
		if m.Lot == plan.NoLot || there.Machine != m.To.Machine && !br.byOrder {
			there.row, there.band = br.rowOf(m.To.Machine), band{}
		}
		if lane := br.lane(there.row); lane.Bottom <= br.area.Top || lane.Top >= br.area.Bottom || m.To.MachineSpan().Within(br.Span).Length() == 0 {
			continue
		}
		there.Lot, there.setupEnd = m.To, m.To.Start
		box := br.box(&there)
		p.erase(box)
		if m.Lot == plan.NoLot { // it may cover its own load, or a pooled lot that would be gone
			p.fill(box, br.colour(&there))
			continue
		}
		br.drawBar(&there, box)
		if slices.Contains(d.Outlook.Late, there.path) {
			p.frame(box, p.Palette.Alarm)
		} else if slices.Contains(inHand, m.Lot) {
			p.frame(box, p.Palette.Accent)
		}
	}
}

// frame is a bold ring round a box.
func (p *Picture) frame(box Rect, colour color.NRGBA) {
	p.outline(box.inset(-1, -1), p.Palette.Paper)
	p.outline(box.inset(-2, -2), colour)
	p.outline(box.inset(-3, -3), colour)
}

// rowOf is a machine's first row, or noRow.
func (g *Gantt) rowOf(machine int) int {
	return slices.IndexFunc(g.rows, func(r row) bool { return r.machine == machine })
}

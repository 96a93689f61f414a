package draw

import (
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

// drawOutlook draws a bracket where each lot would go, and frames those whose orders would turn late.
func (f Frame) drawOutlook(o *Outlook) {
	p, d := f.picture, f.view.Drag
	for _, m := range o.Moves {
		there := bar{Lot: m.To, row: noRow, path: m.To.Product}
		if m.Lot != plan.NoLot {
			was := &f.bars[m.Lot]
			there.row, there.band, there.path = was.row, was.band, was.path
		}
		if m.Lot == plan.NoLot || f.bars[m.Lot].Machine != m.To.Machine && !f.byOrder {
			there.row, there.band = f.rowOf(m.To.Machine), band{}
		}
		box := f.box(&there)
		if seen := box.within(f.area); seen.Width() <= 0 || seen.Height() <= 0 {
			continue
		}
		switch {
		case slices.Contains(d.With, m.Lot) || d.With != nil && m.Lot == d.Lot:
			f.drawInHand(&there, f.colour(&f.bars[m.Lot]), p.Palette.Accent)
			f.drawLabel(&there, box, barInk)
		case slices.Contains(o.Late, there.path):
			p.outline(box, p.Palette.Alarm)
			p.outline(box.inset(-1, -1), p.Palette.Alarm)
		default:
			p.outline(box, p.Palette.Accent)
		}
	}
}

// rowOf is a machine's first row, or noRow.
func (g *Gantt) rowOf(machine int) int {
	return slices.IndexFunc(g.rows, func(r row) bool { return r.machine == machine })
}

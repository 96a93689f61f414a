package draw

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// noMachine is the machine of a row that stands for an order's line.
const noMachine = -1

// ByOrder is the same plan with a row for each line of each order. With periods, each product has a row for each machine that makes it.
func (g *Gantt) ByOrder() *Gantt {
	turned, p := *g, g.problem
	turned.byOrder, turned.rows, turned.groups, turned.bars = true, nil, nil, slices.Clone(g.bars)
	rowOf := func(lot int) int { return g.bars[lot].Line }
	if p.SizesLots() {
		rowOf = func(lot int) int { return g.bars[lot].row }
	}
	for path, lots := range g.paths {
		lots = slices.Clone(lots)
		slices.SortFunc(lots, func(a, b int) int {
			if rowOf(a) != rowOf(b) {
				return rowOf(a) - rowOf(b)
			}
			return int(min(1, max(-1, g.bars[a].End-g.bars[b].End)))
		})
		first := len(turned.rows)
		for k, lot := range lots {
			if k == 0 || rowOf(lot) != rowOf(lots[k-1]) {
				turned.rows = append(turned.rows, g.rowFor(g.bars[lot]))
			}
			last := len(turned.rows) - 1
			turned.rows[last].lots, turned.bars[lot].row = append(turned.rows[last].lots, lot), last
		}
		if len(lots) > 0 {
			turned.groups = append(turned.groups, group{g.pathName(path), first, len(turned.rows) - 1})
		}
	}
	return &turned
}

func (g *Gantt) rowFor(b bar) row {
	if g.problem.SizesLots() {
		return row{title: g.problem.Machines[b.Machine].Name, machine: b.Machine}
	}
	return row{title: g.problem.Products[b.Product].Name, machine: noMachine}
}

func (g *Gantt) pathName(path int) string {
	if g.problem.SizesLots() {
		return g.problem.Products[path].Name
	}
	return g.problem.Orders[path].Name
}

// headings name the columns before the bars.
func (g *Gantt) headings() (groups, rows, share i18n.Phrase) {
	switch {
	case !g.byOrder:
		return i18n.Phrase{}, i18n.Say("Machine"), i18n.Say("Busy")
	case g.problem.SizesLots():
		return i18n.Say("Product"), i18n.Say("Machine"), i18n.Phrase{}
	}
	return i18n.Say("Order"), i18n.Say("Product"), i18n.Phrase{}
}

// drawLine joins the lots of a row that is an order's line, and marks its due date.
func (f Frame) drawLine(i int) {
	p, lots, lane := f.picture, f.rows[i].lots, f.lane(i)
	first, last := f.bars[lots[0]], f.bars[lots[len(lots)-1]]
	p.across(f.x(first.SetupStart), f.x(last.End), float32(int((lane.Top+lane.Bottom)/2))-1, Mix(p.Palette.Rule, p.Palette.Muted, 0.5))
	if due := f.problem.Lines[first.Line].Due; due != shop.Never {
		p.fill(lane.columns(f.x(due)-1, f.x(due)+1), p.Palette.Ink)
	}
}

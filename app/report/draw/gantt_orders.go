package draw

import (
	"cmp"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// ByOrder is the same plan with a row for each line of each order, and below it one for each of its components.
// With periods, each product has a row for each machine that makes it.
func (g *Gantt) ByOrder() *Gantt {
	turned := g.blank()
	turned.byOrder = true
	for i := range turned.bars {
		turned.bars[i].band = band{}
	}
	from := setupStart
	if g.problem.Settings.SetupBeforeArrival { // a setup may then lie under the step before
		from = func(b *bar) shop.Time { return b.Start }
	}
	outlines := outlines{g.problem, map[int]map[int]level{}}
	compare := func(lot, other int) int { // by their rows
		a, b := &g.bars[lot], &g.bars[other]
		if g.problem.SizesLots() {
			return a.row - b.row
		}
		return cmp.Or(a.Line-b.Line, outlines.of(a).rank-outlines.of(b).rank)
	}
	for _, path := range g.pathsByStart() {
		lots := slices.DeleteFunc(slices.Clone(g.paths[path]), func(lot int) bool { return !g.only.Lot(lot) })
		slices.SortStableFunc(lots, func(a, b int) int {
			return cmp.Or(compare(a, b), cmp.Compare(g.bars[a].SetupStart, g.bars[b].SetupStart))
		})
		for len(lots) > 0 {
			count := 1
			for count < len(lots) && compare(lots[0], lots[count]) == 0 {
				count++
			}
			turned.addTiers(outlines.rowFor(&g.bars[lots[0]]), lots[:count], from)
			lots = lots[count:]
		}
		turned.endGroup(g.pathName(path))
	}
	return turned
}

// pathsByStart lists the orders, the earliest first, so that the first rows have bars in the first week. Pooled products keep their order.
func (g *Gantt) pathsByStart() (paths []int) {
	starts := make([]shop.Time, len(g.paths))
	for path, lots := range g.paths {
		paths, starts[path] = append(paths, path), shop.Never
		if !g.problem.SizesLots() {
			for _, lot := range lots {
				starts[path] = min(starts[path], g.bars[lot].SetupStart)
			}
		}
	}
	slices.SortStableFunc(paths, func(a, b int) int { return cmp.Compare(starts[a], starts[b]) })
	return paths
}

// outlines have, for each product that is ordered, its made components at any depth, each below the first that uses it.
type outlines struct {
	problem *shop.Problem
	known   map[int]map[int]level
}

type level struct{ rank, depth int }

func (o outlines) of(b *bar) level {
	ordered := o.problem.Lines[b.Line].Product
	if b.Product == ordered {
		return level{}
	}
	if o.known[ordered] == nil {
		o.known[ordered] = map[int]level{}
		o.add(o.known[ordered], ordered, 0)
	}
	return o.known[ordered][b.Product]
}

func (o outlines) add(outline map[int]level, product, depth int) {
	outline[product] = level{len(outline), depth}
	for _, step := range o.problem.Products[product].Steps {
		for _, c := range step.Components {
			if _, listed := outline[c.Index]; !c.Bought && !listed {
				o.add(outline, c.Index, depth+1)
			}
		}
	}
}

func (o outlines) rowFor(b *bar) row {
	if o.problem.SizesLots() {
		return row{title: o.problem.Machines[b.Machine].Name, machine: b.Machine, hours: b.Machine}
	}
	const step, deepest = 10, 5
	return row{title: o.problem.Products[b.Product].Name, kind: lineRow, machine: noMachine, indent: step * float32(min(o.of(b).depth, deepest))}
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
	case !g.byOrder && g.held != nil:
		return i18n.Phrase{}, i18n.Say("Resource"), i18n.Say("Busy")
	case !g.byOrder:
		return i18n.Phrase{}, i18n.Say("Machine"), i18n.Say("Busy")
	case g.problem.SizesLots():
		return i18n.Say("Product"), i18n.Say("Machine"), i18n.Phrase{}
	}
	return i18n.Say("Order"), i18n.Say("Product"), i18n.Phrase{}
}

// drawLine joins the lots of a row that is an order's line, and marks its due date.
func (f Frame) drawLine(i int) {
	p := f.picture
	lots := f.rows[i].bars
	lane := f.lane(i)
	first, last := &f.bars[lots[0]], &f.bars[lots[len(lots)-1]]
	if first.band.of == 0 {
		p.across(f.x(first.SetupStart), f.x(last.End), float32(int((lane.Top+lane.Bottom)/2))-1, Mix(p.Palette.Rule, p.Palette.Muted, 0.5))
	}
	if due := f.problem.Lines[first.Line].Due; due != shop.Never {
		p.fill(lane.columns(f.x(due)-1, f.x(due)+1), p.Palette.Ink)
	}
}

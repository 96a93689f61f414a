package draw

import (
	"image/color"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// With periods lots have no order, so the Gantt follows products instead.

const periodBand = 20 // the height of the periods' names, above the time axis

// headHeight is the room above a chart over time.
func headHeight(periods []shop.Period) float32 {
	if len(periods) > 0 {
		return axisHeight + periodBand
	}
	return axisHeight
}

// periods names each period in its band, and rules its end through the plots.
func (p *Picture) periods(periods []shop.Period, sc scale, plots ...Rect) {
	p.clip = Rect{Left: sc.area.Left, Top: 0, Right: sc.area.Right, Bottom: sc.area.Bottom}
	for _, period := range periods {
		band := Rect{Left: sc.x(period.From), Top: 0, Right: sc.x(period.To), Bottom: periodBand}
		p.fill(band, Mix(p.Palette.Paper, p.Palette.Accent, 0.12))
		p.write(band, period.Name, strong, p.Palette.Accent, centred)
		p.down(band.Right, 0, periodBand, p.Palette.Accent)
	}
	for _, plot := range plots {
		for _, period := range periods {
			p.down(sc.x(period.To), plot.Top, plot.Bottom, p.Palette.Accent)
		}
	}
	p.clip = p.bounds()
}

// PathsOf is what to light up for an order: itself, or with periods its products.
func (g *Gantt) PathsOf(order int) (paths []int) {
	if !g.problem.SizesLots() {
		return []int{order}
	}
	for _, l := range g.problem.Lines {
		if l.Order == order && !slices.Contains(paths, l.Product) {
			paths = append(paths, l.Product)
		}
	}
	return paths
}

// PathOf is what to light up for a lot.
func (g *Gantt) PathOf(lot int) int { return g.bars[lot].path }

// PathsLike finds by name what was lit in another plan.
func (g *Gantt) PathsLike(other *Gantt, lit []int) (paths []int) {
	names := make(map[string]bool, len(lit))
	for _, path := range lit {
		names[other.pathName(path)] = true
	}
	for path := 0; path < len(g.paths) && len(names) > 0; path++ {
		if names[g.pathName(path)] {
			paths = append(paths, path)
		}
	}
	return paths
}

// shortOf words a product's shortages, or is empty.
func (g *Gantt) shortOf(product int) (short i18n.List) {
	for _, s := range g.shortages {
		if s.Product == product {
			short = append(short, s.Say(g.problem))
		}
	}
	return short
}

func (g *Gantt) productNote(product int) i18n.Phrase {
	if short := g.shortOf(product); short != nil {
		return plain(short)
	}
	return i18n.Say("{1}: all demand is met · Lots: {2}", i18n.Name(g.problem.Products[product].Name), i18n.Count(len(g.paths[product])))
}

// drawSize puts a lot's size on its bar, and its product too if there is room.
func (f Frame) drawSize(l plan.Lot, room Rect, ink color.NRGBA) {
	p, size := f.picture, i18n.Number(l.Quantity.Pieces()).String()
	if p.Measure(size, strong) > room.Width() {
		p.write(room.inset(-2, 0), size, Font{Size: 9}, ink, centred)
		return
	}
	f.drawNames(size, f.problem.Products[l.Product].Name, room, ink)
}

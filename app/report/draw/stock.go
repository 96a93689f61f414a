package draw

import (
	"cmp"
	"image/color"
	"slices"
	"sort"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Stock chart follows a product or a component, or all products together, through a plan.
type Stock struct {
	Title    i18n.Phrase
	Section  i18n.Phrase // of the list of charts; zero for the products
	item     shop.Item
	levels   plan.Stock // of a product
	settings shop.Settings
	span     shop.Span
	periods  []shop.Period
	panels   []stockPanel
	steps    []stockPanel // with periods, what waits after each step but the last
}

type stockPanel struct {
	title      i18n.Phrase
	area, line stockCurve
	colour     color.NRGBA
}

// A stockCurve has a name for legends and tips, unless it is not there.
type stockCurve struct {
	name i18n.Phrase
	plan.Levels
}

// NewStocks has a chart of all products together, then one for each that is ordered or on hand,
// and then those of the components that are made and bought.
func NewStocks(p *shop.Problem, pl plan.Plan) []Stock {
	stocks, isComponent := plan.Stocks(p, pl), OnlyComponents(p)
	counted := slices.Clone(stocks)
	for i, s := range stocks {
		if isComponent[i] {
			counted[i] = plan.Stock{InProgress: s.InProgress}
		}
	}
	all := together(counted)
	now := p.Settings.Now
	end := max(now+shop.Second, pl.Horizon(p))
	if n := len(all.Demand); n > 0 {
		end = max(end, min(all.Demand[n-1].From, now+3*(end-now)))
	}
	chart := Stock{Title: i18n.Say("All products"), settings: p.Settings, span: shop.Span{From: now, To: end + (end-now)/30}, periods: p.Periods, panels: productPanels(all)}
	products, components := []Stock{chart}, []Stock(nil)
	for i, s := range stocks {
		own := chart
		own.item, own.levels = shop.Item{Index: i}, s
		own.Title = plain(i18n.Name(p.Products[i].Name))
		switch {
		case len(s.Supply)+len(s.InProgress)+len(s.Demand) == 0:
		case isComponent[i]:
			own.Section, own.panels = i18n.Say("Made components"), componentPanels(s)
			components = append(components, own)
		default:
			own.panels, own.steps = productPanels(s), stepPanels(p, p.Products[i], s)
			products = append(products, own)
		}
	}
	return slices.Concat(products, components, materialCharts(p, pl, chart))
}

func productPanels(s plan.Stock) []stockPanel {
	return []stockPanel{
		{title: i18n.Say("Finished goods in stock"), area: stockCurve{i18n.Say("Finished goods"), s.Finished}, colour: blue},
		{title: i18n.Say("Work in progress"), area: stockCurve{i18n.Say("Work in progress"), s.InProgress}, colour: mint},
		{i18n.Say("Made against due"), stockCurve{i18n.Say("Made so far"), s.Supply}, stockCurve{i18n.Say("Due so far"), s.Demand}, blue},
	}
}

// stepPanels shows stock where it waits: just before the next step that is not skipped.
func stepPanels(p *shop.Problem, product shop.Product, s plan.Stock) (panels []stockPanel) {
	made := product.UnskippedSteps()
	for k := 1; p.SizesLots() && k < len(made); k++ {
		step := product.Steps[made[k-1]]
		title := i18n.Say("After step {1}", i18n.Count(step.Number))
		if step.Name != "" {
			title = i18n.Say("After step {1}, {2}", i18n.Count(step.Number), i18n.Name(step.Name))
		}
		panels = append(panels, stockPanel{title: title, area: stockCurve{title, s.After[made[k]-1]}, colour: mint})
	}
	return panels
}

func sum(all ...plan.Levels) plan.Levels {
	var changes plan.Levels
	for _, levels := range all {
		var before shop.Quantity
		for _, l := range levels {
			changes = append(changes, plan.Level{From: l.From, Quantity: l.Quantity - before})
			before = l.Quantity
		}
	}
	return addedUp(changes)
}

func addedUp(changes plan.Levels) (total plan.Levels) {
	slices.SortFunc(changes, func(a, b plan.Level) int { return cmp.Compare(a.From, b.From) })
	var level shop.Quantity
	for i, c := range changes {
		level += c.Quantity
		if i+1 == len(changes) || changes[i+1].From > c.From {
			total = append(total, plan.Level{From: c.From, Quantity: level})
		}
	}
	return total
}

func (s Stock) scale(p *Picture) scale {
	return scale{Span: s.span, area: Rect{Left: 76, Top: headHeight(s.periods), Right: p.Width - 16, Bottom: p.Height - 12}}
}

// Draw fills the picture with its panels on one time axis.
func (s Stock) Draw(p *Picture) {
	p.begin()
	sc := s.scale(p)
	if sc.area.Width() < 1 {
		return
	}
	grid := p.timeAxis(s.settings, sc)
	p.across(0, p.Width, sc.area.Top-1, p.Palette.Rule)
	const leastHeight = 62
	panels := s.panels
	if s.steps != nil && sc.area.Height() >= leastHeight*float32(len(s.steps)+2) { // in place of the work in progress
		panels = slices.Concat(panels[:1], s.steps, panels[2:])
	}
	height := sc.area.Height() / float32(len(panels))
	var plots []Rect
	for i, panel := range panels {
		top := sc.area.Top + float32(i)*height
		title := Rect{Left: sc.area.Left, Top: top + 6, Right: sc.area.Right, Bottom: top + 26}
		p.write(title, panel.title.String(), heading, p.Palette.Ink, leading)
		plot := scale{Span: s.span, area: Rect{Left: sc.area.Left, Top: top + 30, Right: sc.area.Right, Bottom: top + height}}
		plots = append(plots, plot.area)
		for _, x := range grid {
			p.down(x, plot.area.Top, plot.area.Bottom, Mix(p.Palette.Rule, p.Palette.Paper, 0.5))
		}
		most := p.quantityAxis(plot.area, max(peak(panel.area.Levels), peak(panel.line.Levels)))
		p.steps(plot, panel.area.Levels, most, panel.colour, true)
		if panel.line.Levels != nil {
			p.steps(plot, panel.line.Levels, most, p.Palette.Alarm, false)
			p.legend(title, key{meaning: panel.area.name, colour: panel.colour, swatch: solid}, key{meaning: panel.line.name, colour: p.Palette.Alarm, swatch: solid})
		}
	}
	p.periods(s.periods, sc, plots...)
}

func peak(levels plan.Levels) (most shop.Quantity) {
	for _, l := range levels {
		most = max(most, l.Quantity)
	}
	return most
}

// quantityAxis draws round levels up to the peak, and returns the highest.
func (p *Picture) quantityAxis(plot Rect, peak shop.Quantity) float64 {
	step := roundUp(max(1, peak.Pieces()/float64(max(1, min(4, int(plot.Height()/18))))))
	most := step
	for most < peak.Pieces() {
		most += step
	}
	for level := 0.0; level <= most; level += step {
		y := plot.Bottom - plot.Height()*float32(level/most)
		p.across(plot.Left, plot.Right, y, p.Palette.Rule)
		p.write(Rect{Left: 0, Top: y - 8, Right: plot.Left - 8, Bottom: y + 8}, i18n.Number(level).String(), small, p.Palette.Muted, trailing)
	}
	return most
}

// steps draws a level over time. Changes within one point merge into their highest.
func (p *Picture) steps(sc scale, levels plan.Levels, most float64, c color.NRGBA, filled bool) {
	before := sc.area.Bottom
	first := max(0, sort.Search(len(levels), func(i int) bool { return levels[i].From > sc.From })-1)
	for i := first; i < len(levels) && levels[i].From < sc.To; {
		left := sc.x(max(sc.From, levels[i].From))
		right := float32(0)
		level := shop.Quantity(0)
		for ; i < len(levels) && right < left+1; i++ {
			level, right = max(level, levels[i].Quantity), sc.area.Right
			if i+1 < len(levels) {
				right = min(right, sc.x(levels[i+1].From))
			}
		}
		y := sc.area.Bottom - sc.area.Height()*float32(level.Pieces()/most)
		if filled {
			p.fill(Rect{Left: left, Top: y, Right: right, Bottom: sc.area.Bottom}, fade(c, 0.35))
		}
		p.fill(Rect{Left: left, Top: y - 1, Right: right, Bottom: y + 1}, c)
		p.fill(Rect{Left: left - 1, Top: min(y, before) - 1, Right: left + 1, Bottom: max(y, before) + 1}, c)
		before = y
	}
}

// Tip gives the levels at the time under a point.
func (s Stock) Tip(p *Picture, x, y float32) Tip {
	sc := s.scale(p)
	if !sc.area.Has(x, y) {
		return nil
	}
	t := sc.time(x)
	tip := Tip{i18n.Say("{1} at {2}", s.Title, ShortPoint(s.settings, t))}
	for _, panel := range slices.Concat(s.panels, s.steps) {
		for _, c := range []stockCurve{panel.area, panel.line} {
			if !c.name.IsZero() {
				tip = append(tip, i18n.Say("{1}: {2}", c.name, i18n.Number(c.At(t).Pieces())))
			}
		}
	}
	return tip
}

package draw

import (
	"cmp"
	"image/color"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Stock chart follows one product, or all together, through a plan.
type Stock struct {
	Title    i18n.Phrase
	settings shop.Settings
	span     shop.Span
	levels   plan.Stock
	periods  []shop.Period
	steps    []stockPanel // with periods, what waits after each step but the last
}

type stockPanel struct {
	title      i18n.Phrase
	area, line plan.Levels
	colour     color.NRGBA
}

// NewStocks has a chart of all products together, then one for each that is ordered or on hand.
func NewStocks(p *shop.Problem, pl plan.Plan) []Stock {
	end := max(shop.Second, pl.Horizon(p))
	stocks := plan.Stocks(p, pl)
	total := func(of func(plan.Stock) plan.Levels) plan.Levels { return sum(stocks, of) }
	all := plan.Stock{
		Finished:   total(func(s plan.Stock) plan.Levels { return s.Finished }),
		InProgress: total(func(s plan.Stock) plan.Levels { return s.InProgress }),
		Demand:     total(func(s plan.Stock) plan.Levels { return s.Demand }),
		Supply:     total(func(s plan.Stock) plan.Levels { return s.Supply }),
	}
	if n := len(all.Demand); n > 0 {
		end = max(end, min(all.Demand[n-1].From, 3*end))
	}
	span := shop.Span{To: end + end/30}
	charts := []Stock{{i18n.Say("All products"), p.Settings, span, all, p.Periods, nil}}
	for i, s := range stocks {
		if len(s.Supply)+len(s.InProgress)+len(s.Demand) > 0 {
			charts = append(charts, Stock{plain(i18n.Name(p.Products[i].Name)), p.Settings, span, s, p.Periods, stepPanels(p, p.Products[i], s)})
		}
	}
	return charts
}

// stepPanels shows stock where it waits: just before the next step that is not skipped.
func stepPanels(p *shop.Problem, product shop.Product, s plan.Stock) (panels []stockPanel) {
	made := product.Made()
	for k := 1; p.SizesLots() && k < len(made); k++ {
		step := product.Steps[made[k-1]]
		title := i18n.Say("After step {1}", i18n.Count(step.Number))
		if step.Operation != "" {
			title = i18n.Say("After step {1}, {2}", i18n.Count(step.Number), i18n.Name(step.Operation))
		}
		panels = append(panels, stockPanel{title, s.After[made[k]-1], nil, mint})
	}
	return panels
}

func sum(stocks []plan.Stock, of func(plan.Stock) plan.Levels) (total plan.Levels) {
	var changes plan.Levels
	for _, s := range stocks {
		var before shop.Quantity
		for _, l := range of(s) {
			changes, before = append(changes, plan.Level{From: l.From, Quantity: l.Quantity - before}), l.Quantity
		}
	}
	slices.SortFunc(changes, func(a, b plan.Level) int { return cmp.Compare(a.From, b.From) })
	var level shop.Quantity
	for i, c := range changes {
		if level += c.Quantity; i+1 == len(changes) || changes[i+1].From > c.From {
			total = append(total, plan.Level{From: c.From, Quantity: level})
		}
	}
	return total
}

func (s Stock) scale(p *Picture) scale {
	return scale{s.span, Rect{76, headHeight(s.periods), p.Width - 16, p.Height - 12}}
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
	between := s.steps
	if between == nil || sc.area.Height() < leastHeight*float32(len(between)+2) {
		between = []stockPanel{{i18n.Say("Work in progress"), s.levels.InProgress, nil, mint}}
	}
	panels := slices.Concat([]stockPanel{{i18n.Say("Finished goods in stock"), s.levels.Finished, nil, blue}}, between,
		[]stockPanel{{i18n.Say("Made against due"), s.levels.Supply, s.levels.Demand, blue}})
	height := sc.area.Height() / float32(len(panels))
	var plots []Rect
	for i, panel := range panels {
		top := sc.area.Top + float32(i)*height
		title := Rect{sc.area.Left, top + 6, sc.area.Right, top + 26}
		p.write(title, panel.title.String(), heading, p.Palette.Ink, leading)
		plot := scale{s.span, Rect{sc.area.Left, top + 30, sc.area.Right, top + height}}
		plots = append(plots, plot.area)
		for _, x := range grid {
			p.down(x, plot.area.Top, plot.area.Bottom, Mix(p.Palette.Rule, p.Palette.Paper, 0.5))
		}
		most := p.quantityAxis(plot.area, max(peak(panel.area), peak(panel.line)))
		p.steps(plot, panel.area, most, panel.colour, true)
		if panel.line != nil {
			p.steps(plot, panel.line, most, p.Palette.Alarm, false)
			p.legend(title, key{i18n.Say("Made so far"), blue, solid}, key{i18n.Say("Due so far"), p.Palette.Alarm, solid})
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
		p.write(Rect{0, y - 8, plot.Left - 8, y + 8}, i18n.Number(level).String(), small, p.Palette.Muted, trailing)
	}
	return most
}

// steps draws a level over time. Changes within one point merge into their highest.
func (p *Picture) steps(sc scale, levels plan.Levels, most float64, c color.NRGBA, filled bool) {
	before := sc.area.Bottom
	for i := 0; i < len(levels) && levels[i].From < sc.To; {
		left, right, level := sc.x(max(0, levels[i].From)), float32(0), shop.Quantity(0)
		for ; i < len(levels) && right < left+1; i++ {
			level, right = max(level, levels[i].Quantity), sc.area.Right
			if i+1 < len(levels) {
				right = min(right, sc.x(levels[i+1].From))
			}
		}
		y := sc.area.Bottom - sc.area.Height()*float32(level.Pieces()/most)
		if filled {
			p.fill(Rect{left, y, right, sc.area.Bottom}, fade(c, 0.35))
		}
		p.fill(Rect{left, y - 1, right, y + 1}, c)
		p.fill(Rect{left - 1, min(y, before) - 1, left + 1, max(y, before) + 1}, c)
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
	at := func(levels plan.Levels) i18n.Number { return i18n.Number(levels.At(t).Pieces()) }
	tip := Tip{
		i18n.Say("{1} at {2}", s.Title, ShortPoint(s.settings, t)),
		i18n.Say("Finished goods: {1}", at(s.levels.Finished)),
		i18n.Say("Work in progress: {1}", at(s.levels.InProgress)),
		i18n.Say("Made so far: {1}", at(s.levels.Supply)),
		i18n.Say("Due so far: {1}", at(s.levels.Demand)),
	}
	for _, step := range s.steps {
		tip = append(tip, i18n.Say("{1}: {2}", step.title, at(step.area)))
	}
	return tip
}

package stockchart

import (
	"image/color"
	"slices"
	"sort"

	"prazo/internal/app/report/chart"
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// timeScale maps the chart's span onto the area that all its panels share.
func (s Stock) timeScale(p *chart.Picture) chart.TimeScale {
	area := chart.Rect{Left: 76, Top: chart.HeaderHeight(s.periods), Right: p.Width - 16, Bottom: p.Height - 12}
	return chart.NewTimeScale(s.span, area, nil)
}

// Draw fills the picture with the chart's panels, one below the other.
func (s Stock) Draw(p *chart.Picture) {
	p.Clear()
	scale := s.timeScale(p)
	area := scale.Area
	if area.Width() < 1 {
		return
	}
	gridLines := p.DrawTimeAxis(s.settings, scale)
	p.HLine(0, p.Width, area.Top-1, p.Palette.Separator)
	panels := s.panelsThatFit(area.Height())
	height := area.Height() / float32(len(panels))
	var plots []chart.Rect
	for i, panel := range panels {
		top := area.Top + float32(i)*height
		title := area.WithY(top+6, top+26)
		plot := area.WithY(top+30, top+height)
		panel.draw(p, title, chart.NewTimeScale(s.span, plot, nil), gridLines)
		plots = append(plots, plot)
	}
	p.DrawPeriods(s.periods, scale, plots...)
}

// panelsThatFit returns the panels to draw. If the height allows, the panels of the steps replace the one panel of
// the work in progress.
func (s Stock) panelsThatFit(height float32) []panel {
	const minPanelHeight = 62
	if s.stepPanels == nil {
		return s.panels
	}
	detailed := slices.Concat(s.panels[:inProgressPanel], s.stepPanels, s.panels[inProgressPanel+1:])
	if height < minPanelHeight*float32(len(detailed)) {
		return s.panels
	}
	return detailed
}

// draw writes the panel's title and legend in title, and plots its curves in the scale's area. gridLines are the x
// coordinates of the time axis's ticks. The curve pn.area is filled, and pn.line, if there is one, is only a line.
func (pn panel) draw(p *chart.Picture, title chart.Rect, scale chart.TimeScale, gridLines []float32) {
	p.Write(title, pn.title.String(), chart.HeadingFont, p.Palette.Ink, chart.AlignLeft)
	for _, x := range gridLines {
		p.VLine(x, scale.Area.Top, scale.Area.Bottom, p.Palette.FaintSeparator(0.5))
	}
	axisTop := drawQuantityAxis(p, scale.Area, max(peak(pn.area.Levels), peak(pn.line.Levels)))
	drawStepCurve(p, scale, pn.area.Levels, axisTop, pn.colour, true)
	if pn.line.Levels != nil {
		drawStepCurve(p, scale, pn.line.Levels, axisTop, p.Palette.Alarm, false)
		p.DrawLegend(title,
			chart.LegendEntry{Label: pn.area.name, Colour: pn.colour},
			chart.LegendEntry{Label: pn.line.name, Colour: p.Palette.Alarm})
	}
}

// drawQuantityAxis draws labelled grid lines at round quantities, from zero until one is at least highest.
// It returns the quantity at the top of the plot, in pieces.
func drawQuantityAxis(p *chart.Picture, plot chart.Rect, highest shop.Quantity) (axisTop float64) {
	const maxIntervals, minIntervalHeight = 4, 18
	intervals := max(1, min(maxIntervals, int(plot.Height()/minIntervalHeight)))
	// The step is a round number, and at least one piece, so that a curve which is all zero still has an axis.
	step := chart.RoundUp(max(1, highest.Pieces()/float64(intervals)))
	axisTop = step
	for axisTop < highest.Pieces() {
		axisTop += step
	}
	for level := 0.0; level <= axisTop; level += step {
		y := plot.Bottom - plot.Height()*float32(level/axisTop)
		p.HLine(plot.Left, plot.Right, y, p.Palette.Separator)
		p.WriteAxisValue(plot.Left-8, y, i18n.Number(level).String())
	}
	return axisTop
}

// drawStepCurve draws levels as a staircase, and tints the area below it if filled is set. It begins with the level that is in force
// at the left edge. axisTop is the quantity at the top of the plot. Levels that fall within one point of width are drawn as the
// highest of them.
func drawStepCurve(p *chart.Picture, scale chart.TimeScale, levels plan.Levels, axisTop float64, colour color.NRGBA, filled bool) {
	plot := scale.Area
	previousY := plot.Bottom
	i := max(0, sort.Search(len(levels), func(i int) bool { return levels[i].From > scale.From })-1)
	for i < len(levels) && levels[i].From < scale.To {
		left := scale.X(max(scale.From, levels[i].From))
		var right float32
		var highest shop.Quantity
		// Take levels until they are a point wide together. right starts at zero, so at least one is taken, and i always advances.
		for ; i < len(levels) && right < left+1; i++ {
			highest = max(highest, levels[i].Quantity)
			right = plot.Right
			if i+1 < len(levels) {
				right = min(right, scale.X(levels[i+1].From))
			}
		}
		y := plot.Bottom - plot.Height()*float32(highest.Pieces()/axisTop)
		if filled {
			p.Fill(chart.Rect{Left: left, Top: y, Right: right, Bottom: plot.Bottom}, chart.Fade(colour, 0.35))
		}
		horizontal := chart.Rect{Left: left, Top: y - 1, Right: right, Bottom: y + 1}
		vertical := chart.Rect{Left: left - 1, Top: min(y, previousY) - 1, Right: left + 1, Bottom: max(y, previousY) + 1}
		p.Fill(horizontal, colour)
		p.Fill(vertical, colour)
		previousY = y
	}
}

// Tip gives the level of every curve at the time under a point.
func (s Stock) Tip(p *chart.Picture, x, y float32) chart.Tip {
	scale := s.timeScale(p)
	if !scale.Area.Contains(x, y) {
		return nil
	}
	t := scale.TimeAt(x)
	tip := chart.Tip{i18n.Say("{1} at {2}", s.Title, wording.ShortTime(s.settings, t))}
	for _, panel := range slices.Concat(s.panels, s.stepPanels) {
		for _, c := range []curve{panel.area, panel.line} {
			if !c.name.IsZero() {
				tip = append(tip, i18n.Say("{1}: {2}", c.name, i18n.Number(c.At(t).Pieces())))
			}
		}
	}
	return tip
}

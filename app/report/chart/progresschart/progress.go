// Package progresschart draws how the best value of one or more runs, and their bounds, improve with running time.
package progresschart

import (
	"image/color"
	"slices"
	"time"

	"prazo/internal/app/compare"
	"prazo/internal/app/report/chart"
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/spoken"
)

// Progress is a chart of the objective's value against running time.
type Progress struct {
	Title    i18n.Phrase
	Settings shop.Settings // of the problem that is being solved; they say how to format its values
	Length   time.Duration // of the horizontal axis
	Curves   []Curve
	Legend   bool // a legend names the curves
	Short    bool // no plan so far meets the demand, so a message is shown in place of the curves
}

// A Curve is a run's best value, or its bound, over time.
type Curve struct {
	Name  i18n.Phrase
	Trace compare.Trace
	End   time.Duration // when the run ended; after that the curve is dotted
	Bound bool          // the curve shows the trace's bound, and not its value
}

// CurveColour is the colour of a chart's nth curve.
func CurveColour(n int) color.NRGBA { return chart.CurveColours[n%len(chart.CurveColours)] }

// valueOf returns the figure that the curve shows for a point of its trace, if the run had one by then.
func (c Curve) valueOf(point compare.Point) (value float64, known bool) {
	if c.Bound {
		return float64(point.Bound), point.HasBound
	}
	return float64(point.Value), point.HasValue
}

// valueAt returns the curve's figure after some running time, if the run had one by then.
func (c Curve) valueAt(elapsed time.Duration) (value float64, known bool) {
	return c.valueOf(c.Trace.At(elapsed))
}

// plotArea is the part of the picture that is inside the axes.
func plotArea(p *chart.Picture) chart.Rect {
	return chart.Rect{Left: 96, Top: 44, Right: p.Width - 28, Bottom: p.Height - 28}
}

// Draw fills the picture with the chart, or with a message if there is nothing to plot yet.
func (pr Progress) Draw(p *chart.Picture) {
	p.Clear()
	plot := plotArea(p)
	title := chart.Rect{Left: 12, Top: 8, Right: plot.Right, Bottom: 32}
	p.Write(title, pr.Title.String(), chart.HeadingFont, p.Palette.Ink, chart.AlignLeft)
	if pr.Short {
		message := i18n.Say("No plan meets the demand so far. The chart begins with the first that does.")
		p.Write(plot, message.String(), chart.RegularFont, p.Palette.Alarm, chart.AlignCentre)
		return
	}
	axis, hasValues := pr.valueAxis(plot)
	if !hasValues || plot.Width() < 1 {
		p.Write(plot, i18n.Say("The progress of a run appears here.").String(), chart.RegularFont, p.Palette.Muted, chart.AlignCentre)
		return
	}
	pr.drawValueAxis(p, axis)
	pr.drawTimeAxis(p, plot)
	var legend []chart.LegendEntry
	for n, c := range pr.Curves {
		drawn := pr.drawCurve(p, axis, c, CurveColour(n))
		if drawn && pr.Legend {
			legend = append(legend, chart.LegendEntry{Label: c.Name, Colour: CurveColour(n)})
		}
	}
	p.DrawLegend(title, legend...)
	pr.drawCurveNames(p, axis)
}

// drawCurve draws a curve with a square at its start, and reports whether it had any value to draw. It samples the trace
// once for each point of width, so a long trace takes no longer to draw. After the curve's run has ended, the line is
// dotted.
func (pr Progress) drawCurve(p *chart.Picture, axis valueAxis, c Curve, colour color.NRGBA) (drawn bool) {
	const dotWidth, dotPitch = 2, 8
	plot := axis.plot
	var previousY float32
	for x := plot.Left; x <= plot.Right; x++ {
		value, known := c.valueAt(pr.elapsedAt(plot, x+1)) // at the right edge of this point of width, so that the last value shows
		if !known {
			continue
		}
		y := axis.y(value)
		if !drawn {
			p.Fill(chart.Rect{Left: x - 3, Top: y - 3, Right: x + 3, Bottom: y + 3}, colour)
			previousY = y
			drawn = true
		}
		running := pr.elapsedAt(plot, x) <= c.End
		if running || int(x)%dotPitch < dotWidth {
			p.Fill(chart.Rect{Left: x - 1, Top: min(y, previousY) - 1, Right: x + 1, Bottom: max(y, previousY) + 1}, colour)
		}
		previousY = y
	}
	return drawn
}

// drawCurveNames writes each curve's name just above or below its right end, so that readers need not rely on its colour.
// A name is left out if both places are taken by other curves or names.
func (pr Progress) drawCurveNames(p *chart.Picture, axis valueAxis) {
	const nameHeight, roundingError = 14, 0.1
	plot := axis.plot
	var names []string
	var curveEnds []chart.Rect // by index into names: a thin strip at the height at which the curve ends
	for _, c := range pr.Curves {
		if value, known := c.valueAt(pr.elapsedAt(plot, plot.Right+1)); known {
			names = append(names, c.Name.String())
			curveEnds = append(curveEnds, plot.WithY(axis.y(value)-1, axis.y(value)+1))
		}
	}
	taken := slices.Clone(curveEnds) // what a name must not cover: those strips, and the names written so far
	for i, name := range names {
		for _, top := range []float32{curveEnds[i].Top - nameHeight, curveEnds[i].Bottom} {
			textBox := plot.WithY(top, top+nameHeight)
			overlaps := func(other chart.Rect) bool { return textBox.Intersect(other).Height() > roundingError }
			// A name may hang below the plot by at most half its height.
			if textBox.Bottom <= plot.Bottom+nameHeight/2 && !slices.ContainsFunc(taken, overlaps) {
				p.Write(textBox, name, chart.SmallFont, p.Palette.Ink, chart.AlignRight)
				taken = append(taken, textBox)
				break
			}
		}
	}
}

// Tip gives each curve's value at the running time under a point.
func (pr Progress) Tip(p *chart.Picture, x, y float32) chart.Tip {
	plot := plotArea(p)
	elapsed := pr.elapsedAt(plot, x)
	var values chart.Tip
	for _, c := range pr.Curves {
		if value, known := c.valueAt(elapsed); known {
			values = append(values, i18n.Say("{1}: {2}", c.Name, spoken.Value(pr.Settings, shop.Cost(value))))
		}
	}
	if !plot.Contains(x, y) || values == nil {
		return nil
	}
	return append(chart.Tip{i18n.Say("After {1}", wording.Seconds(elapsed))}, values...)
}

package progresschart

import (
	"math"
	"time"

	"prazo/internal/app/report/chart"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/spoken"
)

// A valueAxis maps values of the objective onto the height of the plot.
type valueAxis struct {
	plot      chart.Rect
	low, high float64 // the values at the bottom and the top
	step      float64 // between grid lines
}

// y returns the y coordinate of a value.
func (a valueAxis) y(value float64) float32 {
	return a.plot.Bottom - a.plot.Height()*float32((value-a.low)/(a.high-a.low))
}

// valueAxis returns an axis with round ends that holds all the curves. It need not start at zero, which would hide small gains.
// If no curve has a value yet, hasValues is false and the axis must not be used.
func (pr Progress) valueAxis(plot chart.Rect) (axis valueAxis, hasValues bool) {
	const (
		intervals     = 5   // the most that the curves should span
		maxResolution = 500 // a step is at least the highest value divided by this, even if the curves are flat
		smallestStep  = 0.01
	)
	low, high := math.Inf(1), 0.0 // no value is negative
	for _, c := range pr.Curves {
		for _, point := range c.Trace {
			if value, known := c.valueOf(point); known {
				low = min(low, value)
				high = max(high, value)
				hasValues = true
			}
		}
	}
	step := pr.roundStep(max((high-low)/intervals, high/maxResolution, smallestStep), high)
	// The ends are the nearest multiples of step strictly beyond the values, so that no curve lies on an edge, except at zero.
	return valueAxis{
		plot: plot,
		low:  max(0, step*(math.Ceil(low/step)-1)),
		high: step * (math.Floor(high/step) + 1),
		step: step,
	}, hasValues
}

// roundStep returns a round distance between grid lines that is at least minStep. All values are in the problem's time unit. Where
// values are shown as lengths of time, the step is a usual length of under a day, or failing that a round number of days or hours.
// A usual length must also be at least a hundredth of the highest value: long times are rounded, so closer labels would read the
// same.
func (pr Progress) roundStep(minStep, highest float64) float64 {
	s := pr.Settings
	if !s.Dated() || !spoken.IsTime(s.Objective) {
		return chart.RoundUp(minStep)
	}
	roundTimes := []shop.Time{shop.Minute, 5 * shop.Minute, 15 * shop.Minute, shop.Hour, 2 * shop.Hour, 6 * shop.Hour, 12 * shop.Hour}
	for _, length := range roundTimes {
		if step := length.In(s.TimeUnit); step >= max(minStep, highest/100) {
			return step
		}
	}
	unit := shop.Day.In(s.TimeUnit)
	if s.Objective == shop.MachineTime { // work is stated in hours, however much there is
		unit = shop.Hour.In(s.TimeUnit)
	}
	return unit * chart.RoundUp(max(1, minStep/unit))
}

// drawValueAxis draws the horizontal grid lines and their labels.
func (pr Progress) drawValueAxis(p *chart.Picture, axis valueAxis) {
	for value := axis.low; value < axis.high+axis.step/2; value += axis.step { // the half step allows for rounding errors
		var label i18n.Value = i18n.Number(value)
		if pr.Settings.Dated() {
			label = spoken.Value(pr.Settings, shop.Cost(value))
		}
		p.HLine(axis.plot.Left, axis.plot.Right, axis.y(value), p.Palette.Separator)
		p.WriteAxisValue(axis.plot.Left-8, axis.y(value), label.String())
	}
}

// seconds is the length of the horizontal axis. It is never zero.
func (pr Progress) seconds() float64 { return max(pr.Length, time.Millisecond).Seconds() }

// elapsedAt returns the running time at an x coordinate.
func (pr Progress) elapsedAt(plot chart.Rect, x float32) time.Duration {
	return time.Duration(float64((x-plot.Left)/plot.Width()) * pr.seconds() * float64(time.Second))
}

// drawTimeAxis draws vertical grid lines at round running times, with their labels below the plot.
func (pr Progress) drawTimeAxis(p *chart.Picture, plot chart.Rect) {
	const minGap = 80 // between grid lines, in points
	step := chart.RoundUp(pr.seconds() * minGap / float64(plot.Width()))
	for k := 0.0; k*step <= pr.seconds(); k++ {
		x := plot.Left + plot.Width()*float32(k*step/pr.seconds())
		p.VLine(x, plot.Top, plot.Bottom, p.Palette.FaintSeparator(0.5))
		textBox := chart.Rect{Left: x - 28, Top: plot.Bottom + 4, Right: x + 28, Bottom: p.Height}
		p.Write(textBox, i18n.Say("{1} s", i18n.Number(k*step)).String(), chart.SmallFont, p.Palette.Muted, chart.AlignCentre)
	}
}

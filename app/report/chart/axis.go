package chart

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// AxisHeight is the height of the time axis. Its upper half has the coarse ticks, and its lower half the fine ones.
const AxisHeight = 40

// periodStripHeight is the height of the strip with the periods' names, which lies above the time axis.
const periodStripHeight = 20

// HeaderHeight is the room that a chart over time needs above its plot, for the axis and the names of any periods.
func HeaderHeight(periods []shop.Period) float32 {
	if len(periods) > 0 {
		return AxisHeight + periodStripHeight
	}
	return AxisHeight
}

// DrawTimeAxis draws the axis above the scale's area. It returns the x coordinates of the fine ticks, where grid lines belong.
func (p *Picture) DrawTimeAxis(s shop.Settings, scale TimeScale) (gridLines []float32) {
	const labelWidth = 58 // the room that the label of a fine tick needs
	axis := scale.Area.WithY(scale.Area.Top-AxisHeight, scale.Area.Top)
	p.Clip = axis
	fine, coarse := ticks(s, scale.Span, scale.DurationOf(labelWidth))
	p.drawCoarseTicks(axis, scale, coarse)
	gridLines = p.drawFineTicks(axis, scale, fine)
	p.markFolds(scale)
	p.Clip = p.Bounds()
	return gridLines
}

// labelLimit is the x coordinate up to which the label of ticks[i] may reach: the next tick, or the end of the axis.
func labelLimit(scale TimeScale, ticks []tick, i int) float32 {
	if i+1 < len(ticks) {
		return min(scale.Area.Right, scale.X(ticks[i+1].time))
	}
	return scale.Area.Right
}

// drawCoarseTicks fills the upper half of the axis. A day that is too narrow for its full date gets a shorter one.
func (p *Picture) drawCoarseTicks(axis Rect, scale TimeScale, ticks []tick) {
	middle := axis.Top + AxisHeight/2
	for i, t := range ticks {
		right := labelLimit(scale, ticks, i)
		p.VLine(right, axis.Top+4, axis.Bottom, p.Palette.Separator)
		labelBox := Rect{Left: max(axis.Left, scale.X(t.time)) + 5, Top: axis.Top + 2, Right: right - 2, Bottom: middle + 2}
		written := p.Write(labelBox, t.label.String(), StrongFont, p.Palette.Ink, AlignLeft)
		if date, isDate := t.label.(i18n.Date); !written && isDate && t.labelledLength == shop.Day {
			date.Layout = i18n.Say("Mon 2")
			p.Write(labelBox, date.String(), StrongFont, p.Palette.Ink, AlignLeft)
		}
	}
}

// drawFineTicks fills the lower half of the axis, and returns the x coordinates of the ticks that it drew. It leaves out a
// tick that lies before the left edge, and a tick whose label names only time that is inside a fold. A fold is closed time
// that is drawn narrow. ticks is changed in place.
func (p *Picture) drawFineTicks(axis Rect, scale TimeScale, ticks []tick) (drawnAt []float32) {
	middle := axis.Top + AxisHeight/2
	ticks = slices.DeleteFunc(ticks, func(t tick) bool {
		return t.time < scale.From || scale.Folds.Skip(t.time) >= t.time+t.labelledLength
	})
	for i, t := range ticks {
		x := scale.X(t.time)
		drawnAt = append(drawnAt, x)
		p.VLine(x, middle+4, axis.Bottom, p.Palette.Separator)
		labelBox := Rect{Left: x + 4, Top: middle, Right: labelLimit(scale, ticks, i), Bottom: axis.Bottom - 4}
		p.Write(labelBox, t.label.String(), SmallFont, p.Palette.Muted, AlignLeft)
	}
	return drawnAt
}

// markFolds hatches the foot of the axis along each fold, so that nobody mistakes a folded weekend for an hour.
func (p *Picture) markFolds(scale TimeScale) {
	strip := scale.Area.WithY(scale.Area.Top-7, scale.Area.Top-1)
	for _, fold := range scale.Folds {
		if fold.To > scale.From && fold.From < scale.To {
			p.Hatch(strip.WithX(scale.X(fold.From), scale.X(fold.To)), p.Palette.Closed, p.Palette.Muted)
		}
	}
}

// DrawPeriods writes the name of each period at the top of the picture, and draws a line down each plot where the period ends.
// It draws nothing if there are no periods. Afterwards the clip is the whole picture.
func (p *Picture) DrawPeriods(periods []shop.Period, scale TimeScale, plots ...Rect) {
	p.Clip = scale.Area.WithY(0, scale.Area.Bottom)
	for _, period := range periods {
		strip := Rect{Left: scale.X(period.From), Right: scale.X(period.To), Bottom: periodStripHeight}
		p.Fill(strip, Mix(p.Palette.Paper, p.Palette.Accent, 0.12))
		p.Write(strip, period.Name, StrongFont, p.Palette.Accent, AlignCentre)
		p.VLine(strip.Right, 0, periodStripHeight, p.Palette.Accent)
	}
	for _, plot := range plots {
		for _, period := range periods {
			p.VLine(scale.X(period.To), plot.Top, plot.Bottom, p.Palette.Accent)
		}
	}
	p.Clip = p.Bounds()
}

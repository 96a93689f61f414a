package ganttchart

import (
	"slices"

	"prazo/internal/app/report/chart"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// profileColumns is the number of columns in a workProfile.
const profileColumns = 240

// A workProfile is a histogram of a whole plan's work, in hours, over equal columns of folded time.
type workProfile struct {
	all  [profileColumns]float32
	late [profileColumns]float32 // the part of all that belongs to late paths
}

// findWorkProfile spreads the work of each lot that is not hidden evenly over the columns that the lot covers.
func (g *Gantt) findWorkProfile() *workProfile {
	// The scale is one unit wide for each column, so the whole part of an x coordinate is a column's index.
	scale := chart.NewTimeScale(g.wholeSpan(), chart.Rect{Right: profileColumns}, g.closedTime())
	profile := &workProfile{}
	for lot := range g.lotCount {
		if !g.Shows(lot) {
			continue
		}
		b := &g.bars[lot]
		hours := float32((b.work.Setup + b.work.Run).In(shop.Hour))
		left, right := scale.X(b.SetupStart), scale.X(b.End)
		if right <= left { // too short to have a width, and so to add any visible work
			continue
		}
		for column := max(0, int(left)); float32(column) < min(right, profileColumns); column++ {
			overlap := min(right, float32(column+1)) - max(left, float32(column))
			work := max(0, overlap/(right-left)) * hours
			profile.all[column] += work
			if g.paths[b.path].late {
				profile.late[column] += work
			}
		}
	}
	return profile
}

// An Overview is a strip that shows the work of the whole plan, with a marker round the time that a frame has in view.
type Overview struct {
	frame   Frame
	picture *chart.Picture
	scale   chart.TimeScale
}

// Overview lays the frame's overview out in a picture of its own.
func (f Frame) Overview(p *chart.Picture) Overview {
	return Overview{frame: f, picture: p, scale: chart.NewTimeScale(f.wholeSpan(), p.Bounds().Inset(2, 2), f.closedTime())}
}

// Draw fills the overview's picture.
func (o Overview) Draw() {
	const minMarkerWidth = 4
	p, area := o.picture, o.scale.Area
	p.Clear()
	p.Fill(area, p.Palette.Backdrop)
	o.drawProfile()
	if o.frame.problem.Settings.Dated() {
		o.drawMondays()
	}
	if now := o.frame.problem.Settings.Now; now > 0 {
		p.VLine(o.scale.X(now), area.Top, area.Bottom-1, p.Palette.Ink)
	}
	// The marker surrounds the time in view. It is kept inside the strip, and wide enough to be seen.
	left := min(max(area.Left, o.scale.X(o.frame.From)), area.Right-minMarkerWidth)
	right := max(left+minMarkerWidth, min(area.Right, o.scale.X(o.frame.To)))
	marker := area.WithX(left, right)
	p.Outline(marker.Inset(-1, -1), p.Palette.Accent)
	p.Outline(marker.Inset(-2, -2), p.Palette.Accent)
}

// drawProfile draws the histogram of the work, scaled so that the highest column fills the strip.
func (o Overview) drawProfile() {
	p, area := o.picture, o.scale.Area
	profile := o.frame.workProfile()
	highest := max(1e-9, slices.Max(profile.all[:])) // never zero, since it is a divisor
	width := area.Width() / profileColumns
	columnRect := func(column int, work float32) chart.Rect {
		left := area.Left + float32(column)*width
		return chart.Rect{Left: left, Top: area.Bottom - work/highest*area.Height(), Right: left + width, Bottom: area.Bottom}
	}
	for column := range profileColumns {
		p.Fill(columnRect(column, profile.all[column]), chart.Mix(p.Palette.Backdrop, p.Palette.Accent, 0.25))
		p.Fill(columnRect(column, profile.late[column]), chart.Mix(p.Palette.Backdrop, p.Palette.Alarm, 0.6))
	}
}

// drawMondays marks and dates as many Mondays as there is room for. From each Monday that it draws it moves on by minGap,
// and then to the first Monday at or after that point.
func (o Overview) drawMondays() {
	const minGap = 56 // between dates, in points
	p, area := o.picture, o.scale.Area
	s := o.frame.problem.Settings
	for x := area.Left; x < area.Right; x += minGap {
		// Adding an instant less than a week rounds up: the start of a Monday stays, and any later time goes to the next Monday.
		nextMonday := filter.WeekOf(s, o.scale.TimeAt(x)+shop.Week-1).From
		x = o.scale.X(nextMonday)
		if x >= area.Right {
			return
		}
		date := i18n.Date{At: s.Date(nextMonday), Layout: i18n.Say("2 Jan")}
		dateBox := chart.Rect{Left: x + 4, Top: area.Top, Right: area.Right, Bottom: area.Top + 14}
		p.VLine(x, area.Top, area.Top+12, p.Palette.Muted)
		p.Write(dateBox, date.String(), chart.TinyFont, p.Palette.Ink, chart.AlignLeft)
	}
}

// CentreViewAt moves the frame's view, without zooming, so that its middle is the time at x in the overview.
// A view that shows the whole plan stays as it is.
func (o Overview) CentreViewAt(x float32) {
	f := o.frame
	if f.Span == f.wholeSpan() {
		return
	}
	length := f.FoldedSpan().Length()
	f.showFolded(f.Folds.Fold(o.scale.TimeAt(x))-length/2, length)
}

package draw

import (
	"math"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

const axisHeight = 40

// A scale maps a span of time onto the width of an area.
type scale struct {
	shop.Span
	area Rect
}

// x stays near the area, so that far-off times keep their precision in a float32.
func (s scale) x(t shop.Time) float32 {
	share := float64(t-s.From) / float64(s.To-s.From)
	return s.area.Left + float32(min(2, max(-1, share))*float64(s.area.Width()))
}

func (s scale) time(x float32) shop.Time { return s.From + s.length(x-s.area.Left) }

func (s scale) length(width float32) shop.Time {
	return shop.Time(float64(width) / float64(max(1, s.area.Width())) * float64(s.To-s.From))
}

// A tick marks a time. An axis has fine ticks, and coarse ones that give them their context.
type tick struct {
	at    shop.Time
	label i18n.Value
}

// A stride is the distance between ticks: a fixed length, or whole months.
type stride struct {
	length shop.Time
	months int
	layout i18n.Phrase
}

func ticks(s shop.Settings, span shop.Span, least shop.Time) (fine, coarse []tick) {
	if s.Dated() {
		fineStride, coarseStride := strides(least)
		return fineStride.ticks(s, span), coarseStride.ticks(s, span)
	}
	step := roundUp(max(1e-5, least.In(s.Unit)))
	for k := math.Ceil(max(0, span.From).In(s.Unit) / step); k*step <= span.To.In(s.Unit); k++ {
		fine = append(fine, tick{shop.TimeOf(k*step, s.Unit), i18n.Number(k * step)})
	}
	return fine, []tick{{span.From, unitsFromStart(s)}}
}

// roundUp is the next of 1, 2, 5, 10, 20… in any decade.
func roundUp(v float64) float64 {
	decade := math.Pow(10, math.Floor(math.Log10(v)))
	for _, factor := range []float64{1, 2, 5} {
		if v <= factor*decade {
			return factor * decade
		}
	}
	return 10 * decade
}

func strides(least shop.Time) (fine, coarse stride) {
	days := stride{length: shop.Day, layout: i18n.Say("Mon 2 Jan 2006")}
	months := stride{months: 1, layout: i18n.Say("January 2006")}
	for _, seconds := range []shop.Time{1, 5, 15, 30} {
		if least <= seconds*shop.Second {
			return stride{length: seconds * shop.Second, layout: i18n.Say("15:04:05")}, days
		}
	}
	for _, minutes := range []shop.Time{1, 5, 15, 30, 60, 120, 180, 360, 720} {
		if least <= minutes*shop.Minute {
			return stride{length: minutes * shop.Minute, layout: i18n.Say("15:04")}, days
		}
	}
	const month = 30 * shop.Day
	switch {
	case least <= shop.Day:
		return stride{length: shop.Day, layout: i18n.Say("Mon 2")}, months
	case least <= 5*shop.Day/2:
		return stride{length: shop.Day, layout: i18n.Say("2")}, months
	case least <= shop.Week:
		return stride{length: shop.Week, layout: i18n.Say("2 Jan")}, months
	case least <= 3*month:
		return stride{months: 1 + 2*int(min(1, least/month)), layout: i18n.Say("Jan")}, stride{months: 12, layout: i18n.Say("2006")}
	}
	years := int(roundUp(max(1, least.In(12*month))))
	return stride{months: 12 * years, layout: i18n.Say("2006")}, stride{months: 120 * years}
}

// ticks begins with the last one at or before the span.
func (st stride) ticks(s shop.Settings, span shop.Span) (found []tick) {
	at := s.Date(span.From)
	step := time.Duration(st.length) * time.Microsecond
	if st.months == 0 {
		at = at.Truncate(step) // Go's zero time is a Monday at midnight
	} else {
		month := at.Year()*12 + int(at.Month()) - 1
		at = time.Date(0, time.Month(month-month%st.months+1), 1, 0, 0, 0, 0, time.UTC)
	}
	for ; s.At(at) <= span.To; at = at.AddDate(0, st.months, 0).Add(step) {
		found = append(found, tick{s.At(at), i18n.Date{At: at, Layout: st.layout}})
	}
	return found
}

// timeAxis draws the axis above the scale's area, and returns where its grid lines go.
func (p *Picture) timeAxis(s shop.Settings, sc scale) (lines []float32) {
	band := Rect{sc.area.Left, sc.area.Top - axisHeight, sc.area.Right, sc.area.Top}
	p.clip = band
	middle := band.Top + axisHeight/2
	fine, coarse := ticks(s, sc.Span, sc.length(58))
	for i, t := range coarse {
		right := band.Right
		if i+1 < len(coarse) {
			right = sc.x(coarse[i+1].at)
			p.down(right, band.Top+4, band.Bottom, p.Palette.Rule)
		}
		room := Rect{max(band.Left, sc.x(t.at)) + 5, band.Top + 2, right - 2, middle + 2}
		p.write(room, t.label.String(), strong, p.Palette.Ink, leading)
	}
	for _, t := range fine {
		if x := sc.x(t.at); x >= band.Left {
			lines = append(lines, x)
			p.down(x, middle+4, band.Bottom, p.Palette.Rule)
			p.write(Rect{x + 5, middle, band.Right, band.Bottom}, t.label.String(), small, p.Palette.Muted, leading)
		}
	}
	p.clip = p.bounds()
	return lines
}

package draw

import (
	"math"
	"slices"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

const axisHeight = 40

// A tick marks a time. An axis has fine ticks, and coarse ones that give them their context.
type tick struct {
	at    shop.Time
	label i18n.Value
	names shop.Time // how much time from there on the label stands for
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
	step := roundUp(max(1e-5, least.In(s.TimeUnit)))
	for k := math.Ceil(max(0, span.From).In(s.TimeUnit) / step); k*step <= span.To.In(s.TimeUnit); k++ {
		fine = append(fine, tick{at: shop.TimeOf(k*step, s.TimeUnit), label: i18n.Number(k * step), names: 1})
	}
	return fine, []tick{{span.From, unitsFromStart(s), 1}}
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

// names is a moment for a time of day, and otherwise the stride.
func (st stride) names() shop.Time {
	if length := st.length + shop.Time(st.months)*30*shop.Day; length >= shop.Day {
		return length
	}
	return 1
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
		found = append(found, tick{at: s.At(at), label: i18n.Date{At: at, Layout: st.layout}, names: st.names()})
	}
	return found
}

// timeAxis draws the axis above the scale's area, and returns where its grid lines go.
func (p *Picture) timeAxis(s shop.Settings, sc scale) (lines []float32) {
	const room = 58
	band := Rect{Left: sc.area.Left, Top: sc.area.Top - axisHeight, Right: sc.area.Right, Bottom: sc.area.Top}
	p.clip = band
	middle := band.Top + axisHeight/2
	fine, coarse := ticks(s, sc.Span, sc.length(room))
	ends := func(all []tick, i int) float32 {
		if i+1 < len(all) {
			return min(band.Right, sc.x(all[i+1].at))
		}
		return band.Right
	}
	for i, t := range coarse {
		right := ends(coarse, i)
		p.down(right, band.Top+4, band.Bottom, p.Palette.Rule)
		room := Rect{Left: max(band.Left, sc.x(t.at)) + 5, Top: band.Top + 2, Right: right - 2, Bottom: middle + 2}
		if date, dated := t.label.(i18n.Date); !p.write(room, t.label.String(), strong, p.Palette.Ink, leading) && dated && t.names == shop.Day {
			p.write(room, i18n.Date{At: date.At, Layout: i18n.Say("Mon 2")}.String(), strong, p.Palette.Ink, leading)
		}
	}
	fine = slices.DeleteFunc(fine, func(t tick) bool { return t.at < sc.From || sc.folds.after(t.at) >= t.at+t.names })
	for i, t := range fine {
		x := sc.x(t.at)
		lines = append(lines, x)
		p.down(x, middle+4, band.Bottom, p.Palette.Rule)
		p.write(Rect{Left: x + 4, Top: middle, Right: ends(fine, i), Bottom: band.Bottom - 4}, t.label.String(), small, p.Palette.Muted, leading)
	}
	p.markFolds(sc)
	p.clip = p.bounds()
	return lines
}

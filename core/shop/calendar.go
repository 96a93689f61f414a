package shop

import (
	"cmp"
	"iter"
	"slices"
	"sort"
	"time"
)

// AlwaysOpen is the Calendar of a machine that has none.
const AlwaysOpen = -1

// A Calendar is a week of shifts. It has at least one; they may overlap.
type Calendar struct {
	Name   string
	Shifts []Shift
}

// A Shift starts on Day. From and To count from that day's midnight, so To passes 24 h at night.
type Shift struct {
	Day      time.Weekday
	From, To Time
}

// Downtime closes one machine, or EveryMachine.
type Downtime struct {
	Machine int
	Span
	Reason string
}

// Hours tells when one machine is open.
type Hours struct {
	Week   []Span // open in every week, counted from time zero; sorted and apart; nil means always
	Closed []Span // downtime and the wait until the machine is available; sorted and apart
}

// Hours works out each machine's opening hours.
func (p *Problem) Hours() []Hours {
	weeks := make([][]Span, len(p.Calendars))
	for i, c := range p.Calendars {
		weeks[i] = c.week(p.Settings.Start)
	}
	hours := make([]Hours, len(p.Machines))
	for m, machine := range p.Machines {
		if machine.Calendar != AlwaysOpen {
			hours[m].Week = weeks[machine.Calendar]
		}
		closed := []Span{{0, machine.AvailableFrom}}
		for _, d := range p.Downtime {
			if d.Machine == m || d.Machine == EveryMachine {
				closed = append(closed, d.Within(Span{0, Never}))
			}
		}
		hours[m].Closed = merged(closed)
	}
	return hours
}

// week lays the shifts out over the seven days from start.
func (c Calendar) week(start time.Time) []Span {
	midnight := start.Truncate(24 * time.Hour)
	zero := Time(start.Weekday())*Day + Time(start.Sub(midnight).Microseconds())
	var open []Span
	for _, s := range c.Shifts {
		from := (Time(s.Day)*Day + s.From - zero + Week) % Week
		to := from + s.To - s.From
		open = append(open, Span{from, min(to, Week)}, Span{0, to - Week})
	}
	if open = merged(open); len(open) == 1 && open[0].Length() == Week {
		return nil
	}
	return open
}

func merged(spans []Span) []Span {
	slices.SortFunc(spans, func(a, b Span) int { return cmp.Compare(a.From, b.From) })
	var out []Span
	for _, s := range spans {
		switch last := len(out) - 1; {
		case s.Length() == 0:
		case last >= 0 && s.From <= out[last].To:
			out[last].To = max(out[last].To, s.To)
		default:
			out = append(out, s)
		}
	}
	return out
}

// Always reports whether the machine never closes.
func (h Hours) Always() bool { return h.Week == nil && h.Closed == nil }

// Open yields the open stretches of a span in turn. Two may touch where the week wraps.
func (h Hours) Open(span Span) iter.Seq[Span] {
	span.From = max(0, span.From)
	return func(yield func(Span) bool) {
		from := span.From
		first := sort.Search(len(h.Closed), func(i int) bool { return h.Closed[i].To > from })
		for _, closed := range h.Closed[first:] {
			if closed.From >= span.To {
				break
			}
			if !h.shifts(Span{from, closed.From}, yield) {
				return
			}
			from = closed.To
		}
		h.shifts(Span{from, span.To}, yield)
	}
}

func (h Hours) shifts(span Span, yield func(Span) bool) bool {
	if h.Week == nil {
		return span.Length() == 0 || yield(span)
	}
	for week := span.From - span.From%Week; week < span.To; week += Week {
		for _, s := range h.Week {
			if part := (Span{week + s.From, week + s.To}).Within(span); part.Length() > 0 && !yield(part) {
				return false
			}
		}
	}
	return true
}

// OpenTime is how much of a span the machine is open.
func (h Hours) OpenTime(span Span) Time {
	var total Time
	for open := range h.Open(span) {
		total += open.Length()
	}
	return total
}

package capacity

import (
	"math"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/spoken"
)

// Full is the share of its open time from which a resource has no room to speak of.
const Full = 0.95

// Percent never rounds an overload down to 100, nor some work down to 0.
func (c Cell) Percent(m Measure) int {
	percent := int(math.Round(100 * min(99.99, c.Share(m))))
	switch {
	case m == Demanded && c.Overloaded():
		return max(101, percent)
	case c.Share(m) > 0:
		return max(1, percent)
	}
	return 0
}

// Verdict sums a row up by its worst stretch, and not by a mean, in which a fortnight's jam would vanish.
func (s *Sheet) Verdict(settings shop.Settings, r *Row, m Measure) (verdict i18n.Phrase, overloaded bool) {
	var excess shop.Time
	var peak, run, longest int
	var stretch, full shop.Span
	for k, column := range s.Columns {
		row := r.StandIn(k, m)
		c := row.Cells[k]
		excess, peak = max(excess, c.Demand.Excess()), max(peak, c.Percent(m))
		switch {
		case c.Open == 0:
		case c.Percent(Planned) < 100*Full || row.Unlimited || r.IsSection():
			run = 0
		default:
			run++
			if run == 1 {
				stretch.From = column.From
			}
			stretch.To = column.To
			if run > longest {
				longest, full = run, stretch
			}
		}
	}
	switch {
	case m == Demanded && excess > 0:
		return i18n.Say("{1} too much", spoken.Work(settings, excess)), true
	case m == Planned && longest > 0:
		return s.sayFull(settings, longest, full), false
	case peak == 0 && m == Planned:
		return i18n.Say("Idle"), false
	}
	return i18n.Say("Peak {1} %", i18n.Count(peak)), false
}

// sayFull counts the columns that are open, so that Friday to Monday is two days, and Monday to the next week's Friday two weeks.
func (s *Sheet) sayFull(settings shop.Settings, columns int, span shop.Span) i18n.Phrase {
	const workingWeek = 5 * shop.Day
	weeks := int((span.Length() + shop.Week - workingWeek) / shop.Week)
	switch {
	case s.Scale == Periods:
		return i18n.Say("Full for {1} {1|period|periods}", i18n.Count(columns))
	case s.Scale == Weeks && weeks > 0, s.Scale == Days && weeks > 1:
		return i18n.Say("Full for {1} {1|week|weeks}", i18n.Count(min(weeks, columns)))
	case s.Scale == Days:
		return i18n.Say("Full for {1} {1|day|days}", i18n.Count(columns))
	}
	return i18n.Say("Full for {1}", spoken.Elapsed(settings, span.Length()))
}

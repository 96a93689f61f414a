package capacity

import (
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/spoken"
)

// Summary describes a row in a few words. It goes by the row's worst stretch, because a fortnight's jam would vanish in a mean.
// overloaded is set if the summary reports an overload, which only the measure Demanded does.
func (s *Sheet) Summary(settings shop.Settings, r *Row, measure Measure) (summary i18n.Phrase, overloaded bool) {
	var worstExcess shop.Time
	var peakPercent int
	for k := range s.Columns {
		cell := r.Representative(k, measure).Cells[k]
		worstExcess = max(worstExcess, cell.Demand.Excess())
		peakPercent = max(peakPercent, cell.Percent(measure))
	}
	full := s.longestFullStretch(r)
	switch {
	case measure == Demanded && worstExcess > 0:
		return i18n.Say("{1} too much", spoken.WorkingTime(settings, worstExcess)), true
	case measure == Planned && full.openColumns > 0:
		return s.sayFull(settings, full), false
	case measure == Planned && peakPercent == 0:
		return i18n.Say("Idle"), false
	}
	return i18n.Say("Peak {1} %", i18n.Count(peakPercent)), false
}

// A fullStretch is a run of columns in which the plan fills a row. Closed columns do not interrupt it.
type fullStretch struct {
	shop.Span
	openColumns int
}

// longestFullStretch returns the row's fullStretch with the most open columns. A section or an unlimited machine has none.
func (s *Sheet) longestFullStretch(r *Row) (longest fullStretch) {
	if r.IsSection() || r.Unlimited {
		return fullStretch{}
	}
	var current fullStretch
	for k, column := range s.Columns {
		cell := r.Cells[k]
		if cell.Open == 0 {
			continue
		}
		// Full is the share of the open time from which a cell counts as full.
		if cell.Percent(Planned) < 100*Full {
			current = fullStretch{}
			continue
		}
		if current.openColumns == 0 {
			current.From = column.From
		}
		current.To = column.To
		current.openColumns++
		if current.openColumns > longest.openColumns {
			longest = current
		}
	}
	return longest
}

// sayFull says how long a row is full, as a planner would count: Friday to Monday is two days,
// and Monday to the next week's Friday is two weeks.
func (s *Sheet) sayFull(settings shop.Settings, full fullStretch) i18n.Phrase {
	const weekend = 2 * shop.Day
	// Adding a weekend makes Monday to Friday a whole week. The min below keeps a closed week inside the stretch from counting, at the
	// scale of weeks.
	weeks := int((full.Length() + weekend) / shop.Week)
	switch {
	case s.Scale == Periods:
		return i18n.Say("Full for {1} {1|period|periods}", i18n.Count(full.openColumns))
	case s.Scale == Weeks && weeks > 0, s.Scale == Days && weeks > 1:
		return i18n.Say("Full for {1} {1|week|weeks}", i18n.Count(min(weeks, full.openColumns)))
	case s.Scale == Days:
		return i18n.Say("Full for {1} {1|day|days}", i18n.Count(full.openColumns))
	}
	return i18n.Say("Full for {1}", spoken.Elapsed(settings, full.Length()))
}

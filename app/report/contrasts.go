package report

import (
	"math"

	"prazo/internal/app/report/draw"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Verdict is how a figure stands to the baseline's.
type Verdict int

// The verdicts.
const (
	Neither Verdict = iota
	Better
	Worse
)

// A Contrast is a figure of a scenario, and how far it is from the baseline's.
type Contrast struct {
	Value, Difference i18n.Value
	Verdict           Verdict
}

// ContrastCaptions name the figures of Contrasts, for a shop with periods or without.
func ContrastCaptions(periods bool) []i18n.Phrase {
	captions := []i18n.Phrase{i18n.Say("Orders on time"), i18n.Say("Total lateness"), i18n.Say("All finished at"), i18n.Say("Setup time"), i18n.Say("Utilisation")}
	if periods {
		captions[0], captions[1] = i18n.Say("Demand met on time"), i18n.Say("Machine time")
	}
	return captions
}

// Contrasts sets a plan's figures against the baseline's. Either may be nil.
func Contrasts(b, baseline *Board, periods bool) []Contrast {
	all := make([]Contrast, len(ContrastCaptions(periods)))
	var own, base []gauge
	if b != nil {
		own = gauges(b, periods)
	}
	if baseline != nil && baseline != b {
		base = gauges(baseline, periods)
	}
	for i := range all {
		all[i] = (Contrast{Value: Blank, Difference: i18n.Name("")})
		if own == nil || own[i].shown == nil {
			continue
		}
		all[i].Value = own[i].shown
		if base != nil && base[i].shown != nil {
			all[i].Difference, all[i].Verdict = own[i].against(base[i])
		}
	}
	return all
}

// A gauge is a figure as a number. It is not shown if it means nothing for the shop.
type gauge struct {
	shown  i18n.Value
	amount int64
	more   Verdict                // what a higher amount is
	word   func(int64) i18n.Value // for a difference
}

func gauges(b *Board, periods bool) []gauge {
	p := b.Problem
	m := b.Measures
	s := b.Problem.Settings
	length := func(word func(shop.Settings, shop.Time) i18n.Phrase, t shop.Time) gauge {
		return gauge{
			shown:  word(s, t),
			amount: int64(t),
			more:   Worse,
			word:   func(n int64) i18n.Value { return word(s, shop.Time(n)) },
		}
	}
	var punctual, burden gauge
	switch {
	case periods && p.SizesLots():
		met := i18n.Say("{1} %", i18n.Number(100*draw.DemandMet(p, m)))
		punctual = gauge{
			shown:  met,
			amount: -int64(m.Short),
			more:   Better,
			word:   func(n int64) i18n.Value { return i18n.Number(shop.Quantity(n).Pieces()) },
		}
		burden = length(draw.Work, m.Run+m.Setup)
	case periods:
		burden = length(draw.Work, m.Run+m.Setup)
	case !p.SizesLots() && p.HasDueDates():
		// By the late orders, so that a scenario is not better merely for having more orders.
		punctual = gauge{
			shown:  OnTime(p, m),
			amount: -int64(m.Late),
			more:   Better,
			word:   func(n int64) i18n.Value { return i18n.Count(n) },
		}
		burden = length(draw.Length, m.Tardiness)
	}
	finish := length(draw.Length, m.Makespan)
	finish.shown = draw.ShortPoint(s, m.Makespan)
	if s.Dated() {
		finish.amount = s.Date(m.Makespan).UnixMicro() // scenarios may start on different days
	}
	busy := plan.Utilisation(p, b.Plan)
	utilisation := gauge{
		shown:  draw.Percent(busy),
		amount: int64(math.Round(100 * busy)),
		more:   Neither,
		word:   func(n int64) i18n.Value { return i18n.Say("{1} pt", i18n.Count(n)) },
	}
	return []gauge{punctual, burden, finish, length(draw.Work, m.Setup), utilisation}
}

func (g gauge) against(base gauge) (i18n.Phrase, Verdict) {
	by, verdict := g.amount-base.amount, g.more
	if by == 0 {
		return i18n.Say("same"), Neither
	}
	difference := i18n.Say("+{1}", g.word(max(by, -by)))
	if by < 0 {
		difference = i18n.Say("−{1}", g.word(-by))
		verdict = [...]Verdict{Better: Worse, Worse: Better}[g.more]
	}
	switch verdict {
	case Better:
		return i18n.Say("{1} better", difference), verdict
	case Worse:
		return i18n.Say("{1} worse", difference), verdict
	default:
		return difference, verdict
	}
}

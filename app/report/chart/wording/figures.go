package wording

import (
	"math"

	"prazo/internal/core/advise/remedy"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/spoken"
)

// Verbatim makes a phrase that consists of one value, such as a name from the workbook.
func Verbatim(v i18n.Value) i18n.Phrase { return i18n.Say("{1}", v) }

// Percent formats a share from 0 to 1 as a whole percentage.
func Percent(share float64) i18n.Phrase { return i18n.Say("{1} %", i18n.Number(math.Round(100*share))) }

// GainedShare formats the share that a remedy gains. Unlike Percent, it never rounds a small gain to 0 % or a partial one to 100 %.
func GainedShare(share float64) i18n.Phrase {
	switch {
	case share < 0.001:
		return i18n.Say("<{1}", i18n.Say("{1} %", i18n.Number(0.1)))
	case share < 0.1:
		return i18n.Say("{1} %", i18n.Number(math.Round(1000*share)/10))
	case share < 1:
		return Percent(min(share, 0.99))
	}
	return Percent(1)
}

// ValueWithoutRemedy states the objective's value, or the shortfall, with no remedy applied. The remedies' gains are shares of that figure.
func ValueWithoutRemedy(advice remedy.Advice) i18n.Phrase {
	if advice.CountsShortfall {
		return i18n.Say("Pieces short with no remedy: {1}", i18n.Number(advice.Value))
	}
	s := advice.Present.Problem.Settings
	return i18n.Say("{1} with no remedy: {2}", ObjectiveName(s), spoken.Value(s, advice.Value))
}

// ObjectiveName says what the objective measures. If that is a time and the problem has no dates, the objective's values are
// shown as bare numbers, so the name then includes the time unit.
func ObjectiveName(s shop.Settings) i18n.Phrase {
	name := [...]i18n.Phrase{
		shop.Makespan:           i18n.Say("Time to finish"),
		shop.Tardiness:          i18n.Say("Weighted lateness"),
		shop.EarlinessTardiness: i18n.Say("Weighted earliness and lateness"),
		shop.LateOrders:         i18n.Say("Weighted late orders"),
		shop.MachineTime:        i18n.Say("Machine time"),
		shop.TotalCost:          i18n.Say("Cost of machines and lateness"),
	}[s.Objective]
	if s.Dated() || !spoken.IsTime(s.Objective) {
		return name
	}
	return i18n.Say("{1}, in {2}", name, UnitName(s.TimeUnit))
}

// ValueChange says how the objective's value has changed. If the two values read the same when rounded, it gives only one.
func ValueChange(s shop.Settings, before, after shop.Cost) i18n.Phrase {
	from, to := spoken.Value(s, before), spoken.Value(s, after)
	if from.String() == to.String() {
		return i18n.Say("{1}: {2}.", ObjectiveName(s), to)
	}
	return i18n.Say("{1}: from {2} to {3}.", ObjectiveName(s), from, to)
}

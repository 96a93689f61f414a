// Package duedaterule says how good a plan is when its lower bound is too weak to say so. It gives the plan's gain over the
// earliest due date rule, which is how most shops plan without Prazo.
package duedaterule

import (
	"context"
	"math"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
)

// These limits on the relative gap between a plan and its bound are rules of thumb.
const (
	// Above weakBoundGap, a gap says more about the bound than about the plan, so the gain is shown instead.
	weakBoundGap = 0.2
	// WidestGap is the widest that is shown when there is no gain to show. "Within 99 %" would be read as praise.
	WidestGap = 0.5
)

// roundingSlack keeps a floating-point error from changing a rounded percentage.
const roundingSlack = 1e-9

// GapPercent is a relative gap in per cent. It is rounded up to a tenth, so that it claims no more than the bound proves.
func GapPercent(gap float64) float64 { return math.Ceil(1000*gap-roundingSlack) / 10 }

// ShouldCompare reports whether a result should be compared with the rule: its objective is about due dates, and its bound is weak.
func ShouldCompare(p *shop.Problem, result solve.Result) bool {
	objective := p.Settings.Objective
	isAboutDueDates := objective != shop.Makespan && objective != shop.MachineTime
	gap, hasGap := result.Gap()
	hasWeakBound := !hasGap || gap > weakBoundGap
	ruleApplies := !p.SizesLots()
	return result.Status == solve.Feasible && hasWeakBound && isAboutDueDates && ruleApplies
}

// RuleValue is the objective value of the rule's plan, or 0 if the rule finds none. It is too slow for the window's goroutine.
func RuleValue(p *shop.Problem) shop.Cost {
	rule, _ := catalogue.Named("edd")
	result, err := solve.Do(context.Background(), rule, p, solve.Options{}, nil)
	if err != nil || !result.HasPlan() {
		return 0
	}
	return result.Measures.Value
}

// WithRuleValue returns the result with the rule's value in ByDueDate if ShouldCompare holds, and otherwise as it is.
func WithRuleValue(p *shop.Problem, result solve.Result) solve.Result {
	if ShouldCompare(p, result) {
		result.ByDueDate = RuleValue(p)
	}
	return result
}

// SayGain words the gain over the rule, rounded down and at most 99 %, as in "74 % less lateness". isShown is false, and the
// phrase must not be used, if the gain is under 1 % or the result has no value in ByDueDate to compare with.
func SayGain(p *shop.Problem, result solve.Result) (gain i18n.Phrase, isShown bool) {
	if !ShouldCompare(p, result) || result.ByDueDate == 0 {
		return i18n.Phrase{}, false
	}
	percent := min(99, math.Floor(100*float64(1-result.Measures.Value/result.ByDueDate)+roundingSlack))
	if p.Settings.Objective == shop.Tardiness {
		return i18n.Say("{1} % less lateness", i18n.Number(percent)), percent >= 1
	}
	return i18n.Say("{1} % better", i18n.Number(percent)), percent >= 1
}

// Package yardstick says how good a plan is where the bound cannot: by its gain over earliest due date first,
// which is how most shops plan without Prazo.
package yardstick

import (
	"context"
	"math"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
)

// Past wideGap, a gap says more of the bound than of the plan.
const wideGap = 0.2

// WidestGap is the last worth showing where there is no gain to show: "within 99 %" would be read as praise.
const WidestGap = 0.5

// Wanted reports whether a result is about due dates, and its bound says little.
func Wanted(p *shop.Problem, r solve.Result) bool {
	o := p.Settings.Objective
	gap, known := r.Gap()
	return r.Status == solve.Feasible && (!known || gap > wideGap) && o != shop.Makespan && o != shop.MachineTime && !p.SizesLots()
}

// Of plans by the rule, for solve.Result.ByDueDate. That is too slow for the window's goroutine.
func Of(p *shop.Problem) shop.Cost {
	rule, _ := catalogue.Named("edd")
	r, err := solve.Do(context.Background(), rule, p, solve.Options{}, nil)
	if err != nil || !r.HasPlan() {
		return 0
	}
	return r.Measures.Value
}

// Added is the result with the rule's value, if that is wanted.
func Added(p *shop.Problem, r solve.Result) solve.Result {
	if Wanted(p, r) {
		r.ByDueDate = Of(p)
	}
	return r
}

// Gain is in a few words, such as "74 % less lateness", and is rounded down. It reports false if it is not to be shown.
func Gain(p *shop.Problem, r solve.Result) (i18n.Phrase, bool) {
	if !Wanted(p, r) || r.ByDueDate == 0 {
		return i18n.Phrase{}, false
	}
	percent := min(99, math.Floor(100*float64(1-r.Measures.Value/r.ByDueDate)+1e-9))
	if p.Settings.Objective == shop.Tardiness {
		return i18n.Say("{1} % less lateness", i18n.Number(percent)), percent >= 1
	}
	return i18n.Say("{1} % better", i18n.Number(percent)), percent >= 1
}

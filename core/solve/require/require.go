// Package require has the conditions that published methods put on a problem. Each says,
// in words that follow "it", why a method cannot honour the problem, or is nil.
package require

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// A Condition is nil for a problem that meets it.
type Condition = func(*shop.Problem) error

// All gives the reason of the first condition that is not met.
func All(conditions ...Condition) Condition {
	return func(p *shop.Problem) error {
		for _, c := range conditions {
			if why := c(p); why != nil {
				return why
			}
		}
		return nil
	}
}

// Objective requires the objective that a method was made for.
func Objective(o shop.Objective) Condition {
	return func(p *shop.Problem) error {
		if p.Settings.Objective != o {
			return i18n.Say("needs the objective {1} ({2})", o.Label(), i18n.Name(o.String()))
		}
		return nil
	}
}

// OneClock requires that all machines are open at the same times. A method can then
// calculate in working time, in which nothing ever closes.
func OneClock(p *shop.Problem) error {
	hours := p.Hours()
	for _, h := range hours {
		if !h.Equal(hours[0]) {
			return i18n.Say("needs all machines to be open at the same times")
		}
	}
	return nil
}

// NoReleases requires that every order may start at once.
func NoReleases(p *shop.Problem) error {
	if slices.ContainsFunc(p.Lines, func(l shop.Line) bool { return l.Release > 0 }) {
		return i18n.Say("cannot wait for release dates")
	}
	return nil
}

// EqualWeights requires that all orders count alike, and earliness as much as lateness where it counts.
func EqualWeights(p *shop.Problem) error {
	early := p.Settings.Objective == shop.EarlinessTardiness
	if slices.ContainsFunc(p.Orders, func(o shop.Order) bool {
		return o.Weight != p.Orders[0].Weight || early && o.EarlinessWeight != o.Weight
	}) {
		return i18n.Say("needs equal weights")
	}
	return nil
}

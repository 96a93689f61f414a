package solve

import (
	"math"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work/periodic"
)

// Shortfall explains a plan that does not meet the demand: what is missing, what holds it back, and whether that is proven. It
// is nil for any other result.
func (r Result) Shortfall(p *shop.Problem) []i18n.Phrase {
	if r.Status != Shortfall {
		return nil
	}
	var missing, machines i18n.List
	for _, s := range r.Measures.Shortages {
		missing = append(missing, s.Say(p))
	}
	for _, b := range plan.Bottlenecks(p, r.Plan, r.Measures.Shortages) {
		machines = append(machines, i18n.Say("{1} ({2} % busy)", i18n.Name(p.Machines[b.Machine].Name), i18n.Number(math.Round(100*b.Utilisation))))
	}
	proof := i18n.Say("It is not proven that the demand cannot be met; more time may find a better plan.")
	if r.ShortfallBound == r.Measures.Short {
		proof = i18n.Say("It is proven that no plan falls short by less.")
	} else if r.ShortfallBound > 0 {
		proof = i18n.Say("It is proven that every plan falls short by at least {1}.", i18n.Number(r.ShortfallBound.Pieces()))
	}
	explanation := []i18n.Phrase{i18n.Say("Demand is short by {1} in all: {2}.", i18n.Number(r.Measures.Short.Pieces()), missing)}
	inst := periodic.New(p)
	// The bound that Unavoidable also returns is not needed, since the result has its own ShortfallBound.
	_, limits := inst.Unavoidable()
	for _, l := range limits[:min(maxLimitsNamed, len(limits))] {
		explanation = append(explanation, inst.Say(l))
	}
	// A shortage that no rule explains is for want of hours, and only then, or without a proof, is a bottleneck worth
	// naming.
	lacksHours := func(s plan.Shortage) bool {
		return !slices.ContainsFunc(limits, func(l periodic.Limit) bool {
			return inst.Items[inst.Operations[l.Operation].Item].Product == s.Product
		})
	}
	if r.ShortfallBound < r.Measures.Short || slices.ContainsFunc(r.Measures.Shortages, lacksHours) {
		explanation = append(explanation, i18n.Say("The bottleneck: {1}.", machines))
	}
	return append(explanation, proof)
}

// maxLimitsNamed is how many limiting rules an explanation names, which keeps it to the size of a banner.
const maxLimitsNamed = 3

// quickShortfallBound is the shortfall that can be proven without a solver. It is zero without periods.
func quickShortfallBound(p *shop.Problem) shop.Quantity {
	if !p.SizesLots() {
		return 0
	}
	short, _ := periodic.New(p).Unavoidable()
	return short
}

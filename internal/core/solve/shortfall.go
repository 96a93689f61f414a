package solve

import (
	"math"

	"prazo/internal/core/plan"
	"prazo/internal/core/say"
	"prazo/internal/core/shop"
)

// Shortfall explains a plan that does not meet the demand: what is missing, what holds it back, and whether that is proven.
func (r Result) Shortfall(p *shop.Problem) []say.Phrase {
	if r.Status != Shortfall {
		return nil
	}
	var missing, machines say.List
	for _, s := range r.Measures.Shortages {
		missing = append(missing, s.Say(p))
	}
	for _, b := range plan.Bottlenecks(p, r.Plan, r.Measures.Shortages) {
		machines = append(machines, say.That("{1} ({2} % busy)", say.Name(p.Machines[b.Machine].Name), say.Number(math.Round(100*b.Utilisation))))
	}
	proof := say.That("It is not proven that the demand cannot be met; more time may find a better plan.")
	if r.Unavoidable == r.Measures.Short {
		proof = say.That("It is proven that no plan falls short by less.")
	} else if r.Unavoidable > 0 {
		proof = say.That("It is proven that every plan falls short by at least {1}.", say.Number(r.Unavoidable.Pieces()))
	}
	return []say.Phrase{
		say.That("Demand is short by {1} in all: {2}.", say.Number(r.Measures.Short.Pieces()), missing),
		say.That("The bottleneck: {1}.", machines),
		proof,
	}
}

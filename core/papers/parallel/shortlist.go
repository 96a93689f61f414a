package parallel

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"prazo/internal/core/shop"
)

// pricedPerKept is how many links are priced for each one that is kept.
const pricedPerKept = 15

// shortlist is the links of the known sequences, and for each job about so many of those most likely to be in a better plan.
// It is nil if that would leave none out.
func (in *instance) shortlist(ctx context.Context, known sequences, perJob float64, random *rand.Rand) []link {
	upper, count := in.makespan(known), int(perJob*float64(len(in.jobs)))
	links := slices.DeleteFunc(in.links(upper), link.isLast)
	if len(links) <= count {
		return nil
	}
	random.Shuffle(len(links), func(a, b int) { links[a], links[b] = links[b], links[a] }) // so that ties favour no machine
	links = append(in.leastWasteful(links, int(pricedPerKept*perJob)+1), known.links()...)
	links = slices.DeleteFunc(withEnds(links), link.isLast)
	demand := in.relax(links, upper-in.gauge.Grain()).demand(ctx, links)
	slices.SortStableFunc(links, func(a, b link) int { return demand[b] - demand[a] })
	return withEnds(append(known.links(), links[:min(count, len(links))]...))
}

// leastWasteful keeps so many links into each job. A link wastes its setup, and what its two jobs take beyond their shortest runs.
func (in *instance) leastWasteful(links []link, perJob int) (kept []link) {
	type rated struct {
		link
		waste shop.Time
	}
	shortest := make([]shop.Time, len(in.jobs))
	into := make([][]rated, len(in.jobs))
	for j := range in.realJobs {
		shortest[j] = shop.Never
		for i := range in.machines {
			if in.can(i, j) {
				shortest[j] = min(shortest[j], in.run(i, j))
			}
		}
	}
	for _, l := range links {
		into[l.to] = append(into[l.to], rated{l, in.run(l.machine, l.from) - shortest[l.from] + in.length(l)})
	}
	for _, choices := range into {
		slices.SortFunc(choices, func(a, b rated) int { return cmp.Compare(a.waste, b.waste) })
		for _, r := range choices[:min(len(choices), perJob)] {
			kept = append(kept, r.link)
		}
	}
	return kept
}

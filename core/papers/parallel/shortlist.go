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

// chooseCandidateArcs is the links of the known sequences, and for each job about so many of those most likely to be in a better plan.
// It is nil if that would leave none out.
func (inst *instance) chooseCandidateArcs(ctx context.Context, known sequences, perJob float64, random *rand.Rand) []arc {
	upper, count := inst.makespan(known), int(perJob*float64(len(inst.jobs)))
	arcs := slices.DeleteFunc(inst.allowedArcs(upper), arc.isLast)
	if len(arcs) <= count {
		return nil
	}
	random.Shuffle(len(arcs), func(a, b int) { arcs[a], arcs[b] = arcs[b], arcs[a] }) // so that ties favour no machine
	arcs = append(inst.leastWastefulArcs(arcs, int(pricedPerKept*perJob)+1), known.arcs()...)
	arcs = slices.DeleteFunc(withDummyArcs(arcs), arc.isLast)
	demand := inst.newRelaxation(arcs, upper-inst.gauge.Grain()).arcUsage(ctx, arcs)
	slices.SortStableFunc(arcs, func(a, b arc) int { return demand[b] - demand[a] })
	return withDummyArcs(append(known.arcs(), arcs[:min(count, len(arcs))]...))
}

// leastWastefulArcs keeps so many links into each job. A link wastes its setup, and what its two jobs take beyond their shortest runs.
func (inst *instance) leastWastefulArcs(arcs []arc, perJob int) (kept []arc) {
	type rated struct {
		arc
		waste shop.Time
	}
	shortest := make([]shop.Time, len(inst.jobs))
	into := make([][]rated, len(inst.jobs))
	for j := range inst.realJobs {
		shortest[j] = shop.Never
		for i := range inst.machines {
			if inst.canRun(i, j) {
				shortest[j] = min(shortest[j], inst.runTime(i, j))
			}
		}
	}
	for _, a := range arcs {
		into[a.to] = append(into[a.to], rated{a, inst.runTime(a.machine, a.from) - shortest[a.from] + inst.arcLength(a)})
	}
	for _, assignments := range into {
		slices.SortFunc(assignments, func(a, b rated) int { return cmp.Compare(a.waste, b.waste) })
		for _, r := range assignments[:min(len(assignments), perJob)] {
			kept = append(kept, r.arc)
		}
	}
	return kept
}

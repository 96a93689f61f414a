package parallel

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"prazo/internal/core/shop"
)

// pricedPerKept is how many arcs enter the Lagrangian relaxation for each one that becomes a candidate. A higher value misses
// fewer good arcs, and makes the relaxation slower. It is a rule of thumb.
const pricedPerKept = 15

// chooseCandidateArcs is our own addition, which keeps a subproblem's model small. It returns the arcs of the known sequences,
// and about perJob more for each job: those that the Lagrangian relaxation uses most. It returns nil if there are no more arcs
// than that.
//
// The instance must have no candidate arcs yet, or allowedArcs would return those, and they would be changed in place.
func (inst *instance) chooseCandidateArcs(ctx context.Context, known sequences, perJob float64, random *rand.Rand) []arc {
	upper := inst.makespan(known)
	wanted := int(perJob * float64(len(inst.jobs)))
	// Arcs to the dummy job take no time and need no ranking. withDummyArcs puts them back at the end.
	arcs := slices.DeleteFunc(inst.allowedArcs(upper), arc.isLast)
	if len(arcs) <= wanted {
		return nil
	}
	random.Shuffle(len(arcs), func(a, b int) { arcs[a], arcs[b] = arcs[b], arcs[a] }) // so that ties favour no machine
	// Only the least wasteful arcs and the known ones enter the relaxation. The added 1 keeps at least one arc into each
	// job.
	arcs = append(inst.leastWastefulArcs(arcs, int(pricedPerKept*perJob)+1), known.arcs()...)
	arcs = slices.DeleteFunc(withDummyArcs(arcs), arc.isLast)

	belowUpper := upper - inst.scale.Resolution() // the longest load that a better plan can have
	usage := inst.newRelaxation(arcs, belowUpper).arcUsage(ctx, arcs)
	slices.SortStableFunc(arcs, func(a, b arc) int { return usage[b] - usage[a] })
	return withDummyArcs(append(known.arcs(), arcs[:min(wanted, len(arcs))]...))
}

// leastWastefulArcs keeps, for each job, the perJob arcs into it that waste the least time. An arc's waste is its setup, plus the
// time that its two jobs take on its machine beyond their shortest runs. The second job's shortest run is the same for all arcs
// into it, and is not subtracted.
func (inst *instance) leastWastefulArcs(arcs []arc, perJob int) (chosen []arc) {
	type ratedArc struct {
		arc
		waste shop.Time
	}
	shortestRun := make([]shop.Time, len(inst.jobs))
	into := make([][]ratedArc, len(inst.jobs))
	for j := range inst.realJobs {
		shortestRun[j] = shop.Never
		for i := range inst.machines {
			if inst.canRun(i, j) {
				shortestRun[j] = min(shortestRun[j], inst.runTime(i, j))
			}
		}
	}
	for _, a := range arcs {
		waste := inst.runTime(a.machine, a.from) - shortestRun[a.from] + inst.arcLength(a)
		into[a.to] = append(into[a.to], ratedArc{arc: a, waste: waste})
	}
	for _, arcsInto := range into {
		slices.SortFunc(arcsInto, func(a, b ratedArc) int { return cmp.Compare(a.waste, b.waste) })
		for _, r := range arcsInto[:min(len(arcsInto), perJob)] {
			chosen = append(chosen, r.arc)
		}
	}
	return chosen
}

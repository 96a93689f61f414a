package dispatcher

import (
	"math"
	"math/rand/v2"
	"slices"

	"prazo/internal/core/shop"
)

// A rule keeps only so many order lines at work, and always places the pair of task and machine with the least score:
// the time at which the machine is free, plus the weighted times below.
type rule struct {
	shopWide shopWeights
	byGroup  []groupWeights
}

// The weights that hold for the whole shop.
const (
	active    = iota // lines at work for each machine
	lead             // a task's target start is this many times the work ahead of it before its line is due
	allowance        // and this many mean tasks earlier for each step ahead
	spread           // how far its target is instead a share of the way from release to due date
	crowding         // how much of the head start that it needs for want of capacity is taken off its target
	overdue          // what urgency counts for once the target has passed
	worth            // mean tasks gained by a line that has e times the weight for its work
	admission        // what time to spare counts for against worth, when lines are let in
	scarce           // mean tasks gained by keeping a pool at work that is as loaded as any lane
	popular          // what it costs to run on a machine with more load than another that would do
	thrift           // what a machine's cost counts for against that of lateness
	patience         // how long a load waits for another task, in its run times
	gathering        // what it costs to start a load that is empty, in its run times
)

// The weights that each group of machines has for itself.
const (
	setup   = iota
	slower  // run time beyond that of the quickest machine
	idle    // until the task arrives
	urgency // time to spare
	length  // run time
)

type (
	shopWeights  [gathering + 1]float64
	groupWeights [length + 1]float64
)

// Shops with more groups share the weights among them.
const mostGroups = 12

// initialRules suit the objective, the most promising first.
func initialRules(objective shop.Objective, groups int) []rule {
	with := func(shopWide shopWeights, each groupWeights) rule {
		return rule{shopWide, slices.Repeat([]groupWeights{each}, min(groups, mostGroups))}
	}
	undated := shopWeights{50, 1, 0.01, 0.01, 0.01, 1, 0.001, 1, 0.5, 0.5, 1, 0.3, 0.3}
	switch objective {
	case shop.MachineTime:
		return []rule{with(undated, groupWeights{100, 100, 1, 0.01, 0.01}), with(undated, groupWeights{10, 10, 1, 0.1, 0.01})}
	case shop.Makespan:
		even := undated
		even[spread] = 1
		return []rule{
			with(undated, groupWeights{3, 3, 3, 0.1, 0.01}),
			with(even, groupWeights{1, 1, 0.1, 10, 0.01}),
			with(undated, groupWeights{10, 10, 10, 0.1, 0.01}),
			with(undated, groupWeights{1, 1, 1, 0.5, 0.01}),
		}
	}
	return []rule{
		// for a shop that can keep its dates
		with(shopWeights{8, 0.85, 0.15, 0.035, 0.25, 0.5, 0.09, 0.3, 0.7, 0.27, 1, 0.3, 0.3}, groupWeights{0.85, 0.95, 0.85, 0.08, 0.045}),
		with(shopWeights{5, 0.5, 0.15, 0.04, 0.38, 0.3, 0.08, 0.22, 0.8, 0.2, 1, 0.3, 0.3}, groupWeights{0.8, 0.8, 0.9, 0.07, 0.04}),
		with(shopWeights{4, 1, 0.2, 0.05, 0.45, 0.3, 0.12, 0.22, 0.8, 0.4, 1, 0.3, 0.3}, groupWeights{1.4, 0.9, 1.1, 0.09, 0.04}),
		with(shopWeights{8, 1.2, 0.2, 0.05, 0.3, 0.4, 0.2, 0.25, 0.5, 0.5, 1, 0.3, 0.3}, groupWeights{3, 2, 2, 0.1, 0.05}),
		// for one that cannot
		with(shopWeights{4, 1.3, 0.2, 0.05, 0.02, 0.08, 0.4, 0.1, 0.5, 0.5, 1, 0.3, 0.3}, groupWeights{1.3, 0.9, 0.8, 0.08, 0.08}),
		with(shopWeights{6, 1.5, 0.5, 0.05, 0.02, 0.02, 1, 0.05, 0.5, 0.5, 1, 0.3, 0.3}, groupWeights{4, 3, 2, 0.1, 0.05}),
	}
}

// variants are at least so many rules around this one, in pairs on opposite sides. The step is in the weights' logarithms.
func (r rule) variants(count int, step float64, random *rand.Rand) (rules []rule) {
	for len(rules) < count {
		change := r.noise(random)
		rules = append(rules, r.times(change, step), r.times(change, -step))
	}
	return rules
}

// noise is a random change to the logarithms, in which the groups mostly move together.
func (r rule) noise(random *rand.Rand) rule {
	change := rule{byGroup: make([]groupWeights, len(r.byGroup))}
	for i := range change.shopWide {
		change.shopWide[i] = random.NormFloat64()
	}
	for i := range len(groupWeights{}) {
		common := random.NormFloat64()
		for g := range change.byGroup {
			change.byGroup[g][i] = 0.8*common + 0.4*random.NormFloat64()
		}
	}
	return change
}

func (r rule) times(change rule, step float64) rule {
	return r.combined(change, func(weight, by float64) float64 { return min(1e4, max(1e-4, weight*math.Exp(step*by))) })
}

// towards goes a share of the way to another rule, in the logarithms.
func (r rule) towards(other rule, share float64) rule {
	return r.combined(other, func(from, to float64) float64 { return from * math.Pow(to/from, share) })
}

func (r rule) combined(other rule, combine func(own, others float64) float64) rule {
	r.byGroup = slices.Clone(r.byGroup)
	for i := range r.shopWide {
		r.shopWide[i] = combine(r.shopWide[i], other.shopWide[i])
	}
	for g := range r.byGroup {
		for i := range r.byGroup[g] {
			r.byGroup[g][i] = combine(r.byGroup[g][i], other.byGroup[g][i])
		}
	}
	return r
}

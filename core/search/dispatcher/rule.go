package dispatcher

import (
	"math"
	"math/rand/v2"
	"slices"

	"prazo/internal/core/shop"
)

// A rule is the weights of the dispatching rule. All are positive.
type rule struct {
	shopWide shopWeights
	byGroup  []groupWeights // by group of machines, modulo maxWeightGroups
}

// These are the indexes of the weights that hold for the whole shop.
const (
	linesPerMachine      = iota // the limit on lines in progress, for each machine
	leadTimeFactor              // an operation's lead time, as a multiple of its duration
	queueAllowance              // the lead time added for each operation's queue, in mean durations
	evenSpreadShare             // how far targets move towards an even spread between the line's release and due date
	congestionFactor            // the share of an operation's congestion by which its target is brought forward
	overdueFactor               // scales slack once it is negative, so that work that is already late does not take over
	priorityWeight              // the bonus for each unit of a line's priority, in mean durations
	admissionSlackWeight        // the weight of slack against priority when lines are admitted
	scarceToolBonus             // the bonus for using a tool that is as busy as the busiest resource, in mean durations
	busyMachineWeight           // the penalty for running on a busier machine than necessary, for each unit of run time
	machineCostWeight           // the weight of a machine's cost against the cost of lateness
	batchWaitLimit              // how long a batch may wait for another operation, as a share of its run time
	emptyBatchWeight            // the penalty for starting a batch that is nearly empty, as a share of its run time
	shopWeightCount
)

// These are the indexes of the weights that each group of machines has for itself. Each multiplies a time in a candidate's score.
const (
	setupWeight    = iota // the setup
	extraRunWeight        // the run time beyond that on the operation's quickest machine
	idleWeight            // the time for which the machine would wait for the operation or its units
	slackWeight           // the time until the operation's target start
	runWeight             // the run time
	groupWeightCount
)

type (
	shopWeights  [shopWeightCount]float64
	groupWeights [groupWeightCount]float64
)

// maxWeightGroups caps the sets of group weights. In a shop with more groups, some groups share a set.
// More sets can fit a shop better, but need more trials to tune.
const maxWeightGroups = 12

// initialRules are the rules from which the search starts, the most promising first.
// Each row lists its weights in the order of the index constants above: first the shop's, and then each group's.
// The search tunes them all, so they only have to be a fair start. The shop has the given number of machine groups.
func initialRules(objective shop.Objective, groups int) []rule {
	newRule := func(shopWide shopWeights, eachGroup groupWeights) rule {
		return rule{shopWide: shopWide, byGroup: slices.Repeat([]groupWeights{eachGroup}, min(groups, maxWeightGroups))}
	}
	// Without due dates, nearly all lines are admitted at once, and priority counts for almost nothing.
	noDueDates := shopWeights{50, 1, 0.01, 0.01, 0.01, 1, 0.001, 1, 0.5, 0.5, 1, 0.3, 0.3}
	switch objective {
	case shop.MachineTime: // Setups and slower machines cost far more than idle time.
		return []rule{
			newRule(noDueDates, groupWeights{100, 100, 1, 0.01, 0.01}),
			newRule(noDueDates, groupWeights{10, 10, 1, 0.1, 0.01}),
		}
	case shop.Makespan:
		evenlySpread := noDueDates
		evenlySpread[evenSpreadShare] = 1
		return []rule{
			newRule(noDueDates, groupWeights{3, 3, 3, 0.1, 0.01}),
			newRule(evenlySpread, groupWeights{1, 1, 0.1, 10, 0.01}),
			newRule(noDueDates, groupWeights{10, 10, 10, 0.1, 0.01}),
			newRule(noDueDates, groupWeights{1, 1, 1, 0.5, 0.01}),
		}
	}
	return []rule{
		// These suit a shop that can keep its due dates.
		newRule(shopWeights{8, 0.85, 0.15, 0.035, 0.25, 0.5, 0.09, 0.3, 0.7, 0.27, 1, 0.3, 0.3}, groupWeights{0.85, 0.95, 0.85, 0.08, 0.045}),
		newRule(shopWeights{5, 0.5, 0.15, 0.04, 0.38, 0.3, 0.08, 0.22, 0.8, 0.2, 1, 0.3, 0.3}, groupWeights{0.8, 0.8, 0.9, 0.07, 0.04}),
		newRule(shopWeights{4, 1, 0.2, 0.05, 0.45, 0.3, 0.12, 0.22, 0.8, 0.4, 1, 0.3, 0.3}, groupWeights{1.4, 0.9, 1.1, 0.09, 0.04}),
		newRule(shopWeights{8, 1.2, 0.2, 0.05, 0.3, 0.4, 0.2, 0.25, 0.5, 0.5, 1, 0.3, 0.3}, groupWeights{3, 2, 2, 0.1, 0.05}),
		// These suit an overloaded shop.
		newRule(shopWeights{4, 1.3, 0.2, 0.05, 0.02, 0.08, 0.4, 0.1, 0.5, 0.5, 1, 0.3, 0.3}, groupWeights{1.3, 0.9, 0.8, 0.08, 0.08}),
		newRule(shopWeights{6, 1.5, 0.5, 0.05, 0.02, 0.02, 1, 0.05, 0.5, 0.5, 1, 0.3, 0.3}, groupWeights{4, 3, 2, 0.1, 0.05}),
	}
}

// variants returns at least count random rules around r, in pairs on opposite sides of it (mirrored sampling).
// The step scales the change in the logarithm of each weight.
func (r rule) variants(count int, step float64, random *rand.Rand) (rules []rule) {
	for len(rules) < count {
		direction := r.randomDirection(random)
		rules = append(rules, r.mutate(direction, step), r.mutate(direction, -step))
	}
	return rules
}

// randomDirection draws a normally distributed change for the logarithm of each weight.
// Most of the change to a group weight is common to all groups, because what suits one group tends to suit the others.
func (r rule) randomDirection(random *rand.Rand) rule {
	const commonDeviation, ownDeviation = 0.8, 0.4 // standard deviations; a shop-wide weight has 1
	direction := rule{byGroup: make([]groupWeights, len(r.byGroup))}
	for i := range direction.shopWide {
		direction.shopWide[i] = random.NormFloat64()
	}
	for i := range groupWeightCount {
		common := random.NormFloat64()
		for g := range direction.byGroup {
			direction.byGroup[g][i] = commonDeviation*common + ownDeviation*random.NormFloat64()
		}
	}
	return direction
}

// mutate returns r with step times a direction added to the logarithms of its weights, which it keeps within limits.
func (r rule) mutate(direction rule, step float64) rule {
	const lowest, highest = 1e-4, 1e4
	return r.combine(direction, func(weight, change float64) float64 {
		return min(highest, max(lowest, weight*math.Exp(step*change)))
	})
}

// towards returns the rule that lies a share of the way from r to another, on a logarithmic scale.
func (r rule) towards(other rule, share float64) rule {
	return r.combine(other, func(from, to float64) float64 { return from * math.Pow(to/from, share) })
}

// combine returns a new rule, in which each weight is f of the same weight in r and in other.
func (r rule) combine(other rule, f func(a, b float64) float64) rule {
	r.byGroup = slices.Clone(r.byGroup)
	for i := range r.shopWide {
		r.shopWide[i] = f(r.shopWide[i], other.shopWide[i])
	}
	for g := range r.byGroup {
		for i := range r.byGroup[g] {
			r.byGroup[g][i] = f(r.byGroup[g][i], other.byGroup[g][i])
		}
	}
	return r
}

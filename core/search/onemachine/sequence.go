package onemachine

import "slices"

// A sequence is an order of the jobs, with its times and costs. All its slices are by position.
// The real jobs are at the positions from 1 to width-1, and job 0 is at both 0 and width.
type sequence struct {
	*matrixInstance
	jobs   []int32
	ends   []float64
	setups []float64

	// These are sums over all positions up to and including the index.
	costs       []float64 // the weighted tardiness
	lateWeights []float64 // the weights of the late jobs

	closingSetups []float64 // scratch space for improveAt
}

func newSequence(m *matrixInstance) sequence {
	byPosition := func() []float64 { return make([]float64, m.width+1) }
	return sequence{
		matrixInstance: m,
		jobs:           make([]int32, m.width+1),
		ends:           byPosition(),
		setups:         byPosition(),
		costs:          byPosition(),
		lateWeights:    byPosition(),
		closingSetups:  byPosition(),
	}
}

// cost is the total weighted tardiness.
func (s *sequence) cost() float64 { return s.costs[s.width] }

// retime updates the times and sums from a position on.
func (s *sequence) retime(from int) {
	for pos := from; pos <= s.width; pos++ {
		previous, job := s.jobs[pos-1], s.jobs[pos]
		s.setups[pos] = s.setupsFrom(previous)[job]
		s.ends[pos] = s.ends[pos-1] + s.duration(previous, job)
		s.costs[pos] = s.costs[pos-1]
		s.lateWeights[pos] = s.lateWeights[pos-1]
		if lateness := s.ends[pos] - s.due[job]; lateness > 0 {
			s.costs[pos] += s.weight[job] * lateness
			s.lateWeights[pos] += s.weight[job]
		}
	}
}

// An exchange swaps two blocks of positions: the first is [a, b) and the second is [c, d).
// The middle, [b, c), may be empty, and stays between them.
type exchange struct{ a, b, c, d int }

// apply makes an exchange, by reversing each of its three blocks and then all of them together.
func (s *sequence) apply(x exchange) {
	slices.Reverse(s.jobs[x.a:x.b])
	slices.Reverse(s.jobs[x.b:x.c])
	slices.Reverse(s.jobs[x.c:x.d])
	slices.Reverse(s.jobs[x.a:x.d])
	s.retime(x.a)
}

// costChange is the change in cost that an exchange would make, if that is below a limit.
// Otherwise it is a lower bound on the change that is at least the limit.
func (s *sequence) costChange(x exchange, limit float64) float64 {
	// The new order is the second block, the middle, the first block and the rest. Each shifts in time as a whole.
	jobs, ends := s.jobs, s.ends
	secondShift := ends[x.a-1] + s.duration(jobs[x.a-1], jobs[x.c]) - ends[x.c]
	end, last := ends[x.d-1]+secondShift, jobs[x.d-1]
	middleShift := 0.0
	if x.b < x.c {
		middleShift = end + s.duration(last, jobs[x.b]) - ends[x.b]
		end, last = ends[x.c-1]+middleShift, jobs[x.c-1]
	}
	firstShift := end + s.duration(last, jobs[x.a]) - ends[x.a]
	restShift := ends[x.b-1] + firstShift + s.duration(jobs[x.b-1], jobs[x.d]) - ends[x.d]

	// Each bound is replaced by the exact value only while the sum stays below the limit.
	firstBound := s.shiftCostBound(x.a, x.b, firstShift)
	middleBound := s.shiftCostBound(x.b, x.c, middleShift)
	secondBound := s.shiftCostBound(x.c, x.d, secondShift)
	restBound := s.shiftCostBound(x.d, s.width, restShift)
	change := firstBound + middleBound + secondBound + restBound
	if change < limit {
		change += s.shiftCost(x.a, x.b, firstShift) - firstBound
	}
	if change < limit {
		change += s.shiftCost(x.c, x.d, secondShift) - secondBound + s.shiftCost(x.b, x.c, middleShift) - middleBound
	}
	if change < limit {
		change += s.shiftCost(x.d, s.width, restShift) - restBound
	}
	return change
}

// shiftCostBound is a lower bound on shiftCost, in constant time. It shifts only the jobs in [from, to) that are late now, and
// uses the fact that they cannot gain more than their present cost. An empty range gives zero.
func (s *sequence) shiftCostBound(from, to int, shift float64) float64 {
	return max(shift*(s.lateWeights[to-1]-s.lateWeights[from-1]), s.costs[from-1]-s.costs[to-1])
}

// shiftCost is the change in cost if the jobs at the positions [from, to) all end later by shift, which may be negative.
func (s *sequence) shiftCost(from, to int, shift float64) float64 {
	change := s.costs[from-1] - s.costs[to-1]
	for i, job := range s.jobs[from:to] {
		if lateness := s.ends[from+i] + shift - s.due[job]; lateness > 0 {
			change += s.weight[job] * lateness
		}
	}
	return change
}

// maxShortBlock caps the shorter of two adjacent blocks that the descent exchanges.
// Raising it enlarges the neighbourhood, and slows each step.
const maxShortBlock = 16

// improveAt makes the best improving exchange with a cut just before the position b, and reports whether there is one.
// It tries swapping a block that ends there with a block that starts there, and swapping the job at b with an earlier job.
// An exchange that adds much setup time seldom helps, so it is not costed.
func (s *sequence) improveAt(b int) bool {
	var best exchange
	const relativeError, absoluteError = 1e-9, 1e-6
	bestChange := -relativeError*s.cost() - absoluteError // A gain must be more than rounding error.
	try := func(x exchange) {
		if change := s.costChange(x, bestChange); change < bestChange {
			best, bestChange = x, change
		}
	}
	jobs := s.jobs
	setupTolerance := s.meanSetup / 2 // Raising it has more exchanges evaluated, and misses fewer gains.

	// closingSetups[d] is the change in the setup at d, if the block that ends at b comes to stand before d.
	fromBlockEnd := s.setupsFrom(jobs[b-1])
	for d := b + 1; d <= s.width; d++ {
		s.closingSetups[d] = fromBlockEnd[jobs[d]] - s.setups[d]
	}
	for a := 1; a < b; a++ {
		// Every exchange below puts the job at b after the job before a, and drops the setups at a and b. The budget is the setup
		// time that is then left for the exchange's other changes.
		setupBudget := setupTolerance + s.setups[a] + s.setups[b] - s.setupsTo(jobs[b])[jobs[a-1]]
		if setupBudget < 0 {
			continue
		}
		maxD := s.width // The second block is [b, d). It may be of any length if the first block is short.
		if b-a > maxShortBlock {
			maxD = min(maxD, b+maxShortBlock)
		}
		toBlockStart := s.setupsTo(jobs[a])
		for d := b + 1; d <= maxD; d++ {
			if toBlockStart[jobs[d-1]]+s.closingSetups[d] <= setupBudget {
				try(exchange{a: a, b: b, c: b, d: d})
			}
		}
		if a+1 < b { // The jobs at a and b are not adjacent, so swapping just those two is a different exchange.
			// This swap changes four setups and not three. Its budget includes the tolerance a second time.
			newSetups := toBlockStart[jobs[b-1]] + s.setupsFrom(jobs[a])[jobs[b+1]] + s.setupsFrom(jobs[b])[jobs[a+1]]
			if newSetups-s.setups[a+1]-s.setups[b+1] <= setupBudget+setupTolerance {
				try(exchange{a: a, b: a + 1, c: b, d: b + 1})
			}
		}
	}
	// The zero exchange stands for none, since a real one has a >= 1.
	found := best != exchange{}
	if found {
		s.apply(best)
	}
	return found
}

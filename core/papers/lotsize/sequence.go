package lotsize

import (
	"math"
	"math/rand/v2"
	"slices"

	"prazo/internal/core/mip"
)

// A timedOperation is an operation's time in one period of a solution.
type timedOperation struct {
	candidate              *candidate // nil if it is relaxed or not made, and so holds no machine
	length, beforeMaterial float64    // early is the part that may pass before its material is there
	tail                   float64    // its length, and that of the steps that wait for it
	waitsForPrevious       bool       // for the task before it
	first, last            bool       // on its machine, for a carry-over
}

// sequenceLots reads a solution's lots, and gives an order to those that the model left without one.
// If they all fit their periods, the solution is also one of the model with the pairs, at the same cost.
func (m *fjs) sequenceLots(x mip.Values) (lots []lot, fit bool) {
	all, fit := m.decodeLots(x), true
	for period := range m.periods {
		in := slices.DeleteFunc(slices.Clone(all), func(l lot) bool { return l.period != period })
		if m.isUnsequenced(period) {
			rank, excess := m.bestOrder(m.timedOperations(x, period), m.capacity(period))
			slices.SortFunc(in, func(a, b lot) int { return rank[a.Operation] - rank[b.Operation] })
			fit = fit && excess <= tolerance
		}
		lots = append(lots, in...)
	}
	return lots, fit
}

// timedOperations are by operation.
func (m *fjs) timedOperations(x mip.Values, period int) []timedOperation {
	ops := make([]timedOperation, len(m.Operations))
	for op, candidates := range slices.Backward(m.byOperation[period]) {
		timed := &ops[op]
		timed.length, timed.beforeMaterial = valueOf(sumOver(candidates, m.reservedTime), x), valueOf(sumOver(candidates, m.timeBeforeMaterial), x)
		timed.waitsForPrevious = candidates != nil && !m.isFirst(op) && !x.On(m.takesFromStock[candidates[0]])
		timed.tail = timed.length
		if !m.isLast(op) && ops[op+1].waitsForPrevious {
			timed.tail += ops[op+1].tail
		}
		for _, c := range candidates {
			if c.role != roleRelaxed && x.On(c.x) {
				carriesOn := slices.ContainsFunc(m.byMachine[period+1:], func(later [][]*candidate) bool { return x.Of(m.carriedOver[later[c.Machine][c.modeIndex]]) > tolerance })
				timed.candidate, timed.first, timed.last = c, x.On(m.carriedOver[c]), x.On(m.last[c]) && carriesOn
			}
		}
	}
	return ops
}

// bestOrder dispatches with one set of priorities after another, until the tasks end in time with all
// their carry-overs. Its excess is the time by which they are late, and a little for each carry-over that is lost.
func (m *fjs) bestOrder(ops []timedOperation, limit float64) (best []int, least float64) {
	const mostTries, mostSteps = 1000, 2_000_000
	random := rand.New(rand.NewPCG(0, 0))
	for try := range min(mostTries, 1+mostSteps/(len(ops)*len(ops))) {
		urgency := make([]float64, len(ops))
		weight := random.Float64()
		blur := random.Float64() * limit / 4
		for op, timed := range ops {
			urgency[op] = weight*(timed.tail-timed.length) + blur*random.Float64()
		}
		rank, end, lost := m.dispatch(ops, urgency, limit*2*random.Float64()*random.Float64())
		if excess := max(0, end-limit) + float64(lost)*limit/100; try == 0 || excess < least {
			best, least = rank, excess
		}
		if least <= tolerance {
			break
		}
	}
	return best, least
}

// dispatch always takes the task whose start less its urgency is least, counting a forfeit if that loses
// a carry-over. It gives each task's rank from 1, when all have ended, and how many carry-overs were lost.
func (m *fjs) dispatch(ops []timedOperation, urgency []float64, forfeit float64) (rank []int, end float64, lost int) {
	type machine struct {
		free        float64
		left        int
		awaitsFirst bool
	}
	machines := make([]machine, len(m.modesOn))
	ends := make([]float64, len(ops))
	rank = make([]int, len(ops))
	for _, op := range ops {
		if op.candidate != nil {
			machine := &machines[op.candidate.Machine]
			machine.left, machine.awaitsFirst = machine.left+1, machine.awaitsFirst || op.first
		}
	}
	for placed := range ops {
		next := 0
		begins := 0.0
		loses := 0
		least := math.Inf(1)
		for op, timed := range ops {
			if rank[op] > 0 || timed.waitsForPrevious && rank[op-1] == 0 {
				continue
			}
			start := 0.0
			loss := 0
			score := math.Inf(-1)
			if timed.waitsForPrevious {
				start = max(0, ends[op-1]-timed.beforeMaterial)
			}
			if timed.candidate != nil {
				machine := machines[timed.candidate.Machine]
				start = max(start, machine.free)
				if machine.awaitsFirst && !timed.first || timed.last && machine.left > 1 {
					loss = 1
				}
				score = start - urgency[op] + forfeit*float64(loss)
			}
			if score < least {
				next = op
				begins = start
				loses = loss
				least = score
			}
		}
		rank[next] = placed + 1
		ends[next] = begins + ops[next].length
		lost = lost + loses
		if c := ops[next].candidate; c != nil {
			if ops[next].first && !machines[c.Machine].awaitsFirst {
				ends[next] += m.inTimeUnits(c.Setup)
			}
			machines[c.Machine] = machine{free: ends[next], left: machines[c.Machine].left - 1}
		}
	}
	return rank, slices.Max(ends), lost
}

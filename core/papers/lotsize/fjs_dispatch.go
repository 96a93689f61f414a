package lotsize

import (
	"math"
	"math/rand/v2"
	"slices"

	"prazo/internal/core/mip"
)

// A timedOperation is what a solution without sequencing variables says about one operation in one period. Its times are in the
// model's units.
type timedOperation struct {
	candidate               *candidate // nil if the operation is relaxed or not made, and so occupies no machine
	length                  float64    // setup plus run
	beforeMaterial          float64    // the part of the length that may pass before the material arrives
	chainLength             float64    // the length, plus that of the later steps that wait for this one
	waitsForPrevious        bool       // it must follow the previous step's lot
	mustBeFirst, mustBeLast bool       // it must be its machine's first or last lot, or a setup carry-over is lost
}

// sequenceLots returns a solution's lots in sequence. It dispatches the lots of periods for which the model had no sequencing
// variables, and reports whether they all fit. If so, the solution is also valid for the model with those variables, at the same
// cost.
//
// The sequence is period by period, and within a period each lot comes after the lots that it waits for.
func (m *fjs) sequenceLots(x mip.Values) (lots []lot, fit bool) {
	all := m.decodeLots(x)
	fit = true
	for period := range m.periods {
		inPeriod := slices.DeleteFunc(slices.Clone(all), func(l lot) bool { return l.period != period })
		if m.isUnsequenced(period) {
			rank, excess := m.bestDispatchedSequence(m.timedOperations(x, period), m.capacity(period))
			slices.SortFunc(inPeriod, func(a, b lot) int { return rank[a.Operation] - rank[b.Operation] })
			fit = fit && excess <= tolerance
		}
		lots = append(lots, inPeriod...)
	}
	return lots, fit
}

// timedOperations reads one period of a solution, by operation. An item's steps are consecutive operations, and it goes through
// them backwards, because each chainLength builds on the next step's.
func (m *fjs) timedOperations(x mip.Values, period int) []timedOperation {
	ops := make([]timedOperation, len(m.Operations))
	for op, candidates := range slices.Backward(m.byOperation[period]) {
		timed := &ops[op]
		timed.length = valueOf(sumOver(candidates, m.reservedTime), x)
		timed.beforeMaterial = valueOf(sumOver(candidates, m.timeBeforeMaterial), x)
		// An operation that stock covers has no candidates. Most others have no takesFromStock variable, which reads as 0.
		timed.waitsForPrevious = candidates != nil && !m.isFirst(op) && !x.IsOne(m.takesFromStock[candidates[0]])
		timed.chainLength = timed.length
		if !m.isLast(op) && ops[op+1].waitsForPrevious {
			timed.chainLength += ops[op+1].chainLength
		}
		for _, c := range candidates {
			if c.role != roleRelaxed && x.IsOne(c.x) {
				timed.candidate = c
				timed.mustBeFirst = x.IsOne(m.carriedOver[c])
				// A last setup matters only if a later lot makes use of it.
				timed.mustBeLast = x.IsOne(m.lastSetup[c]) && m.isCarriedOverLater(x, c)
			}
		}
	}
	return ops
}

// isCarriedOverLater reports whether a solution carries a setup over into a later period's lot of the candidate's mode.
func (m *fjs) isCarriedOverLater(x mip.Values, c *candidate) bool {
	return slices.ContainsFunc(m.byMachine[c.period+1:], func(later [][]*candidate) bool {
		return x.Of(m.carriedOver[later[c.Machine][c.modeIndex]]) > tolerance
	})
}

// bestDispatchedSequence dispatches a period's operations with random priorities, until they end within the period's length and
// keep all their carry-overs. ops is by operation, from timedOperations, and periodLength is in the model's units.
//
// It returns each operation's position in the best attempt, counted from 1. The excess is that attempt's time beyond the length,
// plus 1 % of the length for each lost carry-over. The limits and the ranges of the draws are rules of thumb.
func (m *fjs) bestDispatchedSequence(ops []timedOperation, periodLength float64) (bestRanks []int, leastExcess float64) {
	const maxAttempts, maxSteps = 1000, 2_000_000 // an attempt takes len(ops)² steps
	random := rand.New(rand.NewPCG(0, 0))
	for attempt := range min(maxAttempts, 1+maxSteps/(len(ops)*len(ops))) {
		// An operation is more urgent the more work of later steps waits for it. The noise varies the attempts.
		tailWeight := random.Float64()
		noise := random.Float64() * periodLength / 4
		urgency := make([]float64, len(ops))
		for op, timed := range ops {
			urgency[op] = tailWeight*(timed.chainLength-timed.length) + noise*random.Float64()
		}
		lossPenalty := periodLength * 2 * random.Float64() * random.Float64()
		rank, end, lost := m.dispatch(ops, urgency, lossPenalty)
		excess := max(0, end-periodLength) + float64(lost)*periodLength/100
		if attempt == 0 || excess < leastExcess {
			bestRanks, leastExcess = rank, excess
		}
		if leastExcess <= tolerance {
			break
		}
	}
	return bestRanks, leastExcess
}

// A machineState is the state of a machine while a period's operations are dispatched.
type machineState struct {
	free        float64 // the end of its latest lot
	remaining   int     // how many of its lots are not placed yet
	awaitsFirst bool    // it is still set up for a lot that counts on a carry-over
}

// losesCarryOver reports whether placing an operation next would displace the machine's first lot, or put its last lot too early.
func (machine machineState) losesCarryOver(timed timedOperation) bool {
	return machine.awaitsFirst && !timed.mustBeFirst || timed.mustBeLast && machine.remaining > 1
}

// initialMachineStates returns the machines' states before any of the operations is placed.
func (m *fjs) initialMachineStates(ops []timedOperation) []machineState {
	machines := make([]machineState, len(m.modesOn))
	for _, timed := range ops {
		if timed.candidate != nil {
			machine := &machines[timed.candidate.Machine]
			machine.remaining++
			machine.awaitsFirst = machine.awaitsFirst || timed.mustBeFirst
		}
	}
	return machines
}

// dispatch sequences a period's operations. It always places the one with the least start − urgency, plus lossPenalty if that loses
// a carry-over. It returns each operation's rank from 1, the end of the last one, and how many carry-overs were lost.
//
// urgency is by operation, and is a time like lossPenalty. An operation that waits for its previous step is never an item's
// first, so that step is op−1. Operations without a machine are ranked too, to pass their times on to the next step.
func (m *fjs) dispatch(ops []timedOperation, urgency []float64, lossPenalty float64) (rank []int, end float64, lost int) {
	type choice struct {
		op, lost     int
		start, score float64
	}
	machines := m.initialMachineStates(ops)
	ends := make([]float64, len(ops))
	rank = make([]int, len(ops)) // zero until the operation is placed
	for placed := range ops {
		best := choice{score: math.Inf(1)}
		for op, timed := range ops {
			if rank[op] > 0 || timed.waitsForPrevious && rank[op-1] == 0 {
				continue
			}
			next := choice{op: op, score: math.Inf(-1)} // an operation without a machine is placed at once
			if timed.waitsForPrevious {
				next.start = max(0, ends[op-1]-timed.beforeMaterial)
			}
			if timed.candidate != nil {
				machine := machines[timed.candidate.Machine]
				next.start = max(next.start, machine.free)
				if machine.losesCarryOver(timed) {
					next.lost = 1
				}
				next.score = next.start - urgency[op] + lossPenalty*float64(next.lost)
			}
			if next.score < best.score {
				best = next
			}
		}
		rank[best.op] = placed + 1
		ends[best.op] = best.start + ops[best.op].length
		lost += best.lost
		if c := ops[best.op].candidate; c != nil {
			machine := &machines[c.Machine]
			// Placing any lot on a machine clears awaitsFirst, below. So here another lot has taken the first position.
			if ops[best.op].mustBeFirst && !machine.awaitsFirst { // the lot needs a setup after all
				ends[best.op] += m.inTimeUnits(c.Setup)
			}
			*machine = machineState{free: ends[best.op], remaining: machine.remaining - 1}
		}
	}
	return rank, slices.Max(ends), lost
}

package lagrange

import (
	"cmp"
	"slices"

	"prazo/internal/core/bound"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A network is the time-indexed graph of one machine. It has a node for each operation that can go to the machine, and for each
// tick of working time by which that operation may end. A path is a sequence with its true setups. It may leave operations
// out, and may repeat one with at least two others in between.
type network struct {
	clock      *work.Clock
	candidates []candidate
	times      []shop.Time // by tick: the wall-clock time

	// These are in working time, and are known before a tick is chosen.
	shortestArc, meanArc shop.Time
	horizon              float64 // no sequence ends later, unless it idles for no reason
	expectedEnd          float64 // roughly where the machine's part of the work ends
}

// A candidate is an operation that can be done on a network's machine.
type candidate struct {
	work.Assignment
	*prize
	arcs []arc // into this candidate, the shortest first

	// The first ticks at which it can start, can end, and can end if it is the machine's first operation.
	head, earliestEnd, earliestAsFirst int
}

// An arc leads from one candidate to the next. Its length is the setup between them plus the run of the second.
type arc struct{ from, ticks int32 }

// assignmentsByMachine lists the assignments that each machine could get. The list is nil for a machine that has more than a
// limit, and for one that can work on several operations at once.
func assignmentsByMachine(inst *work.Instance, limit int) [][]work.Assignment {
	assignments := make([][]work.Assignment, len(inst.Machines))
	for op := range inst.Operations {
		for m, mode := range inst.Operations[op].Modes {
			if len(assignments[mode.Machine]) <= limit { // One more than the limit is enough to show that it is passed.
				assignments[mode.Machine] = append(assignments[mode.Machine], work.Assignment{Operation: op, Mode: m})
			}
		}
	}
	for machine := range assignments {
		if len(assignments[machine]) > limit || inst.Machines[machine].Unlimited || inst.Machines[machine].Capacity > 0 {
			assignments[machine] = nil
		}
	}
	return assignments
}

// setupAndRun is the working time that a machine takes for one assignment after another, or after work.MachineStart.
func setupAndRun(r *bound.Relaxation, from, to work.Assignment) shop.Time {
	return r.Setup(from, to) + r.Mode(to).Run
}

// newNetwork measures the network of a machine with at least two assignments. Its arcs are built later, by discretise.
func newNetwork(r *bound.Relaxation, assignments []work.Assignment) *network {
	n := &network{clock: r.RunClocks[r.Mode(assignments[0]).Machine], shortestArc: shop.Never}
	var latestFirstEnd shop.Time // By then every assignment could have ended, if it were the machine's first.
	var sumOfMeans float64
	for _, to := range assignments {
		var longest shop.Time // of the arcs into this assignment, as is mean
		var mean float64
		for _, from := range assignments {
			if from != to {
				length := setupAndRun(r, from, to)
				n.shortestArc = min(n.shortestArc, length)
				longest = max(longest, length)
				mean += float64(length) / float64(len(assignments)-1)
			}
		}
		endAsFirst := n.clock.Worked(r.Heads[to.Operation]) + setupAndRun(r, work.MachineStart, to)
		latestFirstEnd = max(latestFirstEnd, n.clock.Worked(r.Ends[to.Operation]), endAsFirst)
		n.horizon += float64(longest)
		n.expectedEnd += mean / float64(len(r.Operations[to.Operation].Modes)) // Each mode is taken to be equally likely.
		sumOfMeans += mean
		n.candidates = append(n.candidates, candidate{Assignment: to})
	}
	n.horizon += float64(latestFirstEnd)
	n.expectedEnd += float64(latestFirstEnd)
	n.meanArc = shop.Time(sumOfMeans / float64(len(assignments)))
	return n
}

// discretise converts the network's times to whole ticks of a given length, and builds its arcs. Each time is rounded down after
// adding the bias, and every arc gets at least one tick, so that paths move forward in time. Paths therefore give a valid bound
// only if the bias is zero and no arc is shorter than a tick.
func (n *network) discretise(r *bound.Relaxation, tick, bias shop.Time) {
	toTicks := func(length shop.Time) int { return int((length + bias) / tick) }
	latestFirstEnd, longestArcs := 0, 0
	for to := range n.candidates {
		cand := &n.candidates[to]
		cand.head = toTicks(n.clock.Worked(r.Heads[cand.Operation]))
		cand.earliestEnd = toTicks(n.clock.Worked(r.Ends[cand.Operation]))
		cand.earliestAsFirst = max(cand.earliestEnd, cand.head+toTicks(setupAndRun(r, work.MachineStart, cand.Assignment)))
		cand.arcs = cand.arcs[:0]
		for from := range n.candidates {
			if from != to {
				ticks := max(1, toTicks(setupAndRun(r, n.candidates[from].Assignment, cand.Assignment)))
				cand.arcs = append(cand.arcs, arc{from: int32(from), ticks: int32(ticks)})
			}
		}
		slices.SortStableFunc(cand.arcs, func(a, b arc) int { return cmp.Compare(a.ticks, b.ticks) })
		latestFirstEnd = max(latestFirstEnd, cand.earliestAsFirst)
		// The arcs are sorted, so the last is the longest. A network has at least two candidates, so there is one.
		longestArcs += int(cand.arcs[len(cand.arcs)-1].ticks)
	}
	// A sequence that does not idle ends by the latest first end, plus the longest arc into each candidate.
	n.times = make([]shop.Time, latestFirstEnd+longestArcs+1)
	for i := range n.times {
		n.times[i] = n.clock.Earliest(shop.Time(i) * tick)
	}
}

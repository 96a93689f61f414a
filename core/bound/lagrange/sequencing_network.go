package lagrange

import (
	"cmp"
	"slices"

	"prazo/internal/core/bound"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A network has a node for each task that may come to a machine, and each tick of working time by which it may end.
// A path is a sequence with its true setups. It may leave tasks out, and repeat them with at least two others between.
type network struct {
	clock      *work.Clock
	candidates []candidate
	times      []shop.Time // by tick: the time of day

	shortest, mean shop.Time // of the arcs
	horizon        float64   // no sequence ends later, unless it waits for nothing
	expectedEnd    float64   // about where the machine's part of the work ends
}

// A candidate is a task on a network's machine.
type candidate struct {
	work.Assignment
	*prize
	arcs []arc // those into it, the shortest first

	// The first ticks at which it can begin, can end, and can end as the machine's first.
	head, earliestEnd, earliestAsFirst int
}

// An arc is a setup and a run.
type arc struct{ from, ticks int32 }

// newNetwork needs at least two choices, and only measures them.
func newNetwork(r *bound.Relaxation, assignments []work.Assignment) *network {
	n := &network{clock: r.RunClocks[r.Mode(assignments[0]).Machine], shortest: shop.Never}
	var opening shop.Time
	var total float64
	for _, to := range assignments {
		var longest shop.Time
		var mean float64
		for _, from := range assignments {
			if length := setupAndRun(r, from, to); from != to {
				n.shortest = min(n.shortest, length)
				longest = max(longest, length)
				mean = mean + float64(length)/float64(len(assignments)-1)
			}
		}
		opening = max(opening, n.clock.Worked(r.Ends[to.Operation]), n.clock.Worked(r.Heads[to.Operation])+setupAndRun(r, work.MachineStart, to))
		n.horizon = n.horizon + float64(longest)
		n.expectedEnd = n.expectedEnd + mean/float64(len(r.Operations[to.Operation].Modes))
		total = total + mean
		n.candidates = append(n.candidates, candidate{Assignment: to})
	}
	n.horizon = n.horizon + float64(opening)
	n.expectedEnd = n.expectedEnd + float64(opening)
	n.mean = shop.Time(total / float64(len(assignments)))
	return n
}

// discretise makes the arcs for a length of tick. Times are rounded down after adding the bias. So paths
// give a bound only where there is no bias, and no arc is shorter than a tick.
func (n *network) discretise(r *bound.Relaxation, tick, bias shop.Time) {
	ticks := func(t shop.Time) int { return int((t + bias) / tick) }
	opening, horizon := 0, 0
	for j := range n.candidates {
		s := &n.candidates[j]
		s.head, s.earliestEnd = ticks(n.clock.Worked(r.Heads[s.Operation])), ticks(n.clock.Worked(r.Ends[s.Operation]))
		s.earliestAsFirst = max(s.earliestEnd, s.head+ticks(setupAndRun(r, work.MachineStart, s.Assignment)))
		s.arcs = s.arcs[:0]
		for i := range n.candidates {
			if i != j {
				s.arcs = append(s.arcs, arc{int32(i), int32(max(1, ticks(setupAndRun(r, n.candidates[i].Assignment, s.Assignment))))})
			}
		}
		slices.SortStableFunc(s.arcs, func(a, b arc) int { return cmp.Compare(a.ticks, b.ticks) })
		opening = max(opening, s.earliestAsFirst)
		horizon = horizon + int(s.arcs[len(s.arcs)-1].ticks)
	}
	n.times = make([]shop.Time, opening+horizon+1)
	for t := range n.times {
		n.times[t] = n.clock.Earliest(shop.Time(t) * tick)
	}
}

package jobshop

import (
	"cmp"
	"context"
	"slices"
)

// An admmState holds two timetables, which the alternating direction method of multipliers drives towards each other.
// One keeps each job's precedences, and the other keeps each machine free of overlaps. Both fit within the length of the
// longest job or busiest machine. Where jobs and machines all have almost no slack, this finds plans that no dispatching
// rule or local search comes near.
type admmState struct {
	projector
	jobs, queues     [][]int32 // the operations of each job and of each machine
	byJob, byMachine []float64 // the two timetables: each operation's midpoint
	multipliers      []float64 // by operation: the accumulated difference between the timetables
	wanted           []float64 // by operation: the input of a projection
}

const (
	// multiplierDecay is the share of a multiplier that survives an iteration. The timetables may never agree, so
	// without decay the multipliers would grow without limit. Raising it pushes harder for agreement.
	multiplierDecay = 0.98

	// The timetable by job is tried as a solution once in iterationsPerTrial iterations. The method starts with
	// trialsPerGain trials, and earns as many again for each better solution. Raising either makes it persist longer.
	iterationsPerTrial, trialsPerGain = 10, 4
)

// newADMMState takes the modes from a graph, and starts with every job stretched evenly over the horizon.
func newADMMState(g *graph) *admmState {
	byOperation := func() []float64 { return make([]float64, g.none) }
	a := &admmState{
		projector:   projector{lengths: byOperation()},
		byJob:       byOperation(),
		byMachine:   byOperation(),
		multipliers: byOperation(),
		wanted:      byOperation(),
	}
	for op := range g.none {
		a.lengths[op] = float64(g.ops[op].length)
		// Each job is collected once, from its first operation.
		if g.ops[op].jobPrev != g.none {
			continue
		}
		var job []int32
		for next := op; next != g.none; next = g.ops[next].jobNext {
			job = append(job, next)
		}
		a.jobs = append(a.jobs, job)
	}
	for _, queue := range g.queues {
		a.queues = append(a.queues, slices.Clone(queue))
	}
	// The horizon is the length of the longest job or the busiest machine.
	for _, sequence := range slices.Concat(a.jobs, a.queues) {
		a.horizon = max(a.horizon, a.totalLength(sequence))
	}
	for _, job := range a.jobs {
		scale := a.horizon / a.totalLength(job)
		var done float64
		for _, op := range job {
			// The first iteration reads byMachine and computes byJob from it, so the start goes here.
			a.byMachine[op] = scale * (done + a.lengths[op]/2)
			done += a.lengths[op]
		}
	}
	return a
}

// iterate does one iteration of ADMM: it projects onto the jobs' constraints, then onto the machines', and then updates
// the multipliers. Each machine takes its operations in the order of their wanted times.
func (a *admmState) iterate() {
	for op, multiplier := range a.multipliers {
		a.wanted[op] = a.byMachine[op] - multiplier
	}
	for _, job := range a.jobs {
		a.project(job, a.wanted, a.byJob)
	}
	for op, multiplier := range a.multipliers {
		a.wanted[op] = a.byJob[op] + multiplier
	}
	for _, queue := range a.queues {
		slices.SortFunc(queue, func(x, y int32) int { return cmp.Compare(a.wanted[x], a.wanted[y]) })
		a.project(queue, a.wanted, a.byMachine)
	}
	for op, multiplier := range a.multipliers {
		a.multipliers[op] = multiplierDecay*multiplier + a.byJob[op] - a.byMachine[op]
	}
}

// improveByADMM replaces a solution with the best that ADMM finds with the same modes, if that is better.
// In any case it sets the solution's makespan. It uses the graph as scratch space.
func (g *graph) improveByADMM(ctx context.Context, best *solution) {
	g.load(best)
	best.makespan = g.makespan
	admm := newADMMState(g)
	trialsLeft := trialsPerGain
	for iteration := 1; trialsLeft > 0 && ctx.Err() == nil; iteration++ {
		admm.iterate()
		if iteration%iterationsPerTrial != 0 {
			continue
		}
		trialsLeft--
		g.load(&solution{order: sortedByTime(admm.byJob), modes: best.modes})
		if g.makespan < best.makespan {
			best.copyFrom(&g.solution)
			trialsLeft += trialsPerGain
		}
	}
}

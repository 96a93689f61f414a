package parallel

import (
	"context"
	"math"
	"slices"
)

// A routeBound is a lower bound for instances with few jobs on each machine, where a mean of the workloads says little.
// Each job has a prize, which is a Lagrangian multiplier. Each machine, by itself, collects as much as it can within a
// given workload. If together they collect less than the sum of the prizes, no plan has that makespan.
//
// The routes are the q-routes of Christofides, Mingozzi & Toth (1981): they may return to a job, but not after just one other.
type routeBound struct {
	*relaxation
	prizes      []float64 // by job
	visits      []float64 // by job: how often the machines' best routes visit it
	labels      []label   // by workload and job
	arcsScanned int
}

// A label holds the best two routes that end with one job within one workload. The two have different jobs before the last.
type label [2]route

// A route is the prize that a sequence collects, and the job before its last.
type route struct {
	prize float64
	from  int32
}

const (
	// maxArcsScanned caps the whole effort at about half a second.
	maxArcsScanned = 4e8

	// The bound is not tried if its workload times machines times jobs squared is above maxTableWork,
	// because too few attempts would then fit in the effort.
	maxTableWork = 2.4e7

	// The step in the logarithms of the prizes starts at firstPrizeStep, and is multiplied by prizeStepDecay after each
	// attempt. A success restores it to at least restartPrizeStep. The method gives up when it falls to minPrizeStep.
	firstPrizeStep, prizeStepDecay, restartPrizeStep, minPrizeStep = 0.2, 0.97, 0.05, 1e-3
)

// raiseByRoutes rules out one makespan after another, from a bound up to a known makespan, and returns the first that it
// cannot rule out. All are in ticks.
func (r *relaxation) raiseByRoutes(ctx context.Context, bound, knownMakespan int64) int64 {
	b := &routeBound{relaxation: r, prizes: make([]float64, r.width), visits: make([]float64, r.width)}
	for job := 1; job < r.width; job++ {
		// Each prize starts as the job's cheapest arc on its cheapest machine.
		b.prizes[job] = float64(r.minCost[r.machinesOf[job][0]][job])
	}
	someJobTakesNoTime := slices.Min(b.prizes[1:]) == 0 // The dynamic programme needs every arc to add to the workload.
	if someJobTakesNoTime || float64(bound)*float64(len(r.Machines)*r.width*r.width) > maxTableWork {
		return bound
	}
	direction := make([]float64, r.width)
	for step := firstPrizeStep; bound < knownMakespan && step > minPrizeStep; step *= prizeStepDecay {
		if b.arcsScanned >= maxArcsScanned || ctx.Err() != nil {
			break
		}
		surplus := b.surplus(ticks(bound))
		if surplus < -roundingTolerance {
			bound++
			step = max(step, restartPrizeStep)
			continue
		}
		// The prize of a job that no route visits rises, and that of a job that several visit falls.
		for job := 1; job < r.width; job++ {
			const steepestFall = -2                                   // so that many visits in one attempt do not wipe out a prize
			direction[job] = (direction[job] + 1 - b.visits[job]) / 2 // the mean of the old direction and the subgradient
			b.prizes[job] *= math.Exp(step * max(steepestFall, direction[job]))
		}
	}
	return bound
}

// surplus is the prizes that the machines' best routes collect, each within a workload, less the sum of all the prizes.
// A negative surplus proves that no plan has that workload as its makespan. It also sets b.visits.
func (b *routeBound) surplus(workload ticks) (surplus float64) {
	clear(b.visits)
	size := int(workload+1) * b.width
	b.labels = slices.Grow(b.labels[:0], size)[:size]
	for machine := range b.Machines {
		b.fillLabels(int32(machine), workload)
		surplus += b.followBestRoute(int32(machine), workload)
	}
	for _, prize := range b.prizes {
		surplus -= prize
	}
	return surplus
}

// labelsAt returns the labels of one workload, by job.
func (b *routeBound) labelsAt(workload ticks) []label {
	return b.labels[int(workload)*b.width:][:b.width]
}

// fillLabels computes one machine's labels for every workload up to maxWorkload, by dynamic programming.
// The arcs into a job all come from different jobs, so a label's two routes differ in their last job but one, as they must.
func (b *routeBound) fillLabels(machine int32, maxWorkload ticks) {
	noRoute := route{prize: math.Inf(-1), from: -1}
	for i := range b.labels {
		b.labels[i] = label{noRoute, noRoute}
		if i%b.width == 0 { // The empty route is at the machine's start, with any workload.
			b.labels[i][0].prize = 0
		}
	}
	arcsInto := make([][]incomingArc, b.width)
	for job := 1; job < b.width; job++ {
		if machineIndex := slices.Index(b.machinesOf[job], machine); machineIndex >= 0 {
			arcsInto[job] = b.sortedArcsInto(job, machineIndex)
		}
	}
	for workload := ticks(1); workload <= maxWorkload; workload++ {
		for job, arcs := range arcsInto {
			l := &b.labelsAt(workload)[job]
			for _, arc := range arcs {
				b.arcsScanned++
				if arc.cost > workload { // The arcs are sorted, so no later one fits either.
					break
				}
				before := &b.labels[int(workload-arc.cost)*b.width+int(arc.from)]
				extended := route{prize: before.bestNotFrom(int32(job)).prize + b.prizes[job], from: arc.from}
				if extended.prize > l[0].prize {
					l[1] = l[0]
					l[0] = extended
				} else if extended.prize > l[1].prize {
					l[1] = extended
				}
			}
		}
	}
}

// followBestRoute returns the prize of a machine's best route within a workload, and adds that route's jobs to the visits.
// The labels must be that machine's.
func (b *routeBound) followBestRoute(machine int32, workload ticks) float64 {
	const noSuccessor = -2 // differs from the from of every route
	final := b.labelsAt(workload)
	// Find the job with which the best route ends. Job 0 is the empty route.
	last := int32(0)
	for job := range final {
		if final[job][0].prize > final[last][0].prize {
			last = int32(job)
		}
	}
	// Walk the route backwards. next is the job after the current one. The route may not have come from that same job, since it
	// never returns to a job after just one other.
	next := int32(noSuccessor)
	for job := last; job != 0; {
		b.visits[job]++
		from := b.labelsAt(workload)[job].bestNotFrom(next).from
		workload -= b.arcs[machine][int(from)*b.width+int(job)]
		job, next = from, job
	}
	return final[last][0].prize
}

// bestNotFrom is the label's best route whose last job but one is not the given job.
func (l *label) bestNotFrom(job int32) *route {
	if l[0].from == job {
		return &l[1]
	}
	return &l[0]
}

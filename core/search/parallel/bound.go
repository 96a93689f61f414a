package parallel

import (
	"cmp"
	"context"
	"math"
	"slices"

	"prazo/internal/core/shop"
)

// A relaxation is a Lagrangian relaxation of the model of Avalos-Rosales et al. (2015). The makespan is at least any
// weighted mean of the workloads. The rule that a job has at most one successor, on its own machine, is replaced by a dual
// price. Each job then picks its machine and its predecessor independently of the others.
type relaxation struct {
	*matrixInstance
	arcsInto   [][][]incomingArc // by job and index in machinesOf; filled by sortedArcsInto
	weights    []float64         // by machine; they add up to one
	exitPrices [][]float64       // by machine and job: the price of following that job there; never negative

	// These describe the solution of the last call of solve.
	workloads   []float64   // by machine
	subgradient [][]float64 // by machine and job: how many jobs follow it there, less one if it is there itself
}

// An incomingArc is a possible predecessor of a job, and the job's setup and run after it.
type incomingArc struct {
	from int32
	cost ticks
}

const (
	// subgradientSteps is the number of steps. More give a slightly higher bound, and take time from the search.
	subgradientSteps = 400

	// After more than stepPatience steps without a better bound, the step size is multiplied by stepShrink.
	stepPatience, stepShrink = 12, 0.7

	// Each step aims at this many times the best bound so far, or at the known makespan if that is lower (Polyak's rule).
	targetFactor = 1.08

	// momentum is the share of the previous direction that is added to the subgradient, which damps zigzagging.
	momentum = 0.7
)

// lowerBound finds a bound on the makespan by subgradient optimisation, and then tries to raise it with routes.
// It needs the makespan, in ticks, of some known solution.
func (m *matrixInstance) lowerBound(ctx context.Context, knownMakespan int64) shop.Cost {
	r := newRelaxation(m)
	// direction is the subgradient with momentum, which updateMultipliers carries from step to step.
	direction := m.tableByMachineAndJob()
	var best float64
	stepSize := 1.0
	stepsWithoutGain := 0
	for step := 0; step < subgradientSteps && ctx.Err() == nil; step++ {
		value := r.solve()
		stepsWithoutGain++
		if value > best {
			best = value
			stepsWithoutGain = 0
		} else if stepsWithoutGain > stepPatience {
			stepSize *= stepShrink
			stepsWithoutGain = 0
		}
		target := min(float64(knownMakespan), targetFactor*best)
		r.updateMultipliers(direction, stepSize*(target-value))
	}
	// A makespan is a whole number of ticks, so the bound may be rounded up.
	bound := r.raiseByRoutes(ctx, int64(math.Ceil(best-roundingTolerance)), knownMakespan)
	return m.Settings.Cost(shop.Time(bound) * m.tick)
}

// roundingTolerance keeps floating-point error from raising a bound by a whole tick.
const roundingTolerance = 1e-6

// tableByMachineAndJob allocates a table of zeros.
func (m *matrixInstance) tableByMachineAndJob() [][]float64 {
	table := make([][]float64, len(m.Machines))
	for machine := range table {
		table[machine] = make([]float64, m.width)
	}
	return table
}

// newRelaxation starts with equal weights and no prices.
func newRelaxation(m *matrixInstance) *relaxation {
	machines := len(m.Machines)
	r := &relaxation{
		matrixInstance: m,
		arcsInto:       make([][][]incomingArc, m.width),
		weights:        slices.Repeat([]float64{1 / float64(machines)}, machines),
		exitPrices:     m.tableByMachineAndJob(),
		workloads:      make([]float64, machines),
		subgradient:    m.tableByMachineAndJob(),
	}
	for job := range r.arcsInto {
		r.arcsInto[job] = make([][]incomingArc, len(m.machinesOf[job]))
	}
	return r
}

// sortedArcsInto lists the arcs into a job on the machine with a given index in machinesOf, the cheapest first.
// Each list is built on first use, because most are never needed.
func (r *relaxation) sortedArcsInto(job, machineIndex int) []incomingArc {
	list := &r.arcsInto[job][machineIndex]
	if *list == nil {
		arcs := r.arcs[r.machinesOf[job][machineIndex]]
		for from := range r.width {
			if cost := arcs[from*r.width+job]; cost < infinite {
				*list = append(*list, incomingArc{from: int32(from), cost: cost})
			}
		}
		slices.SortFunc(*list, func(a, b incomingArc) int { return cmp.Compare(a.cost, b.cost) })
	}
	return *list
}

// solve returns the relaxation's value at the current multipliers, which is a lower bound. It sets the workloads and the subgradient.
func (r *relaxation) solve() (value float64) {
	clear(r.workloads)
	for machine, subgradient := range r.subgradient {
		clear(subgradient)
		subgradient[0] = -1 // Every machine has a start, which one job may follow.
		value -= r.exitPrices[machine][0]
	}
	for job := 1; job < r.width; job++ {
		machine, arc, cost := r.cheapestArcInto(job)
		value += cost
		r.workloads[machine] += float64(arc.cost)
		r.subgradient[machine][arc.from]++
		r.subgradient[machine][job]--
	}
	return value
}

// cheapestArcInto finds the machine and the predecessor with the least reduced cost for a job. That cost is the weighted
// time, plus the price of following the predecessor, less the price that the job earns by offering itself as one.
func (r *relaxation) cheapestArcInto(job int) (bestMachine int32, best incomingArc, least float64) {
	least = math.Inf(1)
	for machineIndex, machine := range r.machinesOf[job] {
		weight, prices := r.weights[machine], r.exitPrices[machine]
		if weight*float64(r.minCost[machine][job])-prices[job] >= least { // Even this machine's cheapest arc is no better.
			continue
		}
		for _, arc := range r.sortedArcsInto(job, machineIndex) {
			cost := weight*float64(arc.cost) - prices[job]
			if cost >= least { // Prices are not negative, so no later arc can be cheaper.
				break
			}
			cost += prices[arc.from]
			if cost < least {
				least = cost
				bestMachine = machine
				best = arc
			}
		}
	}
	return bestMachine, best, least
}

// updateMultipliers takes one step that aims to raise the bound by gain. It updates the direction with the subgradient,
// and moves the prices along it. It also shifts weight to the machines whose workload is above the mean, by a multiplicative
// update: each weight's logarithm rises by a step times the share by which the machine's workload exceeds the mean. direction is
// by machine and job, and is kept by the caller from one step to the next.
func (r *relaxation) updateMultipliers(direction [][]float64, gain float64) {
	const tiny = 1e-9                                // avoids a division by zero
	const maxWeightStep, maxRelativeExcess = 0.05, 2 // These cap the step and the share, which keeps the weights steady.
	squaredNorm, meanWorkload := tiny, tiny
	for machine := range direction {
		meanWorkload += r.workloads[machine] / float64(len(r.workloads))
		for job, slope := range r.subgradient[machine] {
			d := momentum*direction[machine][job] + slope
			direction[machine][job] = d
			if d > 0 || r.exitPrices[machine][job] > 0 { // A price at zero cannot fall, so that part of the step does not count.
				squaredNorm += d * d
			}
		}
	}
	var totalWeight float64
	for machine := range direction {
		for job, d := range direction[machine] {
			r.exitPrices[machine][job] = max(0, r.exitPrices[machine][job]+gain*d/squaredNorm)
		}
		r.weights[machine] *= math.Exp(min(maxWeightStep, gain/meanWorkload) * min(maxRelativeExcess, r.workloads[machine]/meanWorkload-1))
		totalWeight += r.weights[machine]
	}
	for machine := range r.weights {
		r.weights[machine] /= totalWeight
	}
}

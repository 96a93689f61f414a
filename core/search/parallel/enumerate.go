package parallel

import (
	"math/bits"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// maxJobsToEnumerate is the most jobs that are solved exactly. The work for each machine is 3 to the power of the number
// of jobs, which is 1.6 million here.
const maxJobsToEnumerate = 13

// solveExactly finds the optimum by dynamic programming over the sets of jobs, and gives the run both the plan and the bound.
// In a set, bit i stands for job i+1.
func (m *matrixInstance) solveExactly(run *solve.Run) {
	sets := 1 << len(m.Operations)
	workloads := make([][]ticks, len(m.Machines)) // by machine and set
	// bestSubset has, by machine and set, the machine's jobs if it shares the set with the earlier machines
	bestSubset := make([][]int, len(m.Machines))
	makespans := slices.Repeat([]ticks{infinite}, sets) // by set, on the machines so far
	makespans[0] = 0
	for machine := range m.Machines {
		workloads[machine] = m.workloadsOfSets(machine)
		bestSubset[machine] = make([]int, sets)
		// Going from the largest set down, the smaller sets still have their makespans without this machine.
		for set := sets - 1; set > 0; set-- {
			for subset := set; subset > 0; subset = (subset - 1) & set { // each subset that is not empty
				if makespan := max(workloads[machine][subset], makespans[set&^subset]); makespan < makespans[set] {
					makespans[set] = makespan
					bestSubset[machine][set] = subset
				}
			}
		}
	}

	// The optimum is traced back from the last machine to the first.
	best := &partition{jobs: make([][]int32, len(m.Machines)), workloads: make([]ticks, len(m.Machines))}
	unassignedJobs := sets - 1
	for machine := len(m.Machines) - 1; machine >= 0; machine-- {
		subset := bestSubset[machine][unassignedJobs]
		for remainingBits := subset; remainingBits > 0; remainingBits &= remainingBits - 1 {
			best.jobs[machine] = append(best.jobs[machine], int32(1+bits.TrailingZeros(uint(remainingBits))))
		}
		best.workloads[machine] = workloads[machine][subset]
		unassignedJobs &^= subset
	}
	run.RaiseBound(m.Settings.Cost(shop.Time(makespans[sets-1]) * m.tick))
	if sequence, ok := m.sequenceOf(best, nodesForOptimum); ok {
		run.Offer(m.ScheduleSequence(sequence).Plan())
	}
}

// workloadsOfSets returns a machine's least workload for each set of jobs, by the dynamic programme of Held & Karp (1962).
// Bit i of a set stands for job i+1, so 1 is added to a bit's number to look up an arc. The result is indexed by set, and is
// infinite for a set with a job that the machine cannot do.
func (m *matrixInstance) workloadsOfSets(machine int) []ticks {
	n, arcs := len(m.Operations), m.arcs[machine]
	workloads := slices.Repeat([]ticks{infinite}, 1<<n)
	endingWith := slices.Repeat([]ticks{infinite}, n<<n) // by set and last job: the least workload
	workloads[0] = 0
	for set := 1; set < 1<<n; set++ {
		for last := range n {
			before := set &^ (1 << last)
			if before == set { // The job is not in the set.
				continue
			}
			least := infinite
			if before == 0 {
				least = arcs[last+1] // from the machine's start
			}
			for remainingBits := before; remainingBits > 0; remainingBits &= remainingBits - 1 {
				previous := bits.TrailingZeros(uint(remainingBits))
				least = min(least, endingWith[before*n+previous]+arcs[(previous+1)*m.width+last+1])
			}
			endingWith[set*n+last] = least
			workloads[set] = min(workloads[set], least)
		}
	}
	return workloads
}

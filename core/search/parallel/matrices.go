package parallel

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// ticks is a length of time, as a whole number of this package's unit, matrixInstance.tick. It has 32 bits, to keep the
// matrices small.
type ticks = int32

const (
	// infinite is the cost of what is impossible. A few such costs can be added without overflow.
	infinite ticks = math.MaxInt32 / 4

	// maxJobsPerMachine lets a machine's jobs and its start fit in the bits of one word.
	maxJobsPerMachine = 63

	// maxStartJobsPerMachine is the most that a machine may have in the first solution. It leaves room to take more.
	maxStartJobsPerMachine = maxJobsPerMachine * 3 / 4
)

// A matrixInstance is the instance as matrices. Job 0 is a machine's start and end, and job j is operation j-1. Threads share it.
type matrixInstance struct {
	*work.Instance
	tick       shop.Time // the unit of time of the matrices; see tickFor
	width      int       // the number of jobs, job 0 included
	arcs       [][]ticks // by machine, then from*width+to: the setup and run of to after from; infinite if it cannot do either
	minCost    [][]ticks // by machine and job: the cheapest arc into the job
	machinesOf [][]int32 // by job: the machines that can do it, by minCost
	jobHashes  []uint64  // by job: a random number; a set's hash is the exclusive or of its jobs' (Zobrist hashing)
}

// newMatrixInstance builds the matrices. It returns nil if the context ends first.
func newMatrixInstance(ctx context.Context, inst *work.Instance) *matrixInstance {
	width := len(inst.Operations) + 1
	m := &matrixInstance{Instance: inst, tick: tickFor(inst), width: width, machinesOf: make([][]int32, width)}
	for machine := range inst.Machines {
		if ctx.Err() != nil {
			return nil
		}
		m.addMachine(machine)
	}
	random := rand.New(rand.NewPCG(0, 0)) // The hashes need not depend on the run's seed.
	for job := range width {
		m.jobHashes = append(m.jobHashes, random.Uint64())
		slices.SortStableFunc(m.machinesOf[job], func(a, b int32) int { return cmp.Compare(m.minCost[a][job], m.minCost[b][job]) })
	}
	return m
}

// tickFor chooses the unit of time of the matrices. It is the instance's resolution of time, or longer if a machine's workload
// could otherwise come near the constant infinite. Times are rounded down to this unit, so lower bounds stay valid.
func tickFor(inst *work.Instance) shop.Time {
	var longestChangeover shop.Time
	for row := range inst.Changeovers.All() {
		longestChangeover = max(longestChangeover, row.Time)
	}
	longestArc := longestChangeover
	for _, op := range inst.Operations {
		for _, mode := range op.Modes {
			longestArc = max(longestArc, mode.Run+mode.Setup+longestChangeover)
		}
	}
	// Twice the longest possible workload must still be below infinite. The +1 makes up for the division, which rounds down.
	return max(inst.TimeResolution(), longestArc*(2*maxJobsPerMachine)/shop.Time(infinite)+1)
}

// addMachine appends the next machine's arcs and least costs, and adds the machine to those of its jobs.
func (m *matrixInstance) addMachine(machine int) {
	arcs := slices.Repeat([]ticks{infinite}, m.width*m.width)
	minCost := slices.Repeat([]ticks{infinite}, m.width)
	possible := []work.Assignment{work.MachineStart} // Its operation is -1, and so it is job 0.
	for op := range m.Operations {
		if mode := m.Operations[op].ModeOn(machine); mode != work.None {
			possible = append(possible, work.Assignment{Operation: op, Mode: mode})
			m.machinesOf[op+1] = append(m.machinesOf[op+1], int32(machine))
		}
	}
	for _, from := range possible {
		row := arcs[(from.Operation+1)*m.width:]
		row[0] = 0 // Ending the sequence is free.
		for _, to := range possible[1:] {
			if to != from {
				job := to.Operation + 1
				row[job] = ticks((m.Setup(from, to) + m.Mode(to).Run) / m.tick)
				minCost[job] = min(minCost[job], row[job])
			}
		}
	}
	m.arcs = append(m.arcs, arcs)
	m.minCost = append(m.minCost, minCost)
}

// solvedMatching solves the assignment problem of some jobs on a machine from scratch.
func (m *matrixInstance) solvedMatching(machine int, jobs []int32) matching {
	result := matching{arcs: m.arcs[machine], width: m.width}
	result.clear()
	for _, job := range jobs {
		result.add(job)
	}
	result.solve(infinite)
	return result
}

// A partition is a solution: the jobs of each machine, in no order, and the length of their best sequence.
type partition struct {
	jobs                    [][]int32 // by machine
	workloads               []ticks   // by machine
	makespan, totalWorkload int64
}

// copyFrom makes the partition a deep copy of another, and reuses its own memory.
func (a *partition) copyFrom(other *partition) {
	if a.jobs == nil {
		a.jobs = make([][]int32, len(other.jobs))
	}
	for machine, jobs := range other.jobs {
		a.jobs[machine] = append(a.jobs[machine][:0], jobs...)
	}
	a.workloads = append(a.workloads[:0], other.workloads...)
	a.makespan = other.makespan
	a.totalWorkload = other.totalWorkload
}

// beats compares by makespan, and then by total workload.
func (a *partition) beats(other *partition) bool {
	return a.makespan < other.makespan || a.makespan == other.makespan && a.totalWorkload < other.totalWorkload
}

// partitionOf keeps a sequence's choice of machines, and finds each machine's best workload. It reports false if a machine has
// too many jobs, or branch and bound does not finish. That happens where setups depend on only a few families, which
// makes many sequences tie.
func (m *matrixInstance) partitionOf(sequence []work.Assignment) (a *partition, ok bool) {
	a = &partition{jobs: make([][]int32, len(m.Machines))}
	for _, assignment := range sequence {
		machine := m.Mode(assignment).Machine
		a.jobs[machine] = append(a.jobs[machine], int32(assignment.Operation+1))
	}
	s := newSequencer()
	for machine, jobs := range a.jobs {
		if len(jobs) > maxStartJobsPerMachine {
			return nil, false
		}
		solved := m.solvedMatching(machine, jobs)
		// infinite sets no limit on the workload.
		workload, found := s.shortestWorkload(&solved, infinite, nodesForStart)
		ranOutOfNodes := len(jobs) > 0 && s.nodesLeft == 0 // For an empty machine, nodesLeft is not reset.
		if !found || ranOutOfNodes {
			return nil, false
		}
		a.workloads = append(a.workloads, workload)
		a.makespan = max(a.makespan, int64(workload))
		a.totalWorkload += int64(workload)
	}
	return a, true
}

// sequenceOf finds, for each machine of a partition, a sequence that takes no longer than its workload.
// It reports false if that takes more than maxNodes of branch and bound for some machine.
func (m *matrixInstance) sequenceOf(a *partition, maxNodes int) (sequence []work.Assignment, ok bool) {
	s := newSequencer()
	for machine, jobs := range a.jobs {
		solved := m.solvedMatching(machine, jobs)
		// The workload that is found is not needed. The sequence is left in s.bestNext.
		_, found := s.shortestWorkload(&solved, a.workloads[machine], maxNodes)
		if !found {
			return nil, false
		}
		// The sequence is the cycle from node 0 back to it. For a machine with no jobs, bestNext is left over from another machine.
		for node := s.bestNext[0]; len(jobs) > 0 && node != 0; node = s.bestNext[node] {
			op := int(solved.jobs[node] - 1)
			sequence = append(sequence, work.Assignment{Operation: op, Mode: m.Operations[op].ModeOn(machine)})
		}
	}
	return sequence, true
}

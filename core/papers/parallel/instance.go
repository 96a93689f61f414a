package parallel

import (
	"slices"

	"prazo/internal/core/bound"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// dummy is the paper's job 0, with which every machine's sequence starts and ends.
const dummy = 0

// An instance is the whole shop, or the part of it that fix-and-optimize has freed. Its machines and jobs have their own indexes.
//
// As in the paper, i is a machine, and j and k are jobs. A machine's load is its total time for setups and runs.
type instance struct {
	*work.Instance
	scale         bound.Scale // converts times to a model's numbers
	machines      []int       // the problem's index of each machine
	jobs          []job       // job 0 is the dummy; in the whole shop, job j is operation j − 1
	candidateArcs []arc       // if not nil, a model has only these arcs
}

// A job lists, for each machine of its instance, the assignments that it takes there, or nil if the machine cannot do it. Most
// jobs are one operation. In a subproblem, consecutive operations that are not free form one job, which stays on its machine.
type job [][]work.Assignment

// sequences lists each machine's jobs in the order in which it does them, without the dummy.
type sequences [][]int

// newInstance returns the whole shop, with a job for each operation.
func newInstance(source *work.Instance) *instance {
	inst := &instance{Instance: source, scale: bound.NewScale(source), jobs: []job{nil}}
	for machine := range source.Machines {
		inst.machines = append(inst.machines, machine)
	}
	for op := range source.Operations {
		inst.jobs = append(inst.jobs, inst.freeJob(op))
	}
	return inst
}

// freeJob returns the job of one operation, which may go on any of the instance's machines that can do it.
func (inst *instance) freeJob(op int) job {
	j := make(job, len(inst.machines))
	for i, machine := range inst.machines {
		if mode := inst.Operations[op].ModeOn(machine); mode != work.None {
			j[i] = []work.Assignment{{Operation: op, Mode: mode}}
		}
	}
	return j
}

// isWholeShop reports whether nothing is fixed or left out, so that a bound or an optimum of the instance also holds for the
// problem.
func (inst *instance) isWholeShop() bool {
	hasEverything := len(inst.machines) == len(inst.Machines) && len(inst.jobs) == len(inst.Operations)+1
	return hasEverything && inst.candidateArcs == nil && !slices.ContainsFunc(inst.jobs[1:], inst.isRestricted)
}

// isRestricted reports whether a job may use fewer machines than its first operation could. That is so for an operation that a
// subproblem keeps on its machine, even if it forms a job by itself. The job must not be the dummy.
func (inst *instance) isRestricted(j job) bool {
	modes, op := 0, 0
	for _, assignments := range j {
		if assignments != nil {
			modes++
			op = assignments[0].Operation
		}
	}
	return modes < len(inst.Operations[op].Modes)
}

// realJobs iterates over the indexes of all jobs but the dummy.
func (inst *instance) realJobs(yield func(int) bool) {
	for j := 1; j < len(inst.jobs); j++ {
		if !yield(j) {
			return
		}
	}
}

// canRun reports whether machine i can do job j.
func (inst *instance) canRun(i, j int) bool { return j == dummy || inst.jobs[j][i] != nil }

// runTime returns the paper's p(i,j), the time of job j on machine i. For a job of several operations, it includes the setups
// between them.
func (inst *instance) runTime(i, j int) (total shop.Time) {
	if j == dummy {
		return 0
	}
	for k, assignment := range inst.jobs[j][i] {
		total += inst.Mode(assignment).Run
		if k > 0 {
			total += inst.Setup(inst.jobs[j][i][k-1], assignment)
		}
	}
	return total
}

// setup returns the paper's s(i,j,k), the setup on machine i between job j and job k.
func (inst *instance) setup(i, j, k int) shop.Time {
	switch {
	case k == dummy:
		return 0
	case j == dummy:
		return inst.Setup(work.MachineStart, inst.jobs[k][i][0])
	}
	before := inst.jobs[j][i]
	return inst.Setup(before[len(before)-1], inst.jobs[k][i][0])
}

// load returns machine i's total time for the setups and runs of a sequence of jobs.
func (inst *instance) load(i int, sequence []int) (total shop.Time) {
	previous := dummy
	for _, j := range sequence {
		total += inst.setup(i, previous, j) + inst.runTime(i, j)
		previous = j
	}
	return total
}

// makespan returns the greatest load of any machine.
func (inst *instance) makespan(s sequences) (longest shop.Time) {
	for i, sequence := range s {
		longest = max(longest, inst.load(i, sequence))
	}
	return longest
}

// insert puts job j into machine i's sequence, where it adds the least setup. It returns by how much the machine's load grows.
func (inst *instance) insert(s sequences, i, j int) shop.Time {
	position, added := inst.cheapestInsertion(s, i, j)
	s[i] = slices.Insert(s[i], position, j)
	return added
}

// cheapestInsertion returns the position in machine i's sequence at which job j adds the least setup, and by how much the workload
// would grow. Ties go to the earliest position.
func (inst *instance) cheapestInsertion(s sequences, i, j int) (bestPosition int, added shop.Time) {
	leastSetup := shop.Never
	previous := dummy
	for position := range len(s[i]) + 1 {
		next := dummy
		if position < len(s[i]) {
			next = s[i][position]
		}
		extraSetup := inst.setup(i, previous, j) + inst.setup(i, j, next) - inst.setup(i, previous, next)
		if extraSetup < leastSetup {
			bestPosition, leastSetup = position, extraSetup
		}
		previous = next
	}
	return bestPosition, leastSetup + inst.runTime(i, j)
}

// assignments lists the operations of a sequence of jobs on machine i.
func (inst *instance) assignments(i int, sequence []int) (assignments []work.Assignment) {
	for _, j := range sequence {
		assignments = append(assignments, inst.jobs[j][i]...)
	}
	return assignments
}

// plan times the sequences. They must be those of the whole shop.
func (inst *instance) plan(s sequences) plan.Plan {
	var all []work.Assignment
	for i, sequence := range s {
		all = append(all, inst.assignments(i, sequence)...)
	}
	return inst.ScheduleSequence(all).Plan()
}

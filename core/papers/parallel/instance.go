// Package parallel is the shop of unrelated parallel machines with sequence-dependent setups,
// planned for the makespan by the methods in Figueiroa (2021). Equation numbers are that paper's.
package parallel

import (
	"slices"

	"prazo/internal/core/bound"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// dummy is the paper's job 0, with which every machine starts and ends.
const dummy = 0

// An instance is the shop, or the part of it that fix-and-optimize has freed.
type instance struct {
	*work.Instance
	gauge         bound.Gauge
	machines      []int
	jobs          []job // from 1
	candidateArcs []arc // if not nil, every other link is fixed at zero
}

// A job is a task or, in a part of the shop, a string of tasks that stay together on their machine.
// It has its choices for each of the instance's machines, and none where it cannot go.
type job [][]work.Assignment

// sequences are each machine's jobs, in the order of work.
type sequences [][]int

func newInstance(source *work.Instance) *instance {
	in := &instance{Instance: source, gauge: bound.NewGauge(source), jobs: []job{nil}}
	for m := range source.Machines {
		in.machines = append(in.machines, m)
	}
	for op := range source.Operations {
		in.jobs = append(in.jobs, in.freeJob(op))
	}
	return in
}

func (inst *instance) freeJob(op int) job {
	j := make(job, len(inst.machines))
	for i, m := range inst.machines {
		if mode := inst.Operations[op].ModeOn(m); mode != work.None {
			j[i] = []work.Assignment{{Operation: op, Mode: mode}}
		}
	}
	return j
}

// isWholeShop reports whether nothing is fixed, so that what holds for the instance holds for the shop.
func (inst *instance) isWholeShop() bool {
	return inst.candidateArcs == nil && len(inst.machines) == len(inst.Machines) && len(inst.jobs) == len(inst.Operations)+1 && !slices.ContainsFunc(inst.jobs[1:], inst.isRestricted)
}

func (inst *instance) isRestricted(j job) bool {
	modes, op := 0, 0
	for _, assignments := range j {
		if assignments != nil {
			modes, op = modes+1, assignments[0].Operation
		}
	}
	return modes < len(inst.Operations[op].Modes)
}

func (inst *instance) realJobs(yield func(int) bool) {
	for j := 1; j < len(inst.jobs) && yield(j); j++ {
	}
}

func (inst *instance) canRun(i, j int) bool { return j == dummy || inst.jobs[j][i] != nil }

// runTime is p(i,j).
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

// setup is s(i,j,k).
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

func (inst *instance) load(i int, sequence []int) (total shop.Time) {
	previous := dummy
	for _, j := range sequence {
		total, previous = total+inst.setup(i, previous, j)+inst.runTime(i, j), j
	}
	return total
}

func (inst *instance) makespan(s sequences) (longest shop.Time) {
	for i, sequence := range s {
		longest = max(longest, inst.load(i, sequence))
	}
	return longest
}

// insert puts a job where it adds least setup, and returns how much it adds to the load.
func (inst *instance) insert(s sequences, i, j int) shop.Time {
	at, added := inst.cheapestInsertion(s, i, j)
	s[i] = slices.Insert(s[i], at, j)
	return added
}

func (inst *instance) cheapestInsertion(s sequences, i, j int) (at int, added shop.Time) {
	best, least := 0, shop.Never
	for at, previous := 0, dummy; at <= len(s[i]); at++ {
		next := dummy
		if at < len(s[i]) {
			next = s[i][at]
		}
		if added := inst.setup(i, previous, j) + inst.setup(i, j, next) - inst.setup(i, previous, next); added < least {
			best, least = at, added
		}
		previous = next
	}
	return best, least + inst.runTime(i, j)
}

func (inst *instance) assignments(i int, sequence []int) (assignments []work.Assignment) {
	for _, j := range sequence {
		assignments = append(assignments, inst.jobs[j][i]...)
	}
	return assignments
}

func (inst *instance) plan(s sequences) plan.Plan {
	var all []work.Assignment
	for i, sequence := range s {
		all = append(all, inst.assignments(i, sequence)...)
	}
	return inst.ScheduleSequence(all).Plan()
}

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
	gauge    bound.Gauge
	machines []int
	jobs     []job  // from 1
	only     []link // if not nil, every other link is fixed at zero
}

// A job is a task or, in a part of the shop, a string of tasks that stay together on their machine.
// It has its choices for each of the instance's machines, and none where it cannot go.
type job [][]work.Assignment

// sequences are each machine's jobs, in the order of work.
type sequences [][]int

func newInstance(inst *work.Instance) *instance {
	in := &instance{Instance: inst, gauge: bound.NewGauge(inst), jobs: []job{nil}}
	for m := range inst.Machines {
		in.machines = append(in.machines, m)
	}
	for op := range inst.Operations {
		in.jobs = append(in.jobs, in.freeJob(op))
	}
	return in
}

func (in *instance) freeJob(op int) job {
	j := make(job, len(in.machines))
	for i, m := range in.machines {
		if w := in.Operations[op].ModeOn(m); w != work.None {
			j[i] = []work.Assignment{{Operation: op, Mode: w}}
		}
	}
	return j
}

// whole reports whether nothing is fixed, so that what holds for the instance holds for the shop.
func (in *instance) whole() bool {
	return in.only == nil && len(in.machines) == len(in.Machines) && len(in.jobs) == len(in.Operations)+1 && !slices.ContainsFunc(in.jobs[1:], in.tied)
}

func (in *instance) tied(j job) bool {
	modes, op := 0, 0
	for _, choices := range j {
		if choices != nil {
			modes, op = modes+1, choices[0].Operation
		}
	}
	return modes < len(in.Operations[op].Modes)
}

func (in *instance) realJobs(yield func(int) bool) {
	for j := 1; j < len(in.jobs) && yield(j); j++ {
	}
}

func (in *instance) can(i, j int) bool { return j == dummy || in.jobs[j][i] != nil }

// run is p(i,j).
func (in *instance) run(i, j int) (total shop.Time) {
	if j == dummy {
		return 0
	}
	for k, c := range in.jobs[j][i] {
		total += in.Mode(c).Run
		if k > 0 {
			total += in.Setup(in.jobs[j][i][k-1], c)
		}
	}
	return total
}

// setup is s(i,j,k).
func (in *instance) setup(i, j, k int) shop.Time {
	switch {
	case k == dummy:
		return 0
	case j == dummy:
		return in.Setup(work.MachineStart, in.jobs[k][i][0])
	}
	before := in.jobs[j][i]
	return in.Setup(before[len(before)-1], in.jobs[k][i][0])
}

func (in *instance) load(i int, sequence []int) (total shop.Time) {
	previous := dummy
	for _, j := range sequence {
		total, previous = total+in.setup(i, previous, j)+in.run(i, j), j
	}
	return total
}

func (in *instance) makespan(s sequences) (longest shop.Time) {
	for i, sequence := range s {
		longest = max(longest, in.load(i, sequence))
	}
	return longest
}

// insert puts a job where it adds least setup, and returns how much it adds to the load.
func (in *instance) insert(s sequences, i, j int) shop.Time {
	at, added := in.cheapest(s, i, j)
	s[i] = slices.Insert(s[i], at, j)
	return added
}

func (in *instance) cheapest(s sequences, i, j int) (at int, added shop.Time) {
	best, least := 0, shop.Never
	for at, previous := 0, dummy; at <= len(s[i]); at++ {
		next := dummy
		if at < len(s[i]) {
			next = s[i][at]
		}
		if added := in.setup(i, previous, j) + in.setup(i, j, next) - in.setup(i, previous, next); added < least {
			best, least = at, added
		}
		previous = next
	}
	return best, least + in.run(i, j)
}

func (in *instance) choices(i int, sequence []int) (choices []work.Assignment) {
	for _, j := range sequence {
		choices = append(choices, in.jobs[j][i]...)
	}
	return choices
}

func (in *instance) plan(s sequences) plan.Plan {
	var all []work.Assignment
	for i, sequence := range s {
		all = append(all, in.choices(i, sequence)...)
	}
	return in.ScheduleSequence(all).Plan()
}

// Package parallel is the tuned search for the makespan of parallel machines. It anneals only which machine
// does which job: each machine's load is that of its best sequence, found exactly and remembered.
// That pays where setups differ from pair to pair, as a good sequence then takes many changes at once.
package parallel

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// mostAtFirst jobs on a machine leave it room to take more.
const mostAtFirst = mostJobs * 3 / 4

// mostArcs caps the tables, whose size is machines × jobs².
const mostArcs = 20_000_000

// A model is the floor in ticks. Job 0 is a machine's start and end, and job j is task j-1.
type model struct {
	*work.Instance
	tick    shop.Time
	width   int       // the jobs, with job 0
	arcs    [][]ticks // by machine; endless where it cannot do a job
	choices [][]int32 // by job: its machines, the most promising first
	least   [][]ticks // by machine and job: a rough least cost
	keys    []uint64  // by job, to hash sets
}

// newModel is nil if the context ends first.
func newModel(ctx context.Context, inst *work.Instance) *model {
	n := len(inst.Operations) + 1
	p := &model{Instance: inst, tick: inst.TimeResolution(), width: n, choices: make([][]int32, n)}
	var longest shop.Time
	for row := range inst.Changeovers.All() {
		longest = max(longest, row.Time)
	}
	changeover := longest
	for _, op := range inst.Operations {
		for _, mode := range op.Modes {
			longest = max(longest, mode.Run+mode.Setup+changeover)
		}
	}
	p.tick = max(p.tick, longest*(2*mostJobs)/shop.Time(endless)+1)
	for m := range inst.Machines {
		if ctx.Err() != nil {
			return nil
		}
		p.addMachine(m)
	}
	random := rand.New(rand.NewPCG(0, 0))
	for j := range n {
		p.keys = append(p.keys, random.Uint64())
		slices.SortStableFunc(p.choices[j], func(a, b int32) int { return cmp.Compare(p.least[a][j], p.least[b][j]) })
	}
	return p
}

func (p *model) addMachine(m int) {
	arcs := slices.Repeat([]ticks{endless}, p.width*p.width)
	least := slices.Repeat([]ticks{endless}, p.width)
	on := []work.Assignment{work.MachineStart}
	for t := range p.Operations {
		if w := p.Operations[t].ModeOn(m); w != work.None {
			on = append(on, work.Assignment{Operation: t, Mode: w})
			p.choices[t+1] = append(p.choices[t+1], int32(m))
		}
	}
	for _, from := range on {
		row := arcs[(from.Operation+1)*p.width:]
		row[0] = 0
		for _, to := range on[1:] {
			if to != from {
				row[to.Operation+1] = ticks((p.Setup(from, to) + p.Mode(to).Run) / p.tick)
				least[to.Operation+1] = min(least[to.Operation+1], row[to.Operation+1])
			}
		}
	}
	p.arcs, p.least = append(p.arcs, arcs), append(p.least, least)
}

func (p *model) matching(machine int, jobs []int32) matching {
	m := matching{arcs: p.arcs[machine], width: p.width}
	m.clear()
	for _, j := range jobs {
		m.add(j)
	}
	m.complete(endless)
	return m
}

// sequence puts each machine's jobs in an order that takes no more than its load.
func (p *model) sequence(a *allocation, effort int) (sequence []work.Assignment, ok bool) {
	s := newSequencer()
	for machine, jobs := range a.jobs {
		m := p.matching(machine, jobs)
		if _, found := s.solve(&m, a.loads[machine], effort); !found {
			return nil, false
		}
		for slot := s.next[0]; len(jobs) > 0 && slot != 0; slot = s.next[slot] {
			op := int(m.jobs[slot] - 1)
			sequence = append(sequence, work.Assignment{Operation: op, Mode: p.Operations[op].ModeOn(machine)})
		}
	}
	return sequence, true
}

// An allocation is each machine's jobs, in no order, and its load.
type allocation struct {
	jobs            [][]int32
	loads           []ticks
	makespan, total int64
}

func (a *allocation) copyFrom(other *allocation) {
	if a.jobs == nil {
		a.jobs = make([][]int32, len(other.jobs))
	}
	for m, jobs := range other.jobs {
		a.jobs[m] = append(a.jobs[m][:0], jobs...)
	}
	a.loads = append(a.loads[:0], other.loads...)
	a.makespan = other.makespan
	a.total = other.total
}

func (a *allocation) beats(other *allocation) bool {
	return a.makespan < other.makespan || a.makespan == other.makespan && a.total < other.total
}

// allocationOf reports false if some machine's sequence is too hard to find, as it is where setups go by a few families.
func (p *model) allocationOf(sequence []work.Assignment) (a *allocation, ok bool) {
	a = &allocation{jobs: make([][]int32, len(p.Machines))}
	for _, c := range sequence {
		a.jobs[p.Mode(c).Machine] = append(a.jobs[p.Mode(c).Machine], int32(c.Operation+1))
	}
	s := newSequencer()
	for machine, jobs := range a.jobs {
		if len(jobs) > mostAtFirst {
			return nil, false
		}
		m := p.matching(machine, jobs)
		load, found := s.solve(&m, endless, 20*usualEffort)
		if !found || len(jobs) > 0 && s.effort == 0 {
			return nil, false
		}
		a.loads = append(a.loads, load)
		a.makespan = max(a.makespan, int64(load))
		a.total = a.total + int64(load)
	}
	return a, true
}

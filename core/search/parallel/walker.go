package parallel

import (
	"context"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/search/anneal"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

// usualEffort is the most nodes spent on the sequence of one candidate.
const usualEffort = 300

// Search improves a sequence on a floor with no calendars, releases, tools or pins. It reports false,
// at once, if the floor does not suit it.
func Search(ctx context.Context, run *solve.Run, inst *work.Instance, start []work.Assignment) bool {
	if len(inst.Machines)*len(inst.Operations)*len(inst.Operations) > mostArcs || len(inst.Operations) > mostAtFirst*len(inst.Machines) {
		return false
	}
	p := newModel(ctx, inst)
	if p == nil {
		return false
	}
	if len(inst.Operations) <= mostEnumerated {
		p.enumerate(run)
		return true
	}
	first, ok := p.allocationOf(start)
	if !ok {
		return false
	}
	walkers := make([]*searcher, run.Threads)
	for i := range walkers {
		walkers[i] = newSearcher(p, anneal.NewRandom(run.Seed, i), first)
	}
	brief, cancel := anneal.Part(ctx, 0.1)
	defer cancel()
	run.RaiseBound(p.lowerBound(brief, first.makespan))
	anneal.Run(ctx, run, anneal.Config{Size: len(inst.Operations), MovesPerSecond: 1e6, StartTemperature: 0.4, EndTemperature: 0.08, FullHeatRound: 300, LongestRound: 100_000}, walkers)
	return true
}

type searcher struct {
	*model
	anneal.Random
	*sequencer
	allocation
	best      allocation
	machineOf []int32
	machines  []machine
	memory    []memo
	changes   [3]change
	target    ticks
	over      []int32 // the machines that pass it
	typical   float64
}

type machine struct {
	penalty float64
	key     uint64
	base    matching
	stale   bool // base is for other jobs
}

func newSearcher(p *model, dice anneal.Random, first *allocation) *searcher {
	w := &searcher{model: p, Random: dice, sequencer: newSequencer(), memory: make([]memo, memorySize), machineOf: make([]int32, p.width)}
	w.best.copyFrom(first)
	w.StartFrom(w)
	return w
}

func (w *searcher) StartFrom(leader *searcher) {
	w.best.copyFrom(&leader.best)
	w.copyFrom(&w.best)
	w.machines = w.machines[:0]
	for m, jobs := range w.jobs {
		key := w.keys[0] * uint64(2*m+1)
		for _, j := range jobs {
			key, w.machineOf[j] = key^w.keys[j], int32(m)
		}
		w.machines = append(w.machines, machine{penalty: 1, key: key, base: w.matching(m, jobs)})
	}
	w.typical = float64(w.total) / float64(len(w.Operations))
}

// energy is a machine's load, and some times over what of it passes the target.
func (w *searcher) energy(machine int32, load ticks) float64 {
	return float64(load) + w.machines[machine].penalty*float64(max(0, load-w.target))
}

// loadFor is the inverse of energy.
func (w *searcher) loadFor(machine int32, energy float64) ticks {
	if over := energy - float64(w.target); over > 0 {
		return w.target + ticks(min(float64(endless/2), over/(1+w.machines[machine].penalty)))
	}
	return ticks(max(-1, energy))
}

// reweigh makes it dearer for a machine to pass the target, the longer it has done so.
func (w *searcher) reweigh() {
	w.target, w.over = ticks(w.best.makespan-1-w.best.makespan/2000), w.over[:0]
	for m, load := range w.loads {
		if penalty := &w.machines[m].penalty; load > w.target {
			*penalty, w.over = min(1000, *penalty*1.05), append(w.over, int32(m))
		} else {
			*penalty = max(1, *penalty*0.99)
		}
	}
}

func (w *searcher) TryMoves(moves int, temperature, _ float64) (better bool) {
	w.reweigh()
	for range moves {
		if changes := w.propose(); changes != nil && w.allows(changes, w.AcceptableRise(temperature*w.typical)) {
			better = w.apply(changes) || better
		}
	}
	return better
}

// BreakTies has nothing to add, since the search already keeps the least total load among equal makespans.
func (w *searcher) BreakTies(int) bool { return false }

func (w *searcher) apply(changes []change) (better bool) {
	for i := range changes {
		c := &changes[i]
		jobs := w.jobs[c.machine]
		if at := slices.Index(jobs, c.leaves); at >= 0 {
			jobs[at], jobs = jobs[len(jobs)-1], jobs[:len(jobs)-1]
		}
		if c.joins != 0 {
			jobs, w.machineOf[c.joins] = append(jobs, c.joins), c.machine
		}
		w.total += int64(c.load - w.loads[c.machine])
		w.jobs[c.machine], w.loads[c.machine] = jobs, c.load
		w.machines[c.machine].key, w.machines[c.machine].stale = c.key, true
	}
	w.makespan = int64(slices.Max(w.loads))
	if !w.beats(&w.best) {
		return false
	}
	w.best.copyFrom(&w.allocation)
	w.target = min(w.target, ticks(w.makespan-1))
	return true
}

func (w *searcher) Beats(other *searcher) bool { return w.best.beats(&other.best) }

func (w *searcher) Value() shop.Cost { return w.Settings.Cost(shop.Time(w.best.makespan) * w.tick) }

func (w *searcher) Plan() (plan.Plan, bool) {
	sequence, ok := w.sequence(&w.best, 100*usualEffort)
	return w.ScheduleSequence(sequence).Plan(), ok
}

package poolshop

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/search/anneal"
	"prazo/internal/core/shop"
)

// A entryOrder is the order in which the lines enter a hybrid flow shop, or its mirror.
type entryOrder struct {
	direction direction
	lines     []int32
	makespan  shop.Time
}

func (l *entryOrder) set(to *entryOrder) {
	l.direction = to.direction
	l.lines = append(l.lines[:0], to.lines...)
	l.makespan = to.makespan
}

// A entrySearcher anneals the launch. It moves whole lines, which a window cannot.
type entrySearcher struct {
	*model
	anneal.Random
	stages           []stage
	now, trial, best entryOrder
	queue            []arrival
	free             []shop.Time
	ends             [][]shop.Time // by stage and line
}

func newEntrySearcher(m *model, stages []stage, dice anneal.Random, list []int32) *entrySearcher {
	l := &entrySearcher{model: m, Random: dice, stages: stages, free: make([]shop.Time, m.SlotCount)}
	for _, i := range list {
		if int(i)%len(stages) == 0 {
			l.best.lines = append(l.best.lines, i/int32(len(stages)))
		}
	}
	for range stages {
		l.ends = append(l.ends, make([]shop.Time, len(l.best.lines)))
	}
	l.time(&l.best)
	return l
}

// time finds a launch's makespan, and leaves the lines in the queue as they finish.
func (l *entrySearcher) time(of *entryOrder) {
	l.queue = l.queue[:0]
	for _, line := range of.lines {
		l.queue = append(l.queue, arrival{line: line})
	}
	for step := range l.stages {
		if of.direction == backward {
			step = len(l.stages) - 1 - step
		}
		l.stages[step].serve(l.queue, l.free, l.ends[step])
	}
	of.makespan = l.queue[len(l.queue)-1].at
}

// mirror launches the lines from the other end, the last to finish first.
func (l *entrySearcher) mirror(of *entryOrder) {
	l.time(of)
	for i, a := range l.queue {
		of.lines[len(of.lines)-1-i] = a.line
	}
	of.direction = of.direction.opposite()
}

// bestList is the best launch's modes, in the order of their starts.
func (l *entrySearcher) bestList() []int32 {
	l.time(&l.best)
	list := make([]int32, len(l.Operations))
	ends := make([]shop.Time, len(l.Operations))
	for t := range list {
		list[t], ends[t] = int32(t), l.ends[t%len(l.stages)][t/len(l.stages)]
		if l.best.direction == backward {
			ends[t] = l.modes[t].length - ends[t]
		}
	}
	l.sortByStart(list, ends)
	return list
}

// propose leaves a changed launch as the trial. Half of the moves are to near an end, where the stages fill and drain.
func (l *entrySearcher) propose() {
	l.trial.set(&l.now)
	if l.OneIn(50) {
		l.mirror(&l.trial)
		return
	}
	lines := l.trial.lines
	from, to := l.IntN(len(lines)), l.IntN(len(lines))
	if l.OneIn(2) {
		to = l.LogUniform(len(lines)) - 1
		if l.OneIn(2) {
			to = len(lines) - 1 - to
		}
	}
	if line := lines[from]; l.OneIn(2) {
		lines[from], lines[to] = lines[to], line
	} else {
		l.trial.lines = slices.Insert(slices.Delete(lines, from, from+1), to, line)
	}
}

func (l *entrySearcher) TryMoves(moves int, temperature, _ float64) (better bool) {
	for range moves {
		l.propose()
		l.time(&l.trial)
		if l.trial.makespan <= l.now.makespan+shop.Time(l.AcceptableRise(temperature*l.typical)) {
			l.now, l.trial = l.trial, l.now
		}
		if l.now.makespan < l.best.makespan {
			l.best.set(&l.now)
			better = true
		}
	}
	return better
}

func (l *entrySearcher) StartFrom(leader *entrySearcher) {
	l.best.set(&leader.best)
	l.now.set(&l.best)
}

func (l *entrySearcher) BreakTies(int) bool { return false }

func (l *entrySearcher) Beats(other *entrySearcher) bool {
	return l.best.makespan < other.best.makespan
}

func (l *entrySearcher) Value() shop.Cost { return l.Settings.Cost(l.best.makespan) }

func (l *entrySearcher) Plan() (plan.Plan, bool) { return l.schedule(l.bestList()).Plan(), true }

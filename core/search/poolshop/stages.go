package poolshop

import (
	"slices"

	"prazo/internal/core/shop"
)

// A stage of a hybrid flow shop is a pool of identical machines that every job visits at the same step.
type stage struct {
	machines int
	lengths  []shop.Time // by job
}

// findStages returns the stages if the instance is a hybrid flow shop without tools, and nil otherwise.
// In such a shop, job*len(stages)+step is the index of both an operation and its one pooled mode.
func (m *mergedInstance) findStages() []stage {
	none := int32(len(m.Operations))
	// The first job ends at the first operation that has no successor. Every other job must have as many steps.
	steps := 1 + slices.IndexFunc(m.modes, func(mode pooledMode) bool { return mode.predecessor[backward] == none })
	hasOneModeEach := len(m.modes) == len(m.Operations)
	hasOnePoolPerStep := len(m.pools) == steps
	usesTools := m.Pools != nil
	if !hasOneModeEach || !hasOnePoolPerStep || usesTools || len(m.Operations)%steps != 0 {
		return nil
	}
	stages := make([]stage, steps)
	for op, mode := range m.modes {
		step := op % steps
		predecessor := int32(op - 1)
		if step == 0 {
			predecessor = none
		}
		if mode.predecessor[forward] != predecessor || mode.machines != m.pools[step] {
			return nil
		}
		stages[step].machines = int(mode.machines.to - mode.machines.from)
		stages[step].lengths = append(stages[step].lengths, mode.length)
	}
	return stages
}

// An arrival is a job, and the time at which it reaches a stage.
type arrival struct {
	time shop.Time
	job  int32
}

// serve passes a queue of jobs through the stage, first come first served, and sets their ends by job. It turns the queue
// into that of the next stage, sorted by those ends. The slice free is scratch space.
func (s *stage) serve(queue []arrival, free, ends []shop.Time) {
	free = free[:s.machines]
	clear(free)
	for i, a := range queue {
		start := max(a.time, free[0])
		end := start + s.lengths[a.job]
		ends[a.job] = end
		occupy(free, start, end)
		// This is an insertion sort, which is quick because few jobs overtake each other. It overwrites only jobs that have been served.
		pos := i
		for ; pos > 0 && queue[pos-1].time > end; pos-- {
			queue[pos] = queue[pos-1]
		}
		queue[pos] = arrival{time: end, job: a.job}
	}
}

package poolshop

import (
	"slices"

	"prazo/internal/core/shop"
)

// A stage is a pool of machines through which every line passes, at the same step.
type stage struct {
	places  int
	lengths []shop.Time // by line
}

// findStages are those of a hybrid flow shop, or nil for any other. Then mode, like task, number line*len(findStages)+step.
func (m *model) findStages() []stage {
	none := int32(len(m.Operations))
	steps := 1 + slices.IndexFunc(m.modes, func(o mode) bool { return o.input[backward] == none })
	if len(m.modes) != len(m.Operations) || len(m.Operations)%steps != 0 || len(m.pools) != steps || m.Pools != nil {
		return nil
	}
	stages := make([]stage, steps)
	for t, o := range m.modes {
		step, input := t%steps, int32(t-1)
		if step == 0 {
			input = none
		}
		if o.input[forward] != input || o.machines != m.pools[step] {
			return nil
		}
		stages[step] = stage{int(o.machines.to - o.machines.from), append(stages[step].lengths, o.length)}
	}
	return stages
}

// An arrival is a line that comes to a stage.
type arrival struct {
	at   shop.Time
	line int32
}

// serve passes a queue through the stage, first come first served, and leaves it in the order of its ends.
func (s *stage) serve(queue []arrival, free, ends []shop.Time) {
	free = free[:s.places]
	clear(free)
	for i, a := range queue {
		start := max(a.at, free[0])
		a.at = start + s.lengths[a.line]
		ends[a.line] = a.at
		take(free, start, a.at)
		for ; i > 0 && queue[i-1].at > a.at; i-- {
			queue[i] = queue[i-1]
		}
		queue[i] = a
	}
}

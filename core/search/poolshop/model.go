package poolshop

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A direction is that of time: forward, or backward from the finish. The shop is as valid in the mirror.
type direction int

const forward, backward direction = 0, 1

func (d direction) opposite() direction { return 1 - d }

// A mode is a task's ways that differ only in the place that they take in a pool.
type mode struct {
	length          shop.Time
	task            int32
	input           [2]int32 // by direction: the task before it in its line, or one past the last task
	machines, tools pool
}

func (o *mode) needsTool() bool { return o.tools.to > 0 }

// start is the earliest for a mode, given when the places fall free and the tasks end.
func (o *mode) start(d direction, free, ends []shop.Time) shop.Time {
	start := max(ends[o.input[d]], free[o.machines.from])
	if o.needsTool() {
		start = max(start, free[o.tools.from])
	}
	return start
}

// A model is the shop as tasks that hold places. A solution is a list of modes, one for each task and behind its input's.
// Threads share the model.
type model struct {
	*work.Instance
	modes     []mode
	ways      [][]int // by mode
	firstMode []int32 // by task, and one more
	pools     []pool  // each once
	typical   float64 // the mean length of a task
}

func newModel(inst *work.Instance, lengths [][]shop.Time) *model {
	m := &model{Instance: inst}
	pools := machinePools(inst, lengths)
	seen := map[pool]bool{{}: true}
	only := func(ops []int32) int32 {
		if len(ops) == 0 {
			return int32(len(inst.Operations))
		}
		return ops[0]
	}
	for t, op := range inst.Operations {
		first := len(m.modes)
		m.firstMode = append(m.firstMode, int32(first))
		m.typical += float64(slices.Min(lengths[t])) / float64(len(inst.Operations))
		for w, way := range op.Modes {
			o := mode{
				length:   lengths[t][w],
				task:     int32(t),
				input:    [2]int32{only(op.Predecessors), only(op.Successors)},
				machines: pools[way.Machine],
				tools:    toolPool(inst, way),
			}
			if same := slices.Index(m.modes[first:], o); same >= 0 {
				m.ways[first+same] = append(m.ways[first+same], w)
				continue
			}
			m.modes, m.ways = append(m.modes, o), append(m.ways, []int{w})
			for _, p := range []pool{o.machines, o.tools} {
				if !seen[p] {
					m.pools, seen[p] = append(m.pools, p), true
				}
			}
		}
	}
	m.firstMode = append(m.firstMode, int32(len(m.modes)))
	return m
}

// listOf is the modes of a sequence, in the order of their starts.
func (m *model) listOf(sequence []work.Assignment) []int32 {
	list := make([]int32, len(sequence))
	for i, c := range sequence {
		for list[i] = m.firstMode[c.Operation]; !slices.Contains(m.ways[list[i]], c.Mode); {
			list[i]++
		}
	}
	m.sortByStart(list, m.ScheduleSequence(sequence).Ends)
	return list
}

// sortByStart leaves a list in which no task, placed as early as it can be, ends later than it did.
func (m *model) sortByStart(list []int32, ends []shop.Time) {
	slices.SortStableFunc(list, func(a, b int32) int {
		return cmp.Compare(ends[m.modes[a].task]-m.modes[a].length, ends[m.modes[b].task]-m.modes[b].length)
	})
}

// schedule gives each task of a list in the order of starts the machine of its pool that falls free first.
func (m *model) schedule(list []int32) *work.Schedule {
	s := m.NewSchedule()
	for _, i := range list {
		op := int(m.modes[i].task)
		modes := m.Operations[op].Modes
		s.Add(work.Assignment{Operation: op, Mode: slices.MinFunc(m.ways[i], func(a, b int) int {
			return cmp.Compare(s.Free(modes[a].Machine), s.Free(modes[b].Machine))
		})})
	}
	return s
}

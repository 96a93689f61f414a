package poolshop

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A direction is the way in which time runs: forward from the start, or backward from the finish.
// A schedule that is valid in one direction is valid, mirrored, in the other.
type direction int

const forward, backward direction = 0, 1

func (d direction) opposite() direction { return 1 - d }

// A pooledMode stands for all of an operation's modes that differ only in which machine of a pool they use.
type pooledMode struct {
	length shop.Time // the setup and run
	op     int32

	// predecessor has, by direction, the operation before this one in its job. If there is none, it has the number of operations.
	predecessor [2]int32

	machines, tools pool // tools is the zero pool if it needs none
}

// needsTool reports whether the tool's pool is other than the zero pool.
func (m *pooledMode) needsTool() bool { return m.tools.to > 0 }

// earliestStart is when the mode can start in a direction, given the units' free times and the operations' ends.
func (m *pooledMode) earliestStart(d direction, free, ends []shop.Time) shop.Time {
	start := max(ends[m.predecessor[d]], free[m.machines.from])
	if m.needsTool() {
		start = max(start, free[m.tools.from])
	}
	return start
}

// A mergedInstance is the instance with interchangeable units merged into pools. Threads share it.
// A solution is called a list. It has one index into modes for each operation, with every operation after its predecessor.
type mergedInstance struct {
	*work.Instance
	modes      []pooledMode // an operation's pooled modes are consecutive
	realModes  [][]int      // by pooled mode: the indexes of the work.Modes that it stands for
	firstMode  []int32      // by operation: its first pooled mode; a last entry is the number of pooled modes
	pools      []pool       // each pool that is used, once
	meanLength float64      // the mean of the operations' least lengths; the scale of temperatures
}

// newMergedInstance merges the modes of each operation into pooled modes. The lengths come from jobshop.Lengths. They are the
// setup and run, by operation and mode.
func newMergedInstance(inst *work.Instance, lengths [][]shop.Time) *mergedInstance {
	m := &mergedInstance{Instance: inst}
	poolOf := machinePools(inst, lengths)
	isListed := map[pool]bool{{}: true} // The zero pool is never listed.
	// In a job shop, an operation has at most one predecessor and one successor. The number of operations stands for none.
	firstOrNone := func(ops []int32) int32 {
		if len(ops) == 0 {
			return int32(len(inst.Operations))
		}
		return ops[0]
	}
	for i, op := range inst.Operations {
		first := len(m.modes)
		m.firstMode = append(m.firstMode, int32(first))
		m.meanLength += float64(slices.Min(lengths[i])) / float64(len(inst.Operations))
		for modeIndex, mode := range op.Modes {
			pooled := pooledMode{
				length:      lengths[i][modeIndex],
				op:          int32(i),
				predecessor: [2]int32{forward: firstOrNone(op.Predecessors), backward: firstOrNone(op.Successors)},
				machines:    poolOf[mode.Machine],
				tools:       toolPool(inst, mode),
			}
			if same := slices.Index(m.modes[first:], pooled); same >= 0 {
				m.realModes[first+same] = append(m.realModes[first+same], modeIndex)
				continue
			}
			m.modes = append(m.modes, pooled)
			m.realModes = append(m.realModes, []int{modeIndex})
			for _, p := range []pool{pooled.machines, pooled.tools} {
				if !isListed[p] {
					m.pools = append(m.pools, p)
					isListed[p] = true
				}
			}
		}
	}
	m.firstMode = append(m.firstMode, int32(len(m.modes)))
	return m
}

// listOf converts a sequence to a list of pooled modes, in the order of their starts.
func (m *mergedInstance) listOf(sequence []work.Assignment) []int32 {
	list := make([]int32, len(sequence))
	for i, a := range sequence {
		pooled := m.firstMode[a.Operation]
		for !slices.Contains(m.realModes[pooled], a.Mode) {
			pooled++
		}
		list[i] = pooled
	}
	m.sortByStart(list, m.ScheduleSequence(sequence).Ends)
	return list
}

// sortByStart sorts a list by the starts that follow from the operations' ends. Scheduling the sorted list, with each
// operation as early as it can be, makes no operation end later.
func (m *mergedInstance) sortByStart(list []int32, ends []shop.Time) {
	start := func(mode int32) shop.Time { return ends[m.modes[mode].op] - m.modes[mode].length }
	slices.SortStableFunc(list, func(a, b int32) int { return cmp.Compare(start(a), start(b)) })
}

// schedule converts a list that is in the order of starts. Each operation gets the machine of its pool that is free first.
func (m *mergedInstance) schedule(list []int32) *work.Schedule {
	s := m.NewSchedule()
	for _, pooled := range list {
		op := int(m.modes[pooled].op)
		modes := m.Operations[op].Modes
		freeFirst := slices.MinFunc(m.realModes[pooled], func(a, b int) int {
			return cmp.Compare(s.Free(modes[a].Machine), s.Free(modes[b].Machine))
		})
		s.Add(work.Assignment{Operation: op, Mode: freeFirst})
	}
	return s
}

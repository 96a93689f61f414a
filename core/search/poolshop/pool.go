package poolshop

import (
	"encoding/binary"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A pool is a range of interchangeable units: identical machines, or the copies of a tool. It indexes a slice of free
// times, in which each pool's times are kept in ascending order. The range excludes to.
type pool struct{ from, to int32 }

// freeTimesIn returns the pool's part of a slice of free times.
func (p pool) freeTimesIn(free []shop.Time) []shop.Time { return free[p.from:p.to] }

// occupy takes the unit that was the last to become free by start, and makes it free at end. It keeps a pool's free times
// sorted. It is written so that it compiles with no branch that depends on the times.
//
// Dropping one time and inserting end shifts the times between the two down by one index. So from the unit taken on, each
// entry becomes the next one, or end where that belongs, or stays as it is beyond that. The first unit must be free by start.
func occupy(free []shop.Time, start, end shop.Time) {
	current := free[0]
	for i, next := range free[1:] {
		updated := min(next, max(current, end))
		if next <= start { // A later unit is the one taken, so this one is unchanged.
			updated = current
		}
		free[i] = updated
		current = next
	}
	free[len(free)-1] = max(current, end)
}

// freeSince is the free time of the unit that occupy would take for a given start.
func freeSince(free []shop.Time, start shop.Time) shop.Time {
	for len(free) > 1 && free[1] <= start {
		free = free[1:]
	}
	return free[0]
}

// vacate undoes the call of occupy that had the latest end, which is therefore the last of the sorted free times. It replaces
// that end with since, the time from which the unit had been free before, and keeps the times sorted.
func vacate(free []shop.Time, since shop.Time) {
	i := len(free) - 1
	for ; i > 0 && free[i-1] > since; i-- {
		free[i] = free[i-1]
	}
	free[i] = since
}

// machinePools returns each machine's pool. Machines share a pool if they can do the same operations, in the same times
// and with the same tools.
// The pools cover the indexes below the number of machines. The tools' pools use their slots, which come after those indexes.
// lengths has the setup and run, by operation and mode.
func machinePools(inst *work.Instance, lengths [][]shop.Time) []pool {
	signatures := make([][]byte, len(inst.Machines)) // by machine: the operation, length and tool of each of its modes
	for i, op := range inst.Operations {
		for modeIndex, mode := range op.Modes {
			// The end of a tool's range identifies the tool, and is zero for no tool.
			for _, number := range []int64{int64(i), int64(lengths[i][modeIndex]), int64(toolPool(inst, mode).to)} {
				signatures[mode.Machine] = binary.AppendVarint(signatures[mode.Machine], number)
			}
		}
	}
	identical := map[string][]int{}
	for machine, signature := range signatures {
		identical[string(signature)] = append(identical[string(signature)], machine)
	}
	// The first machine of each group gives the whole group the next free range of units.
	pools := make([]pool, len(inst.Machines))
	var next int32
	for machine, signature := range signatures {
		if group := identical[string(signature)]; group[0] == machine {
			for _, member := range group {
				pools[member] = pool{from: next, to: next + int32(len(group))}
			}
			next += int32(len(group))
		}
	}
	return pools
}

// toolPool is the pool of a mode's one request, or the zero pool if it has none.
func toolPool(inst *work.Instance, mode work.Mode) pool {
	if len(mode.Requests) == 0 {
		return pool{}
	}
	p := inst.Pools[mode.Requests[0].Pool]
	return pool{from: p.First, to: p.Last + 1}
}

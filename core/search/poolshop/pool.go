package poolshop

import (
	"encoding/binary"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A pool is a range of places, any of which will do: machines that are alike, or the copies of a tool.
// Only the times at which its places fall free are kept, in ascending order.
type pool struct{ from, to int32 }

func (p pool) of(places []shop.Time) []shop.Time { return places[p.from:p.to] }

// take holds the last of a pool's places to fall free by the start. It has no branch that depends on the times.
func take(free []shop.Time, start, end shop.Time) {
	this := free[0]
	for i, next := range free[1:] {
		then := min(next, max(this, end))
		if next <= start {
			then = this
		}
		free[i], this = then, next
	}
	free[len(free)-1] = max(this, end)
}

// taken is when the place that take would hold fell free.
func taken(free []shop.Time, start shop.Time) shop.Time {
	for len(free) > 1 && free[1] <= start {
		free = free[1:]
	}
	return free[0]
}

// giveBack undoes the take that ended last. The place had been free since a time.
func giveBack(free []shop.Time, since shop.Time) {
	at := len(free) - 1
	for ; at > 0 && free[at-1] > since; at-- {
		free[at] = free[at-1]
	}
	free[at] = since
}

// machinePools gives each machine the pool of those that do the same tasks, as fast and with the same tools.
func machinePools(inst *work.Instance, lengths [][]shop.Time) []pool {
	duties := make([][]byte, len(inst.Machines))
	for t, op := range inst.Operations {
		for w, mode := range op.Modes {
			for _, number := range []int64{int64(t), int64(lengths[t][w]), int64(toolPool(inst, mode).to)} {
				duties[mode.Machine] = binary.AppendVarint(duties[mode.Machine], number)
			}
		}
	}
	alike := map[string][]int{}
	for machine, duty := range duties {
		alike[string(duty)] = append(alike[string(duty)], machine)
	}
	pools, next := make([]pool, len(inst.Machines)), int32(0)
	for machine, duty := range duties {
		if group := alike[string(duty)]; group[0] == machine {
			for _, member := range group {
				pools[member] = pool{next, next + int32(len(group))}
			}
			next += int32(len(group))
		}
	}
	return pools
}

// toolPool is the zero pool for a way that needs no tool.
func toolPool(inst *work.Instance, mode work.Mode) pool {
	if len(mode.Requests) == 0 {
		return pool{}
	}
	p := inst.Pools[mode.Requests[0].Pool]
	return pool{p.First, p.Last + 1}
}

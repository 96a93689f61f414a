package dispatcher

import (
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// missedPinCost is the cost of each conflict in a schedule. It outweighs any objective value.
const missedPinCost = 1e30

// objectiveValue is the objective, given each operation's end and the total time and cost of the machines.
// The value only ranks trials, so it is not converted to the planner's unit of time.
// It leaves out earliness, most of which the general search removes later by delaying operations.
func (d *shopData) objectiveValue(ends []shop.Time, machineTime shop.Time, machineCost float64) (value float64) {
	switch d.Settings.Objective {
	case shop.Makespan:
		for op, end := range ends {
			value = max(value, float64(end+d.Operations[op].Tail))
		}
		return max(value, float64(d.LastStockArrival))
	case shop.MachineTime:
		return float64(machineTime)
	case shop.TotalCost:
		value = machineCost // The weighted tardiness is added below.
	}
	for o, order := range d.ByOrder {
		lateness := order.StockLateness // -shop.Never unless stock serves some of its lines
		for _, last := range order.Final {
			// A line with no due date is due at shop.Never, so it is never late.
			lateness = max(lateness, ends[last]-d.Operations[last].Due)
		}
		if d.Settings.Objective == shop.LateOrders {
			lateness = min(lateness, 1) // Every late order counts once, however late it is.
		}
		value += d.Orders[o].Weight * float64(max(0, lateness))
	}
	return value
}

// estimatedDurationShare is the share of its least duration that an unplaced operation takes in an estimate.
// It is below 1 because later choices will save some setups. Raising it makes the estimate expect more lateness.
const estimatedDurationShare = 0.9

// estimateCost estimates the final cost of a partial schedule, and is exact for a complete one.
//
// It adds the missing operations, in the given order, to a fluid model of the shop: the machines of a group, like the
// slots of a pool, act as one fast resource that is never idle. Unlike the cost of a real plan, the estimate changes
// smoothly with the partial schedule, so it can rank schedules that are nearly alike.
//
// estimateOrder must have every missing operation, each after its predecessors. It may be nil for a complete schedule.
func (d *shopData) estimateCost(partial *work.Schedule, estimateOrder []int32) float64 {
	ends := slices.Clone(partial.Ends)
	machineTime := partial.MachineTime()
	var machineCost float64
	if d.Settings.Objective == shop.TotalCost {
		machineCost = partial.MachineCost()
	}
	isPlaced := make([]bool, len(d.Operations))
	for _, a := range partial.Sequence {
		isPlaced[a.Operation] = true
	}
	fluid := d.newFluidShop(partial)
	for _, op := range estimateOrder {
		if isPlaced[op] {
			continue
		}
		ends[op] = fluid.add(int(op), ends)
		machineTime += d.ops[op].minDuration
		machineCost += d.ops[op].minCost
	}
	return d.objectiveValue(ends, machineTime, machineCost) + missedPinCost*float64(len(partial.Conflicts))
}

// A fluidShop is the rough model of the shop's capacity that estimateCost uses.
type fluidShop struct {
	*shopData
	groupFree []shop.Time // by group: the mean time at which its machines are free, in working time
	poolFree  []shop.Time // by pool: when it is free
}

// newFluidShop starts from the times at which a partial schedule leaves the resources free.
func (d *shopData) newFluidShop(partial *work.Schedule) fluidShop {
	f := fluidShop{shopData: d, groupFree: make([]shop.Time, len(d.groupSizes)), poolFree: make([]shop.Time, len(d.Pools))}
	for machine, group := range d.groupOf {
		if group != work.None {
			f.groupFree[group] += d.Clocks[machine].Worked(partial.Free(machine)) / shop.Time(d.groupSizes[group])
		}
	}
	for pool := range f.poolFree {
		f.poolFree[pool] = partial.Available(int32(pool))
	}
	return f
}

// add books an operation on the group and the pools of its first mode, and returns its estimated end.
// The ends, by operation, must include those of its predecessors.
func (f *fluidShop) add(op int, ends []shop.Time) (end shop.Time) {
	operation, data := &f.Operations[op], &f.ops[op]
	mode := &operation.Modes[0]
	duration := estimatedDurationShare * float64(data.minDuration)
	group, clock := f.groupOf[mode.Machine], f.Clocks[mode.Machine]
	if !f.HasFactoryRules { // Runs then go by their machines' own clocks, so the quickest mode's can stand for the group's.
		clock = data.clock
	}
	start := max(operation.Release, clock.Latest(f.groupFree[group]))
	// The group's machines share the work equally, as do a pool's slots below.
	f.groupFree[group] += shop.Time(data.machineShare*duration) / shop.Time(f.groupSizes[group])
	for i, predecessor := range operation.Predecessors {
		start = max(start, ends[predecessor]+f.estimateLag(op, &operation.Precedences[i]))
	}
	for _, request := range mode.Requests {
		free := &f.poolFree[request.Pool]
		start = max(start, *free)
		busy := shop.Time(duration*requestShare(mode, request)) / shop.Time(f.Pools[request.Pool].Size())
		// In both calls of Finish, the zeros mean no wait for material and no separate setup.
		*free = clock.Finish(*free, 0, 0, busy)
	}
	if data.machineShare == 0 { // No choice can shorten work on an unlimited machine.
		duration = float64(data.minDuration)
	}
	return data.clock.Finish(start, 0, 0, shop.Time(duration))
}

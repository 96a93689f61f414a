package dispatcher

import (
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// missedPin outweighs any objective.
const missedPin = 1e30

// cost is the objective without earliness, most of which holding tasks back takes away.
func (s *shopData) cost(ends []shop.Time, machineTime shop.Time, spent float64) (cost float64) {
	switch s.Settings.Objective {
	case shop.Makespan:
		for t, end := range ends {
			cost = max(cost, float64(end+s.Operations[t].Tail))
		}
		return max(cost, float64(s.LastStockArrival))
	case shop.MachineTime:
		return float64(machineTime)
	case shop.TotalCost:
		cost = spent
	}
	for o, job := range s.ByOrder {
		lateness := job.StockLateness
		for _, last := range job.Final {
			lateness = max(lateness, ends[last]-s.Operations[last].Due)
		}
		if s.Settings.Objective == shop.LateOrders {
			lateness = min(lateness, 1)
		}
		cost += s.Orders[o].Weight * float64(max(0, lateness))
	}
	return cost
}

// hopeful is the share of its least time that a task takes in an outlook: choices still to be made will save some.
const hopeful = 0.9

// estimateCost is the cost of a schedule with the tasks that it lacks added in a given order, on a shop in which the machines
// of a group, and the lanes of a pool, work as one and never wait. Unlike a real plan's, it changes smoothly with the start.
func (s *shopData) estimateCost(begun *work.Schedule, order []int32) float64 {
	ends, machineTime := slices.Clone(begun.Ends), begun.MachineTime()
	var spent float64
	if s.Settings.Objective == shop.TotalCost {
		spent = begun.MachineCost()
	}
	groups := make([]shop.Time, len(s.groupSizes))
	pools := make([]shop.Time, len(s.Pools))
	done := make([]bool, len(s.Operations))
	for _, c := range begun.Sequence {
		done[c.Operation] = true
	}
	for m, g := range s.group {
		if g != work.None {
			groups[g] += s.Clocks[m].Worked(begun.Free(m)) / shop.Time(s.groupSizes[g])
		}
	}
	for i := range pools {
		pools[i] = begun.Available(int32(i))
	}
	for _, t := range order {
		if done[t] {
			continue
		}
		op, facts := &s.Operations[t], &s.tasks[t]
		mode, length := &op.Modes[0], hopeful*float64(facts.least)
		g, clock := s.group[mode.Machine], s.Clocks[mode.Machine]
		if !s.HasFactoryRules {
			clock = facts.clock
		}
		start := max(op.Release, clock.Latest(groups[g]))
		groups[g] += shop.Time(facts.share*length) / shop.Time(s.groupSizes[g])
		for i, input := range op.Predecessors {
			start = max(start, ends[input]+s.lag(int(t), &op.Precedences[i]))
		}
		for _, request := range mode.Requests {
			start = max(start, pools[request.Pool])
			pools[request.Pool] = clock.Finish(pools[request.Pool], 0, 0, shop.Time(length*part(mode, request))/shop.Time(s.Pools[request.Pool].Size()))
		}
		if facts.share == 0 {
			length = float64(facts.least)
		}
		ends[t] = facts.clock.Finish(start, 0, 0, shop.Time(length))
		machineTime = machineTime + facts.least
		spent = spent + facts.cheapest
	}
	return s.cost(ends, machineTime, spent) + missedPin*float64(len(begun.Conflicts))
}

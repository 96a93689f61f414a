package general

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A score ranks solutions as plan.Measures.Beats ranks plans. Its fields are in order of importance, and lower is better.
type score struct {
	pinOverrun   shop.Time
	firmLateness shop.Time
	value        shop.Cost // the objective
	changeCost   shop.Cost // the price of the changes to the earlier plan, which is added to the value
	moved        shop.Time // the number of operations that differ from the earlier plan
	setup        shop.Time
	makespan     shop.Time
	sumOfEnds    float64
}

// beats reports whether a is strictly better than b. Values that differ only by rounding count as equal.
func (a score) beats(b score) bool {
	costOfA, costOfB := a.value+a.changeCost, b.value+b.changeCost
	switch {
	case a.pinOverrun != b.pinOverrun:
		return a.pinOverrun < b.pinOverrun
	case a.firmLateness != b.firmLateness:
		return a.firmLateness < b.firmLateness
	case costOfA.Below(costOfB) || costOfB.Below(costOfA):
		return costOfA < costOfB
	case a.moved != b.moved:
		return a.moved < b.moved
	case a.setup != b.setup:
		return a.setup < b.setup
	case a.makespan != b.makespan:
		return a.makespan < b.makespan
	}
	return a.sumOfEnds < b.sumOfEnds
}

// hasSameValue reports whether two solutions are equal in pins, firm orders and objective, whatever else they change.
func (a score) hasSameValue(b score) bool {
	return a.pinOverrun == b.pinOverrun && a.firmLateness == b.firmLateness && !a.value.Below(b.value) && !b.value.Below(a.value)
}

// makespan is when the last line is finished. With simple timing no operation has a Tail, so only each machine's last
// operation has to be looked at.
func (s *state) makespan() shop.Time {
	end := s.LastStockArrival // A line may be finished by stock that is still on its way.
	if s.timings != nil {
		for _, order := range s.ByOrder {
			for _, op := range order.Final {
				end = max(end, s.ops[op].end+s.Operations[op].Tail)
			}
		}
		return end
	}
	for machine := range work.Slot(len(s.Machines)) {
		// The sentinel's position is after all others, so the link before it is the machine's last, and no link follows.
		last, _ := s.linksAround(machine, s.none)
		end = max(end, s.ops[last].end)
	}
	return end
}

// score is the score of the current solution. It is exact only when the window is the whole list.
func (s *state) score() score {
	result := score{
		pinOverrun:   s.pinOverrun,
		firmLateness: s.firmLateness,
		moved:        s.moved,
		setup:        s.setup,
		makespan:     s.makespan(),
		sumOfEnds:    s.sumOfEnds,
	}
	if s.earlier != nil {
		result.changeCost = s.earlier.price * shop.Cost(s.escalatedChangePenalty())
	}
	switch s.Settings.Objective {
	case shop.Makespan:
		result.value = s.Settings.Cost(result.makespan)
	case shop.MachineTime:
		result.value = s.Settings.Cost(s.setup + s.run)
	case shop.LateOrders:
		result.value = shop.Cost(s.latenessCost)
	default: // The other objectives are sums of costs, which are kept in the unit of shop.Time.
		result.value = shop.Cost((s.latenessCost + s.earlinessCost + s.machineCost) / float64(s.Settings.TimeUnit))
	}
	return result
}

package general

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// costs turn a state's times into the objective, and into the smoother energy that the search minimises.
// Energies are in units of time: making an order of mean weight an hour later costs an hour.
type costs struct {
	totals
	lateness       []shop.Time // by order; negative if it is early; for the makespan, measured from targetMakespan
	targetMakespan shop.Time   // a little below the best makespan so far
	meanDuration   float64     // the mean setup plus run of an operation, which is the scale of temperatures
	weights        []float64   // by order: its weight in the energy, which starts as its real weight over meanWeight
	meanWeight     float64     // of the orders' real weights

	machineTimeWeight float64   // the energy of one unit of totals.usage
	rates             []float64 // by machine, then by pool: how much its time counts in totals.usage

	latestEnds []shop.Time // by operation: the result of findLatestEnds; nil unless earliness counts
	deviations []deviation // by operation; nil if no operation can deviate
	isFirm     []bool      // by order: no gain can make up for its lateness; nil except in a Rush
}

// totals are the sums that a move changes. The journal keeps a copy, so undoing a move restores them all at once.
type totals struct {
	setup, run   shop.Time // of all operations
	firmLateness shop.Time // of the firm orders, which are not part of the objective
	deviation              // of all operations

	sumOfEnds      float64 // of the operations that finish lines
	latenessCost   float64 // weighted tardiness or weighted late orders, as the objective counts it
	latenessEnergy float64 // the smoothed form of latenessCost, with the search's own weights
	earlinessCost  float64 // weighted earliness of the orders that end in the window
	usage          float64 // setups and runs, each multiplied by the rates of its resources
	machineCost    float64 // setups and runs at their machines' costs, if the objective counts those
	afterWindow    float64 // the estimated change in the energy of the operations after the window
}

// newCosts allocates the costs, and gives the orders their first weights. Each machine's rate starts at 1, and each pool's
// at 0. mayDeviate says that some operation may miss a pin, fit in no open time or differ from an earlier plan. Without it,
// the deviations stay nil.
func newCosts(inst *work.Instance, mayDeviate bool) costs {
	c := costs{
		lateness: make([]shop.Time, len(inst.ByOrder)),
		weights:  make([]float64, len(inst.ByOrder)),
		rates:    make([]float64, len(inst.Machines)+len(inst.Pools)),
	}
	for machine := range inst.Machines {
		c.rates[machine] = 1
	}
	for _, order := range inst.Orders {
		c.meanWeight += order.Weight / float64(len(inst.Orders))
	}
	if c.meanWeight == 0 { // The weights are divided by it.
		c.meanWeight = 1
	}
	for order := range c.weights {
		c.weights[order] = inst.Orders[order].Weight / c.meanWeight
	}
	if mayDeviate {
		c.deviations = make([]deviation, len(inst.Operations))
	}
	if inst.Settings.Objective == shop.EarlinessTardiness {
		c.latestEnds = make([]shop.Time, len(inst.Operations))
	}
	return c
}

// energy is the value that annealing minimises: the smoothed objective, a charge for machine time, and the penalties.
func (s *state) energy() float64 {
	return s.latenessEnergy + (s.earlinessCost+s.machineCost)/s.meanWeight + s.afterWindow +
		s.machineTimeWeight*s.usage + s.deviationEnergy()
}

// dueOf is when an operation that finishes a line should end, or shop.Never. For the makespan, every line is due at the
// target makespan, so the energy shows progress even while the makespan itself does not change.
func (s *state) dueOf(op int32) shop.Time {
	switch s.Settings.Objective {
	case shop.Makespan:
		return s.targetMakespan - s.Operations[op].Tail
	case shop.MachineTime:
		return shop.Never
	}
	return s.Operations[op].Due
}

// computeLateness is the lateness of an order's latest line, or -shop.Never if no line can be late.
func (s *state) computeLateness(order int32) shop.Time {
	lateness := -shop.Never
	if s.Settings.Objective != shop.Makespan { // StockLateness is measured from due dates, which the makespan ignores.
		lateness = s.ByOrder[order].StockLateness
	}
	for _, op := range s.ByOrder[order].Final {
		if due := s.dueOf(int32(op)); due != shop.Never {
			lateness = max(lateness, s.ops[op].end-due)
		}
	}
	return lateness
}

// The number of late orders is a step function, which gives the search no direction. In the energy, a late order
// therefore costs lateOrderStep at once, and up to lateOrderRise more as its lateness grows. Half of that rise is reached
// at a lateness of lateOrderHalfway. All three are in mean durations. Raising the step against the rise makes the search
// readier to give up orders that are very late.
const lateOrderStep, lateOrderRise, lateOrderHalfway = 3, 3, 3

// latenessSlope is roughly the energy of making an order one unit of time later, once the order is late.
func (s *state) latenessSlope(order int32) float64 {
	switch s.Settings.Objective {
	case shop.Makespan:
		return 1
	case shop.LateOrders:
		// This is twice the derivative of the smooth rise, as a rough allowance for the step.
		late := float64(max(0, s.lateness[order])) / (lateOrderHalfway * s.meanDuration)
		return 2 * s.weights[order] / ((1 + late) * (1 + late))
	}
	return s.weights[order]
}

// addOrderCost adds the cost of an order's lateness to the totals if the sign is 1, and subtracts it if the sign is -1.
// A firm order counts in the energy, but not in the objective. Lateness costs nothing if the objective is machine time.
func (s *state) addOrderCost(order int32, lateness shop.Time, sign float64) {
	if lateness <= 0 {
		return
	}
	late := float64(lateness)
	if s.isFirm != nil && s.isFirm[order] {
		s.firmLateness += shop.Time(sign) * lateness
		s.latenessEnergy += sign * s.weights[order] * late
		return
	}
	switch s.Settings.Objective {
	case shop.Makespan: // The score takes the makespan from the ends, and so needs no latenessCost.
		s.latenessEnergy += sign * late
	case shop.LateOrders:
		smoothed := lateOrderStep + lateOrderRise*late/(late+lateOrderHalfway*s.meanDuration)
		s.latenessCost += sign * s.Orders[order].Weight
		s.latenessEnergy += sign * s.weights[order] * s.meanDuration * smoothed
	case shop.Tardiness, shop.EarlinessTardiness, shop.TotalCost:
		s.latenessCost += sign * s.Orders[order].Weight * late
		s.latenessEnergy += sign * s.weights[order] * late
	}
}

// updateOrderCost updates an order's lateness and the totals, after the end of one of its lines has changed.
func (s *state) updateOrderCost(order int32) {
	before, after := s.lateness[order], s.computeLateness(order)
	if after != before {
		s.setTime(&s.lateness[order], after)
		s.addOrderCost(order, before, -1)
		s.addOrderCost(order, after, 1)
	}
}

// recomputeCosts sums the lateness, earliness and deviations of the whole list from scratch, and commits the journal.
// It is needed after the weights or the target change, and it also clears the rounding errors of incremental updates.
// The window must be the whole list: every end must be exact, and windowOrders is reset to all the orders.
func (s *state) recomputeCosts() {
	s.sumOfEnds = 0
	s.latenessCost = 0
	s.latenessEnergy = 0
	s.firmLateness = 0
	s.deviation = deviation{}
	s.windowOrders = s.windowOrders[:0]
	for order := range int32(len(s.ByOrder)) {
		s.windowOrders = append(s.windowOrders, order)
		s.lateness[order] = s.computeLateness(order)
		s.addOrderCost(order, s.lateness[order], 1)
		for _, op := range s.ByOrder[order].Final {
			s.sumOfEnds += float64(s.ops[op].end)
		}
	}
	clear(s.deviations)
	for op := range int32(len(s.deviations)) { // The slice is nil if no operation can deviate.
		if s.ops[op].mayDeviate {
			s.updateDeviation(op, s.ops[op].end)
		}
		if s.earlier != nil {
			s.updateChangePenalty(op)
		}
	}
	if s.targetEnds != nil { // Earliness counts.
		s.updateEarlinessCost()
	}
	s.commit()
}

package general

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// costs turn a state's times into the objective, and into the smoother energy that guides the search.
type costs struct {
	totals
	lateness          []shop.Time // by order; for the makespan, how far it ends past target
	target            shop.Time   // a makespan somewhat better than the best so far
	meanDuration      float64     // the length of a task, the scale of all energies
	weights           []float64   // by order, with a mean of one unless the search insists on some
	perUnit           float64     // the objective's value for one unit of weighted cost
	machineTimeWeight float64     // the energy of a unit of machine time
	rates             []float64   // by machine, then by pool: what its time counts for in that
	late              []shop.Time // by task: scratch for delay
	strains           []strain    // by task; nil unless some are watched
	firm              []bool      // by order: no gain makes up for its lateness; nil if none is
}

// totals are the sums that a move changes.
type totals struct {
	setup, run shop.Time
	breach     shop.Time // the lateness of the firm orders, which is no part of the objective
	strain
	finishes  float64 // of all lines
	weighted  float64 // the objective, for those that sum over orders
	penalty   float64 // its smoother form
	earliness float64 // weighted, of the orders that end in the window
	usage     float64 // setups and runs, at their lanes' rates
	spent     float64 // the same at their machines' costs, if those count
	tolls     float64 // their change since the window was opened
}

func newCosts(inst *work.Instance, watched bool) costs {
	c := costs{lateness: make([]shop.Time, len(inst.ByOrder)), weights: make([]float64, len(inst.ByOrder))}
	c.rates = make([]float64, len(inst.Machines)+len(inst.Pools))
	for m := range inst.Machines {
		c.rates[m] = 1
	}
	var mean float64
	for _, o := range inst.Orders {
		mean += o.Weight / float64(len(inst.Orders))
	}
	if mean == 0 {
		mean = 1
	}
	for o := range c.weights {
		c.weights[o] = inst.Orders[o].Weight / mean
	}
	c.perUnit = mean
	if watched {
		c.strains = make([]strain, len(inst.Operations))
	}
	if inst.Settings.Objective == shop.EarlinessTardiness {
		c.late = make([]shop.Time, len(inst.Operations))
	}
	return c
}

// thriftAt is the energy of machine time as a round goes from 0 to 1. Saving it frees capacity,
// which leads to better plans, but in the end the objective itself must decide.
func (w *searcher) thriftAt(progress float64) float64 {
	switch w.Settings.Objective {
	case shop.MachineTime:
		return 4
	case shop.Makespan:
		return w.machineTimeBias * (1.2 - progress)
	case shop.EarlinessTardiness:
		return 0
	}
	return w.machineTimeBias * 1.5 * (1 - progress)
}

func (s *state) energy() float64 {
	return s.penalty + (s.earliness+s.spent)/s.perUnit + s.tolls + s.machineTimeWeight*s.usage + s.strainEnergy()
}

// dueOf is when the last task of a line should end, or shop.Never.
func (s *state) dueOf(x int32) shop.Time {
	switch s.Settings.Objective {
	case shop.Makespan:
		return s.target - s.Operations[x].Tail
	case shop.MachineTime:
		return shop.Never
	}
	return s.Operations[x].Due
}

func (s *state) latenessOf(order int32) shop.Time {
	job, lateness := &s.ByOrder[order], -shop.Never
	if s.Settings.Objective != shop.Makespan {
		lateness = job.StockLateness
	}
	for _, x := range job.Final {
		if due := s.dueOf(int32(x)); due != shop.Never {
			lateness = max(lateness, s.ops[x].end-due)
		}
	}
	return lateness
}

// slope is about what each further unit of an order's lateness costs.
func (s *state) slope(order int32) float64 {
	switch late := float64(max(0, s.lateness[order])) / (3 * s.meanDuration); s.Settings.Objective {
	case shop.Makespan:
		return 1
	case shop.LateOrders:
		return 2 * s.weights[order] / ((1 + late) * (1 + late))
	}
	return s.weights[order]
}

// charge adds an order's cost to the totals, or with a sign of -1 takes it off.
func (s *state) charge(order int32, lateness shop.Time, sign float64) {
	if lateness <= 0 {
		return
	}
	late := float64(lateness)
	if s.firm != nil && s.firm[order] {
		s.breach += shop.Time(sign) * lateness
		s.penalty += sign * s.weights[order] * late
		return
	}
	switch s.Settings.Objective {
	case shop.Makespan:
		s.penalty += sign * late
	case shop.LateOrders:
		// An order that is nearly on time costs less, so that the search can feel its way there.
		s.weighted += sign * s.Orders[order].Weight
		s.penalty += sign * s.weights[order] * s.meanDuration * (3 + 3*late/(late+3*s.meanDuration))
	case shop.Tardiness, shop.EarlinessTardiness, shop.TotalCost:
		s.weighted += sign * s.Orders[order].Weight * late
		s.penalty += sign * s.weights[order] * late
	}
}

func (s *state) recostOrder(order int32) {
	if was, is := s.lateness[order], s.latenessOf(order); is != was {
		s.set(&s.lateness[order], is)
		s.charge(order, was, -1)
		s.charge(order, is, 1)
	}
}

// recost sums the costs of the whole list afresh, which also clears the rounding that they have gathered.
func (s *state) recost() {
	s.finishes = 0
	s.weighted = 0
	s.penalty = 0
	s.breach = 0
	s.strain = strain{}
	s.orders = s.orders[:0]
	for o := range int32(len(s.ByOrder)) {
		s.lateness[o], s.orders = s.latenessOf(o), append(s.orders, o)
		s.charge(o, s.lateness[o], 1)
		for _, x := range s.ByOrder[o].Final {
			s.finishes += float64(s.ops[x].end)
		}
	}
	clear(s.strains)
	for x := range int32(len(s.strains)) {
		if s.ops[x].watched {
			s.restrain(x, s.ops[x].end)
		}
		if s.earlier != nil {
			s.reupset(x)
		}
	}
	if s.delays != nil {
		s.chargeEarliness()
	}
	s.keep()
}

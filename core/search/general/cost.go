package general

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// costs turn a state's times into the objective, and into the smoother energy that guides the search.
type costs struct {
	totals
	lateness []shop.Time // by order; for the makespan, how far it ends past target
	target   shop.Time   // a makespan somewhat better than the best so far
	typical  float64     // the length of a task, the scale of all energies
	weights  []float64   // by order, with a mean of one
	perUnit  float64     // the objective's value for one unit of weighted cost
	thrift   float64     // the energy of a unit of machine time
	late     []shop.Time // by task: scratch for delay
}

// totals are the sums that a move changes.
type totals struct {
	setup, run        shop.Time
	overrun           shop.Time // of the fixed tasks, past their starts
	moved, reassigned int       // tasks that differ from the earlier plan, and those of them on another machine
	finishes          float64   // of all lines
	weighted          float64   // the objective, for those that sum over orders
	penalty           float64   // its smoother form
}

// A score ranks solutions as plan.Measures.Beats ranks plans.
type score struct {
	overrun  shop.Time
	value    shop.Cost
	moved    int
	setup    shop.Time
	makespan shop.Time
	finishes float64
}

func (a score) beats(b score) bool {
	switch {
	case a.overrun != b.overrun:
		return a.overrun < b.overrun
	case a.value.Below(b.value) || b.value.Below(a.value):
		return a.value < b.value
	case a.moved != b.moved:
		return a.moved < b.moved
	case a.setup != b.setup:
		return a.setup < b.setup
	case a.makespan != b.makespan:
		return a.makespan < b.makespan
	}
	return a.finishes < b.finishes
}

func newCosts(f *work.Floor) costs {
	c := costs{lateness: make([]shop.Time, len(f.Jobs)), weights: make([]float64, len(f.Jobs))}
	var mean float64
	for _, o := range f.Orders {
		mean += o.Weight / float64(len(f.Orders))
	}
	if mean == 0 {
		mean = 1
	}
	for o := range c.weights {
		c.weights[o] = f.Orders[o].Weight / mean
	}
	c.perUnit = mean
	if f.Settings.Objective == shop.EarlinessTardiness {
		c.late = make([]shop.Time, len(f.Tasks))
	}
	return c
}

// thriftAt is the energy of machine time as a round goes from 0 to 1. Saving it frees capacity,
// which leads to better plans, but in the end the objective itself must decide.
func (w *walker) thriftAt(progress float64) float64 {
	switch w.Settings.Objective {
	case shop.MachineTime:
		return 4
	case shop.Makespan:
		return w.frugality * (1.2 - progress)
	case shop.EarlinessTardiness:
		return 0
	}
	return w.frugality * 1.5 * (1 - progress)
}

func (s *state) energy() float64 {
	energy := s.penalty + s.thrift*float64(s.setup+s.run)
	if s.ties != nil {
		energy += s.tiesEnergy()
	}
	return energy
}

func (s *state) makespan() (end shop.Time) {
	for _, x := range s.last {
		end = max(end, s.nodes[x].end)
	}
	return end
}

func (s *state) score() score {
	sc := score{overrun: s.overrun, moved: s.moved, setup: s.setup, makespan: s.makespan(), finishes: s.finishes}
	switch s.Settings.Objective {
	case shop.Makespan:
		sc.value = s.Settings.Cost(sc.makespan)
	case shop.MachineTime:
		sc.value = s.Settings.Cost(s.setup + s.run)
	case shop.LateOrders:
		sc.value = shop.Cost(s.weighted)
	default:
		sc.value = shop.Cost(s.weighted / float64(s.Settings.Unit))
	}
	return sc
}

func (s *state) latenessOf(order int32) shop.Time {
	job := &s.Jobs[order]
	if s.Settings.Objective == shop.Makespan {
		var end shop.Time
		for _, x := range job.Lasts {
			end = max(end, s.nodes[x].end)
		}
		return end - s.target
	}
	lateness := job.Stocked
	for _, x := range job.Lasts {
		if due := s.Tasks[x].Due; due != shop.Never {
			lateness = max(lateness, s.nodes[x].end-due)
		}
	}
	return lateness
}

// charge adds an order's cost to the totals, or with a sign of -1 takes it off.
func (s *state) charge(order int32, lateness shop.Time, sign float64) {
	if lateness <= 0 {
		return
	}
	late := float64(lateness)
	switch s.Settings.Objective {
	case shop.Makespan:
		s.penalty += sign * late
	case shop.LateOrders:
		// An order that is nearly on time costs less, so that the search can feel its way there.
		s.weighted += sign * s.Orders[order].Weight
		s.penalty += sign * s.weights[order] * s.typical * (3 + 3*late/(late+3*s.typical))
	case shop.Tardiness, shop.EarlinessTardiness:
		s.weighted += sign * s.Orders[order].Weight * late
		s.penalty += sign * s.weights[order] * late
	}
}

func (s *state) recostOrder(order int32) {
	if was, is := s.lateness[order], s.latenessOf(order); is != was {
		s.oldLate = append(s.oldLate, oldLateness{order, was})
		s.lateness[order] = is
		s.charge(order, was, -1)
		s.charge(order, is, 1)
	}
}

// recost sums the costs afresh, which also clears the rounding that they have gathered.
func (s *state) recost() {
	s.finishes, s.weighted, s.penalty = 0, 0, 0
	for o := range int32(len(s.Jobs)) {
		if lateness := s.latenessOf(o); lateness != s.lateness[o] {
			s.oldLate = append(s.oldLate, oldLateness{o, s.lateness[o]})
			s.lateness[o] = lateness
		}
		s.charge(o, s.lateness[o], 1)
		for _, x := range s.Jobs[o].Lasts {
			s.finishes += float64(s.nodes[x].end)
		}
	}
	if s.holds != nil {
		s.chargeEarliness()
	}
}

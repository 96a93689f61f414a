package plan

import (
	"slices"

	"prazo/internal/core/shop"
)

// Measures are the figures of a plan that has passed the checker.
type Measures struct {
	Value     shop.Cost // of the problem's objective
	Makespan  shop.Time
	Run       shop.Time // in all; a batch counts once, here and in Setup and Cost
	Setup     shop.Time
	Cost      shop.Cost // of the setups and runs, at each machine's rate
	Waiting   shop.Time // of lines between one step and the next, beyond any Wait
	Tardiness shop.Time // over all orders, without weights
	Late      int       // the number of late orders
	Orders    []Delivery
	Finishes  []shop.Time // by line; zero when stock on hand covers it
	Lots      int

	// With periods, demand may not be met.
	Short     shop.Quantity // not in stock when it is due
	Unmade    shop.Quantity // the part of Short that is not made later either
	Shortages []Shortage    // Short, by product and period
}

// A Delivery is the outcome of a plan for one order.
type Delivery struct {
	Start    shop.Time
	Finish   shop.Time
	Due      shop.Time // of the line that sets Lateness; shop.Never when no line has one
	Lateness shop.Time // negative when early

	// With periods, Start means nothing, and Finish is the end of the periods if some of the order is never made.
	Short, Unmade shop.Quantity
}

// HasDue reports whether the order can be late.
func (d Delivery) HasDue() bool { return d.Due != shop.Never }

// Late reports whether the order misses its due date, or with periods is not all made in time.
func (d Delivery) Late() bool { return d.Lateness > 0 || d.Short > 0 }

// Measure works out a plan's figures.
func Measure(p *shop.Problem, pl Plan) Measures { return NewEvaluator(p).Measure(pl) }

// Measure works out a plan's figures.
func (e Evaluator) Measure(pl Plan) Measures {
	p := e.p
	m := Measures{Makespan: pl.Makespan(), Lots: len(pl.Lots), Finishes: make([]shop.Time, len(p.Lines)), Orders: make([]Delivery, len(p.Orders))}
	var cost float64
	for act := range pl.activities(p, pl.ByMachine(p), pl.options(p)) {
		m.Setup, m.Run = m.Setup+act.setup, m.Run+act.run
		cost += p.Machines[act.machine].Cost * float64(act.setup+act.run)
	}
	m.Cost = shop.Cost(cost / float64(p.Settings.TimeUnit))
	// Each case sets m.Finishes, which measureOrders needs.
	switch {
	case p.SizesLots():
		m.measureDemand(p, pl)
	case e.onlyChains:
		m.measureChains(p, pl)
	default:
		m.measurePrecedences(pl.matchOperations(p, e.net()))
	}
	m.measureOrders(p, pl)
	m.Value = m.value(p)
	return m
}

// measureChains sets Finishes and Waiting where each line is one chain of lots. A line waits whenever none of its lots runs. So
// Waiting is the time from each line's first start to its finish, less the runs.
func (m *Measures) measureChains(p *shop.Problem, pl Plan) {
	starts := slices.Repeat([]shop.Time{shop.Never}, len(p.Lines))
	for i := range pl.Lots {
		l := &pl.Lots[i]
		m.Waiting -= l.End - l.Start
		starts[l.Line] = min(starts[l.Line], l.Start)
		m.Finishes[l.Line] = max(m.Finishes[l.Line], l.End)
	}
	for line, start := range starts {
		m.Waiting += max(0, m.Finishes[line]-start)
	}
}

// measurePrecedences sets Finishes and Waiting from the netting's precedences, and extends Makespan to the last finish.
func (m *Measures) measurePrecedences(matched matchedPlan) {
	m.Finishes = matched.lineFinishes()
	for _, finish := range m.Finishes {
		m.Makespan = max(m.Makespan, finish)
	}
	for n, i := range matched.lotOf {
		for _, precedence := range matched.Operations[n].Precedences {
			if from := matched.lotOf[precedence.From]; i != NoLot && from != NoLot {
				m.Waiting += max(0, matched.Lots[i].Start-matched.Lots[from].End-precedence.Lag)
			}
		}
	}
}

// measureDemand sets Finishes and what is short, for a plan with periods.
func (m *Measures) measureDemand(p *shop.Problem, pl Plan) {
	services := pl.lineServices(p, 0)
	for i, s := range services {
		m.Finishes[i] = s.finish
		m.Short += s.short
		m.Unmade += s.unmade
		order := &m.Orders[p.Lines[i].Order]
		order.Short += s.short
		order.Unmade += s.unmade
	}
	m.Shortages = shortages(p, services)
}

// measureOrders sums up the lines' Finishes by order, and counts the late orders and their tardiness.
func (m *Measures) measureOrders(p *shop.Problem, pl Plan) {
	for o := range m.Orders {
		m.Orders[o].Due = shop.Never
	}
	for i, line := range p.Lines {
		d := &m.Orders[line.Order]
		d.Finish = max(d.Finish, m.Finishes[i])
		d.Start = d.Finish // the lots lower it below; an order without lots keeps it
		// The order takes the due date and the lateness of its latest line, among those that have a due date.
		if lateness := m.Finishes[i] - line.Due; line.HasDue() && (!d.HasDue() || lateness > d.Lateness) {
			d.Due, d.Lateness = line.Due, lateness
		}
	}
	for i := range pl.Lots {
		if l := &pl.Lots[i]; l.Line != NoLine {
			d := &m.Orders[p.Lines[l.Line].Order]
			d.Start = min(d.Start, l.SetupStart)
		}
	}
	for _, d := range m.Orders {
		if d.Late() {
			m.Late++
			m.Tardiness += max(0, d.Lateness)
		}
	}
}

// value works out the problem's objective from the other measures.
func (m Measures) value(p *shop.Problem) shop.Cost {
	s := p.Settings
	switch s.Objective {
	case shop.Makespan:
		return s.Cost(m.Makespan)
	case shop.MachineTime:
		return s.Cost(m.Run + m.Setup)
	}
	// Whole weights times whole microseconds add up exactly, so the unit is divided out last.
	var weighted, late float64 // the weighted tardiness and earliness, and the total weight of the late orders
	for o, d := range m.Orders {
		if d.Late() {
			// With periods, an order can be late by being short although its Lateness is negative.
			weighted += p.Orders[o].Weight * float64(max(0, d.Lateness))
			late += p.Orders[o].Weight
		} else if s.Objective == shop.EarlinessTardiness {
			weighted -= p.Orders[o].EarlinessWeight * float64(d.Lateness) // an early order's lateness is negative
		}
	}
	switch s.Objective {
	case shop.LateOrders:
		return shop.Cost(late)
	case shop.TotalCost:
		return m.Cost + shop.Cost(weighted/float64(s.TimeUnit))
	}
	return shop.Cost(weighted / float64(s.TimeUnit))
}

// Beats reports whether a planner would rather have m than other. It compares the shortfall, and then the objective.
// Ties go, in turn, to less machine time (with periods), fewer lots, less setup, and then to less waiting for just-in-time
// plans or to earlier finishes for all others.
func (m Measures) Beats(other Measures, p *shop.Problem) bool {
	switch {
	case m.Short != other.Short:
		return m.Short < other.Short
	case m.Unmade != other.Unmade:
		return m.Unmade < other.Unmade
	case m.Value.Below(other.Value):
		return true
	case other.Value.Below(m.Value):
		return false
	case p.SizesLots() && m.Run+m.Setup != other.Run+other.Setup:
		return m.Run+m.Setup < other.Run+other.Setup
	case m.Lots != other.Lots:
		return m.Lots < other.Lots
	case m.Setup != other.Setup:
		return m.Setup < other.Setup
	case p.Settings.Objective == shop.EarlinessTardiness:
		return m.Waiting < other.Waiting
	case m.Makespan != other.Makespan:
		return m.Makespan < other.Makespan
	}
	return m.totalFinish() < other.totalFinish()
}

func (m Measures) totalFinish() (total float64) {
	for _, finish := range m.Finishes {
		total += float64(finish)
	}
	return total
}

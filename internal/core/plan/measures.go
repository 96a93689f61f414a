package plan

import "prazo/internal/core/shop"

// Measures are the figures of a plan that has passed the checker.
type Measures struct {
	Value     shop.Cost // of the problem's objective
	Makespan  shop.Time
	Run       shop.Time
	Setup     shop.Time
	Waiting   shop.Time // of lines between one step and the next
	Tardiness shop.Time // over all orders, without weights
	Late      int       // the other orders are on time
	Orders    []Delivery
	Finishes  []shop.Time // by line; zero when stock covers it
}

// A Delivery is how one order fares.
type Delivery struct {
	Start    shop.Time
	Finish   shop.Time
	Due      shop.Time // of the line that sets Lateness; shop.Never when no line has one
	Lateness shop.Time // negative when early
}

// HasDue reports whether the order can be late.
func (d Delivery) HasDue() bool { return d.Due != shop.Never }

// Measure works out a plan's figures.
func Measure(p *shop.Problem, pl Plan) Measures {
	m := Measures{Makespan: pl.Makespan(), Finishes: make([]shop.Time, len(p.Lines))}
	starts := make([]shop.Time, len(p.Lines))
	for line := range starts {
		starts[line] = shop.Never
	}
	for i, setup := range pl.Setups(p) {
		l := pl.Lots[i]
		m.Setup += setup
		m.Run += l.Run(p)
		m.Waiting -= l.End - l.Start
		starts[l.Line] = min(starts[l.Line], l.Start)
		m.Finishes[l.Line] = max(m.Finishes[l.Line], l.End)
	}
	for line, start := range starts {
		m.Waiting += max(0, m.Finishes[line]-start)
	}
	m.Orders = deliveries(p, pl, m.Finishes)
	for _, d := range m.Orders {
		if d.Lateness > 0 {
			m.Late++
			m.Tardiness += d.Lateness
		}
	}
	m.Value = m.value(p)
	return m
}

func deliveries(p *shop.Problem, pl Plan, finishes []shop.Time) []Delivery {
	orders := make([]Delivery, len(p.Orders))
	for o := range orders {
		orders[o].Due = shop.Never
	}
	for i, line := range p.Lines {
		d := &orders[line.Order]
		d.Finish = max(d.Finish, finishes[i])
		d.Start = d.Finish
		if lateness := finishes[i] - line.Due; line.HasDue() && (!d.HasDue() || lateness > d.Lateness) {
			d.Due, d.Lateness = line.Due, lateness
		}
	}
	for _, l := range pl.Lots {
		d := &orders[p.Lines[l.Line].Order]
		d.Start = min(d.Start, l.SetupStart)
	}
	return orders
}

func (m Measures) value(p *shop.Problem) shop.Cost {
	s := p.Settings
	switch s.Objective {
	case shop.Makespan:
		return s.Cost(m.Makespan)
	case shop.MachineTime:
		return s.Cost(m.Run + m.Setup)
	}
	// Whole weights times whole microseconds add up exactly, so the unit is divided out last.
	var weighted, late float64
	for o, d := range m.Orders {
		if d.Lateness > 0 {
			weighted += p.Orders[o].Weight * float64(d.Lateness)
			late += p.Orders[o].Weight
		} else if s.Objective == shop.EarlinessTardiness {
			weighted -= p.Orders[o].EarlinessWeight * float64(d.Lateness)
		}
	}
	if s.Objective == shop.LateOrders {
		return shop.Cost(late)
	}
	return shop.Cost(weighted / float64(s.Unit))
}

// Beats reports whether a planner would rather have m than other: a lower value,
// then less setup, then an earlier finish, or for just-in-time plans less waiting.
func (m Measures) Beats(other Measures, objective shop.Objective) bool {
	switch {
	case m.Value.Below(other.Value):
		return true
	case other.Value.Below(m.Value):
		return false
	case m.Setup != other.Setup:
		return m.Setup < other.Setup
	case objective == shop.EarlinessTardiness:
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

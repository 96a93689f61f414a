package milp

import (
	"slices"

	"prazo/internal/core/mip"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A sequenceModel is the whole problem as a model.
type sequenceModel struct {
	*model
	horizon    float64   // some best plan ends by then
	start, end []mip.Var // by task, from the start of its setup
}

func (m *model) addSequencing() {
	s := sequenceModel{model: m, horizon: m.horizon()}
	for op := range m.Operations {
		s.start = append(s.start, m.Real(min(s.horizon, m.gauge.Point(m.Operations[op].Release)), s.horizon, "S", op))
		s.end = append(s.end, m.Real(0, s.horizon, "C", op))
	}
	// Arcs are needed only for setups that depend on the sequence. Pairs are far quicker to solve.
	plain := m.addLeastSetups()
	if !plain {
		s.addArcs()
	}
	if plain || m.Settings.SameSequence {
		s.addPairs()
	}
	s.addPrecedences()
	s.addObjective()
}

func (m *model) horizon() float64 {
	if m.Settings.Objective == shop.Makespan {
		return m.cutoff
	}
	longest := make([]shop.Time, len(m.Operations))
	for _, assignments := range m.byMachine() {
		for _, c := range assignments {
			for _, before := range append(slices.Clone(assignments), work.MachineStart) {
				longest[c.Operation] = max(longest[c.Operation], m.Setup(before, c)+m.Mode(c).Run)
			}
		}
	}
	var wait, work float64
	for t, op := range m.Operations {
		wait, work = max(wait, m.gauge.Point(max(op.Release, op.MaterialReady))), work+m.gauge.Length(longest[t])
		for _, precedence := range op.Precedences {
			work += m.gauge.Length(precedence.Lag)
		}
		if m.Settings.Objective == shop.EarlinessTardiness && op.Due != shop.Never {
			wait = max(wait, m.gauge.Point(op.Due))
		}
	}
	return wait + work
}

// addDisjunction has b's setup start after a's end, when when is at its full value.
func (s sequenceModel) addDisjunction(a, b int, when mip.Expr, full float64) {
	e := mip.Sum(s.end[a]).Plus(-1, s.start[b])
	for _, term := range when {
		e = e.Plus(s.horizon*term.Times, term.Var)
	}
	s.AtMost(e, s.horizon*full)
}

// addArcs chain each machine's tasks, and charge each the setup from the one before it.
func (s sequenceModel) addArcs() {
	next := map[[2]int]mip.Expr{}
	for machine, assignments := range s.byMachine() {
		leaving := make([]mip.Expr, len(assignments)+1)
		for _, c := range assignments {
			entering, setup := mip.Expr{}.Plus(-1, s.chosen(c)), mip.Expr{}
			for i, before := range append(slices.Clone(assignments), work.MachineStart) {
				if before.Operation == c.Operation {
					continue
				}
				x := s.Binary("x", machine, before.Operation, c.Operation)
				pair := [2]int{before.Operation, c.Operation}
				entering, leaving[i], next[pair] = entering.Plus(1, x), leaving[i].Plus(1, x), next[pair].Plus(1, x)
				setup = setup.Plus(s.gauge.Length(s.Setup(before, c)), x)
			}
			s.Equal(entering, 0)
			s.setup[c.Operation][c.Mode] = setup
		}
		for i, c := range assignments {
			s.AtMost(leaving[i].Plus(-1, s.chosen(c)), 0)
		}
		s.AtMost(leaving[len(assignments)], 1)
	}
	for a := range s.Operations {
		for b := range s.Operations {
			if arcs := next[[2]int{a, b}]; arcs != nil {
				s.addDisjunction(a, b, arcs, 1)
			}
		}
	}
}

// addPairs put one of any two tasks on a machine first. With Same sequence, two orders' tasks share that choice.
func (s sequenceModel) addPairs() {
	firsts := map[[3]int]mip.Var{}
	for _, assignments := range s.byMachine() {
		for i, a := range assignments {
			for _, b := range assignments[:i] {
				a, key := a, [3]int{0, a.Operation, b.Operation}
				if x, y := s.Operations[a.Operation].Order, s.Operations[b.Operation].Order; s.Settings.SameSequence && x != y {
					key = [3]int{1, max(x, y), min(x, y)}
					if x < y {
						a, b = b, a
					}
				}
				if firsts[key] == mip.Absent {
					firsts[key] = s.Binary("z", key[:]...)
				}
				s.addDisjunction(a.Operation, b.Operation, mip.Sum(s.chosen(a), s.chosen(b), firsts[key]), 3)
				s.addDisjunction(b.Operation, a.Operation, mip.Sum(s.chosen(a), s.chosen(b)).Plus(-1, firsts[key]), 2)
			}
		}
	}
}

// addPrecedences give each task its time, after those that feed it.
func (s sequenceModel) addPrecedences() {
	for i, op := range s.Operations {
		held := mip.Sum(s.start[i]).Plus(-1, s.end[i])
		running := mip.Expr{}.Plus(-1, s.end[i])
		for w, mode := range op.Modes {
			held = append(held, s.workTime(work.Assignment{Operation: i, Mode: w})...)
			running = running.Plus(s.gauge.Length(mode.Run), s.modeChosen[i][w])
		}
		s.AtMost(held, 0)
		if !s.Settings.SetupBeforeArrival {
			running = mip.Expr{}.Plus(-1, s.start[i])
		} else if op.MaterialReady > 0 {
			s.AtMost(running, -s.gauge.Point(op.MaterialReady))
		}
		for _, precedence := range op.Precedences {
			s.AtMost(slices.Concat(running, mip.Sum(s.end[precedence.From])), -s.gauge.Length(precedence.Lag))
		}
	}
}

func (s sequenceModel) addObjective() {
	total := mip.Expr{}.Plus(-1, s.cost)
	switch s.Settings.Objective {
	case shop.Makespan:
		for i, end := range s.end {
			s.AtMost(mip.Sum(end).Plus(-1, s.cost), -s.gauge.Length(s.Operations[i].Tail))
		}
		s.addMachineWorkloads()
	case shop.MachineTime:
		for c := range s.assignments {
			total = append(total, s.workTime(c)...)
		}
	case shop.TotalCost:
		for c := range s.assignments {
			for _, term := range s.workTime(c) {
				total = total.Plus(s.Machines[s.Mode(c).Machine].Cost*term.Times, term.Var)
			}
		}
		fallthrough
	default:
		for o := range s.ByOrder {
			total = append(total, s.orderCost(o)...)
		}
	}
	s.AtMost(total, 0)
}

// orderCost is exact, except that it leaves out the earliness of an order with several due dates.
func (s sequenceModel) orderCost(o int) mip.Expr {
	job, order := s.ByOrder[o], s.Orders[o]
	stocked := max(0, s.gauge.Length(job.StockLateness))
	lasts := slices.DeleteFunc(slices.Clone(job.Final), func(last int) bool { return s.Operations[last].Due == shop.Never })
	late, most := s.Real(stocked, mip.Unlimited, "T", o), stocked
	for _, last := range lasts {
		due := s.gauge.Point(s.Operations[last].Due)
		s.AtMost(mip.Sum(s.end[last]).Plus(-1, late), due)
		most = max(most, s.horizon-due)
	}
	if s.Settings.Objective == shop.LateOrders {
		isLate := s.Binary("U", o)
		s.AtMost(mip.Sum(late).Plus(-most, isLate), 0)
		return mip.Expr{}.Plus(order.Weight, isLate)
	}
	cost := mip.Expr{}.Plus(order.Weight, late)
	if s.Settings.Objective == shop.EarlinessTardiness && len(lasts) == 1 && job.StockLateness == -shop.Never {
		early := s.Real(0, mip.Unlimited, "E", o)
		s.AtLeast(mip.Sum(s.end[lasts[0]], early), s.gauge.Point(s.Operations[lasts[0]].Due))
		cost = cost.Plus(order.EarlinessWeight, early)
	}
	return cost
}

package milp

import (
	"slices"

	"prazo/internal/core/mip"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A timing is the whole problem as a model.
type timing struct {
	*model
	horizon    float64   // some best plan ends by then
	start, end []mip.Var // by task, from the start of its setup
}

func (m *model) sequence() {
	t := timing{model: m, horizon: m.horizon()}
	for op := range m.Operations {
		t.start = append(t.start, m.Real(min(t.horizon, m.gauge.Point(m.Operations[op].Release)), t.horizon, "S", op))
		t.end = append(t.end, m.Real(0, t.horizon, "C", op))
	}
	// Arcs are needed only for setups that depend on the sequence. Pairs are far quicker to solve.
	plain := m.leastSetups()
	if !plain {
		t.arcs()
	}
	if plain || m.Settings.SameSequence {
		t.pairs()
	}
	t.routes()
	t.objective()
}

func (m *model) horizon() float64 {
	if m.Settings.Objective == shop.Makespan {
		return m.cutoff
	}
	longest := make([]shop.Time, len(m.Operations))
	for _, choices := range m.byMachine() {
		for _, c := range choices {
			for _, before := range append(slices.Clone(choices), work.MachineStart) {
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

// waits has b's setup start after a's end, when when is at its full value.
func (t timing) waits(a, b int, when mip.Expr, full float64) {
	e := mip.Sum(t.end[a]).Plus(-1, t.start[b])
	for _, term := range when {
		e = e.Plus(t.horizon*term.Times, term.Var)
	}
	t.AtMost(e, t.horizon*full)
}

// arcs chain each machine's tasks, and charge each the setup from the one before it.
func (t timing) arcs() {
	next := map[[2]int]mip.Expr{}
	for machine, choices := range t.byMachine() {
		leaving := make([]mip.Expr, len(choices)+1)
		for _, c := range choices {
			entering, setup := mip.Expr{}.Plus(-1, t.chosen(c)), mip.Expr{}
			for i, before := range append(slices.Clone(choices), work.MachineStart) {
				if before.Operation == c.Operation {
					continue
				}
				x := t.Binary("x", machine, before.Operation, c.Operation)
				pair := [2]int{before.Operation, c.Operation}
				entering, leaving[i], next[pair] = entering.Plus(1, x), leaving[i].Plus(1, x), next[pair].Plus(1, x)
				setup = setup.Plus(t.gauge.Length(t.Setup(before, c)), x)
			}
			t.Equal(entering, 0)
			t.setup[c.Operation][c.Mode] = setup
		}
		for i, c := range choices {
			t.AtMost(leaving[i].Plus(-1, t.chosen(c)), 0)
		}
		t.AtMost(leaving[len(choices)], 1)
	}
	for a := range t.Operations {
		for b := range t.Operations {
			if arcs := next[[2]int{a, b}]; arcs != nil {
				t.waits(a, b, arcs, 1)
			}
		}
	}
}

// pairs put one of any two tasks on a machine first. With Same sequence, two orders' tasks share that choice.
func (t timing) pairs() {
	firsts := map[[3]int]mip.Var{}
	for _, choices := range t.byMachine() {
		for i, a := range choices {
			for _, b := range choices[:i] {
				a, key := a, [3]int{0, a.Operation, b.Operation}
				if x, y := t.Operations[a.Operation].Order, t.Operations[b.Operation].Order; t.Settings.SameSequence && x != y {
					key = [3]int{1, max(x, y), min(x, y)}
					if x < y {
						a, b = b, a
					}
				}
				if firsts[key] == mip.Absent {
					firsts[key] = t.Binary("z", key[:]...)
				}
				t.waits(a.Operation, b.Operation, mip.Sum(t.chosen(a), t.chosen(b), firsts[key]), 3)
				t.waits(b.Operation, a.Operation, mip.Sum(t.chosen(a), t.chosen(b)).Plus(-1, firsts[key]), 2)
			}
		}
	}
}

// routes give each task its time, after those that feed it.
func (t timing) routes() {
	for i, op := range t.Operations {
		held := mip.Sum(t.start[i]).Plus(-1, t.end[i])
		running := mip.Expr{}.Plus(-1, t.end[i])
		for w, mode := range op.Modes {
			held = append(held, t.work(work.Assignment{Operation: i, Mode: w})...)
			running = running.Plus(t.gauge.Length(mode.Run), t.way[i][w])
		}
		t.AtMost(held, 0)
		if !t.Settings.SetupBeforeArrival {
			running = mip.Expr{}.Plus(-1, t.start[i])
		} else if op.MaterialReady > 0 {
			t.AtMost(running, -t.gauge.Point(op.MaterialReady))
		}
		for _, precedence := range op.Precedences {
			t.AtMost(slices.Concat(running, mip.Sum(t.end[precedence.From])), -t.gauge.Length(precedence.Lag))
		}
	}
}

func (t timing) objective() {
	total := mip.Expr{}.Plus(-1, t.cost)
	switch t.Settings.Objective {
	case shop.Makespan:
		for i, end := range t.end {
			t.AtMost(mip.Sum(end).Plus(-1, t.cost), -t.gauge.Length(t.Operations[i].Tail))
		}
		t.machineLoads()
	case shop.MachineTime:
		for c := range t.choices {
			total = append(total, t.work(c)...)
		}
	case shop.TotalCost:
		for c := range t.choices {
			for _, term := range t.work(c) {
				total = total.Plus(t.Machines[t.Mode(c).Machine].Cost*term.Times, term.Var)
			}
		}
		fallthrough
	default:
		for o := range t.ByOrder {
			total = append(total, t.orderCost(o)...)
		}
	}
	t.AtMost(total, 0)
}

// orderCost is exact, except that it leaves out the earliness of an order with several due dates.
func (t timing) orderCost(o int) mip.Expr {
	job, order := t.ByOrder[o], t.Orders[o]
	stocked := max(0, t.gauge.Length(job.StockLateness))
	lasts := slices.DeleteFunc(slices.Clone(job.Final), func(last int) bool { return t.Operations[last].Due == shop.Never })
	late, most := t.Real(stocked, mip.Unlimited, "T", o), stocked
	for _, last := range lasts {
		due := t.gauge.Point(t.Operations[last].Due)
		t.AtMost(mip.Sum(t.end[last]).Plus(-1, late), due)
		most = max(most, t.horizon-due)
	}
	if t.Settings.Objective == shop.LateOrders {
		isLate := t.Binary("U", o)
		t.AtMost(mip.Sum(late).Plus(-most, isLate), 0)
		return mip.Expr{}.Plus(order.Weight, isLate)
	}
	cost := mip.Expr{}.Plus(order.Weight, late)
	if t.Settings.Objective == shop.EarlinessTardiness && len(lasts) == 1 && job.StockLateness == -shop.Never {
		early := t.Real(0, mip.Unlimited, "E", o)
		t.AtLeast(mip.Sum(t.end[lasts[0]], early), t.gauge.Point(t.Operations[lasts[0]].Due))
		cost = cost.Plus(order.EarlinessWeight, early)
	}
	return cost
}

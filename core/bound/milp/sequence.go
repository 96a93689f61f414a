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
	for task := range m.Tasks {
		t.start = append(t.start, m.Real(min(t.horizon, m.gauge.Point(m.Tasks[task].Release)), t.horizon, "S", task))
		t.end = append(t.end, m.Real(0, t.horizon, "C", task))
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
	longest := make([]shop.Time, len(m.Tasks))
	for _, choices := range m.byMachine() {
		for _, c := range choices {
			for _, before := range append(slices.Clone(choices), work.Start) {
				longest[c.Task] = max(longest[c.Task], m.Setup(before, c)+m.Way(c).Run)
			}
		}
	}
	var wait, work float64
	for t, task := range m.Tasks {
		wait, work = max(wait, m.gauge.Point(max(task.Release, task.Ready))), work+m.gauge.Length(longest[t])
		for _, feed := range task.Feeds {
			work += m.gauge.Length(feed.Wait)
		}
		if m.Settings.Objective == shop.EarlinessTardiness && task.Due != shop.Never {
			wait = max(wait, m.gauge.Point(task.Due))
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
			for i, before := range append(slices.Clone(choices), work.Start) {
				if before.Task == c.Task {
					continue
				}
				x, pair := t.Binary("x", machine, before.Task, c.Task), [2]int{before.Task, c.Task}
				entering, leaving[i], next[pair] = entering.Plus(1, x), leaving[i].Plus(1, x), next[pair].Plus(1, x)
				setup = setup.Plus(t.gauge.Length(t.Setup(before, c)), x)
			}
			t.Equal(entering, 0)
			t.setup[c.Task][c.Way] = setup
		}
		for i, c := range choices {
			t.AtMost(leaving[i].Plus(-1, t.chosen(c)), 0)
		}
		t.AtMost(leaving[len(choices)], 1)
	}
	for a := range t.Tasks {
		for b := range t.Tasks {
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
				a, key := a, [3]int{0, a.Task, b.Task}
				if x, y := t.Tasks[a.Task].Order, t.Tasks[b.Task].Order; t.Settings.SameSequence && x != y {
					if key = [3]int{1, max(x, y), min(x, y)}; x < y {
						a, b = b, a
					}
				}
				if firsts[key] == mip.Absent {
					firsts[key] = t.Binary("z", key[:]...)
				}
				t.waits(a.Task, b.Task, mip.Sum(t.chosen(a), t.chosen(b), firsts[key]), 3)
				t.waits(b.Task, a.Task, mip.Sum(t.chosen(a), t.chosen(b)).Plus(-1, firsts[key]), 2)
			}
		}
	}
}

// routes give each task its time, after those that feed it.
func (t timing) routes() {
	for i, task := range t.Tasks {
		held, running := mip.Sum(t.start[i]).Plus(-1, t.end[i]), mip.Expr{}.Plus(-1, t.end[i])
		for w, way := range task.Ways {
			held = append(held, t.work(work.Choice{Task: i, Way: w})...)
			running = running.Plus(t.gauge.Length(way.Run), t.way[i][w])
		}
		t.AtMost(held, 0)
		if !t.Settings.SetupBeforeArrival {
			running = mip.Expr{}.Plus(-1, t.start[i])
		} else if task.Ready > 0 {
			t.AtMost(running, -t.gauge.Point(task.Ready))
		}
		for _, feed := range task.Feeds {
			t.AtMost(slices.Concat(running, mip.Sum(t.end[feed.From])), -t.gauge.Length(feed.Wait))
		}
	}
}

func (t timing) objective() {
	total := mip.Expr{}.Plus(-1, t.cost)
	switch t.Settings.Objective {
	case shop.Makespan:
		for i, end := range t.end {
			t.AtMost(mip.Sum(end).Plus(-1, t.cost), -t.gauge.Length(t.Tasks[i].Tail))
		}
		t.machineLoads()
	case shop.MachineTime:
		for c := range t.choices {
			total = append(total, t.work(c)...)
		}
	case shop.TotalCost:
		for c := range t.choices {
			for _, term := range t.work(c) {
				total = total.Plus(t.Machines[t.Way(c).Machine].Cost*term.Times, term.Var)
			}
		}
		fallthrough
	default:
		for o := range t.Jobs {
			total = append(total, t.orderCost(o)...)
		}
	}
	t.AtMost(total, 0)
}

// orderCost is exact, except that it leaves out the earliness of an order with several due dates.
func (t timing) orderCost(o int) mip.Expr {
	job, order := t.Jobs[o], t.Orders[o]
	stocked := max(0, t.gauge.Length(job.Stocked))
	lasts := slices.DeleteFunc(slices.Clone(job.Lasts), func(last int) bool { return t.Tasks[last].Due == shop.Never })
	late, most := t.Real(stocked, mip.Unlimited, "T", o), stocked
	for _, last := range lasts {
		due := t.gauge.Point(t.Tasks[last].Due)
		t.AtMost(mip.Sum(t.end[last]).Plus(-1, late), due)
		most = max(most, t.horizon-due)
	}
	if t.Settings.Objective == shop.LateOrders {
		isLate := t.Binary("U", o)
		t.AtMost(mip.Sum(late).Plus(-most, isLate), 0)
		return mip.Expr{}.Plus(order.Weight, isLate)
	}
	cost := mip.Expr{}.Plus(order.Weight, late)
	if t.Settings.Objective == shop.EarlinessTardiness && len(lasts) == 1 && job.Stocked == -shop.Never {
		early := t.Real(0, mip.Unlimited, "E", o)
		t.AtLeast(mip.Sum(t.end[lasts[0]], early), t.gauge.Point(t.Tasks[lasts[0]].Due))
		cost = cost.Plus(order.EarlinessWeight, early)
	}
	return cost
}

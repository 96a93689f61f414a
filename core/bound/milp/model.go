package milp

import (
	"context"
	"time"

	"prazo/internal/core/bound"
	"prazo/internal/core/mip"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

type model struct {
	mip.Model
	*work.Floor
	gauge  bound.Gauge
	best   shop.Cost
	cutoff float64
	cost   mip.Var
	way    [][]mip.Var // by task and way: it is chosen
	setup  [][]mip.Expr
}

// newModel chooses a way for each task.
func newModel(f *work.Floor, best solve.Result) *model {
	m := &model{Floor: f, gauge: bound.NewGauge(f), best: best.Measures.Value}
	m.cutoff = m.gauge.JustBelow(m.gauge.Cost(best.Measures))
	m.cost = m.Real(0, m.cutoff, "cost")
	m.Minimise(mip.Sum(m.cost), 0)
	for t, task := range f.Tasks {
		ways := make([]mip.Var, len(task.Ways))
		for w := range task.Ways {
			ways[w] = m.Binary("y", t, w)
		}
		m.Equal(mip.Sum(ways...), 1)
		m.way, m.setup = append(m.way, ways), append(m.setup, make([]mip.Expr, len(ways)))
	}
	return m
}

func (m *model) solve(ctx context.Context, run *solve.Run, limit time.Duration) (mip.Result, error) {
	result, err := run.Optimise(ctx, solve.Formulation{Model: &m.Model, Options: mip.Options{Time: limit},
		Bound: func(cost float64) shop.Cost { return min(m.best, m.gauge.Bound(cost)) }})
	if result.Infeasible {
		run.Settle(min(m.best, m.gauge.Bound(m.cutoff)))
	}
	return result, err
}

// choices yields each task's ways.
func (m *model) choices(yield func(work.Choice) bool) {
	for t, task := range m.Tasks {
		for w := range task.Ways {
			if !yield(work.Choice{Task: t, Way: w}) {
				return
			}
		}
	}
}

func (m *model) chosen(c work.Choice) mip.Var { return m.way[c.Task][c.Way] }

func (m *model) byMachine() [][]work.Choice {
	on := make([][]work.Choice, len(m.Machines))
	for c := range m.choices {
		on[m.Way(c).Machine] = append(on[m.Way(c).Machine], c)
	}
	return on
}

// leastSetups charges each task the least setup that it can have, and reports whether that is all it can have.
// Where the first lot on a machine may be cheaper than any other, one task there may claim the difference.
func (m *model) leastSetups() (exact bool) {
	exact = true
	for _, choices := range m.byMachine() {
		var firsts mip.Expr
		for _, c := range choices {
			atStart, least := m.Setup(work.Start, c), shop.Never
			for _, before := range choices {
				if before.Task != c.Task {
					least, exact = min(least, m.Setup(before, c)), exact && m.Setup(before, c) == atStart
				}
			}
			if least == shop.Never {
				least = atStart
			}
			setup := mip.Expr{}.Plus(m.gauge.Length(least), m.chosen(c))
			if atStart < least {
				first := m.Real(0, 1, "first", c.Task, c.Way)
				m.AtMost(mip.Sum(first).Plus(-1, m.chosen(c)), 0)
				setup, firsts = setup.Plus(m.gauge.Length(atStart-least), first), firsts.Plus(1, first)
			}
			m.setup[c.Task][c.Way] = setup
		}
		m.AtMost(firsts, 1)
	}
	return exact
}

// work is the setup and run of a choice, or zero if it is not made.
func (m *model) work(c work.Choice) mip.Expr {
	return append(mip.Expr{}.Plus(m.gauge.Length(m.Way(c).Run), m.chosen(c)), m.setup[c.Task][c.Way]...)
}

// machineLoads has each machine's work fit in the makespan, with the least that must come before and after it.
func (m *model) machineLoads() {
	ahead := m.Ahead((*work.Task).Shortest)
	behind := make([]shop.Time, len(m.Tasks))
	for t, task := range m.Tasks {
		behind[t] = m.Working(task.Release)
		for _, input := range task.Inputs {
			if !m.Settings.SetupBeforeArrival {
				behind[t] = max(behind[t], behind[input]+m.Tasks[input].Shortest())
			}
		}
	}
	for _, choices := range m.byMachine() {
		load, head, tail := mip.Sum().Plus(-1, m.cost), shop.Never, shop.Never
		for _, c := range choices {
			load, head, tail = append(load, m.work(c)...), min(head, behind[c.Task]), min(tail, ahead[c.Task]-m.Tasks[c.Task].Shortest())
		}
		if choices != nil {
			m.AtMost(load, -m.gauge.Length(head+tail)) // it holds if the machine is unused, as any one line takes that long
		}
	}
}

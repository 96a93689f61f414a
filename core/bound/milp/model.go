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
	*work.Instance
	gauge      bound.Gauge
	best       shop.Cost
	cutoff     float64
	cost       mip.Var
	modeChosen [][]mip.Var // by task and way: it is chosen
	setup      [][]mip.Expr
}

// newModel chooses a way for each task.
func newModel(inst *work.Instance, best solve.Result) *model {
	m := &model{Instance: inst, gauge: bound.NewGauge(inst), best: best.Measures.Value}
	m.cutoff = m.gauge.JustBelow(m.gauge.Cost(best.Measures))
	m.cost = m.Real(0, m.cutoff, "cost")
	m.Minimise(mip.Sum(m.cost), 0)
	for t, op := range inst.Operations {
		modes := make([]mip.Var, len(op.Modes))
		for w := range op.Modes {
			modes[w] = m.Binary("y", t, w)
		}
		m.Equal(mip.Sum(modes...), 1)
		m.modeChosen = append(m.modeChosen, modes)
		m.setup = append(m.setup, make([]mip.Expr, len(modes)))
	}
	return m
}

func (m *model) solve(ctx context.Context, run *solve.Run, limit time.Duration) (mip.Result, error) {
	result, err := run.Optimise(ctx, solve.Formulation{Model: &m.Model, Options: mip.Options{Time: limit},
		Bound: func(cost float64) shop.Cost { return min(m.best, m.gauge.Bound(cost)) }})
	if result.Infeasible {
		run.RaiseFinalBound(min(m.best, m.gauge.Bound(m.cutoff)))
	}
	return result, err
}

// assignments yields each task's ways.
func (m *model) assignments(yield func(work.Assignment) bool) {
	for t, op := range m.Operations {
		for w := range op.Modes {
			if !yield(work.Assignment{Operation: t, Mode: w}) {
				return
			}
		}
	}
}

func (m *model) chosen(c work.Assignment) mip.Var { return m.modeChosen[c.Operation][c.Mode] }

func (m *model) byMachine() [][]work.Assignment {
	on := make([][]work.Assignment, len(m.Machines))
	for c := range m.assignments {
		on[m.Mode(c).Machine] = append(on[m.Mode(c).Machine], c)
	}
	return on
}

// addLeastSetups charges each task the least setup that it can have, and reports whether that is all it can have.
// Where the first lot on a machine may be cheaper than any other, one task there may claim the difference.
func (m *model) addLeastSetups() (exact bool) {
	exact = true
	for _, assignments := range m.byMachine() {
		var firsts mip.Expr
		for _, c := range assignments {
			atStart, least := m.Setup(work.MachineStart, c), shop.Never
			for _, before := range assignments {
				if before.Operation != c.Operation {
					least, exact = min(least, m.Setup(before, c)), exact && m.Setup(before, c) == atStart
				}
			}
			if least == shop.Never {
				least = atStart
			}
			setup := mip.Expr{}.Plus(m.gauge.Length(least), m.chosen(c))
			if atStart < least {
				first := m.Real(0, 1, "first", c.Operation, c.Mode)
				m.AtMost(mip.Sum(first).Plus(-1, m.chosen(c)), 0)
				setup, firsts = setup.Plus(m.gauge.Length(atStart-least), first), firsts.Plus(1, first)
			}
			m.setup[c.Operation][c.Mode] = setup
		}
		m.AtMost(firsts, 1)
	}
	return exact
}

// workTime is the setup and run of a choice, or zero if it is not made.
func (m *model) workTime(c work.Assignment) mip.Expr {
	return append(mip.Expr{}.Plus(m.gauge.Length(m.Mode(c).Run), m.chosen(c)), m.setup[c.Operation][c.Mode]...)
}

// addMachineWorkloads has each machine's work fit in the makespan, with the least that must come before and after it.
func (m *model) addMachineWorkloads() {
	ahead := m.LongestPathsToEnd((*work.Operation).ShortestRun)
	behind := make([]shop.Time, len(m.Operations))
	for t, op := range m.Operations {
		behind[t] = m.WorkingTime(op.Release)
		for _, input := range op.Predecessors {
			if !m.Settings.SetupBeforeArrival {
				behind[t] = max(behind[t], behind[input]+m.Operations[input].ShortestRun())
			}
		}
	}
	for _, assignments := range m.byMachine() {
		load := mip.Sum().Plus(-1, m.cost)
		head := shop.Never
		tail := shop.Never
		for _, c := range assignments {
			load, head, tail = append(load, m.workTime(c)...), min(head, behind[c.Operation]), min(tail, ahead[c.Operation]-m.Operations[c.Operation].ShortestRun())
		}
		if assignments != nil {
			m.AtMost(load, -m.gauge.Length(head+tail)) // it holds if the machine is unused, as any one line takes that long
		}
	}
}

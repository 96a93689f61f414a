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

// A model is the part that both MIP models share: the choice of a mode for each operation, and a cost that must be below the
// best plan's. Its times are working time, in the units of its scale.
type model struct {
	mip.Model
	*work.Instance
	scale      bound.Scale
	bestValue  shop.Cost // the value of the best plan when the model was built
	cutoff     float64   // the upper limit on cost
	cost       mip.Var
	modeChosen [][]mip.Var  // y, by operation and mode: 1 if the mode is chosen
	setup      [][]mip.Expr // by operation and mode: the setup time, which is zero unless the mode is chosen
}

// newModel minimises a cost of at most the cutoff, and gives each operation exactly one mode: Σ y = 1.
func newModel(inst *work.Instance, best solve.Result) *model {
	m := &model{Instance: inst, scale: bound.NewScale(inst), bestValue: best.Measures.Value}
	m.cutoff = m.scale.JustBelow(m.scale.Cost(best.Measures))
	m.cost = m.Real(0, m.cutoff, "cost")
	m.Minimise(mip.Sum(m.cost), 0)
	for i, op := range inst.Operations {
		chosen := make([]mip.Var, len(op.Modes))
		for mode := range op.Modes {
			chosen[mode] = m.Binary("y", i, mode)
		}
		m.Equal(mip.Sum(chosen...), 1)
		m.modeChosen = append(m.modeChosen, chosen)
		m.setup = append(m.setup, make([]mip.Expr, len(chosen)))
	}
	return m
}

// solve runs HiGHS within a time limit, or with none if that is zero, and raises the run's bound as it goes.
// If the model is infeasible, no plan costs less than the cutoff.
func (m *model) solve(ctx context.Context, run *solve.Run, limit time.Duration) (mip.Result, error) {
	// The model bounds only the plans that beat the best one, so no bound may be above that plan's value.
	toBound := func(cost float64) shop.Cost { return min(m.bestValue, m.scale.Bound(cost)) }
	result, err := run.Optimise(ctx, solve.Formulation{Model: &m.Model, Options: mip.Options{Time: limit}, Bound: toBound})
	if result.Infeasible {
		run.RaiseFinalBound(toBound(m.cutoff))
	}
	return result, err
}

// assignments is an iterator over every mode of every operation.
func (m *model) assignments(yield func(work.Assignment) bool) {
	for i, op := range m.Operations {
		for mode := range op.Modes {
			if !yield(work.Assignment{Operation: i, Mode: mode}) {
				return
			}
		}
	}
}

// chosen is the binary variable y of an assignment.
func (m *model) chosen(a work.Assignment) mip.Var { return m.modeChosen[a.Operation][a.Mode] }

// byMachine lists the assignments that each machine could get.
func (m *model) byMachine() [][]work.Assignment {
	assignments := make([][]work.Assignment, len(m.Machines))
	for assignment := range m.assignments {
		machine := m.Mode(assignment).Machine
		assignments[machine] = append(assignments[machine], assignment)
	}
	return assignments
}

// addLeastSetups charges each assignment its least setup after any other operation. Where the setup at the machine's start is
// shorter still, one assignment on each machine may save the difference:
//
//	setup = least × y − (least − at start) × first,   first ≤ y,   Σ first ≤ 1
//
// It reports whether these setups are exact, as they are if none depends on the sequence.
func (m *model) addLeastSetups() (exact bool) {
	exact = true
	for _, assignments := range m.byMachine() {
		// first is 1 for the assignment that comes first on the machine.
		var firsts mip.Expr
		for _, assignment := range assignments {
			atStart := m.Setup(work.MachineStart, assignment)
			least := shop.Never
			for _, before := range assignments {
				if before.Operation != assignment.Operation {
					least = min(least, m.Setup(before, assignment))
					exact = exact && m.Setup(before, assignment) == atStart
				}
			}
			if least == shop.Never { // No other operation can use the machine.
				least = atStart
			}
			setup := mip.Expr{}.Plus(m.scale.Length(least), m.chosen(assignment))
			if atStart < least {
				first := m.Real(0, 1, "first", assignment.Operation, assignment.Mode)
				m.AtMost(mip.Sum(first).Plus(-1, m.chosen(assignment)), 0)
				setup = setup.Plus(m.scale.Length(atStart-least), first)
				firsts = firsts.Plus(1, first)
			}
			m.setup[assignment.Operation][assignment.Mode] = setup
		}
		m.AtMost(firsts, 1)
	}
	return exact
}

// workTime is the setup plus the run of an assignment. It is zero unless the assignment is chosen.
func (m *model) workTime(a work.Assignment) mip.Expr {
	run := mip.Expr{}.Plus(m.scale.Length(m.Mode(a).Run), m.chosen(a))
	return append(run, m.setup[a.Operation][a.Mode]...)
}

// addMachineWorkloads adds the head-body-tail inequality for each machine:
//
//	least head + Σ work time + least tail ≤ makespan
//
// The least head and tail are over all the operations that could go to the machine. The inequality holds even if the machine
// stays unused, because the line of any one of those operations takes that long. The model's cost must be the makespan.
func (m *model) addMachineWorkloads() {
	// By operation, this is the least time from its start to the end of its line. Less its own run, that is its tail.
	fromStartToEnd := m.LongestPathsToEnd((*work.Operation).ShortestRun)
	heads := make([]shop.Time, len(m.Operations))
	for i, op := range m.Operations {
		heads[i] = m.WorkingTime(op.Release)
		for _, predecessor := range op.Predecessors {
			if !m.Settings.SetupBeforeArrival { // Otherwise the setup need not wait for the predecessor.
				heads[i] = max(heads[i], heads[predecessor]+m.Operations[predecessor].ShortestRun())
			}
		}
	}
	for _, assignments := range m.byMachine() {
		if assignments == nil {
			continue
		}
		workMinusMakespan := mip.Sum().Plus(-1, m.cost)
		leastHead, leastTail := shop.Never, shop.Never
		for _, assignment := range assignments {
			op := assignment.Operation
			workMinusMakespan = append(workMinusMakespan, m.workTime(assignment)...)
			leastHead = min(leastHead, heads[op])
			leastTail = min(leastTail, fromStartToEnd[op]-m.Operations[op].ShortestRun())
		}
		m.AtMost(workMinusMakespan, -m.scale.Length(leastHead+leastTail))
	}
}

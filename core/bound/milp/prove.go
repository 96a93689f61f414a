// Package milp raises a run's bound with HiGHS. Its models look only for plans better than the best so far;
// where there is none, that plan is optimal. They may be relaxations, so their solutions are not used.
package milp

import (
	"context"
	"slices"
	"time"

	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/require"
	"prazo/internal/core/work"
)

// Past these sizes a model seldom repays its time.
const (
	mostWays  = 3000 // to choose machines
	mostPairs = 1200 // of tasks that may meet on a machine, to sequence them
	mostTasks = 40
)

// loadsTime is what the model of machine loads gets at most; it is either quick or hopeless.
const loadsTime = 1500 * time.Millisecond

// A Prover knows which models suit a floor.
type Prover struct {
	f                *work.Instance
	loads, sequences bool
}

// For chooses the models.
func For(f *work.Instance) Prover {
	ways, pairs, on := 0, 0, make([]int, len(f.Machines))
	for _, task := range f.Operations {
		for _, w := range task.Modes {
			ways, pairs = ways+1, pairs+on[w.Machine]
			on[w.Machine]++
		}
	}
	objective := f.Settings.Objective
	suits := (objective == shop.MachineTime || require.OneClock(f.Problem) == nil) && (!f.HasFactoryRules || inWorkingTime(f))
	crewed := f.HasFactoryRules && f.Pools != nil // the machines' loads then say little
	return Prover{
		f:         f,
		loads:     suits && !crewed && objective == shop.Makespan && ways <= mostWays && ways > len(f.Operations),
		sequences: suits && pairs <= mostPairs && len(f.Operations) <= mostTasks,
	}
}

// inWorkingTime reports whether the models hold for a factory: each machine takes one whole lot at a time, and nothing goes on while
// the machines are closed. They leave out people and tools.
func inWorkingTime(f *work.Instance) bool {
	closes := slices.ContainsFunc(f.Clocks, func(c *work.Clock) bool { return c != nil })
	oddMachine := func(m shop.Machine) bool {
		return m.Unlimited || m.Capacity > 0 || closes && m.WhenClosed == shop.RunOn
	}
	oddFeed := func(feed shop.Precedence) bool { return feed.TransferSize > 0 || closes && feed.Lag > 0 }
	oddTask := func(t work.Operation) bool {
		return closes && t.Tail > 0 || slices.ContainsFunc(t.Precedences, oddFeed)
	}
	return (!closes || f.LastStockArrival == 0) && !slices.ContainsFunc(f.Machines, oddMachine) && !slices.ContainsFunc(f.Operations, oddTask)
}

// Helps reports whether there is anything to try.
func (p Prover) Helps() bool { return p.loads || p.sequences }

// Complete reports whether the prover may go on until the end of the run.
func (p Prover) Complete() bool { return p.sequences }

// Prove does nothing for a run that has no plan.
func (p Prover) Prove(ctx context.Context, run *solve.Run) error {
	if !run.Best().HasPlan() {
		return nil
	}
	if p.loads && !p.sequences && !run.Proven() {
		m := newModel(p.f, run.Best())
		m.leastSetups()
		m.machineLoads()
		_, err := m.solve(ctx, run, loadsTime)
		return err
	}
	for again := p.sequences; again && ctx.Err() == nil && !run.Proven(); {
		m := newModel(p.f, run.Best())
		m.sequence()
		result, err := m.solve(ctx, run, 0)
		if err != nil {
			return err
		}
		// It found something below the plan that it was given. If the search has too, that is worth proving.
		again = result.Optimal && run.Best().Measures.Value.Below(m.best)
	}
	return nil
}

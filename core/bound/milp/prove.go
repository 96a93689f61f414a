// Package milp raises a run's bound with HiGHS. Its models look only for plans better than the best so far;
// where there is none, that plan is optimal. They may be relaxations, so their solutions are not used.
package milp

import (
	"context"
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
	f                *work.Floor
	loads, sequences bool
}

// For chooses the models.
func For(f *work.Floor) Prover {
	ways, pairs, on := 0, 0, make([]int, len(f.Machines))
	for _, task := range f.Tasks {
		for _, w := range task.Ways {
			ways, pairs = ways+1, pairs+on[w.Machine]
			on[w.Machine]++
		}
	}
	objective := f.Settings.Objective
	suits := objective == shop.MachineTime || require.OneClock(f.Problem) == nil
	return Prover{
		f:         f,
		loads:     suits && objective == shop.Makespan && ways <= mostWays && ways > len(f.Tasks),
		sequences: suits && pairs <= mostPairs && len(f.Tasks) <= mostTasks,
	}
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

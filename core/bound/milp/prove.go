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
	maxModes      = 3000 // to choose machines
	maxPairs      = 1200 // of tasks that may meet on a machine, to sequence them
	maxOperations = 40
)

// workloadTimeLimit is what the model of machine loads gets at most; it is either quick or hopeless.
const workloadTimeLimit = 1500 * time.Millisecond

// A Prover knows which models suit a floor.
type Prover struct {
	inst                       *work.Instance
	useWorkloads, useSequences bool
}

// For chooses the models.
func For(inst *work.Instance) Prover {
	modes := 0
	pairs := 0
	on := make([]int, len(inst.Machines))
	for _, op := range inst.Operations {
		for _, w := range op.Modes {
			modes, pairs = modes+1, pairs+on[w.Machine]
			on[w.Machine]++
		}
	}
	objective := inst.Settings.Objective
	suits := (objective == shop.MachineTime || require.OneClock(inst.Problem) == nil) && (!inst.HasFactoryRules || modelsApply(inst))
	hasPools := inst.HasFactoryRules && inst.Pools != nil // the machines' loads then say little
	return Prover{
		inst:         inst,
		useWorkloads: suits && !hasPools && objective == shop.Makespan && modes <= maxModes && modes > len(inst.Operations),
		useSequences: suits && pairs <= maxPairs && len(inst.Operations) <= maxOperations,
	}
}

// modelsApply reports whether the models hold for a factory: each machine takes one whole lot at a time, and nothing goes on while
// the machines are closed. They leave out people and tools.
func modelsApply(inst *work.Instance) bool {
	closes := slices.ContainsFunc(inst.Clocks, func(c *work.Clock) bool { return c != nil })
	unsupportedMachine := func(m shop.Machine) bool {
		return m.Unlimited || m.Capacity > 0 || closes && m.WhenClosed == shop.RunOn
	}
	unsupportedPrecedence := func(precedence shop.Precedence) bool {
		return precedence.TransferSize > 0 || closes && precedence.Lag > 0
	}
	unsupportedOperation := func(t work.Operation) bool {
		return closes && t.Tail > 0 || slices.ContainsFunc(t.Precedences, unsupportedPrecedence)
	}
	return (!closes || inst.LastStockArrival == 0) && !slices.ContainsFunc(inst.Machines, unsupportedMachine) && !slices.ContainsFunc(inst.Operations, unsupportedOperation)
}

// Helps reports whether there is anything to try.
func (p Prover) Helps() bool { return p.useWorkloads || p.useSequences }

// Complete reports whether the prover may go on until the end of the run.
func (p Prover) Complete() bool { return p.useSequences }

// Prove does nothing for a run that has no plan.
func (p Prover) Prove(ctx context.Context, run *solve.Run) error {
	if !run.Best().HasPlan() {
		return nil
	}
	if p.useWorkloads && !p.useSequences && !run.Proven() {
		m := newModel(p.inst, run.Best())
		m.addLeastSetups()
		m.addMachineWorkloads()
		_, err := m.solve(ctx, run, workloadTimeLimit)
		return err
	}
	for again := p.useSequences; again && ctx.Err() == nil && !run.Proven(); {
		m := newModel(p.inst, run.Best())
		m.addSequencing()
		result, err := m.solve(ctx, run, 0)
		if err != nil {
			return err
		}
		// It found something below the plan that it was given. If the search has too, that is worth proving.
		again = result.Optimal && run.Best().Measures.Value.Below(m.best)
	}
	return nil
}

// Package milp raises a run's lower bound by solving mixed-integer programs with HiGHS. A small shop gets a disjunctive model of
// the whole problem (sequence.go). For the makespan of a larger one, a model assigns work to machines without sequencing it.
//
// Both look only for plans that beat the best so far, so if a model is infeasible that plan is optimal. They leave out people
// and tools, and so are relaxations, whose solutions are not used.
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

// Beyond these sizes a model seldom repays its time. They are rules of thumb.
const (
	maxModes      = 3000 // for the model of workloads
	maxPairs      = 1200 // of operations that may share a machine, for the model of sequences
	maxOperations = 40   // for the model of sequences
)

// workloadTimeLimit is the most that the model of workloads gets. As a rule of thumb, it is solved quickly or not at all.
const workloadTimeLimit = 1500 * time.Millisecond

// A Prover solves the models that suit an instance.
type Prover struct {
	inst                       *work.Instance
	useWorkloads, useSequences bool
}

// NewProver chooses the models that are valid for an instance, and small enough to be worth solving.
func NewProver(inst *work.Instance) Prover {
	modes, pairs := 0, 0 // The pairs are of modes on the same machine.
	modesOn := make([]int, len(inst.Machines))
	for _, op := range inst.Operations {
		for _, mode := range op.Modes {
			modes++
			pairs += modesOn[mode.Machine]
			modesOn[mode.Machine]++
		}
	}
	objective := inst.Settings.Objective
	// The models count in one working time, so the machines must share a clock, unless the objective ignores when work is done.
	clocksSuit := objective == shop.MachineTime || require.OneClock(inst.Problem) == nil
	isValid := clocksSuit && (!inst.HasFactoryRules || modelsApply(inst))
	hasPools := inst.HasFactoryRules && inst.Pools != nil // The machines' workloads then say little.
	// Unless some operation has several modes, the model of workloads has nothing to decide.
	hasChoices := modes > len(inst.Operations)
	return Prover{
		inst:         inst,
		useWorkloads: isValid && objective == shop.Makespan && hasChoices && !hasPools && modes <= maxModes,
		useSequences: isValid && pairs <= maxPairs && len(inst.Operations) <= maxOperations,
	}
}

// modelsApply reports whether the models are valid for an instance with factory rules. Each machine must take one whole lot at a
// time. The models count in working time, so no run, lag or delivery may go on while the machines are closed.
func modelsApply(inst *work.Instance) bool {
	// A nil clock never stops.
	closes := slices.ContainsFunc(inst.Clocks, func(c *work.Clock) bool { return c != nil })
	unsupportedMachine := func(m shop.Machine) bool {
		return m.Unlimited || m.Capacity > 0 || closes && m.WhenClosed == shop.RunOn
	}
	unsupportedPrecedence := func(precedence shop.Precedence) bool {
		return precedence.TransferSize > 0 || closes && precedence.Lag > 0
	}
	unsupportedOperation := func(op work.Operation) bool {
		return closes && op.Tail > 0 || slices.ContainsFunc(op.Precedences, unsupportedPrecedence)
	}
	// LastStockArrival is zero unless some stock has yet to be delivered.
	if closes && inst.LastStockArrival != 0 {
		return false
	}
	return !slices.ContainsFunc(inst.Machines, unsupportedMachine) && !slices.ContainsFunc(inst.Operations, unsupportedOperation)
}

// Helps reports whether any model suits the instance.
func (p Prover) Helps() bool { return p.useWorkloads || p.useSequences }

// SolvesWholeProblem reports whether the model of the whole problem is used. It has no time limit, and so may last until the run ends.
func (p Prover) SolvesWholeProblem() bool { return p.useSequences }

// Prove raises a run's bound with the strongest model that suits. It does nothing if the run has no plan to beat.
func (p Prover) Prove(ctx context.Context, run *solve.Run) error {
	if !run.Best().HasPlan() {
		return nil
	}
	if p.useSequences {
		return p.proveBySequences(ctx, run)
	}
	if !p.useWorkloads || run.Proven() {
		return nil
	}
	m := newModel(p.inst, run.Best())
	m.addLeastSetups() // They need not be exact for a bound.
	m.addMachineWorkloads()
	_, err := m.solve(ctx, run, workloadTimeLimit)
	return err
}

// proveBySequences solves the model of the whole problem. If the model has a solution below its cutoff, the best plan is not proven
// optimal. If the search has found a better plan in the meantime, the model is then built and solved again to try to prove that one.
func (p Prover) proveBySequences(ctx context.Context, run *solve.Run) error {
	for ctx.Err() == nil && !run.Proven() {
		m := newModel(p.inst, run.Best())
		m.addSequencing()
		const noTimeLimit = 0
		result, err := m.solve(ctx, run, noTimeLimit)
		searchHasImproved := run.Best().Measures.Value.Below(m.bestValue)
		if err != nil || !result.Optimal || !searchHasImproved {
			return err
		}
	}
	return nil
}

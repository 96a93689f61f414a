// Package periods bounds a problem with periods, by ignoring the sequence of the work. Quick only adds up the least work.
// Prove solves a lot sizing model with HiGHS (model.go), which can also prove that some demand cannot be met.
package periods

import (
	"context"
	"math"
	"slices"
	"time"

	"prazo/internal/core/bound"
	"prazo/internal/core/mip"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
	"prazo/internal/core/work/periodic"
)

// Quick returns a bound that needs no solver:
//
//	machine time ≥ Σ over operations of (requirement × fastest time per piece + the least extra time of one setup)
//	makespan     ≥ machine time ÷ number of machines
//
// If the machines start set up, the longest setups are waived, one for each machine. The other objectives get zero, since no
// order is late in a plan that meets the demand.
func Quick(inst *periodic.Instance) shop.Cost {
	var machineTime shop.Time
	var setupExtras []shop.Time
	setups := leastSetups(inst)
	for _, op := range inst.Operations {
		if op.NetRequirement == 0 {
			continue
		}
		fastest := shop.Never
		for _, mode := range op.Modes {
			fastest = min(fastest, mode.Time)
		}
		extra := shop.Never // for one setup, and one piece in that mode
		for i, mode := range op.Modes {
			setup := setups[&op.Modes[i]]
			// A machine that is known to be set up for this mode needs no setup for it.
			if inst.Machines[mode.Machine].InitialSetup.Known && !inst.NeedsSetup(nil, &mode) {
				setup = 0
			}
			extra = min(extra, mode.Time-fastest+setup)
		}
		machineTime += fastest * shop.Time(op.NetRequirement)
		setupExtras = append(setupExtras, extra)
	}
	slices.Sort(setupExtras)
	if inst.Settings.StartSetUp {
		setupExtras = setupExtras[:max(0, len(setupExtras)-len(inst.Machines))]
	}
	for _, extra := range setupExtras {
		machineTime += extra
	}
	switch inst.Settings.Objective {
	case shop.MachineTime:
		return inst.Settings.Cost(machineTime)
	case shop.Makespan:
		return inst.Settings.Cost(machineTime / shop.Time(len(inst.Machines)))
	}
	return 0
}

// maxPairs limits the pairs of modes that are examined on one machine. Beyond it, that machine's changeovers count as zero, which
// saves time and weakens the bound. It is a rule of thumb.
const maxPairs = 100_000

// leastSetups returns, for each mode, its shortest setup after any other mode or at the machine's start.
func leastSetups(inst *periodic.Instance) map[*periodic.Mode]shop.Time {
	least := map[*periodic.Mode]shop.Time{}
	for _, modes := range inst.ByMachine() {
		for _, mode := range modes {
			least[mode] = mode.Setup
			if inst.Changeovers.Len() == 0 || len(modes)*len(modes) > maxPairs {
				continue
			}
			shortest := shop.Never
			for _, before := range append(slices.Clip(modes), nil) { // nil stands for the machine's start
				if inst.NeedsSetup(before, mode) {
					shortest = min(shortest, inst.Setup(before, mode))
				}
			}
			// It is still shop.Never if the mode never needs a setup, and then the mode's own setup time stays.
			if shortest != shop.Never {
				least[mode] = shortest
			}
		}
	}
	return least
}

// Prove raises a run's bound by solving the lot sizing model, with a time limit for each solve. If the model cannot meet the
// demand, it instead proves how many pieces every plan leaves short.
func Prove(ctx context.Context, run *solve.Run, inst *periodic.Instance, limit time.Duration) error {
	const relativeGap = 1e-5 // The solver stops when its bound is this close to its solution.
	m := newModel(inst)
	if m == nil {
		return nil
	}
	formulation := solve.Formulation{Model: &m.Model, Options: mip.Options{Time: limit, Gap: relativeGap}}
	hasObjective := m.minimiseObjective()
	if hasObjective {
		step := inst.Settings.Cost(timeResolution(inst))
		formulation.Bound = func(cost float64) shop.Cost {
			return bound.RoundUp(shop.Cost(cost)*inst.Settings.Cost(m.modelUnit), step)
		}
	} else {
		formulation.Solutions = 1 // The only question is whether the demand can be met.
	}
	result, err := run.Optimise(ctx, formulation)
	if err != nil || !result.Infeasible {
		return err
	}
	return m.proveShortfall(ctx, run, limit)
}

// proveShortfall minimises the pieces that are short, and gives the run the solver's bound on them, rounded up to whole pieces.
func (m *model) proveShortfall(ctx context.Context, run *solve.Run, limit time.Duration) error {
	const relativeError, absoluteError = 1e-6, 1e-4 // of the solver's bound
	m.minimiseShortfall()
	result, err := run.Optimise(ctx, solve.Formulation{Model: &m.Model, Options: mip.Options{Time: limit}})
	// The bound is used even beside an error, since whatever the solver has proven by then still holds.
	pieces := math.Ceil(result.Bound*(1-relativeError) - absoluteError)
	if pieces > 0 && m.hasWholeDemand() {
		run.RaiseShortfallBound(periodic.Pieces(pieces).Quantity())
	}
	return err
}

// timeResolution is the greatest common divisor of all run and setup times. Lots have whole pieces, so every machine's work in
// every plan is a multiple of it.
func timeResolution(inst *periodic.Instance) (common shop.Time) {
	for _, op := range inst.Operations {
		for _, mode := range op.Modes {
			common = work.GCD(common, mode.Time, mode.Setup)
		}
	}
	for row := range inst.Changeovers.All() {
		common = work.GCD(common, row.Time)
	}
	return common
}

// hasWholeDemand reports whether all the demand and stock are whole pieces. Otherwise the model has rounded them, and its
// shortfall may exceed the real one.
func (m *model) hasWholeDemand() bool {
	return !slices.ContainsFunc(m.Lines, func(l shop.Line) bool {
		product := m.Products[l.Product]
		return l.Quantity%shop.Piece != 0 || slices.ContainsFunc(product.Steps, func(s shop.Step) bool { return s.Stock%shop.Piece != 0 })
	})
}

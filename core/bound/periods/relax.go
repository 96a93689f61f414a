// Package periods bounds a problem with periods by leaving out the sequence of work within a period.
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

// Quick is a bound that needs no solver. With demand met no order is late, so those objectives' bound is zero.
func Quick(inst *periodic.Instance) shop.Cost {
	var work shop.Time
	var extras []shop.Time
	setups := leastSetups(inst)
	for _, op := range inst.Operations {
		if op.NetRequirement == 0 {
			continue
		}
		fastest, extra := shop.Never, shop.Never
		for _, mode := range op.Modes {
			fastest = min(fastest, mode.Time)
		}
		for w, mode := range op.Modes {
			if inst.Machines[mode.Machine].InitialSetup.Known && !inst.NeedsSetup(nil, &mode) {
				extra = min(extra, mode.Time-fastest)
			}
			extra = min(extra, mode.Time-fastest+setups[&op.Modes[w]])
		}
		work, extras = work+fastest*shop.Time(op.NetRequirement), append(extras, extra)
	}
	slices.Sort(extras)
	if inst.Settings.StartSetUp {
		extras = extras[:max(0, len(extras)-len(inst.Machines))]
	}
	for _, extra := range extras {
		work += extra
	}
	switch inst.Settings.Objective {
	case shop.MachineTime:
		return inst.Settings.Cost(work)
	case shop.Makespan:
		return inst.Settings.Cost(work / shop.Time(len(inst.Machines)))
	}
	return 0
}

// maxPairs caps the changeovers looked at on a machine; past it they count as zero.
const maxPairs = 100_000

// leastSetups is, for each way, the shortest setup that it can need.
func leastSetups(inst *periodic.Instance) map[*periodic.Mode]shop.Time {
	least := map[*periodic.Mode]shop.Time{}
	for _, modes := range inst.ByMachine() {
		for _, mode := range modes {
			least[mode] = mode.Setup
			if inst.Changeovers.Len() == 0 || len(modes)*len(modes) > maxPairs {
				continue
			}
			shortest := shop.Never
			for _, before := range append(modes[:len(modes):len(modes)], nil) {
				if inst.NeedsSetup(before, mode) {
					shortest = min(shortest, inst.Setup(before, mode))
				}
			}
			if shortest != shop.Never {
				least[mode] = shortest
			}
		}
	}
	return least
}

// Prove raises the run's bound with HiGHS or, where demand cannot be met, the shortfall that no plan avoids.
func Prove(ctx context.Context, run *solve.Run, inst *periodic.Instance, limit time.Duration) error {
	m := newModel(inst)
	if m == nil {
		return nil
	}
	f := solve.Formulation{Model: &m.Model, Options: mip.Options{Time: limit, Gap: 1e-5}}
	if m.minimiseObjective() {
		step := inst.Settings.Cost(timeResolution(inst))
		f.Bound = func(cost float64) shop.Cost {
			return bound.RoundUp(shop.Cost(cost)*inst.Settings.Cost(m.modelUnit), step)
		}
	} else {
		f.Solutions = 1
	}
	result, err := run.Optimise(ctx, f)
	if err != nil || !result.Infeasible {
		return err
	}
	m.minimiseShortfall()
	result, err = run.Optimise(ctx, solve.Formulation{Model: &m.Model, Options: mip.Options{Time: limit}})
	if pieces := math.Ceil(result.Bound*(1-1e-6) - 1e-4); pieces > 0 && m.hasWholeDemand() {
		run.RaiseShortfallBound(periodic.Pieces(pieces).Quantity())
	}
	return err
}

// timeResolution divides the work of every machine in every plan, since lots are whole.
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

// hasWholeDemand reports whether the model's whole pieces are the lines' own quantities, and not rounded up.
func (m *model) hasWholeDemand() bool {
	return !slices.ContainsFunc(m.Lines, func(l shop.Line) bool {
		product := m.Products[l.Product]
		return l.Quantity%shop.Piece != 0 || slices.ContainsFunc(product.Steps, func(s shop.Step) bool { return s.Stock%shop.Piece != 0 })
	})
}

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
func Quick(p *periodic.Instance) shop.Cost {
	var work shop.Time
	var extras []shop.Time
	setups := leastSetups(p)
	for _, op := range p.Operations {
		if op.NetRequirement == 0 {
			continue
		}
		fastest, extra := shop.Never, shop.Never
		for _, way := range op.Modes {
			fastest = min(fastest, way.Time)
		}
		for w, way := range op.Modes {
			if p.Machines[way.Machine].InitialSetup.Known && !p.NeedsSetup(nil, &way) {
				extra = min(extra, way.Time-fastest)
			}
			extra = min(extra, way.Time-fastest+setups[&op.Modes[w]])
		}
		work, extras = work+fastest*shop.Time(op.NetRequirement), append(extras, extra)
	}
	if slices.Sort(extras); p.Settings.StartSetUp {
		extras = extras[:max(0, len(extras)-len(p.Machines))]
	}
	for _, extra := range extras {
		work += extra
	}
	switch p.Settings.Objective {
	case shop.MachineTime:
		return p.Settings.Cost(work)
	case shop.Makespan:
		return p.Settings.Cost(work / shop.Time(len(p.Machines)))
	}
	return 0
}

// mostPairs caps the changeovers looked at on a machine; past it they count as zero.
const mostPairs = 100_000

// leastSetups is, for each way, the shortest setup that it can need.
func leastSetups(p *periodic.Instance) map[*periodic.Mode]shop.Time {
	least := map[*periodic.Mode]shop.Time{}
	for _, ways := range p.ByMachine() {
		for _, way := range ways {
			if least[way] = way.Setup; p.Changeovers.Len() == 0 || len(ways)*len(ways) > mostPairs {
				continue
			}
			shortest := shop.Never
			for _, before := range append(ways[:len(ways):len(ways)], nil) {
				if p.NeedsSetup(before, way) {
					shortest = min(shortest, p.Setup(before, way))
				}
			}
			if shortest != shop.Never {
				least[way] = shortest
			}
		}
	}
	return least
}

// Prove raises the run's bound with HiGHS or, where demand cannot be met, the shortfall that no plan avoids.
func Prove(ctx context.Context, run *solve.Run, p *periodic.Instance, limit time.Duration) error {
	m := newModel(p)
	if m == nil {
		return nil
	}
	f := solve.Formulation{Model: &m.Model, Options: mip.Options{Time: limit, Gap: 1e-5}}
	if m.minimiseObjective() {
		step := p.Settings.Cost(grain(p))
		f.Bound = func(cost float64) shop.Cost { return bound.RoundUp(shop.Cost(cost)*p.Settings.Cost(m.tick), step) }
	} else {
		f.Solutions = 1
	}
	result, err := run.Optimise(ctx, f)
	if err != nil || !result.Infeasible {
		return err
	}
	m.minimiseShortfall()
	result, err = run.Optimise(ctx, solve.Formulation{Model: &m.Model, Options: mip.Options{Time: limit}})
	if pieces := math.Ceil(result.Bound*(1-1e-6) - 1e-4); pieces > 0 && m.wholeDemand() {
		run.RaiseShortfallBound(periodic.Pieces(pieces).Quantity())
	}
	return err
}

// grain divides the work of every machine in every plan, since lots are whole.
func grain(p *periodic.Instance) (common shop.Time) {
	for _, op := range p.Operations {
		for _, way := range op.Modes {
			common = work.GCD(common, way.Time, way.Setup)
		}
	}
	for row := range p.Changeovers.All() {
		common = work.GCD(common, row.Time)
	}
	return common
}

// wholeDemand reports whether the model's whole pieces are the lines' own quantities, and not rounded up.
func (m *model) wholeDemand() bool {
	return !slices.ContainsFunc(m.Lines, func(l shop.Line) bool {
		product := m.Products[l.Product]
		return l.Quantity%shop.Piece != 0 || slices.ContainsFunc(product.Steps, func(s shop.Step) bool { return s.Stock%shop.Piece != 0 })
	})
}

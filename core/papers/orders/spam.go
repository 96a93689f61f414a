package orders

import (
	"context"
	"slices"

	"prazo/internal/core/bound"
	"prazo/internal/core/mip"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/require"
	"prazo/internal/core/work"
)

// spam is model (4.3)–(4.9), in which all machines share one sequence. With each order kept near
// its present position it is (4.10)–(4.17). It leaves plans out, so its bound proves nothing.
type spam struct {
	mip.Model
	view
	gauge   bound.Gauge
	horizon float64
	due     []float64 // by order: the earliest of its parts'
	x       positions
	c, t    []mip.Var // completion and tardiness, by position
}

// spamFits is for a model in which an order may move reach positions either way.
func spamFits(p *shop.Problem, setups bool, reach int) error {
	c, n := takeCensus(p), float64(len(p.Orders))
	delta := min(float64(reach), n)
	width := 2*delta + 1 - delta*(delta+1)/max(1, n) // positions for an order, on average
	variables, terms := n*(width+3), 8*n*width
	for _, orders := range c.orders {
		if orders == 0 {
			continue
		}
		visitors := float64(orders) / n * width
		variables += n
		terms += n*n*(visitors+1)/2 + n*width
		switch {
		case !setups || !c.setups:
		case orders == len(p.Orders):
			terms += 3 * n * width * width
		default:
			variables += n * float64(orders+2)
			terms += n * float64(orders+1) * (3*visitors + 5)
		}
	}
	return fits(variables, terms)
}

func solveSPAM(ctx context.Context, run *solve.Run) error {
	v := newView(work.New(run.Problem), mindingSetups)
	if len(v.Tasks) == 0 {
		run.Offer(plan.Plan{})
		return nil
	}
	start := warmStart(ctx, run, v)
	m := newSPAM(ctx, v, v.inputOrder(), len(v.Jobs))
	if m == nil {
		return nil
	}
	_, err := run.Optimise(ctx, m.formulation(start))
	return err
}

// newSPAM lets each order move reach positions from where it is in centre. It returns nil if the context ends first.
func newSPAM(ctx context.Context, v view, centre sequence, reach int) *spam {
	m := &spam{view: v, gauge: bound.NewGauge(v.Floor)}
	var machines [][]part
	machines, m.horizon = cutIntoParts(v, m.gauge)
	place := make([]int, len(centre))
	for j, order := range centre {
		place[order] = j
		m.c = append(m.c, m.Real(0, mip.Unlimited, "C", j))
		m.t = append(m.t, m.Real(0, mip.Unlimited, "T", j))
	}
	m.due = slices.Repeat([]float64{m.horizon}, len(centre))
	for _, parts := range machines {
		for k, p := range parts {
			m.due[k] = min(m.due[k], p.due)
		}
	}
	m.x = newPositions(&m.Model, len(centre), func(j, k int) mip.Var {
		if max(j-place[k], place[k]-j) > reach {
			return mip.Absent // (4.17)
		}
		return m.Binary("x", k, j)
	})
	for i, parts := range machines {
		machine := m.newMachine(i, parts)
		for j := range m.x {
			if ctx.Err() != nil {
				return nil
			}
			machine.setupTime(j)
			machine.completion(j)
		}
	}
	m.lateness()
	m.totalTardiness()
	return m
}

// lateness is (4.8): C − Σ d x ≤ T. A line that stock covers may have been late from the start.
func (m *spam) lateness() {
	for j, row := range m.x {
		late, overdue := mip.Sum(m.c[j]), mip.Sum()
		for k, x := range row {
			late = late.Plus(-m.due[k], x)
			overdue = overdue.Plus(m.overdue(k), x)
		}
		if m.AtMost(late.Plus(-1, m.t[j]), 0); len(overdue) > 0 {
			m.AtMost(overdue.Plus(-1, m.t[j]), 0)
		}
	}
}

func (m *spam) overdue(order int) float64 { return m.gauge.Length(max(0, m.Jobs[order].Stocked)) }

// totalTardiness is (4.3). Weights belong to orders, so with them each order takes on the tardiness of its position.
func (m *spam) totalTardiness() {
	if require.EqualWeights(m.Problem) == nil {
		m.Minimise(mip.Sum(m.t...), 0)
		return
	}
	bigM := m.horizon - slices.Min(m.due)
	for k := range m.Orders {
		bigM = max(bigM, m.overdue(k))
	}
	var cost mip.Expr
	for k, order := range m.Orders {
		own := m.Real(0, mip.Unlimited, "U", k)
		cost = cost.Plus(order.Weight, own)
		for j, row := range m.x {
			if row[k] != mip.Absent {
				m.AtMost(mip.Sum(m.t[j]).Plus(bigM, row[k]).Plus(-1, own), bigM)
			}
		}
	}
	m.Minimise(cost, 0)
}

// formulation starts from a sequence, unless that is nil.
func (m *spam) formulation(start sequence) solve.Formulation {
	f := solve.Formulation{Model: &m.Model, Plan: func(values mip.Values) plan.Plan { return m.plan(m.x.items(values)) }}
	if start != nil {
		f.Start = m.Zeros()
		for j, order := range start {
			f.Start.Set(m.x[j][order], 1)
		}
	}
	return f
}

package orders

import (
	"context"
	"fmt"
	"slices"

	"prazo/internal/core/bound"
	"prazo/internal/core/mip"
	"prazo/internal/core/plan"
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
	free    freedom
	horizon float64
	due     []float64 // by order: the earliest of its parts'
	x       positions
	c       []mip.Var          // completion, by position
	late    []map[int]interval // how late an order would be, by position and order
	arcs    map[string][][]arc // by the orders that visit a machine; nil if they would not fit in memory
}

// A freedom lets the orders in the positions from one up to another move reach places among those. The rest stay.
type freedom struct{ from, to, reach int }

func everyPlace(orders int) freedom { return freedom{from: 0, to: orders, reach: orders} }

// allows is (4.17).
func (f freedom) allows(place, j int) bool {
	first, last := min(place, j), max(place, j)
	return place == j || f.from <= first && last < f.to && last-first <= f.reach
}

func solveSPAM(ctx context.Context, run *solve.Run) error {
	v := newView(work.New(run.Problem), mindingSetups)
	if len(v.Operations) == 0 {
		run.Offer(plan.Plan{})
		return nil
	}
	start := warmStart(ctx, run, v)
	m := newSPAM(ctx, v, v.inputOrder(), everyPlace(len(v.ByOrder)))
	if m == nil {
		return nil
	}
	_, err := run.Optimise(ctx, m.formulation(start))
	return err
}

// newSPAM lets the orders move from where they are in centre. It returns nil if the context ends first.
func newSPAM(ctx context.Context, v view, centre sequence, f freedom) *spam {
	return buildSPAM(ctx, v, centre, f, fits(spamSize(takeCensus(v.Problem), f, true)) == nil)
}

func buildSPAM(ctx context.Context, v view, centre sequence, f freedom, withArcs bool) *spam {
	m := &spam{view: v, gauge: bound.NewGauge(v.Instance), free: f}
	if withArcs {
		m.arcs = map[string][][]arc{}
	}
	var machines [][]part
	machines, m.horizon = cutIntoParts(v, m.gauge)
	place := make([]int, len(centre))
	for j, order := range centre {
		place[order] = j
		m.c = append(m.c, m.Real(0, mip.Unlimited, "C", j))
		m.late = append(m.late, map[int]interval{})
	}
	m.due = slices.Repeat([]float64{m.horizon}, len(centre))
	for _, parts := range machines {
		for k, p := range parts {
			m.due[k] = min(m.due[k], p.due)
		}
	}
	m.x = newPositions(&m.Model, len(centre), func(j, k int) mip.Var {
		if !f.allows(place[k], j) {
			return mip.Absent
		}
		overdue := m.gauge.Length(max(0, m.ByOrder[k].StockLateness)) // a line that stock covers may be late from the start
		m.late[j][k] = interval{overdue, overdue}
		return m.Binary("x", k, j)
	})
	for i, parts := range machines {
		if ctx.Err() != nil {
			return nil
		}
		m.completion(i, parts)
	}
	m.totalTardiness()
	return m
}

// setupTimes is (4.6), and the first setup. Machines with the same visitors share their arcs.
func (m *spam) setupTimes(i int, parts []part) []setupTime {
	if !m.setups {
		return make([]setupTime, len(parts))
	}
	visitors := make([]bool, len(parts))
	for k, p := range parts {
		visitors[k] = p.exists()
	}
	setup := func(from, to int) float64 {
		if from != work.None {
			from = parts[from].last
		}
		return m.gauge.Length(m.setup(from, parts[to].first))
	}
	if m.arcs == nil {
		return m.x.setupsAsPrinted(&m.Model, i, visitors, setup)
	}
	key := fmt.Sprint(visitors)
	if m.arcs[key] == nil {
		m.arcs[key] = m.x.arcs(&m.Model, i, visitors)
	}
	return setupTimes(m.arcs[key], setup)
}

// completion is (4.7). A part that is due after the rest of its order, or does not exist, is let off by the difference.
func (m *spam) completion(i int, parts []part) {
	lengths := make([]float64, len(parts))
	for k, p := range parts {
		lengths[k] = p.length
	}
	for j, end := range m.x.ends(&m.Model, i, lengths, m.setupTimes(i, parts), m.horizon) {
		row := mip.Sum(end.Var)
		for k, given := range end.given {
			row = row.Plus(m.due[k]-parts[k].due, m.x[j][k])
			late, here := m.late[j][k], given.plus(-parts[k].due)
			m.late[j][k] = interval{max(late.low, here.low), max(late.high, here.high)}
		}
		m.AtMost(row.Plus(-1, m.c[j]), 0)
	}
}

// totalTardiness is (4.3) and (4.8): C − Σ d x ≤ T. Weights belong to orders,
// so with them each order takes on the tardiness of its position.
func (m *spam) totalTardiness() {
	weighted := require.EqualWeights(m.Problem) != nil
	var cost mip.Expr
	for j, row := range m.x {
		tardiness, least := mip.Sum(m.c[j]), mip.Sum()
		for k, x := range row {
			tardiness, least = tardiness.Plus(-m.due[k], x), least.Plus(m.late[j][k].low, x)
		}
		if weighted {
			for k, share := range m.x.blame(&m.Model, 0, j, tardiness, m.late[j]) {
				cost = cost.Plus(m.Orders[k].Weight, share)
			}
			continue
		}
		t := m.Real(0, mip.Unlimited, "T", j)
		m.AtMost(tardiness.Plus(-1, t), 0)
		m.AtMost(least.Plus(-1, t), 0)
		cost = cost.Plus(1, t)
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
	const few = 8 // positions, whose sequences the solver gets through in about a second
	f.Tuning = tuning(f.Start, m.free.to-m.free.from <= few)
	return f
}

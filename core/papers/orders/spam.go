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
	instance
	gauge       bound.Gauge
	window      positionWindow
	horizon     float64
	due         []float64 // by order: the earliest of its parts'
	x           positions
	completions []mip.Var          // completion, by position
	lateness    []map[int]interval // how late an order would be, by position and order
	arcs        map[string][][]arc // by the orders that visit a machine; nil if they would not fit in memory
}

// A positionWindow lets the orders in the positions from one up to another move reach places among those. The rest stay.
type positionWindow struct{ from, to, maxShift int }

func allPositions(orders int) positionWindow {
	return positionWindow{from: 0, to: orders, maxShift: orders}
}

// allows is (4.17).
func (window positionWindow) allows(place, j int) bool {
	first, last := min(place, j), max(place, j)
	return place == j || window.from <= first && last < window.to && last-first <= window.maxShift
}

func solveSPAM(ctx context.Context, run *solve.Run) error {
	inst := newInstance(work.New(run.Problem), withSetups)
	if len(inst.Operations) == 0 {
		run.Offer(plan.Plan{})
		return nil
	}
	start := warmStart(ctx, run, inst)
	m := newSPAM(ctx, inst, inst.inputOrder(), allPositions(len(inst.ByOrder)))
	if m == nil {
		return nil
	}
	_, err := run.Optimise(ctx, m.formulation(start))
	return err
}

// newSPAM lets the orders move from where they are in centre. It returns nil if the context ends first.
func newSPAM(ctx context.Context, inst instance, current sequence, window positionWindow) *spam {
	return buildSPAM(ctx, inst, current, window, sizeFits(spamSize(measureProblem(inst.Problem), window, true)) == nil)
}

func buildSPAM(ctx context.Context, inst instance, current sequence, window positionWindow, withArcs bool) *spam {
	m := &spam{instance: inst, gauge: bound.NewGauge(inst.Instance), window: window}
	if withArcs {
		m.arcs = map[string][][]arc{}
	}
	var machines [][]orderPart
	machines, m.horizon = orderParts(inst, m.gauge)
	place := make([]int, len(current))
	for j, order := range current {
		place[order] = j
		m.completions = append(m.completions, m.Real(0, mip.Unlimited, "C", j))
		m.lateness = append(m.lateness, map[int]interval{})
	}
	m.due = slices.Repeat([]float64{m.horizon}, len(current))
	for _, parts := range machines {
		for k, p := range parts {
			m.due[k] = min(m.due[k], p.due)
		}
	}
	m.x = newPositions(&m.Model, len(current), func(j, k int) mip.Var {
		if !window.allows(place[k], j) {
			return mip.Absent
		}
		overdue := m.gauge.Length(max(0, m.ByOrder[k].StockLateness)) // a line that stock covers may be late from the start
		m.lateness[j][k] = interval{overdue, overdue}
		return m.Binary("x", k, j)
	})
	for i, parts := range machines {
		if ctx.Err() != nil {
			return nil
		}
		m.addCompletionRows(i, parts)
	}
	m.minimiseTardiness()
	return m
}

// setupTimes is (4.6), and the first setup. Machines with the same visitors share their arcs.
func (m *spam) setupTimes(i int, parts []orderPart) []setupTime {
	if !m.countsSetups {
		return make([]setupTime, len(parts))
	}
	usesMachine := make([]bool, len(parts))
	for k, p := range parts {
		usesMachine[k] = p.exists()
	}
	setup := func(from, to int) float64 {
		if from != work.None {
			from = parts[from].lastOp
		}
		return m.gauge.Length(m.setup(from, parts[to].firstOp))
	}
	if m.arcs == nil {
		return m.x.setupsAsPrinted(&m.Model, i, usesMachine, setup)
	}
	key := fmt.Sprint(usesMachine)
	if m.arcs[key] == nil {
		m.arcs[key] = m.x.addArcs(&m.Model, i, usesMachine)
	}
	return setupTimes(m.arcs[key], setup)
}

// addCompletionRows is (4.7). A part that is due after the rest of its order, or does not exist, is let off by the difference.
func (m *spam) addCompletionRows(i int, parts []orderPart) {
	lengths := make([]float64, len(parts))
	for k, p := range parts {
		lengths[k] = p.length
	}
	for j, end := range m.x.addCompletions(&m.Model, i, lengths, m.setupTimes(i, parts), m.horizon) {
		row := mip.Sum(end.Var)
		for k, given := range end.rangeByItem {
			row = row.Plus(m.due[k]-parts[k].due, m.x[j][k])
			late, here := m.lateness[j][k], given.shifted(-parts[k].due)
			m.lateness[j][k] = interval{max(late.low, here.low), max(late.high, here.high)}
		}
		m.AtMost(row.Plus(-1, m.completions[j]), 0)
	}
}

// minimiseTardiness is (4.3) and (4.8): C − Σ d x ≤ T. Weights belong to orders,
// so with them each order takes on the tardiness of its position.
func (m *spam) minimiseTardiness() {
	weighted := require.EqualWeights(m.Problem) != nil
	var cost mip.Expr
	for j, row := range m.x {
		tardiness, least := mip.Sum(m.completions[j]), mip.Sum()
		for k, x := range row {
			tardiness, least = tardiness.Plus(-m.due[k], x), least.Plus(m.lateness[j][k].low, x)
		}
		if weighted {
			for k, share := range m.x.splitTardiness(&m.Model, 0, j, tardiness, m.lateness[j]) {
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
	f := solve.Formulation{Model: &m.Model, Plan: func(values mip.Values) plan.Plan { return m.plan(m.x.decode(values)) }}
	if start != nil {
		f.Start = m.Zeros()
		for j, order := range start {
			f.Start.Set(m.x[j][order], 1)
		}
	}
	const few = 8 // positions, whose sequences the solver gets through in about a second
	f.Tuning = solverTuning(f.Start, m.window.to-m.window.from <= few)
	return f
}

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

// spam is the model SPAM of Antonioli (2021), (4.3)–(4.9), in which all machines take the orders in the same sequence. With each
// order kept near its current position, it is JPO's model (4.10)–(4.17). It excludes some plans, so its bound does not hold for
// the problem.
type spam struct {
	mip.Model
	instance
	scale       bound.Scale // converts times to the model's numbers
	window      positionWindow
	horizon     float64   // no sequence ends later
	due         []float64 // by order: the earliest due date of its parts
	x           positions
	completions []mip.Var          // C, by position
	lateness    []map[int]interval // by position and order: the range of the order's lateness if it is there

	// arcs holds the arcs of each set of orders that use a machine, keyed by that set as text.
	// It is nil if the arcs would not fit in memory.
	arcs map[string][][]arc
}

// A positionWindow frees the orders in the positions from ≤ j < to. Each may move by up to maxShift positions within the window,
// and all other orders stay where they are.
type positionWindow struct{ from, to, maxShift int }

// allPositions returns the window that lets every order take any position.
func allPositions(orders int) positionWindow {
	return positionWindow{from: 0, to: orders, maxShift: orders}
}

// allows is (4.17). It reports whether the order that is now in one position may move to another.
func (w positionWindow) allows(current, target int) bool {
	first, last := min(current, target), max(current, target)
	isInside := w.from <= first && last < w.to
	return current == target || isInside && last-first <= w.maxShift
}

// solveSPAM solves the model with one sequence for all machines, and every position free.
func solveSPAM(ctx context.Context, run *solve.Run) error {
	inst := newInstance(work.New(run.Problem), withSetups)
	if len(inst.Operations) == 0 {
		run.Offer(plan.Plan{})
		return nil
	}
	start := warmStart(ctx, run, inst)
	m := newSPAM(ctx, inst, inst.inputSequence(), allPositions(len(inst.ByOrder)))
	if m == nil { // the run was stopped
		return nil
	}
	_, err := run.Optimise(ctx, m.formulation(start))
	return err
}

// newSPAM builds the model in which the orders of a window may move from their positions in current. It uses arcs for the setups
// if they fit in memory. It returns nil if the context ends first.
func newSPAM(ctx context.Context, inst instance, current sequence, window positionWindow) *spam {
	arcsFit := sizeFits(spamSize(measureProblem(inst.Problem), window, useArcs)) == nil
	return buildSPAM(ctx, inst, current, window, arcsFit)
}

// buildSPAM builds the model in which the orders of a window may move from their positions in current. withArcs states the
// setups by addArcs, and otherwise setupsAsPrinted does. It returns nil if the context ends first.
func buildSPAM(ctx context.Context, inst instance, current sequence, window positionWindow, withArcs bool) *spam {
	m := &spam{instance: inst, scale: bound.NewScale(inst.Instance), window: window}
	if withArcs {
		m.arcs = map[string][][]arc{}
	}
	partsByMachine, horizon := orderParts(inst, m.scale)
	m.horizon = horizon
	m.due = slices.Repeat([]float64{horizon}, len(current))
	for _, parts := range partsByMachine {
		for k, part := range parts {
			m.due[k] = min(m.due[k], part.due)
		}
	}
	m.addVariables(current)
	for i, parts := range partsByMachine {
		if ctx.Err() != nil {
			return nil
		}
		m.addCompletionRows(i, parts)
	}
	m.minimiseTardiness()
	return m
}

// addVariables adds each position's completion time C, and the x that the window allows around the current sequence. It also
// starts each range in m.lateness at the order's lateness from stock, or at zero, for addCompletionRows to raise.
func (m *spam) addVariables(current sequence) {
	currentPosition := make([]int, len(current))
	for j, order := range current {
		currentPosition[order] = j
		m.completions = append(m.completions, m.Real(0, mip.Unlimited, "C", j))
		m.lateness = append(m.lateness, map[int]interval{})
	}
	m.x = newPositions(&m.Model, len(current), func(j, k int) mip.Var {
		if !m.window.allows(currentPosition[k], j) {
			return mip.Absent
		}
		overdue := m.scale.Length(max(0, m.ByOrder[k].StockLateness)) // a line that stock covers may be late from the start
		m.lateness[j][k] = interval{overdue, overdue}
		return m.Binary("x", k, j)
	})
}

// addSetups adds (4.6) for machine i, with our addition of a first setup, and returns the setup before each position.
// Machines that the same orders use share their arcs.
// parts has each order's part on that machine. Without arcs, which m.arcs == nil shows, it adds the rows as the paper prints
// them.
func (m *spam) addSetups(i int, parts []orderPart) []setupTime {
	if !m.countsSetups {
		return make([]setupTime, len(parts))
	}
	usesMachine := make([]bool, len(parts))
	for k, part := range parts {
		usesMachine[k] = part.exists()
	}
	setup := func(from, to int) float64 {
		previousOp := work.None
		if from != work.None {
			previousOp = parts[from].lastOp
		}
		return m.scale.Length(m.setup(previousOp, parts[to].firstOp))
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

// addCompletionRows adds (4.7) for machine i, whose parts are given by order. E(i,j) is when the machine finishes position j:
//
//	C(j) ≥ E(i,j) − Σk (due date of k's part − due date of k) x(j,k)
//
// The sum is our addition, for a part that is due later than the rest of its order, or does not exist. An order is as late as its
// latest part, so both ends of each range in m.lateness are raised to at least the lateness on this machine.
func (m *spam) addCompletionRows(i int, parts []orderPart) {
	lengths := make([]float64, len(parts))
	for k, part := range parts {
		lengths[k] = part.length
	}
	setups := m.addSetups(i, parts)
	for j, end := range m.x.addCompletions(&m.Model, i, lengths, setups, m.horizon) {
		row := mip.Sum(end.Var)
		for k, endRange := range end.rangeByItem {
			row = row.Plus(m.due[k]-parts[k].due, m.x[j][k])
			soFar := m.lateness[j][k]
			onMachine := endRange.shifted(-parts[k].due)
			m.lateness[j][k] = interval{max(soFar.low, onMachine.low), max(soFar.high, onMachine.high)}
		}
		m.AtMost(row.Plus(-1, m.completions[j]), 0)
	}
}

// minimiseTardiness sets the objective (4.3), Σ T(j), and adds (4.8) and a valid inequality of our own:
//
//	T(j) ≥ C(j) − Σk d(k) x(j,k)
//	T(j) ≥ Σk least lateness(j,k) × x(j,k)
//
// With unequal weights, a position's tardiness is instead charged to the order that is there, at that order's weight.
//
// T(j) and C(j) are the tardiness and the completion of position j, and d(k) is the due date of order k.
func (m *spam) minimiseTardiness() {
	weighted := require.EqualWeights(m.Problem) != nil // the condition gives an error if the weights differ
	var cost mip.Expr
	for j, row := range m.x {
		tardiness := mip.Sum(m.completions[j])
		leastTardiness := mip.Sum()
		for k, x := range row {
			tardiness = tardiness.Plus(-m.due[k], x)
			leastTardiness = leastTardiness.Plus(m.lateness[j][k].low, x)
		}
		if weighted {
			const anyMachine = 0 // the tardiness covers all machines, and the index only names the variables
			for k, share := range m.x.splitTardiness(&m.Model, anyMachine, j, tardiness, m.lateness[j]) {
				cost = cost.Plus(m.Orders[k].Weight, share)
			}
			continue
		}
		t := m.Real(0, mip.Unlimited, "T", j)
		m.AtMost(tardiness.Plus(-1, t), 0)
		m.AtMost(leastTardiness.Plus(-1, t), 0)
		cost = cost.Plus(1, t) // a weight that all orders share does not change the best sequence
	}
	m.Minimise(cost, 0)
}

// formulation prepares the model for the solver, which starts from the given sequence unless that is nil.
func (m *spam) formulation(start sequence) solve.Formulation {
	formulation := solve.Formulation{Model: &m.Model, Plan: func(values mip.Values) plan.Plan { return m.plan(m.x.decode(values)) }}
	if start != nil {
		formulation.Start = m.Zeros()
		for j, order := range start {
			formulation.Start.Set(m.x[j][order], 1)
		}
	}
	const smallWindow = 8 // the solver searches all sequences of so many positions in about a second
	formulation.Tuning = solverTuning(formulation.Start, m.window.to-m.window.from <= smallWindow)
	return formulation
}

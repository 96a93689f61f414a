package orders

import (
	"context"
	"slices"

	"prazo/internal/core/bound"
	"prazo/internal/core/i18n"
	"prazo/internal/core/mip"
	"prazo/internal/core/plan"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

// milp is the model (3.4)–(3.10) of Antonioli (2021), in which each machine has its own sequence. A machine's positions are for
// its operations, so an order may have none of them, or several.
type milp struct {
	mip.Model
	instance
	scale     bound.Scale // converts times to the model's numbers
	machines  []milpMachine
	tardiness []mip.Var // T, by order
}

// A milpMachine is one machine's operations and their positions. Item k of x is the operation ops[k].
type milpMachine struct {
	ops []int
	x   positions
}

// solveMILP solves the model with a sequence for each machine. It uses arcs for the setups if they fit in memory.
func solveMILP(ctx context.Context, run *solve.Run) error {
	inst := newInstance(work.New(run.Problem), withSetups)
	if len(inst.Operations) == 0 {
		run.Offer(plan.Plan{})
		run.RaiseBound(run.Best().Measures.Value) // stock covers every order, so the empty plan is optimal
		return nil
	}
	start := warmStart(ctx, run, inst)
	arcsFit := sizeFits(milpSize(measureProblem(inst.Problem), useArcs)) == nil
	m := newMILP(ctx, inst, arcsFit)
	if m == nil { // the run was stopped
		return nil
	}
	_, err := run.Optimise(ctx, m.formulation(start))
	return err
}

// startRule names the rule whose plan the models start from.
var startRule = i18n.Name("omdd-s")

// warmStart offers the plan of OMDD-S to the run, and returns its sequence. With warm=no, it does nothing and returns nil.
func warmStart(ctx context.Context, run *solve.Run, inst instance) sequence {
	if !run.On(solve.Warm) {
		return nil
	}
	s := omdd(ctx, inst)
	run.StartFrom(startRule, inst.plan(s))
	return s
}

// newMILP builds the model. It returns nil if the context ends first.
// withArcs states the setups by addArcs, which is tighter and takes more memory than setupsWithoutArcs.
func newMILP(ctx context.Context, inst instance, withArcs bool) *milp {
	m := &milp{instance: inst, scale: bound.NewScale(inst.Instance), machines: make([]milpMachine, len(inst.Machines))}
	for op := range inst.Operations {
		machine := &m.machines[inst.onlyMode(op).Machine]
		machine.ops = append(machine.ops, op)
	}
	m.minimiseTardiness()
	for i := range m.machines {
		if ctx.Err() != nil {
			return nil
		}
		machine := &m.machines[i]
		machine.x = newPositions(&m.Model, len(machine.ops), func(j, k int) mip.Var { return m.Binary("x", i, j, k) })
		setups := m.addSetups(i, withArcs)
		m.addTardinessRows(i, setups)
	}
	return m
}

// addSetups adds our form of (3.7) for machine i, and returns the setup before each of its positions.
func (m *milp) addSetups(i int, withArcs bool) []setupTime {
	machine := &m.machines[i]
	n := len(machine.ops)
	switch {
	case !m.countsSetups || n == 0:
		return make([]setupTime, n) // all are zero
	case withArcs:
		allUseMachine := slices.Repeat([]bool{true}, n)
		return setupTimes(machine.x.addArcs(&m.Model, i, allUseMachine), m.setupsOn(machine))
	default:
		return machine.x.setupsWithoutArcs(&m.Model, i, m.setupsOn(machine))
	}
}

// minimiseTardiness adds each order's tardiness T, and sets the objective (3.4): Σ weight × T. The weights are our addition. T is
// at least the lateness of the lines that stock covers.
func (m *milp) minimiseTardiness() {
	var cost mip.Expr
	for k, orderData := range m.ByOrder {
		m.tardiness = append(m.tardiness, m.Real(m.scale.Length(max(0, orderData.StockLateness)), mip.Unlimited, "T", k))
		cost = cost.Plus(m.Orders[k].Weight, m.tardiness[k])
	}
	m.Minimise(cost, 0)
}

// setupsOn returns a function that gives the setup S between two of a machine's operations, by their indexes in its list.
// For the machine's first operation, from is work.None.
func (m *milp) setupsOn(machine *milpMachine) func(from, to int) float64 {
	return func(from, to int) float64 {
		if from != work.None {
			from = machine.ops[from]
		}
		return m.scale.Length(m.setup(from, machine.ops[to]))
	}
}

// addTardinessRows adds (3.8) and (3.9) for machine i. The tardiness of position j is at least E(j) − Σk d(k) x(j,k), and is
// charged to the operation that is there. An order's T is at least the tardiness of each of its operations.
// E(j) is when the machine finishes position j, and d(k) is the due date of its operation k. setups has the setup before
// each position.
func (m *milp) addTardinessRows(i int, setups []setupTime) {
	ops, x := m.machines[i].ops, m.machines[i].x
	horizon := m.scale.Length(m.horizon(ops))
	var lengths, due []float64
	for _, op := range ops {
		lengths = append(lengths, m.scale.Length(m.onlyMode(op).Run))
		// No operation ends after the horizon, so a later due date, or none, is cut to it. That keeps the coefficients small.
		due = append(due, min(horizon, m.scale.Point(m.Operations[op].Due)))
	}
	opTardiness := make([]mip.Expr, len(ops))
	for j, end := range x.addCompletions(&m.Model, i, lengths, setups, horizon) {
		tardiness := mip.Sum(end.Var)
		lateness := map[int]interval{}
		for k := range ops {
			tardiness = tardiness.Plus(-due[k], x[j][k])
			lateness[k] = end.rangeByItem[k].shifted(-due[k])
		}
		for k, share := range x.splitTardiness(&m.Model, i, j, tardiness, lateness) {
			opTardiness[k] = opTardiness[k].Plus(1, share)
		}
	}
	for k, op := range ops {
		m.AtMost(opTardiness[k].Plus(-1, m.tardiness[m.Operations[op].Order]), 0)
	}
}

// formulation prepares the model for the solver, which starts from the given sequence unless that is nil.
func (m *milp) formulation(start sequence) solve.Formulation {
	formulation := solve.Formulation{Model: &m.Model, Plan: m.decode, Bound: m.scale.Bound}
	if start != nil {
		formulation.Start = m.encode(start)
	}
	const small = false // this model always keeps the solver's heuristics
	formulation.Tuning = solverTuning(formulation.Start, small)
	return formulation
}

// encode returns the values of x with which every machine takes the orders in the given sequence.
func (m *milp) encode(s sequence) mip.Values {
	values := m.Zeros()
	nextPosition := make([]int, len(m.machines))
	for _, assignment := range m.assignments(s) {
		i := m.onlyMode(assignment.Operation).Machine
		k := slices.Index(m.machines[i].ops, assignment.Operation)
		values.Set(m.machines[i].x[nextPosition[i]][k], 1)
		nextPosition[i]++
	}
	return values
}

// decode reads each machine's sequence from a solution, and times those sequences exactly.
func (m *milp) decode(values mip.Values) plan.Plan {
	s := m.NewSchedule()
	for _, machine := range m.machines {
		for _, k := range machine.x.decode(values) {
			s.Add(work.Assignment{Operation: machine.ops[k]})
		}
	}
	return s.Plan()
}

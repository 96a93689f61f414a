package orders

import (
	"context"
	"slices"

	"prazo/internal/core/bound"
	"prazo/internal/core/i18n"
	"prazo/internal/core/mip"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

// milp is model (3.4)–(3.10), in which each machine has a sequence of its own.
// A machine's positions are for its own tasks, so an order may have none there, or several.
type milp struct {
	mip.Model
	instance
	gauge     bound.Gauge
	machines  []milpMachine
	tardiness []mip.Var // tardiness, by order
}

type milpMachine struct {
	ops []int
	x   positions
}

func solveMILP(ctx context.Context, run *solve.Run) error {
	inst := newInstance(work.New(run.Problem), withSetups)
	if len(inst.Operations) == 0 {
		run.Offer(plan.Plan{})
		run.RaiseBound(run.Best().Measures.Value) // there is no other plan
		return nil
	}
	start := warmStart(ctx, run, inst)
	m := newMILP(ctx, inst, sizeFits(milpSize(measureProblem(inst.Problem), true)) == nil)
	if m == nil {
		return nil
	}
	_, err := run.Optimise(ctx, m.formulation(start))
	return err
}

// startRule makes the plan from which the models start.
var startRule = i18n.Name("omdd-s")

// warmStart offers the plan of OMDD-S and returns its sequence, or nil with warm=no.
func warmStart(ctx context.Context, run *solve.Run, inst instance) sequence {
	if !run.On(solve.Warm) {
		return nil
	}
	s := omdd(ctx, inst)
	run.StartFrom(startRule, inst.plan(s))
	return s
}

// newMILP returns nil if the context ends first.
func newMILP(ctx context.Context, inst instance, withArcs bool) *milp {
	m := &milp{instance: inst, gauge: bound.NewGauge(inst.Instance), machines: make([]milpMachine, len(inst.Machines))}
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
		n := len(machine.ops)
		machine.x = newPositions(&m.Model, n, func(j, k int) mip.Var { return m.Binary("x", i, j, k) })
		setups := make([]setupTime, n)
		switch {
		case !inst.countsSetups || n == 0:
		case withArcs:
			setups = setupTimes(machine.x.addArcs(&m.Model, i, slices.Repeat([]bool{true}, n)), m.setupsOn(machine))
		default:
			setups = machine.x.setupsWithoutArcs(&m.Model, i, m.setupsOn(machine))
		}
		m.addTardinessRows(i, setups)
	}
	return m
}

// horizon is a working time by which a machine ends these tasks in any sequence.
func (inst *instance) horizon(ops []int) (total shop.Time) {
	for _, op := range ops {
		longest := inst.setup(work.None, op)
		for _, previous := range ops {
			longest = max(longest, inst.setup(previous, op))
		}
		total += longest + inst.onlyMode(op).Run
	}
	return total
}

// minimiseTardiness is (3.4), with weights.
func (m *milp) minimiseTardiness() {
	var cost mip.Expr
	for k, job := range m.ByOrder {
		m.tardiness = append(m.tardiness, m.Real(m.gauge.Length(max(0, job.StockLateness)), mip.Unlimited, "T", k))
		cost = cost.Plus(m.Orders[k].Weight, m.tardiness[k])
	}
	m.Minimise(cost, 0)
}

// setupsOn gives S between two of a machine's tasks, by their places in its list.
func (m *milp) setupsOn(machine *milpMachine) func(from, to int) float64 {
	return func(from, to int) float64 {
		if from != work.None {
			from = machine.ops[from]
		}
		return m.gauge.Length(m.setup(from, machine.ops[to]))
	}
}

// addTardinessRows is (3.8) and (3.9) for machine i: an order is as late as each of its tasks, wherever that stands.
func (m *milp) addTardinessRows(i int, setups []setupTime) {
	ops, x := m.machines[i].ops, m.machines[i].x
	horizon := m.gauge.Length(m.horizon(ops))
	var lengths, due []float64
	for _, op := range ops {
		lengths, due = append(lengths, m.gauge.Length(m.onlyMode(op).Run)), append(due, min(horizon, m.gauge.Point(m.Operations[op].Due)))
	}
	sharesByOp := make([]mip.Expr, len(ops))
	for j, end := range x.addCompletions(&m.Model, i, lengths, setups, horizon) {
		tardiness, late := mip.Sum(end.Var), map[int]interval{}
		for k := range ops {
			tardiness, late[k] = tardiness.Plus(-due[k], x[j][k]), end.rangeByItem[k].shifted(-due[k])
		}
		for k, share := range x.splitTardiness(&m.Model, i, j, tardiness, late) {
			sharesByOp[k] = sharesByOp[k].Plus(1, share)
		}
	}
	for k, op := range ops {
		m.AtMost(sharesByOp[k].Plus(-1, m.tardiness[m.Operations[op].Order]), 0)
	}
}

// formulation starts from a sequence, unless that is nil.
func (m *milp) formulation(start sequence) solve.Formulation {
	f := solve.Formulation{Model: &m.Model, Plan: m.decode, Bound: m.gauge.Bound}
	if start != nil {
		f.Start = m.encode(start)
	}
	f.Tuning = solverTuning(f.Start, false)
	return f
}

func (m *milp) encode(s sequence) mip.Values {
	values, filled := m.Zeros(), make([]int, len(m.machines))
	for _, assignment := range m.assignments(s) {
		i := m.onlyMode(assignment.Operation).Machine
		values.Set(m.machines[i].x[filled[i]][slices.Index(m.machines[i].ops, assignment.Operation)], 1)
		filled[i]++
	}
	return values
}

func (m *milp) decode(values mip.Values) plan.Plan {
	s := m.NewSchedule()
	for _, machine := range m.machines {
		for _, k := range machine.x.decode(values) {
			s.Add(work.Assignment{Operation: machine.ops[k]})
		}
	}
	return s.Plan()
}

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
	view
	gauge    bound.Gauge
	machines []milpMachine
	t        []mip.Var // tardiness, by order
}

type milpMachine struct {
	tasks []int
	x     positions
}

func solveMILP(ctx context.Context, run *solve.Run) error {
	v := newView(work.New(run.Problem), mindingSetups)
	if len(v.Operations) == 0 {
		run.Offer(plan.Plan{})
		run.RaiseBound(run.Best().Measures.Value) // there is no other plan
		return nil
	}
	start := warmStart(ctx, run, v)
	m := newMILP(ctx, v, fits(milpSize(takeCensus(v.Problem), true)) == nil)
	if m == nil {
		return nil
	}
	_, err := run.Optimise(ctx, m.formulation(start))
	return err
}

// startRule makes the plan from which the models start.
var startRule = i18n.Name("omdd-s")

// warmStart offers the plan of OMDD-S and returns its sequence, or nil with warm=no.
func warmStart(ctx context.Context, run *solve.Run, v view) sequence {
	if !run.On(solve.Warm) {
		return nil
	}
	s := omdd(ctx, v)
	run.StartFrom(startRule, v.plan(s))
	return s
}

// newMILP returns nil if the context ends first.
func newMILP(ctx context.Context, v view, withArcs bool) *milp {
	m := &milp{view: v, gauge: bound.NewGauge(v.Instance), machines: make([]milpMachine, len(v.Machines))}
	for op := range v.Operations {
		machine := &m.machines[v.way(op).Machine]
		machine.tasks = append(machine.tasks, op)
	}
	m.totalTardiness()
	for i := range m.machines {
		if ctx.Err() != nil {
			return nil
		}
		machine := &m.machines[i]
		n := len(machine.tasks)
		machine.x = newPositions(&m.Model, n, func(j, k int) mip.Var { return m.Binary("x", i, j, k) })
		setups := make([]setupTime, n)
		switch {
		case !v.setups || n == 0:
		case withArcs:
			setups = setupTimes(machine.x.arcs(&m.Model, i, slices.Repeat([]bool{true}, n)), m.setupsOn(machine))
		default:
			setups = machine.x.setupsWithoutArcs(&m.Model, i, m.setupsOn(machine))
		}
		m.lateness(i, setups)
	}
	return m
}

// horizon is a working time by which a machine ends these tasks in any sequence.
func (v *view) horizon(ops []int) (total shop.Time) {
	for _, op := range ops {
		longest := v.setup(work.None, op)
		for _, previous := range ops {
			longest = max(longest, v.setup(previous, op))
		}
		total += longest + v.way(op).Run
	}
	return total
}

// totalTardiness is (3.4), with weights.
func (m *milp) totalTardiness() {
	var cost mip.Expr
	for k, job := range m.ByOrder {
		m.t = append(m.t, m.Real(m.gauge.Length(max(0, job.StockLateness)), mip.Unlimited, "T", k))
		cost = cost.Plus(m.Orders[k].Weight, m.t[k])
	}
	m.Minimise(cost, 0)
}

// setupsOn gives S between two of a machine's tasks, by their places in its list.
func (m *milp) setupsOn(machine *milpMachine) func(from, to int) float64 {
	return func(from, to int) float64 {
		if from != work.None {
			from = machine.tasks[from]
		}
		return m.gauge.Length(m.setup(from, machine.tasks[to]))
	}
}

// lateness is (3.8) and (3.9) for machine i: an order is as late as each of its tasks, wherever that stands.
func (m *milp) lateness(i int, setups []setupTime) {
	ops, x := m.machines[i].tasks, m.machines[i].x
	horizon := m.gauge.Length(m.horizon(ops))
	var lengths, due []float64
	for _, op := range ops {
		lengths, due = append(lengths, m.gauge.Length(m.way(op).Run)), append(due, min(horizon, m.gauge.Point(m.Operations[op].Due)))
	}
	own := make([]mip.Expr, len(ops))
	for j, end := range x.ends(&m.Model, i, lengths, setups, horizon) {
		tardiness, late := mip.Sum(end.Var), map[int]interval{}
		for k := range ops {
			tardiness, late[k] = tardiness.Plus(-due[k], x[j][k]), end.given[k].plus(-due[k])
		}
		for k, share := range x.blame(&m.Model, i, j, tardiness, late) {
			own[k] = own[k].Plus(1, share)
		}
	}
	for k, op := range ops {
		m.AtMost(own[k].Plus(-1, m.t[m.Operations[op].Order]), 0)
	}
}

// formulation starts from a sequence, unless that is nil.
func (m *milp) formulation(start sequence) solve.Formulation {
	f := solve.Formulation{Model: &m.Model, Plan: m.decode, Bound: m.gauge.Bound}
	if start != nil {
		f.Start = m.encode(start)
	}
	f.Tuning = tuning(f.Start, false)
	return f
}

func (m *milp) encode(s sequence) mip.Values {
	values, filled := m.Zeros(), make([]int, len(m.machines))
	for _, c := range m.choices(s) {
		i := m.way(c.Operation).Machine
		values.Set(m.machines[i].x[filled[i]][slices.Index(m.machines[i].tasks, c.Operation)], 1)
		filled[i]++
	}
	return values
}

func (m *milp) decode(values mip.Values) plan.Plan {
	s := m.NewSchedule()
	for _, machine := range m.machines {
		for _, k := range machine.x.items(values) {
			s.Add(work.Assignment{Operation: machine.tasks[k]})
		}
	}
	return s.Plan()
}

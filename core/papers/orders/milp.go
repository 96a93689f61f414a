package orders

import (
	"context"
	"slices"

	"prazo/internal/core/bound"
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
	d, c  []mip.Var // setup and completion, by position
}

func milpFits(p *shop.Problem) error {
	c := takeCensus(p)
	variables, terms := float64(len(p.Orders)), 0.0
	for _, tasks := range c.tasks {
		n := float64(tasks)
		variables += n * (n + 2)
		if terms += n * n * (n/2 + 7); c.setups {
			terms += 3 * n * (n - 1) * (n - 1)
		}
	}
	return fits(variables, terms)
}

func solveMILP(ctx context.Context, run *solve.Run) error {
	v := newView(work.New(run.Problem), mindingSetups)
	if len(v.Tasks) == 0 {
		run.Offer(plan.Plan{})
		run.Prove(run.Best().Measures.Value) // there is no other plan
		return nil
	}
	start := warmStart(ctx, run, v)
	m := newMILP(ctx, v)
	if m == nil {
		return nil
	}
	_, err := run.Optimise(ctx, m.formulation(start))
	return err
}

// warmStart offers the plan of OMDD-S and returns its sequence, or nil with warm=no.
func warmStart(ctx context.Context, run *solve.Run, v view) sequence {
	if !run.On(solve.Warm) {
		return nil
	}
	s := omdd(ctx, v)
	run.Offer(v.plan(s))
	return s
}

// newMILP returns nil if the context ends first.
func newMILP(ctx context.Context, v view) *milp {
	m := &milp{view: v, gauge: bound.NewGauge(v.Floor), machines: make([]milpMachine, len(v.Machines))}
	for task := range v.Tasks {
		machine := &m.machines[v.way(task).Machine]
		machine.tasks = append(machine.tasks, task)
	}
	m.totalTardiness()
	for i := range m.machines {
		machine := &m.machines[i]
		machine.x = newPositions(&m.Model, len(machine.tasks), func(j, k int) mip.Var { return m.Binary("x", i, j, k) })
		horizon := m.gauge.Length(m.horizon(machine.tasks))
		for j := range machine.tasks {
			if ctx.Err() != nil {
				return nil
			}
			machine.d = append(machine.d, m.Real(0, mip.Unlimited, "D", i, j))
			machine.c = append(machine.c, m.Real(0, mip.Unlimited, "C", i, j))
			m.setupTime(machine, j)
			m.completion(machine, j)
			m.lateness(machine, j, horizon)
		}
	}
	return m
}

// horizon is a working time by which a machine ends these tasks in any sequence.
func (v *view) horizon(tasks []int) (total shop.Time) {
	for _, task := range tasks {
		longest := v.setup(work.None, task)
		for _, previous := range tasks {
			longest = max(longest, v.setup(previous, task))
		}
		total += longest + v.way(task).Run
	}
	return total
}

// totalTardiness is (3.4), with weights.
func (m *milp) totalTardiness() {
	var cost mip.Expr
	for k, job := range m.Jobs {
		m.t = append(m.t, m.Real(m.gauge.Length(max(0, job.Stocked)), mip.Unlimited, "T", k))
		cost = cost.Plus(m.Orders[k].Weight, m.t[k])
	}
	m.Minimise(cost, 0)
}

// setupTime is (3.7), and a machine's first setup.
func (m *milp) setupTime(machine *milpMachine, j int) {
	if j == 0 {
		first := mip.Sum(machine.d[0])
		for k, task := range machine.tasks {
			first = first.Plus(-m.gauge.Length(m.setup(work.None, task)), machine.x[0][k])
		}
		m.AtLeast(first, 0)
		return
	}
	for k, previous := range machine.tasks {
		for l, task := range machine.tasks {
			chargeSetup(&m.Model, m.gauge.Length(m.setup(previous, task)), machine.x[j-1][k], machine.x[j][l], machine.d[j])
		}
	}
}

// completion is (3.8): Σ D + Σ p x ≤ C, over the positions up to j.
func (m *milp) completion(machine *milpMachine, j int) {
	work := mip.Sum(machine.d[:j+1]...)
	for r := range j + 1 {
		for k, task := range machine.tasks {
			work = work.Plus(m.gauge.Length(m.way(task).Run), machine.x[r][k])
		}
	}
	m.AtMost(work.Plus(-1, machine.c[j]), 0)
}

// lateness is (3.9): C − d + M x ≤ M + T, where M is the most that the task can be late.
func (m *milp) lateness(machine *milpMachine, j int, horizon float64) {
	for k, task := range machine.tasks {
		due := m.gauge.Point(m.Tasks[task].Due)
		if bigM := horizon - due; bigM > 0 {
			m.AtMost(mip.Sum(machine.c[j]).Plus(bigM, machine.x[j][k]).Plus(-1, m.t[m.Tasks[task].Order]), bigM+due)
		}
	}
}

// formulation starts from a sequence, unless that is nil.
func (m *milp) formulation(start sequence) solve.Formulation {
	f := solve.Formulation{Model: &m.Model, Plan: m.decode, Bound: m.gauge.Bound}
	if start != nil {
		f.Start = m.encode(start)
	}
	return f
}

func (m *milp) encode(s sequence) mip.Values {
	values, filled := m.Zeros(), make([]int, len(m.machines))
	for _, c := range m.choices(s) {
		i := m.way(c.Task).Machine
		values.Set(m.machines[i].x[filled[i]][slices.Index(m.machines[i].tasks, c.Task)], 1)
		filled[i]++
	}
	return values
}

func (m *milp) decode(values mip.Values) plan.Plan {
	s := m.NewSchedule()
	for _, machine := range m.machines {
		for _, k := range machine.x.items(values) {
			s.Add(work.Choice{Task: machine.tasks[k]})
		}
	}
	return s.Plan()
}

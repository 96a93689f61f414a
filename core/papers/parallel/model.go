package parallel

import (
	"context"
	"slices"

	"prazo/internal/core/mip"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// A model has the variables and constraints that the formulations share.
type model struct {
	mip.Model
	*instance
	upper       float64 // U
	makespan    mip.Var
	x           [][][]mip.Var // by machine: the second job comes right after the first
	arcs        []arcVar      // the x that lead to a real job
	y           [][]mip.Var   // by machine: it does the job
	completions [][]mip.Var   // by machine: when the job ends
	loadVars    []mip.Var     // by machine: what covers its load, which in the whole shop is the makespan
	excess      []mip.Var     // by machine, in a part of the shop: its load beyond the level
}

// An arcVar is a variable x, with the setup and run that it brings.
type arcVar struct {
	mip.Var
	arc
	setup, length float64
}

// newModel has an x for each link. Where all times are whole numbers, so is the makespan.
func newModel(inst *instance, upper shop.Time, arcs []arc) *model {
	m := &model{instance: inst, upper: inst.gauge.Length(upper), x: make([][][]mip.Var, len(inst.machines)), completions: make([][]mip.Var, len(inst.machines))}
	m.makespan = m.Real(0, m.upper, "Cmax")
	m.SetInteger(m.makespan, inst.gauge.Length(inst.gauge.Grain()) == 1)
	m.Minimise(mip.Sum(m.makespan), 0)      // (3.1)
	none := make([]mip.Var, len(inst.jobs)) // shared by the jobs that a machine does not do
	for i := range m.x {
		m.x[i] = slices.Repeat([][]mip.Var{none}, len(inst.jobs))
	}
	for _, a := range arcs {
		from := &m.x[a.machine][a.from]
		if &(*from)[0] == &none[0] {
			*from = slices.Clone(none)
		}
		(*from)[a.to] = m.Binary("x", a.machine+1, a.from, a.to)
		if a.to != dummy {
			m.arcs = append(m.arcs, m.arcVar(a))
		}
	}
	return m
}

func (m *model) arcVar(a arc) arcVar {
	return arcVar{
		Var:    m.x[a.machine][a.from][a.to],
		arc:    a,
		setup:  m.gauge.Length(m.setup(a.machine, a.from, a.to)),
		length: m.gauge.Length(m.arcLength(a)),
	}
}

func (m *model) into(i, k int) (e mip.Expr) {
	for j := range m.jobs {
		e = e.Plus(1, m.x[i][j][k])
	}
	return e
}

func (m *model) outOf(i, j int) mip.Expr { return mip.Sum(m.x[i][j]...) }

// sumOverMachines sums a job's arcs over the machines.
func (m *model) sumOverMachines(arcs func(i, j int) mip.Expr, j int) (e mip.Expr) {
	for i := range m.machines {
		e = append(e, arcs(i, j)...)
	}
	return e
}

// limitFirstJobs is (3.14), (3.23), (3.33) and (3.45), and (3.4) with ≤ so that a machine may stay unused.
func (m *model) limitFirstJobs() {
	for i := range m.machines {
		m.AtMost(m.outOf(i, dummy), 1)
	}
}

// requireOnePredecessor is (3.3) and (3.13).
func (m *model) requireOnePredecessor() {
	for k := range m.realJobs {
		m.Equal(m.sumOverMachines(m.into, k), 1)
	}
}

// addCompletions are variables C that the makespan covers: (3.2), (3.11), (3.21). The dummy's is absent, so zero.
func (m *model) addCompletions(machine ...int) []mip.Var {
	c := make([]mip.Var, len(m.jobs))
	for j := range m.realJobs {
		c[j] = m.Real(0, m.upper, "C", append(machine, j)...)
		if m.candidateArcs == nil { // with a shortlist, C only rules out loops
			m.AtLeast(mip.Sum(m.makespan).Plus(-1, c[j]), 0)
		}
	}
	return c
}

// orderCompletions is (3.15) and (3.24): C(k) − C(j) + 2U(1 − x) ≥ s + p(k).
func (m *model) orderCompletions(a arcVar, c []mip.Var) {
	m.AtLeast(mip.Sum(c[a.to]).Plus(-1, c[a.from]).Plus(-2*m.upper, a.Var), a.length-2*m.upper)
}

// addAssignments is (3.26)–(3.28) and (3.35)–(3.37): a job has one machine, and there one arc in and one out.
func (m *model) addAssignments() {
	m.y = make([][]mip.Var, len(m.machines))
	for i := range m.y {
		m.y[i] = make([]mip.Var, len(m.jobs))
	}
	for j := range m.realJobs {
		var machines mip.Expr
		for i := range m.machines {
			if m.x[i][j][dummy] != mip.Absent {
				m.y[i][j] = m.Binary("y", i+1, j)
				machines = machines.Plus(1, m.y[i][j])
				m.Equal(m.outOf(i, j).Plus(-1, m.y[i][j]), 0)
				m.Equal(m.into(i, j).Plus(-1, m.y[i][j]), 0)
			}
		}
		m.Equal(machines, 1)
	}
}

// limitLoads is (3.25) and (3.34): no machine's setups and runs take longer than the makespan.
func (m *model) limitLoads() {
	loads := make([]mip.Expr, len(m.machines))
	for _, a := range m.arcs {
		loads[a.machine] = loads[a.machine].Plus(a.setup, a.Var)
	}
	m.loadVars = slices.Repeat([]mip.Var{m.makespan}, len(m.machines))
	if !m.isWholeShop() {
		m.minimiseWeightedLoads()
	}
	for i, load := range loads {
		for j := range m.realJobs {
			if m.y[i][j] != mip.Absent {
				load = load.Plus(m.gauge.Length(m.runTime(i, j)), m.y[i][j])
			}
		}
		m.AtMost(load.Plus(-1, m.loadVars[i]), 0)
	}
}

// encode are those of every variable above.
func (m *model) encode(s sequences) mip.Values {
	values := m.Zeros()
	for i, sequence := range s {
		previous, end := dummy, shop.Time(0)
		for _, j := range sequence {
			values.Set(m.x[i][previous][j], 1)
			previous, end = j, end+m.arcLength(arc{machine: i, from: previous, to: j})
			if m.y != nil {
				values.Set(m.y[i][j], 1)
			}
			if m.completions[i] != nil {
				values.Set(m.completions[i][j], m.gauge.Length(end))
			}
		}
		values.Set(m.x[i][previous][dummy], 1)
		if m.loadVars != nil {
			values.Set(m.loadVars[i], m.gauge.Length(end))
		}
		if m.excess != nil {
			values.Set(m.excess[i], max(0, m.gauge.Length(end)-m.targetLoad()))
		}
	}
	values.Set(m.makespan, m.gauge.Length(m.instance.makespan(s)))
	return values
}

func (m *model) decode(values mip.Values) sequences {
	s := make(sequences, len(m.machines))
	for i := range s {
		for j, k := dummy, 1; k < len(m.jobs) && len(s[i]) < len(m.jobs); k++ {
			if values.On(m.x[i][j][k]) {
				s[i] = append(s[i], k)
				j = k
				k = 0
			}
		}
	}
	return s
}

// A solver improves on known sequences, from which it starts if warm. It returns the best that it has.
type solver func(ctx context.Context, run *solve.Run, in *instance, known sequences, warm bool) (best sequences, optimal bool, err error)

// solverOf solves one of the complete formulations.
func solverOf(formulate func(*model)) solver {
	return func(ctx context.Context, run *solve.Run, inst *instance, known sequences, warm bool) (sequences, bool, error) {
		m := newModel(inst, inst.makespan(known), inst.allowedArcs(inst.makespan(known)))
		formulate(m)
		f := solve.Formulation{Model: &m.Model, Options: inst.solverOptions(run)}
		if warm {
			f.Start, f.Complete = m.encode(known), true
		}
		if inst.isWholeShop() {
			f.Plan = func(values mip.Values) plan.Plan { return m.plan(m.decode(values)) }
			f.Bound = inst.gauge.Bound
		}
		result, err := run.Optimise(ctx, f)
		if result.Values != nil {
			known = m.decode(result.Values)
		}
		return known, result.Optimal, err
	}
}

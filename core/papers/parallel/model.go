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
	upper    float64 // U
	makespan mip.Var
	x        [][][]mip.Var // by machine: the second job comes right after the first
	arcs     []arc         // the x that lead to a real job
	y        [][]mip.Var   // by machine: it does the job
	c        [][]mip.Var   // by machine: when the job ends
	busy     []mip.Var     // by machine: what covers its load, which in the whole shop is the makespan
	over     []mip.Var     // by machine, in a part of the shop: its load beyond the level
}

// An arc is a variable x, with the setup and run that it brings.
type arc struct {
	mip.Var
	link
	setup, length float64
}

// newModel has an x for each link. Where all times are whole numbers, so is the makespan.
func newModel(in *instance, upper shop.Time, links []link) *model {
	m := &model{instance: in, upper: in.gauge.Length(upper), x: make([][][]mip.Var, len(in.machines)), c: make([][]mip.Var, len(in.machines))}
	m.makespan = m.Real(0, m.upper, "Cmax")
	m.SetInteger(m.makespan, in.gauge.Length(in.gauge.Grain()) == 1)
	m.Minimise(mip.Sum(m.makespan), 0)    // (3.1)
	none := make([]mip.Var, len(in.jobs)) // shared by the jobs that a machine does not do
	for i := range m.x {
		m.x[i] = slices.Repeat([][]mip.Var{none}, len(in.jobs))
	}
	for _, l := range links {
		from := &m.x[l.machine][l.from]
		if &(*from)[0] == &none[0] {
			*from = slices.Clone(none)
		}
		(*from)[l.to] = m.Binary("x", l.machine+1, l.from, l.to)
		if l.to != dummy {
			m.arcs = append(m.arcs, m.arc(l))
		}
	}
	return m
}

func (m *model) arc(l link) arc {
	return arc{
		Var:    m.x[l.machine][l.from][l.to],
		link:   l,
		setup:  m.gauge.Length(m.setup(l.machine, l.from, l.to)),
		length: m.gauge.Length(m.length(l)),
	}
}

func (m *model) into(i, k int) (e mip.Expr) {
	for j := range m.jobs {
		e = e.Plus(1, m.x[i][j][k])
	}
	return e
}

func (m *model) outOf(i, j int) mip.Expr { return mip.Sum(m.x[i][j]...) }

// onEveryMachine sums a job's arcs over the machines.
func (m *model) onEveryMachine(arcs func(i, j int) mip.Expr, j int) (e mip.Expr) {
	for i := range m.machines {
		e = append(e, arcs(i, j)...)
	}
	return e
}

// atMostOneFirst is (3.14), (3.23), (3.33) and (3.45), and (3.4) with ≤ so that a machine may stay unused.
func (m *model) atMostOneFirst() {
	for i := range m.machines {
		m.AtMost(m.outOf(i, dummy), 1)
	}
}

// onePredecessor is (3.3) and (3.13).
func (m *model) onePredecessor() {
	for k := range m.realJobs {
		m.Equal(m.onEveryMachine(m.into, k), 1)
	}
}

// completions are variables C that the makespan covers: (3.2), (3.11), (3.21). The dummy's is absent, so zero.
func (m *model) completions(machine ...int) []mip.Var {
	c := make([]mip.Var, len(m.jobs))
	for j := range m.realJobs {
		c[j] = m.Real(0, m.upper, "C", append(machine, j)...)
		if m.only == nil { // with a shortlist, C only rules out loops
			m.AtLeast(mip.Sum(m.makespan).Plus(-1, c[j]), 0)
		}
	}
	return c
}

// follows is (3.15) and (3.24): C(k) − C(j) + 2U(1 − x) ≥ s + p(k).
func (m *model) follows(a arc, c []mip.Var) {
	m.AtLeast(mip.Sum(c[a.to]).Plus(-1, c[a.from]).Plus(-2*m.upper, a.Var), a.length-2*m.upper)
}

// assignments is (3.26)–(3.28) and (3.35)–(3.37): a job has one machine, and there one arc in and one out.
func (m *model) assignments() {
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

// loads is (3.25) and (3.34): no machine's setups and runs take longer than the makespan.
func (m *model) loads() {
	loads := make([]mip.Expr, len(m.machines))
	for _, a := range m.arcs {
		loads[a.machine] = loads[a.machine].Plus(a.setup, a.Var)
	}
	m.busy = slices.Repeat([]mip.Var{m.makespan}, len(m.machines))
	if !m.whole() {
		m.weighEveryLoad()
	}
	for i, load := range loads {
		for j := range m.realJobs {
			if m.y[i][j] != mip.Absent {
				load = load.Plus(m.gauge.Length(m.run(i, j)), m.y[i][j])
			}
		}
		m.AtMost(load.Plus(-1, m.busy[i]), 0)
	}
}

// values are those of every variable above.
func (m *model) values(s sequences) mip.Values {
	values := m.Zeros()
	for i, sequence := range s {
		previous, end := dummy, shop.Time(0)
		for _, j := range sequence {
			values.Set(m.x[i][previous][j], 1)
			previous, end = j, end+m.length(link{machine: i, from: previous, to: j})
			if m.y != nil {
				values.Set(m.y[i][j], 1)
			}
			if m.c[i] != nil {
				values.Set(m.c[i][j], m.gauge.Length(end))
			}
		}
		values.Set(m.x[i][previous][dummy], 1)
		if m.busy != nil {
			values.Set(m.busy[i], m.gauge.Length(end))
		}
		if m.over != nil {
			values.Set(m.over[i], max(0, m.gauge.Length(end)-m.level()))
		}
	}
	values.Set(m.makespan, m.gauge.Length(m.instance.makespan(s)))
	return values
}

func (m *model) sequences(values mip.Values) sequences {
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
	return func(ctx context.Context, run *solve.Run, in *instance, known sequences, warm bool) (sequences, bool, error) {
		m := newModel(in, in.makespan(known), in.links(in.makespan(known)))
		formulate(m)
		f := solve.Formulation{Model: &m.Model, Options: in.options(run)}
		if warm {
			f.Start, f.Complete = m.values(known), true
		}
		if in.whole() {
			f.Plan = func(values mip.Values) plan.Plan { return m.plan(m.sequences(values)) }
			f.Bound = in.gauge.Bound
		}
		result, err := run.Optimise(ctx, f)
		if result.Values != nil {
			known = m.sequences(result.Values)
		}
		return known, result.Optimal, err
	}
}

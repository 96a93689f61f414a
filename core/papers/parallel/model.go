package parallel

import (
	"context"
	"slices"

	"prazo/internal/core/mip"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// A model has the variables and constraints that the formulations share. Each formulation uses only some of them.
type model struct {
	mip.Model
	*instance
	upper       float64       // U: an upper bound on the makespan, taken from a known plan
	makespan    mip.Var       // Cmax
	x           [][][]mip.Var // x[i][j][k] is 1 if job k directly follows job j on machine i
	arcs        []arcVar      // the x that lead to a job other than the dummy
	y           [][]mip.Var   // y[i][j] is 1 if machine i does job j
	completions [][]mip.Var   // C, by machine and job
	loadVars    []mip.Var     // by machine: a variable that is at least its load; in the whole shop, the makespan
	excess      []mip.Var     // by machine, in a subproblem only: its load beyond targetLoad
}

// An arcVar is an arc's variable x, with the arc's times in the model's units.
type arcVar struct {
	mip.Var
	arc
	setup, length float64 // the length is the setup plus the second job's run
}

// newModel adds the makespan, the objective (3.1), and an x for each of the given arcs. If all times are integers, we make the
// makespan an integer too, so that the solver can round its bound up.
// upper is U, the makespan of a known plan.
func newModel(inst *instance, upper shop.Time, arcs []arc) *model {
	m := &model{
		instance:    inst,
		upper:       inst.scale.Length(upper),
		x:           make([][][]mip.Var, len(inst.machines)),
		completions: make([][]mip.Var, len(inst.machines)),
	}
	m.makespan = m.Real(0, m.upper, "Cmax")
	timesAreIntegers := inst.scale.Length(inst.scale.Resolution()) == 1
	m.SetInteger(m.makespan, timesAreIntegers)
	m.Minimise(mip.Sum(m.makespan), 0)

	// To save memory, all rows of x share one row of absent variables until they get their first arc.
	emptyRow := make([]mip.Var, len(inst.jobs))
	for i := range m.x {
		m.x[i] = slices.Repeat([][]mip.Var{emptyRow}, len(inst.jobs))
	}
	for _, a := range arcs {
		rows := m.x[a.machine]
		if isShared := &rows[a.from][0] == &emptyRow[0]; isShared {
			rows[a.from] = slices.Clone(emptyRow)
		}
		rows[a.from][a.to] = m.Binary("x", a.machine+1, a.from, a.to)
		if a.to != dummy {
			m.arcs = append(m.arcs, m.arcVar(a))
		}
	}
	return m
}

// arcVar returns an arc's variable and times.
func (m *model) arcVar(a arc) arcVar {
	return arcVar{
		Var:    m.x[a.machine][a.from][a.to],
		arc:    a,
		setup:  m.scale.Length(m.setup(a.machine, a.from, a.to)),
		length: m.scale.Length(m.arcLength(a)),
	}
}

// arcsInto returns Σ x over the arcs into job k on machine i.
func (m *model) arcsInto(i, k int) (e mip.Expr) {
	for j := range m.jobs {
		e = e.Plus(1, m.x[i][j][k])
	}
	return e
}

// arcsOutOf returns Σ x over the arcs out of job j on machine i.
func (m *model) arcsOutOf(i, j int) mip.Expr { return mip.Sum(m.x[i][j]...) }

// sumOverMachines returns the sum of arcsInto or arcsOutOf for job j, over all machines.
func (m *model) sumOverMachines(arcs func(i, j int) mip.Expr, j int) (e mip.Expr) {
	for i := range m.machines {
		e = append(e, arcs(i, j)...)
	}
	return e
}

// limitFirstJobs adds (3.4), (3.14), (3.23), (3.33) and (3.45): Σ x ≤ 1 over the arcs out of the dummy job on each machine. The
// paper prints (3.4) as an equality, which would force every machine to work.
func (m *model) limitFirstJobs() {
	for i := range m.machines {
		m.AtMost(m.arcsOutOf(i, dummy), 1)
	}
}

// requireOnePredecessor adds (3.3) and (3.13): Σ x = 1 over the arcs into each job, on all machines.
func (m *model) requireOnePredecessor() {
	for k := range m.realJobs {
		m.Equal(m.sumOverMachines(m.arcsInto, k), 1)
	}
}

// addCompletions adds a completion time C for each job, with C ≤ Cmax as in (3.2), (3.11) and (3.21). The dummy job's C is
// absent, and so zero. A machine's number, if given, becomes part of the variables' names.
func (m *model) addCompletions(machine ...int) []mip.Var {
	completions := make([]mip.Var, len(m.jobs))
	for j := range m.realJobs {
		completions[j] = m.Real(0, m.upper, "C", append(machine, j)...)
		if m.candidateArcs == nil { // with candidate arcs, C only rules out subtours
			m.AtLeast(mip.Sum(m.makespan).Plus(-1, completions[j]), 0)
		}
	}
	return completions
}

// linkCompletions adds (3.15) and (3.24) for the arc from job j to job k: C(k) − C(j) + 2U (1 − x) ≥ s + p(k). In (3.24), the
// paper misprints p(k) as p(j).
//
// U is m.upper, and 2U is a big M that switches the row off unless the arc is chosen.
func (m *model) linkCompletions(a arcVar, completions []mip.Var) {
	m.AtLeast(mip.Sum(completions[a.to]).Plus(-1, completions[a.from]).Plus(-2*m.upper, a.Var), a.length-2*m.upper)
}

// addMachineChoices adds the variables y, with (3.26)–(3.28) and (3.35)–(3.37). A job has one machine, and one arc in and one out
// there:
//
//	Σi y(i,j) = 1
//	Σ x into j on i = Σ x out of j on i = y(i,j)
func (m *model) addMachineChoices() {
	m.y = make([][]mip.Var, len(m.machines))
	for i := range m.y {
		m.y[i] = make([]mip.Var, len(m.jobs))
	}
	for j := range m.realJobs {
		var machines mip.Expr
		for i := range m.machines {
			if m.x[i][j][dummy] != mip.Absent { // every job that a machine may do has an arc to the dummy
				m.y[i][j] = m.Binary("y", i+1, j)
				machines = machines.Plus(1, m.y[i][j])
				m.Equal(m.arcsOutOf(i, j).Plus(-1, m.y[i][j]), 0)
				m.Equal(m.arcsInto(i, j).Plus(-1, m.y[i][j]), 0)
			}
		}
		m.Equal(machines, 1)
	}
}

// limitLoads adds (3.25) and (3.34) for each machine: Σ s x + Σ p y ≤ Cmax. In a subproblem, each machine's own load variable
// takes the place of Cmax, and the objective changes to the weighted loads.
// s is an arc's setup, and p a job's run time. addMachineChoices must have added the y.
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
				load = load.Plus(m.scale.Length(m.runTime(i, j)), m.y[i][j])
			}
		}
		m.AtMost(load.Plus(-1, m.loadVars[i]), 0)
	}
}

// encode returns the values of all the model's variables for the given sequences, as a complete start for the solver.
// It skips the kinds of variable that the formulation has not added.
//
// In the whole shop, every load variable is the makespan variable, so the makespan must be set last. An empty machine's arc from
// the dummy to itself is absent, and setting it does nothing.
func (m *model) encode(s sequences) mip.Values {
	values := m.Zeros()
	for i, sequence := range s {
		previous := dummy
		var end shop.Time
		for _, j := range sequence {
			values.Set(m.x[i][previous][j], 1)
			end += m.arcLength(arc{machine: i, from: previous, to: j})
			previous = j
			if m.y != nil {
				values.Set(m.y[i][j], 1)
			}
			if m.completions[i] != nil {
				values.Set(m.completions[i][j], m.scale.Length(end))
			}
		}
		values.Set(m.x[i][previous][dummy], 1)
		if m.loadVars != nil {
			values.Set(m.loadVars[i], m.scale.Length(end))
		}
		if m.excess != nil {
			values.Set(m.excess[i], max(0, m.scale.Length(end)-m.targetLoad()))
		}
	}
	values.Set(m.makespan, m.scale.Length(m.instance.makespan(s)))
	return values
}

// decode follows each machine's chosen arcs from the dummy job, as far as they lead. Fractional x may lead round a cycle, so the
// length of a sequence is limited.
func (m *model) decode(values mip.Values) sequences {
	s := make(sequences, len(m.machines))
	for i := range s {
		j := m.successor(values, i, dummy)
		for j != dummy && len(s[i]) < len(m.jobs) {
			s[i] = append(s[i], j)
			j = m.successor(values, i, j)
		}
	}
	return s
}

// successor returns the real job that follows job j on machine i in a solution, or the dummy if there is none.
func (m *model) successor(values mip.Values, i, j int) int {
	for k := range m.realJobs {
		if values.IsOne(m.x[i][j][k]) {
			return k
		}
	}
	return dummy
}

// A solver looks for better sequences than the known ones, whose makespan is its upper bound U. With warm, it starts from them.
// It returns the best sequences that it has, even beside an error, and whether they are proven optimal. For the whole shop, it
// also offers its plans and bounds to the run.
type solver func(ctx context.Context, run *solve.Run, inst *instance, known sequences, warm bool) (best sequences, optimal bool, err error)

// solverOf returns the solver for one of the formulations, which solves it as a single model.
func solverOf(formulate func(*model)) solver {
	return func(ctx context.Context, run *solve.Run, inst *instance, known sequences, warm bool) (sequences, bool, error) {
		upper := inst.makespan(known)
		m := newModel(inst, upper, inst.allowedArcs(upper))
		formulate(m)
		formulation := solve.Formulation{Model: &m.Model, Options: inst.solverOptions(run)}
		if warm {
			formulation.Start = m.encode(known)
			formulation.Complete = true
		}
		if inst.isWholeShop() {
			formulation.Plan = func(values mip.Values) plan.Plan { return m.plan(m.decode(values)) }
			formulation.Bound = inst.scale.Bound
		}
		result, err := run.Optimise(ctx, formulation)
		if result.Values != nil {
			known = m.decode(result.Values)
		}
		return known, result.Optimal, err
	}
}

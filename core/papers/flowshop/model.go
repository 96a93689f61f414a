package flowshop

import (
	"context"
	"slices"

	"prazo/internal/core/bound"
	"prazo/internal/core/i18n"
	"prazo/internal/core/mip"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// milpMethod is flowshop-milp, the exact model.
func milpMethod() solve.Method {
	return solve.Method{
		Name:    "flowshop-milp",
		Title:   i18n.Say("Exact model for a common due date"),
		Summary: i18n.Say("Finds the sequence that finishes closest to the due date and proves it, if the orders are few (Vasquez 2017)."),
		Params:  []solve.Param{solve.Warm},
		Scope:   Scope.And(modelFits),
		Solve:   solveModel,
	}
}

// modelFits refuses a problem whose model would be too large for the solver. Each position has an x for each job, a W and an I
// for each machine, and a few more variables. Each x is in about two rows for each machine.
func modelFits(p *shop.Problem) error {
	inst := NewInstance(p)
	variables := inst.Jobs * (inst.Jobs + 2*inst.Machines + 2)
	terms := inst.Jobs * (inst.Jobs*(2*inst.Machines+1) + 4*inst.Machines + 4)
	return mip.Fits(variables, terms)
}

// solveModel solves the exact model. With a warm start, the solver begins from the sequence of she-r6.
func solveModel(ctx context.Context, run *solve.Run) error {
	inst := NewInstance(run.Problem)
	if inst.Jobs == 0 { // stock covers every order, so the empty plan is optimal
		run.Offer(plan.Plan{})
		run.RaiseBound(run.Best().Measures.Value)
		return nil
	}
	m := newModel(inst)
	formulation := solve.Formulation{Model: &m.Model, Bound: m.scale.Bound,
		Plan: func(x mip.Values) plan.Plan { return inst.Plan(m.decodeSequence(x)) }}
	if run.On(solve.Warm) {
		// Only the integer variables x are set. The solver works out the times.
		formulation.Start = m.Zeros()
		start := runHeuristic(ctx, run, inst, shortestOverall, reducedSwapSearch)
		run.RecordStart(i18n.Name("she-r6"), inst.Plan(start))
		for position, job := range start {
			formulation.Start.Set(m.x[position][job], 1)
		}
	}
	result, err := run.Optimise(ctx, formulation)
	if result.Optimal && !run.Proven() {
		run.Note(i18n.Say("The plan is the best in working hours; with closed hours counted, another may be better."))
	}
	return err
}

// A model is the positional model (2.12)–(2.19) of Vasquez (2017). The comments of its fields give the paper's symbols.
type model struct {
	mip.Model
	*Instance
	scale bound.Scale // converts times to the model's numbers

	x                    [][]mip.Var // x, by position and job: 1 if the job is in the position
	wait                 [][]mip.Var // W, by position and machine: how long the job waits for the next machine
	idle                 [][]mip.Var // I, by position and machine: how long the machine is idle before the next position
	initialIdle          mip.Var     // I0: how long the first machine is idle before the first position
	completion           []mip.Var   // C, by position
	earliness, tardiness []mip.Var   // E and T, by position
}

// newModel builds the variables, the objective and all constraints.
func newModel(inst *Instance) *model {
	m := &model{Instance: inst, scale: bound.NewScale(inst.Source)}
	m.addVariables()
	m.minimiseDeviation()
	m.defineCompletions()
	m.balanceWaitingAndIdling()
	m.assignJobsToPositions()
	m.defineDeviations()
	return m
}

// addVariables adds all variables. Their indexes in a written model count from 1, as in the paper.
func (m *model) addVariables() {
	duration := func(letter string, indexes ...int) mip.Var { return m.Real(0, mip.Unlimited, letter, indexes...) }
	m.initialIdle = duration("I", 0)
	m.x = make([][]mip.Var, m.Jobs)
	m.wait = make([][]mip.Var, m.Jobs)
	// No idle time follows the last position, and no wait follows the last machine.
	m.idle = make([][]mip.Var, m.Jobs-1)
	for position := range m.Jobs {
		for job := range m.Jobs {
			m.x[position] = append(m.x[position], m.Binary("x", job+1, position+1))
		}
		for machine := range m.Machines {
			if machine+1 < m.Machines {
				m.wait[position] = append(m.wait[position], duration("W", position+1, machine+1))
			}
			if position+1 < m.Jobs {
				m.idle[position] = append(m.idle[position], duration("I", position+1, machine+1))
			}
		}
		m.completion = append(m.completion, duration("C", position+1))
		m.earliness = append(m.earliness, duration("E", position+1))
		m.tardiness = append(m.tardiness, duration("T", position+1))
	}
}

// plusProcessingTime returns e + coefficient × p(position, machine), where p is the processing time of whichever job is in the
// position: Σ over the jobs of their time on the machine × x(position, job).
func (m *model) plusProcessingTime(e mip.Expr, coefficient float64, position, machine int) mip.Expr {
	for job, x := range m.x[position] {
		e = e.Plus(coefficient*m.scale.Length(m.ProcessingTimes(job)[machine]), x)
	}
	return e
}

// minimiseDeviation sets the objective (2.12), which is Σ (E + T) times the common weight. An order that stock covers is ready at
// time zero, so its deviation from the due date is a constant.
func (m *model) minimiseDeviation() {
	orders := m.Source.Orders
	due := m.Source.Lines[0].Due
	stockDeviation := float64(len(orders)-m.Jobs) * m.scale.Length(max(due, -due))
	weight := orders[0].Weight // Scope requires equal weights, and one due date
	m.Minimise(mip.Sum().Plus(weight, m.earliness...).Plus(weight, m.tardiness...), weight*stockDeviation)
}

// defineCompletions adds (2.13) and (2.14), for positions j and the last machine m:
//
//	C(1) = I0 + Σk W(1,k) + Σk p(1,k)
//	C(j) = C(j−1) + I(j−1,m) + p(j,m)
func (m *model) defineCompletions() {
	first := mip.Sum(m.initialIdle).Plus(1, m.wait[0]...)
	for k := range m.Machines {
		first = m.plusProcessingTime(first, 1, 0, k)
	}
	m.Equal(first.Plus(-1, m.completion[0]), 0)
	lastMachine := m.Machines - 1
	for j := 1; j < m.Jobs; j++ {
		start := mip.Sum(m.completion[j-1], m.idle[j-1][lastMachine])
		end := m.plusProcessingTime(start, 1, j, lastMachine)
		m.Equal(end.Plus(-1, m.completion[j]), 0)
	}
}

// balanceWaitingAndIdling adds (2.15). The time from the end of position j on machine k to the start of position j+1 on machine
// k+1 can be summed along either machine, and both sums are equal:
//
//	I(j,k) + p(j+1,k) + W(j+1,k) = W(j,k) + p(j,k+1) + I(j,k+1)
func (m *model) balanceWaitingAndIdling() {
	for j := range m.Jobs - 1 {
		for k := range m.Machines - 1 {
			left := m.plusProcessingTime(mip.Sum(m.idle[j][k], m.wait[j+1][k]), 1, j+1, k)
			m.Equal(m.plusProcessingTime(left, -1, j, k+1).Plus(-1, m.wait[j][k], m.idle[j][k+1]), 0)
		}
	}
}

// assignJobsToPositions adds (2.16) and (2.17): Σ x = 1 over the jobs of each position, and over the positions of each job.
func (m *model) assignJobsToPositions() {
	for i := range m.Jobs { // there are as many positions as jobs, so i is a position in the first row and a job in the second
		m.Equal(mip.Sum(m.x[i]...), 1)
		var positions mip.Expr
		for j := range m.Jobs {
			positions = positions.Plus(1, m.x[j][i])
		}
		m.Equal(positions, 1)
	}
}

// defineDeviations adds (2.18) and (2.19): T(j) ≥ C(j) − d and E(j) ≥ d − C(j), for each position j and the due date d.
func (m *model) defineDeviations() {
	due := m.scale.Length(m.Due)
	for j := range m.Jobs {
		m.AtLeast(mip.Sum(m.tardiness[j]).Plus(-1, m.completion[j]), -due)
		m.AtLeast(mip.Sum(m.earliness[j], m.completion[j]), due)
	}
}

// decodeSequence returns the job in each position of a solution.
func (m *model) decodeSequence(x mip.Values) []int {
	jobs := make([]int, m.Jobs)
	for position := range jobs {
		jobs[position] = slices.IndexFunc(m.x[position], x.IsOne)
	}
	return jobs
}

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

func modelFits(p *shop.Problem) error {
	line := NewLine(p)
	return mip.Fits(line.Jobs*(line.Jobs+2*line.Machines+2), line.Jobs*(line.Jobs*(2*line.Machines+1)+4*line.Machines+4))
}

func solveModel(ctx context.Context, run *solve.Run) error {
	line := NewLine(run.Problem)
	if line.Jobs == 0 {
		run.Offer(plan.Plan{})
		run.RaiseBound(run.Best().Measures.Value)
		return nil
	}
	m := newModel(line)
	f := solve.Formulation{Model: &m.Model, Bound: m.gauge.Bound,
		Plan: func(x mip.Values) plan.Plan { return line.Plan(m.decodeSequence(x)) }}
	if run.On(solve.Warm) {
		f.Start = m.Zeros()
		start := runHeuristic(ctx, run, line, shortestOverall, reducedSwapSearch)
		run.Started(i18n.Name("she-r6"), line.Plan(start))
		for position, job := range start {
			f.Start.Set(m.x[position][job], 1)
		}
	}
	result, err := run.Optimise(ctx, f)
	if result.Optimal && !run.Proven() {
		run.Note(i18n.Say("The plan is the best in working hours; with closed hours counted, another may be better."))
	}
	return err
}

// A model is (2.12) to (2.19). Its tables go by position first.
type model struct {
	mip.Model
	*Line
	gauge bound.Gauge

	x                    [][]mip.Var // the job is in the position
	wait                 [][]mip.Var // W: between a machine and the next
	idle                 [][]mip.Var // I: of a machine, before the next position
	initialIdle          mip.Var     // I0: of the first machine, before the first position
	completion           []mip.Var   // C
	earliness, tardiness []mip.Var   // E, T
}

func newModel(line *Line) *model {
	m := &model{Line: line, gauge: bound.NewGauge(line.Floor)}
	m.addVariables()
	m.minimiseDeviation()
	m.defineCompletions()
	m.balanceWaitingAndIdling()
	m.assignJobsToPositions()
	m.defineDeviations()
	return m
}

func (m *model) addVariables() {
	length := func(letter string, indexes ...int) mip.Var { return m.Real(0, mip.Unlimited, letter, indexes...) }
	m.initialIdle = length("I", 0)
	m.x = make([][]mip.Var, m.Jobs)
	m.wait = make([][]mip.Var, m.Jobs)
	m.idle = make([][]mip.Var, m.Jobs-1)
	for j := range m.Jobs {
		for job := range m.Jobs {
			m.x[j] = append(m.x[j], m.Binary("x", job+1, j+1))
		}
		for k := range m.Machines {
			if k+1 < m.Machines {
				m.wait[j] = append(m.wait[j], length("W", j+1, k+1))
			}
			if j+1 < m.Jobs {
				m.idle[j] = append(m.idle[j], length("I", j+1, k+1))
			}
		}
		m.completion, m.earliness, m.tardiness = append(m.completion, length("C", j+1)), append(m.earliness, length("E", j+1)), append(m.tardiness, length("T", j+1))
	}
}

// plusProcessingTime adds a multiple of the time that the job in position j takes on machine k.
func (m *model) plusProcessingTime(e mip.Expr, coefficient float64, j, k int) mip.Expr {
	for job, x := range m.x[j] {
		e = e.Plus(coefficient*m.gauge.Length(m.Route(job)[k]), x)
	}
	return e
}

// minimiseDeviation is (2.12), with the orders that stock covers as a constant.
func (m *model) minimiseDeviation() {
	orders, due := m.Floor.Orders, m.Floor.Lines[0].Due
	stocked := float64(len(orders)-m.Jobs) * m.gauge.Length(max(due, -due))
	weight := orders[0].Weight
	m.Minimise(mip.Sum().Plus(weight, m.earliness...).Plus(weight, m.tardiness...), weight*stocked)
}

// defineCompletions is (2.13) and (2.14).
func (m *model) defineCompletions() {
	first := mip.Sum(m.initialIdle).Plus(1, m.wait[0]...)
	for k := range m.Machines {
		first = m.plusProcessingTime(first, 1, 0, k)
	}
	m.Equal(first.Plus(-1, m.completion[0]), 0)
	last := m.Machines - 1
	for j := 1; j < m.Jobs; j++ {
		m.Equal(m.plusProcessingTime(mip.Sum(m.completion[j-1], m.idle[j-1][last]), 1, j, last).Plus(-1, m.completion[j]), 0)
	}
}

// balanceWaitingAndIdling is (2.15): both ways from position j's end on machine k
// to the next position's start on the next machine take equally long.
func (m *model) balanceWaitingAndIdling() {
	for j := range m.Jobs - 1 {
		for k := range m.Machines - 1 {
			oneWay := m.plusProcessingTime(mip.Sum(m.idle[j][k], m.wait[j+1][k]), 1, j+1, k)
			m.Equal(m.plusProcessingTime(oneWay, -1, j, k+1).Plus(-1, m.wait[j][k], m.idle[j][k+1]), 0)
		}
	}
}

// assignJobsToPositions is (2.16) and (2.17).
func (m *model) assignJobsToPositions() {
	for i := range m.Jobs {
		m.Equal(mip.Sum(m.x[i]...), 1)
		var positions mip.Expr
		for j := range m.Jobs {
			positions = positions.Plus(1, m.x[j][i])
		}
		m.Equal(positions, 1)
	}
}

// defineDeviations is (2.18) and (2.19).
func (m *model) defineDeviations() {
	due := m.gauge.Length(m.Due)
	for j := range m.Jobs {
		m.AtLeast(mip.Sum(m.tardiness[j]).Plus(-1, m.completion[j]), -due)
		m.AtLeast(mip.Sum(m.earliness[j], m.completion[j]), due)
	}
}

func (m *model) decodeSequence(x mip.Values) []int {
	jobs := make([]int, m.Jobs)
	for j := range jobs {
		jobs[j] = slices.IndexFunc(m.x[j], x.On)
	}
	return jobs
}

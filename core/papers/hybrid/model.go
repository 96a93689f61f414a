package hybrid

import (
	"context"
	"iter"
	"slices"

	"prazo/internal/core/bound"
	"prazo/internal/core/i18n"
	"prazo/internal/core/mip"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

func modelFits(p *shop.Problem) error {
	const termsPerArc = 8
	opsByMachine := make([]int, len(p.Machines))
	ops := p.Operations()
	for _, op := range ops {
		for _, option := range p.StepOf(op).Options {
			opsByMachine[option.Machine]++
		}
	}
	arcs := 0
	for _, count := range opsByMachine {
		arcs += count * count
	}
	return mip.Fits(arcs+len(ops)+len(p.Orders), termsPerArc*arcs)
}

func solveModel(ctx context.Context, run *solve.Run) error {
	inst := work.New(run.Problem)
	if len(inst.Operations) == 0 {
		run.Offer(plan.Plan{})
		run.RaiseBound(run.Best().Measures.Value)
		return nil
	}
	start, knownCost := []work.Assignment(nil), mip.Unlimited
	if run.On(solve.Warm) {
		start = prtta(ctx, inst, alpha.Default)
		run.StartFrom(i18n.Name("prtta"), inst.ScheduleSequence(start).Plan())
		knownCost = bound.NewGauge(inst).Cost(run.Best().Measures)
	}
	run.RaiseBound(0)
	if run.Proven() {
		return nil
	}
	m := newModel(inst, knownCost)
	result, err := run.Optimise(ctx, solve.Formulation{Model: &m.Model, Options: mip.Options{Start: m.encode(start)}, Bound: m.gauge.Bound,
		Plan: func(x mip.Values) plan.Plan { return inst.ScheduleSequence(m.decode(x)).Plan() }})
	if result.Optimal && !run.Proven() {
		run.Note(i18n.Say("The plan is the best in working hours; with closed hours counted, another may be better."))
	}
	return err
}

// A model is the one that the paper describes beside (1) to (14). A task is a job at a stage.
type model struct {
	mip.Model
	*work.Instance
	gauge bound.Gauge

	arcsInto, arcsOutOf [][]arc   // by task
	firstArcs           [][]arc   // by machine: out of the dummy job
	ends                []mip.Var // C, by task

	earliestEnd, latestEnd []float64 // by task: the ends that a best plan can have
}

// An arc is X: on one machine, to comes right after from.
type arc struct {
	from, to   work.Assignment
	setup, run float64
	x          mip.Var
}

// newModel leaves out plans that cost more than a known one.
func newModel(inst *work.Instance, knownCost float64) *model {
	m := &model{Instance: inst, gauge: bound.NewGauge(inst)}
	m.addArcs()
	m.addEnds(knownCost)
	m.minimiseTardiness()
	m.requireOnePredecessor()
	m.conserveFlow()
	m.limitFirstJobs()
	m.forbidOverlap()
	m.requireStagePrecedence()
	m.forbidZeroTimeCycles()
	m.boundEndsByPredecessor()
	m.forbidTwoCycles()
	return m
}

// addArcs leaves out those from a task to itself, which is (6).
func (m *model) addArcs() {
	byMachine := make([][]work.Assignment, len(m.Machines))
	for op := range m.Operations {
		for modeIndex, mode := range m.Operations[op].Modes {
			byMachine[mode.Machine] = append(byMachine[mode.Machine], work.Assignment{Operation: op, Mode: modeIndex})
		}
	}
	m.arcsInto = make([][]arc, len(m.Operations))
	m.arcsOutOf = make([][]arc, len(m.Operations))
	m.firstArcs = make([][]arc, len(m.Machines))
	for machine, assignments := range byMachine {
		for _, to := range assignments {
			m.firstArcs[machine] = append(m.firstArcs[machine], m.addArc(work.MachineStart, to))
			for _, from := range assignments {
				if from != to {
					m.arcsOutOf[from.Operation] = append(m.arcsOutOf[from.Operation], m.addArc(from, to))
				}
			}
		}
	}
}

func (m *model) addArc(from, to work.Assignment) arc {
	mode := m.Mode(to)
	a := arc{
		from:  from,
		to:    to,
		setup: m.gauge.Length(m.Setup(from, to)),
		run:   m.gauge.Length(mode.Run),
		x:     m.Binary("X", mode.Machine+1, from.Operation+1, to.Operation+1),
	}
	m.arcsInto[to.Operation] = append(m.arcsInto[to.Operation], a)
	return a
}

// minimiseTardiness is (1), (12) and (13), with weights. Orders that stock covers are a constant.
func (m *model) minimiseTardiness() {
	var cost mip.Expr
	var constant float64
	for order, job := range m.ByOrder {
		weight := m.Orders[order].Weight
		constant += weight * m.gauge.Length(max(0, job.StockLateness))
		for _, last := range job.Final {
			if due := m.Operations[last].Due; due != shop.Never {
				late := m.Real(0, mip.Unlimited, "T", order+1)
				m.AtLeast(mip.Sum(late).Plus(-1, m.ends[last]), -m.gauge.Point(due))
				cost = cost.Plus(weight, late)
			}
		}
	}
	m.Minimise(cost, constant)
}

// plusArcs adds a multiple of each arc's variable.
func plusArcs(e mip.Expr, arcs []arc, coefficient func(arc) float64) mip.Expr {
	for _, a := range arcs {
		e = e.Plus(coefficient(a), a.x)
	}
	return e
}

func unitCoefficient(arc) float64 { return 1 }

// requireOnePredecessor is (2).
func (m *model) requireOnePredecessor() {
	for _, arcs := range m.arcsInto {
		m.Equal(plusArcs(nil, arcs, unitCoefficient), 1)
	}
}

// conserveFlow is (3) and (5): on each machine, no more arcs leave a task than enter it.
func (m *model) conserveFlow() {
	for op := range m.Operations {
		flows := make([]mip.Expr, len(m.Operations[op].Modes))
		for _, a := range m.arcsOutOf[op] {
			flows[a.from.Mode] = flows[a.from.Mode].Plus(1, a.x)
		}
		for _, a := range m.arcsInto[op] {
			flows[a.to.Mode] = flows[a.to.Mode].Plus(-1, a.x)
		}
		for _, flow := range flows {
			m.AtMost(flow, 0)
		}
	}
}

// limitFirstJobs is (4), but lets a machine stay unused.
func (m *model) limitFirstJobs() {
	for _, arcs := range m.firstArcs {
		if arcs != nil {
			m.AtMost(plusArcs(nil, arcs, unitCoefficient), 1)
		}
	}
}

// forbidOverlap is (8): along an arc, the end rises by the setup and the run. At most one of the arcs between two tasks is chosen,
// on whichever machine, so they share a row.
func (m *model) forbidOverlap() {
	for from := range m.Operations {
		for to, arcs := range m.successors(from) {
			bigM := max(0, m.latestEnd[from]-m.earliestEnd[to])
			m.AtLeast(plusArcs(mip.Sum(m.ends[to]).Plus(-1, m.ends[from]), arcs, func(a arc) float64 { return -bigM - a.setup - a.run }), -bigM)
		}
	}
}

// successors yields the tasks that may come right after one, in order, with the arcs to each.
func (m *model) successors(from int) iter.Seq2[int, []arc] {
	return func(yield func(int, []arc) bool) {
		arcs := slices.SortedStableFunc(slices.Values(m.arcsOutOf[from]), func(a, b arc) int { return a.to.Operation - b.to.Operation })
		for first, next := 0, 0; first < len(arcs); first = next {
			for next < len(arcs) && arcs[next].to.Operation == arcs[first].to.Operation {
				next++
			}
			if !yield(arcs[first].to.Operation, arcs[first:next]) {
				return
			}
		}
	}
}

// requireStagePrecedence is (7) and (9) to (11): a task waits for its release and for the stage before.
func (m *model) requireStagePrecedence() {
	minusWork := func(a arc) float64 { return -a.setup - a.run }
	minusWorkAfterArrival := func(a arc) float64 { return -m.workAfterArrival(a) }
	for i, op := range m.Operations {
		if op.OnlyPredecessor == work.None || m.Settings.SetupBeforeArrival {
			m.AtLeast(plusArcs(mip.Sum(m.ends[i]), m.arcsInto[i], minusWork), m.gauge.Point(op.Release))
		}
		if op.OnlyPredecessor != work.None {
			m.AtLeast(plusArcs(mip.Sum(m.ends[i]).Plus(-1, m.ends[op.OnlyPredecessor]), m.arcsInto[i], minusWorkAfterArrival), 0)
		}
	}
}

// forbidZeroTimeCycles ranks the tasks along arcs that take next to no time, where (8) would let them follow each other in a ring.
func (m *model) forbidZeroTimeCycles() {
	const instant = 1e-5 // of big M, which the solver's tolerance may swallow
	ranks, count := make([]mip.Var, len(m.Operations)), float64(len(m.Operations))
	rank := func(op int) mip.Var {
		if ranks[op] == mip.Absent {
			ranks[op] = m.Real(0, count-1, "U", op+1)
		}
		return ranks[op]
	}
	for from, arcs := range m.arcsOutOf {
		for _, a := range arcs {
			if a.setup+a.run <= instant*m.latestEnd[from] {
				m.AtLeast(mip.Sum(rank(a.to.Operation)).Plus(-1, rank(from)).Plus(-count, a.x), 1-count)
			}
		}
	}
}

// encode are the arcs of a sequence, or nil if there is none.
func (m *model) encode(sequence []work.Assignment) mip.Values {
	if sequence == nil {
		return nil
	}
	x := m.Zeros()
	last := slices.Repeat([]work.Assignment{work.MachineStart}, len(m.Machines))
	for _, assignment := range sequence {
		from, arcs := &last[m.Mode(assignment).Machine], m.arcsInto[assignment.Operation]
		x.Set(arcs[slices.IndexFunc(arcs, func(a arc) bool { return a.from == *from && a.to == assignment })].x, 1)
		*from = assignment
	}
	return x
}

// decode follows the chosen arcs on each machine, and puts the stages in order.
func (m *model) decode(x mip.Values) []work.Assignment {
	var sequence []work.Assignment
	chosen := func(a arc) bool { return x.On(a.x) }
	for _, arcs := range m.firstArcs {
		for i := slices.IndexFunc(arcs, chosen); i >= 0; i = slices.IndexFunc(arcs, chosen) {
			sequence, arcs = append(sequence, arcs[i].to), m.arcsOutOf[arcs[i].to.Operation]
		}
	}
	slices.SortStableFunc(sequence, func(a, b work.Assignment) int { return m.Operations[a.Operation].Step - m.Operations[b.Operation].Step })
	return sequence
}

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

// modelFits refuses a problem whose model would be too large for the solver. A machine that can do n operations has n² arcs.
func modelFits(p *shop.Problem) error {
	const termsPerArc = 8 // about how many rows an arc appears in
	opsByMachine := make([]int, len(p.Machines))
	ops := p.Operations()
	for _, op := range ops {
		for _, option := range p.StepOf(op).Options {
			opsByMachine[option.Machine]++
		}
	}
	arcs := 0
	for _, n := range opsByMachine {
		arcs += n * n
	}
	return mip.Fits(arcs+len(ops)+len(p.Orders), termsPerArc*arcs)
}

// solveModel solves the exact model. With a warm start, the solver begins from the plan of PRTTa, whose cost also tightens the
// model.
func solveModel(ctx context.Context, run *solve.Run) error {
	inst := work.New(run.Problem)
	if len(inst.Operations) == 0 { // stock covers every order, so the empty plan is optimal
		run.Offer(plan.Plan{})
		run.RaiseBound(run.Best().Measures.Value)
		return nil
	}
	var start []work.Assignment
	knownCost := mip.Unlimited
	if run.On(solve.Warm) {
		start = prtta(ctx, inst, alphaParam.Default)
		run.StartFrom(i18n.Name("prtta"), inst.ScheduleSequence(start).Plan())
		knownCost = bound.NewScale(inst).Cost(run.Best().Measures)
	}
	run.RaiseBound(0) // tardiness is never negative
	if run.Proven() { // the start has no tardiness
		return nil
	}
	m := newModel(inst, knownCost)
	result, err := run.Optimise(ctx, solve.Formulation{
		Model:   &m.Model,
		Options: mip.Options{Start: m.encode(start)},
		Bound:   m.scale.Bound,
		Plan:    func(x mip.Values) plan.Plan { return inst.ScheduleSequence(m.decode(x)).Plan() },
	})
	if result.Optimal && !run.Proven() {
		run.Note(i18n.Say("The plan is the best in working hours; with closed hours counted, another may be better."))
	}
	return err
}

// A model is the arc model that Leite & Pereira describe beside (1)–(14). Each machine does a path of operations, which starts at
// a dummy job.
type model struct {
	mip.Model
	*work.Instance
	scale bound.Scale // converts times to the model's numbers

	arcsInto, arcsOutOf [][]arc   // by operation
	firstArcs           [][]arc   // by machine: the arcs out of the dummy job
	ends                []mip.Var // the completion times C, by operation

	earliestEnd, latestEnd []float64 // by operation: bounds on C that an optimal plan keeps
}

// An arc is a binary variable X, which is 1 if one operation directly follows another on a machine.
type arc struct {
	from, to   work.Assignment // from is work.MachineStart for the dummy job
	setup, run float64         // of the operation that follows
	x          mip.Var
}

// newModel builds the model. It may exclude plans that cost more than knownCost, which is mip.Unlimited if no plan is known.
func newModel(inst *work.Instance, knownCost float64) *model {
	m := &model{Instance: inst, scale: bound.NewScale(inst)}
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

// addArcs adds, on each machine, an arc from the dummy job to each operation, and one for each ordered pair of operations.
// Leaving out the arc from an operation to itself is constraint (6).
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

// addArc adds the variable of one arc, and lists the arc in arcsInto. The caller lists it in arcsOutOf or firstArcs. The
// variable's name counts from 1, which makes the dummy job 0, as in the paper.
func (m *model) addArc(from, to work.Assignment) arc {
	mode := m.Mode(to)
	a := arc{
		from:  from,
		to:    to,
		setup: m.scale.Length(m.Setup(from, to)),
		run:   m.scale.Length(mode.Run),
		x:     m.Binary("X", mode.Machine+1, from.Operation+1, to.Operation+1),
	}
	m.arcsInto[to.Operation] = append(m.arcsInto[to.Operation], a)
	return a
}

// minimiseTardiness sets the objective (1), Σ weight × T, and adds (12) and (13): T ≥ C − due date, and T ≥ 0. The weights are
// our addition. The tardiness of orders that stock covers is a constant.
func (m *model) minimiseTardiness() {
	var cost mip.Expr
	var constant float64
	for order, orderOps := range m.ByOrder {
		weight := m.Orders[order].Weight
		// StockLateness is above zero only if stock arrives after a due date.
		constant += weight * m.scale.Length(max(0, orderOps.StockLateness))
		for _, last := range orderOps.Final {
			if due := m.Operations[last].Due; due != shop.Never {
				tardiness := m.Real(0, mip.Unlimited, "T", order+1)
				m.AtLeast(mip.Sum(tardiness).Plus(-1, m.ends[last]), -m.scale.Point(due))
				cost = cost.Plus(weight, tardiness)
			}
		}
	}
	m.Minimise(cost, constant)
}

// plusArcs returns e + Σ coefficient(arc) × X over the arcs.
func plusArcs(e mip.Expr, arcs []arc, coefficient func(arc) float64) mip.Expr {
	for _, a := range arcs {
		e = e.Plus(coefficient(a), a.x)
	}
	return e
}

// unitCoefficient makes plusArcs add each arc's variable once.
func unitCoefficient(arc) float64 { return 1 }

// requireOnePredecessor adds (2): Σ X = 1 over the arcs into each operation, on all machines.
func (m *model) requireOnePredecessor() {
	for _, arcs := range m.arcsInto {
		m.Equal(plusArcs(nil, arcs, unitCoefficient), 1)
	}
}

// conserveFlow adds (5), from which (3) follows: on each machine, Σ X out of an operation ≤ Σ X into it. An operation therefore
// has at most one successor, on its own machine.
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

// limitFirstJobs adds (4): Σ X ≤ 1 over the arcs out of each machine's dummy job. The paper prints an equality, which would force
// every machine to work.
func (m *model) limitFirstJobs() {
	for _, arcs := range m.firstArcs {
		if arcs != nil {
			m.AtMost(plusArcs(nil, arcs, unitCoefficient), 1)
		}
	}
}

// forbidOverlap adds the big-M constraint (8) for each ordered pair of operations:
//
//	C(to) ≥ C(from) + Σ (setup + run) X − M (1 − Σ X)
//
// The paper has a row for each machine. We sum over the machines, since at most one of the pair's arcs is chosen.
func (m *model) forbidOverlap() {
	for from := range m.Operations {
		for to, arcs := range m.successors(from) {
			bigM := max(0, m.latestEnd[from]-m.earliestEnd[to])
			difference := mip.Sum(m.ends[to]).Plus(-1, m.ends[from])
			coefficient := func(a arc) float64 { return -bigM - a.setup - a.run }
			m.AtLeast(plusArcs(difference, arcs, coefficient), -bigM)
		}
	}
}

// successors yields each operation that may directly follow the given one, in input order, with the arcs to it on all machines.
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

// requireStagePrecedence adds (7) and (9)–(11), where the sums are over the arcs into an operation:
//
//	C ≥ release + Σ (setup + run) X
//	C ≥ C(previous stage) + Σ (work that must wait for the job) X
//
// After a job's first stage, the first row is needed only if a setup may be done before the job arrives.
func (m *model) requireStagePrecedence() {
	minusWork := func(a arc) float64 { return -a.setup - a.run }
	minusWorkAfterArrival := func(a arc) float64 { return -m.workAfterArrival(a) }
	for i, op := range m.Operations {
		if op.OnlyPredecessor == work.None || m.Settings.SetupBeforeArrival {
			m.AtLeast(plusArcs(mip.Sum(m.ends[i]), m.arcsInto[i], minusWork), m.scale.Point(op.Release))
		}
		if op.OnlyPredecessor != work.None {
			m.AtLeast(plusArcs(mip.Sum(m.ends[i]).Plus(-1, m.ends[op.OnlyPredecessor]), m.arcsInto[i], minusWorkAfterArrival), 0)
		}
	}
}

// forbidZeroTimeCycles is our addition. Constraint (8) rules out a cycle of arcs only if the arcs take time. Along each arc that
// takes almost none, a rank U must rise, as in the subtour elimination of Miller, Tucker and Zemlin:
//
//	U(to) ≥ U(from) + 1 − n (1 − X), for n operations
func (m *model) forbidZeroTimeCycles() {
	const negligible = 1e-5                     // the share of big M that the solver's tolerance may hide
	ranks := make([]mip.Var, len(m.Operations)) // each is added when it is first needed
	count := float64(len(m.Operations))
	rank := func(op int) mip.Var {
		if ranks[op] == mip.Absent {
			ranks[op] = m.Real(0, count-1, "U", op+1)
		}
		return ranks[op]
	}
	for from, arcs := range m.arcsOutOf {
		for _, a := range arcs {
			// latestEnd[from] is at least the big M of the arc's row (8).
			if a.setup+a.run <= negligible*m.latestEnd[from] {
				m.AtLeast(mip.Sum(rank(a.to.Operation)).Plus(-1, rank(from)).Plus(-count, a.x), 1-count)
			}
		}
	}
}

// encode returns the values of the arcs for a sequence, as a start for the solver. It returns nil for a nil sequence. The arc for
// each assignment always exists, because addArcs adds one for every pair of operations on a machine.
func (m *model) encode(sequence []work.Assignment) mip.Values {
	if sequence == nil {
		return nil
	}
	x := m.Zeros()
	lastOnMachine := slices.Repeat([]work.Assignment{work.MachineStart}, len(m.Machines))
	for _, assignment := range sequence {
		machine := m.Mode(assignment).Machine
		arcs := m.arcsInto[assignment.Operation]
		used := slices.IndexFunc(arcs, func(a arc) bool { return a.from == lastOnMachine[machine] && a.to == assignment })
		x.Set(arcs[used].x, 1)
		lastOnMachine[machine] = assignment
	}
	return x
}

// decode follows each machine's path in a solution, and returns the assignments stage by stage, so that every operation comes
// after its job's previous stage. A machine belongs to one stage, so the stable sort keeps each machine's sequence.
func (m *model) decode(x mip.Values) []work.Assignment {
	var sequence []work.Assignment
	isChosen := func(a arc) bool { return x.IsOne(a.x) }
	for _, arcs := range m.firstArcs {
		for { // arcs are those out of the latest operation on the path
			i := slices.IndexFunc(arcs, isChosen)
			if i < 0 {
				break
			}
			next := arcs[i].to
			sequence = append(sequence, next)
			arcs = m.arcsOutOf[next.Operation]
		}
	}
	slices.SortStableFunc(sequence, func(a, b work.Assignment) int {
		return m.Operations[a.Operation].Step - m.Operations[b.Operation].Step
	})
	return sequence
}

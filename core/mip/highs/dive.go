package highs

import (
	"cmp"
	"math"
	"slices"

	"github.com/tetratelabs/wazero/api"
)

// A diver is a plain branch and bound on HiGHS's simplex, each LP going on from the basis of the one before.
// HiGHS's own search spends seconds on cuts before its first solution, which a small sub-problem does not have.
type diver struct {
	*session
	tell            func(Update)
	solutionAddress uint64    // the solver's room for a solution
	open            []*branch // the sides not taken
	current         *branch   // whose bounds the solver has
	bestCost        float64
	solvedLPs       int32
	rootFailure     failure // of the first LP; a later one only loses its branch
	incomplete      bool    // some branch has not been searched to its end
}

// A branch narrows a column, after its parent's. The root has no parent, and narrows none.
type branch struct {
	parent    *branch
	column    int
	low, high float64
	cost      float64 // no solution in it costs less
	x         []float64
}

// integerTolerance is how far from a integerTolerance number a value may be.
const integerTolerance = 1e-6

// dive goes down to a solution, and then again from the cheapest side that it did not take.
// The limit on nodes does not end the first dive.
func (s *session) dive(send func(Update)) Update {
	d := &diver{session: s, tell: send, solutionAddress: storeArray(s, s.Job.Cost), bestCost: s.Job.Cutoff}
	s.mustCall("Highs_clearIntegrality")
	s.setNumber("dual_simplex_cost_perturbation_multiplier", 0) // or each LP wanders among equal solutions, three times as long
	s.setNumber("objective_bound", math.Inf(1))
	s.skipPresolve()
	root := &branch{column: -1, cost: math.Inf(-1)}
	for d.open = []*branch{root}; len(d.open) > 0; {
		next := slices.MinFunc(d.open, func(a, b *branch) int { return cmp.Compare(a.cost, b.cost) })
		if !d.canImprove(next) {
			break
		}
		if s.stopped.Load() || s.Job.Nodes > 0 && d.solvedLPs >= s.Job.Nodes {
			return Update{}
		}
		d.open = slices.DeleteFunc(d.open, func(b *branch) bool { return b == next })
		d.descend(next)
	}
	if d.rootFailure != 0 {
		return Update{Failure: d.rootFailure}
	}
	found := d.bestCost < s.Job.Cutoff
	return Update{Optimal: found && !d.incomplete, Infeasible: !found && !d.incomplete}
}

func (d *diver) canImprove(b *branch) bool {
	if math.IsInf(d.bestCost, 1) {
		return b.cost < d.bestCost
	}
	return b.cost < d.bestCost-max(integerTolerance, d.Job.Gap*math.Abs(d.bestCost))
}

// descend rounds one column up after another. Where that costs something, it tries down too, and takes the cheaper side.
func (d *diver) descend(b *branch) {
	for d.solveLP(b); d.canImprove(b); {
		column := d.branchingColumn(b.x)
		if column < 0 {
			d.bestCost = b.cost
			d.tell(Update{Solution: b.x, Cost: b.cost})
			return
		}
		low, high := d.bounds(b, column)
		up := &branch{parent: b, column: column, low: math.Ceil(b.x[column]), high: high, cost: b.cost}
		down := &branch{parent: b, column: column, low: low, high: up.low - 1, cost: b.cost}
		d.solveLP(up)
		if up.cost > b.cost+max(integerTolerance, d.Job.Gap*math.Abs(b.cost)) {
			d.solveLP(down)
			if down.cost < up.cost {
				up, down = down, up
			}
		}
		b.x, down.x = nil, nil
		b, d.open = up, append(d.open, down)
	}
}

// branchingColumn chooses the column that is nearest to being rounded up: among binaries that save, or else those that
// cost, or else other binaries, or else any. It is -1 if all are whole. Savings go first, or a cost is taken on
// for the sake of a saving that then proves impossible.
func (d *diver) branchingColumn(x []float64) int {
	column, most := -1, 0.0
	for c, value := range x {
		score := value - math.Floor(value)
		if d.Job.Integer[c] == 0 || score < integerTolerance || score > 1-integerTolerance {
			continue
		}
		if d.Job.High[c]-d.Job.Low[c] <= 1 {
			switch cost := d.Job.Cost[c]; {
			case cost < 0:
				score += 3
			case cost > 0:
				score += 2
			default:
				score++
			}
		}
		if score > most {
			column, most = c, score
		}
	}
	return column
}

func (d *diver) bounds(b *branch, column int) (low, high float64) {
	for ; b != nil; b = b.parent {
		if b.column == column {
			return b.low, b.high
		}
	}
	return d.Job.Low[column], d.Job.High[column]
}

// solveLP solves a branch's LP. Its cost is infinite if that gives no solution.
func (d *diver) solveLP(b *branch) {
	b.cost = math.Inf(1)
	if d.stopped.Load() {
		d.incomplete = true
		return
	}
	d.moveTo(b)
	d.solvedLPs++
	runFailed := int32(d.call("Highs_run", d.handle)) == statusError
	switch ended := status(d.call("Highs_getModelStatus", d.handle)); {
	case ended == optimal:
		d.mustCall("Highs_getSolution", d.solutionAddress, 0, 0, 0)
		b.x, b.cost = d.readFloats(d.solutionAddress, len(d.Job.Cost)), api.DecodeF64(d.call("Highs_getObjectiveValue", d.handle))
	case ended == infeasible, ended == unboundedOrInfeasible && d.Job.costIsBounded():
	default:
		d.incomplete = true
		if b.parent == nil {
			d.rootFailure = ended.failure(runFailed)
		}
	}
}

// moveTo changes the bounds in which a branch differs from the one before.
func (d *diver) moveTo(to *branch) {
	for _, b := range []*branch{d.current, to} {
		for ; b != nil && b.parent != nil; b = b.parent {
			low, high := d.bounds(to, b.column)
			if wasLow, wasHigh := d.bounds(d.current, b.column); low != wasLow || high != wasHigh {
				d.mustCall("Highs_changeColBounds", uint64(b.column), api.EncodeF64(low), api.EncodeF64(high))
			}
		}
	}
	d.current = to
}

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
	tell    func(News)
	columns uint64    // the solver's room for a solution
	waiting []*branch // the sides not taken
	at      *branch   // whose bounds the solver has
	best    float64
	solved  int32
	failed  failure // of the first LP; a later one only loses its branch
	cut     bool    // some branch has not been searched to its end
}

// A branch narrows a column, after its parent's. The root has no parent, and narrows none.
type branch struct {
	parent    *branch
	column    int
	low, high float64
	cost      float64 // no solution in it costs less
	x         []float64
}

// whole is how far from a whole number a value may be.
const whole = 1e-6

// dive goes down to a solution, and then again from the cheapest side that it did not take.
// The limit on nodes does not end the first dive.
func (s *session) dive(tell func(News)) News {
	d := &diver{session: s, tell: tell, columns: array(s, s.Job.Cost), best: s.Job.Cutoff}
	s.do("Highs_clearIntegrality")
	s.setNumber("dual_simplex_cost_perturbation_multiplier", 0) // or each LP wanders among equal solutions, three times as long
	s.setNumber("objective_bound", math.Inf(1))
	s.skipPresolve()
	root := &branch{column: -1, cost: math.Inf(-1)}
	for d.waiting = []*branch{root}; len(d.waiting) > 0; {
		next := slices.MinFunc(d.waiting, func(a, b *branch) int { return cmp.Compare(a.cost, b.cost) })
		if !d.promising(next) {
			break
		}
		if s.stopped.Load() || s.Job.Nodes > 0 && d.solved >= s.Job.Nodes {
			return News{}
		}
		d.waiting = slices.DeleteFunc(d.waiting, func(b *branch) bool { return b == next })
		d.descend(next)
	}
	if d.failed != 0 {
		return News{Failure: d.failed}
	}
	found := d.best < s.Job.Cutoff
	return News{Optimal: found && !d.cut, Infeasible: !found && !d.cut}
}

func (d *diver) promising(b *branch) bool {
	if math.IsInf(d.best, 1) {
		return b.cost < d.best
	}
	return b.cost < d.best-max(whole, d.Job.Gap*math.Abs(d.best))
}

// descend rounds one column up after another. Where that costs something, it tries down too, and takes the cheaper side.
func (d *diver) descend(b *branch) {
	for d.evaluate(b); d.promising(b); {
		column := d.fractional(b.x)
		if column < 0 {
			d.best = b.cost
			d.tell(News{Solution: b.x, Cost: b.cost})
			return
		}
		low, high := d.bounds(b, column)
		up := &branch{parent: b, column: column, low: math.Ceil(b.x[column]), high: high, cost: b.cost}
		down := &branch{parent: b, column: column, low: low, high: up.low - 1, cost: b.cost}
		d.evaluate(up)
		if up.cost > b.cost+max(whole, d.Job.Gap*math.Abs(b.cost)) {
			d.evaluate(down)
			if down.cost < up.cost {
				up, down = down, up
			}
		}
		b.x, down.x = nil, nil
		b, d.waiting = up, append(d.waiting, down)
	}
}

// fractional chooses the column that is nearest to being rounded up: among binaries that save, or else those that
// cost, or else other binaries, or else any. It is -1 if all are whole. Savings go first, or a cost is taken on
// for the sake of a saving that then proves impossible.
func (d *diver) fractional(x []float64) int {
	column, most := -1, 0.0
	for c, value := range x {
		score := value - math.Floor(value)
		if d.Job.Integer[c] == 0 || score < whole || score > 1-whole {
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

// evaluate solves a branch's LP. Its cost is infinite if that gives no solution.
func (d *diver) evaluate(b *branch) {
	b.cost = math.Inf(1)
	if d.stopped.Load() {
		d.cut = true
		return
	}
	d.moveTo(b)
	d.solved++
	runFailed := int32(d.call("Highs_run", d.handle)) == statusError
	switch ended := status(d.call("Highs_getModelStatus", d.handle)); {
	case ended == optimal:
		d.do("Highs_getSolution", d.columns, 0, 0, 0)
		b.x, b.cost = d.floats(d.columns, len(d.Job.Cost)), api.DecodeF64(d.call("Highs_getObjectiveValue", d.handle))
	case ended == infeasible, ended == unboundedOrInfeasible && d.Job.costIsBounded():
	default:
		d.cut = true
		if b.parent == nil {
			d.failed = ended.failure(runFailed)
		}
	}
}

// moveTo changes the bounds in which a branch differs from the one before.
func (d *diver) moveTo(to *branch) {
	for _, b := range []*branch{d.at, to} {
		for ; b != nil && b.parent != nil; b = b.parent {
			low, high := d.bounds(to, b.column)
			if wasLow, wasHigh := d.bounds(d.at, b.column); low != wasLow || high != wasHigh {
				d.do("Highs_changeColBounds", uint64(b.column), api.EncodeF64(low), api.EncodeF64(high))
			}
		}
	}
	d.at = to
}

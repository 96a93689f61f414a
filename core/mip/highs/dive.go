package highs

import (
	"cmp"
	"math"
	"slices"
)

// A diver is our own branch and bound by diving, on HiGHS's simplex method. Each LP starts from the basis of the one before.
// HiGHS's own search spends seconds on cuts before its first solution, which is more time than a small subproblem has.
type diver struct {
	*highsSession
	send            func(Update)
	solutionAddress uint64    // of the buffer for an LP's solution, in the solver's memory
	open            []*branch // the branches that dives have passed by
	current         *branch   // the branch whose bounds the solver has
	bestCost        float64   // of the incumbent, or the job's cutoff
	solvedLPs       int32
	rootFailure     failure // why the first LP failed; a later failure only loses its branch
	incomplete      bool    // some branch was not searched to its end, so nothing is proven
}

// A branch is a node of the diver's tree. It narrows the range of one column, in addition to what its ancestors narrow. The root
// has no parent, and narrows no column.
type branch struct {
	parent    *branch
	column    int
	low, high float64
	cost      float64   // a lower bound: the value of its LP, or of its parent's until that is solved
	x         []float64 // the LP's solution, while it is needed
}

// integerTolerance is how far from an integer a value may be and still count as one. It is HiGHS's default.
const integerTolerance = 1e-6

// dive solves the job by diving. It descends to a solution, and then starts again from the open branch with the least bound. The
// limit on nodes is checked only between dives, so the first dive always finishes. It returns the job's last update.
//
// send is called with each better solution, so the last update has none. It says only what is proven.
func (s *highsSession) dive(send func(Update)) Update {
	// Storing a copy of the costs allocates a buffer with one float for each column.
	d := &diver{highsSession: s, send: send, solutionAddress: storeArray(s, s.Job.Cost), bestCost: s.Job.Cutoff}
	s.mustCall("Highs_clearIntegrality") // HiGHS is to solve only linear relaxations
	// With perturbed costs, each LP moves among equally good solutions, and takes three times as long.
	s.setNumber("dual_simplex_cost_perturbation_multiplier", 0)
	s.setNumber("objective_bound", math.Inf(1)) // canImprove applies the cutoff instead
	s.skipPresolve()
	root := &branch{column: -1, cost: math.Inf(-1)}
	d.open = []*branch{root}
	for len(d.open) > 0 {
		next := slices.MinFunc(d.open, func(a, b *branch) int { return cmp.Compare(a.cost, b.cost) })
		if !d.canImprove(next) {
			break
		}
		outOfNodes := s.Job.Nodes > 0 && d.solvedLPs >= s.Job.Nodes
		if s.stopped.Load() || outOfNodes {
			return Update{} // the solutions have been sent already, and nothing is proven
		}
		d.open = slices.DeleteFunc(d.open, func(b *branch) bool { return b == next })
		d.descend(next)
	}
	if d.rootFailure != noFailure {
		return Update{Failure: d.rootFailure}
	}
	found := d.bestCost < s.Job.Cutoff // bestCost starts at the cutoff, and only a solution lowers it
	return Update{Optimal: found && !d.incomplete, Infeasible: !found && !d.incomplete}
}

// canImprove reports whether a branch may hold a solution that is better than the incumbent by more than the gap.
func (d *diver) canImprove(b *branch) bool {
	if math.IsInf(d.bestCost, 1) { // there is no incumbent or cutoff, and so no gap
		return b.cost < d.bestCost
	}
	return b.cost < d.bestCost-d.Job.absoluteGap(d.bestCost)
}

// descend makes one dive from a branch, until it has a solution or cannot improve. It rounds one fractional column up after
// another. If that raises the cost by more than the gap, it also tries rounding down, and follows the cheaper side. The other
// side stays open.
func (d *diver) descend(b *branch) {
	d.solveLP(b)
	for d.canImprove(b) {
		column := d.branchingColumn(b.x)
		// No integer column is fractional, so the LP's solution is the new incumbent.
		if column < 0 {
			d.bestCost = b.cost
			d.send(Update{Solution: b.x, Cost: b.cost})
			return
		}
		low, high := d.bounds(b, column)
		up := &branch{parent: b, column: column, low: math.Ceil(b.x[column]), high: high, cost: b.cost}
		down := &branch{parent: b, column: column, low: low, high: up.low - 1, cost: b.cost}
		followed, other := up, down
		d.solveLP(up)
		if up.cost > b.cost+d.Job.absoluteGap(b.cost) {
			d.solveLP(down)
			if down.cost < up.cost {
				followed, other = down, up
			}
		}
		b.x, other.x = nil, nil // an open branch is solved again when it is taken up
		d.open = append(d.open, other)
		b = followed
	}
}

// branchingColumn returns the fractional integer column to branch on, or −1 if there is none. It takes the first class of
// branchingClass that has one, and there the column with the largest fraction. A fraction is below 1, so in the score it never
// outweighs the class.
func (d *diver) branchingColumn(x []float64) int {
	best, bestScore := -1, 0.0
	for column, value := range x {
		fraction := value - math.Floor(value)
		if d.Job.Integer[column] == 0 || fraction < integerTolerance || fraction > 1-integerTolerance {
			continue
		}
		if score := fraction + d.branchingClass(column); score > bestScore {
			best, bestScore = column, score
		}
	}
	return best
}

// branchingClass ranks an integer column for branching, and the highest goes first. Binaries that lower the cost come before those
// that raise it. Otherwise a dive would take on a cost for the sake of a saving that then proves impossible.
func (d *diver) branchingClass(column int) float64 {
	isBinary := d.Job.High[column]-d.Job.Low[column] <= 1
	switch {
	case !isBinary:
		return 0
	case d.Job.Cost[column] < 0:
		return 3
	case d.Job.Cost[column] > 0:
		return 2
	default:
		return 1
	}
}

// bounds returns a column's range in a branch. That is the range of the nearest ancestor that narrows the column, or else the
// column's range in the job. A nil branch has the job's ranges.
func (d *diver) bounds(b *branch, column int) (low, high float64) {
	for ; b != nil; b = b.parent {
		if b.column == column {
			return b.low, b.high
		}
	}
	return d.Job.Low[column], d.Job.High[column]
}

// solveLP solves a branch's linear relaxation, and stores its cost and solution. The cost is infinite if there is no solution.
func (d *diver) solveLP(b *branch) {
	b.cost = math.Inf(1)
	if d.stopped.Load() {
		d.incomplete = true
		return
	}
	d.moveTo(b)
	d.solvedLPs++
	modelStatus, runFailed := d.runSolver()
	switch {
	case modelStatus == optimal:
		d.mustCall("Highs_getSolution", d.solutionAddress, 0, 0, 0) // only the columns' values
		b.x = d.readFloats(d.solutionAddress, len(d.Job.Cost))
		b.cost = d.objectiveValue()
	case modelStatus == infeasible, modelStatus == unboundedOrInfeasible && d.Job.costIsBounded(): // the cost stays infinite
	default:
		d.incomplete = true
		if b.parent == nil {
			d.rootFailure = modelStatus.failure(runFailed)
		}
	}
}

// moveTo gives the solver the column bounds of a branch. Only a column that this branch or the current one narrows can differ,
// so it goes from each of the two up to the root. The current branch is nil before the first LP.
func (d *diver) moveTo(to *branch) {
	for _, b := range []*branch{d.current, to} {
		for ; b != nil && b.parent != nil; b = b.parent {
			low, high := d.bounds(to, b.column)
			wasLow, wasHigh := d.bounds(d.current, b.column)
			if low != wasLow || high != wasHigh {
				d.setColumnBounds(b.column, low, high)
			}
		}
	}
	d.current = to
}

package orders

import (
	"prazo/internal/core/mip"
	"prazo/internal/core/shop"
)

// A problemSize has the counts on which the size of a problem's models depends.
type problemSize struct {
	orders          int
	opsByMachine    []int
	ordersByMachine []int // how many orders use each machine
	hasSetups       bool
}

// These say whether a model states its setups by arcs, which is tighter and takes more memory.
const (
	useArcs = true
	noArcs  = false
)

// measureProblem counts a problem's orders and operations, without building an instance.
func measureProblem(p *shop.Problem) problemSize {
	size := problemSize{
		orders:          len(p.Orders),
		opsByMachine:    make([]int, len(p.Machines)),
		ordersByMachine: make([]int, len(p.Machines)),
		hasSetups:       p.Changeovers.Len() > 0,
	}
	type orderOnMachine struct{ order, machine int }
	seen := map[orderOnMachine]bool{}
	for _, op := range p.Operations() {
		option := p.StepOf(op).Options[0] // in this kind of shop, a step has only one
		size.opsByMachine[option.Machine]++
		size.hasSetups = size.hasSetups || option.Setup > 0
		key := orderOnMachine{order: p.Lines[op.Line].Order, machine: option.Machine}
		if !seen[key] {
			seen[key] = true
			size.ordersByMachine[option.Machine]++
		}
	}
	return size
}

// sizeFits is mip.Fits for estimates in floats. The estimates are cubic, and would overflow an int for a large plant.
func sizeFits(variables, terms float64) error {
	const largest = 1e15
	return mip.Fits(int(min(variables, largest)), int(min(terms, largest)))
}

// milpFits refuses a problem whose MILP would be too large for the solver even without arcs.
func milpFits(p *shop.Problem) error { return sizeFits(milpSize(measureProblem(p), noArcs)) }

// milpSize returns upper estimates of the MILP's numbers of variables and coefficients. A machine with n operations has n² each
// of x and of the shares of tardiness, and about n³ arcs.
// withArcs chooses between the two forms of the setups. The factors in the terms are about how many rows each kind of
// variable appears in.
func milpSize(size problemSize, withArcs bool) (variables, terms float64) {
	variables = float64(size.orders)
	for _, ops := range size.opsByMachine {
		n := float64(ops)
		variables += 2 * n * (n + 1)
		terms += 12*n*n + 6*n
		switch {
		case !size.hasSetups:
		case withArcs:
			variables += n * n * n
			terms += 3 * n * n * n
		default: // setupsWithoutArcs has n² rows of 2n terms
			terms += 2 * n * n * n
		}
	}
	return variables, terms
}

// spamFits refuses a problem whose SPAM for a window would be too large for the solver, both with arcs and without.
func spamFits(p *shop.Problem, countSetups bool, window positionWindow) error {
	size := measureProblem(p)
	size.hasSetups = size.hasSetups && countSetups
	if sizeFits(spamSize(size, window, useArcs)) == nil {
		return nil
	}
	return sizeFits(spamSize(size, window, noArcs))
}

// spamSize returns upper estimates of SPAM's numbers of variables and coefficients, with the orders of one window free.
// The factors in the terms are about how many rows each kind of variable appears in.
// withArcs chooses between the setups of addArcs and those of setupsAsPrinted, which are "the printed rows" below.
func spamSize(size problemSize, window positionWindow, withArcs bool) (variables, terms float64) {
	n := float64(size.orders)
	free := float64(window.to - window.from)           // positions whose order may change
	choices := min(free, float64(2*window.maxShift+1)) // orders that may be in one of those positions
	// A fixed position has one x, and a free position has one for each choice.
	xCount := n + free*(choices-1)
	variables = 2*xCount + 2*n
	terms = 10*xCount + 3*n + n*n // the table of x also takes memory for the absent variables
	sharedArcs := 0.0             // the machines that every order uses share one set of arcs, which is counted once
	for _, orders := range size.ordersByMachine {
		if orders == 0 {
			continue
		}
		variables += n // the completion times
		terms += 2*xCount + 4*n
		usedByAll := orders == size.orders
		freeUsers := min(free, float64(orders)) // the most free orders that use the machine
		switch {
		case !size.hasSetups:
		case !withArcs && usedByAll: // the printed rows
			variables += n + 1
			terms += 3 * (n + (free+1)*choices*choices)
		case !withArcs: // the printed rows, and the setup state through skipped positions
			variables += n*float64(orders+3) + 1
			terms += n*float64(orders+1)*8 + 3*float64(orders+1)*freeUsers*choices
		case usedByAll:
			sharedArcs = 1 + n + (free+1)*choices*choices
			terms += sharedArcs
		default: // the machine has its own arcs, and may still be set up for any earlier order
			arcs := 1 + n + (freeUsers+1)*(freeUsers*choices+n)
			variables += arcs
			terms += 3*arcs + 2*xCount
		}
	}
	return variables + sharedArcs, terms + 2*sharedArcs + 2*xCount
}

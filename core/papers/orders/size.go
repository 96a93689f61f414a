package orders

import (
	"prazo/internal/core/mip"
	"prazo/internal/core/shop"
)

// A problemSize is as much of a problem as the size of its models depends on.
type problemSize struct {
	orders                        int   // orders
	opsByMachine, ordersByMachine []int // by machine
	hasSetups                     bool
}

func measureProblem(p *shop.Problem) problemSize {
	size := problemSize{orders: len(p.Orders), opsByMachine: make([]int, len(p.Machines)), ordersByMachine: make([]int, len(p.Machines)), hasSetups: p.Changeovers.Len() > 0}
	type visit struct{ order, machine int }
	seen := map[visit]bool{}
	for _, op := range p.Operations() {
		option := p.StepOf(op).Options[0]
		size.opsByMachine[option.Machine]++
		size.hasSetups = size.hasSetups || option.Setup > 0
		if v := (visit{p.Lines[op.Line].Order, option.Machine}); !seen[v] {
			seen[v] = true
			size.ordersByMachine[option.Machine]++
		}
	}
	return size
}

// sizeFits takes floats, since the cube of a large plant overflows an int.
func sizeFits(variables, terms float64) error {
	const most = 1e15
	return mip.Fits(int(min(variables, most)), int(min(terms, most)))
}

// milpFits is for the smaller form of the model.
func milpFits(p *shop.Problem) error { return sizeFits(milpSize(measureProblem(p), false)) }

// milpSize errs high.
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
		default:
			terms += 2 * n * n * n
		}
	}
	return variables, terms
}

func spamFits(p *shop.Problem, setups bool, window positionWindow) error {
	size := measureProblem(p)
	size.hasSetups = size.hasSetups && setups
	if sizeFits(spamSize(size, window, true)) == nil {
		return nil
	}
	return sizeFits(spamSize(size, window, false))
}

// spamSize errs high.
func spamSize(size problemSize, window positionWindow, withArcs bool) (variables, terms float64) {
	n, free := float64(size.orders), float64(window.to-window.from)
	width := min(free, float64(2*window.maxShift+1)) // orders for a free position
	x := n + free*(width-1)
	variables, terms = 2*x+2*n, 10*x+3*n+n*n // the table of x has room for the absent ones too
	shared := 0.0
	for _, orders := range size.ordersByMachine {
		if orders == 0 {
			continue
		}
		variables += n
		terms += 2*x + 4*n
		usesMachine := min(free, float64(orders))
		switch {
		case !size.hasSetups:
		case !withArcs && orders == size.orders:
			variables += n + 1
			terms += 3 * (n + (free+1)*width*width)
		case !withArcs:
			variables += n*float64(orders+3) + 1
			terms += n*float64(orders+1)*8 + 3*float64(orders+1)*usesMachine*width
		case orders == size.orders:
			shared = 1 + n + (free+1)*width*width
			terms += shared
		default: // the machine's setup may be that of any visitor so far
			arcs := 1 + n + (usesMachine+1)*(usesMachine*width+n)
			variables += arcs
			terms += 3*arcs + 2*x
		}
	}
	return variables + shared, terms + 2*shared + 2*x
}

package orders

import (
	"prazo/internal/core/mip"
	"prazo/internal/core/shop"
)

// A census is as much of a problem as the size of its models depends on.
type census struct {
	n             int   // orders
	tasks, orders []int // by machine
	setups        bool
}

func takeCensus(p *shop.Problem) census {
	c := census{n: len(p.Orders), tasks: make([]int, len(p.Machines)), orders: make([]int, len(p.Machines)), setups: p.Changeovers.Len() > 0}
	type visit struct{ order, machine int }
	seen := map[visit]bool{}
	for _, need := range p.Operations() {
		option := p.StepOf(need).Options[0]
		c.tasks[option.Machine]++
		c.setups = c.setups || option.Setup > 0
		if v := (visit{p.Lines[need.Line].Order, option.Machine}); !seen[v] {
			seen[v] = true
			c.orders[option.Machine]++
		}
	}
	return c
}

// fits takes floats, since the cube of a large plant overflows an int.
func fits(variables, terms float64) error {
	const most = 1e15
	return mip.Fits(int(min(variables, most)), int(min(terms, most)))
}

// milpFits is for the smaller form of the model.
func milpFits(p *shop.Problem) error { return fits(milpSize(takeCensus(p), false)) }

// milpSize errs high.
func milpSize(c census, withArcs bool) (variables, terms float64) {
	variables = float64(c.n)
	for _, ops := range c.tasks {
		n := float64(ops)
		variables += 2 * n * (n + 1)
		terms += 12*n*n + 6*n
		switch {
		case !c.setups:
		case withArcs:
			variables += n * n * n
			terms += 3 * n * n * n
		default:
			terms += 2 * n * n * n
		}
	}
	return variables, terms
}

func spamFits(p *shop.Problem, setups bool, f freedom) error {
	c := takeCensus(p)
	c.setups = c.setups && setups
	if fits(spamSize(c, f, true)) == nil {
		return nil
	}
	return fits(spamSize(c, f, false))
}

// spamSize errs high.
func spamSize(c census, f freedom, withArcs bool) (variables, terms float64) {
	n, free := float64(c.n), float64(f.to-f.from)
	width := min(free, float64(2*f.reach+1)) // orders for a free position
	x := n + free*(width-1)
	variables, terms = 2*x+2*n, 10*x+3*n+n*n // the table of x has room for the absent ones too
	shared := 0.0
	for _, orders := range c.orders {
		if orders == 0 {
			continue
		}
		variables += n
		terms += 2*x + 4*n
		visitors := min(free, float64(orders))
		switch {
		case !c.setups:
		case !withArcs && orders == c.n:
			variables += n + 1
			terms += 3 * (n + (free+1)*width*width)
		case !withArcs:
			variables += n*float64(orders+3) + 1
			terms += n*float64(orders+1)*8 + 3*float64(orders+1)*visitors*width
		case orders == c.n:
			shared = 1 + n + (free+1)*width*width
			terms += shared
		default: // the machine's setup may be that of any visitor so far
			arcs := 1 + n + (visitors+1)*(visitors*width+n)
			variables += arcs
			terms += 3*arcs + 2*x
		}
	}
	return variables + shared, terms + 2*shared + 2*x
}

package orders

import (
	"slices"

	"prazo/internal/core/mip"
	"prazo/internal/core/shop"
)

// positions are the binaries x[j][k] of both models: item k is in position j. Those not allowed are absent.
type positions [][]mip.Var

// newPositions gives each position one item, and each item one position: (3.5) and (3.6), or (4.4) and (4.5).
func newPositions(m *mip.Model, n int, variable func(j, k int) mip.Var) positions {
	x := make(positions, n)
	places := make([]mip.Expr, n)
	for j := range x {
		for k := range n {
			x[j] = append(x[j], variable(j, k))
			places[k] = places[k].Plus(1, x[j][k])
		}
		m.Equal(mip.Sum(x[j]...), 1)
	}
	for _, place := range places {
		m.Equal(place, 1)
	}
	return x
}

// items reads the item in each position.
func (x positions) items(values mip.Values) []int {
	items := make([]int, len(x))
	for j := range x {
		items[j] = slices.IndexFunc(x[j], values.On)
	}
	return items
}

// chargeSetup is S (before + after − 1) ≤ D: (3.7) or (4.6).
func chargeSetup(m *mip.Model, setup float64, before, after, d mip.Var) {
	if setup > 0 && before != mip.Absent && after != mip.Absent {
		m.AtMost(mip.Sum().Plus(setup, before, after).Plus(-1, d), setup)
	}
}

// A census is as much of a problem as the size of its models depends on.
type census struct {
	tasks, orders []int // by machine
	setups        bool
}

func takeCensus(p *shop.Problem) census {
	c := census{tasks: make([]int, len(p.Machines)), orders: make([]int, len(p.Machines)), setups: p.Changeovers.Len() > 0}
	type visit struct{ order, machine int }
	seen := map[visit]bool{}
	for _, need := range p.Needs() {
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

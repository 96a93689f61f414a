package replan

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// A RushOrder is a new order of one line.
type RushOrder struct {
	shop.Order
	Product  int
	Quantity shop.Quantity
	Due      shop.Time
}

// mostRushLots keeps a slip of the finger from making millions of work orders.
const mostRushLots = 100_000

// feasible says why the order's quantity cannot be made, or is nil.
func (rush RushOrder) feasible(p *shop.Problem) error {
	alone := *p
	alone.Lines, alone.Pins, alone.Progress = []shop.Line{{Product: rush.Product, Quantity: max(0, rush.Quantity)}}, nil, nil
	net, stoppedAt := alone.NetWithin(mostRushLots)
	tooLong := func(need shop.Need) bool {
		return slices.ContainsFunc(p.StepOf(need).Options, func(o shop.Option) bool { return p.Run(&o, need.Quantity) > shop.Horizon/10_000 })
	}
	if rush.Quantity <= 0 || stoppedAt != shop.TheLine || slices.ContainsFunc(net.Needs, tooLong) {
		return i18n.Say("the rush order needs a quantity above zero that can be made within some years")
	}
	return nil
}

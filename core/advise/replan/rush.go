package replan

import (
	"slices"

	"prazo/internal/core/shop"
)

// A RushOrder is a new order of one line.
type RushOrder struct {
	shop.Order
	Product  int
	Quantity shop.Quantity
	Due      shop.Time
}

// maxRushOperations keeps a slip of the finger from making millions of work orders.
const maxRushOperations = 100_000

// CanMake reports whether a quantity of a product is above zero, and can be made within some years.
func CanMake(p *shop.Problem, product int, quantity shop.Quantity) bool {
	alone := *p
	alone.Lines = []shop.Line{{Product: product, Quantity: max(0, quantity)}}
	alone.Pins = nil
	alone.Progress = nil
	net, stoppedAt := alone.NetWithin(maxRushOperations)
	tooLong := func(need shop.Operation) bool {
		return slices.ContainsFunc(p.StepOf(need).Options, func(o shop.Option) bool { return p.RunTime(&o, need.Quantity) > shop.Horizon/10_000 })
	}
	return quantity > 0 && stoppedAt == shop.NoWorkOrder && !slices.ContainsFunc(net.Operations, tooLong)
}

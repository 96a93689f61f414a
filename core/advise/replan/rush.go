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

// These limits keep a mistyped quantity from filling the memory or overflowing a plan's times. They are rules of thumb,
// far above any real order.
const (
	maxRushOperations = 100_000
	maxRushRunTime    = shop.Horizon / 10_000 // five years
)

// CanMake reports whether a quantity of a product is above zero, and can be made within some years.
func CanMake(p *shop.Problem, product int, quantity shop.Quantity) bool {
	alone := *p // the shop with only this quantity on order
	alone.Lines = []shop.Line{{Product: product, Quantity: max(0, quantity)}}
	alone.Pins = nil
	alone.Progress = nil
	netting, stoppedAt := alone.NetWithin(maxRushOperations)
	takesTooLong := func(op shop.Operation) bool {
		return slices.ContainsFunc(p.StepOf(op).Options, func(option shop.Option) bool {
			return p.RunTime(&option, op.Quantity) > maxRushRunTime
		})
	}
	isNettedInFull := stoppedAt == shop.NoWorkOrder
	return quantity > 0 && isNettedInFull && !slices.ContainsFunc(netting.Operations, takesTooLong)
}

// checkRushOrders returns an error for the planner unless each rush order has a name of its own and can be made.
func checkRushOrders(p *shop.Problem, orders []RushOrder) error {
	for i, rush := range orders {
		nameIsTaken := slices.ContainsFunc(p.Orders, func(other shop.Order) bool { return other.Name == rush.Name }) ||
			slices.ContainsFunc(orders[:i], func(other RushOrder) bool { return other.Name == rush.Name })
		if rush.Name == "" || nameIsTaken {
			return i18n.Say("the rush order needs a name that no other order has")
		}
		if !CanMake(p, rush.Product, rush.Quantity) {
			return i18n.Say("the rush order needs a quantity above zero that can be made within some years")
		}
	}
	return nil
}

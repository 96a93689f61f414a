package lagrange

import (
	"prazo/internal/core/bound"
	"prazo/internal/core/shop"
)

// A penalty is the cost of an order as a function of its lateness. Both relaxations take earliness to be free.
type penalty struct {
	rate          float64   // the cost of each microsecond of lateness
	fixed         float64   // the cost of being late at all
	latenessAlone shop.Time // the order's lateness with the shop to itself, which no plan undercuts
}

// newPenalties returns the penalty of each order under the instance's objective.
func newPenalties(r *bound.Relaxation) []penalty {
	penalties := make([]penalty, len(r.ByOrder))
	for order, orderOps := range r.ByOrder {
		penalties[order].latenessAlone = r.Lateness(orderOps)
		if weight := r.Orders[order].Weight; r.Settings.Objective == shop.LateOrders {
			penalties[order].fixed = weight
		} else {
			penalties[order].rate = weight / float64(r.Settings.TimeUnit)
		}
	}
	return penalties
}

// costAt is the order's cost at some lateness. No plan beats latenessAlone, so a smaller lateness is charged as that one.
func (p penalty) costAt(lateness shop.Time) float64 {
	lateness = max(lateness, p.latenessAlone)
	if lateness <= 0 {
		return 0
	}
	return p.fixed + p.rate*float64(lateness)
}

// leastCost is the cost that the order has in every plan.
func (p penalty) leastCost() float64 { return p.costAt(p.latenessAlone) }

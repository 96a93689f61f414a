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
	all := make([]penalty, len(r.ByOrder))
	for o, job := range r.ByOrder {
		all[o].latenessAlone = r.Lateness(job)
		if weight := r.Orders[o].Weight; r.Settings.Objective == shop.LateOrders {
			all[o].fixed = weight
		} else {
			all[o].rate = weight / float64(r.Settings.TimeUnit)
		}
	}
	return all
}

// at is the order's cost at some lateness, or at its lateness alone in the shop if that is more.
func (p penalty) at(lateness shop.Time) float64 {
	lateness = max(lateness, p.latenessAlone)
	if lateness <= 0 {
		return 0
	}
	return p.fixed + p.rate*float64(lateness)
}

// least is the cost that the order has in every plan.
func (p penalty) least() float64 { return p.at(p.latenessAlone) }

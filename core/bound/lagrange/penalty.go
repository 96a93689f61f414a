package lagrange

import (
	"prazo/internal/core/bound"
	"prazo/internal/core/shop"
)

// A penalty is the least that an order costs, by its lateness. Earliness is taken to be free.
type penalty struct {
	rate          float64   // for each microsecond late
	fixed         float64   // for being late at all
	latenessAlone shop.Time // the order's lateness with the shop to itself
}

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

func (p penalty) at(lateness shop.Time) float64 {
	lateness = max(lateness, p.latenessAlone)
	if lateness <= 0 {
		return 0
	}
	return p.fixed + p.rate*float64(lateness)
}

func (p penalty) least() float64 { return p.at(p.latenessAlone) }

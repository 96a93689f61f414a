package overview

import (
	"math"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// Service is how well the orders' due dates are kept.
type Service struct {
	Orders, WithDueDate, Late    int
	TotalLateness, WorstLateness shop.Time
	Finish                       shop.Time // of the last order

	PooledDemand *Demand // nil unless the problem has periods
}

// Demand is the quantity that the orders ask for, and the part of it that is not in stock when it is due.
type Demand struct {
	Total, Short shop.Quantity
}

// service sums up the deliveries of the orders that the filter keeps.
func (b builder) service() (service Service) {
	for order, delivery := range b.measures.Orders {
		if !b.selection.KeepsOrder(order) {
			continue
		}
		service.Orders++
		service.Finish = max(service.Finish, delivery.Finish)
		if delivery.HasDue() {
			service.WithDueDate++
		}
		if delivery.Late() {
			service.Late++
			service.TotalLateness += max(0, delivery.Lateness) // with periods, an order is also late if it is only short
			service.WorstLateness = max(service.WorstLateness, delivery.Lateness)
		}
	}
	return service
}

// pooledDemand adds up the quantities that the filter's orders ask for, and that they are short of.
func (b builder) pooledDemand() *Demand {
	var demand Demand
	for order, delivery := range b.measures.Orders {
		if b.selection.KeepsOrder(order) {
			demand.Short += delivery.Short
		}
	}
	for _, line := range b.p.Lines {
		if b.selection.KeepsOrder(line.Order) {
			demand.Total += line.Quantity
		}
	}
	return &demand
}

// OnTime counts the orders that are not late. An order with no due date is on time, as it is in the window.
func (s Service) OnTime() int { return s.Orders - s.Late }

// ShareOnTime is the share of the orders that are on time, from 0 to 1.
func (s Service) ShareOnTime() float64 {
	return shareRoundedDown(float64(s.OnTime()), float64(s.Orders))
}

// ShareMet is the share of the pieces that are in stock when they are due, from 0 to 1.
func (d Demand) ShareMet() float64 {
	return shareRoundedDown((d.Total - d.Short).Pieces(), d.Total.Pieces())
}

// shareRoundedDown is part divided by whole, rounded down to a thousandth, so that one late order among many never shows as 100 %.
// Nothing out of nothing counts as 1.
func shareRoundedDown(part, whole float64) float64 {
	if part == whole {
		return 1
	}
	return math.Floor(1000*part/whole) / 1000
}

// Say sums up in one sentence how many orders are late.
func (s Service) Say() i18n.Phrase {
	switch {
	case s.Orders == 0:
		return i18n.Say("There are no orders here.")
	case s.WithDueDate == 0:
		return i18n.Say("No order has a due date, so none can be late.")
	case s.Late == 0:
		return i18n.Say("Every order is on time.")
	}
	return i18n.Say("{1} of {2} {2|order|orders} {1|is|are} late.", i18n.Count(s.Late), i18n.Count(s.Orders))
}

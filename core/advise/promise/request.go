package promise

import (
	"slices"
	"time"

	"prazo/internal/core/advise/replan"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Request is an enquiry about an order that is not in the plan yet.
type Request struct {
	shop.Order
	Lines  []Line
	Wanted shop.Time // The date that the customer wants, or shop.Never.

	// Before, if not nil, is an earlier answer for the same lines and plan. The search starts from it, and so does no worse.
	Before *Answer
}

// A Line asks for a quantity of a product.
type Line struct {
	Product  int
	Quantity shop.Quantity
}

// maxLeadTime is how far after Now a wanted date may lie. A later one is surely mistyped.
const maxLeadTime = 100 * 365 * shop.Day

// Check returns an error for the planner if the request makes no sense for a problem.
func (r Request) Check(p *shop.Problem) error {
	settings, hasPeriods := p.Settings, p.SizesLots()
	for _, line := range r.Lines {
		name := i18n.Name(p.Products[line.Product].Name)
		if !replan.CanMake(p, line.Product, line.Quantity) {
			return i18n.Say("the quantity of {1} must be above zero, and no more than can be made within some years", name)
		}
		if hasPeriods && line.Quantity%shop.Piece != 0 {
			return i18n.Say("with periods, the quantity of {1} must be a whole number", name)
		}
	}
	switch {
	case len(r.Lines) == 0:
		return i18n.Say("name a product and a quantity")
	case slices.ContainsFunc(p.Orders, func(order shop.Order) bool { return order.Name == r.Name }):
		return i18n.Say("there is an order “{1}” already; give the new one another name", i18n.Name(r.Name))
	case r.Wanted == shop.Never:
		return nil
	case r.Wanted < settings.Now:
		return i18n.Say("the wanted date is before the plan's Now, {1}; give a later one", settings.SayPoint(settings.Now))
	case r.Wanted > settings.Now+maxLeadTime:
		return i18n.Say("the wanted date is over a hundred years away; give a nearer one")
	case hasPeriods && r.Wanted > p.PeriodsEnd():
		return i18n.Say("the periods end at {1}; add the next ones to Periods", settings.SayPoint(p.PeriodsEnd()))
	}
	return nil
}

// The default time for finding the earliest date. These are rules of thumb for an answer while a customer waits.
// More time may find an earlier date in a large shop.
const (
	minSearchTime     = 500 * time.Millisecond
	maxSearchTime     = 5 * time.Second
	timePerLot        = 200 * time.Microsecond
	timePerFactoryLot = time.Millisecond // With crews, batches and the like, a lot takes several times as long to place.
)

// DefaultTime is the default time limit for the request. It grows with the size of the plan, and with a wanted date.
func (r Request) DefaultTime(p *shop.Problem, pl plan.Plan) time.Duration {
	limit := time.Duration(len(pl.Lots)) * timePerLot
	if p.SizesLots() { // That search ends as soon as the order fits, so a long limit costs little.
		limit = maxSearchTime
	} else if p.HasFactoryRules() {
		limit = time.Duration(len(pl.Lots)) * timePerFactoryLot
	}
	limit = min(maxSearchTime, max(minSearchTime, limit))
	return time.Duration(float64(limit) / r.earliestShare())
}

// earliestShare is the share of the time that goes to finding the earliest date. A wanted date gets the rest.
func (r Request) earliestShare() float64 {
	if r.Wanted == shop.Never {
		return 1
	}
	return 2.0 / 3
}

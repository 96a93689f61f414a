package promise

import (
	"cmp"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// An Offer is a plan with the new order in it. The plan has passed the checker.
type Offer struct {
	Problem  *shop.Problem // The new order is its last, and has the due date that it should be entered with.
	Plan     plan.Plan
	Measures plan.Measures
	Finish   shop.Time     // When the new order is finished.
	Short    shop.Quantity // With periods, how much of the new order is not made by its due date.
	Delays   []Delay       // The orders that are harmed, the longest delay first.
	Limits   []Limit       // What keeps the new order from finishing sooner, the strongest first.
	Notes    []i18n.Phrase
}

// A Delay is how far an existing order is pushed past both its due date and its present finish.
type Delay struct {
	Order int
	By    shop.Time
	Short shop.Quantity // With periods, how much more of the order is missing when it is due.
}

// Order is the index of the new order in the offer's problem.
func (o *Offer) Order() int { return len(o.Problem.Orders) - 1 }

// Due is the due date of the new order, which is the same for all its lines.
func (o *Offer) Due() shop.Time { return o.Problem.Lines[len(o.Problem.Lines)-1].Due }

// WithOrder returns a copy of the offer in which the new order has another name or customer.
func (o *Offer) WithOrder(order shop.Order) *Offer {
	renamed := *o
	renamed.Problem = new(*o.Problem)
	renamed.Problem.Orders = append(slices.Clone(o.Problem.Orders[:o.Order()]), order)
	return &renamed
}

// InTime reports whether all of the new order is finished by its due date.
func (o *Offer) InTime() bool { return o.Finish <= o.Due() && o.Short == 0 }

// isHarmless reports whether the new order is in time, and no other order is harmed.
func (o *Offer) isHarmless() bool { return o.InTime() && o.Delays == nil }

// Purchases lists what must be bought for the new order, one entry for each material, the most urgent first.
func (o *Offer) Purchases() (purchases []plan.Purchase) {
	for _, purchase := range plan.PurchasesFor(o.Problem, o.Plan, o.Order()) {
		if i := slices.IndexFunc(purchases, func(listed plan.Purchase) bool { return listed.Material == purchase.Material }); i >= 0 {
			purchases[i].Quantity += purchase.Quantity
		} else {
			purchases = append(purchases, purchase)
		}
	}
	return purchases
}

// A Component is a product that is made to go into the new order.
type Component struct {
	Product int
	Ready   shop.Time // When its last lot ends.
}

// Components lists the components that are made for the new order, the last to be ready first.
func (o *Offer) Components() (components []Component) {
	for _, lot := range o.Plan.Lots {
		if lot.Line == plan.NoLine { // With periods a lot belongs to no order.
			continue
		}
		line := o.Problem.Lines[lot.Line]
		isComponent := line.Order == o.Order() && line.Product != lot.Product
		if !isComponent {
			continue
		}
		if i := slices.IndexFunc(components, func(listed Component) bool { return listed.Product == lot.Product }); i >= 0 {
			components[i].Ready = max(components[i].Ready, lot.End)
		} else {
			components = append(components, Component{Product: lot.Product, Ready: lot.End})
		}
	}
	slices.SortStableFunc(components, func(a, b Component) int { return cmp.Compare(b.Ready, a.Ready) })
	return components
}

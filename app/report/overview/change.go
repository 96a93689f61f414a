package overview

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Change is how the plan differs from the one before it.
type Change struct {
	Follows                  bool // false for the first plan, which has nothing else here
	TurnedLate, TurnedOnTime int
	Delayed                  []Delay // those that turned late first, since their customers must be told; then the most delayed
	Earlier                  int     // orders
	Moved, OtherMachine, New int     // lots; the second are among the first

	pooled bool // with periods, no order has a finish to compare
}

// A Delay is an order that finishes later than it did.
type Delay struct {
	Order          int
	Name, Customer string
	Was, Finish    shop.Time
	TurnedLate     bool
}

// By is how much later it finishes.
func (d Delay) By() shop.Time { return d.Finish - d.Was }

func (s subject) change(r plan.Revision) Change {
	c := Change{Follows: r.HasEarlier, pooled: s.p.SizesLots()}
	var turned, others []Delay
	for _, promise := range r.FinishChanges {
		if !s.only.Order(promise.Order) {
			continue
		}
		order := s.p.Orders[promise.Order]
		now := s.m.Orders[promise.Order]
		was := promise.WasLate(s.m)
		switch d := (Delay{
			Order:      promise.Order,
			Name:       order.Name,
			Customer:   order.Customer,
			Was:        promise.Was,
			Finish:     now.Finish,
			TurnedLate: now.Late() && !was,
		}); {
		case d.TurnedLate:
			turned = append(turned, d)
		case d.By() > 0:
			others = append(others, d)
		default:
			c.Earlier++
			if was && now.HasDue() && !now.Late() {
				c.TurnedOnTime++
			}
		}
	}
	c.TurnedLate, c.Delayed = len(turned), slices.Concat(turned, others)
	for _, change := range r.Changes {
		switch {
		case !s.only.Lot(change.Lot):
		case change.New:
			c.New++
		case change.Was.Machine != s.plan.Lots[change.Lot].Machine:
			c.Moved, c.OtherMachine = c.Moved+1, c.OtherMachine+1
		default:
			c.Moved++
		}
	}
	return c
}

// Say sums it up: first the orders, then the lots.
func (c Change) Say() (sentences []i18n.Phrase) {
	switch {
	case !c.Follows:
		return []i18n.Phrase{i18n.Say("This is the first plan: there is no earlier one to compare it with.")}
	case c.pooled:
	case len(c.Delayed)+c.Earlier == 0:
		sentences = append(sentences, i18n.Say("No order finishes at another time."))
	default:
		if c.TurnedLate+c.TurnedOnTime > 0 {
			sentences = append(sentences, i18n.Say("{1} {1|order has|orders have} turned late, and {2} on time.", i18n.Count(c.TurnedLate), i18n.Count(c.TurnedOnTime)))
		}
		sentences = append(sentences, i18n.Say("{1} {1|order finishes|orders finish} later, and {2} earlier.", i18n.Count(len(c.Delayed)), i18n.Count(c.Earlier)))
	}
	if c.Moved+c.New == 0 {
		return append(sentences, i18n.Say("No lot has moved."))
	}
	return append(sentences, i18n.Say("Lots moved: {1} (to another machine: {2}). New: {3}.", i18n.Count(c.Moved), i18n.Count(c.OtherMachine), i18n.Count(c.New)))
}

package promise

import (
	"slices"

	"prazo/internal/core/advise/whylate"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// annotate adds the notes for the planner to an answer's offers, and marks the answer if a longer search may improve it.
func (q *question) annotate(answer *Answer) {
	if offer := answer.Earliest; offer != nil {
		offer.Notes = q.notes(offer, q.roundUpDue(offer.Finish))
		answer.MayImprove = q.isLarge && q.mayBeSooner(offer)
	}
	if offer := answer.ByWanted; offer != nil {
		offer.Notes = q.notes(offer, answer.Wanted)
		answer.MayImprove = answer.MayImprove || q.isLarge && !offer.isHarmless()
	}
}

// mayBeSooner reports whether an offer's finish is later than its lower bound by over a hundredth of its lead time.
func (q *question) mayBeSooner(offer *Offer) bool {
	leadTime := offer.Finish - q.p.Settings.Now
	return leadTime > 0 && offer.Finish-q.finishBound(offer.Problem) > leadTime/100
}

// notes lists what might surprise the planner about an offer. expectedDue is the due date that the planner would expect the new
// order to get: the wanted date, or the offer's finish rounded up.
func (q *question) notes(offer *Offer, expectedDue shop.Time) (notes []i18n.Phrase) {
	delayed := 0
	for _, order := range q.undatedOrders {
		if offer.Measures.Orders[order].Finish > q.presentMeasures.Orders[order].Finish {
			delayed++
		}
	}
	if delayed > 0 {
		notes = append(notes, i18n.Say("Orders that have no due date, and so give way: {1}.", i18n.Count(delayed)))
	}
	if offer.Due() != expectedDue {
		notes = append(notes, i18n.Say("It is entered as due {1}, since stock goes to the order that is due first.", q.p.Settings.SayPoint(offer.Due())))
	}
	waitsForStock := len(offer.Limits) > 0 && offer.Limits[0].Cause == whylate.Stock
	couldBeMade := slices.ContainsFunc(q.p.Products, func(product shop.Product) bool { return product.Name == offer.LimitedBy() })
	if waitsForStock && couldBeMade {
		notes = append(notes, i18n.Say(
			"Stock that is on its way is used before anything is made. If making {1} would be quicker, take that delivery out of Stock.",
			i18n.Name(offer.LimitedBy())))
	}
	if q.p.Settings.Stability == shop.Strict {
		notes = append(notes, i18n.Say("Stability is strict, so the other lots keep their machines and their sequence."))
	}
	return notes
}

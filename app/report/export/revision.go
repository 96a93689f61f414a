package export

import (
	"slices"

	"prazo/internal/app/report/draw"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// SayTally words how many lots have changed.
func SayTally(t plan.ChangeCounts) i18n.Phrase {
	return i18n.Say("Lots on another machine: {1}; in another sequence: {2}; new: {3}; done or gone: {4}.",
		i18n.Count(t.Machine), i18n.Count(t.Sequence), i18n.Count(t.New), i18n.Count(t.Gone))
}

// SayPromises sums up the orders whose finish has changed.
func SayPromises(promises []plan.FinishChange, m plan.Measures) i18n.Phrase {
	if len(promises) == 0 {
		return i18n.Say("No order finishes at another time.")
	}
	var later, late, rescued int
	for _, promise := range promises {
		if promise.Delay(m) > 0 {
			later++
		}
		if is, was := m.Orders[promise.Order].Late(), promise.WasLate(m); is && !was {
			late++
		} else if was && !is {
			rescued++
		}
	}
	return i18n.Say("Orders that finish later: {1}; earlier: {2}; now late: {3}; now on time: {4}.",
		i18n.Count(later), i18n.Count(len(promises)-later), i18n.Count(late), i18n.Count(rescued))
}

// SayShift words a delay, which may be negative.
func SayShift(s shop.Settings, delay shop.Time) i18n.Phrase {
	if delay < 0 {
		return i18n.Say("{1} earlier", draw.Length(s, -delay))
	}
	return i18n.Say("{1} later", draw.Length(s, delay))
}

// Standing is what a promise has come to.
func Standing(promise plan.FinishChange, m plan.Measures) (_ i18n.Phrase, alarming bool) {
	switch d, was := m.Orders[promise.Order], promise.WasLate(m); {
	case !d.HasDue():
		return i18n.Say("No due date"), false
	case d.Late() && was:
		return i18n.Say("Still late"), false
	case d.Late():
		return i18n.Say("Now late"), true
	case was:
		return i18n.Say("Now on time"), false
	}
	return i18n.Say("On time"), false
}

// Promises lists first the orders that have become late, since their customers must be told, and then the other delays.
// Among each, and among those that are earlier, the greatest change comes first.
func Promises(r plan.Revision, m plan.Measures) []plan.FinishChange {
	var turned, later, earlier []plan.FinishChange
	for _, promise := range r.FinishChanges {
		switch _, alarming := Standing(promise, m); {
		case alarming:
			turned = append(turned, promise)
		case promise.Delay(m) > 0:
			later = append(later, promise)
		default:
			earlier = append(earlier, promise)
		}
	}
	slices.Reverse(earlier)
	return slices.Concat(turned, later, earlier)
}

func (r outcome) sayRevision() []i18n.Phrase {
	if r.p.SizesLots() {
		return []i18n.Phrase{SayTally(r.Revision.Counts)}
	}
	return []i18n.Phrase{SayTally(r.Revision.Counts), SayPromises(r.Revision.FinishChanges, r.Measures)}
}

// changedDates is for whoever talks to the customers.
func (r report) changedDates() {
	if !r.Revision.HasEarlier || r.p.SizesLots() {
		return
	}
	promises := slices.DeleteFunc(Promises(r.Revision, r.Measures), func(promise plan.FinishChange) bool { return !r.only.Order(promise.Order) })
	pg := r.list(listing{
		name: i18n.Say("Changed dates").String(), tab: navy, rows: len(promises),
		heads: heads(i18n.Say("Order"), i18n.Say("Customer"), r.when(i18n.Say("Earlier finish")), r.when(i18n.Say("Finish")),
			r.inUnits(i18n.Say("Later by")), r.when(i18n.Say("Due")), i18n.Say("Status")),
		row: func(i int) []cell {
			promise := promises[i]
			order, d := r.p.Orders[promise.Order], r.Measures.Orders[promise.Order]
			said, alarming := Standing(promise, r.Measures)
			status := label(said)
			if alarming {
				status = status.alarming()
			}
			return []cell{text(order.Name), text(order.Customer), r.point(promise.Was), r.point(d.Finish), r.duration(promise.Delay(r.Measures)), r.due(d.Due), status}
		},
	})
	if len(promises) == 0 {
		pg.row(label(SayPromises(nil, r.Measures)))
	}
	pg.close()
}

// whatMoved lists the lots that are new, or have another machine or end.
func (r report) whatMoved() {
	if !r.Revision.HasEarlier {
		return
	}
	changes := slices.DeleteFunc(slices.Clone(r.Revision.Changes), func(c plan.Change) bool { return !r.only.Lot(c.Lot) })
	said := func(head i18n.Phrase, say func(*shop.Problem, plan.Lot) string) lotColumn {
		return lotColumn{head, func(i int) cell { return text(say(r.p, r.Plan.Lots[changes[i].Lot])) }}
	}
	was := func(head i18n.Phrase, of func(was, is plan.Lot) cell) lotColumn {
		return lotColumn{head, func(i int) cell {
			if c := changes[i]; !c.New {
				return of(c.Was, r.Plan.Lots[c.Lot])
			}
			return cell{}
		}}
	}
	rows := upTo(len(changes))
	pg := r.list(lotListing(i18n.Say("What moved"), withData(rows, []lotColumn{
		said(i18n.Say("Order"), orderName), said(i18n.Say("Period"), periodName), said(i18n.Say("Product"), productName),
		said(i18n.Say("Work order"), r.workOrderName), said(i18n.Say("Step"), stepName),
		{i18n.Say("Change"), func(i int) cell { return label(kindOf(changes[i], r.Plan)) }},
		was(i18n.Say("Earlier machine"), func(was, _ plan.Lot) cell {
			if was.Machine == shop.NoMachine {
				return label(i18n.Say("a machine that is gone"))
			}
			return text(machineName(r.p, was))
		}),
		said(i18n.Say("Machine"), machineName),
		was(i18n.Say("Earlier quantity"), func(was, is plan.Lot) cell {
			if was.Quantity == is.Quantity {
				return cell{}
			}
			return amount(was.Quantity.Pieces())
		}),
		{i18n.Say("Quantity"), func(i int) cell { return amount(r.Plan.Lots[changes[i].Lot].Quantity.Pieces()) }},
		was(r.when(i18n.Say("Earlier end")), func(was, _ plan.Lot) cell { return r.point(was.End) }),
		{r.when(i18n.Say("End")), func(i int) cell { return r.point(r.Plan.Lots[changes[i].Lot].End) }},
		was(r.inUnits(i18n.Say("Later by")), func(was, is plan.Lot) cell { return r.duration(is.End - was.End) }),
	}), rows))
	if len(changes) == 0 {
		pg.row(label(i18n.Say("No lot has moved.")))
	}
	pg.close()
}

func kindOf(c plan.Change, pl plan.Plan) i18n.Phrase {
	switch l := pl.Lots[c.Lot]; {
	case c.New:
		return i18n.Say("New lot")
	case c.Was.Machine != l.Machine:
		return i18n.Say("Other machine")
	case c.Was.End == l.End:
		return i18n.Say("Other quantity")
	}
	return i18n.Say("Other time")
}

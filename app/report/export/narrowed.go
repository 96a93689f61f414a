package export

import (
	"slices"

	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// sayNarrowed heads whatever shows less than the whole plan. It is zero for the whole.
func (r outcome) sayNarrowed() i18n.Phrase {
	if r.only == nil {
		return i18n.Phrase{}
	}
	return i18n.Say("This shows only part of the plan ({1}). The rest is left out.", r.Filter.SayWhole(r.p))
}

// A blankError comes in place of a file that the filter would leave blank. It is no fault of the path, which it does not name.
type blankError struct{ i18n.Phrase }

func (r outcome) nothingLeft() error {
	return blankError{i18n.Say("this part of the plan has no work ({1}); choose other dates, or widen the filter", r.Filter.SayWhole(r.p))}
}

func (r outcome) names(kind filter.Kind) bool {
	return slices.ContainsFunc(r.Filter.Terms, func(t filter.Term) bool { return t.Kind == kind })
}

// asksForCrews is true of a filter that names a crew, and no machine.
func (r outcome) asksForCrews() bool {
	return r.names(filter.Crew) && !r.names(filter.Machine) && !r.names(filter.Group)
}

func (r outcome) keptLots() (lots []plan.Lot) {
	for i, l := range r.Plan.Lots {
		if r.only.Lot(i) {
			lots = append(lots, l)
		}
	}
	return lots
}

// keptPurchases are those for the filter's lots, whenever these run, that are to be ordered in its dates.
func (r outcome) keptPurchases() []plan.Purchase {
	all := plan.BuyersList(r.p, r.Plan)
	if r.only == nil {
		return all
	}
	named := r.during(filter.Dates{})
	return slices.DeleteFunc(all, func(buy plan.Purchase) bool { return !r.only.Purchase(r.p, buy, named) })
}

// keptDeliveries are those of the filter's materials that are expected in its dates.
func (r outcome) keptDeliveries() []delivery {
	named := r.during(filter.Dates{})
	return slices.DeleteFunc(onItsWay(r.p), func(d delivery) bool {
		return !r.isDuring(d.At) || !named.Material(slices.IndexFunc(r.p.Materials, func(m shop.Material) bool { return m.Name == d.material }))
	})
}

// during is what the filter would leave with other dates.
func (r outcome) during(dates filter.Dates) *filter.Selection {
	f := r.Filter
	f.Dates = dates
	return filter.Select(r.p, r.Plan, r.Measures, f)
}

func (r outcome) keepsHold(h plan.Reservation) bool {
	return r.only.Resource(h.Resource) && r.only.During(h.Span) && slices.ContainsFunc(r.together(h.Lot), r.only.Lot)
}

func (r outcome) isDuring(t shop.Time) bool { return r.only.During(shop.Span{From: t, To: t}) }

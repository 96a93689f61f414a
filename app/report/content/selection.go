package content

import (
	"slices"

	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// Indexes lists the numbers from 0 to count-1.
func Indexes(count int) []int {
	all := make([]int, count)
	for i := range all {
		all[i] = i
	}
	return all
}

// IndexesWhere lists the numbers from 0 to count-1 that pass a test.
func IndexesWhere(count int, passes func(int) bool) []int {
	return slices.DeleteFunc(Indexes(count), func(i int) bool { return !passes(i) })
}

// KeptOrders lists the indexes of the orders that the filter keeps.
func (r *Report) KeptOrders() []int {
	return IndexesWhere(len(r.Problem.Orders), r.Selection.KeepsOrder)
}

// KeptLots lists the indexes of the lots that the filter keeps.
func (r *Report) KeptLots() []int { return IndexesWhere(len(r.Plan.Lots), r.Selection.KeepsLot) }

// KeptMachines lists the indexes of the machines that the filter keeps.
func (r *Report) KeptMachines() []int {
	return IndexesWhere(len(r.Problem.Machines), r.Selection.KeepsMachine)
}

// KeptPeriods lists the indexes of the periods that overlap the filter's dates.
func (r *Report) KeptPeriods() []int {
	periods := r.Problem.Periods
	return IndexesWhere(len(periods), func(i int) bool { return r.Selection.OverlapsDates(periods[i].Span) })
}

// KeepsReservation reports whether the filter keeps a reservation's resource, its time, and any lot that it serves.
func (r *Report) KeepsReservation(reservation plan.Reservation) bool {
	return r.Selection.KeepsResource(reservation.Resource) &&
		r.Selection.OverlapsDates(reservation.Span) &&
		slices.ContainsFunc(r.LotsOfActivity(reservation.Lot), r.Selection.KeepsLot)
}

// keepsTime reports whether a point in time lies in the filter's dates.
func (r *Report) keepsTime(t shop.Time) bool {
	return r.Selection.OverlapsDates(shop.Span{From: t, To: t})
}

// selectionWithDates is what the filter would keep if it had other dates. Zero dates mean any time.
func (r *Report) selectionWithDates(dates filter.Dates) *filter.Selection {
	changed := r.Filter
	changed.Dates = dates
	return filter.Select(r.Problem, r.Plan, r.Measures, changed)
}

// AsksOnlyForCrews reports whether the filter names a crew and no machine. The dispatch lists are then the crews' alone.
func (r *Report) AsksOnlyForCrews() bool {
	return r.filterHasTerm(filter.Crew) && !r.filterHasTerm(filter.Machine) && !r.filterHasTerm(filter.Group)
}

// filterHasTerm reports whether the filter names anything of a kind.
func (r *Report) filterHasTerm(kind filter.Kind) bool {
	return slices.ContainsFunc(r.Filter.Terms, func(term filter.Term) bool { return term.Kind == kind })
}

// FilterNotice warns the reader that a file shows only part of the plan. It is the zero Phrase if there is no filter.
func (r *Report) FilterNotice() i18n.Phrase {
	if r.Selection == nil {
		return i18n.Phrase{}
	}
	return i18n.Say("This shows only part of the plan ({1}). The rest is left out.", r.Filter.SayInFull(r.Problem))
}

// An EmptySelectionError refuses a file that the filter would leave blank. The path is not at fault, so the error does not name it.
type EmptySelectionError struct{ i18n.Phrase }

// NoWorkError is the error for a filter that keeps no work.
func (r *Report) NoWorkError() error {
	return EmptySelectionError{i18n.Say("this part of the plan has no work ({1}); choose other dates, or widen the filter", r.Filter.SayInFull(r.Problem))}
}

// NoPurchasesError is the error for a filter that keeps no purchases.
func (r *Report) NoPurchasesError() error {
	return EmptySelectionError{i18n.Say("this part of the plan has no purchases ({1}); choose other dates, or widen the filter", r.Filter.SayInFull(r.Problem))}
}

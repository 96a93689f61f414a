// Package content works out what the exported files say about a plan, whatever their format. A Report holds the plan, the
// part of it that the filter keeps, and the facts derived from them. Package list arranges those facts in columns, and
// packages excel, pdf, ganttimage and planjson write the files.
package content

import (
	"prazo/internal/app/report/chart/planfacts"
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/app/report/duedaterule"
	"prazo/internal/app/report/filter"
	"prazo/internal/app/report/overview"
	"prazo/internal/core/advise/remedy"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/importers/byname"
)

// Options are the choices that apply to every format.
type Options struct {
	Name     string         // of the project, for titles
	Filter   filter.Filter  // chooses the part of the plan to show
	Revision plan.Revision  // what has changed since the previous plan
	Advice   *remedy.Advice // about this very plan, or nil
}

// A Report is a checked plan with all that the files show of it. A Report does not change once it is made.
type Report struct {
	solve.Result
	Options
	Problem   *shop.Problem
	Selection *filter.Selection // what Filter keeps; nil keeps everything
	Namer     byname.Namer

	Setups, Runs []shop.Time // working time, by lot
	Queues       [][]int     // by machine: its lots in the order of work
	BucketKind   overview.BucketKind

	// Pooled is nil unless the problem has periods.
	Pooled *PooledDemand

	// These are about lots that belong to orders, so they stay zero where demand is pooled.
	Completed        []plan.CompletedWork               // the latest first
	ComparesFinishes bool                               // the orders' finishes can be compared with those of a previous plan
	hasNetting       bool                               // components are netted against stock
	piecesDone       map[shop.OperationID]shop.Quantity // before Now, and so not part of the operation's lot
	underWay         map[shop.OperationID]bool          // the shop floor has begun the operation

	// IsFactory is set if the problem has crews, or any rule beyond the textbook's. Otherwise the rest of this group is empty.
	IsFactory         bool
	Purchases         []plan.Purchase // those that the filter keeps, the most urgent first
	Batches           map[int]Batch   // by lot
	crewSizes         []int           // by crew: its number of units
	reservations      []plan.Reservation
	reservationsByLot [][]plan.Reservation

	pins map[shop.OperationID]shop.Pin
}

// New derives a Report from a result, which must have a plan.
func New(p *shop.Problem, result solve.Result, options Options) *Report {
	r := &Report{
		Result:     result,
		Options:    options,
		Problem:    p,
		Selection:  filter.Select(p, result.Plan, result.Measures, options.Filter),
		Namer:      byname.NewNamer(p),
		Setups:     result.Plan.Setups(p),
		Runs:       result.Plan.Runs(p),
		Queues:     result.Plan.ByMachine(p),
		BucketKind: overview.BucketKindOf(p),
		IsFactory:  p.HasFactoryRules() || len(p.Crews) > 0,
		pins:       p.PinsByOperation(),
	}
	if p.SizesLots() {
		r.Pooled = &PooledDemand{ShareMet: planfacts.DemandMet(p, result.Measures), Flows: r.flows()}
	} else {
		r.ComparesFinishes = options.Revision.HasEarlier
		r.hasNetting = r.IsFactory
		r.addProgress()
	}
	if r.IsFactory {
		r.Purchases = r.keptPurchases()
		r.Batches = r.numberBatches()
		r.addReservations()
	}
	return r
}

// addReservations records the plan's reservations, in all and by lot, and the size of each crew.
func (r *Report) addReservations() {
	r.reservations = r.Plan.Reservations(r.Problem)
	r.reservationsByLot = make([][]plan.Reservation, len(r.Plan.Lots))
	for _, reservation := range r.reservations {
		r.reservationsByLot[reservation.Lot] = append(r.reservationsByLot[reservation.Lot], reservation)
	}
	for crew := range r.Problem.Crews {
		r.crewSizes = append(r.crewSizes, len(r.Problem.UnitHours(crew)))
	}
}

// HasAdvice reports whether there is advice to show. Advice is about the whole plan, so a filtered report has none.
func (r *Report) HasAdvice() bool { return r.Advice != nil && r.Selection == nil }

// Overview works out the page for management. It explains every late order, so a writer calls it only once.
func (r *Report) Overview() overview.Page {
	return overview.NewPage(r.Problem, r.Plan, r.Measures, r.Revision, r.Selection)
}

// Title adds the project's name, if there is one, to the name of a document.
func (r *Report) Title(document i18n.Phrase) i18n.Phrase {
	if r.Name == "" {
		return document
	}
	return i18n.Say("{1}: {2}", document, i18n.Name(r.Name))
}

// TitleFromNow adds Now to the title of a list of work, unless Now is the problem's start.
func (r *Report) TitleFromNow(title i18n.Phrase) i18n.Phrase {
	if settings := r.Problem.Settings; settings.Now > 0 {
		return i18n.Say("{1}, from {2}", title, wording.ShortTime(settings, settings.Now))
	}
	return title
}

// SayExtent says which dates the report covers, and how many orders, lots and machines.
func (r *Report) SayExtent() i18n.Phrase {
	settings := r.Problem.Settings
	orders := i18n.Count(len(r.KeptOrders()))
	lots := i18n.Count(len(r.KeptLots()))
	machines := i18n.Count(len(r.KeptMachines()))
	span := r.Selection.ClipToDates(r.Plan.Remaining(r.Problem))
	if settings.Dated() && span.Length() > 0 {
		return i18n.Say("From {1} to {2} · Orders: {3} · Lots: {4} · Machines: {5}",
			settings.SayPoint(span.From), settings.SayPoint(span.To), orders, lots, machines)
	}
	return i18n.Say("Orders: {1} · Lots: {2} · Machines: {3}", orders, lots, machines)
}

// SayQuality says in one sentence how good the plan is known to be. Where the bound is too weak to say much, the sentence gives
// the gain over planning by earliest due date instead.
func (r *Report) SayQuality() i18n.Phrase {
	if gain, isShown := duedaterule.SayGain(r.Problem, r.Result); isShown {
		return i18n.Say("This plan keeps every rule: {1} than earliest due date first.", gain)
	}
	gap, isKnown := r.Gap() // the relative gap between the plan's value and its bound
	switch {
	case r.Status == solve.Shortfall:
		return i18n.Say("This plan can be carried out, but does not meet the demand.")
	case !isKnown || gap > duedaterule.WidestGap:
		return i18n.Say("This plan keeps every rule. How close it is to the best possible is not known.")
	case gap > 0:
		return i18n.Say("This plan keeps every rule, and is within {1} % of the best possible.", i18n.Number(duedaterule.GapPercent(gap)))
	}
	return i18n.Say("This plan keeps every rule, and is proven to be the best possible.")
}

// MakespanCaption is the caption for the makespan. The makespan is usually the last lot's end, but is later if an order then still
// waits, for cooling or for stock, and the caption differs in that case.
func (r *Report) MakespanCaption() i18n.Phrase {
	if r.Measures.Makespan > r.Plan.Makespan() {
		return i18n.Say("All is finished")
	}
	return i18n.Say("Last lot ends")
}

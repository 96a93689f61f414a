package reconcile

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/search/lotsize"
	"prazo/internal/core/shop"
	"prazo/internal/core/work/periodic"
)

// ApplyToPeriods is ApplyProgress for a problem with periods. It turns finished work into stock, and each lot under way into
// a pin. While some pins cannot be kept, it drops them and tries again. A lot under way that loses its pin counts with the
// pieces that it has made so far. Each round drops at least one pin, so the loop ends.
func ApplyToPeriods(p *shop.Problem, earlier plan.Plan) (*shop.Problem, []Remark) {
	a := newProgressApplier(p)
	finishedReports := a.pinPooledLotsUnderWay()
	a.dropSupersededLotPins(finishedReports)
	for {
		for _, report := range SortByTime(finishedReports) {
			a.setUpMachine(report)
		}
		a.Products = productsWithStockChanges(p, finishedReports)
		if len(a.LotPins) == 0 {
			return a.Problem, a.remarks
		}
		// The repair only tests whether the pins can be kept, so its plan is discarded.
		_, conflicts := lotsize.Repair(periodic.New(a.Problem), earlier)
		if conflicts == nil {
			return a.Problem, a.remarks
		}
		for _, conflict := range conflictsToRelease(conflicts) {
			pin := conflict.LotPin
			a.Problem = a.WithoutLotPin(pin)
			if !pin.FromProgress {
				a.addLotPinRemark(pin, i18n.Say("{1}, so its pin is left out", conflict.Say(p)))
				continue
			}
			soFar := progressSoFar(a.Problem, pin, earlier)
			finishedReports = append(finishedReports, soFar)
			a.Progress = append(withoutLotUnderWay(p, a.Progress, pin), soFar)
			a.addLotPinRemark(pin, i18n.Say("{1}, so the rest of it is planned anew", conflict.Say(p)))
		}
	}
}

// pinPooledLotsUnderWay gives each lot that is under way a pin, in place of any pin of the planner's for the same lot. The
// pins that an earlier call made from progress are made anew. A lot that a later report supersedes gets no pin, and its
// report is left out. It returns the reports that describe no lot under way, which count as finished pieces.
func (a *progressApplier) pinPooledLotsUnderWay() (finishedReports []shop.ProgressReport) {
	a.LotPins = slices.DeleteFunc(slices.Clone(a.LotPins), func(pin shop.LotPin) bool { return pin.FromProgress })
	for _, report := range a.Progress {
		pin, isUnderWay := LotUnderWay(a.Problem, report)
		if !isUnderWay {
			finishedReports = append(finishedReports, report)
		} else if !IsSuperseded(pin, a.Progress) {
			plannersPin := plan.PinnedLot(pin).Pin() // the same pin, but not marked as FromProgress
			a.LotPins = slices.DeleteFunc(a.LotPins, func(other shop.LotPin) bool { return other == plannersPin })
			a.LotPins = append(a.LotPins, pin)
		}
	}
	return finishedReports
}

// LotUnderWay returns the pin for a lot that a report describes as under way. With periods, that is a report with a start,
// whose Done is the size of the lot. It reports false for any other report, for a machine that cannot do the step, and for a
// lot of less than one piece. The pin is filled in from the report even then.
func LotUnderWay(p *shop.Problem, report shop.ProgressReport) (pin shop.LotPin, isUnderWay bool) {
	_, eligible := p.Products[report.Product].Steps[report.Step].OptionOn(report.Machine)
	pin = shop.LotPin{
		Product:      report.Product,
		Step:         report.Step,
		Machine:      report.Machine,
		Start:        report.Started,
		Quantity:     WholePieces(report.Done),
		FromProgress: true,
	}
	return pin, HasStart(report) && eligible && pin.Quantity > 0
}

// withoutLotUnderWay copies the reports, leaving out those that describe a pinned lot as under way.
func withoutLotUnderWay(p *shop.Problem, reports []shop.ProgressReport, pin shop.LotPin) []shop.ProgressReport {
	return slices.DeleteFunc(slices.Clone(reports), func(report shop.ProgressReport) bool {
		described, _ := LotUnderWay(p, report)
		return described == pin
	})
}

// conflictsToRelease chooses, from one or more conflicts, the pins to drop before the next repair. That is only the first, since
// the later conflicts may follow from it. If there are too many to try one at a time, it is one conflict for each pin.
func conflictsToRelease(conflicts []lotsize.MissedPin) (chosen []lotsize.MissedPin) {
	if len(conflicts) <= maxReleasedSingly {
		return conflicts[:1]
	}
	seen := map[shop.LotPin]bool{}
	for _, conflict := range conflicts {
		if !seen[conflict.LotPin] {
			seen[conflict.LotPin] = true
			chosen = append(chosen, conflict)
		}
	}
	return chosen
}

func (a *progressApplier) addLotPinRemark(pin shop.LotPin, text i18n.Phrase) {
	a.addRemark(StepWithoutOrder(pin.Product, pin.Step), text)
}

// IsSuperseded reports whether the shop floor has said what became of a pinned lot. That takes a real report of finished pieces
// after the pin's start, either on the lot's machine or, if the report names no machine, for the lot's step.
func IsSuperseded(pin shop.LotPin, reports []shop.ProgressReport) bool {
	return slices.ContainsFunc(reports, func(report shop.ProgressReport) bool {
		isSameStep := report.Product == pin.Product && report.Step == pin.Step
		concernsLot := report.Machine == pin.Machine || report.Machine == shop.NoMachine && isSameStep
		return concernsLot && !report.Assumed && !HasStart(report) && report.At > pin.Start
	})
}

// dropSupersededLotPins drops the pins before Now whose lots have been reported on since. Their pieces would count twice. It
// filters a.LotPins in place, so it must follow pinPooledLotsUnderWay, which copies them.
func (a *progressApplier) dropSupersededLotPins(finishedReports []shop.ProgressReport) {
	kept := a.LotPins[:0]
	for _, pin := range a.LotPins {
		if pin.Start < a.Settings.Now && IsSuperseded(pin, finishedReports) {
			lot := plan.PinnedLot(pin).Say(a.Problem)
			a.addLotPinRemark(pin, i18n.Say("{1} is pinned before Now, and there are reports since, so its pin is left out", lot))
		} else {
			kept = append(kept, pin)
		}
	}
	a.LotPins = kept
}

// progressSoFar is the assumed report of what a lot under way has made by Now. The start of its run is taken from the earlier
// plan if that has the lot, and is otherwise estimated from the routing's setup time.
func progressSoFar(p *shop.Problem, pin shop.LotPin, earlier plan.Plan) shop.ProgressReport {
	lot := plan.PinnedLot(pin)
	now := p.Settings.Now
	hours := p.Hours()[pin.Machine]
	// This is negative while the setup still goes on, and PartialReport then reports no pieces.
	worked := hours.OpenTime(shop.Span{From: pin.Start, To: now}) - lot.Option(p).Setup
	if i := slices.IndexFunc(earlier.Lots, func(other plan.Lot) bool { return IsSameLot(other, lot) }); i >= 0 {
		worked = hours.OpenTime(shop.Span{From: min(now, earlier.Lots[i].Start), To: now})
	}
	return PartialReport(lot, now, worked, lot.Run(p))
}

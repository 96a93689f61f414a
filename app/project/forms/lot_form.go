package forms

import (
	"slices"
	"strings"
	"time"

	"prazo/internal/app/report"
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A LotForm is a report on one lot, as the planner types it. It starts with what is known already, and its quantities
// are totals so far.
type LotForm struct {
	Form        // Only Now and AsPlanned are used. AsPlanned covers the purchases too.
	State       replan.LotState
	RanOn       int // the machine that the lot ran on
	Good, Scrap string
	At          string // when the lot was finished; blank means its planned end, or Now if that is sooner

	board     *report.Board
	operation shop.OperationID
	lot       int                 // the index in the board's plan, or plan.NoLot if the operation is finished
	known     shop.StepQuantities // what had been reported before this form
}

// NewLotForm returns the form for an operation that is in the plan or is completed, in a plan without periods. The form
// suggests that the lot is done, unless it is under way. If no machine is known, it suggests the routing's first. wallClock
// is the present time, from which NewForm suggests a Now.
func NewLotForm(b *report.Board, operation shop.OperationID, wallClock time.Time) LotForm {
	p := b.Problem
	known := replan.StepProgress(p, operation)
	f := LotForm{
		Form:      NewForm(b, wallClock),
		RanOn:     shop.NoMachine,
		Good:      typedNumber(known.Done.Pieces()),
		Scrap:     typedNumber(known.Scrap.Pieces()),
		board:     b,
		operation: operation,
		lot:       slices.IndexFunc(b.Plan.Lots, func(lot plan.Lot) bool { return lot.OperationID() == operation }),
		known:     known,
	}
	if f.lot != plan.NoLot {
		f.RanOn = b.Plan.Lots[f.lot].Machine
		if b.Gantt.IsUnderWay(f.lot) {
			f.State = replan.Running
		}
	} else {
		completed := b.CompletedWork()
		i := slices.IndexFunc(completed, func(work plan.CompletedWork) bool { return work.OperationID == operation })
		if i >= 0 && completed[i].At > 0 { // At is zero if the work is known only from a later step.
			f.RanOn = completed[i].Machine
			f.At = TypedPoint(p.Settings, completed[i].At)
		}
	}
	if f.RanOn == shop.NoMachine {
		f.RanOn = f.Machines()[0]
	}
	return f
}

// NewPooledLotForm returns the form for a lot, by index, of a plan with periods. Its quantities start at zero, since the
// pieces that were reported earlier are no longer part of the lot.
func NewPooledLotForm(b *report.Board, lot int, wallClock time.Time) LotForm {
	l := b.Plan.Lots[lot]
	f := LotForm{Form: NewForm(b, wallClock), RanOn: l.Machine, Good: "0", Scrap: "0", board: b, operation: l.OperationID(), lot: lot}
	if b.Gantt.IsUnderWay(lot) {
		f.State = replan.Running
	}
	return f
}

// Machines lists the machines to choose from, with those of the routing first. All the others are there too, since the
// shop floor may have used any machine.
func (f LotForm) Machines() []int {
	p := f.board.Problem
	machines := replan.EligibleMachines(p, plan.Lot{Product: f.operation.Product, Step: f.operation.Step})
	for m := range p.Machines {
		if !slices.Contains(machines, m) {
			machines = append(machines, m)
		}
	}
	return machines
}

// HasProgress reports whether the lot has any progress that a report could take back: it is finished, has made pieces, or is under way.
func (f LotForm) HasProgress() bool {
	return f.lot == plan.NoLot || f.known.Done+f.known.Scrap > 0 || f.board.Gantt.IsUnderWay(f.lot)
}

// SayKnown describes the lot as it is before this report.
func (f LotForm) SayKnown() i18n.Phrase {
	if f.lot == plan.NoLot {
		return i18n.Say("This step is finished. A correction also takes back what is known of the steps after it.")
	}
	p, l := f.board.Problem, f.board.Plan.Lots[f.lot]
	return i18n.Say("Pieces to do: {1}. Planned on {2} from {3} to {4}.", i18n.Number(l.Quantity.Pieces()), i18n.Name(p.Machines[l.Machine].Name),
		wording.ShortTime(p.Settings, l.SetupStart), wording.ShortTime(p.Settings, l.End))
}

// Read turns the form into news and a report. The error has a sentence for each field that is wrong, and the results
// must not be used then.
//
// The form has totals. If they only add to the known progress, the report has the difference. If the form takes anything
// back, or corrects a finished operation, the report has the totals and replaces the known progress.
func (f LotForm) Read() (replan.News, replan.LotReport, error) {
	r := formReader{Settings: f.board.Problem.Settings}
	news := replan.News{Now: r.readPoint(i18n.Say("Now"), f.Now), AsPlanned: f.AsPlanned, PurchasesOrdered: f.AsPlanned}
	lotReport := replan.LotReport{OperationID: f.operation, State: f.State, Machine: f.RanOn, At: news.Now}
	wasFinished := f.lot == plan.NoLot
	if !wasFinished {
		lotReport.PeriodLot = f.board.Plan.Lots[f.lot] // only a replan with periods looks at it
	}
	if f.State != replan.NotStarted {
		lotReport.Scrap = r.readPieces(i18n.Say("Scrap so far"), f.Scrap)
	}
	takesBackWork := false
	switch f.State {
	case replan.Done:
		lotReport.At = f.readFinish(&r, news.Now)
	case replan.Running, replan.SetAside:
		lotReport.Good = r.readPieces(i18n.Say("Good pieces so far"), f.Good)
		takesBackWork = lotReport.Good < f.known.Done
	case replan.NotStarted:
		takesBackWork = f.HasProgress()
	}
	lotReport.ReplacesProgress = takesBackWork || wasFinished || lotReport.Scrap < f.known.Scrap
	if !lotReport.ReplacesProgress {
		lotReport.Good = max(0, lotReport.Good-f.known.Done) // Good was not read for Done or NotStarted, and must stay zero
		lotReport.Scrap -= f.known.Scrap
	}
	return news, lotReport, r.err()
}

// readFinish reads when a lot was finished, which cannot be after now. A blank field means the lot's planned end, or now
// if that is sooner or the lot is no longer in the plan.
func (f LotForm) readFinish(r *formReader, now shop.Time) shop.Time {
	finish := now
	if strings.TrimSpace(f.At) != "" {
		finish = r.readPoint(i18n.Say("Finished at"), f.At)
	} else if f.lot != plan.NoLot {
		finish = min(now, f.board.Plan.Lots[f.lot].End)
	}
	if r.faults == nil && finish > now { // after a fault, either time may be a placeholder
		r.faults = append(r.faults, i18n.Say("It cannot have been finished after Now; move Now on, or correct the time."))
	}
	return finish
}

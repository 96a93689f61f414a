package news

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

// A LotForm is how one lot stands, as the planner types it. It starts from what is known, and its pieces are totals.
type LotForm struct {
	Form        // of which only the time is asked for
	State       replan.LotState
	On          int    // the machine
	Good, Scrap string // so far
	At          string // when it was done; blank is as planned, or Now if that is sooner

	board     *report.Board
	operation shop.OperationID
	lot       int // or plan.NoLot, if it is finished
	known     shop.StepQuantities
}

// ForLot is the form for a step that is in the plan, or among its deeds.
func ForLot(b *report.Board, operation shop.OperationID, clock time.Time) LotForm {
	p := b.Problem
	f := LotForm{Form: Blank(b, clock), On: shop.NoMachine, board: b, operation: operation, known: replan.StepProgress(p, operation)}
	f.Good, f.Scrap = typedPieces(f.known.Done), typedPieces(f.known.Scrap)
	f.lot = slices.IndexFunc(b.Plan.Lots, func(l plan.Lot) bool { return l.OperationID() == operation })
	if f.lot != plan.NoLot {
		f.On = b.Plan.Lots[f.lot].Machine
		if b.Gantt.IsUnderWay(f.lot) {
			f.State = replan.Running
		}
	} else if i := slices.IndexFunc(b.CompletedWork(), func(d plan.CompletedWork) bool { return d.OperationID == operation }); i >= 0 && b.CompletedWork()[i].At > 0 {
		f.On, f.At = b.CompletedWork()[i].Machine, TypedPoint(p.Settings, b.CompletedWork()[i].At)
	}
	if f.On == shop.NoMachine {
		f.On = f.Machines()[0]
	}
	return f
}

// ForPooledLot is the form for a lot of a plan with periods. Nothing is known of it yet: what was reported has left it.
func ForPooledLot(b *report.Board, lot int, clock time.Time) LotForm {
	l := b.Plan.Lots[lot]
	f := LotForm{Form: Blank(b, clock), On: l.Machine, Good: "0", Scrap: "0", board: b, operation: l.OperationID(), lot: lot}
	if b.Gantt.IsUnderWay(lot) {
		f.State = replan.Running
	}
	return f
}

func typedPieces(q shop.Quantity) string { return i18n.Decimal{Value: q.Pieces(), Places: -1}.String() }

// Machines are all of them, since facts win, but those of the routing first.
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

// Begun reports whether anything is known of the lot that could be taken back.
func (f LotForm) Begun() bool {
	return f.lot == plan.NoLot || f.known.Done+f.known.Scrap > 0 || f.board.Gantt.IsUnderWay(f.lot)
}

// SayKnown tells how the lot stands before this report.
func (f LotForm) SayKnown() i18n.Phrase {
	if f.lot == plan.NoLot {
		return i18n.Say("This step is finished. A correction also takes back what is known of the steps after it.")
	}
	p, l := f.board.Problem, f.board.Plan.Lots[f.lot]
	return i18n.Say("Pieces to do: {1}. Planned on {2} from {3} to {4}.", i18n.Number(l.Quantity.Pieces()), i18n.Name(p.Machines[l.Machine].Name),
		wording.ShortTime(p.Settings, l.SetupStart), wording.ShortTime(p.Settings, l.End))
}

// Read reports all that is wrong with the form, a line for each field.
// More pieces than were known are added to them. Anything less takes the place of what was known.
func (f LotForm) Read() (replan.News, replan.LotReport, error) {
	r := formReader{Settings: f.board.Problem.Settings}
	news := replan.News{Now: r.readPoint(i18n.Say("Now"), f.Now, false), AsPlanned: f.AsPlanned, PurchasesOrdered: f.AsPlanned}
	lotReport := replan.LotReport{OperationID: f.operation, State: f.State, Machine: f.On, At: news.Now}
	if f.board.Problem.SizesLots() {
		lotReport.PeriodLot = f.board.Plan.Lots[f.lot]
	}
	if f.State != replan.NotStarted {
		lotReport.Scrap = r.readPieces(i18n.Say("Scrap so far"), f.Scrap)
	}
	switch f.State {
	case replan.Done:
		if strings.TrimSpace(f.At) != "" {
			lotReport.At = r.readPoint(i18n.Say("Finished at"), f.At, false)
		} else if f.lot != plan.NoLot {
			lotReport.At = min(lotReport.At, f.board.Plan.Lots[f.lot].End)
		}
		if r.faults == nil && lotReport.At > news.Now {
			r.faults = append(r.faults, i18n.Say("It cannot have been finished after Now; move Now on, or correct the time."))
		}
	case replan.Running, replan.SetAside:
		lotReport.Good = r.readPieces(i18n.Say("Good pieces so far"), f.Good)
		lotReport.ReplacesProgress = lotReport.Good < f.known.Done
	case replan.NotStarted:
		lotReport.ReplacesProgress = f.Begun()
	}
	lotReport.ReplacesProgress = lotReport.ReplacesProgress || f.lot == plan.NoLot || lotReport.Scrap < f.known.Scrap
	if !lotReport.ReplacesProgress {
		lotReport.Good, lotReport.Scrap = max(0, lotReport.Good-f.known.Done), lotReport.Scrap-f.known.Scrap
	}
	if r.faults != nil {
		return news, lotReport, r.faults
	}
	return news, lotReport, nil
}

// readPieces are none where the field is blank.
func (r *formReader) readPieces(field i18n.Phrase, text string) shop.Quantity {
	if strings.TrimSpace(text) == "" {
		return 0
	}
	return shop.QuantityOf(r.readNumber(field, text))
}

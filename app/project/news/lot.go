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

	board *report.Board
	step  shop.OperationID
	lot   int // or plan.NoLot, if it is finished
	known shop.StepQuantities
}

// ForLot is the form for a step that is in the plan, or among its deeds.
func ForLot(b *report.Board, step shop.OperationID, clock time.Time) LotForm {
	p := b.Problem
	f := LotForm{Form: Blank(b, clock), On: shop.NoMachine, board: b, step: step, known: replan.StepProgress(p, step)}
	f.Good, f.Scrap = typedPieces(f.known.Done), typedPieces(f.known.Scrap)
	f.lot = slices.IndexFunc(b.Plan.Lots, func(l plan.Lot) bool { return l.OperationID() == step })
	if f.lot != plan.NoLot {
		f.On = b.Plan.Lots[f.lot].Machine
		if b.Gantt.IsUnderWay(f.lot) {
			f.State = replan.Running
		}
	} else if i := slices.IndexFunc(b.CompletedWork(), func(d plan.CompletedWork) bool { return d.OperationID == step }); i >= 0 && b.CompletedWork()[i].At > 0 {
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
	f := LotForm{Form: Blank(b, clock), On: l.Machine, Good: "0", Scrap: "0", board: b, step: l.OperationID(), lot: lot}
	if b.Gantt.IsUnderWay(lot) {
		f.State = replan.Running
	}
	return f
}

func typedPieces(q shop.Quantity) string { return i18n.Decimal{Value: q.Pieces(), Places: -1}.String() }

// Machines are all of them, since facts win, but those of the routing first.
func (f LotForm) Machines() []int {
	p := f.board.Problem
	machines := replan.EligibleMachines(p, plan.Lot{Product: f.step.Product, Step: f.step.Step})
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
	news := replan.News{Now: r.point(i18n.Say("Now"), f.Now, false), AsPlanned: f.AsPlanned, PurchasesOrdered: f.AsPlanned}
	w := replan.LotReport{OperationID: f.step, State: f.State, Machine: f.On, At: news.Now}
	if f.board.Problem.SizesLots() {
		w.PeriodLot = f.board.Plan.Lots[f.lot]
	}
	if f.State != replan.NotStarted {
		w.Scrap = r.pieces(i18n.Say("Scrap so far"), f.Scrap)
	}
	switch f.State {
	case replan.Done:
		if strings.TrimSpace(f.At) != "" {
			w.At = r.point(i18n.Say("Finished at"), f.At, false)
		} else if f.lot != plan.NoLot {
			w.At = min(w.At, f.board.Plan.Lots[f.lot].End)
		}
		if r.faults == nil && w.At > news.Now {
			r.faults = append(r.faults, i18n.Say("It cannot have been finished after Now; move Now on, or correct the time."))
		}
	case replan.Running, replan.SetAside:
		w.Good = r.pieces(i18n.Say("Good pieces so far"), f.Good)
		w.ReplacesProgress = w.Good < f.known.Done
	case replan.NotStarted:
		w.ReplacesProgress = f.Begun()
	}
	w.ReplacesProgress = w.ReplacesProgress || f.lot == plan.NoLot || w.Scrap < f.known.Scrap
	if !w.ReplacesProgress {
		w.Good, w.Scrap = max(0, w.Good-f.known.Done), w.Scrap-f.known.Scrap
	}
	if r.faults != nil {
		return news, w, r.faults
	}
	return news, w, nil
}

// pieces are none where the field is blank.
func (r *formReader) pieces(field i18n.Phrase, text string) shop.Quantity {
	if strings.TrimSpace(text) == "" {
		return 0
	}
	return shop.QuantityOf(r.number(field, text))
}

package replan

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A State is how far the floor has got with a lot.
type State int

// The states.
const (
	Done     State = iota
	Running        // on its machine
	SetAside       // part done, and on no machine
	NotStarted
)

// A Word is what the planner has heard of one lot.
type Word struct {
	shop.OperationID
	Pooled      plan.Lot // with periods, where a step does not tell which lot it is
	State       State
	Good, Scrap shop.Quantity // beyond what is known already. A lot that is done has no Good, since that is all the rest.
	Machine     int
	At          shop.Time // when it was done
	Afresh      bool      // it takes the place of all that was known of the step, and of what came of it
}

// Say names the lot that the word is of.
func (w Word) Say(p *shop.Problem) i18n.Phrase {
	if p.SizesLots() {
		return w.Pooled.Say(p)
	}
	return plan.SayOperation(p, w.OperationID)
}

// Known is how far a step of a work order has got.
func Known(p *shop.Problem, at shop.OperationID) shop.StepQuantities {
	t := newWorkOrderTree(p)
	for i, w := range t.WorkOrders {
		if t.operationID(i, at.Step) == at {
			return w.Steps[at.Step]
		}
	}
	return shop.StepQuantities{}
}

// Hear is Replan with one more word from the floor.
func Hear(p *shop.Problem, pl plan.Plan, news News, w Word) (Update, error) {
	if err := news.check(p); err != nil {
		return Update{}, err
	}
	if p.SizesLots() {
		return hearPooled(p, pl, news, w)
	}
	overdue := overduePurchases(p, pl, news.Now) // by the plan as it was: what the word adds to it cannot have been ordered
	if news.Ordered {
		p = new(*p)
		p.Materials, news.Ordered = withReceipts(p.Materials, overdue), false
	}
	update, err := w.heard(p, pl, news)
	update.Overdue = overdue
	return update, err
}

func (w Word) heard(p *shop.Problem, pl plan.Plan, news News) (Update, error) {
	if w.Afresh {
		for _, at := range w.undone(p) {
			var err error
			p, pl, err = undoProgress(p, pl, at)
			if err != nil {
				return Update{}, err
			}
		}
	}
	r := w.report(p, news.Now)
	lot := slices.IndexFunc(pl.Lots, func(l plan.Lot) bool { return l.OperationID() == w.OperationID })
	if w.State == Done && lot >= 0 && !w.Afresh && r.At <= pl.Lots[lot].End { // so what follows it may have gone to plan
		p, pl = Advance(p, pl, p.Settings.Now, []shop.Report{r})
		p, _ = Settle(p, pl)
		return Replan(p, pl, news)
	}
	news.Reports = append(slices.Clip(news.Reports), r)
	if w.State == Running && runsOneLotAtATime(p, w.Machine) {
		for _, l := range pl.Lots {
			if l.Machine == w.Machine && (l.End > news.Now || lot >= 0 && pl.Lots[lot].Machine == l.Machine && l.SetupStart > pl.Lots[lot].SetupStart) {
				news.Reports = append(news.Reports, emptyReport(l.OperationID()))
			}
		}
	}
	return Replan(w.withoutContradicted(p), pl, news)
}

func runsOneLotAtATime(p *shop.Problem, machine int) bool {
	return !p.Machines[machine].Unlimited && p.Machines[machine].Capacity == 0
}

// emptyReport is a report that says nothing, but keeps a lot from being taken to have gone to plan.
func emptyReport(at shop.OperationID) shop.Report {
	return shop.Report{OperationID: at, Machine: shop.NoMachine, Started: shop.Never}
}

func isEmptyReport(r shop.Report) bool {
	return r.Done+r.Scrap == 0 && !r.All && r.Machine == shop.NoMachine && r.Started == shop.Never
}

func (w Word) report(p *shop.Problem, now shop.Time) shop.Report {
	r := shop.Report{OperationID: w.OperationID, Done: w.Good, Scrap: w.Scrap, Machine: w.Machine, At: now, Started: shop.Never}
	switch w.State {
	case Done:
		left := Known(p, w.OperationID)
		r.Done, r.At = max(0, min(left.Good, left.Started-w.Scrap)), min(w.At, now)
		if w.Scrap == 0 {
			r.Scrap = left.Started - left.Good
		}
	case SetAside:
		r.Machine = shop.NoMachine
	case NotStarted:
		return emptyReport(w.OperationID)
	case Running:
	}
	return r
}

// withoutContradicted is the problem without what the word belies: that the lot, what it feeds, or another on its machine has begun as planned.
func (w Word) withoutContradicted(p *shop.Problem) *shop.Problem {
	t, next := newWorkOrderTree(p), new(*p)
	later := t.downstreamOf(w.OperationID)
	next.Progress = nil
	for _, r := range p.Progress {
		at := t.resolve(r.OperationID)
		inItsWay := w.State == Running && r.Machine == w.Machine && runsOneLotAtATime(p, w.Machine)
		belied := r.Assumed && r.Started != shop.Never && at != w.OperationID && (w.State != Done && later[at] || inItsWay)
		if belied || at == w.OperationID && w.State >= SetAside {
			r.Machine = shop.NoMachine // it keeps the components that it has taken
		}
		if !isEmptyReport(r) {
			next.Progress = append(next.Progress, r)
		}
	}
	return next
}

// undone is the word's step and, if that still has its machine, those that were taken to have been done there after it.
func (w Word) undone(p *shop.Problem) []shop.OperationID {
	t := newWorkOrderTree(p)
	steps := []shop.OperationID{w.OperationID}
	ended := shop.Never
	for _, r := range p.Progress {
		if w.State == Running && t.resolve(r.OperationID) == w.OperationID && r.Machine == w.Machine && runsOneLotAtATime(p, w.Machine) {
			ended = r.At
		}
	}
	for _, r := range p.Progress {
		if r.Assumed && r.Line != shop.NoOrder && r.Machine == w.Machine && r.At > ended {
			steps = append(steps, t.resolve(r.OperationID))
		}
	}
	return steps
}

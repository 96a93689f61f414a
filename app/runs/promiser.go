package runs

import (
	"context"
	"slices"
	"sync/atomic"

	"prazo/internal/app/background"
	"prazo/internal/app/crashlog"
	"prazo/internal/app/project"
	"prazo/internal/app/project/news"
	"prazo/internal/app/report"
	"prazo/internal/app/report/draw"
	"prazo/internal/core/advise/promise"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// A Promiser finds dates for a new order in the plan on show, and enters it once one is accepted.
type Promiser struct {
	runner           *Runner
	doc              *project.Document
	worker           *background.Worker
	asking, outdated bool
	latest           *Promised
}

// Promised is an answer with a preview of each of its offers.
type Promised struct {
	promise.Answer
	Previews map[*promise.Offer]*report.Board

	data  project.Edition
	asked *report.Board
}

// NewPromiser returns a promiser for the runner's document.
func NewPromiser(r *Runner) *Promiser {
	pr := &Promiser{runner: r, doc: r.doc, worker: r.worker}
	r.onOtherProject(func() { pr.latest = nil })
	return pr
}

// Asking reports whether a question is under way.
func (pr *Promiser) Asking() bool { return pr.asking }

// Answer is the latest, or nil if the enquiry, the plan or the tables have changed since.
func (pr *Promiser) Answer() *Promised {
	if pr.outdated {
		return nil
	}
	return pr.ofThisPlan()
}

func (pr *Promiser) ofThisPlan() *Promised {
	if a, p := pr.latest, pr.doc.Project(); a != nil && p.Shows(a.asked) && p.Data.Edition() == a.data {
		return a
	}
	return nil
}

// Outdate hears that the enquiry has been changed.
func (pr *Promiser) Outdate() { pr.outdated = true }

// Ask takes the usual time or, if thorough, that of a plan. Its error tells why it has not begun.
func (pr *Promiser) Ask(e news.Enquiry, thorough bool) error {
	if why := pr.doc.Changeable(); why != nil {
		return why
	}
	b := pr.doc.Board()
	request, err := e.Read(b.Problem)
	if err != nil {
		return err
	}
	length := request.UsualTime(b.Problem, b.Plan)
	a := &Promised{data: pr.doc.Data().Edition(), asked: b}
	if thorough {
		length = max(3*length, pr.runner.Limit)
	}
	if before := pr.ofThisPlan(); before != nil && slices.Equal(before.Lines, request.Lines) {
		request.Before = &before.Answer
	}
	var soFar atomic.Pointer[shop.Time]
	pr.asking, pr.outdated, pr.worker.Status = true, true, i18n.Say("Looking for the earliest date…")
	pr.runner.ask(question{
		length: length,
		work: func(ctx context.Context, o solve.Options) (err error) {
			a.Answer, err = promise.Ask(ctx, b.Problem, b.Plan, request, o, func(finish shop.Time) { soFar.Store(&finish) })
			a.preview()
			return err
		},
		tick: func() {
			if finish := soFar.Load(); finish != nil {
				pr.worker.Status = i18n.Say("Looking for the earliest date… So far: {1}. Stop keeps that.", draw.ShortPoint(b.Problem.Settings, *finish))
			}
		},
		ended: func() { pr.asking, pr.worker.Status = false, i18n.Say("Nothing has been changed.") },
		done: func(err error) {
			if err != nil {
				pr.worker.Failed(i18n.Say("No date was found"), crashlog.Explain(err))
				return
			}
			pr.latest, pr.outdated = a, false
			if len(a.Previews) > 0 {
				pr.worker.Status = i18n.Say("This is a preview: nothing is changed until you accept it.")
			}
		},
	})
	return nil
}

// SayChanges words how an offer disturbs the plan.
func (a *Promised) SayChanges(o *promise.Offer) i18n.Phrase { return o.SayChanges(a.asked.Plan) }

func (a *Promised) preview() {
	a.Previews = map[*promise.Offer]*report.Board{}
	for _, o := range []*promise.Offer{a.Earliest, a.ByWanted} {
		if o != nil {
			a.Previews[o] = report.NewBoard(o.Problem, solve.Stored(o.Problem, a.asked.Method, o.Plan)).Since(a.asked.Plan)
		}
	}
}

// Accept enters an offer of the answer, with its plan, as one step to undo. Then it calls accepted with the new order's index.
// The order may have been named since it was asked for.
func (pr *Promiser) Accept(o *promise.Offer, order, customer string, accepted func(order int)) {
	a, data := pr.Answer(), pr.doc.Data()
	if a == nil || pr.doc.Planning() || pr.worker.Busy() {
		return
	}
	request := a.Request
	request.Order = news.NewOrder(a.asked.Problem, order, customer)
	var amendment project.Amendment
	name := i18n.Name(request.Name)
	pr.worker.Chore(i18n.Say("Entering the order {1}…", name), i18n.Say("Cannot enter the order"), func() (err error) {
		err = request.Check(a.asked.Problem)
		if err == nil {
			amendment, err = data.Accepting(a.asked, o.Named(request.Order))
		}
		return err
	}, func() {
		if pr.Answer() != a || pr.doc.Planning() {
			pr.worker.Failed(i18n.Say("Cannot enter the order"), i18n.Say("the work was changed meanwhile; try again"))
			return
		}
		project.NewPlans(pr.doc).Amend(i18n.Say("the new order {1}", name), amendment)
		pr.latest, pr.worker.Status = nil, i18n.Say("The order {1} is in the plan, and finishes {2}. Undo takes it back.", name, o.Problem.Settings.SayPoint(o.Finish))
		pr.worker.Changed()
		accepted(len(pr.doc.Board().Problem.Orders) - 1)
	})
}

package runs

import (
	"context"
	"slices"
	"sync/atomic"

	"prazo/internal/app/background"
	"prazo/internal/app/crashlog"
	"prazo/internal/app/project"
	"prazo/internal/app/project/forms"
	"prazo/internal/app/report"
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/core/advise/promise"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// A Promiser finds delivery dates for a new order within the current plan, and enters the order once a date is accepted.
type Promiser struct {
	runner   *Runner
	doc      *project.Document
	worker   *background.Worker
	asking   bool // a search is under way
	outdated bool // the enquiry has changed since latest was found
	latest   *PromiseResult
}

// A PromiseResult is the answer to an enquiry, with the plan that each of its offers would give.
type PromiseResult struct {
	promise.Answer
	Previews map[*promise.Offer]*report.Board

	edition project.Edition // the tables that were asked about
	basis   *report.Board   // the plan that was asked about
}

// thoroughFactor is how many times longer "Look for longer" searches. It is a rule of thumb: more may find an earlier date,
// but keeps a customer waiting.
const thoroughFactor = 3

// NewPromiser returns a promiser for the runner's document.
func NewPromiser(r *Runner) *Promiser {
	pr := &Promiser{runner: r, doc: r.doc, worker: r.worker}
	r.onOtherProject(func() { pr.latest = nil })
	return pr
}

// Asking reports whether a search for a date is under way.
func (pr *Promiser) Asking() bool { return pr.asking }

// Answer returns the latest result, or nil if the enquiry, the plan or the tables have changed since.
func (pr *Promiser) Answer() *PromiseResult {
	if pr.outdated {
		return nil
	}
	return pr.answerForCurrentPlan()
}

// answerForCurrentPlan returns the latest result if the plan and the tables are still the same, whatever the enquiry now is.
func (pr *Promiser) answerForCurrentPlan() *PromiseResult {
	result, current := pr.latest, pr.doc.Project()
	if result != nil && current.Shows(result.basis) && current.Data.Edition() == result.edition {
		return result
	}
	return nil
}

// EnquiryChanged withdraws the answer, because the user has edited the enquiry.
func (pr *Promiser) EnquiryChanged() { pr.outdated = true }

// Ask starts the search for a date, or returns the reason why it cannot start. A thorough search takes thoroughFactor times the
// usual time, or the limit for a plan if that is longer. The search builds on the last answer if that was for the same lines.
func (pr *Promiser) Ask(enquiry forms.Enquiry, thorough bool) error {
	if why := pr.doc.CheckChangeable(); why != nil {
		return why
	}
	b := pr.doc.Board()
	request, err := enquiry.Read(b.Problem)
	if err != nil {
		return err
	}
	timeLimit := request.DefaultTime(b.Problem, b.Plan)
	result := &PromiseResult{edition: pr.doc.Data().Edition(), basis: b}
	if thorough {
		timeLimit = max(thoroughFactor*timeLimit, pr.runner.TimeLimit)
	}
	if before := pr.answerForCurrentPlan(); before != nil && slices.Equal(before.Lines, request.Lines) {
		request.Before = &before.Answer
	}
	var earliestSoFar atomic.Pointer[shop.Time]
	pr.asking = true
	pr.outdated = true // the old answer is withdrawn until this search has ended
	pr.worker.Status = i18n.Say("Looking for the earliest date…")
	pr.runner.startQuery(query{
		timeLimit: timeLimit,
		work: func(ctx context.Context, options solve.Options) (err error) {
			result.Answer, err = promise.Ask(ctx, b.Problem, b.Plan, request, options, func(finish shop.Time) { earliestSoFar.Store(&finish) })
			result.buildPreviews()
			return err
		},
		showProgress: func() {
			if finish := earliestSoFar.Load(); finish != nil {
				pr.worker.Status = i18n.Say("Looking for the earliest date… So far: {1}. Stop keeps that.",
					wording.ShortTime(b.Problem.Settings, *finish))
			}
		},
		cleanUp: func() {
			pr.asking = false
			pr.worker.Status = i18n.Say("Nothing has been changed.")
		},
		done: func(err error) {
			if err != nil {
				pr.worker.Failed(i18n.Say("No date was found"), crashlog.LogAndSay(err))
				return
			}
			pr.latest, pr.outdated = result, false
			if len(result.Previews) > 0 { // some date is on offer
				pr.worker.Status = i18n.Say("This is a preview: nothing is changed until you accept it.")
			}
		},
	})
	return nil
}

// SayChanges words how an offer would change the plan that was asked about.
func (a *PromiseResult) SayChanges(offer *promise.Offer) i18n.Phrase {
	return offer.SayChanges(a.basis.Plan)
}

// buildPreviews builds a board for each offer, with the lots that it moves marked.
func (a *PromiseResult) buildPreviews() {
	a.Previews = map[*promise.Offer]*report.Board{}
	for _, offer := range []*promise.Offer{a.Earliest, a.ByWanted} {
		if offer != nil {
			a.Previews[offer] = report.NewBoard(offer.Problem, solve.Stored(offer.Problem, a.basis.Method, offer.Plan)).MarkChangesSince(a.basis.Plan)
		}
	}
}

// Accept enters the new order with an offer's date and plan, as one step to undo. Then it calls accepted with the order's index
// in the problem. orderName and customerName are given again, because they may have been typed after the search. Accept does
// nothing if the answer is out of date or other work is under way.
func (pr *Promiser) Accept(offer *promise.Offer, orderName, customerName string, accepted func(order int)) {
	result := pr.Answer()
	data := pr.doc.Data()
	if result == nil || pr.doc.IsPlanning() || pr.worker.Busy() {
		return
	}
	request := result.Request
	request.Order = forms.NewOrder(result.basis.Problem, orderName, customerName)
	var amendment project.Amendment
	name := i18n.Name(request.Name)
	pr.worker.RunWithStatus(i18n.Say("Entering the order {1}…", name), i18n.Say("Cannot enter the order"), func() (err error) {
		err = request.Check(result.basis.Problem)
		if err == nil {
			amendment, err = data.AcceptOffer(result.basis, offer.WithOrder(request.Order))
		}
		return err
	}, func() {
		if pr.Answer() != result || pr.doc.IsPlanning() {
			pr.worker.Failed(i18n.Say("Cannot enter the order"), i18n.Say("the work was changed meanwhile; try again"))
			return
		}
		project.NewPlans(pr.doc).Amend(i18n.Say("the new order {1}", name), amendment)
		pr.latest = nil
		pr.worker.Status = i18n.Say("The order {1} is in the plan, and finishes {2}. Undo takes it back.", name,
			offer.Problem.Settings.SayPoint(offer.Finish))
		pr.worker.Changed()
		accepted(len(pr.doc.Board().Problem.Orders) - 1) // the new order is the last
	})
}

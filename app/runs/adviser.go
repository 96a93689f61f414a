package runs

import (
	"context"
	"sync/atomic"
	"time"

	"prazo/internal/app/background"
	"prazo/internal/app/crashlog"
	"prazo/internal/app/project"
	"prazo/internal/app/report"
	"prazo/internal/app/report/duedaterule"
	"prazo/internal/core/advise/remedy"
	"prazo/internal/core/i18n"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
)

// An Adviser tries remedies for the lateness of the current plan, and turns a chosen remedy into a scenario.
type Adviser struct {
	runner   *Runner
	doc      *project.Document
	worker   *background.Worker
	advising bool            // a search is under way
	advice   *remedy.Advice  // the results so far; nil before the first
	subject  project.Project // the project that the advice is about
}

// NewAdviser returns an adviser for the runner's document.
func NewAdviser(r *Runner) *Adviser {
	ad := &Adviser{runner: r, doc: r.doc, worker: r.worker}
	r.onOtherProject(func() {
		ad.advice = nil
		ad.subject = project.Project{}
	})
	return ad
}

// Advising reports whether remedies are being tried.
func (ad *Adviser) Advising() bool { return ad.advising }

// Advice returns the results so far, with the scenario that they are about. Copies of a scenario may all match, and then the
// current one is preferred. Once no scenario has the tables, objective and plan that were asked about, Advice returns nil and
// the zero Scenario.
func (ad *Adviser) Advice() (advice *remedy.Advice, scenario project.Scenario) {
	for _, s := range ad.doc.Project().Scenarios() {
		if ad.isAbout(s) && (advice == nil || s.Current) {
			advice, scenario = ad.advice, s
		}
	}
	return advice, scenario
}

// isAbout reports whether there is advice, and a scenario has the tables, objective and plan that it was found for.
func (ad *Adviser) isAbout(s project.Scenario) bool {
	if ad.advice == nil {
		return false
	}
	return s.Data.Edition() == ad.subject.Data.Edition() && s.Objective == ad.subject.Objective && s.Shows(ad.subject.Board)
}

// CurrentAdvice returns the advice if it is about the current scenario's plan, and otherwise nil.
func (ad *Adviser) CurrentAdvice() *remedy.Advice {
	if advice, scenario := ad.Advice(); scenario.Current {
		return advice
	}
	return nil
}

// TimeLimit is how long a search for remedies may take: the usual time, or the limit for a plan if that is longer.
func (ad *Adviser) TimeLimit() time.Duration { return max(remedy.DefaultTime, ad.runner.TimeLimit) }

// Advise starts the search for remedies, or returns the reason why it cannot start. Advice has the results as they come in, and
// keeps them if the search is stopped or fails.
func (ad *Adviser) Advise() error {
	if why := ad.doc.CheckChangeable(); why != nil {
		return why
	}
	ad.advising = true
	ad.advice = nil
	ad.subject = ad.doc.Project()
	ad.worker.Status = i18n.Say("Planning with no remedy, to measure against…")
	b := ad.subject.Board
	p := ad.subject.Board.Problem.WithObjective(ad.subject.Objective)
	// The search stores its results here from the background, and the host's goroutine reads them.
	var latest atomic.Pointer[remedy.Advice]
	ad.runner.startQuery(query{
		timeLimit: ad.TimeLimit(),
		work: func(ctx context.Context, options solve.Options) error {
			advice, err := remedy.Advise(ctx, p, b.Plan, options, func(a remedy.Advice) { latest.Store(&a) })
			if err == nil {
				latest.Store(&advice)
			}
			return err
		},
		showProgress: func() {
			ad.advice = latest.Load()
			if ad.advice != nil {
				ad.worker.Status = i18n.Say("{1} Stop keeps what is known.", ad.advice.SayProgress())
			}
		},
		cleanUp: func() {
			ad.advising = false
			ad.worker.Status = i18n.Say("Nothing has been changed.")
		},
		done: func(err error) {
			ad.advice = latest.Load()
			if err != nil {
				ad.worker.Failed(i18n.Say("The search for remedies went wrong"), crashlog.LogAndSay(err))
			}
		},
	})
	return nil
}

// MakeScenario adds a scenario with the trial's remedy written into its tables, and with the trial's plan. Then it calls made.
// It does nothing if the advice is out of date, other work is under way, or another project is opened meanwhile. A trial is one
// remedy with the plan that was found for it.
func (ad *Adviser) MakeScenario(trial remedy.Trial, made func()) {
	// The advice may be about any scenario, and it does not matter which: ad.subject has its tables.
	advice, _ := ad.Advice()
	if advice == nil || ad.doc.IsPlanning() || ad.worker.Busy() {
		return
	}
	subject := ad.subject
	opened := ad.doc.OpenCount()
	var remedied project.Project
	ad.worker.RunWithStatus(i18n.Say("Making the scenario…"), i18n.Say("Cannot make the scenario"), func() (err error) {
		remedied, err = subject.WithRemedy(trial)
		return err
	}, func() {
		if opened == ad.doc.OpenCount() {
			project.NewScenarios(ad.doc).Add(trial.Say(advice.Present.Problem), remedied)
			made()
		}
	})
}

// UseControlPlan shows the control plan, which is the best that was found with no remedy, as one step to undo. The advice stays
// valid, because its gains were measured against that plan. UseControlPlan does nothing if the advice is out of date or other
// work is under way, either now or once the plan's board has been built in the background.
func (ad *Adviser) UseControlPlan() {
	advice := ad.CurrentAdvice()
	if advice == nil || ad.doc.IsPlanning() || ad.worker.Busy() {
		return
	}
	var b *report.Board
	ad.worker.RunWithStatus(i18n.Say("Replanning…"), i18n.Say("Cannot replan"), func() error {
		p := advice.Control.Problem
		b = report.NewBoard(p, duedaterule.WithRuleValue(p, solve.Stored(p, catalogue.Automatic, advice.Control.Plan)))
		return nil
	}, func() {
		if ad.CurrentAdvice() != advice || ad.doc.IsPlanning() {
			return
		}
		project.NewPlans(ad.doc).Choose(b)
		// The control plan is now the present plan. The advice is copied, because the screen redraws only for a new pointer.
		updated := *advice
		updated.Present = updated.Control
		ad.advice = &updated
		ad.subject = ad.doc.Project()
		ad.worker.Status = i18n.Say("This is the best plan that was found with no remedy. Lots moved: {1}. Undo takes it back.",
			i18n.Count(len(ad.subject.Board.Changes)))
	})
}

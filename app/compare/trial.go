// Package compare runs several methods on the same problems, and scores them as the scheduling papers do. A Trial is one run, a
// Round is all the trials on one problem, and a Standing sums up one method over several rounds.
package compare

import (
	"context"
	"slices"

	"prazo/internal/core/guard"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// A Trial is one method's run on one problem.
type Trial struct {
	solve.Result
	Trace         Trace
	NotApplicable error // why the method was not run, in words that follow "it"
	Err           error // what went wrong in the run; there may still be a plan
}

// RunTrial runs a method on a problem, with those of the options' parameters that the method has. If progress is not nil, it is
// called whenever the best plan or the bound improves. After a panic the trial has the best plan so far, and an error.
func RunTrial(ctx context.Context, m solve.Method, p *shop.Problem, options solve.Options, progress func(Trial)) Trial {
	trial := Trial{Result: solve.Result{Method: m.Name, Status: solve.None}}
	improved := func(r solve.Result) {
		trial.Result = r
		trial.Trace = trial.Trace.withResult(r)
		if progress != nil {
			progress(trial)
		}
	}
	guard.Do(func() {
		trial.NotApplicable = m.Refusal(p)
		if trial.NotApplicable == nil {
			options.Params = SettingsFor(m, options.Params)
			trial.Result, trial.Err = solve.Do(ctx, m, p, options, improved)
		}
	}, func(err error) {
		trial.Err = i18n.Say("a fault in Prazo: {1}", i18n.Name(err.Error()))
	})
	return trial
}

// SettingsFor returns those of the settings for which the method has a parameter.
func SettingsFor(m solve.Method, settings []solve.Setting) (methodSettings []solve.Setting) {
	for _, s := range settings {
		if slices.ContainsFunc(m.Params, func(p solve.Param) bool { return p.Name == s.Name }) {
			methodSettings = append(methodSettings, s)
		}
	}
	return methodSettings
}

// CheckSettings returns an error if a setting belongs to none of the methods, or has a value that one of them refuses.
func CheckSettings(methods []solve.Method, settings []solve.Setting) error {
	var used []solve.Setting
	for _, m := range methods {
		methodSettings := SettingsFor(m, settings)
		if err := m.CheckParams(methodSettings); err != nil {
			return i18n.Say("{1}: {2}", i18n.Name(m.Name), i18n.Cause(err))
		}
		used = append(used, methodSettings...)
	}
	for _, s := range settings {
		if !slices.Contains(used, s) {
			return i18n.Say("none of these methods has a parameter {1}", i18n.Name(s.Name))
		}
	}
	return nil
}

// Outcome returns the result's status, or "unfit" if the method did not apply.
func (t Trial) Outcome() string {
	if t.NotApplicable != nil {
		return "unfit"
	}
	return string(t.Status)
}

// Remarks returns what the user should know of the trial: why it was not run, what went wrong, any shortfall, and the method's
// notes.
func (t Trial) Remarks() (remarks []i18n.Phrase) {
	if t.NotApplicable != nil {
		remarks = append(remarks, i18n.Say("It {1}.", i18n.Cause(t.NotApplicable)))
	}
	if t.Err != nil {
		remarks = append(remarks, i18n.Say("Went wrong: {1}.", i18n.Cause(t.Err)))
	}
	if t.Status == solve.Shortfall {
		remarks = append(remarks, i18n.Say("Demand is short by {1}.", i18n.Number(t.Measures.Short.Pieces())))
	}
	return append(remarks, t.Notes...)
}

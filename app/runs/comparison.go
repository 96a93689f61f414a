package runs

import (
	"slices"
	"time"

	"prazo/internal/app/compare"
	"prazo/internal/app/crashlog"
	"prazo/internal/app/report"
	"prazo/internal/app/report/chart/progresschart"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// A Comparison is several methods run on one problem, one after another.
type Comparison struct {
	Problem *shop.Problem
	Entries []Entry

	options []solve.Options // by entry, as they were set when the comparison began
	running int             // the index of the entry that is running; len(Entries) once the comparison is over
}

// An Entry is one method of a comparison, with its results so far.
type Entry struct {
	Title i18n.Phrase
	compare.Trial
	Board *report.Board // nil until the run has ended with a plan

	method  solve.Method
	stopped bool // the user stopped the run before its time was up
}

// Remarks returns the trial's remarks, and also says if the run was stopped early or where its error is logged.
func (e Entry) Remarks() []i18n.Phrase {
	if e.stopped {
		return slices.Insert(e.Trial.Remarks(), 0, i18n.Say("Stopped before its time was up."))
	}
	if e.Err != nil && crashlog.Written() {
		return append(e.Trial.Remarks(), crashlog.SayLocation())
	}
	return e.Trial.Remarks()
}

// Round returns the trials for scoring. It omits the entries that have not started, whose Method is still empty. Those are
// always the last ones, so a trial has the same index as its entry.
func (c *Comparison) Round() compare.Round {
	round := compare.Round{Objective: c.Problem.Settings.Objective}
	for _, each := range c.Entries {
		if each.Method != "" {
			round.Trials = append(round.Trials, each.Trial)
		}
	}
	return round
}

// ProgressChart charts each entry's best value against its own running time. The time axis is at least a millisecond long, so
// that it can be drawn before any time has passed.
func (c *Comparison) ProgressChart() progresschart.Progress {
	chart := progresschart.Progress{Title: i18n.Say("How each plan improved"), Settings: c.Problem.Settings, Length: time.Millisecond}
	for _, each := range c.Entries {
		chart.Curves = append(chart.Curves, progresschart.Curve{Name: each.Title, Trace: each.Trace, End: each.Elapsed})
		chart.Length = max(chart.Length, each.Elapsed)
	}
	return chart
}

package runs

import (
	"slices"
	"time"

	"prazo/internal/app/compare"
	"prazo/internal/app/crashlog"
	"prazo/internal/app/report"
	"prazo/internal/app/report/draw"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// A Comparison is several methods run on one problem, one after another.
type Comparison struct {
	Problem *shop.Problem
	Entries []Entry

	options []solve.Options // by contender, as they were set at the start
	running int             // who runs now; past the last once it is over
}

// A Entry is one method of a comparison.
type Entry struct {
	Title i18n.Phrase
	compare.Trial
	Board *report.Board // once its run has ended with a plan

	method  solve.Method
	stopped bool // before its time was up
}

// Remarks adds to the trial's that it was cut short, or where its fault is logged.
func (c Entry) Remarks() []i18n.Phrase {
	if c.stopped {
		return slices.Insert(c.Trial.Remarks(), 0, i18n.Say("Stopped before its time was up."))
	}
	if c.Err != nil && crashlog.Written() {
		return append(c.Trial.Remarks(), crashlog.Where())
	}
	return c.Trial.Remarks()
}

// Round leaves out the last contenders, if they have not begun.
func (c *Comparison) Round() compare.Round {
	round := compare.Round{Objective: c.Problem.Settings.Objective}
	for _, each := range c.Entries {
		if each.Method != "" {
			round.Trials = append(round.Trials, each.Trial)
		}
	}
	return round
}

// ProgressChart charts each contender's best value against its own running time.
func (c *Comparison) ProgressChart() draw.Progress {
	chart := draw.Progress{Title: i18n.Say("How each plan improved"), Settings: c.Problem.Settings, Length: time.Millisecond}
	for _, each := range c.Entries {
		chart.Curves = append(chart.Curves, draw.Curve{Name: each.Title, Trace: each.Trace, End: each.Elapsed})
		chart.Length = max(chart.Length, each.Elapsed)
	}
	return chart
}

package app

import (
	"context"
	"math"
	"slices"
	"time"

	"prazo/internal/app/compare"
	"prazo/internal/app/crashlog"
	"prazo/internal/app/report/draw"
	"prazo/internal/app/report/export"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// A Comparison is several methods run on one problem, one after another.
type Comparison struct {
	Problem    *shop.Problem
	Contenders []Contender

	options []solve.Options // by contender, as they were set at the start
	turn    int             // who runs now; past the last once it is over
}

// A Contender is one method of a comparison.
type Contender struct {
	Title i18n.Phrase
	compare.Trial
	Board *Board // once its run has ended with a plan

	method  solve.Method
	stopped bool // before its time was up
}

// Comparing reports whether the run under way is a comparison's.
func (s *Session) Comparing() bool {
	return s.Comparison != nil && s.Comparison.turn < len(s.Comparison.Contenders)
}

// Compare gives each method the time limit in turn. The plan on show stays; if there is none, the best is shown at the end.
func (s *Session) Compare(methods []solve.Method) {
	if s.Problem() == nil || s.Planning() || len(methods) == 0 {
		return
	}
	c := &Comparison{Problem: s.Problem()}
	for _, m := range methods {
		c.Contenders, c.options = append(c.Contenders, Contender{Title: m.Title, method: m}), append(c.options, s.options(m))
	}
	s.Comparison, s.compared = c, s.Project.edition
	s.takeTurn(s.begin(), c)
}

func (s *Session) takeTurn(ctx context.Context, c *Comparison) {
	now := &c.Contenders[c.turn]
	s.Status = i18n.Say("Running method {1} of {2}: {3}. Stop keeps the plans so far.", i18n.Count(c.turn+1), i18n.Count(len(c.Contenders)), now.Title)
	s.launch(ctx, now.method, c.Problem, c.options[c.turn], func(u update) {
		if now.Trial = u.Trial; u.board != nil && u.last {
			now.Board = u.board
		}
		if !u.last {
			return
		}
		now.stopped = ctx.Err() != nil
		if c.turn++; c.turn < len(c.Contenders) && !now.stopped {
			s.takeTurn(ctx, c)
		} else {
			s.conclude(c)
		}
	})
}

func (s *Session) conclude(c *Comparison) {
	s.abandon()
	c.turn = len(c.Contenders)
	var best *Contender
	for i, each := range c.Contenders {
		if each.Board != nil && (best == nil || each.Measures.Beats(best.Measures, c.Problem)) {
			best = &c.Contenders[i]
		}
	}
	if best == nil {
		s.Status = i18n.Say("No method found a plan in that time.")
		return
	}
	if s.Board == nil {
		s.record(i18n.Say("the new plan"))
		s.Board = best.Board
	}
	s.Status = i18n.Say("The best plan of the comparison is by “{1}”.", best.Title)
}

// Show makes a contender's plan the one on show, as a step to undo.
func (s *Session) Show(b *Board) {
	if b != nil && b != s.Board && !s.Planning() {
		s.record(i18n.Say("the choice of plan"))
		s.Board, s.Objective, s.Status = b, b.Problem.Settings.Objective, b.origin()
		s.fitMethod()
		s.host.Changed()
	}
}

// ExportComparison writes the figures of the methods that have run.
func (s *Session) ExportComparison(path string) {
	round := s.Comparison.round()
	round.Instance = s.Project.Title
	s.write(path, func() error { return export.Comparison(path, []compare.Round{round}) }, func() {
		s.Status = i18n.Say("Exported to {1}", i18n.Name(path))
	})
}

// round leaves out the last contenders, if they have not begun.
func (c *Comparison) round() compare.Round {
	round := compare.Round{Objective: c.Problem.Settings.Objective}
	for _, each := range c.Contenders {
		if each.Method != "" {
			round.Trials = append(round.Trials, each.Trial)
		}
	}
	return round
}

// A Placing is a contender's figures, in words.
type Placing struct {
	Value, Gap, Time, OnTime, Setup i18n.Value
	Share                           float32 // of the highest value
	Best                            bool
}

// Placings has one for each contender.
func (c *Comparison) Placings() []Placing {
	var highest shop.Cost
	for _, each := range c.Contenders {
		highest = max(highest, each.Measures.Value)
	}
	p, scores, placings := c.Problem, c.round().Scores(), make([]Placing, len(c.Contenders))
	for i, each := range c.Contenders {
		placing, m := &placings[i], each.Measures
		*placing = Placing{Value: blank, Gap: c.state(i), Time: blank, OnTime: blank, Setup: blank}
		if each.Method != "" {
			placing.Time = draw.Seconds(each.Elapsed)
		}
		if !each.HasPlan() {
			continue
		}
		placing.Value, placing.Setup = i18n.Number(m.Value), draw.Length(p.Settings, m.Setup)
		placing.Gap, placing.Best = gap(each.Trial, scores[i]), scores[i].Best
		if highest > 0 {
			placing.Share = float32(m.Value / highest)
		}
		if p.HasDueDates() {
			placing.OnTime = onTime(p, m)
		}
	}
	return placings
}

// state says why a contender has no plan.
func (c *Comparison) state(i int) i18n.Phrase {
	switch {
	case i == c.turn:
		return i18n.Say("Running…")
	case i > c.turn:
		return i18n.Say("Waiting")
	case c.Contenders[i].Method == "":
		return i18n.Say("Not run")
	}
	return i18n.Say("No plan")
}

func gap(t compare.Trial, score compare.Score) i18n.Phrase {
	switch above, known := score.RPD.Value(); {
	case t.Status == solve.Shortfall:
		return i18n.Say("Falls short")
	case t.Status == solve.Optimal:
		return i18n.Say("Proven best")
	case score.Best:
		return i18n.Say("Best")
	case known:
		return i18n.Say("+{1} %", i18n.Number(math.Ceil(above*10-1e-9)/10))
	}
	return i18n.Say("+{1}", i18n.Number(t.Measures.Value)) // the best is zero
}

// Remarks adds to the trial's that it was cut short, or where its fault is logged.
func (c Contender) Remarks() []i18n.Phrase {
	if c.stopped {
		return slices.Insert(c.Trial.Remarks(), 0, i18n.Say("Stopped before its time was up."))
	}
	if c.Err != nil && crashlog.Written() {
		return append(c.Trial.Remarks(), crashlog.Where())
	}
	return c.Trial.Remarks()
}

// Race charts each contender's best value against its own running time.
func (c *Comparison) Race() draw.Progress {
	chart := draw.Progress{Title: i18n.Say("How each plan improved"), Length: time.Millisecond}
	for _, each := range c.Contenders {
		chart.Curves = append(chart.Curves, draw.Curve{Name: each.Title, Trace: each.Trace, End: each.Elapsed})
		chart.Length = max(chart.Length, each.Elapsed)
	}
	return chart
}

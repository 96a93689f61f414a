package app

import (
	"context"
	"log"
	"sync/atomic"
	"time"

	"prazo/internal/app/compare"
	"prazo/internal/app/crashlog"
	"prazo/internal/app/report/draw"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// progressEvery is how often a run is heard from, however fast it improves.
const progressEvery = 200 * time.Millisecond

// Planning reports whether a run is under way, alone or in a comparison.
func (s *Session) Planning() bool { return s.stop != nil }

// Progress is the share of the time limit that the run has used, or of all the limits of a comparison.
func (s *Session) Progress() float64 {
	share := min(1, time.Since(s.began).Seconds()/s.Limit.Seconds())
	if c := s.Comparison; s.Comparing() {
		return (float64(c.turn) + share) / float64(len(c.Contenders))
	}
	return share
}

// Plan starts a run. Its plans replace the one on show, as one step to undo.
func (s *Session) Plan() {
	if s.Project != nil && s.Project.Checking {
		s.whenChecked(s.Plan)
		return
	}
	p, before := s.Problem(), s.Board
	if p == nil || s.Planning() {
		return
	}
	s.Status, s.live = i18n.Say("Planning… Stop keeps the best plan so far."), compare.Trial{}
	s.launch(s.begin(), s.Method, p, s.options(s.Method), func(u update) { s.hear(u, before) })
}

// Stop ends the run, and keeps its best plan.
func (s *Session) Stop() {
	if s.Planning() {
		s.stop()
	}
}

// Course charts the best value and the bound of the run under way, or else of the plan on show.
func (s *Session) Course() draw.Progress {
	t, p := s.live, s.Problem()
	if b := s.Board; b != nil && (!s.Planning() || s.Comparing()) {
		t, p = compare.Trial{Result: b.Result, Trace: b.trace}, b.Problem
	}
	return draw.Progress{Title: draw.ValueName(p.Settings), Length: t.Elapsed, Curves: []draw.Curve{
		{Name: i18n.Say("Best plan so far"), Trace: t.Trace, End: t.Elapsed},
		{Name: i18n.Say("Proven bound"), Trace: t.Trace, End: t.Elapsed, Bound: true},
	}, Legend: true, Short: t.Status == solve.Shortfall}
}

func (s *Session) options(m solve.Method) solve.Options {
	return solve.Options{Time: s.Limit, Params: s.Settings[m.Name]}
}

func (s *Session) begin() (ctx context.Context) {
	ctx, s.stop = context.WithCancel(context.Background())
	s.run++
	return ctx
}

// endRun ends a run at once, and keeps the plans that it has shown.
func (s *Session) endRun() {
	if s.Comparing() {
		s.conclude(s.Comparison)
	}
	s.abandon()
}

func (s *Session) abandon() {
	s.Stop()
	s.stop = nil
	s.run++
}

// An update is news of a run.
type update struct {
	compare.Trial
	board *Board // nil when there is no new plan or bound
	last  bool
}

// launch runs a method in the background. Hear is called on the session's goroutine, until the run is abandoned.
func (s *Session) launch(ctx context.Context, m solve.Method, p *shop.Problem, o solve.Options, hear func(update)) {
	s.began = time.Now()
	run := s.run
	go watch(ctx, m, p, o, func(u update) {
		taken := make(chan struct{})
		s.host.Post(func() {
			defer close(taken)
			if run == s.run {
				hear(u)
				s.host.Changed()
			}
		})
		<-taken // so that updates never pile up behind a slow window
	})
	s.host.Changed()
}

func (s *Session) hear(u update, before *Board) {
	if s.live = u.Trial; u.board != nil {
		if s.Board == before {
			s.record(i18n.Say("the new plan"))
		}
		s.Board = u.board
	}
	if !u.last {
		return
	}
	s.abandon()
	switch s.Status = s.outcome(before); {
	case u.Unfit != nil:
		s.host.Failed(i18n.Say("This method does not apply"), u.Remarks()[0])
	case u.Err != nil && u.HasPlan():
		s.host.Failed(i18n.Say("Planning ended early, with a plan that keeps every rule"), wentWrong(u.Err))
	case u.Err != nil:
		s.host.Failed(i18n.Say("Planning went wrong"), wentWrong(u.Err))
	}
}

func (s *Session) outcome(before *Board) i18n.Phrase {
	switch b := s.Board; {
	case b == before:
		return withNotes(i18n.Say("No plan was found in that time. Allow more time, or choose another method."), s.live.Notes)
	case before != nil && before.Problem.Settings.Objective == b.Problem.Settings.Objective && before.betterThan(b):
		return i18n.Say("{1} The previous plan was better: Undo brings it back.", b.origin())
	default:
		return b.origin()
	}
}

// watch runs a method, and turns only its latest result into a Board each time.
func watch(ctx context.Context, m solve.Method, p *shop.Problem, o solve.Options, tell func(update)) {
	var latest atomic.Pointer[compare.Trial]
	began, ended := time.Now(), make(chan compare.Trial, 1)
	go func() { ended <- compare.Try(ctx, m, p, o, func(t compare.Trial) { latest.Store(&t) }) }()
	u := update{Trial: compare.Trial{Result: solve.Result{Method: m.Name}}}
	for wait := progressEvery / 4; !u.last; wait = progressEvery {
		fresh := true
		select {
		case u.Trial = <-ended:
			u.last = true
		case <-time.After(wait):
			t := latest.Swap(nil)
			if fresh = t != nil; fresh {
				u.Trial = *t
			}
			u.Elapsed = time.Since(began)
		}
		if u.board = nil; fresh && u.HasPlan() {
			u.board = NewBoard(p, u.Result)
			if u.board.trace = u.Trace; o.Earlier != nil {
				u.board.since(*o.Earlier)
			}
		}
		tell(u)
	}
}

func wentWrong(err error) i18n.Phrase {
	log.Print(err)
	return i18n.Say("What went wrong: {1}. {2}", i18n.Cause(err), crashlog.Where())
}

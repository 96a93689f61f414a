package app

import (
	"context"
	"fmt"
	"log"
	"runtime/debug"
	"sync/atomic"
	"time"

	"prazo/internal/core/say"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// progressEvery is how often a run is heard from, however fast it improves.
const progressEvery = 200 * time.Millisecond

// Planning reports whether a run is under way.
func (s *Session) Planning() bool { return s.stop != nil }

// Progress is the share of the time limit that the run has used.
func (s *Session) Progress() float64 { return min(1, time.Since(s.began).Seconds()/s.Limit.Seconds()) }

// Plan starts a run. Its first plan replaces the one on show, which is kept as Earlier.
func (s *Session) Plan() {
	p := s.Problem()
	if p == nil || s.Planning() {
		return
	}
	ctx, stop := context.WithCancel(context.Background())
	s.run++
	s.stop, s.began, s.Status = stop, time.Now(), say.That("Planning…")
	run, before := s.run, s.Board
	go watch(ctx, s.Method, p, s.Limit, func(u update) {
		taken := make(chan struct{})
		s.host.Post(func() {
			defer close(taken)
			if run == s.run {
				s.hear(u, before)
			}
		})
		<-taken // so that updates never pile up behind a slow window
	})
	s.host.Changed()
}

// Stop ends the run, and keeps its best plan.
func (s *Session) Stop() {
	if s.Planning() {
		s.stop()
	}
}

func (s *Session) abandon() {
	s.Stop()
	s.stop = nil
	s.run++
}

// An update is news of a run.
type update struct {
	board *Board // nil when there is no new plan or bound
	last  bool
	err   error
}

func (s *Session) hear(u update, before *Board) {
	if u.board != nil {
		s.Board, s.Earlier = u.board, before
	}
	if u.last {
		s.abandon()
		s.Status = s.outcome(before)
	}
	s.host.Changed()
	if u.err != nil {
		s.host.Failed(say.That("Planning went wrong"), u.err)
	}
}

func (s *Session) outcome(before *Board) say.Phrase {
	switch b := s.Board; {
	case b == before:
		return say.That("No plan was found in that time. Allow more time, or choose another method.")
	case before != nil && before.Problem.Settings.Objective == b.Problem.Settings.Objective && before.Measures.Value.Below(b.Measures.Value):
		return say.That("{1} The previous plan was better.", b.origin())
	default:
		return b.origin()
	}
}

// watch runs a method, and turns only its latest result into a Board each time.
func watch(ctx context.Context, m solve.Method, p *shop.Problem, limit time.Duration, tell func(update)) {
	var latest atomic.Pointer[solve.Result]
	ended := make(chan error, 1)
	go func() {
		ended <- guarded(func() error {
			result, err := solve.Do(ctx, m, p, solve.Options{Time: limit}, func(r solve.Result) { latest.Store(&r) })
			latest.Store(&result)
			return err
		})
	}()
	for wait := progressEvery / 4; ; wait = progressEvery {
		var u update
		select {
		case u.err = <-ended:
			u.last = true
		case <-time.After(wait):
		}
		if r := latest.Swap(nil); r != nil && r.HasPlan() {
			u.board = NewBoard(p, *r)
		}
		if tell(u); u.last {
			return
		}
	}
}

// guarded turns a panic into an error, so that the plan on show survives it.
func guarded(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			log.Printf("%v\n%s", cause, debug.Stack())
			err = say.That("a fault in Prazo: {1}", say.Name(fmt.Sprint(cause)))
		}
	}()
	return work()
}

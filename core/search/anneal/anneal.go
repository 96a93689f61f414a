// Package anneal runs simulated annealing on all threads, whatever the problem. It works in rounds
// of growing length, so that good plans come early; in each, every thread starts from the best so far.
package anneal

import (
	"cmp"
	"context"
	"math"
	"sync"
	"time"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// A Searcher is one thread's search. It keeps the best solution that it has seen.
type Searcher[W any] interface {
	// StartFrom goes on from the leader's best, and takes it for its own. The leader may be the walker itself.
	StartFrom(leader W)

	// TryMoves tries some moves, and reports whether it has a new best. The temperature is in the walker's own
	// typical lengths, and progress goes from 0 to 1 in each round.
	TryMoves(moves int, temperature, progress float64) bool

	// BreakTies is Walk with only the moves after which a planner would like the plan no less.
	BreakTies(moves int) bool

	Beats(other W) bool
	Value() shop.Cost

	// Plan reports false if even the best solution breaks a rule.
	Plan() (plan.Plan, bool)
}

// A Config fits the rounds to a kind of search.
type Config struct {
	Size                             int     // how many things there are to move
	MovesPerSecond                   float64 // a guess at the moves a second
	StartTemperature, EndTemperature float64

	// Lengths of rounds, in moves for each thing. One shorter than FullHeatRound starts cooler,
	// as it could not mend what heat undoes.
	FullHeatRound, LongestRound float64

	// MovesPerCall, if not zero, is how many moves a walker must be given at a time.
	MovesPerCall int

	// Brief is for a search that only finishes off another's work. It gets few of a fixed number of moves.
	Brief bool
}

// WithoutTemperature is for a search that has no temperature. Its rounds only bring the threads together.
func WithoutTemperature(size int, speed float64) Config {
	return Config{Size: size, MovesPerSecond: speed, StartTemperature: 1, EndTemperature: 1, FullHeatRound: 1, LongestRound: 2000}
}

// In moves for each thing: the first round, and how long tidying goes on without a gain.
const firstRound, tidyPatience = 10, 300

// longestTidy caps the time spent on ties, as a run should end once its plan is proven.
const longestTidy = 400 * time.Millisecond

type search[W Searcher[W]] struct {
	Config
	run     *solve.Run
	walkers []W
	leader  W

	mu       sync.Mutex
	nextNews time.Time
}

// A round is so many moves for each thread or, when the run has no fixed number of them, so much time.
type round struct {
	moves  float64
	length time.Duration
	heat   float64
}

// Run searches from the first walker's best until the run's time or moves are used up, its plan is
// proven optimal, or the context ends. It returns the walker that has the best solution.
func Run[W Searcher[W]](ctx context.Context, run *solve.Run, recipe Config, walkers []W) W {
	s := &search[W]{Config: recipe, run: run, walkers: walkers, leader: walkers[0]}
	s.publish(s.leader)
	s.anneal(ctx)
	if began := time.Now(); ctx.Err() == nil {
		s.together(func(w W) { s.tidy(ctx, w, began) })
	}
	return s.leader
}

func (s *search[W]) counted() bool { return s.run.Iterations > 0 }

// batch is how many moves come between looks at the clock: about a millisecond's worth.
func (s *search[W]) batch() int {
	return cmp.Or(s.MovesPerCall, 1+min(int(s.MovesPerSecond/1000), 4*s.Size))
}

func (s *search[W]) anneal(ctx context.Context) {
	size := float64(s.Size)
	speed := s.MovesPerSecond
	left := float64(s.run.Iterations) * 0.97
	if s.Brief {
		left /= 30
	}
	deadline, limited := ctx.Deadline()
	reserved := min(time.Until(deadline)/40, longestTidy)
	for moves := firstRound * size; ctx.Err() == nil && !s.run.Proven(); moves = min(5*moves, s.LongestRound*size) {
		if !s.counted() && limited {
			left = speed * max(0, time.Until(deadline)-reserved).Seconds()
		} else if !s.counted() {
			left = math.Inf(1)
		}
		last := left < 2*moves || left < 6*moves && moves < s.LongestRound*size // a shorter round after this one would be wasted
		if last {
			moves = left
		}
		r := round{
			moves:  moves,
			length: time.Duration(moves / speed * float64(time.Second)),
			heat:   s.StartTemperature * min(1, (1+moves)/size/s.FullHeatRound),
		}
		var made sync.Once
		s.together(func(w W) {
			began := time.Now()
			count := s.cool(ctx, w, r)
			made.Do(func() { speed = (1 + count) / max(1e-6, time.Since(began).Seconds()) })
		})
		left -= moves
		if last {
			return
		}
	}
}

// together has all walkers work from the leader's best, and then chooses a new leader.
func (s *search[W]) together(work func(W)) {
	for _, w := range s.walkers {
		w.StartFrom(s.leader)
	}
	group := s.run.NewGroup()
	for _, w := range s.walkers {
		group.Go(func() {
			work(w)
		})
	}
	group.Wait()
	for _, w := range s.walkers {
		if w.Beats(s.leader) {
			s.leader = w
		}
	}
	s.publish(s.leader)
}

func (s *search[W]) cool(ctx context.Context, w W, r round) (moves float64) {
	began := time.Now()
	cold := min(s.EndTemperature, r.heat/10)
	unpublished := false
	for progress := 0.0; progress < 1 && ctx.Err() == nil; {
		unpublished = w.TryMoves(s.batch(), r.heat*math.Pow(cold/r.heat, progress), progress) || unpublished
		moves += float64(s.batch())
		best := s.run.Best()
		if best.HasBound && !best.Bound.Below(w.Value()) {
			s.share(w, true)
			break
		}
		if s.counted() {
			progress = moves / max(1, r.moves)
			continue
		}
		if best.Status == solve.Optimal {
			break
		}
		unpublished = unpublished && !s.share(w, false)
		progress = float64(time.Since(began)) / float64(max(1, r.length))
	}
	return moves
}

func (s *search[W]) tidy(ctx context.Context, w W, began time.Time) {
	for moves, lastGain := 0, 0; ctx.Err() == nil && moves-lastGain < tidyPatience*s.Size; moves += s.batch() {
		if s.counted() && int64(moves) > s.run.Iterations/33 || !s.counted() && time.Since(began) > longestTidy {
			return
		}
		if w.BreakTies(s.batch()) {
			lastGain = moves
		}
	}
}

// share publishes a walker's best in mid-round, if it is urgent or there has been no news for a while.
// A run with a fixed number of moves never does, since which thread comes first is a matter of chance.
func (s *search[W]) share(w W, urgent bool) bool {
	if s.counted() || !s.mu.TryLock() {
		return false
	}
	defer s.mu.Unlock()
	if !urgent && time.Now().Before(s.nextNews) {
		return false
	}
	s.publish(w)
	return true
}

func (s *search[W]) publish(w W) {
	if known := s.run.Best(); known.HasPlan() && known.Status != solve.Shortfall && !s.run.PenalisesChanges() && known.Measures.Value.Below(w.Value()) {
		return
	}
	began := time.Now()
	if pl, ok := w.Plan(); ok {
		s.run.Offer(pl)
	}
	s.nextNews = time.Now().Add(max(50*time.Millisecond, 30*time.Since(began)))
}

// Part is a context for a share of the time that is left, if that is limited.
func Part(ctx context.Context, share float64) (context.Context, context.CancelFunc) {
	if deadline, limited := ctx.Deadline(); limited {
		return context.WithTimeout(ctx, time.Duration(share*float64(time.Until(deadline))))
	}
	return context.WithCancel(ctx)
}

package search

import (
	"context"
	"math"
	"sync"
	"time"

	"prazo/internal/core/floor"
	"prazo/internal/core/solve"
)

// A search anneals in rounds of growing length, so that good plans come early. In each round
// every thread starts from the best solution so far.
type search struct {
	run     *solve.Run
	walkers []*walker
	best    solution

	mu       sync.Mutex
	printer  *state // turns solutions into plans
	nextNews time.Time
}

// A round is so many moves for each thread or, when the run has no fixed number of them, so much time.
type round struct {
	moves  int64
	length time.Duration
	heat   float64 // the first temperature, in typical task lengths
}

// Lengths of rounds, in moves for each task.
const (
	firstRound   = 10
	ampleRound   = 3_000 // a shorter one starts cooler, as it could not mend what heat undoes
	longestRound = 20_000
	tidyRound    = 300
)

// Temperatures, in typical task lengths.
const hottest, coldest = 0.7, 0.025

// longestTidy caps the time spent on ties, as a run should end once its plan is proven.
const longestTidy = 400 * time.Millisecond

// Improve searches from a sequence until the run's time or moves are used up, its best plan is proven optimal,
// or the context ends, and returns the best sequence. With Same sequence, each order's tasks must stand together.
func Improve(ctx context.Context, run *solve.Run, f *floor.Floor, start []floor.Choice, threads int) []floor.Choice {
	if len(f.Tasks) == 0 {
		return start
	}
	s := &search{run: run, printer: newState(f), best: solution{sequence: start}}
	survey := newSurvey(f)
	for i := range threads {
		w := &walker{state: newState(f), survey: survey, frugality: []float64{1, 0.25}[i%2]}
		w.random.Seed(run.Seed, uint64(i))
		s.walkers = append(s.walkers, w)
	}
	s.printer.load(&s.best)
	s.printer.save(&s.best)
	s.publish(&s.best)
	s.anneal(ctx, int64(len(f.Tasks)))
	s.tidy(ctx, int64(len(f.Tasks)))
	return s.best.sequence
}

func (s *search) counted() bool { return s.run.Iterations > 0 }

func (s *search) anneal(ctx context.Context, tasks int64) {
	left := float64(s.run.Iterations) * 0.97
	deadline, limited := ctx.Deadline()
	reserved := min(time.Until(deadline)/40, longestTidy)
	speed := 2e7 / float64(tasks+50) // moves a second, until it has been measured
	for moves := float64(firstRound * tasks); ctx.Err() == nil && !s.run.Proven(); moves = min(5*moves, float64(longestRound*tasks)) {
		if !s.counted() && limited {
			left = speed * max(0, time.Until(deadline)-reserved).Seconds()
		} else if !s.counted() {
			left = math.Inf(1)
		}
		last := left < 2*moves
		if last {
			moves = left
		}
		r := round{moves: int64(moves), heat: hottest * min(1, (1+moves)/float64(tasks)/ampleRound)}
		if !s.counted() {
			r.moves, r.length = 0, time.Duration(moves/speed*float64(time.Second))
		}
		began, before := time.Now(), s.walkers[0].moves
		s.together(func(w *walker) { s.cool(ctx, w, r) })
		if last {
			return
		}
		left -= moves
		speed = float64(s.walkers[0].moves-before+1) / max(1e-6, time.Since(began).Seconds())
	}
}

// together has all walkers work from the best solution, and then takes the best of theirs.
func (s *search) together(work func(*walker)) {
	var group sync.WaitGroup
	for _, w := range s.walkers {
		group.Go(func() {
			w.resume(&s.best)
			work(w)
		})
	}
	group.Wait()
	best := &s.walkers[0].best
	for _, w := range s.walkers {
		if w.best.score.beats(best.score) {
			best = &w.best
		}
	}
	s.best, *best = *best, solution{}
	s.publish(&s.best)
}

// batch is how many moves come between looks at the clock: about a millisecond's worth.
func (w *walker) batch() int { return 1 + 100_000/(100+int(w.none)) }

func (s *search) cool(ctx context.Context, w *walker, r round) {
	began, first := time.Now(), w.moves
	cold := min(coldest, r.heat/10)
	unpublished := false
	for progress := 0.0; progress < 1 && ctx.Err() == nil; {
		temperature := w.typical * r.heat * math.Pow(cold/r.heat, progress)
		w.thrift = w.thriftAt(progress)
		for range min(w.batch(), 1+int(w.none)*4) {
			unpublished = w.step(temperature) || unpublished
		}
		best := s.run.Best()
		if best.HasBound && !best.Bound.Below(w.best.score.value) {
			s.share(w, true)
			return
		}
		if s.counted() {
			progress = float64(w.moves-first) / float64(max(1, r.moves))
			continue
		}
		if best.Status == solve.Optimal {
			return
		}
		unpublished = unpublished && !s.share(w, false)
		progress = float64(time.Since(began)) / float64(max(1, r.length))
	}
}

// tidy looks, among the plans as good as the best, for the one that a planner would choose.
func (s *search) tidy(ctx context.Context, tasks int64) {
	if ctx.Err() != nil {
		return
	}
	began := time.Now()
	s.together(func(w *walker) {
		first, lastGain := w.moves, w.moves
		for ctx.Err() == nil && w.moves-lastGain < tidyRound*tasks {
			if s.counted() && w.moves-first > s.run.Iterations/33 || !s.counted() && time.Since(began) > longestTidy {
				return
			}
			for range w.batch() {
				if w.tidy() {
					lastGain = w.moves
				}
			}
		}
	})
}

// share publishes a walker's best in mid-round, if it is urgent or there has been no news for a while.
// A run with a fixed number of moves never does, since which thread comes first is a matter of chance.
func (s *search) share(w *walker, urgent bool) bool {
	if s.counted() || !s.mu.TryLock() {
		return false
	}
	defer s.mu.Unlock()
	if !urgent && time.Now().Before(s.nextNews) {
		return false
	}
	s.publish(&w.best)
	return true
}

func (s *search) publish(best *solution) {
	if known := s.run.Best(); known.HasPlan() && known.Measures.Value.Below(best.score.value) {
		return
	}
	began := time.Now()
	s.printer.load(best)
	s.run.Offer(s.printer.schedule().Plan())
	s.nextNews = time.Now().Add(max(50*time.Millisecond, 30*time.Since(began)))
}

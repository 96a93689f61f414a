package dispatcher

import (
	"context"
	"math"
	"time"
)

// The steps of the first generation and of the last.
const firstStep, lastStep = 0.4, 0.15

// Evolve looks for the best rule for the whole plan, by an evolution strategy on the logarithms of the weights.
// Plans are too chaotic for the best rule alone to show the way, so each generation is bred from a mean of the last one's best.
func (s *Search) Evolve(ctx context.Context, effort Effort) {
	defer s.offer()
	if s.over(ctx) {
		return
	}
	began := time.Now()
	s.complete(ctx, s.firstRules()[1:])
	s.parent = s.best.rule
	for done, progress := len(s.firstRules()), 0.0; progress < 1 && !s.over(ctx); {
		passes := float64(s.passesIn(effort))
		widest := min(firstStep, lastStep+passes/500) // a few trials cannot afford to stray
		rules := s.parent.variants(min(32, max(4, int(math.Sqrt(passes)))), widest*math.Pow(lastStep/widest, progress), s.random)
		bred := time.Now()
		s.parent = meanOfBest(s.complete(ctx, rules))
		s.pace = time.Since(bred) * time.Duration(min(s.run.Threads, len(rules))) / time.Duration(len(rules))
		s.report()
		done += len(rules)
		progress = float64(done) / float64(max(1, effort.Passes))
		if effort.Time > 0 {
			progress = max(progress, float64(time.Since(began))/float64(effort.Time))
		}
	}
}

// meanOfBest is the geometric mean of the first third of a ranking.
func meanOfBest(ranking []trial) rule {
	mean := ranking[0].rule
	for i, t := range ranking[1 : len(ranking)*3/10+1] {
		mean = mean.towards(t.rule, 1/float64(i+2))
	}
	return mean
}

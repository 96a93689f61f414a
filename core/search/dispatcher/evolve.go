package dispatcher

import (
	"context"
	"math"
	"time"
)

const (
	// The mutation step, in the logarithms of the weights, shrinks from firstStep to lastStep during the search.
	// Larger steps explore further, but more of their trials are poor.
	firstStep, lastStep = 0.4, 0.15

	// A short search cannot afford poor trials, so it starts at lastStep plus the number of passes over passesPerUnitStep.
	passesPerUnitStep = 500

	// A generation has the square root of the number of passes, within these limits. A larger generation shows the
	// direction more reliably, but leaves fewer generations.
	minGeneration, maxGeneration = 4, 32
)

// Evolve looks for the rule that gives the best whole plan, by an evolution strategy on the logarithms of the weights.
// Small changes to a rule change its plan erratically, so each generation is drawn around the mean of the previous
// generation's best rules, and not around the single best.
func (s *Search) Evolve(ctx context.Context, effort Effort) {
	defer s.offerBest()
	if s.isFinished(ctx) {
		return
	}
	began := time.Now()
	initial := s.initialRules()
	s.tryOnWholePlan(ctx, initial[1:]) // New has tried the first.
	s.parent = s.best.rule
	passesDone := len(initial)
	for progress := 0.0; progress < 1 && !s.isFinished(ctx); {
		passes := float64(s.passesIn(effort))
		startStep := min(firstStep, lastStep+passes/passesPerUnitStep)
		step := startStep * math.Pow(lastStep/startStep, progress)
		size := min(maxGeneration, max(minGeneration, int(math.Sqrt(passes))))
		generation := s.parent.variants(size, step, s.random)

		generationBegan := time.Now()
		s.parent = meanOfBest(s.tryOnWholePlan(ctx, generation))
		threadsUsed := min(s.run.Threads, len(generation))
		// Measure the time of one pass on one thread anew, for passesIn.
		s.passDuration = time.Since(generationBegan) * time.Duration(threadsUsed) / time.Duration(len(generation))
		s.offerBestIfDue()

		passesDone += len(generation)
		// The search ends with its passes or its time, whichever runs out first.
		progress = float64(passesDone) / float64(max(1, effort.Passes))
		if effort.Time > 0 {
			progress = max(progress, float64(time.Since(began))/float64(effort.Time))
		}
	}
}

// meanOfBest is the geometric mean of the rules of about the best third of some trials, which must be sorted by cost.
func meanOfBest(ranking []trial) rule {
	const bestInTen = 3
	count := len(ranking)*bestInTen/10 + 1
	mean := ranking[0].rule
	for i := 1; i < count; i++ {
		mean = mean.towards(ranking[i].rule, 1/float64(i+1)) // a running mean
	}
	return mean
}

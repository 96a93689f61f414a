package dispatcher

import (
	"context"
	"math"
	"time"
)

const (
	shortestStretch = 1.5  // in tasks for each machine
	lookAhead       = 8    // the same: how far past its stretch a trial goes
	leastPasses     = 4    // of effort for each stretch, which buys a dozen trials or more
	rollStep        = 0.35 // of the variants
	drift           = 0.35 // how far the parent goes towards the best rules of each stretch
)

// Roll builds a plan one stretch at a time, by beam search. For each stretch it tries variants of the rule from the best
// few beginnings to some way past it, and keeps those with the best outlook. Rules that are nearly alike give very
// different plans: the best whole plan is lucky on the whole, but this one is lucky in every part.
func (s *Search) Roll(ctx context.Context, effort Effort) {
	defer s.offer()
	n, passes := len(s.Operations), s.passesIn(effort)
	if s.over(ctx) || s.Settings.SameSequence || passes < 2*leastPasses {
		return
	}
	stretch := max(int(shortestStretch*float64(s.machines)), n*leastPasses/passes+1)
	ahead := stretch + lookAhead*s.machines
	perPass := float64(stretch) / float64(min(n, ahead)+n/10) // a trial spends a tenth of a pass on its start and its outlook
	tries, deadline := perPass*float64(passes), time.Now().Add(effort.Time)
	leaders, order := []trial{{rule: s.best.rule}}, s.hopefulOrder()
	for from := 0; from < n; from += stretch {
		began, trials := time.Now(), leaders
		for i, r := range s.parent.variants(max(2, int(tries)), rollStep, s.random) {
			trials = append(trials, trial{rule: r, made: leaders[i%len(leaders)].made[:from]})
		}
		s.try(ctx, trials, min(n, from+ahead), order)
		if s.over(ctx) {
			return
		}
		s.parent, leaders = s.parent.towards(meanOfBest(trials), drift), trials[:1+int(0.6*math.Sqrt(float64(len(trials))))]
		if left := (n - from - 1) / stretch; effort.Time > 0 && left > 0 {
			share := float64(time.Until(deadline)) / float64(left) / float64(1+time.Since(began))
			tries = min(share*float64(len(trials)), perPass*float64(effort.Passes))
		}
	}
	if leaders[0].cost < s.best.cost {
		s.best = leaders[0]
	}
}

// hopefulOrder is the order in which an outlook adds tasks: by need where the shop can about keep its dates,
// and as in the best plan where it must choose whom to keep waiting.
func (s *Search) hopefulOrder() []int32 {
	asPlanned := make([]int32, len(s.Operations))
	for i, c := range s.best.made {
		asPlanned[i] = int32(c.Operation)
	}
	if empty := s.NewSchedule(); 1.2*s.estimateCost(empty, asPlanned) < s.estimateCost(empty, s.byLatestStart) {
		return asPlanned
	}
	return s.byLatestStart
}

package dispatcher

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"time"

	"prazo/internal/core/search/anneal"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

// A Search looks for the dispatching rules that suit an instance best, and offers their plans to a run.
type Search struct {
	*shopData
	run          *solve.Run
	random       *rand.Rand
	passes       []*pass       // by thread
	passDuration time.Duration // of one whole pass on one thread, as last measured
	parent       rule          // the rule around which variants are drawn
	best         trial         // the best complete trial

	offeredCost float64   // the cost of the last plan offered
	nextOffer   time.Time // offerBestIfDue waits until this time
}

// A trial is a rule to be run after a prefix of assignments.
type trial struct {
	rule
	sequence []work.Assignment // the prefix; after runTrials, also the assignments that the rule added
	cost     float64           // set by runTrials; infinite if the trial was interrupted
}

// An Effort is the most that a search may take, in whole passes and in time.
type Effort struct {
	Passes int
	Time   time.Duration // zero for no limit
}

// New makes a first plan with the most promising rule, and offers it to the run unless it misses a pin.
// It takes no context, so that even a run that is stopped at once has a plan.
// If earlier is not nil, every plan begins with the pinned operations at the start of that schedule.
func New(run *solve.Run, inst *work.Instance, earlier *work.Schedule) *Search {
	s := &Search{
		shopData:    newShopData(inst),
		run:         run,
		random:      rand.New(rand.NewPCG(run.Seed, 0)),
		best:        trial{cost: math.Inf(1)},
		offeredCost: missedPinCost, // so that a plan which misses a pin is never offered
	}
	s.pinned = newPinnedPrefix(earlier)
	began := time.Now()
	s.tryOnWholePlan(context.Background(), s.initialRules()[:1])
	s.passDuration = time.Since(began)
	s.parent = s.best.rule
	s.offerBest()
	return s
}

// Best builds the best schedule so far.
func (s *Search) Best() *work.Schedule {
	best := s.NewSchedule()
	for _, a := range s.best.sequence {
		s.pinned.addTo(best, a)
	}
	// A sequence does not record which people the pinned operations had, so replaying it can give new conflicts.
	if best.Conflicts != nil && s.DetailedTiming {
		return best.RescheduleAroundPins()
	}
	return best
}

func (s *Search) initialRules() []rule { return initialRules(s.Settings.Objective, len(s.groupSizes)) }

// passesIn estimates how many whole passes an effort allows, on all threads together.
func (s *Search) passesIn(e Effort) int {
	if e.Time == 0 {
		return e.Passes
	}
	return min(e.Passes, int(e.Time/max(1, s.passDuration))*s.run.Threads)
}

// isFinished reports whether the search has been stopped, or has nothing left to gain: no cost is below zero, and a
// proven plan is optimal.
func (s *Search) isFinished(ctx context.Context) bool {
	return ctx.Err() != nil || s.best.cost == 0 || s.run.Proven()
}

// tryOnWholePlan builds a complete schedule with each rule, updates s.best, and returns the trials sorted by cost.
func (s *Search) tryOnWholePlan(ctx context.Context, rules []rule) []trial {
	trials := make([]trial, len(rules))
	for i, r := range rules {
		trials[i].rule = r
	}
	s.runTrials(ctx, trials, len(s.Operations), nil) // A complete schedule leaves nothing to estimate.
	if trials[0].cost < s.best.cost {
		s.best = trials[0]
	}
	return trials
}

// runTrials extends each trial to count operations, on all threads, and sorts the trials by their estimated cost.
// The estimate adds the remaining operations in estimateOrder. Each thread takes the next trial that none has started.
func (s *Search) runTrials(ctx context.Context, trials []trial, count int, estimateOrder []int32) {
	for len(s.passes) < min(s.run.Threads, len(trials)) {
		s.passes = append(s.passes, newPass(s.shopData))
	}
	var started atomic.Int32 // how many trials the threads have taken
	group := s.run.NewGroup()
	for _, p := range s.passes {
		group.Go(func() {
			for {
				next := int(started.Add(1)) - 1
				if next >= len(trials) {
					return
				}
				p.runTrial(ctx, &trials[next], count, estimateOrder)
			}
		})
	}
	group.Wait()
	slices.SortStableFunc(trials, func(a, b trial) int { return cmp.Compare(a.cost, b.cost) })
}

// runTrial extends one trial to count operations and sets its cost, which is infinite if the context ends first.
func (p *pass) runTrial(ctx context.Context, t *trial, count int, estimateOrder []int32) {
	t.cost = math.Inf(1)
	if ctx.Err() != nil {
		return
	}
	schedule := p.extend(ctx, t.rule, t.sequence, count)
	if schedule != nil {
		t.sequence = schedule.Sequence
		t.cost = p.estimateCost(schedule, estimateOrder)
	}
}

// offerBestIfDue offers the best plan, unless one was offered a moment ago. A run with a fixed number of moves
// offers nothing here, because its result must not depend on the clock.
func (s *Search) offerBestIfDue() {
	if s.run.Iterations == 0 && time.Now().After(s.nextOffer) {
		s.offerBest()
	}
}

// offerBest offers the best plan to the run, if it keeps the pins and is better than the last one offered.
func (s *Search) offerBest() {
	if s.best.cost < s.offeredCost {
		began := time.Now()
		if best := s.Best(); best.Conflicts == nil {
			s.run.Offer(best.Plan())
		}
		s.offeredCost = s.best.cost // This holds for a schedule with conflicts too, so that it is not built again.
		s.nextOffer = anneal.NextPublishTime(began)
	}
}

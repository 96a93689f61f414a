// Package dispatcher plans a whole shop in one pass by a rule with a few weights. It searches first for the weights that
// suit the shop, and then, stretch by stretch, for those that suit each part of the plan. On a large shop that gains
// more in a second than moving single lots does in ten.
package dispatcher

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"time"

	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

// A Search looks for the rules that suit a floor best.
type Search struct {
	*shopData
	run    *solve.Run
	random *rand.Rand
	passes []*pass       // by thread
	pace   time.Duration // of one pass
	parent rule          // the middle of those to try
	best   trial

	offered  float64 // the cost of the last plan offered
	nextNews time.Time
}

// A trial is a rule that goes on from some choices. Once it has been tried, it has its own as well, and a cost.
type trial struct {
	rule
	made []work.Assignment
	cost float64
}

// An Effort is the most that a search may take, in whole passes and in time.
type Effort struct {
	Passes int
	Time   time.Duration // or zero for no limit
}

// New offers the run a first plan, whatever becomes of the context, unless the pins stand in the way.
// If kept is not nil, all plans begin with its pinned start.
func New(run *solve.Run, inst *work.Instance, kept *work.Schedule) *Search {
	s := &Search{shopData: newShopData(inst), run: run, random: rand.New(rand.NewPCG(run.Seed, 0))}
	s.begun, s.best.cost, s.offered = begunOf(kept), math.Inf(1), missedPin
	began := time.Now()
	s.complete(context.Background(), s.firstRules()[:1])
	s.pace, s.parent = time.Since(began), s.best.rule
	s.offer()
	return s
}

// Best is the best schedule so far.
func (s *Search) Best() *work.Schedule {
	best := s.NewSchedule()
	for _, c := range s.best.made {
		s.begun.add(best, c)
	}
	if best.Conflicts != nil && s.DetailedTiming { // a sequence alone does not tell which people the pinned lots had
		return best.RescheduleAroundPins()
	}
	return best
}

func (s *Search) firstRules() []rule { return initialRules(s.Settings.Objective, len(s.groupSizes)) }

// passesIn is about how many whole passes an effort allows.
func (s *Search) passesIn(e Effort) int {
	if e.Time == 0 {
		return e.Passes
	}
	return min(e.Passes, int(e.Time/max(1, s.pace))*s.run.Threads)
}

func (s *Search) over(ctx context.Context) bool {
	return ctx.Err() != nil || s.best.cost == 0 || s.run.Proven()
}

// complete tries rules on the whole plan, ranks them, and keeps the best plan.
func (s *Search) complete(ctx context.Context, rules []rule) []trial {
	trials := make([]trial, len(rules))
	for i, r := range rules {
		trials[i].rule = r
	}
	s.try(ctx, trials, len(s.Operations), nil)
	if trials[0].cost < s.best.cost {
		s.best = trials[0]
	}
	return trials
}

// try runs trials on all threads until each has so many tasks placed, and sorts them by their outlook.
func (s *Search) try(ctx context.Context, trials []trial, until int, order []int32) {
	for len(s.passes) < min(s.run.Threads, len(trials)) {
		s.passes = append(s.passes, newPass(s.shopData))
	}
	var taken atomic.Int32
	group := s.run.NewGroup()
	for _, p := range s.passes {
		group.Go(func() {
			for i := int(taken.Add(1)) - 1; i < len(trials); i = int(taken.Add(1)) - 1 {
				t := &trials[i]
				t.cost = math.Inf(1)
				if ctx.Err() != nil {
					continue
				}
				if schedule := p.extend(ctx, t.rule, t.made, until); schedule != nil {
					t.made, t.cost = schedule.Sequence, s.estimateCost(schedule, order)
				}
			}
		})
	}
	group.Wait()
	slices.SortStableFunc(trials, func(a, b trial) int { return cmp.Compare(a.cost, b.cost) })
}

// report offers the best plan, unless there has been news lately.
func (s *Search) report() {
	if s.run.Iterations == 0 && time.Now().After(s.nextNews) {
		s.offer()
	}
}

func (s *Search) offer() {
	if began := time.Now(); s.best.cost < s.offered {
		if best := s.Best(); best.Conflicts == nil {
			s.run.Offer(best.Plan())
		}
		s.offered, s.nextNews = s.best.cost, time.Now().Add(max(50*time.Millisecond, 30*time.Since(began)))
	}
}

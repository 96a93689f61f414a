package general

import (
	"context"
	"math"

	"prazo/internal/core/plan"
	"prazo/internal/core/search/anneal"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

// A Rush is a new order to fit into an existing plan. The objective must be tardiness.
//
// One side is firm: either the new order or all the others. No gain elsewhere makes up for the lateness of a firm order.
type Rush struct {
	Order   int       // the index of the new order
	Earlier plan.Plan // the plan without the new order

	// NewOrderIsFirm makes the new order the firm one. Otherwise the other orders are firm.
	NewOrderIsFirm bool

	// TimeShare is the share of the remaining time that the search may use after a first greedy insertion of the order.
	// That insertion has no limit of its own, because it gains the most.
	TimeShare float64
}

const (
	// A problem of up to maxOpsForFreeSearch operations first gets a free search: one that ignores the earlier plan and
	// starts very hot, to find dates that only a new sequence allows. A larger problem would not have time to cool.
	maxOpsForFreeSearch   = 60
	freeSearchTemperature = 15

	// These are the shares of the remaining time for the free search, and then for the search near the earlier plan.
	// The rest is left for the final insertions.
	freeSearchShare, nearSearchShare = 0.6, 0.8

	// These are the FullHeatRound and the LongestRound of anneal.Config. Every round starts at the full temperature.
	rushFullHeatRound, rushLongestRound = 1, 3000

	// rushChangePrice is so low that changes to the earlier plan only break ties: whoever asks for a date wants the earliest.
	rushChangePrice = 1e-5
)

// Fit searches from start, which is the earlier plan repaired to include the new order. If the setting Stability is strict,
// only new operations move. It returns two schedules of equal value. In eager, each of the order's operations is as early as
// it can be, which shows what the order waits for. In gentle, each is where it disturbs the earlier plan least.
func (r Rush) Fit(ctx context.Context, run *solve.Run, start *work.Schedule) (eager, gentle *work.Schedule) {
	inst := start.Instance
	if len(inst.Operations) == 0 {
		return start, start
	}
	earlier := newEarlierPlan(start, r.Earlier)
	earlier.strict = inst.Settings.Stability == shop.Strict
	earlier.price = rushChangePrice
	config := anneal.Config{
		Size:             len(inst.Operations),
		MovesPerSecond:   guessMovesPerSecond(inst),
		StartTemperature: replanStartTemperature,
		EndTemperature:   replanEndTemperature,
		FullHeatRound:    rushFullHeatRound,
		LongestRound:     rushLongestRound,
	}
	searchers := r.newSearchers(run, inst, earlier, solutionOf(start))
	searchers[0].insertEarliest(ctx)

	ctx, cancel := anneal.WithTimeShare(ctx, r.TimeShare)
	defer cancel()
	if len(inst.Operations) <= maxOpsForFreeSearch && !earlier.strict {
		searchers[0].restartFrom(r.searchFreely(ctx, run, config, searchers[0]))
	}
	nearCtx, cancelNear := anneal.WithTimeShare(ctx, nearSearchShare)
	defer cancelNear()
	leader := anneal.Run(nearCtx, run, config, searchers)

	// eager must be taken first, because insertLeastDisturbing then changes the leader's best solution into gentle.
	earliest := leader.earliestSolution(ctx)
	leader.insertLeastDisturbing(ctx)
	return earliest.schedule(inst), leader.bestSchedule()
}

// searchFreely anneals from a searcher's best solution with no regard to the earlier plan, and returns the best solution.
func (r Rush) searchFreely(ctx context.Context, run *solve.Run, config anneal.Config, from *rushSearcher) *solution {
	ctx, cancel := anneal.WithTimeShare(ctx, freeSearchShare)
	defer cancel()
	config.StartTemperature = freeSearchTemperature
	leader := anneal.Run(ctx, run, config, r.newSearchers(run, from.Instance, nil, &from.best))
	return &leader.best
}

// newSearchers makes a searcher for each thread. Only the first is started from the solution from, because anneal.Run starts
// the others from the first. earlier is the plan to stay close to, or nil for a search that ignores it.
func (r Rush) newSearchers(run *solve.Run, inst *work.Instance, earlier *earlierPlan, from *solution) []*rushSearcher {
	isFirm := make([]bool, len(inst.ByOrder))
	for order := range isFirm {
		isNew := order == r.Order
		isFirm[order] = isNew == r.NewOrderIsFirm // Either the new order is firm, or all the others are.
	}
	data := newShopData(inst)
	searchers := make([]*rushSearcher, run.Threads)
	for i := range searchers {
		s := &searcher{state: newState(inst, earlier), shopData: data, Random: anneal.NewRandom(run.Seed, i), strategy: replanStrategy()}
		s.isFirm = isFirm
		searchers[i] = &rushSearcher{searcher: s, Rush: r}
		const endOfRound = 1 // Firm orders then have their full weight.
		searchers[i].setWeights(endOfRound)
	}
	searchers[0].restartFrom(from)
	return searchers
}

// A rushSearcher is a searcher for a Rush. It may make firm orders late early in a round, to pass through infeasible
// solutions, and a rising weight drives that lateness out as the round goes on.
type rushSearcher struct {
	*searcher
	Rush
}

// These are the orders' weights in the energy of a Rush. On this scale, changing a lot that is about to start costs as
// much as a lateness of one mean duration at weight 1. A soft weight is that of the heaviest order that is not firm.
const (
	// When the existing orders are firm, their weight starts low and grows by a factor during each round.
	softNewOrderWeight                      = 20.0
	firmOthersStartWeight, firmOthersGrowth = 10, 32

	// A single firm order is easily held to its date, so its weight is high throughout.
	firmNewOrderWeight, softOthersWeight = 256, 4
)

// setWeights sets the orders' weights for progress, the share of the round that is over. All firm orders get one weight. The
// others get their real weights, scaled so that the heaviest has the soft weight. The costs must be recomputed afterwards.
func (s *rushSearcher) setWeights(progress float64) {
	soft, firm := softNewOrderWeight, firmOthersStartWeight*math.Pow(firmOthersGrowth, progress)
	if s.NewOrderIsFirm {
		soft, firm = softOthersWeight, firmNewOrderWeight
	}
	heaviest := math.SmallestNonzeroFloat64 // not zero, because it is a divisor
	for i, order := range s.Orders {
		if !s.isFirm[i] {
			heaviest = max(heaviest, order.Weight)
		}
	}
	for i, order := range s.Orders {
		s.weights[i] = firm
		if !s.isFirm[i] {
			s.weights[i] = soft * order.Weight / heaviest
		}
	}
}

// StartFrom begins a round from the leader's best solution.
func (s *rushSearcher) StartFrom(leader *rushSearcher) { s.searcher.StartFrom(leader.searcher) }

// Beats compares the two searchers' best solutions.
func (s *rushSearcher) Beats(other *rushSearcher) bool { return s.searcher.Beats(other.searcher) }

// TryMoves anneals with the orders' weights for this point in the round.
func (s *rushSearcher) TryMoves(moves int, temperature, progress float64) bool {
	s.setWeights(progress)
	s.recomputeCosts()
	return s.searcher.TryMoves(moves, temperature, progress)
}

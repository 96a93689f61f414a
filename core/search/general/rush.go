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

// A Rush is a new order to fit into a plan. The objective must be tardiness.
type Rush struct {
	Order   int
	Earlier plan.Plan // that lacks it

	// Firm puts the order's due date before all else. Otherwise the other orders' come first.
	Firm bool

	// Share is that of the time which is left once the order has been put in. That comes first, since it gains most.
	Share float64
}

// Up to mostUnbound tasks, a search that heeds no earlier plan has time to find what only a new sequence allows.
const mostUnbound = 60

// tiePrice makes the changes to the earlier plan a matter of ties: whoever asks for a date wants the earliest.
const tiePrice = 1e-5

// Fit searches from the earlier plan's repair. With strict Stability only new lots move. In the eager schedule each of the order's
// lots is as early as it can be, which shows what it waits for; in the gentle one it is where it disturbs least.
func (r Rush) Fit(ctx context.Context, run *solve.Run, start *work.Schedule) (eager, gentle *work.Schedule) {
	inst := start.Instance
	if len(inst.Operations) == 0 {
		return start, start
	}
	near := newEarlierPlan(start, r.Earlier)
	near.strict, near.price = inst.Settings.Stability == shop.Strict, tiePrice
	recipe := anneal.Config{Size: len(inst.Operations), MovesPerSecond: 3e7 / float64(len(inst.Operations)+50), StartTemperature: 0.3, EndTemperature: 0.01, FullHeatRound: 1, LongestRound: 3000}

	rushers := r.rushers(run, inst, near, &solution{sequence: start.Sequence, slots: start.AssignedSlots})
	rushers[0].insertEarly(ctx)
	ctx, cancel := anneal.Part(ctx, r.Share)
	defer cancel()
	if len(inst.Operations) <= mostUnbound && !near.strict {
		part, cancel := anneal.Part(ctx, 0.6)
		defer cancel()
		hot := recipe
		hot.StartTemperature = 15
		rushers[0].restartFrom(&anneal.Run(part, run, hot, r.rushers(run, inst, nil, &rushers[0].best)).best)
	}
	part, cancel := anneal.Part(ctx, 0.8)
	defer cancel()
	best := anneal.Run(part, run, recipe, rushers)
	best.restartFrom(&best.best)
	best.insertEarly(ctx)
	var early solution
	best.save(&early)
	if !best.best.score.ties(early.score) {
		early.copyFrom(&best.best)
	}
	best.insertGently(ctx)
	return early.schedule(inst), best.bestSchedule()
}

func (r Rush) rushers(run *solve.Run, inst *work.Instance, near *earlierPlan, from *solution) []*rusher {
	firm := make([]bool, len(inst.ByOrder))
	for o := range firm {
		firm[o] = (o == r.Order) == r.Firm
	}
	survey, rushers := newShopData(inst), make([]*rusher, run.Threads)
	for i := range rushers {
		w := &searcher{state: newState(inst, near), shopData: survey, Random: anneal.NewRandom(run.Seed, i), strategy: strategy{boldFrom: math.Inf(1)}}
		w.firm, rushers[i] = firm, &rusher{w, r}
		rushers[i].weigh(1)
	}
	rushers[0].restartFrom(from)
	return rushers
}

// A rusher is a walker that may make firm orders late early in a round, and is driven out of that as the round goes on.
type rusher struct {
	*searcher
	Rush
}

// weigh sets what lateness costs the search, where changing a lot that is about to start costs its length.
// The costs must then be summed afresh.
func (w *rusher) weigh(progress float64) {
	soft, firm := 20.0, 10*math.Pow(32, progress)
	if w.Firm { // one order is easily held to its date
		soft, firm = 4, 256
	}
	heaviest := math.SmallestNonzeroFloat64
	for o, order := range w.Orders {
		if !w.firm[o] {
			heaviest = max(heaviest, order.Weight)
		}
	}
	for o, order := range w.Orders {
		w.weights[o] = firm
		if !w.firm[o] {
			w.weights[o] = soft * order.Weight / heaviest
		}
	}
}

func (w *rusher) StartFrom(leader *rusher) { w.searcher.StartFrom(leader.searcher) }

func (w *rusher) Beats(other *rusher) bool { return w.searcher.Beats(other.searcher) }

func (w *rusher) TryMoves(moves int, temperature, progress float64) bool {
	w.weigh(progress)
	w.recost()
	return w.searcher.TryMoves(moves, temperature, progress)
}

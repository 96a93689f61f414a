package poolshop

import (
	"math"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/search/anneal"
	"prazo/internal/core/shop"
)

const (
	movesPerStop = 2 // moves at each stop of the window

	// The window is as wide as so many times the tasks that run at once, but no narrower than the least.
	breadth, leastWidth = 2.5, 16

	// The target lies below the best makespan: by a share of it as a round begins, and of a typical length as it ends.
	// At first all long paths count, which shapes the plan as a whole; at last only the critical ones do.
	firstMargin, lastMargin = 0.1, 0.15
)

// A searcher anneals the window at each stop of a sweep.
type searcher struct {
	*sweep
	anneal.Random
	best           []int32
	least          shop.Time
	changed, spare []int32
}

func newSearcher(m *model, dice anneal.Random, list []int32) *searcher {
	busy := m.typical * float64(len(list)) / float64(slices.Max(m.schedule(list).Ends))
	width := max(leastWidth, int(breadth*busy))
	w := &searcher{sweep: newSweep(m, width), Random: dice, best: slices.Clone(list), spare: make([]int32, width)}
	w.load(list)
	w.least = w.makespan()
	return w
}

func (w *searcher) StartFrom(leader *searcher) {
	w.best, w.least = append(w.best[:0], leader.best...), leader.least
	w.load(w.best)
}

func (w *searcher) TryMoves(moves int, temperature, progress float64) (better bool) {
	margin := shop.Time(math.Pow(firstMargin*float64(w.least), 1-progress) * math.Pow(lastMargin*w.typical, progress))
	for ; moves > 0; moves -= movesPerStop {
		if w.isDone() {
			w.reverse()
		}
		w.stir(w.least-margin, temperature*w.typical)
		w.advance()
		if w.isDone() && w.makespan() < w.least {
			w.best, w.least, better = w.forwardList(w.best), w.makespan(), true
		}
	}
	return better
}

// stir tries a few moves in the window.
func (w *searcher) stir(target shop.Time, temperature float64) {
	now := w.excess(w.window(), target, shop.Never)
	for range movesPerStop {
		if !w.propose() {
			continue
		}
		limit := now + shop.Time(w.AcceptableRise(temperature))
		if then := w.excess(w.changed, target, limit); then <= limit {
			now = then
			copy(w.window(), w.changed)
		}
	}
}

func (w *searcher) BreakTies(int) bool { return false }

func (w *searcher) Beats(other *searcher) bool { return w.least < other.least }

func (w *searcher) Value() shop.Cost { return w.Settings.Cost(w.least) }

func (w *searcher) Plan() (plan.Plan, bool) { return w.schedule(w.best).Plan(), true }

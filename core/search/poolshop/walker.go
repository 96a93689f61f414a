package poolshop

import (
	"math"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/search/anneal"
	"prazo/internal/core/shop"
)

const (
	tries = 2 // moves at each stop of the window

	// The window is as wide as so many times the tasks that run at once, but no narrower than the least.
	breadth, leastWidth = 2.5, 16

	// The target lies below the best makespan: by a share of it as a round begins, and of a typical length as it ends.
	// At first all long paths count, which shapes the plan as a whole; at last only the critical ones do.
	firstMargin, lastMargin = 0.1, 0.15
)

// A walker anneals the window at each stop of a sweep.
type walker struct {
	*sweep
	anneal.Random
	best           []int32
	least          shop.Time
	changed, spare []int32
}

func newWalker(m *model, dice anneal.Random, list []int32) *walker {
	busy := m.typical * float64(len(list)) / float64(slices.Max(m.schedule(list).Ends))
	width := max(leastWidth, int(breadth*busy))
	w := &walker{sweep: newSweep(m, width), Random: dice, best: slices.Clone(list), spare: make([]int32, width)}
	w.load(list)
	w.least = w.makespan()
	return w
}

func (w *walker) StartFrom(leader *walker) {
	w.best, w.least = append(w.best[:0], leader.best...), leader.least
	w.load(w.best)
}

func (w *walker) TryMoves(moves int, temperature, progress float64) (better bool) {
	margin := shop.Time(math.Pow(firstMargin*float64(w.least), 1-progress) * math.Pow(lastMargin*w.typical, progress))
	for ; moves > 0; moves -= tries {
		if w.done() {
			w.turn()
		}
		w.stir(w.least-margin, temperature*w.typical)
		w.advance()
		if w.done() && w.makespan() < w.least {
			w.best, w.least, better = w.forwardList(w.best), w.makespan(), true
		}
	}
	return better
}

// stir tries a few moves in the window.
func (w *walker) stir(target shop.Time, temperature float64) {
	now := w.strain(w.window(), target, shop.Never)
	for range tries {
		if !w.propose() {
			continue
		}
		limit := now + shop.Time(w.AcceptableRise(temperature))
		if then := w.strain(w.changed, target, limit); then <= limit {
			now = then
			copy(w.window(), w.changed)
		}
	}
}

func (w *walker) BreakTies(int) bool { return false }

func (w *walker) Beats(other *walker) bool { return w.least < other.least }

func (w *walker) Value() shop.Cost { return w.Settings.Cost(w.least) }

func (w *walker) Plan() (plan.Plan, bool) { return w.schedule(w.best).Plan(), true }

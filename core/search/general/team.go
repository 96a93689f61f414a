package general

import (
	"context"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// A team anneals a list that is too long for one window. Its walkers share the list out, and each slides a window along
// its part. After each visit the parts are joined, and timed and priced afresh.
type team struct {
	ctx     context.Context
	run     *solve.Run
	walkers []*searcher
	offset  int32 // of each window within its part
	joined  solution
}

const (
	movesAVisit = 14  // for each task of a window
	teamReach   = 6   // longer moves take long to time, and are seldom accepted
	teamAmple   = 300 // see anneal.Recipe
)

// windowWidth gives each machine enough tasks to choose among.
func (s *shopData) windowWidth() int { return max(200, 10*s.machines) }

func (t *team) first() *searcher { return t.walkers[0] }

func (t *team) each(do func(i int, w *searcher)) {
	group := t.run.NewGroup()
	for i, w := range t.walkers {
		group.Go(func() {
			do(i, w)
		})
	}
	group.Wait()
}

func (t *team) StartFrom(leader *team) {
	t.joined.copyFrom(&leader.first().best)
	t.each(func(_ int, w *searcher) {
		w.insist(0, 1)
		w.restartFrom(&t.joined)
		w.updateRates(1)
	})
	t.first().save(&t.joined)
}

// TryMoves visits one window for each walker.
func (t *team) TryMoves(moves int, temperature, progress float64) (better bool) {
	first, parts := t.first(), int32(len(t.walkers))
	width := int32(first.windowWidth())
	part := (first.none + parts - 1) / parts
	trouble := first.trouble()
	t.offset += width/2 + first.below(int(width/4))
	if t.offset >= part {
		t.offset = -width / 2
	}
	first.machineTimeBias = 1 + 2*trouble
	thrift := first.thriftAt(progress)
	temperature *= first.meanDuration * (1 + 2*trouble)
	t.each(func(i int, w *searcher) {
		from := int32(i)*part + t.offset
		lo, busy := w.nextCut(from), w.nextCut(from+width)
		if lo == busy {
			return
		}
		w.setWindow(lo, busy, w.nextCut(busy+width*3/2))
		if i+1 < len(t.walkers) {
			w.wall = min(w.hi, w.nextCut(from+part))
			w.busy = min(w.busy, w.wall)
		}
		w.machineTimeWeight, w.fresh = thrift, 0
		for move := 0; move < moves*int(w.busy-lo)/int(width) && (move%256 > 0 || t.ctx.Err() == nil); move++ {
			w.tryMove(temperature)
		}
		w.saveRange(&t.joined, w.lo, w.wall)
	})
	was := first.best.score
	t.each(func(_ int, w *searcher) {
		w.load(&t.joined)
		if w.score().beats(w.best.score) {
			w.save(&w.best)
			w.aim()
		}
		w.insist(w.insistenceAt(progress)*(1-trouble), 0.02)
		w.sortAndReprice()
		w.updateRates(0.05)
	})
	first.save(&t.joined)
	return first.best.score.beats(was)
}

// BreakTies has nothing to do: in so long a list, the cost of machine time has settled the ties.
func (t *team) BreakTies(int) bool { return false }

func (t *team) Beats(other *team) bool { return t.first().Beats(other.first()) }

func (t *team) Value() shop.Cost { return t.first().Value() }

func (t *team) Plan() (plan.Plan, bool) { return t.first().Plan() }

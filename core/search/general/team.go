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
	walkers []*walker
	offset  int32 // of each window within its part
	joined  solution
}

const (
	movesAVisit = 14  // for each task of a window
	teamReach   = 6   // longer moves take long to time, and are seldom accepted
	teamAmple   = 300 // see anneal.Recipe
)

// windowWidth gives each machine enough tasks to choose among.
func (s *survey) windowWidth() int { return max(200, 10*s.machines) }

func (t *team) first() *walker { return t.walkers[0] }

func (t *team) each(do func(i int, w *walker)) {
	group := t.run.NewGroup()
	for i, w := range t.walkers {
		group.Go(func() {
			do(i, w)
		})
	}
	group.Wait()
}

func (t *team) Follow(leader *team) {
	t.joined.copy(&leader.first().best)
	t.each(func(_ int, w *walker) {
		w.insist(0, 1)
		w.resume(&t.joined)
		w.setRates(1)
	})
	t.first().save(&t.joined)
}

// Walk visits one window for each walker.
func (t *team) Walk(moves int, temperature, progress float64) (better bool) {
	first, parts := t.first(), int32(len(t.walkers))
	width := int32(first.windowWidth())
	part := (first.none + parts - 1) / parts
	trouble := first.trouble()
	t.offset += width/2 + first.below(int(width/4))
	if t.offset >= part {
		t.offset = -width / 2
	}
	first.frugality = 1 + 2*trouble
	thrift := first.thriftAt(progress)
	temperature *= first.typical * (1 + 2*trouble)
	t.each(func(i int, w *walker) {
		from := int32(i)*part + t.offset
		lo, busy := w.cutAt(from), w.cutAt(from+width)
		if lo == busy {
			return
		}
		w.narrow(lo, busy, w.cutAt(busy+width*3/2))
		if i+1 < len(t.walkers) {
			w.wall = min(w.hi, w.cutAt(from+part))
			w.busy = min(w.busy, w.wall)
		}
		w.thrift, w.fresh = thrift, 0
		for move := 0; move < moves*int(w.busy-lo)/int(width) && (move%256 > 0 || t.ctx.Err() == nil); move++ {
			w.try(temperature)
		}
		w.savePart(&t.joined, w.lo, w.wall)
	})
	was := first.best.score
	t.each(func(_ int, w *walker) {
		w.load(&t.joined)
		if w.score().beats(w.best.score) {
			w.save(&w.best)
			w.aim()
		}
		w.insist(w.insistenceAt(progress)*(1-trouble), 0.02)
		w.refresh()
		w.setRates(0.05)
	})
	first.save(&t.joined)
	return first.best.score.beats(was)
}

// Tidy has nothing to do: in so long a list, the cost of machine time has settled the ties.
func (t *team) Tidy(int) bool { return false }

func (t *team) Beats(other *team) bool { return t.first().Beats(other.first()) }

func (t *team) Value() shop.Cost { return t.first().Value() }

func (t *team) Plan() (plan.Plan, bool) { return t.first().Plan() }

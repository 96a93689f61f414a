package general

import (
	"context"
	"math"
	"testing"

	"prazo/internal/core/papers/dispatch"
	"prazo/internal/core/plan"
	"prazo/internal/core/search/searchtest"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
	"prazo/internal/core/work"
)

func startWalker(p *shop.Problem) *walker {
	f := work.New(p)
	w := &walker{state: newState(f, nil), survey: newSurvey(f)}
	w.resume(&solution{sequence: dispatch.EarliestDue(f).Schedule(context.Background(), f).Sequence})
	w.thrift = 1
	return w
}

func TestPredictedCostIsTheRecomputedOne(t *testing.T) {
	for seed := range uint64(150) {
		p := shoptest.Mixed(10, seed)
		if seed%2 == 0 {
			p = shoptest.Tied(p, seed)
		}
		if len(p.Needs()) == 0 {
			continue
		}
		w := startWalker(p)
		for move := range 200 {
			w.step(w.typical)
			if w.overrun > 0 {
				continue
			}
			pl := w.schedule().Plan()
			if broken := plan.Check(p, pl); broken != nil {
				t.Fatalf("seed %d, move %d: %v", seed, move, broken)
			}
			got, want := w.score(), plan.Measure(p, pl)
			if math.Abs(float64(got.value-want.Value)) > 1e-6 || got.setup != want.Setup {
				t.Fatalf("seed %d, move %d: predicted %+v, but the plan has value %v and setup %d", seed, move, got, want.Value, want.Setup)
			}
			predicted := w.energy()
			if w.recost(); math.Abs(predicted-w.energy()) > 1 {
				t.Fatalf("seed %d, move %d: energy %v, recomputed %v", seed, move, predicted, w.energy())
			}
			w.keep()
		}
	}
}

func TestMovesDoNotAllocate(t *testing.T) {
	for _, objective := range shop.Objectives() {
		w := startWalker(shoptest.Large(200, 10, 1).WithObjective(objective))
		walk := func() {
			for range 2000 {
				w.step(w.typical / 10)
			}
		}
		if allocations := testing.AllocsPerRun(3, walk); allocations > 0 {
			t.Errorf("%v: %v allocations in 2,000 moves", objective, allocations)
		}
	}
}

func BenchmarkMove(b *testing.B) {
	w := startWalker(shoptest.Large(500, 15, 1))
	for b.Loop() {
		w.step(w.typical / 10)
	}
}

func BenchmarkThreads(b *testing.B) {
	p := shoptest.Large(500, 10, 1).WithObjective(shop.Makespan)
	walkers := []*walker{startWalker(p), startWalker(p)}
	searchtest.Threads(b, func(thread int) { walkers[thread].Walk(200, 0.1, 0.5) })
}

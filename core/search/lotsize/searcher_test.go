package lotsize

import (
	"testing"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
	"prazo/internal/core/work/periodic"
)

func startSearcher(p *shop.Problem) *searcher {
	s := newSearcher(periodic.New(p), 1, 0)
	s.trySolution(initialSolution(s.Instance, waveEnds(s.Instance, 2), 1))
	return s
}

func TestPredictedScoreIsThePlans(t *testing.T) {
	for seed := range uint64(6) {
		p := shoptest.LargePeriods(6, 1+int(seed), seed)
		s := startSearcher(p)
		for move := range 400 {
			s.TryMoves(1, 1, 0)
			sim := newSimulator(s.Instance)
			sim.record = &plan.Plan{}
			isRunnable := sim.simulateFully(&s.solution)
			if !isRunnable {
				t.Fatalf("seed %d, move %d: the draft does not run", seed, move)
			}
			if violations := plan.ExceptUnmetDemand(plan.Check(p, *sim.record)); violations != nil {
				t.Fatalf("seed %d, move %d: %v", seed, move, violations)
			}
			m := plan.Measure(p, *sim.record)
			if m.Short != s.score.short.Quantity() || m.Unmade != s.score.unmade.Quantity() || m.Lots == s.score.lots && m.Run+m.Setup != s.score.machineTime {
				t.Fatalf("seed %d, move %d: predicted %+v, but the plan has %d short and %d of work", seed, move, s.score, m.Short, m.Run+m.Setup)
			}
		}
	}
}

func TestNothingIsStartedThatCannotBeFinished(t *testing.T) {
	b := shoptest.Build(shop.MachineTime, "Saw", "Press")
	b.Periods = []shop.Period{{Span: shop.Span{To: shoptest.H(20)}}}
	b.Line("O", b.Product("P", shoptest.Step(shoptest.On(0, 0.01, 0)), shoptest.Step(shoptest.On(1, 1, 0))), 100, shop.Never)
	made := make([]shop.Quantity, 2)
	pl, _ := startSearcher(b.Problem).Plan()
	for _, l := range pl.Lots {
		made[l.Step] += l.Quantity
	}
	if made[0] != 19*shop.Piece || made[1] != 19*shop.Piece {
		t.Errorf("the steps make %v", made)
	}
}

func TestMovesDoNotAllocate(t *testing.T) {
	s := startSearcher(shoptest.LargePeriods(8, 5, 1))
	s.TryMoves(20_000, 0.3, 0) // the queues reach their lengths
	allocations := testing.AllocsPerRun(10, func() { s.TryMoves(500, 0.3, 0) })
	if allocations > 0 {
		t.Errorf("%v allocations in 500 moves", allocations)
	}
}

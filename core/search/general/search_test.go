package general

import (
	"context"
	"math"
	"reflect"
	"testing"

	"prazo/internal/core/papers/dispatch"
	"prazo/internal/core/plan"
	"prazo/internal/core/search/anneal"
	"prazo/internal/core/search/searchtest"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

func firstSchedule(inst *work.Instance) *work.Schedule {
	return dispatch.EarliestDue(inst).Schedule(context.Background(), inst)
}

func startSearcher(p *shop.Problem, seed uint64) *searcher {
	inst := work.New(p)
	start := firstSchedule(inst)
	s := &searcher{state: newState(inst, nil), shopData: newShopData(inst), Random: anneal.NewRandom(seed, 0), strategy: strategy{machineTimeBias: 1, aggressive: seed%3 == 0}}
	s.restartFrom(solutionOf(start))
	s.machineTimeWeight = 1
	return s
}

func mixedShop(orders int, seed uint64) *shop.Problem {
	return pinnedForEvenSeeds(shoptest.PlainShop(orders, seed), seed)
}

// anyShop is a mixed shop or, for three seeds in five, a factory. A factory gets half the orders, as each has more lots.
func anyShop(orders int, seed uint64) *shop.Problem {
	if seed%5 >= 2 {
		return pinnedForEvenSeeds(shoptest.Factory(orders/2, seed), seed)
	}
	return mixedShop(orders, seed)
}

func pinnedForEvenSeeds(p *shop.Problem, seed uint64) *shop.Problem {
	if seed%2 == 0 {
		return shoptest.AddRandomPins(p, seed)
	}
	return p
}

func TestPredictedCostIsTheRecomputedOne(t *testing.T) {
	for seed := range uint64(200) {
		p := anyShop([]int{10, 10, 10, 10, 10, 10, 70}[seed%7], seed) // Time prices are only used on the larger size.
		if len(p.Operations()) == 0 {
			continue
		}
		s := startSearcher(p, seed)
		s.updateRates(1)
		s.sortAndReprice()
		for move := range 150 {
			s.tryMove(s.meanDuration)
			if s.pinOverrun > 0 {
				continue
			}
			var current solution
			s.save(&current)
			pl := s.justInTimeIfItCounts(current.schedule(s.Instance)).Plan()
			if violations := plan.Check(p, pl); violations != nil {
				t.Fatalf("seed %d, move %d: %v", seed, move, violations)
			}
			got, want := s.score(), plan.Measure(p, pl)
			if math.Abs(float64(got.value-want.Value)) > 1e-6 || got.setup != want.Setup {
				t.Fatalf("seed %d, move %d: predicted %+v, but the plan has value %v and setup %d", seed, move, got, want.Value, want.Setup)
			}
			predicted := s.energy()
			s.load(&current)
			if math.Abs(predicted-s.energy()) > 1 {
				t.Fatalf("seed %d, move %d: energy %v, recomputed %v", seed, move, predicted, s.energy())
			}
		}
	}
}

func (s *state) justInTimeIfItCounts(early *work.Schedule) *work.Schedule {
	if s.targetEnds == nil {
		return early
	}
	return s.justInTime(early)
}

func TestAWindowIsTimedExactlyAndLeavesTheRestInPlace(t *testing.T) {
	for seed := range uint64(60) {
		s := startSearcher(anyShop(70, seed), seed)
		var before, after solution
		s.save(&before)
		lo, hi := s.nextCut(s.none/4), s.nextCut(s.none*3/4)
		s.setWindow(lo, s.nextCut(s.none/2), hi)
		for range 2000 {
			s.tryMove(s.meanDuration)
		}
		after.copyFrom(&before)
		s.saveRange(&after, 0, s.none)
		if !reflect.DeepEqual(before.sequence[:lo], after.sequence[:lo]) || !reflect.DeepEqual(before.sequence[hi:], after.sequence[hi:]) {
			t.Fatalf("seed %d: an operation outside the window has moved", seed)
		}
		if lo < hi && reflect.DeepEqual(before.sequence, after.sequence) {
			t.Errorf("seed %d: nothing has moved", seed)
		}
		ends := after.schedule(s.Instance).Ends
		for _, op := range s.list[:hi] {
			if s.ops[op].end != ends[op] {
				t.Fatalf("seed %d: operation %d ends at %d, recomputed %d", seed, op, s.ops[op].end, ends[op])
			}
		}
	}
}

// solve.Do fails a run whose plan breaks a rule.
func TestWindowedSearchImprovesLongListsAndRepeatsItself(t *testing.T) {
	improved := 0
	for seed := range uint64(12) {
		inst, moves := work.New(mixedShop(450, seed)), int64(15_000)
		if seed%6 == 1 {
			inst, moves = work.New(shoptest.Factory(150, seed)), 3000
		}
		start := firstSchedule(inst)
		if len(inst.Operations) <= 2*newShopData(inst).windowWidth() {
			t.Fatalf("seed %d: %d operations are too few for windows", seed, len(inst.Operations))
		}
		method := solve.Method{Scope: solve.AnyProblem, Solve: func(ctx context.Context, run *solve.Run) error {
			Improve(ctx, run, start, run.Threads)
			return nil
		}}
		options := solve.Options{Iterations: moves, Threads: 1 + 3*int(seed%3), Seed: seed}
		first, err := solve.Do(t.Context(), method, inst.Problem, options, nil)
		again, _ := solve.Do(t.Context(), method, inst.Problem, options, nil)
		if err != nil || !reflect.DeepEqual(first.Plan, again.Plan) {
			t.Fatalf("seed %d: two runs differ, or %v", seed, err)
		}
		if first.HasPlan() && first.Measures.Value < plan.Measure(inst.Problem, start.Plan()).Value {
			improved++
		}
	}
	if improved < 8 {
		t.Errorf("only %d of 12 plans were improved", improved)
	}
}

func TestMovesDoNotAllocate(t *testing.T) {
	for _, objective := range shop.Objectives() {
		s := startSearcher(shoptest.Large(200, 10, 1).WithObjective(objective), 1)
		tryMoves := func() { s.TryMoves(2000, 0.1, 0.5) }
		for range 5 { // the journal grows to its size
			tryMoves()
		}
		allocations := testing.AllocsPerRun(3, tryMoves)
		if allocations > 0 {
			t.Errorf("%v: %v allocations in 2,000 moves", objective, allocations)
		}
	}
}

func BenchmarkMove(b *testing.B) {
	s := startSearcher(shoptest.Large(500, 15, 1), 1)
	for b.Loop() {
		s.tryMove(s.meanDuration / 10)
	}
}

func BenchmarkThreads(b *testing.B) {
	p := shoptest.Large(500, 10, 1).WithObjective(shop.Makespan)
	searchers := []*searcher{startSearcher(p, 1), startSearcher(p, 2)}
	searchtest.ReportSpeedup(b, func(thread int) { searchers[thread].TryMoves(200, 0.1, 0.5) })
}

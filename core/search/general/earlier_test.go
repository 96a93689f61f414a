package general

import (
	"slices"
	"testing"

	"prazo/internal/core/plan"
	"prazo/internal/core/search/anneal"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
	"prazo/internal/core/work"
)

func TestPredictedChangePenaltyIsTheCountedOne(t *testing.T) {
	changed := 0
	for seed := range uint64(40) {
		p := shoptest.Large(30, 4, seed).WithObjective(shop.Tardiness)
		inst := work.New(p)
		start := firstSchedule(inst)
		before := plan.Plan{Lots: slices.DeleteFunc(start.Plan().Lots, func(l plan.Lot) bool { return l.Line%5 == 0 })}
		e := newEarlierPlan(start, before)
		e.strict = seed%2 == 0
		w := &searcher{state: newState(inst, e), shopData: newShopData(inst), Random: anneal.NewRandom(seed, 0)}
		w.restartFrom(solutionOf(start))
		for move := range 200 {
			w.tryMove(10 * w.meanDuration)
			var now solution
			w.save(&now)
			if want := plan.CountChanges(p, before, now.schedule(inst).Plan()).Penalty; plan.ChangePenalty(w.changePenalty) != want || e.strict && want > 0 {
				t.Fatalf("seed %d, move %d: predicted %d, counted %d", seed, move, w.changePenalty, want)
			}
		}
		if w.changePenalty > 0 {
			changed++
		}
	}
	if changed < 15 {
		t.Errorf("only %d searches changed anything", changed)
	}
}

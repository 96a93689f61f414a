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
		earlier := newEarlierPlan(start, before)
		earlier.strict = seed%2 == 0
		s := &searcher{state: newState(inst, earlier), shopData: newShopData(inst), Random: anneal.NewRandom(seed, 0)}
		s.restartFrom(solutionOf(start))
		for move := range 200 {
			s.tryMove(10 * s.meanDuration)
			var current solution
			s.save(&current)
			if want := plan.CountChanges(p, before, current.schedule(inst).Plan()).Penalty; plan.ChangePenalty(s.changePenalty) != want || earlier.strict && want > 0 {
				t.Fatalf("seed %d, move %d: predicted %d, counted %d", seed, move, s.changePenalty, want)
			}
		}
		if s.changePenalty > 0 {
			changed++
		}
	}
	if changed < 15 {
		t.Errorf("only %d searches changed anything", changed)
	}
}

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

func TestPredictedUpsetIsTheTallied(t *testing.T) {
	upsets := 0
	for seed := range uint64(40) {
		p := shoptest.Large(30, 4, seed).WithObjective(shop.Tardiness)
		inst := work.New(p)
		start := firstSchedule(inst)
		before := plan.Plan{Lots: slices.DeleteFunc(start.Plan().Lots, func(l plan.Lot) bool { return l.Line%5 == 0 })}
		e := newEarlier(start, before)
		e.strict = seed%2 == 0
		w := &walker{state: newState(inst, e), survey: newSurvey(inst), Dice: anneal.NewDice(seed, 0)}
		w.resume(&solution{sequence: start.Sequence, held: start.AssignedSlots})
		for move := range 200 {
			w.try(10 * w.typical)
			var now solution
			w.save(&now)
			if want := plan.CountChanges(p, before, now.schedule(inst).Plan()).Penalty; plan.ChangePenalty(w.upset) != want || e.strict && want > 0 {
				t.Fatalf("seed %d, move %d: predicted %d, tallied %d", seed, move, w.upset, want)
			}
		}
		if w.upset > 0 {
			upsets++
		}
	}
	if upsets < 15 {
		t.Errorf("only %d searches changed anything", upsets)
	}
}

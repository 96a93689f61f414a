package remedy_test

import (
	"context"
	"slices"
	"strings"
	"testing"
	"time"

	"prazo/internal/core/advise/remedy"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
)

// ampleTime is a limit that no machine reaches. A tiny shop's replans have a cap on their moves, so the advice ends long before.
const ampleTime = time.Hour

// twoLateJobs has three jobs of 4 h on one machine, all due at 4 h. They are 12 h late in all, and 4 h with a second machine.
func twoLateJobs() *shop.Problem {
	b := shoptest.Build(shop.Tardiness, "Mill")
	for _, name := range []string{"O1", "O2", "O3"} {
		b.Job(name, h(4), step(on(0, 4, 0)))
	}
	return b.Problem
}

func TestWithNoNumberOfMovesTheAdviceChoosesOneAndFindsTheGain(t *testing.T) {
	p := twoLateJobs()
	pl := planned(t, p, 1)
	for name, options := range map[string]solve.Options{
		"a time limit, one thread":   {Time: ampleTime, Threads: 1},
		"a time limit, many threads": {Time: ampleTime, Threads: 3},
		"no limit":                   {Threads: 2},
	} {
		a := adviseWith(t, p, pl, options)
		if a.Moves == 0 || a.Value != 12 || a.Tried() != a.Found || len(a.Helpful) != 1 || a.Helpful[0].Kind != remedy.Machine || a.Helpful[0].Gain != 8 {
			t.Errorf("%s: %d moves, a value of %v. %s", name, a.Moves, a.Value, verdict(a))
		}
	}
}

func TestWithATimeLimitEachGainIsTheDifferenceOfTwoOptima(t *testing.T) {
	b := shoptest.Build(shop.Tardiness, "Weld", "Bench")
	b.Job("O1", h(7), step(on(0, 6, 0)), step(on(1, 1, 0)))
	b.Job("O2", h(4), step(on(0, 3, 0)))
	b.Materials = []shop.Material{{Name: "Motor", LeadTime: h(8), HasLead: true}}
	b.Products[0].Steps[1].Components = []shop.Component{{Item: shop.Item{Bought: true}, Quantity: shop.Piece}}
	_, without := shoptest.Optimum(b.Problem)
	a := adviseWith(t, b.Problem, planned(t, b.Problem, 1), solve.Options{Time: ampleTime, Threads: 2})
	if a.Value != without || len(a.Helpful) == 0 || len(a.Useless) == 0 || a.Tried() != a.Found {
		t.Fatalf("a value of %v, want %v. %s", a.Value, without, verdict(a))
	}
	for _, trial := range slices.Concat(a.Helpful, a.Useless) {
		if _, with := shoptest.Optimum(trial.AppliedTo(b.Problem)); trial.Gain != without-with {
			t.Errorf("%v gains %v, want %v", trial.Say(b.Problem), trial.Gain, without-with)
		}
	}
}

func TestNoRemedyIsTriedIfTheWarmUpPutsEveryOrderOnTime(t *testing.T) {
	b := shoptest.Build(shop.Tardiness, "Mill")
	b.Job("Later", h(20), step(on(0, 4, 0)))
	b.Job("Urgent", h(4), step(on(0, 4, 0)))
	wrongWayRound := planned(t, b.WithDues([]shop.Time{h(4), h(20)}), 100)
	a := adviseWith(t, b.Problem, wrongWayRound, solve.Options{Time: ampleTime, Threads: 2})
	if a.Present.Measures.Value != 4 || a.Value != 0 || a.Found != 0 || !strings.Contains(verdict(a), "planning again is enough") {
		t.Error(a.Present.Measures.Value, a.Value, verdict(a))
	}
}

func TestWhenTheTimeIsUpNoRemedyIsTried(t *testing.T) {
	p := twoLateJobs()
	ctx, cancel := context.WithDeadline(context.Background(), time.Unix(0, 0))
	defer cancel()
	a, err := remedy.Advise(ctx, p, planned(t, p, 1), solve.Options{Time: ampleTime, Threads: 2}, nil)
	if err != nil || a.Value != 12 || a.Found == 0 || a.Tried() != 0 || !strings.Contains(verdict(a), "No remedy was tried in that time") {
		t.Error(a.Value, verdict(a), err)
	}
}

// How far a short limit gets depends on the machine, so this test holds only for what must be true wherever it stops.
func TestAShortTimeLimitGivesOnlyValidPlansAndTrueGains(t *testing.T) {
	p := overloaded(1, 30)
	pl := planned(t, p, 1)
	for _, limit := range []time.Duration{time.Millisecond, 20 * time.Millisecond, 200 * time.Millisecond} {
		a := adviseWith(t, p, pl, solve.Options{Time: limit, Threads: 2})
		if a.Present.Measures.Value.Below(a.Value) || a.Tried() > a.Found {
			t.Errorf("within %v: from %v to %v, with %d of %d tried", limit, a.Present.Measures.Value, a.Value, a.Tried(), a.Found)
		}
		for _, trial := range a.Helpful {
			if trial.Gain != a.Value-trial.Value {
				t.Errorf("within %v: %v gains %v, from %v to %v", limit, trial.Say(p), trial.Gain, a.Value, trial.Value)
			}
		}
	}
}

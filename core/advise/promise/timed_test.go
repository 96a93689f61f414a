package promise_test

import (
	"context"
	"testing"
	"time"

	"prazo/internal/core/advise/promise"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
)

// ampleTime is a limit that no machine reaches. In the shops that are asked with it, every search ends early, because it
// reaches its lower bound or has done all that a shop so small needs.
const ampleTime = time.Hour

func askWithin(t *testing.T, p *shop.Problem, r promise.Request, limit time.Duration) (promise.Answer, tinyCase) {
	t.Helper()
	pl, _ := planned(t, p)
	a, err := promise.Ask(context.Background(), p, pl, r, solve.Options{Time: limit, Threads: 2}, nil)
	if err != nil || a.Earliest == nil {
		t.Fatal(a.Earliest, err)
	}
	return a, tinyCase{p: p, plan: pl, present: plan.Measure(p, pl), Request: r}
}

func TestWithATimeLimitAnOrderGoesFirstIfTheOthersCanWait(t *testing.T) {
	b := shoptest.Build(shop.Tardiness, "Saw", "Lathe")
	b.Job("O1", h(30), step(on(0, 10, 0)))
	b.Job("O2", h(30), step(on(1, 10, 0)))
	shaft := b.Product("Shaft", step(on(0, 1, 0)), step(on(1, 2, 0)))
	r := request(pieces(shaft, 1))
	r.Wanted = h(5)
	a, c := askWithin(t, b.Problem, r, ampleTime)
	c.checkOffer(t, 0, a.Earliest)
	if a.Earliest.Finish != h(3) || a.Earliest.Delays != nil || !a.MeetsWanted() || a.ByWanted.Due() != h(5) || a.MayImprove {
		t.Error(a.Earliest.Finish, a.Earliest.Delays, a.SayWanted())
	}
}

func TestWithATimeLimitEachWayToShareTheStockIsSearched(t *testing.T) {
	b := shoptest.Build(shop.Tardiness, "M")
	gear := b.Product("Gear", step(on(0, 5, 0)))
	b.Products[gear].Steps[0].Stock = shop.Piece
	b.Line("O1", gear, 1, h(50))
	a, c := askWithin(t, b.Problem, request(pieces(gear, 1)), ampleTime)
	c.checkOffer(t, 0, a.Earliest)
	if a.Earliest.Finish != 0 || a.Earliest.Delays != nil {
		t.Errorf("%v with delays %v, want the gear from stock", a.Earliest.Finish, a.Earliest.Delays)
	}
}

func TestWithATimeLimitAndPeriodsAnOrderThatFitsGoesInTheFirstPeriod(t *testing.T) {
	b := shoptest.Build(shop.MachineTime, "Press")
	bolt, nut := b.Product("Bolt", step(on(0, 1, 1))), b.Product("Nut", step(on(0, 1, 1)))
	b.Periods = []shop.Period{{Name: "First", Span: shop.Span{To: h(10)}}, {Name: "Second", Span: shop.Span{From: h(10), To: h(20)}}}
	b.Line("O1", bolt, 2, h(10))
	a, _ := askWithin(t, b.Problem, request(pieces(nut, 3)), ampleTime)
	if o := a.Earliest; b.PeriodEnding(o.Finish) != 0 || o.Delays != nil || plan.Check(o.Problem, o.Plan) != nil {
		t.Errorf("%+v", o)
	}
}

// How far a short limit gets depends on the machine, so this test holds only for what must be true wherever it stops.
func TestAShortTimeLimitStillGivesADateThatCanBeKept(t *testing.T) {
	b, shaft := busyLathe()
	r := request(pieces(shaft, 1))
	r.Wanted = h(3)
	for _, limit := range []time.Duration{time.Nanosecond, time.Millisecond, 50 * time.Millisecond} {
		a, c := askWithin(t, b.Problem, r, limit)
		c.checkOffer(t, 0, a.Earliest)
		c.checkOffer(t, 0, a.ByWanted)
		if a.Earliest.Finish < h(12) || a.Earliest.Delays != nil || !a.Earliest.InTime() || a.MeetsWanted() && a.ByWanted.Delays == nil {
			t.Errorf("within %v: %v with delays %v. %v", limit, a.Earliest.Finish, a.Earliest.Delays, a.SayWanted())
		}
	}
}

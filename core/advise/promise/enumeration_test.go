package promise_test

import (
	"context"
	"flag"
	"math"
	"slices"
	"testing"

	"prazo/internal/core/advise/promise"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
)

var (
	thorough   = flag.Uint64("thorough", 1, "how many times as many seeded shops to try")
	effort     = solve.Options{Iterations: 6000, Threads: 1, Seed: 1}
	impossible = shop.Cost(math.Inf(1))
)

// A tinyCase is a shop with a plan, and a request that makes it no larger than can be enumerated.
type tinyCase struct {
	p       *shop.Problem
	plan    plan.Plan
	present plan.Measures
	promise.Request
}

// tinyShop reports false for a seed whose shop is too large, or has no plan.
func tinyShop(seed uint64) (t tinyCase, usable bool) {
	t = tinyCase{p: []func(uint64) *shop.Problem{shoptest.Tiny, shoptest.TinyFactory}[seed%2](seed), Request: request()}
	if seed%3 == 0 {
		t.p = shoptest.AddRandomPins(t.p, seed)
	}
	for d, more := shoptest.NewDice(seed), true; more; more = d.OneIn(4) {
		t.Lines = append(t.Lines, promise.Line{Product: d.IntN(len(t.p.Products)), Quantity: shop.Quantity(d.Between(1, 2)) * shop.Piece})
	}
	if len(t.problemWithOrder(0).Operations()) > 6-int(seed%2) {
		return t, false
	}
	var value shop.Cost
	t.plan, value = shoptest.Optimum(t.p)
	if value == impossible {
		return t, false
	}
	t.present = plan.Measure(t.p, t.plan)
	return t, true
}

func request(lines ...promise.Line) promise.Request {
	return promise.Request{Order: shop.Order{Name: "New", Weight: 1}, Lines: lines, Wanted: shop.Never}
}

// tinyShops calls a function with each usable case among the first seeds.
func tinyShops(each func(seed uint64, t tinyCase)) {
	for seed := range 100 * *thorough {
		if t, usable := tinyShop(seed); usable {
			each(seed, t)
		}
	}
}

// problemWithOrder is the case's problem with the new order entered last, built without the package's own code.
func (t tinyCase) problemWithOrder(due shop.Time) *shop.Problem {
	p := t.p.WithObjective(shop.Tardiness)
	p.Orders, p.Lines = append(slices.Clone(p.Orders), t.Order), slices.Clone(p.Lines)
	for _, l := range t.Lines {
		p.Lines = append(p.Lines, shop.Line{Order: len(t.p.Orders), Product: l.Product, Quantity: l.Quantity, Due: due})
	}
	return p
}

// harm is the weighted hours by which the orders are later than they were, or end after both their due date and their present finish.
func (t tinyCase) harm(m plan.Measures) (total shop.Cost) {
	for o, before := range t.present.Orders {
		by := max(0, m.Orders[o].Lateness-max(0, before.Lateness))
		for i, l := range t.p.Lines {
			if l.Order == o {
				by = max(by, m.Finishes[i]-max(l.Due, before.Finish))
			}
		}
		total += shop.Cost(t.p.Orders[o].Weight * by.In(shop.Hour))
	}
	return total
}

// finish is when the new order is finished, and no earlier than Now.
func (t tinyCase) finish(m plan.Measures) shop.Time {
	return max(t.p.Settings.Now, m.Orders[len(t.p.Orders)].Finish)
}

// earliest tries the order as due just before each other line, and as due last. It may not finish after its own due date.
func (t tinyCase) earliest() shop.Cost {
	least, dues := impossible, []shop.Time{shop.Never - 1}
	for _, l := range t.p.Lines {
		dues = append(dues, l.Due-1)
	}
	for _, due := range slices.Compact(slices.Sorted(slices.Values(dues))) {
		_, hours := shoptest.OptimumForCost(t.problemWithOrder(due), func(m plan.Measures) shop.Cost {
			if t.harm(m) > 0 || t.finish(m) > due {
				return impossible
			}
			return shop.Cost(t.finish(m).In(shop.Hour))
		})
		least = min(least, hours)
	}
	return least
}

// reaches forgives Same sequence, under which the search keeps each order's lots together and so cannot reach every plan.
func (t tinyCase) reaches(got, least shop.Cost) bool {
	return got == least || got > least && t.p.Settings.SameSequence
}

// checkOffer fails the test unless the offer's plan is valid, and has the finish and the harm that the offer claims.
func (t tinyCase) checkOffer(test *testing.T, seed uint64, o *promise.Offer) plan.Measures {
	test.Helper()
	p := t.problemWithOrder(o.Due())
	if broken := plan.Check(p, o.Plan); broken != nil {
		test.Fatalf("seed %d: %v", seed, broken[0])
	}
	m := plan.Measure(p, o.Plan)
	if t.finish(m) != o.Finish || (t.harm(m) > 0) != (o.Delays != nil) {
		test.Errorf("seed %d: promised %v with delays %v, but the plan has %v and a harm of %v", seed, o.Finish, o.Delays, t.finish(m), t.harm(m))
	}
	return m
}

func TestAPromiseIsTheEarliestDateThatEnumerationFinds(t *testing.T) {
	var asked int
	tinyShops(func(seed uint64, c tinyCase) {
		want := c.earliest()
		a, err := promise.Ask(context.Background(), c.p, c.plan, c.Request, effort, nil)
		if a.Earliest == nil {
			if want != impossible {
				t.Errorf("seed %d: no promise, but %v h is possible: %v", seed, want, err)
			}
			return
		}
		asked++
		c.checkOffer(t, seed, a.Earliest)
		if a.Earliest.Delays != nil || !a.Earliest.InTime() || !c.reaches(shop.Cost(a.Earliest.Finish.In(shop.Hour)), want) {
			t.Errorf("seed %d: promised %v h, due %v h, with delays %v; want %v h", seed, a.Earliest.Finish.In(shop.Hour), a.Earliest.Due().In(shop.Hour), a.Earliest.Delays, want)
		}
	})
	if asked < 25 {
		t.Errorf("only %d shops were asked", asked)
	}
}

func TestAWantedDateIsMetWithTheLeastHarmThatEnumerationFinds(t *testing.T) {
	var harmful, missed int
	tinyShops(func(seed uint64, c tinyCase) {
		c.Wanted = c.p.Settings.Now + shoptest.NewDice(seed).Hours(2, 14)
		_, want := shoptest.OptimumForCost(c.problemWithOrder(c.Wanted), func(m plan.Measures) shop.Cost {
			if c.finish(m) > c.Wanted {
				return impossible
			}
			return c.harm(m)
		})
		a, err := promise.Ask(context.Background(), c.p, c.plan, c.Request, effort, nil)
		if err != nil {
			if want != impossible {
				t.Errorf("seed %d: %v", seed, err)
			}
			return
		}
		got := c.harm(c.checkOffer(t, seed, a.ByWanted))
		if a.ByWanted.Finish > c.Wanted {
			got, missed = impossible, missed+1
		} else if got > 0 {
			harmful++
		}
		if !c.reaches(got, want) && (got > 0 || a.ByWanted.Due() == c.Wanted) { // another due date may get it other stock, and so do better
			t.Errorf("seed %d: a harm of %v, want %v", seed, got, want)
		}
	})
	if harmful < 3 || missed < 3 {
		t.Errorf("only %d dates did harm, and %d were missed", harmful, missed)
	}
}

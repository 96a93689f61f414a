package promise_test

import (
	"context"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"prazo/internal/core/advise/promise"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/auto"
)

var h, on, step = shoptest.H, shoptest.On, shoptest.Step

func planned(t *testing.T, p *shop.Problem) (plan.Plan, bool) {
	t.Helper()
	r, err := solve.Do(context.Background(), auto.Method(), p, solve.Options{Iterations: 3000, Threads: 1}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return r.Plan, r.HasPlan()
}

func ask(t *testing.T, p *shop.Problem, r promise.Request) promise.Answer {
	t.Helper()
	pl, _ := planned(t, p)
	a, err := promise.Ask(context.Background(), p, pl, r, effort, nil)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func pieces(product, count int) promise.Line {
	return promise.Line{Product: product, Quantity: shop.Quantity(count) * shop.Piece}
}

// busyLathe has O1 on the lathe until 10, when it is due, and O2 after it until 14, with six hours to spare.
func busyLathe() (b shoptest.Builder, shaft int) {
	b = shoptest.Build(shop.Tardiness, "Saw", "Lathe")
	b.Job("O1", h(10), step(on(1, 10, 0)))
	b.Job("O2", h(20), step(on(1, 4, 0)))
	return b, b.Product("Shaft", step(on(0, 1, 0)), step(on(1, 2, 0)))
}

func TestAnOrderGoesBeforeThoseWithTimeToSpare(t *testing.T) {
	b, shaft := busyLathe()
	if o := ask(t, b.Problem, request(pieces(shaft, 3))).Earliest; o.Finish != h(16) || o.Due() != h(16) || o.LimitedBy() != "Lathe" {
		t.Errorf("three: %v, limited by %v", o.Finish, o.SayLimits())
	}
	if o := ask(t, b.Problem, request(pieces(shaft, 2), pieces(shaft, 2))).Earliest; o.Finish != h(22) {
		t.Errorf("four in two lines, which would make O2 late: %v", o.Finish)
	}
}

func TestAWantedDateNamesWhoWouldSlip(t *testing.T) {
	b, shaft := busyLathe()
	r := request(pieces(shaft, 1))
	for wanted, want := range map[shop.Time][]promise.Delay{h(30): nil, h(3): {{Order: 0, By: h(3)}}} {
		r.Wanted = wanted
		if a := ask(t, b.Problem, r); !a.MeetsWanted() || a.Earliest.Finish != h(12) || a.ByWanted.Due() != wanted || !slices.Equal(a.ByWanted.Delays, want) {
			t.Errorf("by %v: %v %v", wanted, a.SayWanted(), a.ByWanted.Delays)
		}
	}
	r.Wanted = h(2)
	if a := ask(t, b.Problem, r); a.MeetsWanted() || a.ByWanted.Finish != h(3) {
		t.Error(a.SayWanted())
	}
}

func TestAPurchaseOrAComponentCanBeTheLimit(t *testing.T) {
	b := shoptest.Build(shop.Tardiness, "Weld", "Bench")
	b.Job("O1", h(2), step(on(1, 2, 0)))
	frame, bike := b.Product("Frame", step(on(0, 3, 0))), b.Product("Bike", step(on(1, 1, 0)))
	b.Materials = []shop.Material{{Name: "Motor", LeadTime: h(48), HasLead: true, Stock: 2 * shop.Piece}}
	b.Products[bike].Steps[0].Components = []shop.Component{{Item: shop.Item{Index: frame}, Quantity: shop.Piece}, {Item: shop.Item{Bought: true}, Quantity: shop.Piece}}
	o := ask(t, b.Problem, request(pieces(bike, 2))).Earliest
	if o.Finish != h(8) || o.LimitedBy() != "Weld" || o.Purchases() != nil || !slices.Equal(o.Components(), []promise.Component{{Product: frame, Ready: h(6)}}) {
		t.Errorf("with motors in stock: %v %v %v", o.Finish, o.SayLimits(), o.Components())
	}
	o = ask(t, b.Problem, request(pieces(bike, 5))).Earliest
	if buy := o.Purchases(); o.Finish != h(53) || o.LimitedBy() != "Motor" || len(buy) != 1 || o.SayPurchases()[0].String() != "3 × Motor: order at once" {
		t.Errorf("with three to buy: %v %v %v", o.Finish, o.SayLimits(), buy)
	}
}

func TestStockIsTakenOnlyFromAnOrderThatCanStillBeMade(t *testing.T) {
	for due, want := range map[shop.Time]shop.Time{h(50): 0, h(4): h(5)} {
		b := shoptest.Build(shop.Tardiness, "M")
		gear := b.Product("Gear", step(on(0, 5, 0)))
		b.Products[gear].Steps[0].Stock = shop.Piece
		b.Line("O1", gear, 1, due)
		if o := ask(t, b.Problem, request(pieces(gear, 1))).Earliest; o.Finish != want || o.Delays != nil {
			t.Errorf("beside an order due at %v: %v, want %v", due, o.Finish, want)
		}
	}
}

func TestLargerShopsGetACheckedAndHarmlessPlan(t *testing.T) {
	for seed := range uint64(60) {
		p := []func(int, uint64) *shop.Problem{shoptest.PlainShop, shoptest.Factory}[seed%2](14, seed)
		p.Settings.Stability = shop.Stabilities()[seed/2%3]
		if seed%5 == 0 {
			p = shoptest.AddRandomPins(p, seed)
		}
		pl, found := planned(t, p)
		if !found {
			continue
		}
		c := tinyCase{p, pl, plan.Measure(p, pl), request(pieces(p.Lines[0].Product, 2))}
		lots, lines, lastReported := slices.Clone(pl.Lots), slices.Clone(p.Lines), shop.Never
		a, err := promise.Ask(context.Background(), p, pl, c.Request, solve.Options{Iterations: 1500, Threads: 2}, func(finish shop.Time) { lastReported = finish })
		if err != nil || a.Earliest == nil {
			t.Errorf("seed %d: no promise: %v", seed, err)
			continue
		}
		c.checkOffer(t, seed, a.Earliest)
		if a.Earliest.Delays != nil || lastReported < a.Earliest.Finish {
			t.Errorf("seed %d: promised %v after telling of %v, with delays %v", seed, a.Earliest.Finish, lastReported, a.Earliest.Delays)
		}
		if !reflect.DeepEqual(lots, pl.Lots) || !slices.Equal(lines, p.Lines) {
			t.Errorf("seed %d: asking has changed the plan or the problem", seed)
		}
		if counts := plan.CountChanges(p, pl, a.Earliest.Plan); p.Settings.Stability == shop.Strict && !p.HasFactoryRules() && counts.Machine+counts.Sequence > 0 {
			t.Errorf("seed %d: strict, and yet %+v", seed, counts)
		}
	}
}

func TestAJustInTimePlanKeepsItsGaps(t *testing.T) {
	b := shoptest.Build(shop.EarlinessTardiness, "M")
	b.Job("O1", h(20), step(on(0, 2, 0)))
	b.Job("O2", h(40), step(on(0, 2, 0)))
	o := ask(t, b.Problem, request(pieces(0, 1))).Earliest
	if o.Finish != h(2) || o.Measures.Value != 0 {
		t.Errorf("%v, in a plan that costs %v: %v", o.Finish, o.Measures.Value, o.Plan)
	}
}

func TestAPlanThatTheSearchCannotReachStillGetsADate(t *testing.T) {
	c, _ := tinyShop(1463) // its orders share a load under Same sequence
	a, err := promise.Ask(context.Background(), c.p, c.plan, c.Request, effort, nil)
	if err != nil || a.Earliest == nil || a.Earliest.Delays != nil {
		t.Fatal(a.Earliest, err)
	}
	c.checkOffer(t, 1463, a.Earliest)
}

func TestOnlyTheOrderThatLosesItsStockSlips(t *testing.T) {
	b := shoptest.Build(shop.Tardiness, "Bench")
	bike := b.Product("Bike", step(on(0, 1, 0)))
	b.Materials = []shop.Material{{Name: "Motor", LeadTime: h(500), HasLead: true, Stock: shop.Piece}}
	b.Products[bike].Steps[0].Components = []shop.Component{{Item: shop.Item{Bought: true}, Quantity: shop.Piece}}
	b.Line("O1", bike, 1, h(2))
	for k := range 200 {
		b.Job("J"+strconv.Itoa(k), h(float64(k+2)), step(on(0, 1, 0)))
	}
	r := request(pieces(bike, 1))
	r.Wanted = h(1)
	pl, _ := planned(t, b.Problem)
	a, err := promise.Ask(context.Background(), b.Problem, pl, r, solve.Options{Iterations: 1, Threads: 1}, nil)
	if err != nil || !a.MeetsWanted() || !slices.Equal(a.ByWanted.Delays, []promise.Delay{{Order: 0, By: h(499)}}) {
		t.Error(a.SayWanted(), err)
	}
}

func TestAskingAgainIsNeverWorse(t *testing.T) {
	p := shoptest.Large(400, 10, 1)
	pl, _ := planned(t, p)
	c := tinyCase{p, pl, plan.Measure(p, pl), request(pieces(0, 40))}
	first, _ := promise.Ask(context.Background(), p, pl, c.Request, solve.Options{Iterations: 20_000, Threads: 1}, nil)
	quick, _ := promise.Ask(context.Background(), p, pl, c.Request, solve.Options{Iterations: 1, Threads: 1}, nil)
	c.Before, c.Name = &first, "Other"
	again, err := promise.Ask(context.Background(), p, pl, c.Request, solve.Options{Iterations: 1, Threads: 1}, nil)
	if err != nil || quick.Earliest.Finish <= first.Earliest.Finish || !quick.MayImprove || again.Earliest.Finish > first.Earliest.Finish || again.Earliest.Problem.Orders[len(p.Orders)].Name != "Other" {
		t.Fatal(quick.Earliest.Finish, first.Earliest.Finish, again.Earliest.Finish, err)
	}
	c.checkOffer(t, 1, again.Earliest)
}

func TestANightInAQueueIsPartOfThatWait(t *testing.T) {
	b := shoptest.Build(shop.Tardiness, "Lathe")
	b.Settings.Start, b.Machines[0].Calendar = shoptest.Monday.Add(8*time.Hour), 0
	b.Calendars = []shop.Calendar{{Shifts: []shop.Shift{{Day: time.Monday, From: h(8), To: h(16)}, {Day: time.Tuesday, From: h(8), To: h(16)}}}}
	b.Job("O1", h(8), step(on(0, 8, 0)))
	shaft := b.Product("Shaft", step(on(0, 2, 0)))
	if said := fmt.Sprint(ask(t, b.Problem, request(pieces(shaft, 3))).Earliest.SayLimits()); said != "[Queue at Lathe: 1 day Its own work, most of all on Lathe: 6 h]" {
		t.Error(said)
	}
}

func TestAStoppedQuestionStillGivesADate(t *testing.T) {
	p := shoptest.Large(300, 10, 1)
	pl, _ := planned(t, p)
	ctx, stop := context.WithCancel(context.Background())
	stop()
	c := tinyCase{p, pl, plan.Measure(p, pl), request(pieces(0, 20))}
	a, err := promise.Ask(ctx, p, pl, c.Request, solve.Options{}, nil)
	if err != nil || a.Earliest == nil || a.Earliest.Delays != nil {
		t.Fatal(a.Earliest, err)
	}
	c.checkOffer(t, 1, a.Earliest)
}

func TestWithPeriodsThePromiseIsInTheFirstPeriodThatHasRoom(t *testing.T) {
	b := shoptest.Build(shop.MachineTime, "Press")
	bolt, nut := b.Product("Bolt", step(on(0, 1, 1))), b.Product("Nut", step(on(0, 1, 1)))
	for k := range shop.Time(4) {
		b.Periods = append(b.Periods, shop.Period{Name: "Week", Span: shop.Span{From: k * h(10), To: (k + 1) * h(10)}})
	}
	b.Line("O1", bolt, 8, h(10))
	b.Line("O2", bolt, 6, h(20))
	for count, period := range map[int]int{3: 1, 12: 2, 22: 3} {
		o := ask(t, b.Problem, request(pieces(nut, count))).Earliest
		if o == nil || b.PeriodEnding(o.Finish) != period || plan.Check(o.Problem, o.Plan) != nil || o.LimitedBy() != "Press" {
			t.Errorf("%d nuts: %+v, want them in period %d", count, o, period+1)
		}
	}
	r := request(pieces(nut, 30))
	r.Wanted = h(20)
	if a := ask(t, b.Problem, r); a.Earliest != nil || a.MeetsWanted() && a.ByWanted.Delays == nil {
		t.Error("30 nuts were promised", a.SayWanted())
	}
}

func TestWithPeriodsAnOrderIsDueWhenItIsFinished(t *testing.T) {
	b := shoptest.Build(shop.MachineTime, "Press")
	bolt := b.Product("Bolt", step(on(0, 1, 1)))
	b.Periods = []shop.Period{{Name: "First", Span: shop.Span{To: h(10)}}, {Name: "Second", Span: shop.Span{From: h(10), To: h(20)}}}
	b.Line("O1", bolt, 9, h(10))
	b.Line("O2", bolt, 4, h(20))
	// Due at the end of the second period it would be served after O2, at 18 h.
	if o := ask(t, b.Problem, request(pieces(bolt, 4))).Earliest; o.Finish >= h(18) || o.Due() != o.Finish || o.Notes != nil {
		t.Error(o.Finish, o.Due(), o.Notes)
	}
}

func TestARequestThatMakesNoSenseIsRefused(t *testing.T) {
	b, shaft := busyLathe()
	b.Settings.Now = h(5)
	for want, change := range map[string]func(*promise.Request){
		"above zero":      func(r *promise.Request) { r.Lines[0].Quantity = 0 },
		"some years":      func(r *promise.Request) { r.Lines[0].Quantity = 900_000_000 * shop.Piece },
		"name a product":  func(r *promise.Request) { r.Lines = nil },
		"“O1” already":    func(r *promise.Request) { r.Name = "O1" },
		"before the plan": func(r *promise.Request) { r.Wanted = h(4) },
		"hundred years":   func(r *promise.Request) { r.Wanted = shop.Horizon },
	} {
		r := request(pieces(shaft, 1))
		change(&r)
		if r.Check(b.Problem) == nil || !strings.Contains(r.Check(b.Problem).Error(), want) {
			t.Errorf("%v, want %q", r.Check(b.Problem), want)
		}
	}
}

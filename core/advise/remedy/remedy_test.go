package remedy_test

import (
	"context"
	"flag"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"prazo/internal/core/advise/remedy"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/auto"
	"prazo/internal/core/solve/randomshop"
)

var thorough = flag.Uint64("thorough", 1, "how many times as many seeded shops to try")

var h, on, step = shoptest.H, shoptest.On, shoptest.Step

func moves(count int64) solve.Options { return solve.Options{Iterations: count, Threads: 2, Seed: 1} }

func planned(t *testing.T, p *shop.Problem, count int64) plan.Plan {
	t.Helper()
	r, err := solve.Do(context.Background(), auto.Method(), p, moves(count), nil)
	if err != nil || !r.HasPlan() {
		t.Fatal(r.Notes, err)
	}
	return r.Plan
}

func advise(t *testing.T, p *shop.Problem, pl plan.Plan, count int64) remedy.Advice {
	t.Helper()
	return adviseWith(t, p, pl, moves(count))
}

// adviseWith also checks every plan of the advice, and the value that is given for it.
func adviseWith(t *testing.T, p *shop.Problem, pl plan.Plan, options solve.Options) remedy.Advice {
	t.Helper()
	a, err := remedy.Advise(context.Background(), p, pl, options, nil)
	if err != nil {
		t.Fatal(err)
	}
	if broken := plan.ExceptUnmetDemand(plan.Check(p, a.Control.Plan)); broken != nil {
		t.Fatal(broken[0])
	}
	for _, trial := range slices.Concat(a.Helpful, a.Useless) {
		with := trial.AppliedTo(p)
		if broken := plan.ExceptUnmetDemand(plan.Check(with, trial.Plan)); broken != nil {
			t.Fatalf("%v: %v", trial.Say(p), broken[0])
		}
		if value := a.ValueOf(remedy.Outcome{Measures: plan.Measure(with, trial.Plan)}); value != trial.Value {
			t.Fatalf("%v: its plan has %v, not %v", trial.Say(p), value, trial.Value)
		}
	}
	return a
}

func verdict(a remedy.Advice) (all string) {
	for _, sentence := range a.Verdict() {
		all += sentence.String() + " "
	}
	return all
}

func TestEachGainIsTheDifferenceOfTwoOptima(t *testing.T) {
	kinds := map[remedy.Kind]int{}
	for seed := range 300 * *thorough {
		p := []func(uint64) *shop.Problem{shoptest.TinyFactory, shoptest.TinyFactory, shoptest.Tiny}[seed%3](seed)
		p.Settings.SameSequence = false // under which the search cannot reach every plan
		if len(p.Operations()) > 4 {
			continue
		}
		_, without := shoptest.Optimum(p)
		if math.IsInf(float64(without), 1) {
			continue
		}
		a := advise(t, p, planned(t, p, 1), 4000)
		for _, trial := range slices.Concat(a.Helpful, a.Useless) {
			_, with := shoptest.Optimum(trial.AppliedTo(p))
			if want := max(0, without-with); math.Abs(float64(trial.Gain-want)) > 1e-9 || math.Abs(float64(a.Value-without)) > 1e-9 {
				t.Errorf("seed %d, %v: from %v it gains %v, want %v less %v", seed, trial.Say(p), a.Value, trial.Gain, without, with)
			}
			if trial.Gain > 0 {
				kinds[trial.Kind]++
			}
		}
	}
	if len(kinds) < 5 {
		t.Errorf("not every kind has gained: %v", kinds)
	}
}

func workshop(seed uint64, orders int) *shop.Problem {
	p, _ := randomshop.Generator().Generate(solve.Options{Seed: seed, Params: []solve.Setting{
		{Name: "orders", Value: strconv.Itoa(orders)}, {Name: "machines", Value: "9"}}})
	return p
}

func weekdaysUntil(hour float64) shop.Calendar {
	c := shop.Calendar{Name: "Days"}
	for day := time.Monday; day <= time.Friday; day++ {
		c.Shifts = append(c.Shifts, shop.Shift{Day: day, From: h(8), To: h(hour)})
	}
	return c
}

// overloaded has no plan in which all is on time.
func overloaded(seed uint64, orders int) *shop.Problem {
	p := workshop(seed, orders)
	for i, l := range p.Lines {
		p.Lines[i].Due = l.Release + (l.Due-l.Release)/2
	}
	return p
}

// cutBusiestMachineHours leaves the busiest machine of a plan three hours on each weekday.
func cutBusiestMachineHours(p *shop.Problem, pl plan.Plan) (name string) {
	usage := plan.MachineUsage(p, pl, []shop.Span{pl.Remaining(p)})
	busiest := 0
	for m := range usage {
		if usage[m][0].Utilisation() > usage[busiest][0].Utilisation() {
			busiest = m
		}
	}
	p.Machines[busiest].Calendar, p.Calendars = len(p.Calendars), append(p.Calendars, weekdaysUntil(11))
	return p.Machines[busiest].Name
}

func TestTheMachineWhoseHoursWereCutIsNamedFirst(t *testing.T) {
	for seed := range 4 * *thorough {
		p := workshop(seed, 30)
		name := cutBusiestMachineHours(p, planned(t, p, 20_000))
		if a := advise(t, p, planned(t, p, 60_000), 20_000); len(a.Helpful) == 0 || a.Helpful[0].Name != name {
			t.Errorf("seed %d: %s was cut. %s", seed, name, verdict(a))
		}
	}
}

func TestLuckIsNotTheGainOfAnIdleMachine(t *testing.T) {
	for seed := range uint64(6) {
		p := overloaded(seed, 30)
		idle := len(p.Machines)
		p.Machines = append(p.Machines, shop.Machine{Name: "Idle", InitialFamily: shop.NoFamily})
		remedies := []remedy.Remedy{
			{Kind: remedy.Machine, Name: "Idle", Machine: idle, NewName: "Idler"},
			{Kind: remedy.Overtime, Name: "Idle", Machines: []int{idle}, Rota: remedy.Saturday, Spans: []shop.Span{{From: 5 * shop.Day, To: 6 * shop.Day}}},
		}
		poor := planned(t, p, 1)
		a, err := remedy.AdviseOn(context.Background(), p, poor, moves(5000), remedies...)
		if err != nil || len(a.Useless) != 2 || !a.Value.Below(plan.Measure(p, poor).Value) || !strings.Contains(verdict(a), "Planning again") {
			t.Errorf("seed %d: %s %v", seed, verdict(a), err)
		}
	}
}

func TestARemedyAsksForNoMoreThanItsPlanUses(t *testing.T) {
	b := shoptest.Build(shop.Tardiness, "Mill")
	b.Settings.Start, b.Machines[0].Calendar = shoptest.Monday, 0
	b.Calendars = []shop.Calendar{weekdaysUntil(16)}
	b.Job("O1", 6*shop.Day, step(on(0, 46, 0)))
	a := advise(t, b.Problem, planned(t, b.Problem, 100), 100)
	var said []string
	for _, trial := range a.Helpful {
		said = append(said, trial.Say(b.Problem).String()+": "+a.SayGain(trial).String()+"; "+a.SayEffort(trial).String())
	}
	want := []string{
		"A Saturday shift on Mill: 1 fewer late order, 1 day 14 h less lateness; 8 h of overtime, on Sat 9 Jan",
		"2 h more a day on Mill: 1 fewer late order, 1 day 14 h less lateness; 8 h of overtime, from Mon 4 Jan to Thu 7 Jan",
		"A second shift on Mill: 1 fewer late order, 1 day 14 h less lateness; 24 h of overtime, from Mon 4 Jan to Wed 6 Jan",
	}
	if !slices.Equal(said, want) {
		t.Errorf("%q", said)
	}
}

func TestAGroupThatIsShortAsAWholeWorksOvertimeAsAWhole(t *testing.T) {
	b := shoptest.Build(shop.Tardiness, "Mill 1", "Mill 2", "Mill 3")
	b.Settings.Start, b.Calendars = shoptest.Monday, []shop.Calendar{weekdaysUntil(16)}
	for m := range b.Machines {
		b.Machines[m].Group, b.Machines[m].Calendar = "Mills", 0
		for k := range 6 {
			b.Job("O"+strconv.Itoa(10*m+k), 6*shop.Day, step(on(m, 8, 0)))
		}
	}
	a := advise(t, b.Problem, planned(t, b.Problem, 100), 100)
	if best := a.Helpful[0]; best.Say(b.Problem).String() != "A Saturday shift on the 3 machines of Mills" || best.Measures.Late != 0 ||
		a.SayEffort(best).String() != "24 h of overtime, on Sat 9 Jan" {
		t.Error(verdict(a), a.SayEffort(best))
	}
}

func TestAPurchaseIsBroughtForwardOnlyToWhenItIsNeeded(t *testing.T) {
	b := shoptest.Build(shop.Tardiness, "Weld", "Bench")
	b.Job("O1", h(10), step(on(0, 6, 0)), step(on(1, 1, 0)))
	b.Materials = []shop.Material{{Name: "Motor", LeadTime: h(48), HasLead: true}}
	b.Products[0].Steps[1].Components = []shop.Component{{Item: shop.Item{Bought: true}, Quantity: shop.Piece}}
	a := advise(t, b.Problem, planned(t, b.Problem, 100), 100)
	if len(a.Helpful) != 1 || a.Helpful[0].Gain != 39 || a.SayEffort(a.Helpful[0]).String() != "All of it by 6 h instead of 48 h" {
		t.Error(verdict(a), a.Helpful)
	}
}

func TestWhereNothingHelpsTheAdviceSaysWhy(t *testing.T) {
	for want, due := range map[string]shop.Time{"every order is on time": h(9), "shop to themselves, as their own work takes longer than there is from release to due date: O1": h(3), "Overdue before": -h(1)} {
		b := shoptest.Build(shop.Tardiness, "M")
		b.Job("O1", due, step(on(0, 5, 0)))
		if a := advise(t, b.Problem, planned(t, b.Problem, 100), 100); a.Helpful != nil || !strings.Contains(verdict(a), want) {
			t.Errorf("%s, want %q", verdict(a), want)
		}
	}
}

func TestWithPeriodsARemedyIsWeighedByWhatIsShort(t *testing.T) {
	b := shoptest.Build(shop.MachineTime, "Press", "Packer")
	bolt, nut := b.Product("Bolt", step(on(0, 1, 1))), b.Product("Nut", step(on(0, 1, 1)))
	b.Periods = []shop.Period{{Name: "Week", Span: shop.Span{To: h(10)}}}
	b.Line("O1", bolt, 8, h(10))
	b.Line("O2", nut, 6, h(10))
	a := advise(t, b.Problem, planned(t, b.Problem, 2000), 2000)
	if !a.CountsShortfall || a.Value != 6 || len(a.Helpful) != 1 || a.Helpful[0].Gain != 6 || !strings.Contains(verdict(a), "like Press helps most: 6 fewer pieces short") {
		t.Error(a.Value, verdict(a))
	}
}

func TestStoppingKeepsTheRemediesThatAreFinished(t *testing.T) {
	p := overloaded(1, 30)
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	var triedCounts []int
	a, err := remedy.Advise(ctx, p, planned(t, p, 1), solve.Options{Iterations: 2000, Threads: 1}, func(a remedy.Advice) {
		triedCounts = append(triedCounts, a.Tried())
		if len(triedCounts) == 2 {
			stop()
		}
	})
	if err != nil || !slices.Equal(triedCounts, []int{1, 2}) || a.Tried() != 2 || a.Found <= 2 {
		t.Error(triedCounts, a.Tried(), a.Found, err)
	}
}

func TestANumberOfMovesGivesOneAdvice(t *testing.T) {
	p := overloaded(2, 20)
	pl := planned(t, p, 1)
	gains := func() (all []shop.Cost) {
		for _, trial := range advise(t, p, pl, 2000).Helpful {
			all = append(all, trial.Gain)
		}
		return all
	}
	if first, second := gains(), gains(); first == nil || !slices.Equal(first, second) {
		t.Error(first, second)
	}
}

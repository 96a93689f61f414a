package orders

import (
	"context"
	"reflect"
	"strings"
	"testing"

	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
)

func TestRefusals(t *testing.T) {
	const models = "orders-milp spam jpo jpo-spam"
	const all = "omdd omdd-s fp fp-s " + models
	for _, c := range []struct {
		why, refusers string
		change        func(*shop.Problem)
	}{
		{"objective", all, func(p *shop.Problem) { p.Settings.Objective = shop.Makespan }},
		{"one machine", all, func(p *shop.Problem) {
			p.Products[0].Steps[0] = shoptest.Step(shoptest.On(0, 1, 0), shoptest.On(1, 1, 0))
		}},
		{"release", models, func(p *shop.Problem) { p.Lines[0].Release = shop.Hour }},
		{"same times", models, func(p *shop.Problem) { p.Machines[0].AvailableFrom = shop.Hour }},
		{"Same sequence", "orders-milp", func(p *shop.Problem) { p.Settings.SameSequence = true }},
		{"coefficients", "orders-milp spam", func(p *shop.Problem) { *p = *generateProblem(t, 1, "orders=120") }},
	} {
		p := paperExample.problem()
		c.change(p)
		var refusers []string
		for _, m := range Methods() {
			if why := m.Refusal(p); why != nil && strings.Contains(why.Error(), c.why) {
				refusers = append(refusers, m.Name)
			}
		}
		if got := strings.Join(refusers, " "); got != c.refusers {
			t.Errorf("%s: refused by %q, want %q", c.why, got, c.refusers)
		}
	}
}

func TestThePapersLargestInstancesFit(t *testing.T) {
	p := generateProblem(t, 1, "orders=40", "machines=8")
	for _, m := range Methods() {
		if why := m.Refusal(p); why != nil {
			t.Errorf("%s %v", m.Name, why)
		}
	}
}

func TestStockCoversEverything(t *testing.T) {
	p := paperExample.problem()
	for i := range p.Products {
		p.Products[i].Steps[0].Stock = shop.Piece
	}
	for _, m := range Methods() {
		if r := mustSolve(t, m.Name, p); len(r.Plan.Lots) != 0 || r.Measures.Value != 0 {
			t.Errorf("%s: %d lots, value %v", m.Name, len(r.Plan.Lots), r.Measures.Value)
		}
	}
}

func TestAStoppedRunHasAPlan(t *testing.T) {
	ctx, stop := context.WithCancel(context.Background())
	stop()
	for _, m := range Methods() {
		if r, err := solve.Do(ctx, m, paperExample.problem(), solve.Options{}, nil); err != nil || !r.HasPlan() {
			t.Errorf("%s: %s, error %v", m.Name, r.Status, err)
		}
	}
}

func TestGeneratorKeepsToItsRanges(t *testing.T) {
	params := []string{"orders=30", "machines=4", "setup-min=76", "setup-max=125", "tf=0.2", "rdd=0.8", "mu=0.05"}
	p := generateProblem(t, 7, params...)
	if !reflect.DeepEqual(p, generateProblem(t, 7, params...)) || reflect.DeepEqual(p, generateProblem(t, 8, params...)) {
		t.Error("the seed does not decide the instance")
	}
	if len(p.Orders) != 30 || len(p.Lines) != 30*4 || p.Changeovers.Len() != 4*30*29 || p.Shape() != shop.OrderScheduling {
		t.Fatalf("%d orders, %d lines, %d changeovers", len(p.Orders), len(p.Lines), p.Changeovers.Len())
	}
	within := func(what string, time shop.Time, low, high float64) float64 {
		hours := time.In(shop.Hour)
		if hours < low || hours > high || time%shop.Hour != 0 {
			t.Errorf("%s %v is not a whole number from %v to %v", what, hours, low, high)
		}
		return hours
	}
	total := 0.0
	for _, product := range p.Products {
		total += within("time", product.Steps[0].Options[0].Time, 1, 100)
	}
	for row := range p.Changeovers.All() {
		total += within("changeover", row.Time, 76, 125)
	}
	for _, line := range p.Lines {
		within("due date", line.Due, total/4*0.05*0.4-0.5, total/4*0.05*1.2+0.5)
	}
}

func TestGeneratorRefusals(t *testing.T) {
	for _, params := range [][]string{{"setup-min=80"}, {"orders=1000", "machines=100"}} {
		if _, err := Generator().Generate(options(1, params...)); err == nil {
			t.Errorf("%v: no error", params)
		}
	}
}

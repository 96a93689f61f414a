package app

import (
	"context"
	"testing"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
)

func named(name string) solve.Method {
	m, _ := catalogue.Named(name)
	return m
}

// Due-date order is on time. Shortest first makes O1 two hours late.
const longOrderDueFirst = "Order,Product,Quantity,Due\nO1,A,2,4\nO2,A,1,6\n"

func TestCompareShowsTheBestAndAdoptsAnother(t *testing.T) {
	b := newBench(t, longOrderDueFirst)
	b.Compare([]solve.Method{named("spt"), named("edd")})
	b.settle()
	spt, edd, placings := b.Comparison.Contenders[0], b.Comparison.Contenders[1], b.Comparison.Placings()
	if p := placings[0]; p.Gap.String() != "+2" || p.OnTime.String() != "1 of 2" || p.Best || !placings[1].Best || b.Board != edd.Board {
		t.Fatalf("%+v", placings)
	}
	if b.Show(spt.Board); b.Board.Measures.Value != 2 || !b.CanUndo() || b.Course().Curves[0].Trace.At(time.Hour).Value != 2 {
		t.Errorf("on show: %+v", b.Board.Result)
	}
}

func TestStoppingAComparisonKeepsItsPlans(t *testing.T) {
	b, endless := newBench(t, longOrderDueFirst), named("spt")
	endless.Solve = func(ctx context.Context, r *solve.Run) error {
		defer func() { <-ctx.Done() }()
		return named("spt").Solve(ctx, r)
	}
	b.Limit = time.Hour
	b.Compare([]solve.Method{endless, named("edd")})
	b.until(func() bool { return b.Comparison.Contenders[0].HasPlan() })
	if b.Stop(); !b.Unsaved() {
		t.Error("closing now would lose the plan without asking")
	}
	b.settle()
	if c := b.Comparison; b.Comparing() || b.Board == nil || c.Contenders[0].Remarks() == nil || c.Placings()[1].Gap.String() != "Not run" {
		t.Errorf("%+v", c.Placings())
	}
}

func TestAFamilyIsOneListing(t *testing.T) {
	size, start := i18n.Say("Size"), i18n.Say("Start")
	variant := func(a, b string, why error) solve.Method {
		return solve.Method{Name: a + b, Unfit: func(*shop.Problem) error { return why }, Variant: &solve.Variant{Title: i18n.Say("Family"), Choices: []solve.Choice{
			{Question: size, Answer: i18n.Say("{1}", i18n.Name(a))}, {Question: start, Answer: i18n.Say("{1}", i18n.Name(b))},
		}}}
	}
	fit, unfit := Menu([]solve.Method{variant("c", "1", i18n.Say("is too big")), variant("a", "1", nil), variant("a", "2", nil), variant("b", "1", nil), variant("b", "2", nil)}, nil)
	if len(fit) != 1 || unfit != nil || len(fit[0].Offered(size)) != 2 {
		t.Fatalf("%+v, %+v", fit, unfit)
	}
	if got := fit[0].Answering(variant("a", "2", nil), size, "b"); got.Name != "b2" {
		t.Errorf("changing one answer of a2 gives %s", got.Name)
	}
}

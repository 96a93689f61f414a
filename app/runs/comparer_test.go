package runs_test

import (
	"context"
	"testing"
	"time"

	"prazo/internal/app/apptest"
	"prazo/internal/core/solve"
)

// Due-date order is on time. Shortest first makes O1 two hours late.
const longOrderDueFirst = "Order,Product,Quantity,Due\nO1,A,2,4\nO2,A,1,6\n"

func TestCompareShowsTheBestAndAdoptsAnother(t *testing.T) {
	b := apptest.New(t, longOrderDueFirst)
	b.Comparer.Compare([]solve.Method{apptest.Method("spt"), apptest.Method("edd")})
	b.Settle()
	spt := b.Comparer.Latest().Entries[0]
	edd := b.Comparer.Latest().Entries[1]
	rows := b.Comparer.Latest().ResultRows()
	if p := rows[0]; p.Gap.String() != "+2" || p.OnTime.String() != "1 of 2" || p.Best || !rows[1].Best || b.Doc.Board() != edd.Board {
		t.Fatalf("%+v", rows)
	}
	b.Plans.Choose(spt.Board)
	if b.Doc.Board().Measures.Value != 2 || !b.History.CanUndo() || b.Planner.ProgressChart().Curves[0].Trace.At(time.Hour).Value != 2 {
		t.Errorf("on show: %+v", b.Doc.Board().Result)
	}
}

func TestStoppingAComparisonKeepsItsPlans(t *testing.T) {
	b := apptest.New(t, longOrderDueFirst)
	endless := apptest.Method("spt")
	endless.Solve = func(ctx context.Context, r *solve.Run) error {
		defer func() { <-ctx.Done() }()
		return apptest.Method("spt").Solve(ctx, r)
	}
	b.Runner.TimeLimit = time.Hour
	b.Comparer.Compare([]solve.Method{endless, apptest.Method("edd")})
	b.Until(func() bool { return b.Comparer.Latest().Entries[0].HasPlan() })
	b.Runner.Stop()
	if !b.Files.Unsaved() {
		t.Error("closing now would lose the plan without asking")
	}
	b.Settle()
	if c := b.Comparer.Latest(); b.Comparer.Comparing() || b.Doc.Board() == nil || c.Entries[0].Remarks() == nil || c.ResultRows()[1].Gap.String() != "Not run" {
		t.Errorf("%+v", c.ResultRows())
	}
}

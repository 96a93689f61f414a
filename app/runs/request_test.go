package runs_test

import (
	"cmp"
	"strings"
	"testing"

	"prazo/internal/app/apptest"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// newPoorlyPlanned has the strictest Stability, and a plan by a rule that any search beats.
func newPoorlyPlanned(t *testing.T) *apptest.Harness {
	p := apptest.Workshop(30, 6)
	p.Settings.Stability = shop.Strict
	b := apptest.FromProblem(t, p)
	b.Doc.Method = apptest.Method("spt")
	b.Plan()
	b.Doc.Method = apptest.Method("auto")
	return b
}

// planAndCountMoves presses Plan, and counts the lots that have another machine or place in its sequence.
func planAndCountMoves(t *testing.T, b *apptest.Harness) int {
	t.Helper()
	p := b.Doc.Project().Problem()
	before := b.Doc.Board()
	since := cmp.Or(b.Doc.Project().PlanBeforeRepair(), &before.Plan) // nobody was promised the dates of a repair
	b.Plan()
	after := b.Doc.Board()
	if plan.Measure(p, before.Plan).Value.Below(after.Measures.Value) || b.Failures != nil || after.Problem.Settings.Stability != shop.Strict {
		t.Fatalf("%v, %v", b.Worker.Status, b.Failures)
	}
	moved := len(plan.Changes(*since, after.Plan))
	if after.HasSameLots(before.Plan) {
		moved = len(before.Changes)
	}
	if len(after.Changes) != moved {
		t.Errorf("%d lots have moved, and %d are listed", moved, len(after.Changes))
	}
	tally := plan.CountChanges(p, before.Plan, after.Plan)
	return tally.Machine + tally.Sequence
}

func TestAPlanThatNobodyHasActedOnHoldsNothingBack(t *testing.T) {
	b := newPoorlyPlanned(t)
	moves := planAndCountMoves(t, b)
	if moves == 0 {
		t.Error(b.Worker.Status)
	}
	b = newPoorlyPlanned(t)
	b.Type("Orders", 1, "Quantity", "7")
	b.Settle()
	b.Editor.SetObjective(shop.Makespan)
	if planAndCountMoves(t, b) == 0 {
		t.Error(b.Worker.Status)
	}
}

func TestPlanAfterAnEditKeepsClose(t *testing.T) {
	b := newPoorlyPlanned(t)
	b.Type("Orders", 1, "Quantity", "7")
	b.Settle()
	if planAndCountMoves(t, b) != 0 || !strings.Contains(b.Worker.Status.String(), "press Plan again") {
		t.Error(b.Worker.Status)
	}
	if planAndCountMoves(t, b) == 0 {
		t.Error(b.Worker.Status)
	}
}

func TestAPlanInUseIsHeldUntilThePlannerStartsAfresh(t *testing.T) {
	b := newPoorlyPlanned(t)
	b.SetTable("Settings", "Setting,Value|Start,2027-01-04 00:00|Now,2027-01-05 00:00|Stability,strict")
	for range 2 {
		if planAndCountMoves(t, b) != 0 || !strings.Contains(b.Worker.Status.String(), "in use") {
			t.Error(b.Worker.Status)
		}
	}
	held := b.Doc.Board()
	b.Planner.PlanAfresh()
	b.Settle()
	if !b.Doc.Board().BetterThan(held) || len(b.Doc.Board().Changes) == 0 || b.Doc.Project().InUse() {
		t.Error(b.Worker.Status)
	}
}

func TestAnotherMethodsWorsePlanIsToldAndUndone(t *testing.T) {
	b := newPoorlyPlanned(t)
	b.Plan()
	best := b.Doc.Board()
	b.Doc.Method = apptest.Method("spt")
	b.Plan()
	if !strings.HasPrefix(b.Worker.Status.String(), "The previous plan was better") || len(b.Doc.Board().Changes) == 0 {
		t.Error(b.Worker.Status)
	}
	b.History.Undo()
	if b.Doc.Board() != best {
		t.Error("the better plan is lost")
	}
}

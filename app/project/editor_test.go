package project_test

import (
	"math/rand/v2"
	"testing"

	"prazo/internal/app/apptest"
	"prazo/internal/core/plan"
)

func TestAnyEditsLeaveAValidPlanOrNoneAndUndoExactly(t *testing.T) {
	b, random := apptest.New(t, apptest.TwoOrders), rand.New(rand.NewPCG(1, 2))
	b.Doc.Method = apptest.Method("edd")
	b.Plan()
	first, steps := b.Doc.Project(), b.Doc.Steps()
	for range 80 {
		switch random.IntN(6) {
		case 0:
			b.Plan()
		case 1:
			if b.Doc.Steps() > steps {
				b.History.Undo()
			}
		case 2:
			b.History.Redo()
		default:
			b.SetOrderCell(1+random.IntN(2), 2+random.IntN(2), []string{"1", "2", "3", "x"}[random.IntN(4)])
		}
		if random.IntN(2) == 0 {
			b.Settle()
		}
		if b.Doc.Board() != nil && (b.Doc.Project().Problem() == nil || plan.ExceptUnmetDemand(plan.Check(b.Doc.Project().Problem(), b.Doc.Board().Plan)) != nil) {
			t.Fatal("a plan that does not fit is on show")
		}
	}
	for b.Settle(); b.Doc.Steps() > steps; {
		b.History.Undo()
	}
	b.Settle()
	if b.Doc.Project() != first || b.FirstOrderCell(2) != "1" || b.Files.Edited() {
		t.Errorf("undone to %+v", b.Doc.Project())
	}
}

func TestAnAnswerGoesIntoSettings(t *testing.T) {
	b := apptest.New(t, "Order;Product;Quantity\nO1;A;1,250\n")
	q := b.Doc.Data().Faults[0].Question
	if q == nil {
		t.Fatal("no question:", b.Doc.Data().Faults)
	}
	for _, choice := range q.Choices {
		b.Editor.Answer(q, choice)
		b.SaveAndReopen()
		if got, want := b.Doc.Project().Problem().Lines[0].Quantity.Pieces(), map[string]float64{"point": 1250, "comma": 1.25}[choice.Value]; got != want {
			t.Errorf("%s gives %v", choice.Value, got)
		}
	}
}

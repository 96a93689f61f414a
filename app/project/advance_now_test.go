package project_test

import (
	"reflect"
	"slices"
	"testing"

	"prazo/internal/app/apptest"
	"prazo/internal/app/project"
	"prazo/internal/app/project/edit"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

func typeNow(b *apptest.Harness, now string) project.PassedLots {
	b.Editor.Edit(apptest.Change, edit.WithSetting(b.Doc.Data().Tables, "Now", now))
	b.Settle()
	return b.Doc.Project().PassedLots()
}

func TestMovingNowAloneTakesThePastAsPlanned(t *testing.T) {
	b := sawAndDrill(t)
	first := b.Doc.Project()
	if got := typeNow(b, "12"); got != (project.PassedLots{Done: 1, UnderWay: 2}) || !b.Doc.Project().InUse() {
		t.Errorf("got %+v", got)
	}
	expectStockAndFinishes(b, "10", 15, 25)
	b.History.Undo()
	if b.Doc.Project() != first {
		t.Error("it should be one step to undo")
	}
	b.History.Redo()
	b.SaveAndReopen()
	if got := typeNow(b, "21"); got != (project.PassedLots{Done: 2, UnderWay: 1}) {
		t.Errorf("got %+v", got)
	}
	expectStockAndFinishes(b, "10", 15, 25)
}

func TestAMistypedNowLeavesNothingDone(t *testing.T) {
	b := sawAndDrill(t)
	first := b.Doc.Board().Plan
	for _, now := range []string{"12", "500", "x", "1"} {
		typeNow(b, now)
	}
	expectStockAndFinishes(b, "20", 15, 25)
	if b.Doc.Project().PassedLots() != (project.PassedLots{UnderWay: 1}) {
		t.Errorf("got %+v", b.Doc.Project().PassedLots())
	}
	typeNow(b, "0")
	expectStockAndFinishes(b, "30", 15, 25)
	if !reflect.DeepEqual(b.Doc.Board().Plan, first) {
		t.Errorf("%v has become %v", first, b.Doc.Board().Plan)
	}
}

func TestUnreportedWorkIsNotDoneWhereTheShopFloorReports(t *testing.T) {
	b := sawAndDrill(t)
	b.SetTable("Progress", "Order,Step,Done|A,10,all")
	if got := typeNow(b, "1"); got != (project.PassedLots{Unreported: 2}) {
		t.Errorf("got %+v", got)
	}
	expectStockAndFinishes(b, "30", 6, 16)
	b.History.Undo()
	if b.Doc.Project().PassedLots() != (project.PassedLots{}) {
		t.Error("Undo leaves the warning")
	}
}

func TestMovingNowMovesNoLot(t *testing.T) {
	for _, now := range []string{"2027-01-05 10:00", "2027-01-11 10:00"} {
		b := apptest.FromProblem(t, apptest.Workshop(120, 10))
		b.Runner.Iterations = 2000
		b.Plan()
		before := b.Doc.Board()
		passing := typeNow(b, now)
		after := b.Doc.Board()
		left := slices.DeleteFunc(slices.Clone(before.Plan.Lots), func(l plan.Lot) bool { return l.End <= after.Problem.Settings.Now })
		if moved := plan.Changes(plan.Plan{Lots: left}, after.Plan); passing.Done == 0 || len(left) != len(after.Plan.Lots) || moved != nil {
			t.Errorf("%s: %+v, and of %d lots there are %d, of which %d have moved", now, passing, len(left), len(after.Plan.Lots), len(moved))
		}
		if slices.ContainsFunc(after.Problem.Pins, func(pin shop.Pin) bool { return !pin.FromProgress }) || after.Measures.Late != before.Measures.Late {
			t.Errorf("%s: %v", now, b.Worker.Status)
		}
	}
}

func TestWorkThatNowHasPassedUnreportedIsNotLeftInThePast(t *testing.T) {
	b := sawAndDrill(t)
	b.SetTable("Pins", "Order,Step,Machine,Start|B,10,Saw,10")
	typeNow(b, "1") // A is under way on the saw
	tables := edit.WithRow(b.Doc.Data().Tables, "Stock", edit.Field{Column: "Product", Cell: sheet.TextCell("Bar")}, edit.Field{Column: "Quantity", Cell: sheet.NumberCell(1)})
	b.Editor.Edit(apptest.Change, edit.WithSetting(tables, "Now", "30"))
	b.Settle()
	expectStockAndFinishes(b, "20", 45, 55)
}

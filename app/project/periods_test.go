package project_test

import (
	"slices"
	"testing"

	"prazo/internal/app/apptest"
	"prazo/internal/app/report/chart/ganttchart"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
)

// inPeriods has 10 pieces due at the end of the first and of the third of three periods.
func inPeriods(t *testing.T) *apptest.Harness {
	b := apptest.New(t, "Order,Product,Quantity,Due\nA,A,10,24\nB,A,10,72\n")
	b.SetTable("Routings", "Product,Step,Machine,Time,Setup|A,10,Saw,1,1|A,20,Drill,0.5,1")
	b.SetTable("Periods", "Period,Length|1,24|2,24|3,24")
	b.Plan()
	return b
}

// expectLeft saves and reopens the project, and checks how many pieces each step has yet to make.
func expectLeft(b *apptest.Harness, want ...float64) {
	b.T.Helper()
	b.SaveAndReopen()
	board, left := b.Doc.Board(), make([]float64, len(want))
	for _, l := range board.Plan.Lots {
		left[l.Step] += l.Quantity.Pieces()
	}
	if violations := plan.Check(board.Problem, board.Plan); violations != nil || !slices.Equal(left, want) {
		b.T.Fatalf("%v are left, not %v; %v", left, want, violations)
	}
}

func TestPeriodsRollForwardThroughTheFile(t *testing.T) {
	b := inPeriods(t)
	first := b.Doc.Board().Plan
	for now := st.H(3); now < st.H(72); now += st.H(7) {
		if err := replanWith(b, replan.News{Now: now, AsPlanned: true, Stability: new(shop.Strict)}); err != nil {
			t.Fatal(err)
		}
		left := make([]float64, 2)
		for _, l := range first.Lots {
			if l.End > now {
				left[l.Step] += l.Quantity.Pieces()
			}
		}
		expectLeft(b, left...)
		if len(tableRows(b, "Progress")) > 5 {
			t.Errorf("the past fills the table: %q", tableRows(b, "Progress"))
		}
	}
}

func TestAReportOnAPooledLot(t *testing.T) {
	b := inPeriods(t)
	l := slices.MinFunc(b.Doc.Board().Plan.Lots, func(a, b plan.Lot) int { return int(a.SetupStart - b.SetupStart) })
	reportLot(b, 2, replan.LotReport{OperationID: l.OperationID(), PeriodLot: l, State: replan.Running, Machine: l.Machine, Good: shop.Piece, Scrap: shop.Piece})
	expectLeft(b, 19, 20)
	rest := slices.MinFunc(b.Doc.Board().Plan.Lots, func(a, b plan.Lot) int { return int(a.SetupStart-b.SetupStart) + a.Step - b.Step })
	if rest.Step != 0 || rest.SetupStart != st.H(2) || rest.Start != st.H(2) {
		t.Errorf("the rest does not go on at once, with no setup: %+v", rest)
	}
}

func TestAPooledLotIsDraggedAndSurvivesAnEdit(t *testing.T) {
	b := inPeriods(t)
	lots := b.Doc.Board().Plan.Lots
	last := slices.IndexFunc(lots, func(l plan.Lot) bool { return l.End == b.Doc.Board().Measures.Makespan })
	l := lots[last]
	if err := b.Pins.Drop(ganttchart.Drag{Lot: last, Machine: l.Machine, Start: st.H(55)}); err != nil {
		t.Fatal(err)
	}
	b.Type("Orders", 2, "Quantity", "13")
	b.Settle()
	expectLeft(b, 23, 23)
	l.SetupStart = st.H(55)
	board := b.Doc.Board()
	if at := slices.IndexFunc(board.Plan.Lots, func(other plan.Lot) bool { return other.Pin() == l.Pin() }); at < 0 || !board.Gantt.AllPinned(at) {
		t.Fatalf("the lot has left its pin: %+v", board.Plan.Lots)
	}
	if err := b.Pins.UnpinAll(); err != nil {
		t.Fatal(err)
	}
	expectLeft(b, 23, 23)
	if b.Doc.Board().Problem.LotPins != nil {
		t.Error("a pin is left")
	}
}

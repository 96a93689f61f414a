package project_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"prazo/internal/app/apptest"
	"prazo/internal/app/project/edit"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
)

// sawAndDrill has A and then B, of 10 pieces each: 1 h a piece on the saw, then 30 min on the drill. Each piece takes a bar.
func sawAndDrill(t *testing.T) *apptest.Harness {
	b := apptest.New(t, "Order,Product,Quantity,Due\nA,A,10,15\nB,A,10,25\n")
	b.SetTable("Routings", "Product,Step,Machine,Time|A,10,Saw,1|A,20,Drill,0.5")
	b.SetTable("Components", "Product,Component|A,Bar")
	b.SetTable("Stock", "Product,Quantity,Shelf|Bar,30,top")
	b.Plan()
	return b
}

func tableRows(b *apptest.Harness, name string) (rows []string) {
	for _, row := range b.Doc.Data().Tables[edit.Find(b.Doc.Data().Tables, name)].Rows {
		var texts []string
		for _, c := range row {
			texts = append(texts, edit.ShownText(c))
		}
		rows = append(rows, strings.TrimRight(strings.Join(texts, ","), ","))
	}
	return rows
}

func reportLot(b *apptest.Harness, now float64, lotReport replan.LotReport) {
	b.T.Helper()
	b.Planner.Report(replan.News{Now: st.H(now), AsPlanned: true}, lotReport, func(why error) {
		if why != nil {
			b.T.Fatal(why)
		}
	})
	b.Settle()
}

func expectStockAndFinishes(b *apptest.Harness, bars string, finishes ...float64) {
	b.T.Helper()
	board := b.Doc.Board()
	var got []float64
	for _, finish := range board.Measures.Finishes {
		got = append(got, finish.In(shop.Hour))
	}
	if stock := tableRows(b, "Stock")[1]; !slices.Equal(got, finishes) || stock != "Bar,"+bars+",top" || plan.Check(board.Problem, board.Plan) != nil {
		b.T.Errorf("finished at %v, with the stock %s and the reports %q", got, stock, tableRows(b, "Progress"))
	}
}

func TestTimePassingLeavesReportsAndNoPins(t *testing.T) {
	b := sawAndDrill(t)
	for now, bars := range []string{"20", "10", "10"} {
		if err := replanWith(b, replan.News{Now: st.H(float64(1 + 10*now)), AsPlanned: true, Stability: new(shop.Strict)}); err != nil {
			t.Fatal(err)
		}
		b.SaveAndReopen()
		expectStockAndFinishes(b, bars, 15, 25)
	}
	board := b.Doc.Board()
	if edit.Find(b.Doc.Data().Tables, "Pins") >= 0 || board.Problem.Settings.Stability != shop.Strict || !slices.Equal(board.Finished, []bool{true, false}) {
		t.Errorf("pins %v, finished %v", board.Problem.Pins, board.Finished)
	}
	if !board.Gantt.IsUnderWay(0) || board.Gantt.AllPinned(0) || b.Pins.CheckMovable(0) == nil {
		t.Error("the last lot should be under way, and have no pushpin")
	}
}

func TestThePlannersReportsStayAndAreStamped(t *testing.T) {
	b := sawAndDrill(t)
	b.SetTable("Settings", "Setting,Value|Now,4")
	b.SetTable("Progress", "Who,Order,Step,Done,Machine|Ana,A,10,4,Saw|Rui,Gone,10,1")
	if err := replanWith(b, replan.News{Now: st.H(5)}); err != nil {
		t.Fatal(err)
	}
	if rows := tableRows(b, "Progress"); !strings.HasPrefix(rows[1], "Ana,A,10,4,Saw,4") || !strings.HasPrefix(rows[2], "Rui,Gone,10,1,,4") {
		t.Errorf("got %q", rows)
	}
}

func TestAPinnedPastBecomesReports(t *testing.T) {
	b := sawAndDrill(t)
	b.SetTable("Pins", "Order,Step,Machine,Start|A,10,Saw,0|A,20,Drill,10|B,10,Saw,10")
	b.SetTable("Settings", "Setting,Value|Now,12")
	if err := replanWith(b, replan.News{Now: st.H(12)}); err != nil {
		t.Fatal(err)
	}
	expectStockAndFinishes(b, "10", 15, 25)
	if len(tableRows(b, "Pins")) != 1 {
		t.Errorf("the pins are %q", tableRows(b, "Pins"))
	}
}

func TestReportsOnOneLot(t *testing.T) {
	sawA, drillA, sawB := shop.OperationID{}, shop.OperationID{Step: 1}, shop.OperationID{Line: 1}
	for name, c := range map[string]struct {
		words    []replan.LotReport
		bars     string
		finishes []float64
	}{
		"done early":       {[]replan.LotReport{{OperationID: drillA, Machine: 1, At: st.H(12)}}, "10", []float64{12, 25}},
		"still running":    {[]replan.LotReport{{OperationID: sawA, State: replan.Running, Good: 8 * shop.Piece}}, "22", []float64{19, 29}},
		"not started":      {[]replan.LotReport{{OperationID: sawB, State: replan.NotStarted}}, "20", []float64{15, 27}},
		"not begun either": {[]replan.LotReport{{OperationID: sawB, State: replan.NotStarted}, {OperationID: drillA, State: replan.NotStarted}}, "20", []float64{17, 27}},
		"taken back": {[]replan.LotReport{
			{OperationID: sawB, State: replan.NotStarted}, {OperationID: sawA, State: replan.Running, Good: 8 * shop.Piece, ReplacesProgress: true},
		}, "22", []float64{19, 29}},
	} {
		t.Run(name, func(t *testing.T) {
			b := sawAndDrill(t)
			first := b.Doc.Project()
			for _, w := range c.words {
				reportLot(b, 12, w)
			}
			expectStockAndFinishes(b, c.bars, c.finishes...)
			for range c.words {
				b.History.Undo()
			}
			if b.Doc.Project() != first {
				t.Error("each report should be one step to undo")
			}
		})
	}
}

func TestScrapIsMadeAgainWhileTheGoodPiecesGoOn(t *testing.T) {
	b := sawAndDrill(t)
	reportLot(b, 12, replan.LotReport{Scrap: 2 * shop.Piece, At: st.H(10)})
	var pieces []float64
	for lot, l := range b.Doc.Board().Plan.Lots {
		if l.Line == 0 && b.Doc.Board().Gantt.IsUnderWay(lot) == (l.WorkOrder == 0) {
			pieces = append(pieces, l.Quantity.Pieces())
		}
	}
	slices.Sort(pieces)
	if !slices.Equal(pieces, []float64{2, 2, 8}) || !strings.Contains(b.Worker.Status.String(), "2 new") {
		t.Errorf("A has lots of %v: %v", pieces, b.Worker.Status)
	}
}

func TestNoLotReportIsRefusedInAFactory(t *testing.T) {
	for seed := range uint64(25) {
		b, d := apptest.New(t, apptest.TwoOrders), st.NewDice(seed)
		p := st.Factory(5, seed)
		p.Pins = nil
		planShop(b, p)
		for turn := 0; turn < 6 && b.Doc.Board() != nil && len(b.Doc.Board().Plan.Lots) > 0; turn++ {
			board := b.Doc.Board()
			l, now := board.Plan.Lots[d.IntN(len(board.Plan.Lots))], board.Problem.Settings.Now+d.Hours(0, 5)
			w := replan.LotReport{OperationID: l.OperationID(), State: replan.LotState(d.IntN(4)), Good: shop.Piece, Machine: l.Machine, At: now}
			if completed := plan.ListCompletedWork(board.Problem); completed != nil && d.OneIn(2) {
				w.OperationID, w.ReplacesProgress = completed[d.IntN(len(completed))].OperationID, true
			}
			b.Planner.Report(replan.News{Now: now, AsPlanned: true, PurchasesOrdered: true}, w, func(why error) {
				if why != nil {
					t.Errorf("seed %d, turn %d, %+v: %v", seed, turn, w, why)
				}
			})
			b.Settle()
		}
	}
}

func TestAFinishedOrderMayBeDeleted(t *testing.T) {
	b := sawAndDrill(t)
	reportLot(b, 16, replan.LotReport{OperationID: shop.OperationID{Step: 1}, Machine: 1, At: st.H(14)})
	b.SetTable("Orders", "Order,Product,Quantity,Due|B,A,10,25")
	if err := replanWith(b, replan.News{Now: st.H(17), AsPlanned: true}); err != nil {
		t.Fatal(err)
	}
	expectStockAndFinishes(b, "10", 25)
}

// A week of a shop leaves a row for each order that has begun, and two at most for each machine.
func TestThePastTakesARowAnOrder(t *testing.T) {
	b := apptest.New(t, apptest.TwoOrders)
	orders := "Order,Product,Quantity,Due"
	for o := range 40 {
		orders += fmt.Sprintf("|O%d,A,1,%d", o, 10+3*o)
	}
	b.SetTable("Routings", "Product,Step,Machine,Time|A,1,M1,3|A,2,M2,2|A,3,M3,3|A,4,M4,1")
	b.SetTable("Orders", orders)
	b.Plan()
	first := b.Doc.Board()
	for day := 1.0; day <= 4; day++ {
		if err := replanWith(b, replan.News{Now: st.H(25 * day), AsPlanned: true, Stability: new(shop.Strict)}); err != nil {
			t.Fatal(err)
		}
		begun, ended := map[int]bool{}, 0
		for _, l := range first.Plan.Lots {
			if l.End <= st.H(25*day) {
				begun[l.Line], ended = true, ended+1
			}
		}
		lots, rows := b.Doc.Board().Plan.Lots, len(tableRows(b, "Progress"))-1
		if board := b.Doc.Board(); rows > len(begun)+2*4 || len(board.CompletedWork()) != ended || board.Changes != nil || !slices.Equal(board.Measures.Finishes, first.Measures.Finishes) {
			t.Fatalf("day %v: %d rows and %d completed steps for %d lots of %d orders; moved %v", day, rows, len(board.CompletedWork()), ended, len(begun), board.Changes)
		}
		b.SaveAndReopen()
		if !reflect.DeepEqual(b.Doc.Board().Plan.Lots, lots) || b.Doc.Data().Warnings != nil {
			t.Fatalf("day %v: reopened with %v", day, b.Doc.Data().Warnings)
		}
	}
}

func TestABegunStepKeepsTheHalfMadeStockThatItHasTaken(t *testing.T) {
	b := sawAndDrill(t)
	b.SetTable("Stock", "Product,Step,Quantity|Bar,,30|A,10,10")
	b.Planner.PlanAfresh()
	b.Settle()
	rush := replan.RushOrder{Order: shop.Order{Name: "R", Weight: 1}, Product: b.Doc.Board().Problem.Lines[0].Product, Quantity: 10 * shop.Piece, Due: st.H(2)}
	if err := replanWith(b, replan.News{Now: st.H(1), AsPlanned: true, Rush: []replan.RushOrder{rush}}); err != nil {
		t.Fatal(err)
	}
	if finish := b.Doc.Board().Measures.Finishes[0]; finish != st.H(5) || tableRows(b, "Stock")[2] != "A,10,0" {
		t.Errorf("A is finished at %v h, with the stock %q", finish.In(shop.Hour), tableRows(b, "Stock"))
	}
}

func TestWhatIsNotReportedIsNotDone(t *testing.T) {
	b := sawAndDrill(t)
	for _, news := range []replan.News{{Now: st.H(1), AsPlanned: true}, {Now: st.H(12)}} {
		if err := replanWith(b, news); err != nil {
			t.Fatal(err)
		}
	}
	expectStockAndFinishes(b, "20", 27, 37)
}

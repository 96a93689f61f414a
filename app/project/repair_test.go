package project_test

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"prazo/internal/app/apptest"
	"prazo/internal/app/project/edit"
	"prazo/internal/app/report/chart/ganttchart"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
	"prazo/internal/importers"
	"prazo/internal/importers/byname"
)

func plannedTwoOrders(t *testing.T) *apptest.Harness {
	b := apptest.New(t, apptest.TwoOrders)
	b.Plan()
	return b
}

func wantStatus(t *testing.T, b *apptest.Harness, want string) {
	t.Helper()
	b.Settle()
	if !strings.Contains(b.Worker.Status.String(), want) {
		t.Errorf("the status is %q, without %q", b.Worker.Status, want)
	}
}

func TestAnEditIsRepairedAndItsCostTold(t *testing.T) {
	b := plannedTwoOrders(t)
	first := b.Doc.Board()
	b.SetOrderCell(1, 2, "2")
	if b.Doc.Project().ShownBoard() != first || !b.Doc.Project().WhyOutOfDate().IsZero() {
		t.Error("the plan is not left in view during the check")
	}
	wantStatus(t, b, "Lots: 0 new, 0 gone, 2 moved. Now late: O10. Weighted lateness, in hours: from 1 to 5.")
	b.SetTable("Orders", "Order,Product,Quantity,Due|O11,A,1,20|O9,A,2,5")
	wantStatus(t, b, "Lots: 1 new, 1 gone, 1 moved. Weighted lateness, in hours: from 5 to 0.")
	b.History.Undo()
	b.History.Undo()
	if b.Doc.Board() != first {
		t.Error("Undo does not bring the first plan back")
	}
}

func TestAPlanThatStillFitsStaysAsItIs(t *testing.T) {
	b := plannedTwoOrders(t)
	if err := b.Pins.Drop(ganttchart.Drag{Lot: slices.IndexFunc(b.Doc.Board().Plan.Lots, func(l plan.Lot) bool { return l.Line == 1 }), Machine: 0, Start: 7 * shop.Hour}); err != nil {
		t.Fatal(err)
	}
	if err := b.Pins.UnpinAll(); err != nil {
		t.Fatal(err)
	}
	gapped := b.Doc.Board().Plan
	b.SetOrderCell(1, 3, "1")
	wantStatus(t, b, "stays as it is. Now late: O10.")
	if !reflect.DeepEqual(b.Doc.Board().Plan, gapped) {
		t.Errorf("%+v has become %+v", gapped, b.Doc.Board().Plan)
	}
}

func TestAnOutOfDatePlanIsShownSavedAndRepaired(t *testing.T) {
	for _, reopen := range []bool{false, true} {
		b := plannedTwoOrders(t)
		first := b.Doc.Board()
		b.SetOrderCell(1, 2, "x")
		b.Settle()
		if p := b.Doc.Project(); p.ShownBoard() != first || p.Board != nil || !strings.Contains(p.WhyOutOfDate().String(), "Orders!C2") {
			t.Fatalf("out of date because %q", p.WhyOutOfDate())
		}
		if err := b.Pins.Drop(ganttchart.Drag{Lot: 0, Machine: 0, Start: shop.Day}); err == nil || !strings.Contains(err.Error(), "out of date") {
			t.Errorf("a drag gives %v", err)
		}
		if reopen {
			b.SaveAndReopen()
		}
		b.SetOrderCell(1, 2, "3")
		b.Settle()
		if b.Doc.Board() == nil || b.Doc.Board().Measures.Finishes[1] != 10*shop.Hour || !b.Doc.Project().WhyOutOfDate().IsZero() {
			t.Errorf("mended, the status is %q", b.Worker.Status)
		}
	}
}

func TestAPinThatCannotBeKeptLeavesThePlanOutOfDate(t *testing.T) {
	b := plannedTwoOrders(t)
	b.SetTable("Routings", "Product,Step,Machine,Time|A,1,M1,2|A,2,M2,1")
	before := b.Doc.Board()
	b.SetTable("Pins", "Order,Step,Machine,Start|O9,2,M2,4|O10,2,M2,2")
	if p := b.Doc.Project(); p.ShownBoard() != before || !strings.Contains(p.WhyOutOfDate().String(), "O9 (A, step 2) is to start at 4 h") {
		t.Fatalf("out of date because %q", p.WhyOutOfDate())
	}
	b.SetTable("Pins", "Order,Step,Machine,Start|O9,2,M2,4")
	if b.Doc.Board() == nil {
		t.Errorf("out of date because %q", b.Doc.Project().WhyOutOfDate())
	}
}

func TestAWorkbookChangedInExcelKeepsItsPlan(t *testing.T) {
	b, path := plannedTwoOrders(t), filepath.Join(t.TempDir(), "saved.xlsx")
	b.Files.Save(path, func() {})
	b.Settle()
	book, err := excelize.OpenFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if book.InsertRows("Orders", 2, 1) != nil || book.SetSheetRow("Orders", "A2", &[]string{"O8", "A", "1", "30"}) != nil || book.Save() != nil {
		t.Fatal("cannot change the workbook")
	}
	for _, read := range []func(){b.Files.Reload, func() { b.Load(path) }} {
		read()
		wantStatus(t, b, "Lots: 1 new, 0 gone, 0 moved.")
		if b.Doc.Board().Measures.Value != 1 {
			t.Errorf("the plan is %+v", b.Doc.Board().Plan)
		}
	}
}

// editAtRandom changes, removes or copies a row of any table, or types nonsense.
func editAtRandom(b *apptest.Harness, random *rand.Rand) string {
	tables := b.Doc.Data().Tables
	at := random.IntN(len(tables))
	if random.IntN(3) == 0 {
		at = edit.Find(tables, "Orders")
	}
	t := tables[at]
	if len(t.Rows) < 2 {
		return "nothing"
	}
	row, column := 1+random.IntN(len(t.Rows)-1), random.IntN(len(t.Rows[0]))
	typed := []string{"", "x", strconv.Itoa(1 + random.IntN(9)), strconv.Itoa(1 + random.IntN(9)), edit.ShownText(t.At(1+random.IntN(len(t.Rows)-1), column))}[random.IntN(5)]
	next, did := edit.Type(t, row, column, [][]string{{typed}}), fmt.Sprintf("%q in column %d", typed, column)
	switch random.IntN(5) {
	case 0:
		rows := edit.NewRows(t)
		rows.Remove(row)
		next, did = rows.Table(), "removed"
	case 1:
		next.Rows, did = append(slices.Clip(t.Rows), next.Rows[row]), "copied with "+did
	}
	b.Editor.Edit(apptest.Change, edit.WithTableAt(tables, at, next))
	return fmt.Sprintf("%s, row %d: %s", t.Name, row, did)
}

func TestAfterAnyEditThePlanKeepsEveryRuleOrIsMarked(t *testing.T) {
	repairs := 0
	for seed := range uint64(15) {
		random := rand.New(rand.NewPCG(seed, 5))
		b := apptest.FromProblem(t, []*shop.Problem{shoptest.PlainShop(6, seed), shoptest.Factory(5, seed), shoptest.TinyFactory(seed)}[seed%3])
		b.Runner.Iterations = 200
		b.Plan()
		if b.Doc.Board() == nil {
			continue
		}
		for range 40 {
			before := b.Doc.Project()
			did := editAtRandom(b, random)
			if b.Doc.Project().ShownBoard() != before.ShownBoard() {
				t.Fatalf("seed %d, %s: the plan flickers", seed, did)
			}
			b.Settle()
			p := b.Doc.Project()
			source, err := importers.OpenTables(p.Data.Tables, importers.Options{})
			if p.Board == nil {
				if p.ShownBoard() != before.ShownBoard() || p.WhyOutOfDate().IsZero() || err == nil && len(source.Problem.Pins) == 0 && !strings.Contains(p.WhyOutOfDate().String(), "cannot be repaired") {
					t.Fatalf("seed %d, %s: out of date because %q", seed, did, p.WhyOutOfDate())
				}
				if err == nil {
					t.Log(seed, did, p.WhyOutOfDate())
				}
				if random.IntN(8) > 0 {
					b.History.Undo()
				}
				continue
			}
			if violations := plan.ExceptUnmetDemand(plan.Check(source.Problem, p.Board.Plan)); violations != nil || !p.WhyOutOfDate().IsZero() {
				t.Fatalf("seed %d, %s: %v", seed, did, violations)
			}
			old := byname.Relocate(before.ShownBoard().Problem, before.ShownBoard().Plan, source.Problem).Plan
			if plan.ExceptUnmetDemand(plan.Check(source.Problem, old)) != nil {
				repairs++
			} else if !reflect.DeepEqual(old, p.Board.Plan) {
				t.Fatalf("seed %d, %s: a plan that fits has been changed", seed, did)
			}
			for _, c := range p.Board.Changes {
				if _, how := p.Board.SayChange(c); how.IsZero() {
					t.Errorf("seed %d, %s: %+v has no words", seed, did, c)
				}
			}
		}
	}
	if repairs < 25 {
		t.Errorf("only %d plans were repaired", repairs)
	}
}

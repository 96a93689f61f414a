package importers

import (
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"prazo/internal/core/papers/dispatch"
	"prazo/internal/core/plan"
	"prazo/internal/core/reconcile"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tablewriter"
	"prazo/internal/importers/workbook"
)

func folderWithPins(pins string) folder {
	return folder{
		"Orders":   "Order,Product,Quantity,Release|O1,A,5,|O2,A,1,3|O3,A,1,|O3,B,1,|O3,B,2,",
		"Routings": "Product,Step,Machine,Time,Tool|A,10,Presses,1,Mould 1|A,20,M1,1,-|B,10,M2,1,Jig",
		"Machines": "Machine,Group|M1,Presses|M2,Presses",
		"Tools":    "Tool,Count|Operator,3|Mould 1,",
		"Pins":     "Order,Product,Step,Machine,Start,Done,Line|" + pins,
	}
}

func TestToolsPinsAndNow(t *testing.T) {
	p := folderWithPins("O1,,20,M1,30,2,|O3,A,10,M2,,,|O3,B,10,M2,7,,3").problem(t, "Now=90 min")
	wantEqual(t, "tools", p.Tools, []shop.Tool{{Name: "Operator", Count: 3}, {Name: "Mould 1", Count: 1}, {Name: "Jig", Count: 1}})
	a, b := p.Products[0].Steps, p.Products[1].Steps
	wantEqual(t, "their users", []shop.ToolID{a[0].Options[1].Tool, a[1].Options[0].Tool, b[0].Options[0].Tool}, []shop.ToolID{2, shop.NoTool, 3})
	wantEqual(t, "now", p.Settings.Now, 90*shop.Minute)
	wantEqual(t, "pins", p.Pins, []shop.Pin{
		{OperationID: shop.OperationID{Line: 0, Step: 1}, Start: 30 * h, Done: 2 * shop.Piece},
		{OperationID: shop.OperationID{Line: 2}, Machine: 1, Start: shop.Never},
		{OperationID: shop.OperationID{Line: 4, Product: 1}, Machine: 1, Start: 7 * h},
	})
	back, err := Open(writeXLSX(t, tablewriter.Tables(p)...), Options{})
	must(t, err)
	wantEqual(t, "reopened", back.Problem, p)
}

func TestPinsAtFault(t *testing.T) {
	for pins, want := range map[string][2]string{
		"O1,,10,M1,0|O3,A,20,M1,4": {"Pins!E3", "Pins!E2"}, // one machine
		"O1,,10,M1,0|O3,A,10,M2,4": {"Pins!E3", "Mould 1"},
		"O1,,10,M2,0|O1,,20,M1,4":  {"Pins!E3", "Pins!E2"}, // steps out of turn
		"O1,,10,M1,0|O1,,10,M2,0":  {"Pins!C3", "Pins!C2"},
		"O2,,10,M1,1":              {"Pins!E2", "release"},
		"O1,,15,M1":                {"Pins!C2", "no step"},
		"O1,,20,M2|O1,,10,Presses": {"Pins!D2 Pins!D3", "group"},
		"O3,,10,M2|O3,B,10,M2":     {"Pins!A2 Pins!B3", "column Line"},
		"O1,,10,M2,,,0":            {"Pins!G2", "no line"},
		"O2,,10,M1,-1":             {"Pins!E2", "negative"},
	} {
		if _, err := folderWithPins(pins).open(); faultCells(err) != want[0] || !strings.Contains(err.Error(), want[1]) {
			t.Errorf("%s: got %v, want %q", pins, err, want)
		}
	}
}

func TestOutdatedPins(t *testing.T) {
	for pins, want := range map[string][2]string{
		"O9,,10,M1":     {"Pins!A2", "no order"},
		"O1,B,10,M2":    {"Pins!A2", "no such open line"},
		"O1,,10,M2,,,2": {"Pins!A2", "no such open line"},
		"O1,,10,M1,,6":  {"Pins!E2", "1 more than were to be made"},
	} {
		source, err := folderWithPins(pins).open()
		must(t, err)
		wantWarning(t, source, want[0], want[1])
	}
}

func TestRandomPinsReadBackOrConflict(t *testing.T) {
	opened := 0
	for seed := range uint64(200) {
		first, _, faults := workbook.Read(tablewriter.Tables(shoptest.PlainShop(6, seed)), nil)
		if faults != nil {
			t.Fatal(faults)
		}
		p := shoptest.AddRandomPins(first, seed)
		back, _, faults := workbook.Read(tablewriter.Tables(p), nil)
		p, _ = reconcile.ApplyProgress(p, plan.Plan{})
		if len(faults) != len(reconcile.FindPinConflicts(p)) || faults == nil && !reflect.DeepEqual(back, p) {
			t.Fatalf("seed %d: got %+v with %v, want %+v", seed, back, faults, p)
		}
		if faults == nil && p.Pins != nil {
			opened++
		}
	}
	if opened < 20 {
		t.Errorf("only %d problems with pins opened", opened)
	}
}

func TestPublishedMethodsRefuseToolsPinsAndNow(t *testing.T) {
	problems := exampleProblems(t)
	for _, m := range catalogue.All() {
		if m.Name == catalogue.Automatic || slices.ContainsFunc(dispatch.Methods(), func(rule solve.Method) bool { return rule.Name == m.Name }) {
			continue // these honour them
		}
		fitting := slices.DeleteFunc(slices.Clone(problems), func(p *shop.Problem) bool { return m.Refusal(p) != nil })
		if len(fitting) == 0 {
			t.Errorf("%s fits no example", m.Name)
		}
		for _, p := range fitting {
			later := *p
			later.Settings.Now = h
			first := p.Operations()[0]
			for reason, other := range map[string]*shop.Problem{
				"tools": withOneTool(t, p), "Now": &later, "pins": p.WithPin(first.OperationID, p.StepOf(first).Options[0].Machine, shop.Never),
			} {
				if why := m.Refusal(other); why == nil || !strings.Contains(why.Error(), reason) {
					t.Errorf("%s with %s: %v", m.Name, reason, why)
				}
			}
		}
	}
}

func withOneTool(t *testing.T, p *shop.Problem) *shop.Problem {
	other, _, faults := workbook.Read(tablewriter.Tables(p), nil)
	if faults != nil {
		t.Fatal(faults)
	}
	other.Tools = []shop.Tool{{Name: "Operator", Count: 1}}
	for _, product := range other.Products {
		for _, step := range product.Steps {
			for o := range step.Options {
				step.Options[o].Tool = 1
			}
		}
	}
	return other
}

func TestEachAnswerSettlesItsQuestion(t *testing.T) {
	f := folder{"Orders": "Order;Product;Quantity;Release|O1;A;1.250;03/04/2026", "Settings": monday}
	_, err := f.open()
	faults, _ := errors.AsType[sheet.Faults](err)
	if len(faults) != 2 || faults[0].Question == nil || faults[1].Question == nil {
		t.Fatal(err)
	}
	mark, order := faults[0].Question, faults[1].Question
	for i, want := range []shop.Line{
		{Quantity: shop.QuantityOf(1.25), Release: 32*shop.Day - 8*h, Due: shop.Never},
		{Quantity: 1250 * shop.Piece, Release: 2*shop.Day - 8*h, Due: shop.Never},
	} {
		wantEqual(t, "line", f.problem(t, mark.Setting+"="+mark.Choices[i].Value, order.Setting+"="+order.Choices[i].Value).Lines[0], want)
	}
}

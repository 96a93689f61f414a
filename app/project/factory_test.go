package project_test

import (
	"strings"
	"testing"

	"prazo/internal/app/apptest"
	"prazo/internal/app/project/forms"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

func TestAFactorysNewsGoesIntoItsTables(t *testing.T) {
	b := apptest.New(t, "Order,Product,Quantity,Due\nO1,A,1,9\n")
	b.SetTable("Routings", "Product,Step,Machine,Time,Crew|A,10,M1,1,Ana|Frame,10,M2,2,Rui")
	b.SetTable("Components", "Product,Component|A,Frame|Frame,Tube")
	b.SetTable("Products", "Product,Lead time|Tube,5")
	b.SetTable("Crews", "Crew|Ana|Rui")
	b.Plan()
	p := b.Doc.Project().Problem()
	form := forms.Form{Now: "1", PurchasesOrdered: true, AsPlanned: true, Machine: forms.None, Away: &forms.CrewsAndTools(p)[0], For: "20", Product: p.Lines[0].Product, Order: "R", Quantity: "2", Due: "30", Weight: "1"}
	parsed, err := form.Read(p.Settings)
	if err != nil {
		t.Fatal(err)
	}
	if err := replanWith(b, parsed); err != nil {
		t.Fatal(err)
	}
	if notes := b.Doc.Board().Notes; len(notes) != 1 || !strings.Contains(notes[0].String(), "one delivery: Tube") {
		t.Errorf("the notes are %v", notes)
	}
	b.SaveAndReopen()
	board := b.Doc.Board()
	if crews := board.Problem.Crews; len(crews[0].Downtime) != 1 || crews[1].Downtime != nil || board.Problem.Downtime != nil {
		t.Errorf("the crews are %+v", crews)
	}
	if coming := board.Problem.Materials[0].Receipts; len(coming) != 1 || coming[0].Quantity != shop.Piece || coming[0].At < 5*shop.Hour {
		t.Errorf("on order are %v", coming)
	}
	if violations := plan.Check(board.Problem, board.Plan); violations != nil || len(board.Plan.Lots) != 4 || board.Measures.Finishes[0] != 22*shop.Hour {
		t.Errorf("the lines are finished at %v, and break %v", board.Measures.Finishes, violations)
	}
}

// Two presses at 10 an hour and half speed have 8 hours, and 2 of overtime: just enough for 50 of each product.
func TestPeriodsTakeOvertimeEfficiencyCountRateAndLists(t *testing.T) {
	for pieces, short := range map[string]shop.Quantity{"50": 0, "51": shop.Piece} {
		b := apptest.New(t, "Order,Product,Quantity\nO2,B,50\nO1,A,"+pieces+"\n")
		b.SetTable("Settings", "Setting,Value|Start,2027-01-04 00:00")
		b.SetTable("Calendars", "Calendar,Days,From,To|Day,Mon-Fri,08:00,16:00")
		b.SetTable("Machines", "Machine,Calendar,Count,Efficiency|Press,Day,2,50%")
		b.SetTable("Routings", `Product,Step,Machine,Rate|A,10,Press,10|B,10,"Press #1, Press #2",10`)
		b.SetTable("Overtime", "Machine,From,To|Press,2027-01-04 16:00,2027-01-04 18:00")
		b.SetTable("Periods", "Period,Length|Monday,24")
		b.Plan()
		if b.Doc.Board() == nil {
			t.Fatal(b.Doc.Data().Faults)
		}
		if got := b.Doc.Board().Measures.Short; got != short {
			t.Errorf("of %s, %v are short", pieces, got.Pieces())
		}
	}
}

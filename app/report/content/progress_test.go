package content

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"prazo/internal/app/report/reporttest"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

// At hour 10, O1 is done, O2 has been running since its setup at 8, and O3 has had one piece.
func TestTheListsCountFromNow(t *testing.T) {
	var tables []sheet.Table
	for name, rows := range map[string]string{
		"Orders": "Order,Product,Quantity|O1,A,2|O2,B,5|O3,A,3", "Routings": "Product,Step,Machine,Time,Setup|A,10,M1,1,1|B,10,M1,1,1",
		"Crews": "Crew|Setters", "Needs": "Needs,During|Setters,setup", "Settings": "Setting,Value|Now,10",
		"Components": "Product,Component|A,Bolt", "Stock": "Product,Quantity,Available|Bolt,1,3|Bolt,7,12",
		"Progress": "Order,Step,Done,Machine,At,Started,Assumed|O1,10,2,M1,7,,|O2,10,0,M1,,8,yes|O3,10,1,,,,",
	} {
		table, err := sheet.ReadCSV(name, []byte(strings.ReplaceAll(rows, "|", "\n")))
		reporttest.Must(t, err)
		tables = append(tables, table)
	}
	p, _, faults := workbook.Read(tables, nil)
	if faults != nil {
		t.Fatal(faults)
	}
	pl, err := replan.Repair(p, plan.Plan{})
	reporttest.Must(t, err)
	r := New(p, solve.Stored(p, "auto", pl), Options{})
	var got []string
	for _, lot := range r.RemainingQueues()[0] {
		got = append(got, OrderName(p, pl.Lots[lot])+": "+r.LotStatus(lot))
	}
	if want := []string{"O2: Under way", "O3: 1 done before"}; !slices.Equal(got, want) || r.SayLastDone(0).String() != "Last done here: O1 · A · step 10" {
		t.Errorf("the machine's list has %q and %q", got, r.SayLastDone(0))
	}
	if reservations := r.CrewWork()[0]; len(reservations) != 1 || reservations[0].From != 14*shop.Hour {
		t.Errorf("the setter, whose setup at 8 is over, has %+v", reservations)
	}
	if coming := r.ExpectedReceipts(); len(coming) != 1 || coming[0].Quantity != 7*shop.Piece {
		t.Errorf("on its way: %+v", coming)
	}
	if done := fmt.Sprint(len(r.Completed), r.Completed[0].Done.Pieces(), r.Completed[1].Done.Pieces()); done != "2 1 2" {
		t.Errorf("done: %s", done)
	}
}

package export

import (
	"fmt"
	"slices"
	"strings"
	"testing"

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
		must(t, err)
		tables = append(tables, table)
	}
	p, _, faults := workbook.Read(tables, nil)
	if faults != nil {
		t.Fatal(faults)
	}
	pl, err := replan.Repair(p, plan.Plan{})
	must(t, err)
	r := Options{}.outcome(p, solve.Stored(p, "auto", pl))
	var got []string
	for _, lot := range r.toDo()[0] {
		got = append(got, orderName(p, pl.Lots[lot])+": "+r.status(lot))
	}
	if want := []string{"O2: Under way", "O3: 1 done before"}; !slices.Equal(got, want) || r.lastDone(0).String() != "Last done here: O1 · A · step 10" {
		t.Errorf("the machine's list has %q and %q", got, r.lastDone(0))
	}
	if holds := r.crewWork()[0]; len(holds) != 1 || holds[0].From != 14*shop.Hour {
		t.Errorf("the setter, whose setup at 8 is over, has %+v", holds)
	}
	if coming := onItsWay(p); len(coming) != 1 || coming[0].Quantity != 7*shop.Piece {
		t.Errorf("on its way: %+v", coming)
	}
	if done := fmt.Sprint(len(r.deeds), r.deeds[0].Done.Pieces(), r.deeds[1].Done.Pieces()); done != "2 1 2" {
		t.Errorf("done: %s", done)
	}
}

package importers

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"prazo/internal/assets/examples"
	"prazo/internal/core/shop"
)

func TestWhatWasUnderstoodIsWorkedByHand(t *testing.T) {
	source, err := folder{
		"Settings": monday,
		"Orders": "Order,Product,Quantity,Due,Status|O1,A,10,2026-03-06,|O1,B,4,2026-03-04 12:00,|O2,A,5,2026-03-20,|" +
			"O3,A,7,2026-04-20,closed|O4,B,1,,cancelled|Total,,27,,",
		"Routings": "Product,Step,Machine,Time,Setup|A,1,M1,1,2|A,1,M2,1.5,0|A,2,M3,0.5,0|B,1,M1,3,1",
		"Stock":    "Product,Quantity|B,4",
	}.open()
	must(t, err)
	u := source.Summary
	// 10 of A take 12 h on M1, 5 take 7 h, and both 7.5 h on M3. B is in stock.
	if got := fmt.Sprint(u.Size(), "; ", u.Dues()); got != "2 orders, 4 operations, 3 machines, 26.5 hours of work; Due from Wed 4 Mar 2026 to Fri 20 Mar 2026" {
		t.Error(got)
	}
	if u.RowsLeftOut() != 3 || len(u.LeftOut) != 2 || !strings.Contains(u.LeftOut[0].Reason().String(), "2 rows – Orders!E5: lines that are closed") || u.Implausible != nil {
		t.Errorf("left out %v, warnings %v", u.LeftOut, u.Implausible)
	}
}

func TestSkippedStepsAndEmptyLinesAreNoOperations(t *testing.T) {
	source, err := folder{"Orders": "Order,Product,Quantity|O1,A,3|O2,A,0", "Routings": "Product,Step,Machine,Time|A,1,M1,2|A,2,M2,0|A,3,M3,1"}.open()
	must(t, err)
	if u := source.Summary; u.Operations != len(source.Problem.Operations()) || u.Work != 9*shop.Hour {
		t.Errorf("%+v", u)
	}
}

func TestRowsLeftOutOfAnExportAreItsOwn(t *testing.T) {
	source, err := Open(writeFile(t, "export.csv", "Order,Step,Machine,Time per piece (h),Quantity,Order status\n"+
		"W1,10,M1,1,2,open\nW2,10,M1,1,3,closed\nW2,20,M2,1,3,closed\nW2,30,M3,1,3,closed\nTotal,,,4,11,\n"), Options{})
	must(t, err)
	if u := source.Summary; u.RowsLeftOut() != 4 || u.Operations != 1 || u.Work != 2*shop.Hour {
		t.Errorf("%+v", u)
	}
}

func TestEveryRowLeftOutIsCountedPastTheLastWarning(t *testing.T) {
	source, err := folder{"Orders": "Order,Product,Quantity" + strings.Repeat("|Subtotal,,1", 1500) + "|O1,A,1"}.open()
	must(t, err)
	if source.Summary.RowsLeftOut() != 1500 {
		t.Errorf("%d rows are left out", source.Summary.RowsLeftOut())
	}
}

func TestWhatIsImplausibleIsSaidAtItsCell(t *testing.T) {
	const due, routes = "Order,Product,Quantity,Due|", "Product,Step,Machine,Time|"
	for _, c := range []struct {
		cell, says string // empty for no warning
		tables     folder
	}{
		{"Orders!D3", "36 years after", folder{"Settings": monday, "Orders": due + "O1,A,1,2026-03-09|O2,A,1,2062-03-09"}},
		{"Orders!D2", "Lines like it: 2", folder{"Orders": due + "O1,A,1,99000|O2,A,1,98000"}},
		{"Orders!D2", "10 years before", folder{"Settings": monday, "Orders": due + "O1,A,1,2016-03-09"}},
		{"", "", folder{"Settings": monday, "Orders": due + "O1,A,1,2025-06-09|O2,A,1,2027-09-01"}},
		{"Routings!D3", "“M2” has 6,000 hours of work, enough for 36 weeks", folder{"Settings": monday, "Orders": due + "O1,A,100,2026-03-09", "Routings": routes + "A,1,M1,1|A,2,M2,60"}},
		{"Routings!D2", "enough for 25 weeks", folder{"Settings": monday, "Orders": due + "O1,A,500,2026-03-09", "Machines": "Machine,Calendar|M1,Day", "Calendars": "Calendar,Days,From,To|Day,Mon-Fri,08:00,16:00"}},
		{"", "", folder{"Settings": monday, "Orders": due + "O1,A,500,2026-03-09"}},
		{"", "", folder{"Settings": monday, "Orders": due + "O1,A,5000,2026-03-09", "Stock": "Product,Quantity|A,4990"}},
		{"", "", folder{"Settings": monday, "Orders": due + "O1,A,5000,2026-03-09", "Machines": "Machine,Count|M1,unlimited"}},
		{"", "", folder{"Orders": "Order,Product,Quantity|O1,A,50000"}},
		{"Routings!C2", "looks like a list", folder{"Routings": routes + "A,1,P01 P02 P03,1"}},
		{"Machines!A2", "looks like a list", folder{"Machines": "Machine|Press 1/2/3", "Routings": routes + "A,1,Press 1/2/3,1"}},
		{"Machines!A4", "looks like a list", folder{"Machines": "Machine|Saw|Lathe|Saw or Lathe", "Routings": routes + "A,1,Saw or Lathe,1"}},
		{"", "", folder{"Machines": `Machine|Wash/dry|DMU 50|Press 2 400t|"Lathe, large"|Cut & bend|4010/01|1/2 inch drill`, "Routings": routes + "A,1,DMU 50,1"}},
		{"Orders!A4", "that of Orders!A2", folder{"Orders": "Order,Product,Quantity|O1,A,1|O1,A,2|O1,A,1|O2,A,1"}},
		{"Stock!A3", "Rows that repeat another: 2", folder{"Stock": "Product,Quantity|A,1|A,1|A,1"}},
		{"Routings!C3", "that of Routings!C2", folder{"Routings": routes + "A,1,M1,2|A,2,M1,2"}},
		{"", "", folder{"Routings": "Product,Step,Machine,Time,Operation|A,1,M1,2,Prime|A,2,M1,2,Paint"}},
	} {
		source, err := c.tables.open()
		must(t, err)
		if warnings := source.Summary.Implausible; len(warnings) != min(1, len(c.cell)) {
			t.Errorf("%v: %v", c.tables, warnings)
		} else if c.cell != "" {
			wantWarning(t, source, c.cell, c.says)
		}
	}
}

func TestTheExamplesArePlausible(t *testing.T) {
	for _, e := range examples.All() {
		source, err := OpenFS(examples.Files, e.Name, Options{})
		must(t, err)
		if u, p := source.Summary, source.Problem; u.Implausible != nil || u.Work == 0 || !p.SizesLots() && u.Operations != len(p.Operations()) {
			t.Errorf("%s: %+v", e.Name, u)
		}
	}
}

func TestRowsThatStandForMillionsAreRefusedBeforeTheyAreMade(t *testing.T) {
	rows := func(n int, format string) string {
		var text strings.Builder
		for i := range n {
			fmt.Fprintf(&text, format, i)
		}
		return text.String()
	}
	machines, products := "Machine,Group"+rows(2000, "|M%d,G"), "Product,Step,Machine,Time|A,1,M1,1"+rows(60, "|A%d,1,M1,1")
	for name, tables := range map[string]folder{
		"routings":    {"Routings": "Product,Step,Machine,Time|A,1,G,1" + rows(3000, "|A%d,1,G,1")},
		"two tables":  {"Routings": "Product,Step,Machine,Time|A,1,G,1" + rows(2400, "|A%d,1,G,1"), "Downtime": "Machine,From,To" + rows(200, "|G,%d,999")},
		"tools":       {"Routings": "Product,Step,Machine,Time,Tool|A,1,G,1," + rows(100, `|A%d,1,G,1,"T`+rows(40, ",T%d")+`"`)},
		"changeovers": {"Routings": products, "Changeovers": "G" + rows(60, ",A%d") + rows(60, "|A%d"+strings.Repeat(",1", 60))},
	} {
		tables["Machines"] = machines
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := tables.open()
		runtime.ReadMemStats(&after)
		if taken := (after.TotalAlloc - before.TotalAlloc) >> 20; err == nil || !strings.Contains(err.Error(), "5,000,000 rows") || strings.Contains(err.Error(), "\n") || taken > 50 {
			t.Errorf("%s: %d MB, and %.300v", name, taken, err)
		}
	}
}

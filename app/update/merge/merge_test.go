package merge

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"prazo/internal/core/shop"
	"prazo/internal/importers"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

// typed takes each table as "Name:row|row".
func typed(t *testing.T, texts ...string) (tables []sheet.Table) {
	for _, text := range texts {
		name, rows, _ := strings.Cut(text, ":")
		table, err := sheet.ReadCSV(name, []byte(strings.ReplaceAll(rows, "|", "\n")))
		if err != nil {
			t.Fatal(err)
		}
		tables = append(tables, table)
	}
	return tables
}

func asTyped(tables []sheet.Table) (texts []string) {
	for _, table := range tables {
		var rows []string
		for _, row := range table.Rows {
			var cells []string
			for _, c := range row {
				cells = append(cells, c.Text)
			}
			rows = append(rows, strings.TrimRight(strings.Join(cells, ","), ","))
		}
		texts = append(texts, table.Name+":"+strings.Join(rows, "|"))
	}
	return texts
}

func mergedInto(t *testing.T, oldTables []sheet.Table, export ...string) *Result {
	t.Helper()
	old, _, _ := workbook.Read(oldTables, nil)
	today, _ := importers.OpenTables(typed(t, export...), importers.Options{Export: true})
	u, err := Export(oldTables, old, today, importers.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return u
}

func TestWhatAnExportLacksComesAlong(t *testing.T) {
	oldTables := typed(t,
		"Orders:Order,Product,Quantity,Weight,Remark|O1,A,1,2,call first|O2,A,2,3,|O2,B,1,3,in blue|O3,B,1,1,",
		"Routings:Product,Step,Machine,Time,Setup|A,10,M1,1,2|B,10,M2,1,3",
		"Machines:Machine,Calendar|M1,Day|M2,Day", "Calendars:Calendar,Days,From,To|Day,Mon-Fri,08:00,16:00",
		"Pins:Order,Line,Step,Machine|O1,,10,M1|O2,2,10,M2", "Progress:Order,Step,Done|O1,10,1",
		"Settings:Setting,Value|Start,2027-01-04 00:00|Stability,strict")
	export := []string{"Orders:Order,Product,Quantity|O2,B,5|O3,B,1|O4,A,1", "Routings:Product,Step,Machine,Time|A,10,M1,4|B,10,M2,1", "Machines:Machine|M2|M1"}
	u := mergedInto(t, oldTables, export...)
	got := strings.Join(asTyped(u.Tables), "\n")
	for _, want := range []string{
		"Orders:Order,Product,Quantity,Weight,Remark|O2,B,5,3,in blue|O3,B,1,1|O4,A,1\n", "A,10,M1,4,2|B,10,M2,1,3\n", "M2,Day|M1,Day\n",
		"Day,Mon-Fri", "Pins:Order,Line,Step,Machine|O2,1,10,M2\n", "Progress:Order,Step,Done\n", "Stability,strict",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("want %q in\n%s", want, got)
		}
	}
	if got, want := fmt.Sprint(u.Orders), "{[{O4 [1 × A]}] [{O2 [no longer 2 × A B: Quantity from 1 to 5]}] [{O1 [1 × A]}]}"; got != want {
		t.Errorf("the orders are %s, want %s", got, want)
	}
	if notes := fmt.Sprint(u.Notes); !strings.Contains(notes, "1 pin is dropped") || !strings.Contains(notes, "progress of orders") {
		t.Error(notes)
	}
	again := mergedInto(t, u.Tables, export...)
	if twice := strings.Join(asTyped(again.Tables), "\n"); twice != got || again.Notes != nil || again.Orders.Changed != nil {
		t.Errorf("the same export again gives %v and\n%s", again.Notes, twice)
	}
}

func TestKeptCellsKeepTheirMeaningUnderNewSettings(t *testing.T) {
	oldTables := typed(t, "Orders:Order,Product,Due|O1,A,50", "Routings:Product,Step,Machine,Time,Setup|A,10,M1,1,2", "Downtime:Machine,From,To|M1,30,32",
		"Changeovers:From,To,Time|A,B,3", "Settings:Setting,Value|Start,2027-01-04 00:00")
	p := mergedInto(t, oldTables, "Routings:Product,Step,Machine,Time|A,10,M1,60", "Settings:Setting,Value|Start,2027-01-05 00:00|Time unit,minutes").Problem
	option, down := p.Products[0].Steps[0].Options[0], p.Downtime[0]
	if option.Time != shop.Hour || option.Setup != 2*shop.Hour || down.From != 6*shop.Hour || down.To != 8*shop.Hour || p.Lines[0].Due != 26*shop.Hour {
		t.Errorf("%+v, %+v, %+v", option, down, p.Lines[0])
	}
}

func TestAnUpdateWithPeriodsCountsNoPieceTwice(t *testing.T) {
	shopTables := []string{"Routings:Product,Step,Machine,Time,Setup,Min lot|P,10,Saw,1,1,3|P,20,Press,1,1,", "Periods:Period,Length|1,20|2,20"}
	tables := typed(t, append(shopTables, "Orders:Order,Product,Quantity,Due|A,P,6,20|B,P,6,40",
		"Stock:Product,Quantity|P,5", "Progress:Product,Step,Done,Assumed|P,10,9,yes|P,20,9,yes")...)
	if _, _, faults := workbook.Read(tables, nil); faults != nil {
		t.Fatal(faults)
	}
	for day, c := range []struct {
		export   []string
		finished shop.Quantity
	}{
		{[]string{"Orders:Order,Product,Quantity,Due|B,P,6,40|C,P,1,40", "Stock:Product,Quantity|P,5"}, 8},
		{[]string{"Orders:Order,Product,Quantity,Due|C,P,1,40"}, 2},
		{[]string{"Orders:Order,Product,Quantity,Due|C,P,1,40"}, 2},
		{[]string{"Orders:Order,Product,Quantity,Due|C,P,1,40", "Stock:Product,Quantity|P,3"}, 3},
	} {
		today, _ := importers.OpenTables(typed(t, append(c.export, shopTables...)...), importers.Options{})
		u, err := Export(tables, nil, today, importers.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got := u.Problem.Products[0].StockAfter(1); got != c.finished*shop.Piece {
			t.Errorf("day %d: %v finished", day, got)
		}
		tables = u.Tables
	}
}

func TestHiddenRowsOfAnExportAreWarnedOf(t *testing.T) {
	path := filepath.Join(t.TempDir(), "book.xlsx")
	f := excelize.NewFile()
	err := errors.Join(
		f.SetSheetName("Sheet1", "Export"),
		f.SetSheetRow("Export", "A1", &[]string{"Order", "Product", "Quantity", "Machine", "Time per piece (min)"}),
		f.SetSheetRow("Export", "A2", &[]string{"W1", "A", "60", "M1", "10"}),
		f.SetSheetRow("Export", "A3", &[]string{"W2", "B", "120", "M1", "10"}),
		f.SetRowVisible("Export", 2, false), f.SetRowVisible("Export", 3, false), f.SaveAs(path), f.Close())
	if err != nil {
		t.Fatal(err)
	}
	today, err := importers.Open(path, importers.Options{})
	if err != nil {
		t.Fatal(err)
	}
	oldTables := typed(t, "Orders:Order,Product|O1,A", "Routings:Product,Step,Machine,Time|A,1,M1,2")
	old, _, _ := workbook.Read(oldTables, nil)
	u, err := Export(oldTables, old, today, importers.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if !slices.ContainsFunc(u.Warnings, func(w sheet.Fault) bool {
		return w.Location() == "Export, line 2" && strings.Contains(w.Error(), "2 rows are hidden or filtered out, and planned")
	}) {
		t.Errorf("the warnings are %v", u.Warnings)
	}
}

package importers

import (
	"strings"
	"testing"

	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tablewriter"
)

func TestSpellingsOfDates(t *testing.T) {
	for want, texts := range map[shop.Time][]string{
		23*shop.Day - 8*h: {"2026-03-25", "2026/3/25", "25/03/2026", "3/25/2026", "25.03.26", "25-Mar-26", "March 25th, 2026", "25 de março de 2026",
			"25. März 2026", "25. Mrz. 2026", "Wed 25 Mar 2026", "Wednesday, March 25, 2026", "quarta-feira, 25 de marco de 2026", "Mi, 25.03.2026"},
		23*shop.Day + 9*h + 30*shop.Minute: {"2026-03-25T17:30:00", "3/25/26 5:30 PM", "25/03/2026 17h30", "25/03/2026 às 17h30min",
			"25.03.2026 17:30 Uhr", "Mar 25, 2026 at 5:30 p.m.", "25/03/2026  17:30"},
		213*shop.Day - 8*h: {"1. Oktober 2026", "1º de outubro de 2026", "01-out-2026", "Oct 1 2026"},
	} {
		for _, text := range texts {
			source, err := folder{"Orders": "Order;Product;Release|O1;A;" + text, "Settings": monday}.open()
			if err != nil || source.Problem.Lines[0].Release != want {
				t.Errorf("%s is misread: %v", text, err)
			}
		}
	}
	for _, text := range []string{"Thu 25 Mar 2026", "26-03-15", "25/03/99", "25/03", "8h30", "5 pm", "2026-03-25T17:30+02:00", "Mar 2026"} {
		if _, err := (folder{"Orders": "Order;Product;Release|O1;A;" + text, "Settings": monday}).open(); faultCells(err) != "Orders!C2" {
			t.Errorf("%s: got %v", text, err)
		}
	}
}

func TestSpellingsOfLengths(t *testing.T) {
	timed := func(text string) folder { return folder{"Routings": "Product;Step;Machine;Time|A;1;M1;" + text} }
	for want, texts := range map[shop.Time][]string{
		90 * shop.Minute: {"1:30", "01:30:00", "1h30", "1H30", "90 min", "90min.", "1,5 h", "1.5", "1 h 30 min", "1h30m", "1 h 30", "1 hora e 30 minutos", "5400 s"},
		90 * shop.Second: {"0:01:30", "1 min 30 s", "1m30s"},
		52 * h:           {"2d 4h", "2 days, 4 hours", "52:00"},
		12345*h + h/2:    {"12 345,5", "12\u00a0345.5", "12\u202f345,5", "12'345.5", "12.345,5", "12,345.5"},
	} {
		for _, text := range texts {
			if source, err := timed(text).open(); err != nil || source.Problem.Products[0].Steps[0].Options[0].Time != want {
				t.Errorf("%s is misread: %v", text, err)
			}
		}
	}
	for _, text := range []string{"2d 4", "1 h 5", "3 m", "1 30", "1:75", "12,34,5", "50%", "1-2", "#N/A", "99999d 1h"} {
		if _, err := timed(text).open(); faultCells(err) != "Routings!D2" {
			t.Errorf("%s: got %v", text, err)
		}
	}
}

func TestWarningsNameWhatIsLeftOutOrRespelt(t *testing.T) {
	for name, c := range map[string]struct {
		folder
		lines        int
		places, says string
	}{
		"title":               {folder{"Orders": "Open orders|Plant:,North||Order,Product|O1,A"}, 1, "Orders!A1", "row 4"},
		"pages":               {folder{"Orders": "Report|Order,Product|O1,A||Report|Order,Product|O2,A"}, 2, "Orders!A1", "row 2"},
		"totals":              {folder{"Orders": "Order,Product,Qty|O1,A,2|Subtotal,,2|O2,A,3|Grand total,,5"}, 2, "Orders!A3 Orders!A5", "totals"},
		"an order, Total":     {folder{"Orders": "Order,Product,Qty|O1,A,2|O2,A,3|Total,A,5"}, 3, "", ""},
		"case and spaces":     {folder{"Orders": "Order,Product|O1,a|o1,A", "Routings": "Product,Step,Machine,Time|A,1,Saw 1,2|A,2,SAW  1,2"}, 2, "Routings!C3 Orders!B2 Orders!A3", "read as “Saw 1”"},
		"lost zeros":          {folder{"Orders": "Order,Product|O1,7|O2,7", "Routings": "Product,Step,Machine,Time|007,1,M1,2"}, 2, "Orders!B2", "“007”"},
		"kept zeros":          {folder{"Orders": "Order,Product|007,A|7,A"}, 2, "Orders!A3", "two names"},
		"misspelt column":     {folder{"Orders": "Order,Product,Quantty|O1,A,2"}, 1, "Orders!C1", "did you mean “Quantity”"},
		"misspelt table":      {folder{"Donwtime": "From,To|1,2"}, 1, "Donwtime", "did you mean “Downtime”"},
		"name beside synonym": {folder{"Orders": "Order,Item,Product|O1,10,A"}, 1, "Orders!B1", "not used"},
		"no headings":         {folder{"Downtime": "M1,1,2"}, 1, "Downtime, line 1", "no headings"},
		"misspelt tool":       {folder{"Tools": "Tool,Count|Mould,2", "Routings": "Product,Step,Machine,Time,Tool|A,1,M1,2,Muold"}, 1, "Routings!E2 Tools!A2", "did you mean “Mould”"},
		"forgotten quantity":  {folder{"Orders": "Order,Product,Quantity|O1,A,50|O2,A,"}, 2, "Orders!C3", "taken as 1"},
		"misspelt families":   {folder{"Machines": "Machine,Initial family|M1,Steal", "Routings": "Product,Step,Machine,Time,Family|A,1,M1,2,Steel|B,1,M1,2,Steel."}, 1, "Routings!E3 Machines!B2", "did you mean “Steel”"},
		"minutes or hours":    {folder{"Routings": "Product,Step,Machine,Time in minutes|A,1,M1,1:30"}, 1, "Routings!D2", "hours and minutes"},
	} {
		source, err := c.open()
		if err != nil || len(source.Problem.Lines) != c.lines || faultCells(source.Warnings) != c.places || !strings.Contains(source.Warnings.Error(), c.says) {
			t.Errorf("%s: got %v, with the warnings %v", name, err, source.Warnings)
		}
	}
}

func TestMisspeltNamesGetASuggestion(t *testing.T) {
	const routings = "Product,Step,Machine,Time|Pinion,1,Lathe 1,2"
	for meant, f := range map[string]folder{
		"Pinion":    {"Orders": "Order,Product|O1,Pinoin", "Routings": routings},
		"Lathe 2":   {"Machines": "Machine|Mill|Lathe 2", "Routings": routings},
		"Lathe 1":   {"Downtime": "Machine,From,To|Lathe-1,1,2", "Routings": routings},
		"Two shift": {"Machines": "Machine,Calendar|M1,Two shifts", "Calendars": "Calendar,Days,From,To|Two shift,Mon,6,22", "Settings": monday},
		"Time unit": {"Settings": "Setting,Value|Time units,hours"},
		"tardiness": {"Settings": "Setting,Value|Objective,tardyness"},
	} {
		if _, err := f.open(); err == nil || !strings.Contains(err.Error(), "did you mean “"+meant+"”") {
			t.Errorf("%s: got %v", meant, err)
		}
	}
}

func TestScaledQuantitiesAreRefused(t *testing.T) {
	_, err := folder{"Orders": "Order,Product,Qty (x1000)|O1,A,2"}.open()
	wantEqual(t, "fault", faultCells(err), "Orders!C1")
}

func TestHiddenSheets(t *testing.T) {
	tables := tablewriter.Tables(folder{"Downtime": "From,To|1,2"}.problem(t))
	old := tablewriter.Tables(folder{"Orders": "Order,Product|Old,A"}.problem(t))[0]
	old.Name, old.Hidden, tables[3].Hidden = "Open orders", true, true
	source, err := OpenTables(append([]sheet.Table{old}, tables...), Options{})
	must(t, err)
	wantEqual(t, "order", source.Problem.Orders[0].Name, "O1")
	wantEqual(t, "downtime", len(source.Problem.Downtime), 1)
	wantEqual(t, "warnings", faultCells(source.Warnings), "Open orders Downtime")
}

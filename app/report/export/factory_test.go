package export

import (
	"slices"
	"strings"
	"testing"

	"prazo/internal/app/report/reporttest"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers"
)

func TestAFactorysSheets(t *testing.T) {
	p, r := reporttest.BikeFactory(t)
	f := exportWorkbook(t, p, r)
	wantRows(t, f, "Summary", "Cost of machine time||13.00", "Cost of lateness||1.00", "Total cost||14.00", "Purchases||2", "Purchases to order now||1")
	wantRows(t, f, "Purchase list", "=Motor|3|0.00|48.00|48.00|Order now|=A1", "Bell|4|42.00|48.00|6.00||=A1")
	wantRows(t, f, "Schedule", "Machine|Load|Order|Product|Component of|Work order|Step|Tool|Crew|Quantity",
		"Saw||=A1|Frame|Bike|1|10|Jig|=Setters 1 (setup)|2|", "Oven|1|=A1|Frame|Bike|2|20||=Setters 2|2|", "Bench||=A1|Bike|||10|||4|")
	wantRows(t, f, "Work of =Setters", "1|0.00|1.00|Saw|Setup||=A1|Frame|1|10|Jig|2|", "2|5.00|8.00|Oven|Run, 50 % of the time|1|=A1|Frame|1, 2|20||4|")
	wantRows(t, f, "Capacity", "Oven|50.00|3.00|", "Plater (unlimited)|50.00|10.00|")
	wantRows(t, f, "Capacity of crews and tools", "=Setters|100.00|1.50|1.00|", "Jig|50.00|4.00|1.00|")
	wantRows(t, f, "Stock of components", "Frame|Made|4|0|0|4|0|0|0|4|", "=Motor|Bought|4|1|0|3|1|")
	rows, err := f.GetRows("Gantt")
	reporttest.Must(t, err)
	for _, row := range rows {
		if len(row) > 0 && (row[0] == "Oven" || row[0] == "Plater") && !slices.Contains(row, "2 lots") {
			t.Errorf("the lots are not one bar: %q", row)
		}
	}
	for _, at := range [][2]string{{"Purchase list", "A2"}, {"Purchase list", "G2"}, {"Schedule", "I2"}, {"Work of =Setters", "G3"}} {
		if formula, _ := f.GetCellFormula(at[0], at[1]); formula != "" {
			t.Errorf("%v became the formula %s", at, formula)
		}
	}
}

func TestAFactorysPrintouts(t *testing.T) {
	p, r := reporttest.BikeFactory(t)
	reporttest.WantText(t, exportPDFPages(t, Options{Purchases: true}, p, r)[0],
		"2 purchases, of which 1 must be ordered now.", "|=Motor|3|0 h|Order now|48 h|48 h|=A1|Bell|4|42 h|48 h|6 h|=A1|")
	reporttest.WantText(t, strings.Join(exportPDFPages(t, Options{Dispatch: true}, p, r), ""), "|Frame|1|10|Jig|=Setters 1 (setup)|",
		"|Load|Order|", "|Done|1|=A1|Frame|1|20|=Setters 2|2|5 h|8 h|49 h|=A1|Frame|2|20|",
		"|Work of =Setters: person 1|", "|5 h|8 h|Oven|Run, 50 % of the time|1|=A1|Frame|1, 2|20|4|")
	reporttest.WantText(t, strings.Join(exportPDFPages(t, Options{}, p, r), ""), "|Total cost|14.00|", "|=Motor|3|0 h|Order now|48 h|48 h|1|", "|=Motor|Bought|4|1|0|3|0|")

	p, r = reporttest.TwoOrders(t)
	reporttest.WantText(t, exportPDFPages(t, Options{Purchases: true}, p, r)[0], "Nothing needs to be bought.")
}

func TestAFactorysWorkbookReopensInEachLanguage(t *testing.T) {
	defer i18n.Use(i18n.Current())
	p, r := reporttest.BikeFactory(t)
	for _, language := range i18n.Languages() {
		i18n.Use(language)
		source, err := importers.Open(exportWorkbook(t, p, r).Path, importers.Options{})
		reporttest.Must(t, err)
		if source.Warnings != nil || source.Plan == nil {
			t.Fatalf("%s: %v", language.Tag(), source.Warnings)
		}
		_, again := reporttest.Checked(t, source.Problem, source.Plan.Lots)
		if again.Measures.Value != r.Measures.Value {
			t.Errorf("%s: the value is %v", language.Tag(), again.Measures.Value)
		}
	}
}

// The bike is an hour late: its motors take 48 hours to buy, and it takes two to build.
func TestAFactorysLateOrderNamesWhatItWaitsFor(t *testing.T) {
	p, r := reporttest.BikeFactory(t)
	wantRows(t, exportWorkbook(t, p, r), "Why late, step by step", "Order|Product|Step|Machine|Cause|", "=A1|Bike|10|Bench|To be bought: =Motor|48.00|", "=A1|Bike|10|Bench|Run|2.00|")
	chain := func() string {
		return strings.Join(strings.Fields(string(exportBytes(t, Options{}, "plan.json", p, r))), "")
	}
	reporttest.WantText(t, chain(), `{"cause":"purchase","step":10,"machine":"Bench","length":48,"from":0,"to":48,"waits_for":"=Motor"}`)

	p.Materials[slices.IndexFunc(p.Materials, func(m shop.Material) bool { return m.Name == "=Motor" })].LeadTime = shop.Hour
	p, r = reporttest.Checked(t, p, r.Plan.Lots)
	reporttest.WantText(t, chain(), `{"cause":"run","product":"Frame","work_order":`, `"step":30,"machine":"Plater","length":10,`)

	p.Products[p.Lines[0].Product].Steps[0].Receipts = []shop.Receipt{{Quantity: 4 * shop.Piece, At: 60 * shop.Hour}}
	p, r = reporttest.Checked(t, p, nil)
	reporttest.WantText(t, chain(), `{"cause":"stock","step":null,"machine":null,"length":60,`)
	wantRows(t, exportWorkbook(t, p, r), "Why late, step by step", "=A1||||Stock on its way: Bike|60.00|")
	reporttest.WantText(t, strings.Join(exportPDFPages(t, Options{}, p, r), ""), "|11 h|")
}

func TestADaysPurchasesAreOneRow(t *testing.T) {
	p := reporttest.ProblemOf(t, map[string]string{
		"Orders":     "Order,Product,Quantity|O1,A,1|O2,A,2|O3,A,4",
		"Routings":   "Product,Step,Machine,Time,Per|A,1,M,10,lot",
		"Components": "Product,Component|A,Bolt",
		"Products":   "Product,Lead time|Bolt,48",
		"Settings":   "Setting,Value|Start,2027-01-04 06:00",
	})
	var lots []plan.Lot
	for line, l := range p.Lines {
		start := shop.Time(48+10*line) * shop.Hour
		lots = append(lots, plan.Lot{Line: line, Quantity: l.Quantity, SetupStart: start, Start: start, End: start + 10*shop.Hour})
	}
	p, r := reporttest.Checked(t, p, lots)
	reporttest.WantText(t, exportPDFPages(t, Options{Purchases: true}, p, r)[0], "2 purchases, of which 1 must be ordered now.",
		"|Bolt|7|Mon 4 Jan 06:00|Order now|Wed 6 Jan 06:00|2 days|3|",
		"|Bolt|3|Mon 4 Jan 06:00|Order now|Wed 6 Jan 06:00|2 days|O1, O2|Bolt|4|Tue 5 Jan 02:00|Thu 7 Jan 02:00|2 days|O3|")
	if got := strings.Count(string(exportBytes(t, Options{}, "plan.json", p, r)), `"order_by"`); got != 3 {
		t.Errorf("JSON has %d purchases, not one for each need", got)
	}
}

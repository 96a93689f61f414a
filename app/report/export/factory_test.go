package export

import (
	"slices"
	"strings"
	"testing"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/importers"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

// problemOf reads tables whose rows are parted by |.
func problemOf(t testing.TB, rowsOf map[string]string) *shop.Problem {
	var tables []sheet.Table
	for name, rows := range rowsOf {
		table, err := sheet.ReadCSV(name, []byte(strings.ReplaceAll(rows, "|", "\n")))
		must(t, err)
		tables = append(tables, table)
	}
	source, err := importers.Interpret(tables, importers.Options{})
	must(t, err)
	return source.Problem
}

// handFactory makes bikes of a frame, a motor and a bell. Frames are cut in work orders of two, cured together, and sent out.
// The bikes wait for the motors, which come at 48.
func handFactory(t testing.TB) (*shop.Problem, solve.Result) {
	p := problemOf(t, map[string]string{
		"Orders":     "Order,Product,Quantity,Due|=A1,Bike,4,49",
		"Routings":   "Product,Step,Machine,Time,Setup,Per,Tool|Bike,10,Bench,0.5,,,|Frame,10,Saw,1,1,,Jig|Frame,20,Oven,3,,,|Frame,30,Plater,10,,lot,",
		"Machines":   "Machine,Capacity,Count,Cost|Bench,,,|Saw,,,2|Oven,4,,1|Plater,,unlimited,",
		"Components": "Product,Component|Bike,Frame|Bike,=Motor|Bike,Bell",
		"Products":   "Product,Lead time,Max lot|Frame,,2|=Motor,48,|Bell,6,",
		"Stock":      "Product,Quantity|=Motor,1",
		"Crews":      "Crew,Count|=Setters,2",
		"Needs":      "Machine,Needs,Count,During|Saw,=Setters,1,setup|Oven,=Setters,0.5,all",
		"Settings":   "Setting,Value|Objective,cost",
	})
	lot := func(product string, workOrder, step int, machine string, pieces shop.Quantity, setup, start, end shop.Time, crew ...workbook.NamedPlace) workbook.NamedLot {
		return workbook.NamedLot{Order: "=A1", Product: product, WorkOrder: workOrder, Step: step, Machine: machine, Quantity: pieces * shop.Piece,
			SetupStart: setup * shop.Hour, Start: start * shop.Hour, End: end * shop.Hour, Crew: crew}
	}
	return checked(t, p, workbook.Resolve(p, []workbook.NamedLot{
		lot("Frame", 1, 10, "Saw", 2, 0, 1, 3, workbook.NamedPlace{Crew: "=Setters", Place: 1, During: shop.DuringSetup}),
		lot("Frame", 2, 10, "Saw", 2, 3, 3, 5),
		lot("Frame", 1, 20, "Oven", 2, 5, 5, 8, workbook.NamedPlace{Crew: "=Setters", Place: 2}), lot("Frame", 2, 20, "Oven", 2, 5, 5, 8),
		lot("Frame", 1, 30, "Plater", 2, 8, 8, 18), lot("Frame", 2, 30, "Plater", 2, 8, 8, 18),
		lot("Bike", 0, 10, "Bench", 4, 48, 48, 50),
	}).Lots)
}

func TestAFactorysSheets(t *testing.T) {
	p, r := handFactory(t)
	f := exported(t, p, r)
	wantRows(t, f, "Summary", "Cost of machine time||13.00", "Cost of lateness||1.00", "Total cost||14.00", "Purchases||2", "Purchases to order now||1")
	wantRows(t, f, "Purchase list", "=Motor|3|0.00|48.00|48.00|Order now|=A1", "Bell|4|42.00|48.00|6.00||=A1")
	wantRows(t, f, "Schedule", "Machine|Load|Order|Product|Component of|Work order|Step|Tool|Crew|Quantity",
		"Saw||=A1|Frame|Bike|1|10|Jig|=Setters 1 (setup)|2|", "Oven|1|=A1|Frame|Bike|2|20||=Setters 2|2|", "Bench||=A1|Bike|||10|||4|")
	wantRows(t, f, "Work of =Setters", "1|0.00|1.00|Saw|Setup||=A1|Frame|1|10|Jig|2|", "2|5.00|8.00|Oven|Run, 50 % of the time|1|=A1|Frame|1, 2|20||4|")
	wantRows(t, f, "Capacity", "Oven|50.00|3.00|", "Plater (unlimited)|50.00|10.00|")
	wantRows(t, f, "Capacity of crews and tools", "=Setters|100.00|1.50|1.00|", "Jig|50.00|4.00|1.00|")
	wantRows(t, f, "Stock of components", "Frame|Made|4|0|0|4|0|0|0|4|", "=Motor|Bought|4|1|0|3|1|")
	rows, err := f.GetRows("Gantt")
	must(t, err)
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
	p, r := handFactory(t)
	wantText(t, printed(t, Options{Purchases: true}, p, r)[0],
		"2 purchases, of which 1 must be ordered now.", "|=Motor|3|0 h|Order now|48 h|48 h|=A1|Bell|4|42 h|48 h|6 h|=A1|")
	wantText(t, strings.Join(printed(t, Options{Dispatch: true}, p, r), ""), "|Frame|1|10|Jig|=Setters 1 (setup)|",
		"|Load|Order|", "|Done|1|=A1|Frame|1|20|=Setters 2|2|5 h|8 h|49 h|=A1|Frame|2|20|",
		"|Work of =Setters: person 1|", "|5 h|8 h|Oven|Run, 50 % of the time|1|=A1|Frame|1, 2|20|4|")
	wantText(t, strings.Join(printed(t, Options{}, p, r), ""), "|Total cost|14.00|", "|=Motor|3|0 h|Order now|48 h|48 h|1|", "|=Motor|Bought|4|1|0|3|0|")

	p, r = handPlanned(t)
	wantText(t, printed(t, Options{Purchases: true}, p, r)[0], "Nothing needs to be bought.")
}

func TestAFactorysWorkbookReopensInEachLanguage(t *testing.T) {
	defer i18n.Use(i18n.Current())
	p, r := handFactory(t)
	for _, language := range i18n.Languages() {
		i18n.Use(language)
		source, err := importers.Open(exported(t, p, r).Path, importers.Options{})
		must(t, err)
		if source.Warnings != nil || source.Plan == nil {
			t.Fatalf("%s: %v", language.Tag(), source.Warnings)
		}
		if _, again := checked(t, source.Problem, source.Plan.Lots); again.Measures.Value != r.Measures.Value {
			t.Errorf("%s: the value is %v", language.Tag(), again.Measures.Value)
		}
	}
}

// The bike is an hour late: its motors take 48 hours to buy, and it takes two to build.
func TestAFactorysLateOrderNamesWhatItWaitsFor(t *testing.T) {
	p, r := handFactory(t)
	wantRows(t, exported(t, p, r), "Why late, step by step", "Order|Product|Step|Machine|Cause|", "=A1|Bike|10|Bench|To be bought: =Motor|48.00|", "=A1|Bike|10|Bench|Run|2.00|")
	chain := func() string {
		return strings.Join(strings.Fields(string(written(t, Options{}, "plan.json", p, r))), "")
	}
	wantText(t, chain(), `{"cause":"purchase","step":10,"machine":"Bench","length":48,"from":0,"to":48,"waits_for":"=Motor"}`)

	p.Materials[slices.IndexFunc(p.Materials, func(m shop.Material) bool { return m.Name == "=Motor" })].LeadTime = shop.Hour
	p, r = checked(t, p, r.Plan.Lots)
	wantText(t, chain(), `{"cause":"run","product":"Frame","work_order":`, `"step":30,"machine":"Plater","length":10,`)

	p.Products[p.Lines[0].Product].Steps[0].Receipts = []shop.Receipt{{Quantity: 4 * shop.Piece, At: 60 * shop.Hour}}
	p, r = checked(t, p, nil)
	wantText(t, chain(), `{"cause":"stock","step":null,"machine":null,"length":60,`)
	wantRows(t, exported(t, p, r), "Why late, step by step", "=A1||||Stock on its way: Bike|60.00|")
	wantText(t, strings.Join(printed(t, Options{}, p, r), ""), "|11 h|")
}

func TestADaysPurchasesAreOneRow(t *testing.T) {
	p := problemOf(t, map[string]string{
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
	p, r := checked(t, p, lots)
	wantText(t, printed(t, Options{Purchases: true}, p, r)[0], "2 purchases, of which 1 must be ordered now.",
		"|Bolt|7|Mon 4 Jan 06:00|Order now|Wed 6 Jan 06:00|2 days|3|",
		"|Bolt|3|Mon 4 Jan 06:00|Order now|Wed 6 Jan 06:00|2 days|O1, O2|Bolt|4|Tue 5 Jan 02:00|Thu 7 Jan 02:00|2 days|O3|")
	if got := strings.Count(string(written(t, Options{}, "plan.json", p, r)), `"order_by"`); got != 3 {
		t.Errorf("JSON has %d purchases, not one for each need", got)
	}
}

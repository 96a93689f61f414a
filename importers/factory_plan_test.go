package importers

import (
	"strings"
	"testing"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers/plansheet"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tablewriter"
	"prazo/internal/importers/versions"
)

// bikes has an order for five bikes and a spare frame, and one for a bike and a trike. Frames are made in twos.
func bikes(pins string) folder {
	return folder{
		"Orders":     "Order,Product,Quantity|O1,Bike,5|O1,Frame,1|O2,Bike,1|O2,Trike,1|O3,Trike,1",
		"Routings":   "Product,Step,Machine,Time|Bike,10,Bench,1|Trike,10,Bench,1|Frame,10,Saw,1|Tube,10,Saw,1",
		"Components": "Product,Component,Quantity|Bike,Frame,1|Trike,Frame,1|Frame,Tube,3",
		"Products":   "Product,Max lot|Frame,2",
		"Pins":       "Order,Product,Step,Machine,Start,Done,Line,Work order|" + pins,
	}
}

func TestPinsOnComponents(t *testing.T) {
	p := bikes("O1,Frame,10,Saw,,,,|O1,Frame,10,Saw,40,1,1,3|O3,Tube,10,Saw,,2,,|O2,Frame,10,Saw,,,2,").problem(t)
	const frame, tube = 2, 3
	wantEqual(t, "pins", p.Pins, []shop.Pin{
		{OperationID: shop.OperationID{Line: 1, Product: frame}, Machine: 1, Start: shop.Never}, // the line for frames comes before one that uses them
		{OperationID: shop.OperationID{Line: 0, Product: frame, WorkOrder: 2}, Machine: 1, Start: 40 * h, Done: shop.Piece},
		{OperationID: shop.OperationID{Line: 4, Product: tube}, Machine: 1, Start: shop.Never, Done: 2 * shop.Piece},
		{OperationID: shop.OperationID{Line: 3, Product: frame}, Machine: 1, Start: shop.Never},
	})
	back, err := Open(writeXLSX(t, tablewriter.Tables(p)...), Options{})
	must(t, err)
	wantEqual(t, "reopened", back.Problem.Pins, p.Pins)

	for pins, want := range map[string][2]string{
		"O1,Frame,10,Saw,,,1,":  {"Pins!C2", "column Work order"},
		"O1,Frame,10,Saw,,,1,0": {"Pins!H2", "count from 1"},
		"O2,Frame,10,Saw,,,,":   {"Pins!B2", "column Line"},
	} {
		if _, err := bikes(pins).open(); faultCells(err) != want[0] || !strings.Contains(err.Error(), want[1]) {
			t.Errorf("%s: got %v, want %q", pins, err, want)
		}
	}
	source, err := bikes("O1,Frame,10,Saw,,1,1,4|O1,Frame,10,Saw,,,1,5").open()
	must(t, err)
	wantEqual(t, "pins on work orders that are not there", faultCells(source.Warnings), "Pins!C3 Pins!E2")
	source, err = bikes("O3,Tube,10,Saw,,4,,").open()
	must(t, err)
	wantWarning(t, source, "Pins!E2", "1 more than were to be made")
}

func TestWorkOrderMayStillHeadTheOrdersOfPins(t *testing.T) {
	f := folder{"Orders": "Order,Product|7,A", "Routings": "Product,Step,Machine,Time|A,1,M1,1", "Pins": "Work order,Step,Machine|7,1,M1"}
	wantEqual(t, "pins", f.problem(t).Pins, []shop.Pin{{Start: shop.Never}})

	for pins, notes := range map[string]string{f["Pins"]: "", "Order,Step,Machine,Work order|7,1,M1,WO-12": "Pins!D1"} {
		f["Pins"] = pins
		source, _ := f.open()
		tables, gotNotes := versions.Migrate(source.Tables)
		source, err := OpenTables(tables, Options{})
		must(t, err)
		wantEqual(t, "as the first release saved them", source.Problem.Pins, []shop.Pin{{Start: shop.Never}})
		wantEqual(t, "notes", faultCells(gotNotes), notes)
	}
}

func planOf(t *testing.T, p *shop.Problem, lots ...string) (plan.Plan, error) {
	return OpenPlan(writeFile(t, "plan.json", `{"lots":[{"order":"O",`+strings.Join(lots, `},{"order":"O",`)+`}]}`), p)
}

// The first work order for pins is for step 10, which runs last. Only going backward tells.
func TestWorkOrdersAreFoundByWhatTheyAreFor(t *testing.T) {
	p := folder{
		"Orders":     "Order,Product|O,Unit",
		"Routings":   "Product,Step,Machine,Time,After|Unit,10,M2,1,start|Unit,20,M2,1,start|Pin,10,M1,1,",
		"Components": "Product,Component,Step|Unit,Pin,10|Unit,Pin,20",
	}.problem(t)
	pl, err := planOf(t, p,
		`"product":"Pin","step":10,"machine":"M1","quantity":1,"start":0,"end":1`, `"product":"Pin","step":10,"machine":"M1","quantity":1,"start":1,"end":2`,
		`"product":"Unit","step":20,"machine":"M2","quantity":1,"start":1,"end":2`, `"product":"Unit","step":10,"machine":"M2","quantity":1,"start":2,"end":3`)
	must(t, err)
	wantEqual(t, "violations", plan.Check(p, pl), nil)
	wantEqual(t, "work orders", []int{pl.Lots[0].WorkOrder, pl.Lots[1].WorkOrder}, []int{1, 0})
}

func TestAlternativesAreFoundByToolAndCrew(t *testing.T) {
	p := folder{
		"Orders":   "Order,Product|O,A",
		"Routings": "Product,Step,Machine,Time,Tool,Crew|A,1,M1,1,Big,|A,1,M1,2,Small + Jig,|A,1,M1,3,,Ann|A,1,M1,4,,Bob",
		"Tools":    "Tool|Big|Small|Jig",
		"Crews":    "Crew|Ann|Bob",
	}.problem(t)
	const lot = `"product":"A","step":1,"machine":"M1","quantity":1,"start":0,`
	for keys, want := range map[string]int{
		`"end":1,"tool":"Big"`: 0, `"end":1,"tool":"Small + Jig"`: 1, `"end":2,"tool":"Jig+Small"`: 1, `"end":2`: 1, `"end":1,"tool":"Other"`: -1,
		`"end":3,"tool":"","crew":[{"crew":"Ann","place":1}]`: 2, `"end":3,"crew":[{"crew":"Bob","place":1,"during":"all"}]`: 3,
	} {
		pl, err := planOf(t, p, lot+keys)
		must(t, err)
		wantEqual(t, keys, pl.Lots[0].Alternative, want)
	}
	for _, crew := range []string{`{"crew":"Cy","place":1}`, `{"crew":"Ann","place":2}`} {
		if pl, err := planOf(t, p, lot+`"end":3,"crew":[`+crew+`]`); err != nil || plan.Check(p, pl) == nil {
			t.Errorf("%s: the checker had nothing to say, or %v", crew, err)
		}
	}
	for _, crew := range []string{`{"crew":"Ann"}`, `{"place":1}`, `{"crew":"Ann","place":1,"during":"lunch"}`, `"Ann"`} {
		if _, err := planOf(t, p, lot+`"end":3,"crew":[`+crew+`]`); faultCells(err) == "" {
			t.Errorf("%s opened", crew)
		}
	}
}

// Whatever a file says of a factory's lots, the checker gets a plan that it can judge.
func FuzzFactoryPlan(f *testing.F) {
	p := folder{
		"Orders":     "Order,Product,Quantity|O,A,2",
		"Routings":   "Product,Step,Machine,Time,Tool,Crew|A,1,M1,1,Big,Ann|A,1,M1,2,Small,|Hub,1,Oven,1,,Ann",
		"Machines":   "Machine,Capacity|M1,|Oven,2",
		"Components": "Product,Component|A,Hub",
		"Products":   "Product,Max lot|Hub,1",
		"Crews":      "Crew|Ann",
	}.problem(f)
	f.Add(`{"lots":[{"order":"O","product":"Hub","step":1,"machine":"Oven","quantity":1,"start":0,"end":1,"crew":[{"crew":"Ann","place":1}]},
		{"order":"O","product":"Hub","work_order":2,"step":1,"machine":"Oven","quantity":1,"start":0,"end":1},
		{"order":"O","line":1,"product":"A","step":1,"machine":"M1","quantity":2,"start":1,"end":5,"tool":"Small"}]}`)
	f.Add("Order,Product,Step,Machine,Quantity,Setup start,Start,End,Work order,Tool,Crew,Alternative\n" +
		"O,Hub,1,Oven,1,0,0,1,1,,Ann #1 (all),\nO,Hub,1,Oven,1,0,0,1,,,,\nO,A,1,M1,2,1,1,3,,Big,Ann #1 (all),1")
	f.Fuzz(func(t *testing.T, text string) {
		pl, err := parseJSONPlan("file", []byte(text), p)
		if table, unread := sheet.ReadCSV("Plan", []byte(text)); err != nil && unread == nil {
			stored, _ := plansheet.Read(table, p)
			pl = stored.Plan
		}
		if plan.Check(p, pl) == nil && len(pl.Lots) != 3 {
			t.Fatal("the checker accepts a plan without exactly three lots")
		}
	})
}

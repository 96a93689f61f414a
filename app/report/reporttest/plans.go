// Package reporttest has small plans that are worked by hand, and readers of exported files, for the tests of reports.
package reporttest

import (
	"strconv"
	"strings"
	"testing"
	"time"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/importers"
	"prazo/internal/importers/byname"
	"prazo/internal/importers/sheet"
)

// Must ends the test if there is an error.
func Must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// WantText fails the test unless the text has each wanted part.
func WantText(t *testing.T, text string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(text, want) {
			t.Errorf("%q is not in %s", want, text)
		}
	}
}

// Checked returns the problem, and a result with some lots as its plan. It ends the test if the lots break a rule.
func Checked(t testing.TB, p *shop.Problem, lots []plan.Lot) (*shop.Problem, solve.Result) {
	if broken := plan.Check(p, plan.Plan{Lots: lots}); broken != nil {
		t.Fatal(broken[0])
	}
	return p, solve.Stored(p, "edd", plan.Plan{Lots: lots})
}

// ProblemOf reads a problem from some tables. rowsOf maps each table's name to its text as CSV, with | between the rows.
func ProblemOf(t testing.TB, rowsOf map[string]string) *shop.Problem {
	var tables []sheet.Table
	for name, rows := range rowsOf {
		table, err := sheet.ReadCSV(name, []byte(strings.ReplaceAll(rows, "|", "\n")))
		Must(t, err)
		tables = append(tables, table)
	}
	source, err := importers.OpenTables(tables, importers.Options{})
	Must(t, err)
	return source.Problem
}

// TwoOrders returns a problem and its plan, which start on Monday at 08:00. The first order's shafts take 1 + 8 h on a machine that
// works from 08:00 to 15:00, so they end on Tuesday at 10:00, two hours late. The second order is on time. The names are ones that
// an export could get wrong: a formula, a number, and names of sheets.
func TwoOrders(t testing.TB) (*shop.Problem, solve.Result) {
	const h = shop.Hour
	p := &shop.Problem{
		Settings: shop.Settings{Objective: shop.Tardiness, TimeUnit: h, Start: time.Date(2027, 1, 4, 8, 0, 0, 0, time.UTC)},
		Orders:   []shop.Order{{Name: "=1+1", Customer: "007", Weight: 1, EarlinessWeight: 1}, {Name: "B", Weight: 1, EarlinessWeight: 1}},
		Lines: []shop.Line{
			{Order: 0, Product: 0, Quantity: 8 * shop.Piece, Due: 24 * h},
			{Order: 1, Product: 1, Quantity: 2 * shop.Piece, Due: 16 * h},
			{Order: 1, Product: 1, Quantity: 3 * shop.Piece, Due: 16 * h},
		},
		Products: []shop.Product{
			{Name: "Shaft", Steps: []shop.Step{{Number: 10, Options: []shop.Option{{Machine: 0, Time: h, Setup: h}}}}},
			{Name: "Pin", Steps: []shop.Step{{Number: 20, Options: []shop.Option{{Machine: 1, Time: h / 2, Family: 1}}}}},
		},
		Families: []string{"Shaft", "Pin"},
		Machines: []shop.Machine{shop.NewMachine("Orders"), shop.NewMachine("Máquinas")},
		Calendars: []shop.Calendar{{Name: "Day", Shifts: []shop.Shift{
			{Day: time.Monday, From: 8 * h, To: 15 * h}, {Day: time.Tuesday, From: 8 * h, To: 15 * h},
		}}},
	}
	p.Machines[0].Calendar = 0
	return Checked(t, p, []plan.Lot{
		{Quantity: 8 * shop.Piece, Start: h, End: 26 * h},
		{Line: 1, Product: 1, Machine: 1, Quantity: 2 * shop.Piece, End: h},
		{Line: 2, Product: 1, Machine: 1, Quantity: 3 * shop.Piece, SetupStart: h, Start: h, End: 5 * h / 2},
	})
}

// FlowLine is an undated flow line on which each order takes an hour on each machine.
func FlowLine(t testing.TB, orders, machines int) (*shop.Problem, solve.Result) {
	p := &shop.Problem{Settings: shop.Settings{TimeUnit: shop.Hour}, Products: []shop.Product{{Name: "P"}}, Families: []string{"P"}}
	for m := range machines {
		p.Machines = append(p.Machines, shop.NewMachine("M"+strconv.Itoa(m+1)))
		p.Products[0].Steps = append(p.Products[0].Steps, shop.Step{Number: m + 1, Options: []shop.Option{{Machine: m, Time: shop.Hour}}})
	}
	var lots []plan.Lot
	for o := range orders {
		p.Orders = append(p.Orders, shop.Order{Name: "O" + strconv.Itoa(o+1), Weight: 1, EarlinessWeight: 1})
		p.Lines = append(p.Lines, shop.Line{Order: o, Quantity: shop.Piece, Due: shop.Never})
		for m := range machines {
			start := shop.Time(o+m) * shop.Hour
			lots = append(lots, plan.Lot{Line: o, Step: m, Machine: m, Quantity: shop.Piece, SetupStart: start, Start: start, End: start + shop.Hour})
		}
	}
	return Checked(t, p, lots)
}

// OverdueLine is a FlowLine on which every order is due after an hour.
func OverdueLine(t testing.TB, orders, machines int) (*shop.Problem, solve.Result) {
	p, result := FlowLine(t, orders, machines)
	for i := range p.Lines {
		p.Lines[i].Due = shop.Hour
	}
	return Checked(t, p, result.Plan.Lots)
}

// SharedMould has two presses and one mould, so B waits an hour for it and then another for its pinned start.
func SharedMould(t testing.TB) (*shop.Problem, solve.Result) {
	const h = shop.Hour
	p := &shop.Problem{
		Settings: shop.Settings{Objective: shop.Tardiness, TimeUnit: h}, Families: []string{"Cup"},
		Orders:   []shop.Order{{Name: "A", Weight: 1}, {Name: "B", Weight: 1}},
		Lines:    []shop.Line{{Quantity: shop.Piece, Due: h}, {Order: 1, Quantity: shop.Piece, Due: h}},
		Products: []shop.Product{{Name: "Cup", Steps: []shop.Step{{Number: 1, Options: []shop.Option{{Time: h, Tool: 1}, {Machine: 1, Time: h, Tool: 1}}}}}},
		Machines: []shop.Machine{shop.NewMachine("P1"), shop.NewMachine("P2"), shop.NewMachine("Spare")},
		Tools:    []shop.Tool{{Name: "Mould", Count: 1}},
		Pins:     []shop.Pin{{Start: shop.Never}, {OperationID: shop.OperationID{Line: 1}, Machine: 1, Start: 2 * h}},
	}
	return Checked(t, p, []plan.Lot{
		{Quantity: shop.Piece, End: h}, {Line: 1, Machine: 1, Quantity: shop.Piece, SetupStart: 2 * h, Start: 2 * h, End: 3 * h},
	})
}

// BikeFactory makes bikes of a frame, a motor and a bell. Frames are cut in work orders of two, cured together, and sent out.
// The bikes wait for the motors, which come at 48.
func BikeFactory(t testing.TB) (*shop.Problem, solve.Result) {
	p := ProblemOf(t, map[string]string{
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
	// lot makes a lot of the only order. step is the step's number in Routings, and workOrder counts from 1, or is 0 if the
	// product has only one. setup, start and end are the setup's start, the run's start and the end, in hours.
	lot := func(product string, workOrder, step int, machine string, pieces shop.Quantity,
		setup, start, end shop.Time, crew ...byname.CrewUnit,
	) byname.Lot {
		return byname.Lot{Order: "=A1", Product: product, WorkOrder: workOrder, Step: step, Machine: machine, Quantity: pieces * shop.Piece,
			SetupStart: setup * shop.Hour, Start: start * shop.Hour, End: end * shop.Hour, Crew: crew}
	}
	return Checked(t, p, byname.Resolve(p, []byname.Lot{
		lot("Frame", 1, 10, "Saw", 2, 0, 1, 3, byname.CrewUnit{Crew: "=Setters", Number: 1, During: shop.DuringSetup}),
		lot("Frame", 2, 10, "Saw", 2, 3, 3, 5),
		lot("Frame", 1, 20, "Oven", 2, 5, 5, 8, byname.CrewUnit{Crew: "=Setters", Number: 2}), lot("Frame", 2, 20, "Oven", 2, 5, 5, 8),
		lot("Frame", 1, 30, "Plater", 2, 8, 8, 18), lot("Frame", 2, 30, "Plater", 2, 8, 8, 18),
		lot("Bike", 0, 10, "Bench", 4, 48, 48, 50),
	}).Lots)
}

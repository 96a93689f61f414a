// Package charttest has what the tests of several charts share: small plans that can be checked by hand, a picture to draw in,
// and checks that colours can be told apart.
package charttest

import (
	"testing"
	"time"

	"prazo/internal/app/report/chart"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// Picture returns an empty picture in which every letter is half as wide as the font's size.
func Picture(width, height float32) *chart.Picture {
	return &chart.Picture{Width: width, Height: height, Palette: chart.Light,
		Measure: func(text string, f chart.Font) float32 { return float32(len([]rune(text))) * f.Size / 2 }}
}

// TipLines returns the lines of a tooltip as text.
func TipLines(tip chart.Tip) (lines []string) {
	for _, line := range tip {
		lines = append(lines, line.String())
	}
	return lines
}

// TwoOrders returns a plan with SO-1 on the saw from 1 to 4 h after a setup, then on the mill until 6 h, and SO-2 on
// the saw from 4 to 7 h. SO-1 is due at 5 h. The mill is down from 0 to 2 h.
func TwoOrders(t *testing.T) (*shop.Problem, plan.Plan) {
	const h = shop.Hour
	p := &shop.Problem{
		Settings: shop.Settings{TimeUnit: h, Start: time.Date(2027, 1, 4, 0, 0, 0, 0, time.UTC)},
		Orders:   []shop.Order{{Name: "SO-1", Customer: "Acme"}, {Name: "SO-2"}},
		Lines:    []shop.Line{{Quantity: shop.Piece, Due: 5 * h}, {Order: 1, Product: 1, Quantity: shop.Piece, Due: shop.Never}},
		Products: []shop.Product{
			{Name: "Shaft", Steps: []shop.Step{{Number: 1, Options: []shop.Option{{Time: 3 * h, Setup: h}}}, {Number: 2, Options: []shop.Option{{Machine: 1, Time: 2 * h}}}}},
			{Name: "Plate", Steps: []shop.Step{{Number: 1, Options: []shop.Option{{Time: 3 * h}}}}},
		},
		Machines: []shop.Machine{shop.NewMachine("Saw"), shop.NewMachine("Mill")},
		Downtime: []shop.Downtime{{Machine: 1, Span: shop.Span{To: 2 * h}, Reason: "Service"}},
	}
	pl := plan.Plan{Lots: []plan.Lot{
		{Quantity: shop.Piece, Start: h, End: 4 * h},
		{Step: 1, Machine: 1, Quantity: shop.Piece, SetupStart: 4 * h, Start: 4 * h, End: 6 * h},
		{Line: 1, Product: 1, Quantity: shop.Piece, SetupStart: 4 * h, Start: 4 * h, End: 7 * h},
	}}
	if violations := plan.Check(p, pl); violations != nil {
		t.Fatal(violations)
	}
	return p, pl
}

// Pumps returns a plan for two orders. Their shafts are turned side by side from 1 to 4 h, by one operator who is away from 2 to 3 h.
// The shafts share a batch until 7 h and are plated at once until 9 h. Then the pumps are built, each with two seals, of which 60 are in stock.
func Pumps(t *testing.T) (*shop.Problem, plan.Plan) {
	const h, piece = shop.Hour, shop.Piece
	on := func(machine int, time, setup shop.Time) shop.Option {
		return shop.Option{Machine: machine, Time: time, Setup: setup, PerLot: true}
	}
	// A lathe takes half of one person's attention during its run, so one operator can tend both.
	tending := shop.Use{Resource: shop.Resource{Kind: shop.CrewKind}, Count: piece / 2, During: shop.DuringRun}
	p := &shop.Problem{
		Settings: shop.Settings{TimeUnit: h},
		Orders:   []shop.Order{{Name: "A"}, {Name: "B"}},
		Lines:    []shop.Line{{Quantity: 30 * piece, Due: 20 * h}, {Order: 1, Quantity: 50 * piece, Due: 30 * h}},
		Products: []shop.Product{
			{Name: "Pump", Steps: []shop.Step{{Number: 1, Options: []shop.Option{on(4, h, 0)},
				Components: []shop.Component{{Item: shop.Item{Index: 1}, Quantity: piece},
					{Item: shop.Item{Bought: true}, Quantity: 2 * piece}}}}},
			{Name: "Shaft", Steps: []shop.Step{
				{Number: 1, Options: []shop.Option{on(0, 2*h, h), on(1, 2*h, h)}},
				{Number: 2, Options: []shop.Option{on(2, 3*h, 0)}}, {Number: 3, Options: []shop.Option{on(3, 2*h, 0)}},
			}},
		},
		Materials: []shop.Material{{Name: "Seal", Stock: 60 * piece, LeadTime: 4 * h, HasLead: true}},
		Machines: []shop.Machine{
			shop.NewMachine("Lathe"), shop.NewMachine("Old lathe"), shop.NewMachine("Oven"), shop.NewMachine("Plater"), shop.NewMachine("Bench"),
		},
		Tools: []shop.Tool{{Name: "Jig", Count: 1}},
		Crews: []shop.Crew{{Name: "Turners", Shifts: []shop.CrewShift{{Count: 1, Calendar: shop.AlwaysOpen}},
			Downtime: []shop.Absence{
				{Span: shop.Span{From: 2 * h, To: 3 * h}, Reason: "Training"},
				{Span: shop.Span{From: 8 * h, To: 9 * h}, Reason: "Lunch"},
			}}},
		Requirements: []shop.Requirement{{Product: 1, Step: 1, Machine: shop.EveryMachine, Use: tending}},
	}
	p.Machines[2].Capacity = 100 * piece
	p.Machines[3].Unlimited = true
	p.Products[0].Steps[0].Options[0].Tool = 1 // the jig; an option counts its tool from 1, so that zero is no tool
	var pl plan.Plan
	for line, l := range p.Lines {
		built := shop.Time(9+line) * h
		pl.Lots = append(pl.Lots,
			plan.Lot{Line: line, Product: 1, Machine: line, Quantity: l.Quantity, Start: h, End: 4 * h,
				CrewUnits: []plan.CrewUnit{{During: shop.DuringRun}}},
			plan.Lot{Line: line, Product: 1, Step: 1, Machine: 2, Quantity: l.Quantity, SetupStart: 4 * h, Start: 4 * h, End: 7 * h},
			plan.Lot{Line: line, Product: 1, Step: 2, Machine: 3, Quantity: l.Quantity, SetupStart: 7 * h, Start: 7 * h, End: 9 * h},
			plan.Lot{Line: line, Machine: 4, Quantity: l.Quantity, SetupStart: built, Start: built, End: built + h})
	}
	if violations := plan.Check(p, pl); violations != nil {
		t.Fatal(violations)
	}
	return p, pl
}

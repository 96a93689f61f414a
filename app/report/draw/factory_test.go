package draw

import (
	"slices"
	"testing"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// pumps has the shafts of two orders turned side by side from 1 to 4 h, by one operator who is away from 2 to 3 h.
// They share a load until 7 h and are plated at once until 9 h. Then the pumps are built, each with two seals, of which 60 are in stock.
func pumps(t *testing.T) (*shop.Problem, plan.Plan) {
	const h, piece = shop.Hour, shop.Piece
	on := func(machine int, time, setup shop.Time) shop.Option {
		return shop.Option{Machine: machine, Time: time, Setup: setup, PerLot: true}
	}
	tending := shop.Use{Resource: shop.Resource{Kind: shop.CrewKind}, Count: piece / 2, During: shop.DuringRun}
	p := &shop.Problem{
		Settings: shop.Settings{TimeUnit: h},
		Orders:   []shop.Order{{Name: "A"}, {Name: "B"}},
		Lines:    []shop.Line{{Quantity: 30 * piece, Due: 20 * h}, {Order: 1, Quantity: 50 * piece, Due: 30 * h}},
		Products: []shop.Product{
			{Name: "Pump", Steps: []shop.Step{{Number: 1, Options: []shop.Option{on(4, h, 0)},
				Components: []shop.Component{{Item: shop.Item{Index: 1}, Quantity: piece}, {Item: shop.Item{Bought: true}, Quantity: 2 * piece}}}}},
			{Name: "Shaft", Steps: []shop.Step{
				{Number: 1, Options: []shop.Option{on(0, 2*h, h), on(1, 2*h, h)}},
				{Number: 2, Options: []shop.Option{on(2, 3*h, 0)}}, {Number: 3, Options: []shop.Option{on(3, 2*h, 0)}},
			}},
		},
		Materials: []shop.Material{{Name: "Seal", Stock: 60 * piece, LeadTime: 4 * h, HasLead: true}},
		Machines:  []shop.Machine{shop.NewMachine("Lathe"), shop.NewMachine("Old lathe"), shop.NewMachine("Oven"), shop.NewMachine("Plater"), shop.NewMachine("Bench")},
		Tools:     []shop.Tool{{Name: "Jig", Count: 1}},
		Crews: []shop.Crew{{Name: "Turners", Shifts: []shop.CrewShift{{Count: 1, Calendar: shop.AlwaysOpen}},
			Downtime: []shop.Absence{{Span: shop.Span{From: 2 * h, To: 3 * h}, Reason: "Training"}, {Span: shop.Span{From: 8 * h, To: 9 * h}, Reason: "Lunch"}}}},
		Requirements: []shop.Requirement{{Product: 1, Step: 1, Machine: shop.EveryMachine, Use: tending}},
	}
	p.Machines[2].Capacity, p.Machines[3].Unlimited, p.Products[0].Steps[0].Options[0].Tool = 100*piece, true, 1
	var pl plan.Plan
	for line, l := range p.Lines {
		built := shop.Time(9+line) * h
		pl.Lots = append(pl.Lots,
			plan.Lot{Line: line, Product: 1, Machine: line, Quantity: l.Quantity, Start: h, End: 4 * h, CrewUnits: []plan.CrewUnit{{During: shop.DuringRun}}},
			plan.Lot{Line: line, Product: 1, Step: 1, Machine: 2, Quantity: l.Quantity, SetupStart: 4 * h, Start: 4 * h, End: 7 * h},
			plan.Lot{Line: line, Product: 1, Step: 2, Machine: 3, Quantity: l.Quantity, SetupStart: 7 * h, Start: 7 * h, End: 9 * h},
			plan.Lot{Line: line, Machine: 4, Quantity: l.Quantity, SetupStart: built, Start: built, End: built + h})
	}
	if broken := plan.Check(p, pl); broken != nil {
		t.Fatal(broken)
	}
	return p, pl
}

func pumpGantt(t *testing.T) *Gantt {
	p, pl := pumps(t)
	return NewGantt(p, pl, plan.Measure(p, pl))
}

func titles(g *Gantt) (titles []string) {
	for _, r := range g.rows {
		titles = append(titles, r.title)
	}
	return titles
}

func TestEveryLotOfAFactoryCanBePicked(t *testing.T) {
	g := pumpGantt(t)
	if want := []string{"Lathe", "Old lathe", "Oven", "Plater", "Plater", "Bench", "Person 1", "Jig"}; !slices.Equal(titles(g), want) {
		t.Fatalf("the rows are %q", titles(g))
	}
	f := g.Frame(picture(900, 500), &View{})
	for _, c := range []struct {
		row     int
		hours   float64
		down    float32
		lot     int
		movable bool
	}{{2, 5, 0, 1, true}, {3, 8, 0, 2, true}, {4, 8, 0, 6, true}, {6, 1.5, -10, 0, false}, {6, 1.5, 10, 4, false}, {7, 10.5, 0, 7, false}} {
		x, y := f.point(c.row, c.hours)
		if lot, movable := f.MovableAt(x, y+c.down); lot != c.lot || movable != c.movable {
			t.Errorf("%+v: lot %d, movable %v", c, lot, movable)
		}
	}
	if _, found := f.LotAt(f.point(6, 0.5)); found {
		t.Error("the operator is shown at a setup that needs nobody")
	}
	if got := []int{g.NextInLoad(1), g.NextInLoad(5), g.NextInLoad(0)}; !slices.Equal(got, []int{5, 1, 0}) {
		t.Errorf("clicking again gives %v", got)
	}
}

func TestAFactorysTips(t *testing.T) {
	f := pumpGantt(t).Frame(picture(900, 500), &View{Picked: new(5)})
	for _, c := range []struct {
		row   int
		hours float64
		want  string
	}{
		{0, 2, "A component of Pump"}, {0, 2, "Crew: Turners, person 1 (50 %), for the run"}, {5, 9.5, "Tool: Jig"},
		{2, 5, "Load: 80 of 100, 80 % full"}, {2, 5, " »  B · 50 × Shaft"}, {6, 8.5, "Downtime: Lunch"}, {6, -1, "Run: 2 h"},
	} {
		if got := words(f.Tip(f.point(c.row, c.hours))); !slices.Contains(got, c.want) {
			t.Errorf("%q is not in %q", c.want, got)
		}
	}
}

func TestALoadIsOneBarAndARunPausesForItsCrew(t *testing.T) {
	p := picture(900, 500)
	f := pumpGantt(t).Frame(p, &View{})
	f.Draw()
	if labels := slices.DeleteFunc(p.Labels, func(l Label) bool { return l.Left < f.area.Left || !f.lane(2).Has(l.Left, l.Middle) }); len(labels) != 1 || labels[0].Text != "2 lots · 80 %" {
		t.Errorf("the oven's row says %v", labels)
	}
	for hours, want := range map[float64]bool{1.5: false, 2.5: true, 3.5: false} {
		if got := slices.ContainsFunc(p.Boxes, func(b Box) bool {
			return b.Colour == Light.Closed && b.Height() < f.rowHeight && b.Has(f.point(0, hours))
		}); got != want {
			t.Errorf("at %v h the lathe's bar is paused: %v", hours, got)
		}
	}
	if got := f.endFrom(f.bars[0], 0, 6*shop.Hour); got != 10*shop.Hour {
		t.Errorf("dragged to 6 h, over lunch, it would end at %v h", got.In(shop.Hour))
	}
}

func TestByOrderNoLotHidesAnotherAndLinksFollowComponents(t *testing.T) {
	p, pl := pumps(t)
	if got := feeds(p, pl); len(got[3]) != 1 || got[3][0].From != 2 || len(got[5]) != 1 || got[5][0].From != 4 || got[4] != nil {
		t.Errorf("the lots wait for %v", got)
	}
	pl.Lots[1].SetupStart = 3 * shop.Hour // as with a Transfer
	if got, want := titles(NewGantt(p, pl, plan.Measure(p, pl)).ByOrder()), []string{"Pump", "Shaft", "Shaft", "Pump", "Shaft"}; !slices.Equal(got, want) {
		t.Errorf("the rows are %q", got)
	}
}

func TestStockOfAFactory(t *testing.T) {
	problem, pl := pumps(t)
	p := picture(900, 500)
	charts := NewStocks(problem, pl)
	for _, c := range []struct {
		chart int
		hours float64
		want  []string
	}{
		{0, 9.5, []string{"Finished goods: 0", "Work in progress: 30", "Made so far: 0", "Due so far: 0"}},
		{2, 9.5, []string{"In stock: 50", "Work in progress: 0", "Made so far: 80", "Used so far: 30"}},
		{3, 5, []string{"In stock: 60", "Arrived so far: 0", "Ordered so far: 0"}},
		{3, 9.5, []string{"In stock: 0", "Arrived so far: 0", "Ordered so far: 100"}},
	} {
		chart := charts[c.chart]
		if got := words(chart.Tip(p, chart.scale(p).x(shop.TimeOf(c.hours, shop.Hour)), 100)); !slices.Equal(got[1:], c.want) {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestWaitsAndTransfersAreToldAndKeyed(t *testing.T) {
	problem, pl := pumps(t)
	turning := &problem.Products[1].Steps[0]
	turning.Wait, turning.Transfer = shop.Hour/2, 10*shop.Piece
	p := picture(1400, 500)
	f := NewGantt(problem, pl, plan.Measure(problem, pl)).Frame(p, &View{Lit: []int{0}})
	f.Draw()
	for _, key := range []string{"Wait", "Transfer"} {
		if !slices.ContainsFunc(p.Labels, func(l Label) bool { return l.Text == key }) {
			t.Errorf("the legend lacks %s", key)
		}
	}
	tips := slices.Concat(words(f.Tip(f.point(0, 2))), words(f.Tip(f.point(5, 9.5))))
	for _, want := range []string{"Pieces go on in batches of 10", "Then waits 0.5 h, until 4.5 h", "Uses 30 × Shaft, 60 × Seal"} {
		if !slices.Contains(tips, want) {
			t.Errorf("%q is not in %q", want, tips)
		}
	}
}

func TestASubcontractorWithHundredsOfLotsTakesThreeRows(t *testing.T) {
	p := &shop.Problem{Settings: shop.Settings{TimeUnit: shop.Hour}, Machines: []shop.Machine{shop.NewMachine("Plater")}, Orders: []shop.Order{{Name: "A"}},
		Products: []shop.Product{{Steps: []shop.Step{{Options: []shop.Option{{Time: shop.Hour}}}}}}}
	p.Machines[0].Unlimited = true
	var pl plan.Plan
	for line := range 300 {
		p.Lines, pl.Lots = append(p.Lines, shop.Line{Quantity: shop.Piece, Due: shop.Never}), append(pl.Lots, plan.Lot{Line: line, Quantity: shop.Piece, End: shop.Hour})
	}
	if rows := NewGantt(p, pl, plan.Measure(p, pl)).rows; len(rows) != 3 || len(rows[0].bars)+len(rows[1].bars)+len(rows[2].bars) != 300 {
		t.Errorf("it has %d rows", len(rows))
	}
}

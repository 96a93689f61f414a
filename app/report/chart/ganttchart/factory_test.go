package ganttchart

import (
	"slices"
	"testing"

	"prazo/internal/app/report/chart"
	"prazo/internal/app/report/chart/charttest"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

func pumpGantt(t *testing.T) *Gantt {
	p, pl := charttest.Pumps(t)
	return New(p, pl, plan.Measure(p, pl))
}

func rowTitles(g *Gantt) (titles []string) {
	for _, r := range g.rows {
		titles = append(titles, r.title)
	}
	return titles
}

func TestEveryLotOfAFactoryCanBePicked(t *testing.T) {
	g := pumpGantt(t)
	if want := []string{"Lathe", "Old lathe", "Oven", "Plater", "Plater", "Bench", "Person 1", "Jig"}; !slices.Equal(rowTitles(g), want) {
		t.Fatalf("the rows are %q", rowTitles(g))
	}
	f := g.Frame(charttest.Picture(900, 500), &View{})
	for _, c := range []struct {
		row     int
		hours   float64
		down    float32
		lot     int
		movable bool
	}{{2, 5, 0, 1, true}, {3, 8, 0, 2, true}, {4, 8, 0, 6, true}, {6, 1.5, -10, 0, false}, {6, 1.5, 10, 4, false}, {7, 10.5, 0, 7, false}} {
		x, y := f.pointAt(c.row, c.hours)
		if lot, movable := f.MovableAt(x, y+c.down); lot != c.lot || movable != c.movable {
			t.Errorf("%+v: lot %d, movable %v", c, lot, movable)
		}
	}
	if _, found := f.LotAt(f.pointAt(6, 0.5)); found {
		t.Error("the operator is shown at a setup that needs nobody")
	}
	if got := []int{g.NextInBatch(1), g.NextInBatch(5), g.NextInBatch(0)}; !slices.Equal(got, []int{5, 1, 0}) {
		t.Errorf("clicking again gives %v", got)
	}
}

func TestAFactorysTips(t *testing.T) {
	f := pumpGantt(t).Frame(charttest.Picture(900, 500), &View{Picked: new(5)})
	for _, c := range []struct {
		row   int
		hours float64
		want  string
	}{
		{0, 2, "A component of Pump"}, {0, 2, "Crew: Turners, person 1 (50 %), for the run"}, {5, 9.5, "Tool: Jig"},
		{2, 5, "Load: 80 of 100, 80 % full"}, {2, 5, " »  B · 50 × Shaft"}, {6, 8.5, "Downtime: Lunch"}, {6, -1, "Run: 2 h"},
	} {
		if got := charttest.TipLines(f.Tip(f.pointAt(c.row, c.hours))); !slices.Contains(got, c.want) {
			t.Errorf("%q is not in %q", c.want, got)
		}
	}
}

func TestABatchIsOneBarAndARunPausesForItsCrew(t *testing.T) {
	p := charttest.Picture(900, 500)
	f := pumpGantt(t).Frame(p, &View{})
	f.Draw()
	if labels := slices.DeleteFunc(p.Labels, func(l chart.Label) bool { return l.Left < f.Area.Left || !f.rowRect(2).Contains(l.Left, l.Middle) }); len(labels) != 1 || labels[0].Text != "2 lots · 80 %" {
		t.Errorf("the oven's row says %v", labels)
	}
	for hours, want := range map[float64]bool{1.5: false, 2.5: true, 3.5: false} {
		if got := slices.ContainsFunc(p.Boxes, func(b chart.Box) bool {
			return b.Colour == chart.Light.Closed && b.Height() < f.rowHeight && b.Contains(f.pointAt(0, hours))
		}); got != want {
			t.Errorf("at %v h the lathe's bar is paused: %v", hours, got)
		}
	}
	if got := f.estimateEnd(f.bars[0], 0, 6*shop.Hour); got != 10*shop.Hour {
		t.Errorf("dragged to 6 h, over lunch, it would end at %v h", got.In(shop.Hour))
	}
}

func TestByOrderNoLotHidesAnotherAndLinksFollowComponents(t *testing.T) {
	p, pl := charttest.Pumps(t)
	if got := precedencesByLot(p, pl); len(got[3]) != 1 || got[3][0].From != 2 || len(got[5]) != 1 || got[5][0].From != 4 || got[4] != nil {
		t.Errorf("the lots wait for %v", got)
	}
	pl.Lots[1].SetupStart = 3 * shop.Hour // as with a Transfer
	if got, want := rowTitles(New(p, pl, plan.Measure(p, pl)).ByOrder()), []string{"Pump", "Shaft", "Shaft", "Pump", "Shaft"}; !slices.Equal(got, want) {
		t.Errorf("the rows are %q", got)
	}
}

func TestWaitsAndTransfersAreInTipsAndTheLegend(t *testing.T) {
	problem, pl := charttest.Pumps(t)
	turning := &problem.Products[1].Steps[0]
	turning.Wait, turning.Transfer = shop.Hour/2, 10*shop.Piece
	p := charttest.Picture(1400, 500)
	f := New(problem, pl, plan.Measure(problem, pl)).Frame(p, &View{Highlighted: []int{0}})
	f.Draw()
	for _, key := range []string{"Wait", "Transfer"} {
		if !slices.ContainsFunc(p.Labels, func(l chart.Label) bool { return l.Text == key }) {
			t.Errorf("the legend lacks %s", key)
		}
	}
	tips := slices.Concat(charttest.TipLines(f.Tip(f.pointAt(0, 2))), charttest.TipLines(f.Tip(f.pointAt(5, 9.5))))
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
	if rows := New(p, pl, plan.Measure(p, pl)).rows; len(rows) != 3 || len(rows[0].bars)+len(rows[1].bars)+len(rows[2].bars) != 300 {
		t.Errorf("it has %d rows", len(rows))
	}
}

package ganttchart

import (
	"slices"
	"testing"

	"prazo/internal/app/report/chart"
	"prazo/internal/app/report/chart/charttest"
	"prazo/internal/app/report/chart/planfacts"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// boltsInMay returns a problem with one period of 10 h, in which 8 bolts are wanted. A bolt takes an hour.
func boltsInMay() *shop.Problem {
	steps := []shop.Step{{Number: 10, Options: []shop.Option{{Time: shop.Hour}}}}
	return &shop.Problem{
		Settings: shop.Settings{TimeUnit: shop.Hour}, Machines: []shop.Machine{shop.NewMachine("M1")}, Families: []string{"F"},
		Products: []shop.Product{{Name: "Nut", Steps: steps}, {Name: "Bolt", Steps: steps}},
		Orders:   []shop.Order{{Name: "O1"}}, Lines: []shop.Line{{Product: 1, Quantity: 8 * shop.Piece, Due: shop.Never}},
		Periods: []shop.Period{{Name: "May", Span: shop.Span{To: 10 * shop.Hour}}},
	}
}

func TestPooledLotsAreFollowedByProduct(t *testing.T) {
	p := boltsInMay()
	pl := plan.Plan{Lots: []plan.Lot{{Line: plan.NoLine, Product: 1, Quantity: 7 * shop.Piece, End: 7 * shop.Hour}}}
	m := plan.Measure(p, pl)
	g := New(p, pl, m)
	picture := &chart.Picture{Width: 900, Height: 400, Measure: func(text string, _ chart.Font) float32 { return 6 * float32(len(text)) }}
	f := g.Frame(picture, &View{Highlighted: g.PathsOfOrder(0)})
	f.Draw()
	for _, want := range []string{"May", "7", "Bolt", "70 %", "Bolt is short by 1 in period May"} {
		if !slices.ContainsFunc(picture.Labels, func(l chart.Label) bool { return l.Text == want }) {
			t.Errorf("%q is not among %v", want, picture.Labels)
		}
	}
	if product, found := f.PathAt(f.X(shop.Hour), f.Area.Top+10); !found || product != 1 {
		t.Errorf("a click finds %d (%v)", product, found)
	}
	if met, due := planfacts.DemandMet(p, m), plan.Stocks(p, pl)[1].Demand.At(p.PeriodsEnd()); met != 0.875 || due != 8*shop.Piece {
		t.Errorf("%v of the demand is met, and %v is due", met, due.Pieces())
	}
}

// A pooled lot has no order line, and so no release: only Now holds it back.
func TestSeveralPooledLotsCanBeDraggedBackToNow(t *testing.T) {
	const h = shop.Hour
	p := boltsInMay()
	p.Settings.Now = h
	pl := plan.Plan{Lots: []plan.Lot{
		{Line: plan.NoLine, Product: 1, Quantity: 4 * shop.Piece, SetupStart: 2 * h, Start: 2 * h, End: 6 * h},
		{Line: plan.NoLine, Product: 1, Quantity: 4 * shop.Piece, SetupStart: 6 * h, Start: 6 * h, End: 10 * h},
	}}
	view := &View{}
	f := New(p, pl, plan.Measure(p, pl)).Frame(charttest.Picture(900, 400), view)
	f.StartDrag(pl, 0, f.X(5*h))
	f.AddToDrag([]int{1})
	f.DragTo(f.Area.Left, f.Area.Top+10)
	if view.Drag.Start != p.Settings.Now {
		t.Errorf("the dragged lot starts at %v h, and not at Now", view.Drag.Start.In(h))
	}
}

package ganttchart

import (
	"slices"
	"testing"

	"prazo/internal/app/report/chart"
	"prazo/internal/app/report/chart/planfacts"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

func TestPooledLotsAreFollowedByProduct(t *testing.T) {
	steps := []shop.Step{{Number: 10, Options: []shop.Option{{Time: shop.Hour}}}}
	p := &shop.Problem{
		Settings: shop.Settings{TimeUnit: shop.Hour}, Machines: []shop.Machine{shop.NewMachine("M1")}, Families: []string{"F"},
		Products: []shop.Product{{Name: "Nut", Steps: steps}, {Name: "Bolt", Steps: steps}},
		Orders:   []shop.Order{{Name: "O1"}}, Lines: []shop.Line{{Product: 1, Quantity: 8 * shop.Piece, Due: shop.Never}},
		Periods: []shop.Period{{Name: "May", Span: shop.Span{To: 10 * shop.Hour}}},
	}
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

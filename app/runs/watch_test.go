package runs_test

import (
	"testing"

	"prazo/internal/app/apptest"
)

// By due date the orders are 5 and 6 hours late. Shortest first, which has no bound, leaves one 7 hours late.
func TestTheGainIsShownAndSurvivesReopening(t *testing.T) {
	b := apptest.New(t, "Order,Product,Quantity,Due\nO1,A,3,1\nO2,A,1,2\n")
	b.Doc.Method = apptest.Method("spt")
	for _, step := range []func(){b.Plan, b.SaveAndReopen} {
		step()
		if figures := b.Doc.Board().Figures; figures[len(figures)-1].Value.String() != "36 % less lateness" {
			t.Errorf("%v", figures)
		}
	}
}

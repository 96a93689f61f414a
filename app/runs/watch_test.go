package runs_test

import (
	"strings"
	"testing"

	"prazo/internal/app/apptest"
	"prazo/internal/app/report"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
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

func TestAPanicWhileTheChartsAreBuiltEndsOnlyTheRun(t *testing.T) {
	for name, start := range map[string]func(b *apptest.Harness){
		"plan":     func(b *apptest.Harness) { b.Planner.PlanAfresh() },
		"baseline": func(b *apptest.Harness) { b.Planner.AddBaseline() },
		"comparison": func(b *apptest.Harness) {
			b.Comparer.Compare([]solve.Method{apptest.Method("spt"), apptest.Method("edd")})
		},
	} {
		t.Run(name, func(t *testing.T) {
			b := apptest.New(t, apptest.TwoOrders)
			b.Plan()
			before := b.Doc.Board()
			logged := apptest.CaptureLog(t)
			b.Runner.SetNewBoard(func(*shop.Problem, solve.Result) *report.Board { panic("on purpose") })
			start(b)
			b.Settle()
			if len(b.Failures) != 1 || b.Doc.Board() != before || b.Comparer.Comparing() || !strings.Contains(logged.String(), "watch_test.go") {
				t.Fatalf("failures %v, status %q, log %q", b.Failures, b.Worker.Status, logged)
			}
			b.Runner.SetNewBoard(report.NewBoard)
			b.Planner.PlanAfresh()
			b.Settle()
			if len(b.Failures) != 1 || b.Doc.Board() == before {
				t.Errorf("the session cannot plan again: %v", b.Failures)
			}
		})
	}
}

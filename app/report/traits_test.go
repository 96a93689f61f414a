package report_test

import (
	"testing"

	"prazo/internal/app/apptest"
	"prazo/internal/app/report"
	"prazo/internal/app/report/chart/ganttchart"
	"prazo/internal/assets/examples"
)

func TestABoardOffersTheViewsWhatSuitsItsLots(t *testing.T) {
	type offer struct {
		colouring   ganttchart.Colouring
		zoomLevel   ganttchart.ZoomLevel
		figures     report.FigureSet
		changeLists int
		explainable bool
	}
	forOrders := offer{ganttchart.ByOrder, ganttchart.OneWeek, report.OrderFigures, 2, true}
	forPooledDemand := offer{ganttchart.ByProduct, ganttchart.WholePlan, report.DemandFigures, 1, false}
	seen := map[offer]bool{}
	for _, example := range examples.All() {
		h := apptest.Empty(t)
		h.Runner.Iterations = 50
		h.Files.OpenExample(example, func() {})
		h.Settle()
		h.Plan()
		b := h.Doc.Board()
		want := forOrders
		if len(b.Problem.Periods) > 0 {
			want = forPooledDemand
		}
		seen[want] = true
		if !b.Problem.Settings.Dated() {
			want.zoomLevel = ganttchart.WholePlan
		}
		got := offer{
			colouring:   b.DefaultColouring(),
			zoomLevel:   b.OpeningZoomLevel(),
			figures:     report.FigureSetFor([]*report.Board{nil, b}),
			changeLists: len(b.ChangeLists()),
			explainable: b.CheckExplainable() == nil,
		}
		if got != want {
			t.Errorf("%s offers %+v, want %+v", example.Name, got, want)
		}
	}
	if len(seen) != 2 {
		t.Error("the examples do not have both kinds of lots")
	}
}

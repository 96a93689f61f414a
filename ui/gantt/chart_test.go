package gantt

import (
	"flag"
	"image"
	"slices"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"prazo/internal/app/apptest"
	"prazo/internal/app/report/chart/ganttchart"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/shop"
)

var shopFile = flag.String("shop", "", "a workbook or folder for the benchmarks, instead of a generated shop of 5,000 orders")

// largeScreen shows a large plan at 1920 by 1080.
func largeScreen(b *testing.B) (*apptest.Harness, *Screen) {
	window := test.NewTempApp(b).NewWindow("")
	bench := apptest.Empty(b)
	if *shopFile == "" {
		bench = apptest.FromProblem(b, apptest.Workshop(5000, 120))
	} else {
		bench.Load(*shopFile)
	}
	bench.Runner.TimeLimit = 2 * time.Second
	bench.Runner.Iterations = 0
	bench.Plan()
	s := NewScreen(bench.Pins, window.Canvas())
	window.SetContent(s.Content())
	window.Resize(fyne.NewSize(1900, 820))
	s.Reset()
	s.Present(bench.Doc.Board())
	return bench, s
}

// BenchmarkFrame pans. A frame is the layout of the chart and its overview, the placing of the labels and the painting of the image. The aim is 16 ms.
func BenchmarkFrame(b *testing.B) {
	_, s := largeScreen(b)
	c := s.Chart
	img := image.NewRGBA(image.Rect(0, 0, 1900, 780))
	pan := func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			c.changeView(func(f ganttchart.Frame) { f.Pan(float32(i%2*40-20), 0) })
			c.Picture.Paint(img)
		}
	}
	for _, reach := range []struct {
		name string
		ganttchart.ZoomLevel
	}{{"day", ganttchart.OneDay}, {"week", ganttchart.OneWeek}, {"all", ganttchart.WholePlan}} {
		s.SetZoomLevel(reach.ZoomLevel)
		b.Run(reach.name, pan)
	}
	s.toggleAllGroups()
	b.Run("all, groups folded", pan)
}

// BenchmarkFilter goes from a filter to the chart that shows it. The aim is 100 ms.
func BenchmarkFilter(b *testing.B) {
	bench, s := largeScreen(b)
	board := bench.Doc.Board()
	filters := []filter.Filter{
		{Text: "1"}, {Late: true}, {Dates: filter.Dates{Relative: filter.NextWeek}},
		{Terms: []filter.Term{{Kind: filter.Group, Name: board.Problem.Machines[0].Group}}}, {Text: board.Problem.Tools[0].Name},
	}
	for i := 0; b.Loop(); i++ {
		f := filters[i%len(filters)]
		board.Names().Suggest(f.Text, 8)
		s.Present(board.Narrowed(f))
	}
}

// BenchmarkOutlook goes from a new place for the bars in the hand to the chart that shows what would move. The aim is 100 ms.
// The pointer has been over the chart before.
func BenchmarkOutlook(b *testing.B) {
	bench, s := largeScreen(b)
	lots := bench.Doc.Board().Plan.Lots
	view := &s.Chart.View
	s.prepareDragPreview()
	bench.Settle()
	for _, what := range []string{"bar", "order"} {
		b.Run(what, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				lot := i * 997 % len(lots)
				view.Selected = nil
				if what == "order" {
					view.Selected = s.board.Gantt.LotsOf(s.board.Gantt.PathOf(lot))
					slices.Sort(view.Selected)
				}
				s.startDrag(lot, 0)
				view.Drag.Start += shop.Day
				s.updateDragPreview()
				bench.Until(func() bool { return view.Drag.Preview != nil })
			}
		})
	}
}

package gantt

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"prazo/internal/app/report/chart/ganttchart"
	"prazo/internal/ui/drawing"
)

// An overview is a strip that shows the whole plan in miniature. A click or a drag on it moves the chart to that time.
type overview struct {
	drawing.Area
	chart *Chart
}

func newOverview(c *Chart) *overview {
	o := &overview{chart: c}
	o.Handlers = drawing.Handlers{
		IsEmpty: c.isEmpty,
		Draw:    func() { c.frame().Overview(&o.Picture).Draw() },
		Tapped:  func(e *fyne.PointEvent) { o.centreChartAt(e.Position.X) },
		Dragged: func(e *fyne.DragEvent) { o.centreChartAt(e.Position.X) },
	}
	o.ExtendBaseWidget(o)
	return o
}

func (o *overview) centreChartAt(x float32) {
	o.chart.changeView(func(f ganttchart.Frame) { f.Overview(&o.Picture).CentreViewAt(x) })
}

// MinSize implements fyne.Widget.
func (o *overview) MinSize() fyne.Size { return fyne.NewSize(120, 28) }

// Cursor implements desktop.Cursorable.
func (o *overview) Cursor() desktop.Cursor { return desktop.PointerCursor }

package gantt

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"prazo/internal/app/report/draw"
	"prazo/internal/ui/easel"
)

// An overview is a strip with the whole plan. A click or a drag moves the chart through it.
type overview struct {
	easel.Easel
	chart *Chart
}

func newOverview(c *Chart) *overview {
	o := &overview{chart: c}
	o.Draw = func() {
		if c.gantt != nil {
			c.frame().Overview(&o.Picture).Draw()
		}
	}
	o.Tip = func(_, _ float32) draw.Tip { return nil }
	o.ExtendBaseWidget(o)
	return o
}

func (o *overview) centre(x float32) {
	o.chart.look(func(f draw.Frame) { f.Overview(&o.Picture).Centre(x) })
}

// MinSize and the methods of fyne.Tappable, fyne.Draggable and desktop.Cursorable.

func (o *overview) MinSize() fyne.Size        { return fyne.NewSize(120, 28) }
func (o *overview) Tapped(e *fyne.PointEvent) { o.centre(e.Position.X) }
func (o *overview) Dragged(e *fyne.DragEvent) { o.centre(e.Position.X) }
func (o *overview) DragEnd()                  {}
func (o *overview) Cursor() desktop.Cursor    { return desktop.PointerCursor }

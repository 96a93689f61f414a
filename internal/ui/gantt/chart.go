// Package gantt is the Gantt chart's widget and its tools. The geometry is in app/draw.
package gantt

import (
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"prazo/internal/app/draw"
	"prazo/internal/ui/easel"
)

// A Chart is the size of its viewport, and draws only what is in sight.
type Chart struct {
	easel.Easel
	View draw.View

	gantt       *draw.Gantt
	dragging    bool
	onScrollbar bool
	onPicked    func()
}

func newChart() *Chart {
	c := &Chart{}
	c.Draw = func() {
		if c.gantt != nil {
			c.frame().Draw()
		}
	}
	c.Tip = func(x, y float32) draw.Tip { return c.frame().Tip(x, y) }
	c.ExtendBaseWidget(c)
	return c
}

func (c *Chart) frame() draw.Frame { return c.gantt.Frame(&c.Picture, &c.View) }

// light makes orders stand out, and brings the first into sight.
func (c *Chart) light(orders []int) {
	c.View.Lit = orders
	if c.Refresh(); len(orders) > 0 {
		c.frame().Reveal(orders[0])
		c.Refresh()
	}
}

func (c *Chart) zoom(factor float32) {
	c.frame().ZoomMiddle(factor)
	c.Refresh()
}

func (c *Chart) fit() {
	c.View.Zoom = draw.View{}.Zoom
	c.Refresh()
}

// Tapped lights up the order under the pointer, or none.
func (c *Chart) Tapped(e *fyne.PointEvent) {
	order, found := c.frame().OrderAt(e.Position.X, e.Position.Y)
	c.onPicked()
	if c.View.Lit = nil; found {
		c.View.Lit = []int{order}
	}
	c.Refresh()
}

// Dragged pans, or moves the scroll bar.
func (c *Chart) Dragged(e *fyne.DragEvent) {
	if !c.dragging {
		c.dragging, c.onScrollbar = true, e.Position.X-e.Dragged.DX >= c.Size().Width-draw.ScrollbarWidth
	}
	if c.onScrollbar {
		c.frame().DragScrollbar(e.Dragged.DY)
	} else {
		c.frame().Pan(e.Dragged.DX, e.Dragged.DY)
	}
	c.MouseOut()
	c.Refresh()
}

// DragEnd implements fyne.Draggable.
func (c *Chart) DragEnd() { c.dragging = false }

// Scrolled zooms over the bars and scrolls over the names. With Shift it pans in time.
func (c *Chart) Scrolled(e *fyne.ScrollEvent) {
	switch f, by := c.frame(), e.Scrolled; {
	case math.Abs(float64(by.DX)) > math.Abs(float64(by.DY)):
		f.Pan(2*by.DX, 0)
	case shiftHeld():
		f.Pan(2*by.DY, 0)
	case f.OverTime(e.Position.X):
		f.ZoomAt(e.Position.X, float32(math.Exp(float64(by.DY)/110)))
	default:
		f.Pan(0, 2*by.DY)
	}
	c.Refresh()
}

// shiftHeld asks the driver, because scroll events carry no modifiers.
func shiftHeld() bool {
	driver, ok := fyne.CurrentApp().Driver().(desktop.Driver)
	return ok && driver.CurrentKeyModifiers()&fyne.KeyModifierShift != 0
}

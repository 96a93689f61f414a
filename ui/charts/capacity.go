// Package charts has the Stock and Capacity screens. Their geometry is in app/report/draw.
package charts

import (
	"fyne.io/fyne/v2"

	"prazo/internal/app/report"
	"prazo/internal/app/report/draw"
	"prazo/internal/ui/easel"
)

// Capacity shows run, setup and idle time, by machine and period.
type Capacity struct {
	easel.Easel
	chart  *draw.Capacity
	scroll float32
}

// NewCapacity shows nothing until it has a plan.
func NewCapacity() *Capacity {
	c := &Capacity{}
	c.Draw = func() {
		if c.chart != nil {
			c.scroll = c.chart.Draw(&c.Picture, c.scroll)
		}
	}
	c.Tip = func(x, y float32) draw.Tip { return c.chart.Tip(&c.Picture, c.scroll, x, y) }
	c.ExtendBaseWidget(c)
	return c
}

// Scrolled moves through the machines.
func (c *Capacity) Scrolled(e *fyne.ScrollEvent) { c.scrollBy(-2 * e.Scrolled.DY) }

// Dragged moves the scroll bar, or the rows themselves.
func (c *Capacity) Dragged(e *fyne.DragEvent) {
	if e.Position.X >= c.Size().Width-3*draw.ScrollbarWidth {
		c.scrollBy(e.Dragged.DY * c.chart.Pages(&c.Picture))
	} else {
		c.scrollBy(-e.Dragged.DY)
	}
}

// DragEnd implements fyne.Draggable.
func (c *Capacity) DragEnd() {}

func (c *Capacity) scrollBy(distance float32) {
	c.scroll += distance
	c.Refresh()
}

// Content is the chart.
func (c *Capacity) Content() fyne.CanvasObject { return c }

// Tools is nil: there are none.
func (c *Capacity) Tools() fyne.CanvasObject { return nil }

// Reset goes back to the first machine.
func (c *Capacity) Reset() { c.scroll = 0 }

// Present keeps the scroll.
func (c *Capacity) Present(b *report.Board) {
	c.chart = b.Capacity
	c.Refresh()
}

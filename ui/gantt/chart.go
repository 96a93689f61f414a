// Package gantt is the Gantt chart's widget and its tools. The geometry is in app/report/draw.
package gantt

import (
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"prazo/internal/app/report/draw"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/easel"
)

// A Chart is the size of its viewport, and draws only what is in sight.
type Chart struct {
	easel.Easel
	View draw.View

	gantt   *draw.Gantt
	screen  *Screen
	gesture gesture
}

// A gesture is what a drag does, from the press to the release.
type gesture int

const (
	idle gesture = iota
	panning
	scrolling
	moving
	abandoned
)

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
	c.View.Lit, c.View.Picked = orders, nil
	if c.Refresh(); len(orders) > 0 {
		c.frame().Reveal(orders[0])
		c.Refresh()
	}
}

func (c *Chart) zoom(factor float32) {
	c.frame().ZoomMiddle(factor)
	c.Refresh()
}

// Tapped picks the lot under the pointer, or none. On a load that has the picked lot, it picks the next.
func (c *Chart) Tapped(e *fyne.PointEvent) {
	if lot, found := c.frame().MovableAt(e.Position.X, e.Position.Y); found && c.View.Picked != nil && *c.View.Picked == lot {
		c.View.Picked = new(c.gantt.NextInLoad(lot))
	}
	c.pickAt(e.Position)
}

func (c *Chart) pickAt(at fyne.Position) {
	c.View.Notice = i18n.Phrase{}
	if lot, found := c.frame().LotAt(at.X, at.Y); found {
		c.screen.pick(lot)
	} else {
		c.screen.letGo()
	}
}

// TappedSecondary picks likewise, and asks for the context menu.
func (c *Chart) TappedSecondary(e *fyne.PointEvent) {
	if c.gesture != idle {
		return
	}
	c.pickAt(e.Position)
	c.MouseOut()
	c.screen.OnMenu(e.AbsolutePosition, c.frame().SpotAt(e.Position.X, e.Position.Y))
}

// Dragged moves the bar or the scroll bar that it began on, or else pans.
func (c *Chart) Dragged(e *fyne.DragEvent) {
	if c.gesture == idle {
		c.begin(e.Position.Subtract(e.Dragged))
	}
	switch f := c.frame(); {
	case c.gesture == moving && c.View.Drag != nil:
		f.DragTo(e.Position.X, e.Position.Y)
	case c.gesture == scrolling:
		f.DragScrollbar(e.Dragged.DY)
	case c.gesture == panning:
		f.Pan(e.Dragged.DX, e.Dragged.DY)
	}
	c.MouseOut()
	c.Refresh()
}

func (c *Chart) begin(at fyne.Position) {
	c.gesture, c.View.Notice = panning, i18n.Phrase{}
	if at.X >= c.Size().Width-draw.ScrollbarWidth {
		c.gesture = scrolling
	} else if lot, found := c.frame().MovableAt(at.X, at.Y); found {
		if c.screen.grab(lot, at); c.View.Drag != nil {
			c.gesture = moving
		}
	}
}

// DragEnd drops the bar in the hand. One that has not left its place was only clicked, with an unsteady hand.
func (c *Chart) DragEnd() {
	c.gesture = idle
	if d := c.View.Drag; d != nil {
		astray := c.frame().Astray()
		if c.View.Drag = nil; astray {
			c.screen.drop(*d)
		} else {
			c.screen.pick(d.Lot)
		}
	}
}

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

// Package gantt is the Gantt view. The Chart takes the pointer, the tools above it choose what is in sight, and a side panel
// explains lateness and lists changes. The Screen ties them together. The geometry and the View are in package ganttchart. One
// lot is picked, for commands to act on; several may be selected, to be acted on together; and a path is the lots that are
// highlighted together, which are those of an order or, with periods, of a product.
package gantt

import (
	"math"
	"time"

	"fyne.io/fyne/v2"

	"prazo/internal/app/report/chart"
	"prazo/internal/app/report/chart/ganttchart"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/drawing"
	"prazo/internal/ui/look"
	"prazo/internal/ui/menu"
)

// A Chart is the Gantt's widget. It is only as large as its viewport, and draws only what is in sight.
type Chart struct {
	drawing.Area
	View ganttchart.View

	gantt           *ganttchart.Gantt // the rows and bars to draw; nil while there is no plan
	screen          *Screen
	gesture         gesture
	gestureStart    fyne.Position // in the picture's coordinates
	lastTapTime     time.Time
	lastTapPosition fyne.Position
	onDrawn         func() // is called after each frame
}

// A gesture is what a drag does, from the press to the release.
type gesture int

const (
	idle gesture = iota
	panning
	scrolling
	moving    // bars are being dragged
	lassoing  // a rectangle is being drawn round bars, to select them
	cancelled // Escape has put the bars back, but the button is still down
)

// newChart returns the empty chart of a screen, with its pointer events connected.
func newChart(s *Screen) *Chart {
	c := &Chart{screen: s, onDrawn: func() {}}
	c.Handlers = drawing.Handlers{
		IsEmpty: c.isEmpty,
		Draw: func() {
			c.frame().Draw()
			c.onDrawn()
		},
		Tip:             func(x, y float32) chart.Tip { return c.frame().Tip(x, y) },
		Hovered:         s.prepareDragPreview,
		Tapped:          c.onTap,
		TappedSecondary: c.onRightClick,
		Scrolled:        c.onScroll,
		Dragged:         c.onDrag,
		DragEnd:         c.onDragEnd,
		Interrupted:     c.cancelGesture,
	}
	c.ExtendBaseWidget(c)
	return c
}

func (c *Chart) isEmpty() bool { return c.gantt == nil }

// cancelGesture puts back any bars that are held, and drops the lasso and the first half of a double click.
func (c *Chart) cancelGesture() {
	needsRedraw := c.View.Drag != nil || c.gesture == lassoing
	c.gesture = idle
	c.lastTapTime = time.Time{}
	c.View.Drag = nil
	c.View.Lasso = chart.Rect{}
	if needsRedraw {
		c.Refresh()
	}
}

// frame returns the chart's geometry for its present size and view. The frame's methods change the view.
func (c *Chart) frame() ganttchart.Frame { return c.gantt.Frame(&c.Picture, &c.View) }

// ensureSize gives a chart that has never been drawn its least size, so that it can already be zoomed and scrolled.
func (c *Chart) ensureSize() {
	if c.Picture.Measure == nil || c.Picture.Width == 0 {
		c.Picture.Width = c.MinSize().Width
		c.Picture.Height = c.MinSize().Height
		c.Picture.Measure = look.Measure
	}
}

// changeView lets change zoom or scroll the chart, and then redraws it.
func (c *Chart) changeView(change func(ganttchart.Frame)) {
	change(c.frame())
	c.Refresh()
}

// doubleClickTime is the longest pause between the two clicks of a double click.
const doubleClickTime = 350 * time.Millisecond

// onTap collapses or expands a group at its title, and elsewhere picks the lot under the pointer, or none. With Ctrl it changes the selection
// instead, and a double click follows the order. A further click on a batch picks the batch's next lot.
func (c *Chart) onTap(e *fyne.PointEvent) {
	point := c.InPicture(e.Position)
	// Double clicks are detected here, because Fyne would hold back every tap to wait for a second one.
	isDoubleClick := time.Since(c.lastTapTime) < doubleClickTime && point == c.lastTapPosition
	c.lastTapTime = time.Now()
	c.lastTapPosition = point
	view := &c.View
	if view.Drag != nil { // bars are being moved with the keys
		return
	}
	frame := c.frame()
	lot, onLot := frame.LotAt(point.X, point.Y)
	group, onGroup := frame.GroupAt(point.X, point.Y)
	switch {
	case onGroup && !view.Following: // the rows of a followed order are never collapsed
		c.screen.toggleGroup(group)
	case onLot && isHeld(fyne.KeyModifierShortcutDefault):
		c.screen.toggleSelection(lot)
	case onLot && isDoubleClick && view.Picked != nil:
		c.screen.FollowPicked()
	default:
		_, movable := frame.MovableAt(point.X, point.Y)
		// On the bar of a batch, LotAt returns the picked lot if that is in the batch. So pickAt keeps the lot that is set here.
		if movable && view.Picked != nil && *view.Picked == lot {
			view.Picked = new(c.gantt.NextInBatch(lot))
		}
		view.Selected = nil
		c.pickAt(point)
	}
}

// pickAt picks the lot at a point of the picture, or clears the selection if there is none.
func (c *Chart) pickAt(point fyne.Position) {
	c.View.Notice = i18n.Phrase{}
	if lot, found := c.frame().LotAt(point.X, point.Y); found {
		c.screen.pick(lot)
	} else {
		c.screen.clearSelection()
	}
}

// onRightClick picks the lot under the pointer, and asks for the context menu. A click beside the bars does not stop following
// an order.
func (c *Chart) onRightClick(e *fyne.PointEvent) {
	if c.gesture != idle {
		return
	}
	point := c.InPicture(e.Position)
	spot := c.frame().SpotAt(point.X, point.Y)
	if _, found := c.frame().LotAt(point.X, point.Y); found || !c.View.Following {
		c.pickAt(point)
	} else {
		c.View.Picked = nil
	}
	c.MouseOut()
	c.screen.OnMenu(e.AbsolutePosition, spot)
}

// onDrag carries on the gesture that the drag began as: moving bars, drawing a lasso, scrolling or panning. If a new plan has
// ended the move while the button is still down, the rest of the drag does nothing.
func (c *Chart) onDrag(e *fyne.DragEvent) {
	point := c.InPicture(e.Position)
	from := c.InPicture(e.Position.Subtract(e.Dragged))
	if c.gesture == idle {
		c.beginGesture(from)
	}
	frame := c.frame()
	switch {
	case c.gesture == moving && c.View.Drag != nil:
		frame.DragTo(point.X, point.Y)
		c.screen.updateDragPreview()
	case c.gesture == lassoing:
		from, to := c.gestureStart, point
		c.View.Lasso = chart.Rect{Left: min(from.X, to.X), Top: min(from.Y, to.Y), Right: max(from.X, to.X), Bottom: max(from.Y, to.Y)}
	case c.gesture == scrolling:
		frame.DragScrollbar(point.Y - from.Y)
	case c.gesture == panning:
		frame.Pan(point.X-from.X, point.Y-from.Y)
	}
	c.MouseOut()
	c.Refresh()
}

// beginGesture decides what a drag from a point does. It scrolls on the scroll bar, draws a lasso with Ctrl, moves a bar that
// can be moved, and otherwise pans.
func (c *Chart) beginGesture(point fyne.Position) {
	c.lastTapTime = time.Time{} // clicks before and after a drag make no double click
	c.gesture = panning
	c.gestureStart = point
	c.View.Notice = i18n.Phrase{}
	c.View.Drag = nil // puts back any bars that are being moved with the keys
	if point.X >= c.Picture.Width-chart.ScrollbarWidth {
		c.gesture = scrolling
	} else if isHeld(fyne.KeyModifierShortcutDefault) {
		c.gesture = lassoing
	} else if lot, found := c.frame().MovableAt(point.X, point.Y); found && c.screen.canMoveBars() {
		c.screen.startDrag(lot, point.X)
		if c.View.Drag != nil { // startDrag may have refused, and then the drag pans
			c.gesture = moving
		}
	}
}

// onDragEnd drops the held bars, or selects the bars within the lasso.
func (c *Chart) onDragEnd() {
	ended, lasso := c.gesture, c.View.Lasso
	c.gesture = idle
	c.View.Lasso = chart.Rect{}
	switch {
	case ended == lassoing:
		c.screen.addToSelection(c.frame().LotsIn(lasso))
	case ended == moving && c.View.Drag != nil:
		c.screen.drop()
	}
}

// onScroll zooms over the bars and scrolls over the names. With Shift it pans in time.
func (c *Chart) onScroll(e *fyne.ScrollEvent) {
	frame := c.frame()
	delta := e.Scrolled
	x := c.InPicture(e.Position).X
	switch {
	case math.Abs(float64(delta.DX)) > math.Abs(float64(delta.DY)): // a sideways swipe on a touchpad
		frame.Pan(drawing.WheelPan*delta.DX, 0)
	case isHeld(fyne.KeyModifierShift):
		frame.Pan(drawing.WheelPan*delta.DY, 0)
	case frame.IsOverBars(x):
		frame.ZoomAt(x, drawing.WheelZoom(delta.DY))
	default:
		frame.Pan(0, drawing.WheelPan*delta.DY)
	}
	c.Refresh()
}

// isHeld reports whether a modifier key is down. Fyne's taps, drags and scrolls do not carry the modifiers themselves.
func isHeld(key fyne.KeyModifier) bool { return menu.HeldModifiers()&key != 0 }

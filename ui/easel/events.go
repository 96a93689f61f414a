package easel

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"prazo/internal/app/report/draw"
)

// Handlers are what a chart does. Fyne sends events to the widget under the pointer, and to the one that is being dragged,
// even after that widget has been hidden or has lost its plan. So a chart takes no pointer events from Fyne itself: it gets
// them through its handlers, which are never called while it is empty. All but Draw may be nil.
type Handlers struct {
	IsEmpty func() bool                 // reports whether there is nothing to show; nil for a chart that can always be drawn
	Draw    func()                      // fills the Picture
	Tip     func(x, y float32) draw.Tip // returns the tooltip for a point of the Picture, or nil

	Hovered         func()
	Tapped          func(*fyne.PointEvent)
	TappedSecondary func(*fyne.PointEvent)
	Scrolled        func(*fyne.ScrollEvent)
	Dragged         func(*fyne.DragEvent)
	DragEnd         func()
	Interrupted     func() // forgets the gesture under way, for which DragEnd will not be called
}

// A dragState follows one drag, from its first event to the release of the button.
type dragState int

const (
	notDragging dragState = iota
	dragging
	dragInterrupted // the button is still down, but the rest of the drag is ignored
)

func (e *Easel) hasContent() bool { return e.Handlers.IsEmpty == nil || !e.Handlers.IsEmpty() }

// Interrupt hides the tooltip and cancels any drag, because what the pointer was on is gone or out of sight.
func (e *Easel) Interrupt() {
	if e.drag == dragging {
		e.drag = dragInterrupted
	}
	e.MouseOut()
	e.call(e.Handlers.Interrupted)
}

// call runs a handler, unless the chart is empty or lacks that handler.
func (e *Easel) call(handler func()) {
	if handler != nil && e.hasContent() {
		handler()
	}
}

// forward is call for a handler that takes an event.
func forward[Event any](e *Easel, handler func(Event), event Event) {
	if handler != nil {
		e.call(func() { handler(event) })
	}
}

// Tapped implements fyne.Tappable.
func (e *Easel) Tapped(event *fyne.PointEvent) { forward(e, e.Handlers.Tapped, event) }

// TappedSecondary implements fyne.SecondaryTappable.
func (e *Easel) TappedSecondary(event *fyne.PointEvent) {
	forward(e, e.Handlers.TappedSecondary, event)
}

// Scrolled implements fyne.Scrollable.
func (e *Easel) Scrolled(event *fyne.ScrollEvent) { forward(e, e.Handlers.Scrolled, event) }

// Dragged implements fyne.Draggable.
func (e *Easel) Dragged(event *fyne.DragEvent) {
	if e.drag != dragInterrupted {
		e.drag = dragging
		forward(e, e.Handlers.Dragged, event)
	}
}

// DragEnd implements fyne.Draggable.
func (e *Easel) DragEnd() {
	interrupted := e.drag == dragInterrupted
	e.drag = notDragging
	if !interrupted {
		e.call(e.Handlers.DragEnd)
	}
}

// MouseIn implements desktop.Hoverable.
func (e *Easel) MouseIn(event *desktop.MouseEvent) { e.MouseMoved(event) }

// MouseMoved shows the tooltip for the pointer's place. It does not redraw the picture.
func (e *Easel) MouseMoved(event *desktop.MouseEvent) {
	e.pointer = event.Position
	e.hovering = true
	e.call(e.Handlers.Hovered)
	e.showTip()
}

// MouseOut hides the tooltip.
func (e *Easel) MouseOut() {
	e.hovering = false
	e.showTip()
}

func (e *Easel) showTip() {
	var lines draw.Tip
	if e.hovering && e.Handlers.Tip != nil && e.hasContent() {
		lines = e.Handlers.Tip(e.InPicture(e.pointer).Components())
	}
	e.tip.show(lines, e.pointer, e.Size())
}

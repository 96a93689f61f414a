package drawing

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"prazo/internal/app/report/chart"
)

// Handlers are what a chart does. Fyne sends events to the widget under the pointer, and to the one that is being dragged,
// even after that widget has been hidden or has lost its plan. So a chart takes no pointer events from Fyne itself: it gets
// them through its handlers, which are never called while it is empty. All but Draw may be nil.
type Handlers struct {
	IsEmpty func() bool                  // reports whether there is nothing to show; nil for a chart that can always be drawn
	Draw    func()                       // fills the Picture
	Tip     func(x, y float32) chart.Tip // returns the tooltip for a point of the Picture, or nil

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

func (a *Area) hasContent() bool { return a.Handlers.IsEmpty == nil || !a.Handlers.IsEmpty() }

// Interrupt hides the tooltip and cancels any drag, because what the pointer was on is gone or out of sight.
func (a *Area) Interrupt() {
	if a.drag == dragging {
		a.drag = dragInterrupted
	}
	a.MouseOut()
	a.call(a.Handlers.Interrupted)
}

// call runs a handler, unless the chart is empty or lacks that handler.
func (a *Area) call(handler func()) {
	if handler != nil && a.hasContent() {
		handler()
	}
}

// forward is call for a handler that takes an event.
func forward[Event any](a *Area, handler func(Event), event Event) {
	if handler != nil {
		a.call(func() { handler(event) })
	}
}

// Tapped implements fyne.Tappable.
func (a *Area) Tapped(event *fyne.PointEvent) { forward(a, a.Handlers.Tapped, event) }

// TappedSecondary implements fyne.SecondaryTappable.
func (a *Area) TappedSecondary(event *fyne.PointEvent) {
	forward(a, a.Handlers.TappedSecondary, event)
}

// Scrolled implements fyne.Scrollable.
func (a *Area) Scrolled(event *fyne.ScrollEvent) { forward(a, a.Handlers.Scrolled, event) }

// Dragged implements fyne.Draggable.
func (a *Area) Dragged(event *fyne.DragEvent) {
	if a.drag != dragInterrupted {
		a.drag = dragging
		forward(a, a.Handlers.Dragged, event)
	}
}

// DragEnd implements fyne.Draggable.
func (a *Area) DragEnd() {
	interrupted := a.drag == dragInterrupted
	a.drag = notDragging
	if !interrupted {
		a.call(a.Handlers.DragEnd)
	}
}

// MouseIn implements desktop.Hoverable.
func (a *Area) MouseIn(event *desktop.MouseEvent) { a.MouseMoved(event) }

// MouseMoved shows the tooltip for the pointer's place. It does not redraw the picture.
func (a *Area) MouseMoved(event *desktop.MouseEvent) {
	a.pointer = event.Position
	a.hovering = true
	a.call(a.Handlers.Hovered)
	a.showTip()
}

// MouseOut hides the tooltip.
func (a *Area) MouseOut() {
	a.hovering = false
	a.showTip()
}

func (a *Area) showTip() {
	var lines chart.Tip
	if a.hovering && a.Handlers.Tip != nil && a.hasContent() {
		lines = a.Handlers.Tip(a.InPicture(a.pointer).Components())
	}
	a.tip.show(lines, a.pointer, a.Size())
}

package gantt

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project"
	"prazo/internal/app/report"
	"prazo/internal/app/report/chart/ganttchart"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/ui/look"
)

// A Screen is the chart with its tools and its side panel.
type Screen struct {
	Chart *Chart

	// OnMenu is called to open the context menu, with a position in the window and the place in the chart that was clicked.
	OnMenu func(where fyne.Position, spot ganttchart.Spot)
	// OnReport is called to ask for a progress report on an operation.
	OnReport func(shop.OperationID)

	pins          project.Pins
	board         *report.Board // nil while there is no plan
	content       *fyne.Container
	chartAndPanel *fyne.Container // the chart and the panel
	panel         *panel
	tools         *tools

	presenting      bool                 // the window is in full screen, where a drag only pans
	isPreview       bool                 // the plan is not the project's, so a drag only pans
	collapsedGroups map[string]bool      // the groups of rows that are collapsed, by title
	savedView       ganttchart.View      // the zoom and scroll from before an order was followed or a filter was fitted
	dragPreview     *project.DragPreview // works out what a drop would do; nil while the plan cannot be changed
	awaitingPreview bool                 // a drag's preview is being worked out
}

// zoomStep is the factor by which one command zooms in or out.
const zoomStep = 1.6

// NewScreen returns a view that is empty until it has been Reset and given a plan.
func NewScreen(pins project.Pins, canvas fyne.Canvas) *Screen {
	s := &Screen{pins: pins}
	s.Chart = newChart(s)
	s.Chart.View = ganttchart.View{FoldClosed: true, RowHeight: ganttchart.CompactRows, Collapsible: true}
	s.panel = newPanel(func() { s.openPanel(noTopic) })
	s.tools = newTools(s, canvas)
	s.chartAndPanel = container.NewBorder(nil, nil, nil, s.panel.content, s.Chart)
	s.content = container.NewBorder(look.Column(0, look.Pad(6, 2, s.tools.content), widget.NewSeparator()), nil, nil, nil, s.chartAndPanel)
	s.Chart.onDrawn = s.tools.syncWithChart
	return s
}

// NewPreview returns a screen for a plan that is not the project's, and so cannot be changed.
func NewPreview(canvas fyne.Canvas) *Screen {
	s := NewScreen(project.Pins{}, canvas)
	s.OnMenu = func(fyne.Position, ganttchart.Spot) {}
	s.isPreview = true
	return s
}

// Content returns the chart with its tools and its side panel.
func (s *Screen) Content() fyne.CanvasObject { return s.content }

// Tools returns nil. The Gantt's tools have a row of their own, because the overview needs the width.
func (s *Screen) Tools() fyne.CanvasObject { return nil }

// Interrupt cancels what the pointer is doing on the chart and its overview.
func (s *Screen) Interrupt() {
	s.Chart.Interrupt()
	s.tools.overview.Interrupt()
	s.dragPreview = nil
}

// Reset forgets the plan, the selection, the zoom and the side panel. It keeps the user's choices of colouring and layout.
func (s *Screen) Reset() {
	s.Interrupt()
	view := s.Chart.View
	s.board = nil
	s.Chart.gantt = nil
	s.savedView = ganttchart.View{}
	s.panel.clear()
	s.collapsedGroups = map[string]bool{}
	s.Chart.View = ganttchart.View{
		Colouring:   view.Colouring,
		FoldClosed:  view.FoldClosed,
		RowHeight:   view.RowHeight,
		Collapsible: true,
		ReadOnly:    s.isPreview,
	}
	s.openPanel(noTopic)
}

// Present shows another plan. It keeps the zoom, the scroll and the selection, unless the filter has changed. The first plan
// after a Reset opens at the zoom level that its board suggests.
func (s *Screen) Present(b *report.Board) {
	view, previous := &s.Chart.View, s.board
	if previous == nil {
		view.ZoomLevel = b.OpeningZoomLevel()
	}
	s.carrySelection(b)
	s.board = b
	view.Drag = nil
	view.Notice = i18n.Phrase{}
	view.WhyLate = nil
	s.tools.adaptTo(b)
	filterChanged := b.Only != nil // Only is nil without a filter; for the first plan, any filter is new
	if previous != nil {
		filterChanged = !previous.Only.Filter().Equal(b.Only.Filter())
	}
	if filterChanged {
		s.fitToFilter(previous)
	} else if view.Following && len(view.Highlighted) == 0 { // the new plan lacks the order that was followed
		s.unfollow()
	}
	s.rebuildRows()
}

// fitToFilter zooms the chart to the lots that a new filter lets through, and highlights their order if there is only one. It
// first undoes the zoom that the previous filter, or following an order, had set, and stops there if the filter has been cleared.
// previous is the board that was on show, or nil. It leaves the old zoom level and the fitted span in savedView, so that the next
// call can tell whether the user has zoomed since.
func (s *Screen) fitToFilter(previous *report.Board) {
	view := &s.Chart.View
	wasFiltered := previous != nil && previous.Only != nil
	stillFitted := wasFiltered && view.Zoom == s.savedView.Zoom && view.ZoomLevel == ganttchart.WholePlan // the user has not zoomed since
	if view.Following || stillFitted {
		view.ZoomLevel = s.savedView.ZoomLevel
		view.Zoom = shop.Span{}
	}
	view.Following = false
	view.Scroll = 0
	view.Highlighted = nil
	view.Picked = nil
	view.Selected = nil
	s.rebuildRows()
	if s.board.Only == nil {
		return
	}
	s.savedView.ZoomLevel = view.ZoomLevel
	if order, isOnlyOrder := s.board.Only.OnlyOrder(); isOnlyOrder {
		view.Highlighted = s.board.Gantt.PathsOfOrder(order)
		s.Chart.frame().FitPaths(view.Highlighted)
	} else {
		s.Chart.frame().FitFiltered()
	}
	s.savedView.Zoom = view.Zoom
}

// rebuildRows gives the chart its rows: by machine or by order, with some groups collapsed, or only the rows of a followed order. A
// followed order is shown whole, whatever the filter.
func (s *Screen) rebuildRows() {
	view, g := &s.Chart.View, s.board.Gantt
	if view.Following {
		g = s.board.Whole().Gantt
	}
	if s.ByOrder() {
		g = g.ByOrder()
	}
	if view.Following {
		s.Chart.gantt = g.OnlyRowsOf(view.Highlighted)
	} else {
		s.Chart.gantt = g.WithCollapsed(s.collapsedGroups)
	}
	s.Chart.ensureSize()
	s.refreshPanel()
}

// SetPresenting enlarges the chart for a meeting, and keeps a slip of the hand from moving a bar.
func (s *Screen) SetPresenting(on bool) {
	s.presenting, s.Chart.Magnified = on, on
	s.Chart.Refresh()
}

// ByOrder reports whether the rows are orders, and not machines.
func (s *Screen) ByOrder() bool { return s.tools.rows.SelectedIndex() == rowsByOrder }

// ToggleRows switches between rows by machine and rows by order.
func (s *Screen) ToggleRows() {
	if s.ByOrder() {
		s.tools.rows.SetSelectedIndex(rowsByMachine)
	} else {
		s.tools.rows.SetSelectedIndex(rowsByOrder)
	}
}

// onRowsChanged rebuilds the rows after a switch between machines and orders, and scrolls to the highlighted order.
func (s *Screen) onRowsChanged() {
	view := &s.Chart.View
	view.Scroll = 0
	s.rebuildRows()
	if len(view.Highlighted) > 0 && !view.Following {
		s.Chart.changeView(func(f ganttchart.Frame) { f.RevealPath(view.Highlighted[0]) })
	}
}

// toggleGroup collapses or expands a group. An expanded group is deleted from the map, so that its length counts the collapsed ones.
func (s *Screen) toggleGroup(group string) {
	if s.collapsedGroups[group] {
		delete(s.collapsedGroups, group)
	} else {
		s.collapsedGroups[group] = true
	}
	s.rebuildRows()
}

// toggleAllGroups expands every group if any is collapsed, and otherwise collapses them all.
func (s *Screen) toggleAllGroups() {
	if len(s.collapsedGroups) > 0 {
		clear(s.collapsedGroups)
	} else {
		for _, group := range s.Chart.gantt.CollapsibleGroups() {
			s.collapsedGroups[group] = true
		}
	}
	s.rebuildRows()
}

package gantt

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project"
	"prazo/internal/app/report"
	"prazo/internal/app/report/draw"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/ui/look"
)

// A Screen is the chart with its tools and its panel.
type Screen struct {
	Chart *Chart

	// OnMenu hears of a right click.
	OnMenu func(where fyne.Position, spot draw.Spot)
	// OnReport hears of a lot that the planner wants to report on.
	OnReport func(shop.OperationID)

	pins          project.Pins
	board         *report.Board
	content       *fyne.Container
	chartAndPanel *fyne.Container // the chart and the panel
	panel         *panel
	tools         *tools

	presenting      bool            // in a meeting, where a drag only pans
	readOnly        bool            // likewise, and for good
	folded          map[string]bool // the titles of groups
	savedView       draw.View       // what following an order goes back to
	dragPreview     *project.Foresight
	awaitingPreview bool // a drag's outlook is being worked out
}

const zoomStep = 1.6

// NewScreen shows nothing until it has a plan.
func NewScreen(pins project.Pins, canvas fyne.Canvas) *Screen {
	s := &Screen{pins: pins}
	s.Chart = newChart(s)
	s.Chart.View = draw.View{FoldClosed: true, Rows: draw.Compact, Foldable: true}
	s.panel = newPanel(func() { s.openPanel(noTopic) })
	s.tools = newTools(s, canvas)
	s.chartAndPanel = container.NewBorder(nil, nil, nil, s.panel.content, s.Chart)
	s.content = container.NewBorder(look.Column(0, look.Pad(6, 2, s.tools.content), widget.NewSeparator()), nil, nil, nil, s.chartAndPanel)
	s.Chart.onDrawn = s.tools.syncWithChart
	return s
}

// NewPreview is a screen for a plan that is not the project's, and so cannot be changed.
func NewPreview(canvas fyne.Canvas) *Screen {
	s := NewScreen(project.Pins{}, canvas)
	s.OnMenu = func(fyne.Position, draw.Spot) {}
	s.readOnly = true
	return s
}

// Content is all of it.
func (s *Screen) Content() fyne.CanvasObject { return s.content }

// Tools is nil: they have a row of their own, for the sake of the overview.
func (s *Screen) Tools() fyne.CanvasObject { return nil }

// Interrupt cancels what the pointer is doing on the chart and its overview.
func (s *Screen) Interrupt() {
	s.Chart.Interrupt()
	s.tools.overview.Interrupt()
	s.dragPreview = nil
}

// Reset forgets where the last project was looked at, but not how.
func (s *Screen) Reset() {
	s.Interrupt()
	view := s.Chart.View
	s.board = nil
	s.Chart.gantt = nil
	s.savedView = draw.View{}
	s.panel.clear()
	s.folded = map[string]bool{}
	s.Chart.View = draw.View{
		Colouring:  view.Colouring,
		FoldClosed: view.FoldClosed,
		Rows:       view.Rows,
		Foldable:   true,
		ReadOnly:   s.readOnly,
	}
	s.openPanel(noTopic)
}

// Present keeps the zoom, the scroll and what is picked, unless the filter has changed. The first plan opens on a week from Now.
func (s *Screen) Present(b *report.Board) {
	view, previous := &s.Chart.View, s.board
	if previous == nil && b.Problem.Settings.Dated() && !b.Problem.SizesLots() {
		view.Reach = draw.OneWeek
	}
	s.carrySelection(b)
	s.board = b
	view.Drag = nil
	view.Notice = i18n.Phrase{}
	view.Chain = nil
	s.tools.adaptTo(b.Problem)
	if previous == nil && b.Only != nil || previous != nil && !previous.Only.Filter().Equal(b.Only.Filter()) {
		s.fitToFilter(previous)
	} else if view.Following && len(view.Lit) == 0 {
		s.unfollow()
	}
	s.rebuildRows()
}

// fitToFilter brings what a new filter leaves into sight. An order that is left alone is followed.
func (s *Screen) fitToFilter(previous *report.Board) {
	view := &s.Chart.View
	if view.Following || previous != nil && previous.Only != nil && view.Zoom == s.savedView.Zoom && view.Reach == draw.Whole {
		view.Reach = s.savedView.Reach
		view.Zoom = shop.Span{}
	}
	view.Following = false
	view.Scroll = 0
	view.Lit = nil
	view.Picked = nil
	view.Selected = nil
	s.rebuildRows()
	if s.board.Only == nil {
		return
	}
	s.savedView.Reach = view.Reach
	if order, alone := s.board.Only.OnlyOrder(); alone {
		view.Lit = s.board.Gantt.PathsOf(order)
		s.Chart.frame().FitPaths(view.Lit)
	} else {
		s.Chart.frame().FitFiltered()
	}
	s.savedView.Zoom = view.Zoom
}

// rebuildRows gives the chart the rows that are asked for. An order that is followed shows whole, whatever the filter.
func (s *Screen) rebuildRows() {
	view, g := &s.Chart.View, s.board.Gantt
	if view.Following {
		g = s.board.Whole().Gantt
	}
	if s.ByOrder() {
		g = g.ByOrder()
	}
	if view.Following {
		s.Chart.gantt = g.Around(view.Lit)
	} else {
		s.Chart.gantt = g.Folding(s.folded)
	}
	s.Chart.ensureSize()
	s.refreshPanel()
}

// SetPresenting makes the chart as large as a room needs, and keeps a slip of the hand from moving a bar.
func (s *Screen) SetPresenting(on bool) {
	s.presenting, s.Chart.Magnified = on, on
	s.Chart.Refresh()
}

// ByOrder reports whether the rows are orders, and not machines.
func (s *Screen) ByOrder() bool { return s.tools.rows.SelectedIndex() > 0 }

// ToggleRows switches between rows by machine and rows by order.
func (s *Screen) ToggleRows() { s.tools.rows.SetSelectedIndex(1 - s.tools.rows.SelectedIndex()) }

func (s *Screen) onRowsChanged() {
	view := &s.Chart.View
	view.Scroll = 0
	s.rebuildRows()
	if len(view.Lit) > 0 && !view.Following {
		s.Chart.changeView(func(f draw.Frame) { f.RevealPath(view.Lit[0]) })
	}
}

func (s *Screen) toggleFold(group string) {
	if s.folded[group] {
		delete(s.folded, group)
	} else {
		s.folded[group] = true
	}
	s.rebuildRows()
}

// toggleAllFolds unfolds them all if any is folded.
func (s *Screen) toggleAllFolds() {
	if len(s.folded) > 0 {
		clear(s.folded)
	} else {
		for _, group := range s.Chart.gantt.Groups() {
			s.folded[group] = true
		}
	}
	s.rebuildRows()
}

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

	pins    project.Pins
	board   *report.Board
	content *fyne.Container
	beside  *fyne.Container // the chart and the panel
	panel   *panel
	tools   *tools

	exhibited  bool            // in a meeting, where a drag only pans
	previewing bool            // likewise, and for good
	folded     map[string]bool // the titles of groups
	before     draw.View       // what following an order goes back to
	foresight  *project.Foresight
	foreseeing bool // a drag's outlook is being worked out
}

const zoomStep = 1.6

// NewScreen shows nothing until it has a plan.
func NewScreen(pins project.Pins, on fyne.Canvas) *Screen {
	s := &Screen{pins: pins}
	s.Chart = newChart(s)
	s.Chart.View = draw.View{FoldClosed: true, Rows: draw.Compact, Foldable: true}
	s.panel, s.tools = newPanel(func() { s.open(nothing) }), newTools(s, on)
	s.beside = container.NewBorder(nil, nil, nil, s.panel.content, s.Chart)
	s.content = container.NewBorder(look.Column(0, look.Pad(6, 2, s.tools.content), widget.NewSeparator()), nil, nil, nil, s.beside)
	s.Chart.drawn = s.tools.follow
	return s
}

// NewPreview is a screen for a plan that is not the project's, and so cannot be changed.
func NewPreview(on fyne.Canvas) *Screen {
	s := NewScreen(project.Pins{}, on)
	s.OnMenu, s.previewing = func(fyne.Position, draw.Spot) {}, true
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
	s.foresight = nil
}

// Reset forgets where the last project was looked at, but not how.
func (s *Screen) Reset() {
	s.Interrupt()
	v := s.Chart.View
	s.board = nil
	s.Chart.gantt = nil
	s.before = draw.View{}
	s.panel.clear()
	s.folded = map[string]bool{}
	s.Chart.View = draw.View{Colouring: v.Colouring, FoldClosed: v.FoldClosed, Rows: v.Rows, Foldable: true, ReadOnly: s.previewing}
	s.open(nothing)
}

// Present keeps the zoom, the scroll and what is picked, unless the filter has changed. The first plan opens on a week from Now.
func (s *Screen) Present(b *report.Board) {
	v, was := &s.Chart.View, s.board
	if was == nil && b.Problem.Settings.Dated() && !b.Problem.SizesLots() {
		v.Reach = draw.OneWeek
	}
	s.repick(b)
	s.board = b
	v.Drag = nil
	v.Notice = i18n.Phrase{}
	v.Chain = nil
	s.tools.offer(b.Problem)
	if was == nil && b.Only != nil || was != nil && !was.Only.Filter().Equal(b.Only.Filter()) {
		s.refilter(was)
	} else if v.Following && len(v.Lit) == 0 {
		s.unfollow()
	}
	s.arrange()
}

// refilter brings what a new filter leaves into sight. An order that is left alone is followed.
func (s *Screen) refilter(was *report.Board) {
	v := &s.Chart.View
	if v.Following || was != nil && was.Only != nil && v.Zoom == s.before.Zoom && v.Reach == draw.Whole {
		v.Reach, v.Zoom = s.before.Reach, shop.Span{}
	}
	v.Following = false
	v.Scroll = 0
	v.Lit = nil
	v.Picked = nil
	v.Selected = nil
	s.arrange()
	if s.board.Only == nil {
		return
	}
	s.before.Reach = v.Reach
	if order, alone := s.board.Only.OnlyOrder(); alone {
		v.Lit = s.board.Gantt.PathsOf(order)
		s.Chart.frame().FitPaths(v.Lit)
	} else {
		s.Chart.frame().FitFiltered()
	}
	s.before.Zoom = v.Zoom
}

// arrange gives the chart the rows that are asked for. An order that is followed shows whole, whatever the filter.
func (s *Screen) arrange() {
	v, g := &s.Chart.View, s.board.Gantt
	if v.Following {
		g = s.board.Whole().Gantt
	}
	if s.ByOrder() {
		g = g.ByOrder()
	}
	if v.Following {
		s.Chart.gantt = g.Around(v.Lit)
	} else {
		s.Chart.gantt = g.Folding(s.folded)
	}
	s.Chart.fit()
	s.update()
}

// Exhibit makes the chart as large as a room needs, and keeps a slip of the hand from moving a bar.
func (s *Screen) Exhibit(on bool) {
	s.exhibited, s.Chart.Magnified = on, on
	s.Chart.Refresh()
}

// ByOrder reports whether the rows are orders, and not machines.
func (s *Screen) ByOrder() bool { return s.tools.rows.SelectedIndex() > 0 }

// Turn switches between rows by machine and rows by order.
func (s *Screen) Turn() { s.tools.rows.SetSelectedIndex(1 - s.tools.rows.SelectedIndex()) }

func (s *Screen) turned() {
	v := &s.Chart.View
	v.Scroll = 0
	s.arrange()
	if len(v.Lit) > 0 && !v.Following {
		s.Chart.look(func(f draw.Frame) { f.RevealPath(v.Lit[0]) })
	}
}

func (s *Screen) fold(group string) {
	if s.folded[group] {
		delete(s.folded, group)
	} else {
		s.folded[group] = true
	}
	s.arrange()
}

// foldAll unfolds them all if any is folded.
func (s *Screen) foldAll() {
	if len(s.folded) > 0 {
		clear(s.folded)
	} else {
		for _, group := range s.Chart.gantt.Groups() {
			s.folded[group] = true
		}
	}
	s.arrange()
}

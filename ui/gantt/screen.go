package gantt

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project"
	"prazo/internal/app/report"
	"prazo/internal/app/report/draw"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/ui/look"
)

// A Screen is the chart with its search, colours and zoom.
type Screen struct {
	Chart  *Chart
	Search *look.Entry

	// OnMenu hears of a right click.
	OnMenu func(where fyne.Position, spot draw.Spot)
	// OnReport hears of a lot that the planner wants to report on.
	OnReport func(shop.LineStep)

	pins    project.Pins
	board   *report.Board
	content *fyne.Container
	panel   *panel
	rows    *widget.Select
	tools   fyne.CanvasObject
	matches *look.Text
	colours *widget.Select
	pooled  bool // the lots have no order to be coloured by
}

const zoomStep = 1.6

// NewScreen shows nothing until it has a plan.
func NewScreen(pins project.Pins) *Screen {
	s := &Screen{Chart: newChart(), Search: look.NewEntry(""), pins: pins, matches: look.NewText(i18n.Name(""), look.Caption, look.Muted)}
	s.matches.Align = fyne.TextAlignTrailing
	s.Search.PlaceHolder = i18n.Say("Find order, product…").String()
	s.Search.OnChanged = s.find
	s.Chart.screen = s
	s.panel = newPanel(func() { s.open(nothing) })
	s.content = container.NewBorder(nil, nil, nil, s.panel.content, s.Chart)
	s.rows = &widget.Select{Options: []string{i18n.Say("By machine").String(), i18n.Say("By order").String()}}
	s.rows.SetSelectedIndex(0)
	s.rows.OnChanged = func(string) {
		s.Chart.View.Scroll = 0
		s.Present(s.board)
		if lit := s.Chart.View.Lit; lit != nil {
			s.Chart.frame().Reveal(lit[0])
			s.Chart.Refresh()
		}
	}

	s.colours = widget.NewSelect(colourings(), nil)
	s.colours.SetSelectedIndex(int(draw.ByOrder))
	s.colours.OnChanged = func(chosen string) {
		s.Chart.View.Colouring = draw.Colouring(slices.Index(colourings(), chosen))
		s.Chart.Refresh()
	}
	s.tools = look.Row(3, look.AtLeast(56, 0, s.matches), look.AtLeast(150, 0, s.Search), look.AtLeast(120, 0, s.rows), look.AtLeast(160, 0, s.colours),
		widget.NewButtonWithIcon("", theme.ZoomOutIcon(), s.ZoomOut), widget.NewButtonWithIcon("", theme.ZoomInIcon(), s.ZoomIn),
		widget.NewButtonWithIcon("", theme.ZoomFitIcon(), s.Fit))
	return s
}

// ZoomIn magnifies by a step.
func (s *Screen) ZoomIn() { s.Chart.zoom(zoomStep) }

// ZoomOut takes a step back.
func (s *Screen) ZoomOut() { s.Chart.zoom(1 / zoomStep) }

// Fit shows the whole plan.
func (s *Screen) Fit() {
	s.Chart.View.Zoom = shop.Span{}
	s.Chart.Refresh()
}

// Turn switches between rows by machine and rows by order.
func (s *Screen) Turn() { s.rows.SetSelectedIndex(1 - s.rows.SelectedIndex()) }

func colourings() []string {
	return []string{
		draw.ByOrder:    i18n.Say("Colour by order").String(),
		draw.ByProduct:  i18n.Say("Colour by product").String(),
		draw.ByLateness: i18n.Say("Colour by lateness").String(),
	}
}

// Content is the chart and its panel.
func (s *Screen) Content() fyne.CanvasObject { return s.content }

// Tools go beside the tabs.
func (s *Screen) Tools() fyne.CanvasObject { return s.tools }

// Reset forgets how the last project was looked at.
func (s *Screen) Reset() {
	s.board, s.Chart.gantt, s.Chart.View = nil, nil, draw.View{Colouring: s.Chart.View.Colouring}
	s.Search.SetText("")
	s.open(nothing)
}

// Present keeps the zoom, the scroll and the lit orders.
func (s *Screen) Present(b *report.Board) {
	v := &s.Chart.View
	s.repick(b)
	v.Drag, v.Notice, v.Chain = nil, i18n.Phrase{}, nil
	if s.board, s.Chart.gantt = b, b.Gantt; s.ByOrder() {
		s.Chart.gantt = b.Gantt.ByOrder()
	}
	if pooled := b.Problem.SizesLots(); pooled != s.pooled {
		if s.pooled, s.colours.Options = pooled, colourings(); pooled {
			s.colours.Options = s.colours.Options[draw.ByProduct:]
		}
		s.colours.SetSelectedIndex(0)
	}
	s.update()
}

// Follow lights up one order, or with periods its products.
func (s *Screen) Follow(order int) {
	s.Search.SetText("")
	if s.Chart.gantt != nil {
		s.Chart.light(s.Chart.gantt.PathsOf(order))
		s.update()
	}
}

// ShowLot picks a lot, and brings it into sight.
func (s *Screen) ShowLot(lot int) {
	s.Chart.frame().RevealLot(lot)
	s.pick(lot)
}

func (s *Screen) find(text string) {
	var orders []int
	if s.Chart.gantt != nil {
		orders = s.Chart.gantt.Search(text)
		s.Chart.light(orders)
		s.update()
	}
	switch {
	case text == "":
		s.matches.Set(i18n.Name(""), look.Muted)
	case orders == nil:
		s.matches.Set(i18n.Say("No match"), look.Alarm)
	default:
		s.matches.Set(i18n.Say("{1} found", i18n.Count(len(orders))), look.Muted)
	}
}

// ByOrder reports whether the rows are orders, and not machines.
func (s *Screen) ByOrder() bool { return s.rows.SelectedIndex() > 0 }

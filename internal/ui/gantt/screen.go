package gantt

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app"
	"prazo/internal/app/draw"
	"prazo/internal/core/say"
	"prazo/internal/ui/look"
)

// A Screen is the chart with its search, colours and zoom.
type Screen struct {
	Chart  *Chart
	Search *widget.Entry

	tools   fyne.CanvasObject
	matches *look.Text
	colours *widget.Select
	pooled  bool // the lots have no order to be coloured by
}

const zoomStep = 1.6

// NewScreen shows nothing until it has a plan.
func NewScreen() *Screen {
	s := &Screen{Chart: newChart(), Search: widget.NewEntry(), matches: look.NewText(say.Name(""), look.Caption, look.Muted)}
	s.matches.Align = fyne.TextAlignTrailing
	s.Search.PlaceHolder = say.That("Find order, product, customer").String()
	s.Search.OnChanged = s.find
	s.Chart.onPicked = func() { s.Search.SetText("") }

	s.colours = widget.NewSelect(colourings(), nil)
	s.colours.SetSelectedIndex(int(draw.ByOrder))
	s.colours.OnChanged = func(chosen string) {
		s.Chart.View.Colouring = draw.Colouring(slices.Index(colourings(), chosen))
		s.Chart.Refresh()
	}
	s.tools = look.Row(6, look.AtLeast(80, 0, s.matches), look.AtLeast(220, 0, s.Search), look.AtLeast(172, 0, s.colours),
		widget.NewButtonWithIcon("", theme.ZoomOutIcon(), func() { s.Chart.zoom(1 / zoomStep) }),
		widget.NewButtonWithIcon("", theme.ZoomInIcon(), func() { s.Chart.zoom(zoomStep) }),
		widget.NewButtonWithIcon(say.That("Fit").String(), theme.ZoomFitIcon(), s.Chart.fit))
	return s
}

func colourings() []string {
	return []string{
		draw.ByOrder:    say.That("Colour by order").String(),
		draw.ByProduct:  say.That("Colour by product").String(),
		draw.ByLateness: say.That("Colour by lateness").String(),
	}
}

// Content is the chart.
func (s *Screen) Content() fyne.CanvasObject { return s.Chart }

// Tools go beside the tabs.
func (s *Screen) Tools() fyne.CanvasObject { return s.tools }

// Reset forgets how the last project was looked at.
func (s *Screen) Reset() {
	s.Chart.gantt, s.Chart.View = nil, draw.View{Colouring: s.Chart.View.Colouring}
	s.Search.SetText("")
}

// Present keeps the zoom, the scroll and the lit orders.
func (s *Screen) Present(b *app.Board) {
	s.Chart.gantt = b.Gantt
	if pooled := b.Problem.SizesLots(); pooled != s.pooled {
		if s.pooled, s.colours.Options = pooled, colourings(); pooled {
			s.colours.Options = s.colours.Options[draw.ByProduct:]
		}
		s.colours.SetSelectedIndex(0)
	}
	s.Chart.Refresh()
}

// Follow lights up one order, or with periods its products.
func (s *Screen) Follow(order int) {
	s.Search.SetText("")
	if s.Chart.gantt != nil {
		s.Chart.light(s.Chart.gantt.PathsOf(order))
	}
}

func (s *Screen) find(text string) {
	var orders []int
	if s.Chart.gantt != nil {
		orders = s.Chart.gantt.Search(text)
		s.Chart.light(orders)
	}
	switch {
	case text == "":
		s.matches.Set(say.Name(""), look.Muted)
	case orders == nil:
		s.matches.Set(say.That("No match"), look.Alarm)
	default:
		s.matches.Set(say.That("{1} found", say.Count(len(orders))), look.Muted)
	}
}

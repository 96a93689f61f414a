package scenarios

import (
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"prazo/internal/app/project"
	"prazo/internal/app/report"
	"prazo/internal/app/report/draw"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/easel"
	"prazo/internal/ui/look"
)

// A twinGantt is one of two charts that zoom, pan and scroll as one. They are to look at, not to change.
type twinGantt struct {
	easel.Easel
	view  draw.View
	gantt *draw.Gantt
	twin  *twinGantt

	board, narrowed *report.Board // the plan, and what the filter leaves of it
	filter          filter.Filter
	heading         *look.Text
	absent          *look.Text // says why there is no chart
	pane            *fyne.Container
}

func newTwinGantts() (left, right *twinGantt) {
	left, right = newTwinGantt(), newTwinGantt()
	left.twin, right.twin = right, left
	return left, right
}

func newTwinGantt() *twinGantt {
	c := &twinGantt{heading: look.NewText(i18n.Name(""), look.Strong, look.Ink), absent: look.NewText(i18n.Name(""), look.Body, look.Muted)}
	c.absent.Align = fyne.TextAlignCenter
	c.Handlers = easel.Handlers{
		IsEmpty: func() bool { return c.gantt == nil },
		Draw: func() {
			c.view.ReadOnly = true
			c.frame().Draw()
		},
		Tip:      func(x, y float32) draw.Tip { return c.frame().Tip(x, y) },
		Tapped:   c.onTap,
		Scrolled: c.onScroll,
		Dragged:  c.onDrag,
	}
	c.ExtendBaseWidget(c)
	c.Hide()
	c.pane = container.NewStack(c.absent, c)
	return c
}

func (c *twinGantt) frame() draw.Frame { return c.gantt.Frame(&c.Picture, &c.view) }

// MinSize is less than an easel's, to leave room for the figures.
func (c *twinGantt) MinSize() fyne.Size { return fyne.NewSize(400, 120) }

// present gives the chart and its twin their plans.
func (c *twinGantt) present(own, other project.Scenario, f filter.Filter) {
	if c.board != own.Board || c.twin.board != other.Board || !f.Equal(c.filter) {
		if f.Dates != c.filter.Dates {
			c.view.Zoom = draw.View{}.Zoom
		}
		c.take(own.Board, f)
		c.twin.take(other.Board, f)
		c.gantt, c.twin.gantt = draw.OnOneAxis(c.gantt, c.twin.gantt)
		c.lead()
	}
	c.describe(own)
	c.twin.describe(other)
}

func (c *twinGantt) describe(s project.Scenario) {
	heading, colour := i18n.Say("{1}", i18n.Name(s.Name)), look.Ink
	if s.Baseline {
		heading = i18n.Say("Baseline: {1}", i18n.Name(s.Name))
	}
	if c.narrowed != nil && c.narrowed.Only != nil {
		heading = i18n.Say("{1} · {2}", heading, c.narrowed.SayLeft())
	}
	if s.Current {
		colour = look.Accent
	}
	c.heading.Set(heading, colour)
	switch {
	case s.Data.Checking:
		c.absent.Set(i18n.Say("Checking the data…"), look.Muted)
	case s.Data.Problem == nil:
		c.absent.Set(i18n.Say("This scenario has faults. Its Data view lists them."), look.Alarm)
	case s.Current:
		c.absent.Set(i18n.Say("No plan for this data yet. Press Plan."), look.Muted)
	default:
		c.absent.Set(i18n.Say("No plan for this data yet. Click its row, then press Plan."), look.Muted)
	}
}

func (c *twinGantt) take(b *report.Board, f filter.Filter) {
	c.board = b
	c.narrowed = nil
	c.filter = f
	c.gantt = nil
	c.view.Lit = nil
	if b != nil {
		c.narrowed = b.Narrowed(f)
		c.gantt, c.view.Colouring = c.narrowed.Gantt, draw.ByOrder
		if b.Problem.SizesLots() {
			c.view.Colouring = draw.ByProduct
		}
		look.ShowOnly(c.pane, c)
	} else {
		look.ShowOnly(c.pane, c.absent)
	}
}

// reset forgets the plan, and where the chart was looking.
func (c *twinGantt) reset() {
	c.take(nil, filter.Filter{})
	c.view = draw.View{}
}

// lead has the twin look where this one does.
func (c *twinGantt) lead() {
	c.twin.view.Zoom, c.twin.view.Scroll = c.view.Zoom, c.view.Scroll
	c.Refresh()
	c.twin.Refresh()
}

// onTap lights up an order in both charts.
func (c *twinGantt) onTap(e *fyne.PointEvent) {
	c.view.Lit, c.twin.view.Lit = nil, nil
	if order, found := c.frame().OrderAt(e.Position.X, e.Position.Y); found {
		c.view.Lit = []int{order}
		if c.twin.gantt != nil {
			c.twin.view.Lit = c.twin.gantt.Namesakes(c.gantt, order)
		}
	}
	c.lead()
}

// onDrag pans, or moves the scroll bar.
func (c *twinGantt) onDrag(e *fyne.DragEvent) {
	if e.Position.X-e.Dragged.DX >= c.Size().Width-draw.ScrollbarWidth {
		c.frame().DragScrollbar(e.Dragged.DY)
	} else {
		c.frame().Pan(e.Dragged.DX, e.Dragged.DY)
	}
	c.MouseOut()
	c.lead()
}

// onScroll zooms over the bars, and scrolls over the names.
func (c *twinGantt) onScroll(e *fyne.ScrollEvent) {
	if f := c.frame(); f.OverTime(e.Position.X) && e.Scrolled.DX == 0 {
		f.ZoomAt(e.Position.X, float32(math.Exp(float64(e.Scrolled.DY)/110)))
	} else {
		f.Pan(2*e.Scrolled.DX, 2*e.Scrolled.DY)
	}
	c.lead()
}

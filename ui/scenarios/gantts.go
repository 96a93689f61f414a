package scenarios

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"prazo/internal/app/project"
	"prazo/internal/app/report"
	"prazo/internal/app/report/chart"
	"prazo/internal/app/report/chart/ganttchart"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/ui/drawing"
	"prazo/internal/ui/look"
)

// A linkedGantt is one of two read-only charts that zoom, pan and scroll together.
type linkedGantt struct {
	drawing.Area
	view    ganttchart.View
	gantt   *ganttchart.Gantt // nil while the scenario has no plan
	partner *linkedGantt

	board, filteredBoard *report.Board // the scenario's plan, and the same with the filter applied
	filter               filter.Filter
	heading              *look.Text
	emptyMessage         *look.Text      // says why there is no chart
	pane                 *fyne.Container // shows either the chart or emptyMessage
}

func newLinkedGantts() (left, right *linkedGantt) {
	left = newLinkedGantt()
	right = newLinkedGantt()
	left.partner, right.partner = right, left
	return left, right
}

// newLinkedGantt returns an empty chart that has no partner yet.
func newLinkedGantt() *linkedGantt {
	c := &linkedGantt{
		heading:      look.NewBlankText(look.Strong, look.Ink),
		emptyMessage: look.NewBlankText(look.Body, look.Muted),
	}
	c.emptyMessage.Align = fyne.TextAlignCenter
	c.Handlers = drawing.Handlers{
		IsEmpty: func() bool { return c.gantt == nil },
		Draw: func() {
			c.view.ReadOnly = true
			c.frame().Draw()
		},
		Tip:      func(x, y float32) chart.Tip { return c.frame().Tip(x, y) },
		Tapped:   c.onTap,
		Scrolled: c.onScroll,
		Dragged:  c.onDrag,
	}
	c.ExtendBaseWidget(c)
	c.Hide()
	c.pane = container.NewStack(c.emptyMessage, c)
	return c
}

func (c *linkedGantt) frame() ganttchart.Frame { return c.gantt.Frame(&c.Picture, &c.view) }

// MinSize is smaller than that of other charts, to leave room for the table of figures.
func (c *linkedGantt) MinSize() fyne.Size { return fyne.NewSize(400, 120) }

// present shows one scenario in this chart and another in its partner, on one time axis. The charts are rebuilt only if a plan
// or the filter has changed. Only this chart's filter is compared and its zoom reset, because the partner always has the same
// filter, and syncPartner copies the zoom.
func (c *linkedGantt) present(scenario, partnerScenario project.Scenario, f filter.Filter) {
	if c.board != scenario.Board || c.partner.board != partnerScenario.Board || !f.Equal(c.filter) {
		if f.Dates != c.filter.Dates {
			c.view.Zoom = shop.Span{} // show all of the new dates
		}
		c.setBoard(scenario.Board, f)
		c.partner.setBoard(partnerScenario.Board, f)
		c.gantt, c.partner.gantt = ganttchart.WithCommonSpan(c.gantt, c.partner.gantt)
		c.syncPartner()
	}
	c.showHeading(scenario)
	c.partner.showHeading(partnerScenario)
}

// showHeading names the scenario above the chart, and words the message for when it has no plan.
func (c *linkedGantt) showHeading(s project.Scenario) {
	heading := i18n.Say("{1}", i18n.Name(s.Name))
	colour := look.Ink
	if s.Baseline {
		heading = i18n.Say("Baseline: {1}", i18n.Name(s.Name))
	}
	if c.filteredBoard != nil && c.filteredBoard.Only != nil {
		heading = i18n.Say("{1} · {2}", heading, c.filteredBoard.SayKeptCounts())
	}
	if s.Current {
		colour = look.Accent
	}
	c.heading.Set(heading, colour)
	switch {
	case s.Data.Checking:
		c.emptyMessage.Set(i18n.Say("Checking the data…"), look.Muted)
	case s.Data.Problem == nil:
		c.emptyMessage.Set(i18n.Say("This scenario has faults. Its Data view lists them."), look.Alarm)
	case s.Current:
		c.emptyMessage.Set(i18n.Say("No plan for this data yet. Press Plan."), look.Muted)
	default:
		c.emptyMessage.Set(i18n.Say("No plan for this data yet. Click its row, then press Plan."), look.Muted)
	}
}

// setBoard shows a plan with a filter applied, or the empty message for nil.
func (c *linkedGantt) setBoard(b *report.Board, f filter.Filter) {
	c.board = b
	c.filteredBoard = nil
	c.filter = f
	c.gantt = nil
	c.view.Highlighted = nil
	if b != nil {
		c.filteredBoard = b.Narrowed(f)
		c.gantt = c.filteredBoard.Gantt
		c.view.Colouring = b.DefaultColouring()
		look.ShowOnly(c.pane, c)
	} else {
		look.ShowOnly(c.pane, c.emptyMessage)
	}
}

// reset forgets the plan, and where the chart was looking.
func (c *linkedGantt) reset() {
	c.setBoard(nil, filter.Filter{})
	c.view = ganttchart.View{}
}

// syncPartner gives the partner this chart's zoom and scroll, and redraws both.
func (c *linkedGantt) syncPartner() {
	c.partner.view.Zoom = c.view.Zoom
	c.partner.view.Scroll = c.view.Scroll
	c.Refresh()
	c.partner.Refresh()
}

// onTap highlights the clicked order, or with periods product, in both charts. A click beside the bars clears both.
func (c *linkedGantt) onTap(e *fyne.PointEvent) {
	c.view.Highlighted, c.partner.view.Highlighted = nil, nil
	if path, found := c.frame().PathAt(e.Position.X, e.Position.Y); found {
		c.view.Highlighted = []int{path}
		if c.partner.gantt != nil {
			c.partner.view.Highlighted = c.partner.gantt.PathsNamedLikeOne(c.gantt, path)
		}
	}
	c.syncPartner()
}

// onDrag pans, or moves the scroll bar.
func (c *linkedGantt) onDrag(e *fyne.DragEvent) {
	if e.Position.X-e.Dragged.DX >= c.Size().Width-chart.ScrollbarWidth {
		c.frame().DragScrollbar(e.Dragged.DY)
	} else {
		c.frame().Pan(e.Dragged.DX, e.Dragged.DY)
	}
	c.MouseOut()
	c.syncPartner()
}

// onScroll zooms over the bars, and scrolls over the names.
func (c *linkedGantt) onScroll(e *fyne.ScrollEvent) {
	if f := c.frame(); f.IsOverBars(e.Position.X) && e.Scrolled.DX == 0 {
		f.ZoomAt(e.Position.X, drawing.WheelZoom(e.Scrolled.DY))
	} else {
		f.Pan(drawing.WheelPan*e.Scrolled.DX, drawing.WheelPan*e.Scrolled.DY)
	}
	c.syncPartner()
}

package gantt

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/report"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

// A topic is what the side panel is showing.
type topic int

const (
	noTopic topic = iota
	whyLateTopic
	changesTopic
	completedTopic
)

// The width of the side panel, and of the text inside its margins and scroll bar, in points.
const panelWidth, textWidth = 320, 320 - 36

// A panel stands beside the chart. It says why an order is late, what has moved, or what was done.
type panel struct {
	topic            topic
	content, body    *fyne.Container
	title            *look.Text
	text             *container.Scroll
	moved, completed *panelList
	board            *report.Board         // the board whose changes are listed, so that the list is not rebuilt for the same one
	grouping         report.ChangeGrouping // how the user has chosen to list the changes
}

// newPanel returns a hidden panel, whose close button calls closed.
func newPanel(closed func()) *panel {
	p := &panel{
		title:     look.NewBlankText(look.Title, look.Ink),
		text:      container.NewVScroll(look.Column(0)),
		moved:     newPanelList(2), // a name, and how it has moved
		completed: newPanelList(3), // an operation, its pieces, and how it is known to be done
	}
	p.body = container.NewStack(p.text, p.moved.content, p.completed.content)
	look.ShowOnly(p.body, nil)
	head := container.NewBorder(nil, nil, nil, &widget.Button{
		Icon:       theme.CancelIcon(),
		Importance: widget.LowImportance,
		OnTapped:   closed,
	}, look.Pad(12, 0, p.title))
	p.content = look.Row(0, widget.NewSeparator(), look.AtLeast(panelWidth, 0, container.NewBorder(head, nil, nil, nil, p.body)))
	p.content.Hide()
	return p
}

// clear empties the lists, whose entries refer to a plan.
func (p *panel) clear() {
	p.board = nil
	p.moved.fill(listEntries{})
	p.completed.fill(listEntries{})
}

// show sets the title, and shows one of the panel's bodies.
func (p *panel) show(title i18n.Phrase, content fyne.CanvasObject) {
	p.title.Set(title, look.Ink)
	look.ShowOnly(p.body, content)
}

func (p *panel) showParagraphs(title i18n.Phrase, paragraphs ...fyne.CanvasObject) {
	p.text.Content = look.Pad(12, 2, look.Column(8, paragraphs...))
	p.show(title, p.text)
	p.text.Refresh()
}

func (p *panel) showMessage(title, text i18n.Phrase) {
	p.showParagraphs(title, look.Wrapped(text, look.Body, look.Muted, textWidth))
}

// showReasons explains an order's finish: the verdict first, and then what each of its stages waited for.
func (p *panel) showReasons(r report.Reasons) {
	var paragraphs []fyne.CanvasObject
	for i, sentence := range r.Verdict {
		font, colour := look.Body, look.Ink
		if i == 0 && r.Late {
			font, colour = look.Strong, look.Alarm
		}
		paragraphs = append(paragraphs, look.Wrapped(sentence, font, colour, textWidth))
	}
	for _, stage := range r.Stages {
		lines := look.Column(2, look.Wrapped(stage.Title, look.Strong, look.Ink, textWidth))
		for _, link := range stage.Links {
			colour := look.Muted
			if link.Waiting {
				colour = look.Ink
			}
			bullet := look.Column(0, look.NewText(i18n.Name("•"), look.Caption, colour).FullWidth())
			lines.Add(container.NewBorder(nil, nil, bullet, nil, look.Wrapped(link, look.Caption, colour, textWidth-12)))
		}
		paragraphs = append(paragraphs, widget.NewSeparator(), lines)
	}
	p.showParagraphs(r.Title, paragraphs...)
}

// openPanel shows the side panel on a topic, or hides it for noTopic.
func (s *Screen) openPanel(t topic) {
	s.panel.topic = t
	s.Chart.View.Notice = i18n.Phrase{}
	look.ShowIf(t != noTopic, s.panel.content)
	s.chartAndPanel.Layout.Layout(s.chartAndPanel.Objects, s.chartAndPanel.Size())
	s.panel.text.ScrollToTop()
	s.refreshPanel()
}

// Explain opens the side panel on why an order finishes when it does. That is the picked lot's order, or else the one
// highlighted order. With neither, Explain follows the order that is most late, if there is one.
func (s *Screen) Explain() {
	if lot := s.Chart.View.Picked; lot != nil {
		s.pick(*lot) // picking the lot again highlights its order, unless the lot is in a selection
	} else if order, found := s.board.LatestOrder(); found && len(s.Chart.View.Highlighted) != 1 {
		s.Follow(order)
	}
	s.openPanel(whyLateTopic)
}

// refreshPanel fills the side panel for its topic, and redraws the chart. It is called whenever the plan or the selection
// changes. The chart's marks follow the topic: the chain of causes is shown only for lateness, and MovedOnly is set only for
// changes.
func (s *Screen) refreshPanel() {
	view := &s.Chart.View
	view.WhyLate = nil
	view.MovedOnly = s.panel.topic == changesTopic
	if s.board != nil {
		switch s.panel.topic {
		case changesTopic:
			s.listChanges()
		case completedTopic:
			s.listCompletedWork()
		case whyLateTopic:
			s.explainLateness()
		}
	}
	s.Chart.Refresh()
}

// explainLateness fills the panel with why the highlighted order finishes when it does, and marks the chain of causes on the chart.
func (s *Screen) explainLateness() {
	view := &s.Chart.View
	title := i18n.Say("Why is it late?")
	if why := s.board.CheckExplainable(); why != nil {
		s.panel.showMessage(title, i18n.Say("This cannot be told: {1}.", sayCause(why)))
		return
	}
	if len(view.Highlighted) != 1 {
		s.panel.showMessage(title, i18n.Say("Click a bar to see what holds its order."))
		return
	}
	order := view.Highlighted[0]              // where orders can be explained, each path is an order
	reasons, _ := s.board.ExplainOrder(order) // CheckExplainable has ruled out its only error
	s.panel.showReasons(reasons)
	view.WhyLate = reasons.Chain
}

// Package advising is the view that says what would help: the remedies, ranked by what they gain.
package advising

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/background"
	"prazo/internal/app/project"
	"prazo/internal/app/report"
	"prazo/internal/app/runs"
	"prazo/internal/core/advise/remedy"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/dialogs"
	"prazo/internal/ui/look"
)

// Parts are what the screen needs of the session and the window.
type Parts struct {
	Doc       *project.Document
	Scenarios project.Scenarios
	Adviser   *runs.Adviser
	Runner    *runs.Runner
	Worker    *background.Worker
	Dialogs   *dialogs.Stack

	Export        func(extension string) // exports the advice as a page for management
	ShowScenarios func()
}

// A Screen lists the remedies as their results come in.
type Screen struct {
	parts   Parts
	content *fyne.Container
	notice  *look.Notice    // is shown while there is no advice
	result  *fyne.Container // is shown once there is
	list    *container.Scroll
	caption *look.Text

	start, restart, export, excel, back *widget.Button
	actions                             []fyne.Disableable // the buttons within the list
	shown                               listState
}

// A listState is everything that the list depends on. The list is rebuilt only when this changes.
type listState struct {
	advice            *remedy.Advice
	advising, current bool // the search is under way; the advice is about the current scenario
}

// NewScreen returns the view, with no advice yet.
func NewScreen(parts Parts) *Screen {
	s := &Screen{
		parts:   parts,
		list:    container.NewVScroll(look.Column(0)),
		caption: look.NewBlankText(look.Body, look.Muted),
	}
	// start is on the notice that shows while there is no advice, and restart is above the advice. Update labels both.
	s.start = &widget.Button{Importance: widget.HighImportance, OnTapped: s.AdviseOrStop}
	s.restart = &widget.Button{OnTapped: s.AdviseOrStop}
	s.export = widget.NewButtonWithIcon(i18n.Say("Page for management…").String(), theme.UploadIcon(), func() { parts.Export(".pdf") })
	s.excel = widget.NewButton(i18n.Say("As a workbook…").String(), func() { parts.Export(".xlsx") })
	s.back = &widget.Button{Text: i18n.Say("Go back to it").String(), Importance: widget.LowImportance, OnTapped: func() {
		_, scenario := parts.Adviser.Advice()
		parts.Scenarios.SwitchTo(scenario.Name)
	}}
	s.notice = look.NewNotice(look.AtLeast(180, 40, s.start))
	bar := look.Pad(10, 4, container.NewBorder(nil, nil, nil, look.Row(8, s.back, s.export, s.excel, s.restart), s.caption))
	s.result = container.NewBorder(look.Column(0, bar, widget.NewSeparator()), nil, nil, nil, s.list)
	s.result.Hide()
	s.content = container.NewStack(s.notice.Content, s.result)
	return s
}

// Content returns the whole view.
func (s *Screen) Content() fyne.CanvasObject { return s.content }

// Tools returns nil, because the view has no tools below the tabs.
func (s *Screen) Tools() fyne.CanvasObject { return nil }

// Reset forgets the list of remedies, whose buttons refer to their plans.
func (s *Screen) Reset() {
	s.shown = listState{}
	s.actions = nil
	s.list.Content = look.Column(0)
}

// Present does nothing, because Update takes the advice from the adviser.
func (s *Screen) Present(*report.Board) {}

// AdviseOrStop starts the search for remedies, or stops the one that is under way.
func (s *Screen) AdviseOrStop() {
	if s.parts.Adviser.Advising() {
		s.parts.Runner.Stop()
		return
	}
	why := s.parts.Adviser.Advise()
	if why != nil {
		s.parts.Dialogs.Inform(i18n.Say("What would help?"), i18n.Say("That is not possible: {1}.", i18n.Cause(why)))
	}
}

// TypedKey lets Enter press the main button while there is no advice to show.
func (s *Screen) TypedKey(key fyne.KeyName) {
	if (key == fyne.KeyReturn || key == fyne.KeyEnter) && s.notice.Content.Visible() && !s.start.Disabled() {
		s.AdviseOrStop()
	}
}

// Update brings the buttons, the caption and the list up to date with the adviser.
func (s *Screen) Update() {
	parts := s.parts
	advice, scenario := parts.Adviser.Advice()
	advising := parts.Adviser.Advising()
	idle := !parts.Doc.IsPlanning() && !parts.Worker.Busy()
	if advising {
		look.Relabel(s.start, i18n.Say("Stop"), theme.MediaStopIcon())
		look.Relabel(s.restart, i18n.Say("Stop"), theme.MediaStopIcon())
		s.notice.Set(i18n.Say("What would help?"), look.Ink, parts.Worker.Status)
	} else {
		look.Relabel(s.start, i18n.Say("Find remedies"), theme.SearchIcon())
		look.Relabel(s.restart, i18n.Say("Find remedies"), theme.SearchIcon())
		s.notice.Set(i18n.Say("What would help?"), look.Ink,
			i18n.Say("Prazo finds what the late orders wait for. There it tries overtime, one more machine, tool or person, and earlier deliveries."),
			i18n.Say("Each remedy gets a plan of its own. That takes up to {1}, and changes nothing.", runs.SayLimit(parts.Adviser.TimeLimit())))
	}
	look.EnableIf(advising || parts.Doc.CheckChangeable() == nil, s.start, s.restart)
	if advice == nil {
		s.shown = listState{}
		look.ShowOnly(s.content, s.notice.Content)
		return
	}
	switch {
	case advising:
		s.caption.Set(advice.SayProgress(), look.Muted)
	case scenario.Current:
		s.caption.Set(i18n.Say("Advice on the plan on show. Objective: {1}.", scenario.Objective.Label()), look.Muted)
	default:
		s.caption.Set(i18n.Say("This advice is on the scenario “{1}”, and not on the plan on show.", i18n.Name(scenario.Name)), look.Alarm)
	}
	if state := (listState{advice: advice, advising: advising, current: scenario.Current}); state != s.shown {
		s.shown = state
		look.ShowIf(!scenario.Current, s.back)
		s.fillList()
	}
	look.EnableIf(idle, s.actions...)
	hasResult := advice.Tried() > 0 || advice.Found == 0 // a remedy has been tried, or there is none to try
	look.EnableIf(idle && scenario.Current && hasResult, s.export, s.excel)
	look.ShowOnly(s.content, s.result)
}

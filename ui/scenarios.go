package ui

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app"
	"prazo/internal/app/report/draw"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/ui/look"
)

// scenarioScreen sets the scenarios' figures against the baseline's, above two of their Gantts.
type scenarioScreen struct {
	w                          *Window
	view                       *view
	bar                        *scenarioBar
	table                      *scenarioTable
	left, right                *twinGantt
	add, change, baseline      *widget.Button
	invitations                []fyne.Disableable
	summary                    *look.Text
	details                    *widget.Hyperlink
	body, results, empty, told *fyne.Container

	compared    [2]scenarioData // what the differences are, or will be, of
	differences []i18n.Phrase
	known       bool
}

type scenarioData struct {
	project   *app.Project
	objective shop.Objective
}

// addScenarios puts the view among the tabs.
func (w *Window) addScenarios() *scenarioScreen {
	s := &scenarioScreen{w: w, bar: newScenarioBar(w), table: newScenarioTable(w), summary: look.NewText(i18n.Name(""), look.Body, look.Ink)}
	s.left, s.right = newTwinGantts()
	s.add = &widget.Button{Text: i18n.Say("New scenario").String(), Icon: theme.ContentCopyIcon(), Importance: widget.LowImportance, OnTapped: w.copyScenario}
	s.change = w.menuButton(i18n.Say("Change this scenario"), w.scenarioChangeItems)
	s.baseline = &widget.Button{Text: i18n.Say("Due date baseline").String(), Icon: theme.ContentAddIcon(), Importance: widget.LowImportance, OnTapped: w.session.AddBaseline}
	s.details = &widget.Hyperlink{Text: i18n.Say("List the differences").String(), OnTapped: s.listDifferences}

	half := func(c *twinGantt) fyne.CanvasObject {
		return container.NewBorder(look.Pad(12, 2, c.heading), nil, nil, nil, c.pane)
	}
	s.told = container.NewBorder(nil, nil, nil, s.details, look.AtLeast(0, s.details.MinSize().Height, s.summary))
	s.results = container.NewBorder(look.Column(0, s.table.content, look.Pad(12, -4, s.told), widget.NewSeparator()), nil, nil, nil,
		container.NewGridWithColumns(2, half(s.left), half(s.right)))
	s.results.Hide()
	s.empty = s.invitation()
	s.body = container.NewStack(s.empty, s.results)
	s.view = w.views.add(i18n.Say("Scenarios"), s, false)
	s.view.follow = s.update
	return s
}

func (s *scenarioScreen) invitation() *fyne.Container {
	title := look.NewText(i18n.Say("What if?"), look.Figure, look.Ink)
	advice := look.NewText(i18n.Say("A scenario is a copy of the data and the plan. Give it overtime, a rush order or another objective, and see what that changes."), look.Body, look.Muted)
	title.Align, advice.Align = fyne.TextAlignCenter, fyne.TextAlignCenter
	add := &widget.Button{Text: s.add.Text, Icon: s.add.Icon, Importance: widget.HighImportance, OnTapped: s.add.OnTapped}
	baseline := widget.NewButton(i18n.Say("Compare with earliest due date first").String(), s.baseline.OnTapped)
	s.invitations = []fyne.Disableable{add, baseline}
	return container.NewCenter(look.AtLeast(960, 0, look.Column(12, title, advice, container.NewCenter(look.AtLeast(0, 40, look.Row(10, add, baseline))))))
}

func (s *scenarioScreen) Content() fyne.CanvasObject { return s.body }
func (s *scenarioScreen) Tools() fyne.CanvasObject   { return look.Row(0, s.add, s.change, s.baseline) }
func (s *scenarioScreen) Present(*app.Board)         {}
func (s *scenarioScreen) Reset()                     { s.left.view, s.right.view = draw.View{}, draw.View{} }

func (s *scenarioScreen) update() {
	session := s.w.session
	look.EnableIf(s.w.canArrange(), s.add, s.change, s.invitations[0])
	look.EnableIf(s.w.canPlanScenario(), s.baseline, s.invitations[1])
	all := session.Scenarios()
	if len(all) == 1 {
		showOnly(s.body, s.empty)
		return
	}
	baseline, other := app.Pair(all)
	showOnly(s.body, s.results)
	s.left.present(baseline, other)
	if s.table.update(all, baseline) {
		s.body.Refresh()
	}
	pair := [2]scenarioData{{baseline.Project, baseline.Objective}, {other.Project, other.Objective}}
	if pair != s.compared {
		s.compared, s.differences, s.known = pair, nil, false
		session.Differences(baseline, other, func(differences []i18n.Phrase) {
			if pair == s.compared {
				s.differences, s.known = differences, true
				s.summarise()
			}
		})
	}
	s.summarise()
}

func (s *scenarioScreen) summarise() {
	_, other := app.Pair(s.w.session.Scenarios())
	name := i18n.Name(other.Name)
	look.ShowIf(s.differences != nil, s.details)
	if s.told.Layout.Layout(s.told.Objects, s.told.Size()); !s.known {
		s.summary.Set(i18n.Name(""), look.Ink)
		return
	}
	if s.differences == nil {
		s.summary.Set(i18n.Say("“{1}” has the same data and objective as the baseline.", name), look.Muted)
		return
	}
	const mostInLine = 4
	var first []string
	for _, d := range s.differences[:min(len(s.differences), mostInLine)] {
		first = append(first, d.String())
	}
	s.summary.Set(i18n.Say("What differs in “{1}” ({2}): {3}", name, i18n.Count(len(s.differences)), i18n.Name(strings.Join(first, "; "))), look.Ink)
}

func (s *scenarioScreen) listDifferences() {
	const mostListed = 200
	baseline, other := app.Pair(s.w.session.Scenarios())
	var lines []string
	for _, d := range s.differences[:min(len(s.differences), mostListed)] {
		lines = append(lines, d.String())
	}
	if rest := len(s.differences) - len(lines); rest > 0 {
		lines = append(lines, i18n.Say("and {1} more", i18n.Count(rest)).String())
	}
	s.w.tell(i18n.Say("“{1}” against “{2}”", i18n.Name(other.Name), i18n.Name(baseline.Name)), i18n.Name(strings.Join(lines, "\n")))
}

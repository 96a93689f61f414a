// Package scenarios is the screen, the bar and the dialogs in which what-ifs are made and set against a baseline.
package scenarios

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project"
	"prazo/internal/app/report"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/ui/look"
	"prazo/internal/ui/menu"
)

// A Screen compares each scenario's figures with the baseline's, above the Gantts of the baseline and of one other scenario.
type Screen struct {
	Filter filter.Filter // applies to the Gantts from the next Update; the figures are always of the whole plans

	actions                             *Actions
	table                               *table
	left, right                         *linkedGantt
	add, change, baseline               *widget.Button
	addOnEmptyPage, baselineOnEmptyPage *widget.Button
	summary                             *look.Text
	details                             *widget.Hyperlink
	body, results, empty, summaryRow    *fyne.Container

	compared         [2]comparedSide // the baseline and the other scenario, whose differences are listed or being worked out
	differences      []i18n.Phrase
	differencesKnown bool
}

// A comparedSide is the part of a scenario that its differences from another depend on.
type comparedSide struct {
	data      *project.Data
	objective shop.Objective
}

// NewScreen returns the view. Until there are two scenarios, it only explains what they are for.
func NewScreen(a *Actions) *Screen {
	s := &Screen{actions: a, table: newTable(a.switchTo), summary: look.NewBlankText(look.Body, look.Ink)}
	s.left, s.right = newLinkedGantts()
	s.add = &widget.Button{
		Text:       i18n.Say("New scenario").String(),
		Icon:       theme.ContentCopyIcon(),
		Importance: widget.LowImportance,
		OnTapped:   a.askCopy,
	}
	s.change = look.MenuButton(a.Dialogs.Window.Canvas(), i18n.Say("Change this scenario"),
		func() []*fyne.MenuItem { return menu.PopUpItems(a.currentScenarioCommands()) })
	s.baseline = &widget.Button{
		Text:       i18n.Say("Due date baseline").String(),
		Icon:       theme.ContentAddIcon(),
		Importance: widget.LowImportance,
		OnTapped:   s.actions.Planner.AddBaseline,
	}
	s.details = &widget.Hyperlink{Text: i18n.Say("List the differences").String(), OnTapped: s.listDifferences}

	half := func(c *linkedGantt) fyne.CanvasObject {
		return container.NewBorder(look.Pad(12, 2, c.heading), nil, nil, nil, c.pane)
	}
	s.summaryRow = container.NewBorder(nil, nil, nil, s.details, look.AtLeast(0, s.details.MinSize().Height, s.summary))
	s.results = container.NewBorder(look.Column(0, s.table.content, look.Pad(12, -4, s.summaryRow), widget.NewSeparator()), nil, nil, nil,
		container.NewGridWithColumns(2, half(s.left), half(s.right)))
	s.results.Hide()
	s.empty = s.newEmptyPage()
	s.body = container.NewStack(s.empty, s.results)
	return s
}

// newEmptyPage builds the page that explains scenarios, with the buttons that make the first one.
func (s *Screen) newEmptyPage() *fyne.Container {
	title := look.NewText(i18n.Say("What if?"), look.Figure, look.Ink)
	advice := look.NewText(i18n.Say("A scenario is a copy of the data and the plan. Give it overtime, a rush order or another objective, and see what that changes."), look.Body, look.Muted)
	title.Align = fyne.TextAlignCenter
	advice.Align = fyne.TextAlignCenter
	add := &widget.Button{Text: s.add.Text, Icon: s.add.Icon, Importance: widget.HighImportance, OnTapped: s.add.OnTapped}
	baseline := widget.NewButton(i18n.Say("Compare with earliest due date first").String(), s.baseline.OnTapped)
	s.addOnEmptyPage = add
	s.baselineOnEmptyPage = baseline
	return container.NewCenter(look.AtLeast(960, 0,
		look.Column(12, title, advice, container.NewCenter(look.AtLeast(0, 40, look.Row(10, add, baseline))))))
}

// The methods that the window asks of every view. Present does nothing, because Update takes the plans from the scenarios.

func (s *Screen) Content() fyne.CanvasObject { return s.body }
func (s *Screen) Tools() fyne.CanvasObject   { return look.Row(0, s.add, s.change, s.baseline) }
func (s *Screen) Present(*report.Board)      {}

// Interrupt cancels what the pointer is doing on the two Gantts.
func (s *Screen) Interrupt() {
	s.left.Interrupt()
	s.right.Interrupt()
}

// Reset forgets the scenarios of the last project. Differences that are still being worked out are then ignored.
func (s *Screen) Reset() {
	s.left.reset()
	s.right.reset()
	s.table.clear()
	s.compared = [2]comparedSide{}
	s.differences = nil
	s.differencesKnown = false
}

// Update brings the buttons, the table, the Gantts and the summary of differences up to date with the document.
func (s *Screen) Update() {
	look.EnableIf(s.actions.canChangeScenarios(), s.add, s.change, s.addOnEmptyPage)
	look.EnableIf(s.actions.canPlan(), s.baseline, s.baselineOnEmptyPage)
	all := s.actions.Doc.Project().Scenarios()
	if len(all) == 1 {
		look.ShowOnly(s.body, s.empty)
		return
	}
	baseline, other := project.ComparisonPair(all)
	look.ShowOnly(s.body, s.results)
	s.left.present(baseline, other, s.Filter)
	rebuilt := s.table.update(all, baseline)
	if rebuilt {
		s.body.Refresh()
	}
	s.findDifferences(baseline, other)
	s.showSummary()
}

// findDifferences starts to work out in the background how two scenarios differ, unless that has been started for the same pair.
func (s *Screen) findDifferences(baseline, other project.Scenario) {
	pair := [2]comparedSide{{baseline.Data, baseline.Objective}, {other.Data, other.Objective}}
	if pair != s.compared {
		s.compared = pair
		s.differences = nil
		s.differencesKnown = false
		s.actions.Scenarios.Differences(baseline, other, func(differences []i18n.Phrase) {
			if pair == s.compared { // otherwise the result is for a pair that is no longer on show
				s.differences = differences
				s.differencesKnown = true
				s.showSummary()
			}
		})
	}
}

// showSummary puts the first few differences between the compared scenarios in one line. The line is blank while they are being
// worked out.
func (s *Screen) showSummary() {
	_, other := project.ComparisonPair(s.actions.Doc.Project().Scenarios())
	name := i18n.Name(other.Name)
	look.ShowIf(s.differences != nil, s.details)
	s.summaryRow.Layout.Layout(s.summaryRow.Objects, s.summaryRow.Size())
	if !s.differencesKnown {
		s.summary.Set(i18n.Name(""), look.Ink)
		return
	}
	if s.differences == nil {
		s.summary.Set(i18n.Say("“{1}” has the same data and objective as the baseline.", name), look.Muted)
		return
	}
	const maxInLine = 4
	var first []string
	for _, d := range s.differences[:min(len(s.differences), maxInLine)] {
		first = append(first, d.String())
	}
	s.summary.Set(i18n.Say("What differs in “{1}” ({2}): {3}", name, i18n.Count(len(s.differences)),
		i18n.Name(strings.Join(first, "; "))), look.Ink)
}

// listDifferences shows the differences between the compared scenarios in a dialog.
func (s *Screen) listDifferences() {
	const maxListed = 200
	baseline, other := project.ComparisonPair(s.actions.Doc.Project().Scenarios())
	var lines []string
	for _, d := range s.differences[:min(len(s.differences), maxListed)] {
		lines = append(lines, d.String())
	}
	if unlisted := len(s.differences) - len(lines); unlisted > 0 {
		lines = append(lines, i18n.Say("and {1} more", i18n.Count(unlisted)).String())
	}
	s.actions.Dialogs.Inform(i18n.Say("“{1}” against “{2}”", i18n.Name(other.Name), i18n.Name(baseline.Name)),
		i18n.Name(strings.Join(lines, "\n")))
}

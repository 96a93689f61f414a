package scenarios

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"prazo/internal/app/project"
	"prazo/internal/app/report"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

// A table has a row of figures for each scenario. A click on a row goes to its scenario.
type table struct {
	picked  func(scenario string)
	content fyne.CanvasObject
	scroll  *container.Scroll
	heads   []*look.Text
	rows    []*row
}

// A row is the widgets for one scenario.
type row struct {
	card                         *look.Card
	name, baselineTag, objective *look.Text
	values, differences          []*look.Text

	scenario        string
	board, baseline *report.Board // the plans that the figures were worked out from
	figures         report.FigureSet
}

// columns are the columns' shares of the width: the scenario, its objective and five figures.
var columns = look.Shares{0.195, 0.125, 0.115, 0.165, 0.185, 0.135, 0.08}

// rowHeight is in points. With more than maxVisibleRows scenarios the table scrolls, and shows half of the next row as a hint.
const rowHeight, maxVisibleRows = 28, 4

// verdictColours show whether a figure is better or worse than the baseline's.
var verdictColours = [...]fyne.ThemeColorName{report.Neither: look.Muted, report.Better: look.Accent, report.Worse: look.Alarm}

func newTable(picked func(scenario string)) *table {
	t := &table{picked: picked, scroll: container.NewVScroll(look.Column(0))}
	heads := container.New(columns, look.NewText(i18n.Say("Scenario"), look.Caption, look.Muted),
		look.NewText(i18n.Say("Objective"), look.Caption, look.Muted))
	for _, caption := range report.ContrastCaptions(report.OrderFigures) {
		t.heads = append(t.heads, look.NewText(caption, look.Caption, look.Muted))
		heads.Add(t.heads[len(t.heads)-1])
	}
	t.content = look.Pad(4, 3, look.Column(2, look.Pad(8, 0, heads), t.scroll))
	return t
}

// update shows each scenario's figures against the baseline's. It reports whether the rows were rebuilt, which changes the
// table's height.
func (t *table) update(all []project.Scenario, baseline project.Scenario) (rebuilt bool) {
	rebuilt = len(all) != len(t.rows)
	if rebuilt {
		t.build(len(all))
	}
	var boards []*report.Board
	for _, each := range all {
		boards = append(boards, each.Board)
	}
	figures := report.FigureSetFor(boards)
	for i, caption := range report.ContrastCaptions(figures) {
		t.heads[i].Set(caption, look.Muted)
	}
	for i, each := range all {
		t.rows[i].update(each, baseline.Board, figures)
	}
	return rebuilt
}

// clear drops the rows' references to their scenarios and plans. No scenario has an empty name, so the next update refills
// every row.
func (t *table) clear() {
	for _, r := range t.rows {
		r.scenario = ""
		r.board, r.baseline = nil, nil
	}
}

// build makes count blank rows.
func (t *table) build(count int) {
	t.rows = nil
	list := look.Column(2)
	text := func() *look.Text { return look.NewBlankText(look.Body, look.Ink) }
	for range count {
		r := &row{
			name:        look.NewBlankText(look.Strong, look.Ink),
			baselineTag: look.NewText(i18n.Say("Baseline"), look.Caption, look.Muted).FullWidth(),
			objective:   text(),
		}
		cells := container.New(columns, container.NewBorder(nil, nil, nil, look.Pad(14, 0, r.baselineTag), r.name), r.objective)
		for range t.heads {
			value := text().FullWidth()
			difference := look.NewBlankText(look.Caption, look.Muted)
			r.values = append(r.values, value)
			r.differences = append(r.differences, difference)
			cells.Add(container.NewBorder(nil, nil, value, nil, look.Pad(2, 0, difference)))
		}
		r.card = look.NewCard(look.AtLeast(0, rowHeight-2, look.Pad(8, 0, cells)), func() { t.picked(r.scenario) })
		t.rows = append(t.rows, r)
		list.Add(r.card)
	}
	t.scroll.Content = list
	// With more rows than fit, half a row shows that the table scrolls.
	t.scroll.SetMinSize(fyne.NewSize(0, rowHeight*min(maxVisibleRows+0.5, float32(count))))
	t.scroll.Refresh()
}

// update shows a scenario, with its figures against the baseline's plan, which may be nil. The figures are worked out again only
// if something that they depend on has changed.
func (r *row) update(s project.Scenario, baseline *report.Board, figures report.FigureSet) {
	sameScenario := r.scenario == s.Name && r.baselineTag.Visible() == s.Baseline
	sameFigures := r.board == s.Board && r.baseline == baseline && r.figures == figures
	if !sameScenario || !sameFigures {
		r.figures = figures
		r.scenario = s.Name
		r.board = s.Board
		r.baseline = baseline
		r.name.Set(i18n.Name(s.Name), look.Ink)
		look.ShowIf(s.Baseline, r.baselineTag)
		for i, c := range report.Contrasts(s.Board, baseline, figures) {
			r.values[i].Set(c.Value, look.Ink)
			r.differences[i].Set(c.Difference, verdictColours[c.Verdict])
		}
		r.card.Refresh()
	}
	if objective := s.Objective; s.Board == nil || s.Board.Problem.Settings.Objective == objective {
		r.objective.Set(objective.Label(), look.Ink)
	} else {
		r.objective.Set(i18n.Say("To be planned again"), look.Alarm)
	}
	r.card.Mark(s.Current)
}

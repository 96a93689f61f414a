package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"prazo/internal/app"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

// A scenarioTable has a row of figures for each scenario. A click on one goes to it.
type scenarioTable struct {
	w       *Window
	content fyne.CanvasObject
	scroll  *container.Scroll
	heads   []*look.Text
	rows    []*scenarioRow
}

type scenarioRow struct {
	card                *look.Card
	name, role, aim     *look.Text
	values, differences []*look.Text

	scenario        string
	board, baseline *app.Board // that the figures are of
}

// The columns' shares of the width: scenario, objective and five figures.
var scenarioColumns = shares{0.205, 0.125, 0.125, 0.14, 0.185, 0.13, 0.09}

const scenarioRowHeight, mostScenarioRows = 28, 4

func newScenarioTable(w *Window) *scenarioTable {
	t := &scenarioTable{w: w, scroll: container.NewVScroll(look.Column(0))}
	heads := container.New(scenarioColumns, look.NewText(i18n.Say("Scenario"), look.Caption, look.Muted), look.NewText(i18n.Say("Objective"), look.Caption, look.Muted))
	for _, caption := range app.ContrastCaptions(false) {
		t.heads = append(t.heads, look.NewText(caption, look.Caption, look.Muted))
		heads.Add(t.heads[len(t.heads)-1])
	}
	t.content = look.Pad(4, 3, look.Column(2, look.Pad(8, 0, heads), t.scroll))
	return t
}

// update reports whether the table has changed its height.
func (t *scenarioTable) update(all []app.Scenario, baseline app.Scenario) (rebuilt bool) {
	if rebuilt = len(all) != len(t.rows); rebuilt {
		t.build(len(all))
	}
	periods := false
	for _, each := range all {
		periods = periods || each.Board != nil && each.Board.Problem.SizesLots()
	}
	for i, caption := range app.ContrastCaptions(periods) {
		t.heads[i].Set(caption, look.Muted)
	}
	for i, each := range all {
		t.rows[i].update(each, baseline.Board, periods)
	}
	return rebuilt
}

func (t *scenarioTable) build(count int) {
	t.rows = nil
	list := look.Column(2)
	text := func() *look.Text { return look.NewText(i18n.Name(""), look.Body, look.Ink) }
	for range count {
		r := &scenarioRow{name: look.NewText(i18n.Name(""), look.Strong, look.Ink), role: look.NewText(i18n.Say("Baseline"), look.Caption, look.Muted).Whole(), aim: text()}
		cells := container.New(scenarioColumns, container.NewBorder(nil, nil, nil, look.Pad(14, 0, r.role), r.name), r.aim)
		for range t.heads {
			value, difference := text().Whole(), look.NewText(i18n.Name(""), look.Caption, look.Muted)
			r.values, r.differences = append(r.values, value), append(r.differences, difference)
			cells.Add(container.NewBorder(nil, nil, value, nil, look.Pad(2, 0, difference)))
		}
		r.card = look.NewCard(look.AtLeast(0, scenarioRowHeight-2, look.Pad(8, 0, cells)), func() { t.w.switchScenario(r.scenario) })
		t.rows = append(t.rows, r)
		list.Add(r.card)
	}
	t.scroll.Content = list
	t.scroll.SetMinSize(fyne.NewSize(0, scenarioRowHeight*min(mostScenarioRows+0.5, float32(count))))
	t.scroll.Refresh()
}

func (r *scenarioRow) update(s app.Scenario, baseline *app.Board, periods bool) {
	if r.scenario != s.Name || r.board != s.Board || r.baseline != baseline || r.role.Visible() != s.Baseline {
		r.scenario, r.board, r.baseline = s.Name, s.Board, baseline
		r.name.Set(i18n.Name(s.Name), look.Ink)
		look.ShowIf(s.Baseline, r.role)
		for i, c := range app.Contrasts(s.Board, baseline, periods) {
			r.values[i].Set(c.Value, look.Ink)
			r.differences[i].Set(c.Difference, [...]fyne.ThemeColorName{app.Neither: look.Muted, app.Better: look.Accent, app.Worse: look.Alarm}[c.Verdict])
		}
		r.card.Refresh()
	}
	if aim := s.Objective; s.Board == nil || s.Board.Problem.Settings.Objective == aim {
		r.aim.Set(aim.Aim(), look.Ink)
	} else {
		r.aim.Set(i18n.Say("To be planned again"), look.Alarm)
	}
	r.card.Mark(s.Current)
}

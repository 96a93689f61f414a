package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

// scenarioBar stays above every view while there are scenarios, to say which one is on show and to go to another.
type scenarioBar struct {
	w       *Window
	content *fyne.Container
	chips   *fyne.Container
	names   []string
	current string
}

// mostChips fit the smallest window. Further scenarios are in a menu.
const mostChips, widestChip = 5, 190

func newScenarioBar(w *Window) *scenarioBar {
	b := &scenarioBar{w: w, chips: look.Row(4)}
	caption := look.NewText(i18n.Say("Scenario on show"), look.Caption, look.Muted).Whole()
	b.content = container.NewBorder(nil, nil, look.Pad(6, 0, caption), nil, container.NewHScroll(b.chips))
	b.content.Hide()
	return b
}

func (b *scenarioBar) update(s *app.Session) (relaid bool) {
	var names []string
	if s.HasScenarios() {
		for _, each := range s.Scenarios() {
			names = append(names, each.Name)
		}
	}
	if slices.Equal(names, b.names) && b.current == s.ScenarioName() {
		return false
	}
	b.names, b.current, b.chips.Objects = names, s.ScenarioName(), nil
	shown := slices.Clone(names[:min(len(names), mostChips)])
	if names != nil && !slices.Contains(shown, b.current) {
		shown[mostChips-1] = b.current
	}
	for _, name := range shown {
		chip := widget.NewButton(look.Measure.Shorten(name, look.Strong, widestChip), func() { b.w.switchScenario(name) })
		if name == b.current {
			chip.Importance, chip.Icon = widget.HighImportance, theme.ConfirmIcon()
		}
		b.chips.Add(chip)
	}
	if len(shown) < len(names) {
		b.chips.Add(b.more())
	}
	look.ShowIf(names != nil, b.content)
	return true
}

func (b *scenarioBar) more() *widget.Button {
	return b.w.menuButton(i18n.Say("All"), func() (items []*fyne.MenuItem) {
		for _, name := range b.names {
			items = append(items, &fyne.MenuItem{Label: name, Checked: name == b.current, Action: func() { b.w.switchScenario(name) }})
		}
		return items
	})
}

// menuButton opens a menu below itself.
func (w *Window) menuButton(text i18n.Phrase, items func() []*fyne.MenuItem) *widget.Button {
	button := &widget.Button{Text: text.String(), Icon: theme.MenuDropDownIcon(), IconPlacement: widget.ButtonIconTrailingText, Importance: widget.LowImportance}
	button.OnTapped = func() {
		widget.ShowPopUpMenuAtRelativePosition(fyne.NewMenu("", items()...), w.window.Canvas(), fyne.NewPos(0, button.Size().Height), button)
	}
	return button
}

// switchScenario first gives the cell that is being typed to the scenario that it was typed in.
func (w *Window) switchScenario(name string) {
	w.data.grid.editor.finish(true)
	w.session.SwitchTo(name)
}

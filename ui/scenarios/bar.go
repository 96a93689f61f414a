package scenarios

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

// A Bar is shown above the views while there are scenarios. It has a button for each, with the current one highlighted.
type Bar struct {
	Content *fyne.Container

	actions *Actions
	chips   *fyne.Container
	names   []string
	current string
}

// maxChips buttons, each at most maxChipWidth wide, fit the smallest window. Further scenarios are in a menu.
const maxChips, maxChipWidth = 5, 190

// NewBar returns a bar that is hidden until there are scenarios.
func NewBar(a *Actions) *Bar {
	b := &Bar{actions: a, chips: look.Row(4)}
	caption := look.NewText(i18n.Say("Scenario on show"), look.Caption, look.Muted).FullWidth()
	b.Content = container.NewBorder(nil, nil, look.Pad(6, 0, caption), nil, container.NewHScroll(b.chips))
	b.Content.Hide()
	return b
}

// Update rebuilds the buttons if the scenarios have changed, and reports whether it did. The first maxChips scenarios get a
// button, except that the current one takes the last place if it is not among them. With a single scenario the bar is hidden.
func (b *Bar) Update(p project.Project) (needsLayout bool) {
	var names []string
	if p.HasScenarios() {
		for _, each := range p.Scenarios() {
			names = append(names, each.Name)
		}
	}
	if slices.Equal(names, b.names) && b.current == p.ScenarioName() {
		return false
	}
	b.names = names
	b.current = p.ScenarioName()
	b.chips.Objects = nil
	shown := slices.Clone(names[:min(len(names), maxChips)])
	if names != nil && !slices.Contains(shown, b.current) {
		shown[maxChips-1] = b.current // the current name was cut off, so shown is full
	}
	for _, name := range shown {
		chip := widget.NewButton(look.Measure.Shorten(name, look.Strong, maxChipWidth), func() { b.actions.switchTo(name) })
		if name == b.current {
			chip.Importance = widget.HighImportance
			chip.Icon = theme.ConfirmIcon()
		}
		b.chips.Add(chip)
	}
	if len(shown) < len(names) {
		b.chips.Add(b.allScenariosButton())
	}
	look.ShowIf(names != nil, b.Content)
	return true
}

func (b *Bar) allScenariosButton() *widget.Button {
	return look.MenuButton(b.actions.Dialogs.Window.Canvas(), i18n.Say("All"), func() (items []*fyne.MenuItem) {
		for _, name := range b.names {
			items = append(items, &fyne.MenuItem{Label: name, Checked: name == b.current, Action: func() { b.actions.switchTo(name) }})
		}
		return items
	})
}

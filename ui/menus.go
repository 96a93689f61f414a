package ui

import (
	"fyne.io/fyne/v2"

	"prazo/internal/core/i18n"
)

// A mainMenu has the window's commands. Fyne gives it their shortcuts before any widget, even under a dialog.
type mainMenu struct {
	*fyne.MainMenu
	enabled map[*fyne.MenuItem]func() bool
}

func (w *Window) addMenus() {
	w.menu, w.shortcuts = &mainMenu{fyne.NewMainMenu(), map[*fyne.MenuItem]func() bool{}}, shortcuts{}
	add := func(title i18n.Phrase, commands []command) {
		menu := fyne.NewMenu(title.String())
		for _, c := range commands {
			menu.Items = append(menu.Items, w.menuItem(c))
		}
		w.menu.Items = append(w.menu.Items, menu)
	}
	add(i18n.Say("File"), w.fileCommands())
	file := w.menu.Items[0].Items
	file[len(file)-1].IsQuit = true // or Fyne would add one that does not ask about unsaved work
	add(i18n.Say("Edit"), w.editCommands())
	add(i18n.Say("Plan"), w.planCommands())
	add(i18n.Say("Scenario"), w.scenarioCommands())
	add(i18n.Say("View"), w.viewCommands())
	view := w.menu.Items[len(w.menu.Items)-1]
	for _, p := range w.preferences() {
		view.Items = append(view.Items, w.preferenceItem(p))
	}
	add(i18n.Say("Help"), w.helpCommands())
	w.bind(command{keys: controlShift(fyne.KeyZ), enabled: w.atDesk, action: w.redo})
	w.window.SetMainMenu(w.menu.MainMenu)
	w.menu.update()
}

func (w *Window) menuItem(c command) *fyne.MenuItem {
	if c.action == nil {
		return fyne.NewMenuItemSeparator()
	}
	item := &fyne.MenuItem{Label: c.label.String(), Shortcut: c.keys, Action: w.bind(c)}
	w.menu.enabled[item] = c.enabled
	return item
}

// bind guards a command, and gives it its keys. Under a dialog, they go to the field in focus instead.
func (w *Window) bind(c command) (guarded func()) {
	canvas := w.window.Canvas()
	guarded = func() {
		if canvas.Overlays().Top() == nil && c.enabled() {
			c.action()
		} else if field, ok := canvas.Focused().(fyne.Shortcutable); ok && c.keys != nil && canvas.Overlays().Top() != nil {
			field.TypedShortcut(c.keys)
		}
	}
	if c.keys != nil {
		w.shortcuts[c.keys.ShortcutName()] = guarded
		canvas.AddShortcut(c.keys, w.shortcuts.TypedShortcut)
	}
	return guarded
}

// update refreshes only on a change, since that closes a menu that is open.
func (m *mainMenu) update() {
	if m == nil {
		return
	}
	changed := false
	for item, enabled := range m.enabled {
		if item.Disabled == enabled() {
			item.Disabled, changed = !item.Disabled, true
		}
	}
	if changed {
		m.Refresh()
	}
}

// shortcuts are the window's actions, by their keys' names. A widget in focus passes on here those that are not its own.
type shortcuts map[string]func()

func (s shortcuts) has(keys fyne.Shortcut) bool { return s[keys.ShortcutName()] != nil }

func (s shortcuts) TypedShortcut(keys fyne.Shortcut) {
	if s.has(keys) {
		s[keys.ShortcutName()]()
	}
}

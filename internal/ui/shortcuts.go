package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
)

// shortcuts are the window's actions, by their keys' names. Fyne gives a shortcut only to the widget
// in focus, which passes on here those that are not its own.
type shortcuts map[string]func()

func (s shortcuts) has(keys fyne.Shortcut) bool { return s[keys.ShortcutName()] != nil }

func (s shortcuts) TypedShortcut(keys fyne.Shortcut) {
	if s.has(keys) {
		s[keys.ShortcutName()]()
	}
}

func (w *Window) addShortcuts() {
	w.shortcuts = shortcuts{}
	add := func(keys fyne.Shortcut, action func()) {
		w.shortcuts[keys.ShortcutName()] = func() {
			if w.window.Canvas().Overlays().Top() == nil {
				action()
			}
		}
		w.window.Canvas().AddShortcut(keys, w.shortcuts.TypedShortcut)
	}
	control := func(key fyne.KeyName, also fyne.KeyModifier) fyne.Shortcut {
		return &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierShortcutDefault | also}
	}
	add(control(fyne.KeyO, 0), w.browse)
	add(control(fyne.KeyS, 0), func() { w.save(func() {}) })
	add(control(fyne.KeyS, fyne.KeyModifierShift), func() { w.saveAs(func() {}) })
	add(control(fyne.KeyE, 0), func() { w.export(func() {}) })
	add(control(fyne.KeyReturn, 0), w.planOrStop)
	add(control(fyne.KeyQ, 0), w.close)
	add(&fyne.ShortcutUndo{}, w.undo)
	add(&fyne.ShortcutRedo{}, w.redo)
	add(control(fyne.KeyZ, fyne.KeyModifierShift), w.redo)
}

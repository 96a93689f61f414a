package menu

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"prazo/internal/core/i18n"
)

// A Bar has a window's commands. Fyne gives it their shortcuts before any widget, even under a dialog.
type Bar struct {
	window    fyne.Window
	main      *fyne.MainMenu
	enabled   map[*fyne.MenuItem]func() bool
	shortcuts map[string]func() // by their keys' names
}

// NewBar has no menus until Fill is called.
func NewBar(window fyne.Window) *Bar { return &Bar{window: window} }

// Fill replaces the menus with those that build makes.
func (b *Bar) Fill(build func() []*fyne.Menu) {
	b.enabled = map[*fyne.MenuItem]func() bool{}
	b.shortcuts = map[string]func(){}
	b.main = fyne.NewMainMenu(build()...)
	b.window.SetMainMenu(b.main)
	b.Update()
}

// Menu binds the commands, and is for use within Fill.
func (b *Bar) Menu(title i18n.Phrase, commands []Command) *fyne.Menu {
	menu := fyne.NewMenu(title.String())
	for _, c := range commands {
		menu.Items = append(menu.Items, b.Item(c))
	}
	return menu
}

// Item is Menu for one command.
func (b *Bar) Item(c Command) *fyne.MenuItem {
	if c.action == nil {
		return fyne.NewMenuItemSeparator()
	}
	item := &fyne.MenuItem{Label: c.label.String(), Shortcut: c.keys, Action: b.Bind(c)}
	b.enabled[item] = c.enabled
	return item
}

// A ShortcutOwner is a widget that has a use of its own for some commands' keys while it has the focus.
type ShortcutOwner interface {
	fyne.Shortcutable
	OwnsShortcut(fyne.Shortcut) bool
}

// HeldModifiers is the modifiers that are down. They tell a command's keys from a click on its item.
func HeldModifiers() fyne.KeyModifier {
	if d, ok := fyne.CurrentApp().Driver().(desktop.Driver); ok {
		return d.CurrentKeyModifiers()
	}
	return 0
}

// Bind guards a command, and gives it its keys. Under a dialog, they go to the field in focus instead.
func (b *Bar) Bind(c Command) (guarded func()) {
	canvas := b.window.Canvas()
	guarded = func() {
		if owner, ok := canvas.Focused().(ShortcutOwner); ok && c.keys != nil && HeldModifiers()&fyne.KeyModifierShortcutDefault != 0 && owner.OwnsShortcut(c.keys) {
			owner.TypedShortcut(c.keys)
		} else if canvas.Overlays().Top() == nil && c.enabled() {
			c.action()
		} else if field, ok := canvas.Focused().(fyne.Shortcutable); ok && c.keys != nil && canvas.Overlays().Top() != nil {
			field.TypedShortcut(c.keys)
		}
	}
	if c.keys != nil {
		b.shortcuts[c.keys.ShortcutName()] = guarded
		canvas.AddShortcut(c.keys, b.TypedShortcut)
	}
	return guarded
}

// Update refreshes only on a change, since that closes a menu that is open.
func (b *Bar) Update() {
	changed := false
	for item, enabled := range b.enabled {
		if item.Disabled == enabled() {
			item.Disabled = !item.Disabled
			changed = true
		}
	}
	if changed {
		b.main.Refresh()
	}
}

// Has reports whether the keys are a command's.
func (b *Bar) Has(keys fyne.Shortcut) bool { return b.shortcuts[keys.ShortcutName()] != nil }

// TypedShortcut runs the keys' command. A widget in focus passes on here those that are not its own.
func (b *Bar) TypedShortcut(keys fyne.Shortcut) {
	if b.Has(keys) {
		b.shortcuts[keys.ShortcutName()]()
	}
}

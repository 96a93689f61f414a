package menu

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"prazo/internal/core/i18n"
)

// A Bar is a window's menus and their shortcuts. Fyne gives a shortcut to the menus before any widget, even while a dialog is
// open, so the bar decides who really gets it.
type Bar struct {
	window    fyne.Window
	main      *fyne.MainMenu
	enabled   map[*fyne.MenuItem]func() bool // says for each item whether it can be used now
	shortcuts map[string]func()              // the commands' actions, by the name of their shortcut
}

// NewBar returns a bar that has no menus until Fill is called.
func NewBar(window fyne.Window) *Bar { return &Bar{window: window} }

// Fill replaces the menus with those that build makes.
func (b *Bar) Fill(build func() []*fyne.Menu) {
	b.enabled = map[*fyne.MenuItem]func() bool{}
	b.shortcuts = map[string]func(){}
	b.main = fyne.NewMainMenu(build()...)
	b.window.SetMainMenu(b.main)
	b.Update()
}

// Menu makes a menu of some commands, and binds their shortcuts. Call it only within Fill.
func (b *Bar) Menu(title i18n.Phrase, commands []Command) *fyne.Menu {
	menu := fyne.NewMenu(title.String())
	for _, c := range commands {
		menu.Items = append(menu.Items, b.Item(c))
	}
	return menu
}

// Item makes the menu item for one command, and binds its shortcut. Call it only within Fill.
func (b *Bar) Item(c Command) *fyne.MenuItem {
	if c.action == nil {
		return fyne.NewMenuItemSeparator()
	}
	item := &fyne.MenuItem{Label: c.label.String(), Shortcut: c.keys, Action: b.Bind(c)}
	b.enabled[item] = c.enabled
	return item
}

// A ShortcutOwner is a widget that has its own use for some of the menus' shortcuts while it has the focus.
type ShortcutOwner interface {
	fyne.Shortcutable
	OwnsShortcut(fyne.Shortcut) bool
}

// HeldModifiers returns the modifier keys that are down.
func HeldModifiers() fyne.KeyModifier {
	if d, ok := fyne.CurrentApp().Driver().(desktop.Driver); ok {
		return d.CurrentKeyModifiers()
	}
	return 0
}

// Bind gives a command its shortcut, and returns the function that runs the command if it may run.
func (b *Bar) Bind(c Command) func() {
	run := func() { b.dispatch(c) }
	if c.keys != nil {
		b.shortcuts[c.keys.ShortcutName()] = run
		b.window.Canvas().AddShortcut(c.keys, b.TypedShortcut)
	}
	return run
}

// dispatch runs a command if it is enabled. The focused widget gets the command's shortcut instead if that widget owns the
// shortcut, or if a dialog is open.
func (b *Bar) dispatch(c Command) {
	canvas := b.window.Canvas()
	byKeyboard := c.keys != nil && HeldModifiers()&fyne.KeyModifierShortcutDefault != 0 // and not by a click on the menu
	if owner, ok := canvas.Focused().(ShortcutOwner); ok && byKeyboard && owner.OwnsShortcut(c.keys) {
		owner.TypedShortcut(c.keys)
		return
	}
	if canvas.Overlays().Top() == nil {
		if c.enabled() {
			c.action()
		}
		return
	}
	// A dialog or pop-up is open, so the command does not run. A field in it still needs shortcuts such as Undo.
	if field, ok := canvas.Focused().(fyne.Shortcutable); ok && c.keys != nil {
		field.TypedShortcut(c.keys)
	}
}

// Update enables and disables the items. It refreshes the menus only after a change, because a refresh closes a menu that is
// open.
func (b *Bar) Update() {
	changed := false
	for item, enabled := range b.enabled {
		disabled := !enabled()
		if item.Disabled != disabled {
			item.Disabled = disabled
			changed = true
		}
	}
	if changed {
		b.main.Refresh()
	}
}

// Has reports whether some command has this shortcut.
func (b *Bar) Has(keys fyne.Shortcut) bool { return b.shortcuts[keys.ShortcutName()] != nil }

// TypedShortcut runs the command that has this shortcut, if any. A focused widget calls it with the shortcuts that are not its
// own.
func (b *Bar) TypedShortcut(keys fyne.Shortcut) {
	if b.Has(keys) {
		b.shortcuts[keys.ShortcutName()]()
	}
}

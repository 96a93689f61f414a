// Package menu turns commands into a window's menus and keys.
package menu

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"prazo/internal/core/i18n"
)

// A Command is an item of a menu. The zero command is a separator.
type Command struct {
	label   i18n.Phrase
	keys    fyne.KeyboardShortcut // may be nil
	enabled func() bool
	action  func()
}

// NewCommand returns a command. Keys is nil for one that has no shortcut.
func NewCommand(label i18n.Phrase, keys fyne.KeyboardShortcut, enabled func() bool, action func()) Command {
	return Command{label: label, keys: keys, enabled: enabled, action: action}
}

// Control returns the shortcut of a key with Ctrl, or with Command on a Mac.
func Control(key fyne.KeyName) *desktop.CustomShortcut {
	return &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierShortcutDefault}
}

// ControlShift is Control with Shift as well.
func ControlShift(key fyne.KeyName) *desktop.CustomShortcut {
	return &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierShortcutDefault | fyne.KeyModifierShift}
}

// Always is the enabled function of a command that is never disabled.
func Always() bool { return true }

// PopUpItems makes the items of a pop-up menu. They are enabled as the commands are at this moment, and bind no shortcuts.
func PopUpItems(commands []Command) (items []*fyne.MenuItem) {
	for _, c := range commands {
		if c.action == nil {
			items = append(items, fyne.NewMenuItemSeparator())
		} else {
			items = append(items, &fyne.MenuItem{Label: c.label.String(), Disabled: !c.enabled(), Action: c.action})
		}
	}
	return items
}

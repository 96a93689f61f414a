// Package look is Prazo's theme, and the few plain widgets that the screens are made of.
package look

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"prazo/internal/app/report/chart"
)

// A Theme is light or dark if its Name is Light or Dark. With any other name it follows the system.
type Theme struct{ Name string }

// The names of the themes.
const (
	Light = "light"
	Dark  = "dark"
)

// The colours that the screens ask for.
const (
	Background = theme.ColorNameBackground     // behind the panels
	Paper      = theme.ColorNameMenuBackground // the fill of panels, cards and charts
	Separator  = theme.ColorNameSeparator      // borders and dividing lines
	Ink        = theme.ColorNameForeground     // ordinary text
	Muted      = theme.ColorNamePlaceHolder    // captions and hints
	Accent     = theme.ColorNamePrimary        // what is chosen or can be clicked
	Alarm      = theme.ColorNameError          // errors and lateness

	Highlight fyne.ThemeColorName = "raised"  // the fill of what is hovered over or marked, and of a cell with a warning
	Cursor    fyne.ThemeColorName = "cursor"  // the fill of a list's cell that the keys act on
	Flagged   fyne.ThemeColorName = "flagged" // the fill of a cell with an error
)

// Palette returns the charts' colours for the theme that is in use.
func Palette() chart.Palette {
	if theme.Color(Background) == chart.Dark.Backdrop {
		return chart.Dark
	}
	return chart.Light
}

// Color implements fyne.Theme. It takes the colours from the charts' palette, so that charts and widgets match, and leaves any
// other to Fyne's default theme. The variant is the system's choice of light or dark.
func (t Theme) Color(name fyne.ThemeColorName, variant fyne.ThemeVariant) color.Color {
	p := chart.Light
	followsDarkSystem := t.Name != Light && variant == theme.VariantDark
	if t.Name == Dark || followsDarkSystem {
		p, variant = chart.Dark, theme.VariantDark
	} else {
		variant = theme.VariantLight
	}
	switch name {
	case Background, theme.ColorNameHeaderBackground:
		return p.Backdrop
	case Paper, theme.ColorNameOverlayBackground, theme.ColorNameForegroundOnPrimary, theme.ColorNameForegroundOnError:
		return p.Paper
	case Separator:
		return p.Separator
	case theme.ColorNameInputBorder: // also the outline of a box that is not ticked
		return chart.Mix(p.Separator, p.Muted, 0.45)
	case Ink:
		return legibleInMenus(p.Ink)
	case Muted:
		return p.Muted
	case Accent, theme.ColorNameHyperlink:
		return p.Accent
	case Alarm:
		return p.Alarm
	case theme.ColorNameButton, theme.ColorNameInputBackground, theme.ColorNameDisabledButton:
		return chart.Mix(p.Paper, p.Separator, 0.55)
	case theme.ColorNameDisabled:
		return chart.Mix(p.Paper, p.Muted, 0.7)
	case theme.ColorNameSelection, theme.ColorNameFocus:
		return color.NRGBA{R: p.Accent.R, G: p.Accent.G, B: p.Accent.B, A: 56}
	case Highlight:
		return chart.Mix(p.Paper, p.Accent, 0.1)
	case Cursor:
		return chart.Mix(p.Paper, p.Accent, 0.22)
	case Flagged:
		return chart.Mix(p.Paper, p.Alarm, 0.2)
	}
	return theme.DefaultTheme().Color(name, variant)
}

// legibleInMenus makes a colour very slightly transparent, to work round a fault in Fyne. For the shortcuts in menus Fyne takes
// the low byte of 95 % of the alpha, which leaves an opaque colour too faint to read.
func legibleInMenus(c color.NRGBA) color.Color {
	const alpha = 0xFF80 // of 0xFFFF
	const widen = 0x101  // turns an 8-bit channel into a 16-bit one
	return color.RGBA64{R: uint16(c.R) * widen, G: uint16(c.G) * widen, B: uint16(c.B) * widen, A: alpha}
}

// Size implements fyne.Theme.
func (Theme) Size(name fyne.ThemeSizeName) float32 {
	switch name {
	case theme.SizeNameText:
		return 13
	case theme.SizeNameInlineIcon:
		return 18
	case theme.SizeNameInputRadius:
		return 6
	case theme.SizeNameLineSpacing:
		return 2
	}
	return theme.DefaultTheme().Size(name)
}

// Font implements fyne.Theme.
func (Theme) Font(style fyne.TextStyle) fyne.Resource { return theme.DefaultTheme().Font(style) }

// Icon implements fyne.Theme.
func (Theme) Icon(name fyne.ThemeIconName) fyne.Resource { return theme.DefaultTheme().Icon(name) }

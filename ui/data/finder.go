package data

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"prazo/internal/app/project/tableview"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/data/grid"
	"prazo/internal/ui/look"
	"prazo/internal/ui/menu"
)

// A finder is the search field below the grid. It takes the cursor to the visible cells that contain its text.
type finder struct {
	look.Entry
	content *fyne.Container
	count   *look.Text
	grid    *grid.Grid
	found   []tableview.Place
}

func newFinder(g *grid.Grid) *finder {
	f := look.Extended(&finder{grid: g, count: look.NewBlankText(look.Caption, look.Muted)})
	f.Wrapping = fyne.TextWrap(fyne.TextTruncateClip)
	f.PlaceHolder = i18n.Say("Find in this table").String()
	f.count.Align = fyne.TextAlignTrailing
	f.OnChanged = func(string) {
		f.search()
		f.goTo(0)
	}
	f.content = look.Row(0, look.AtLeast(100, 0, look.Pad(6, 0, f.count)), look.AtLeast(170, 0, f),
		look.QuietButton(theme.MoveUpIcon(), func() { f.goTo(-1) }), look.QuietButton(theme.MoveDownIcon(), func() { f.goTo(1) }))
	return f
}

// search finds and highlights the matches, and shows their number. It is called whenever the text or the table changes.
func (f *finder) search() {
	f.found = f.grid.View.Find(f.Text)
	f.grid.HighlightMatches(f.found)
	switch {
	case f.Text == "":
		f.count.Set(i18n.Name(""), look.Muted)
	case f.found == nil:
		f.count.Set(i18n.Say("Not found"), look.Alarm)
	default:
		f.count.Set(i18n.Say("Found: {1}", i18n.Count(len(f.found))), look.Muted)
	}
}

// goTo moves the cursor to the next match for a step of 1, and to the previous one for -1. A step of 0 is like 1, but stays on a
// match that is under the cursor. With no matches the cursor stays where it is.
func (f *finder) goTo(step int) {
	f.grid.FinishTyping()
	if f.found != nil {
		match := tableview.NextMatch(f.found, f.grid.Cursor, step)
		f.grid.MoveTo(f.found[match].Line, f.found[match].Column)
		f.count.Set(i18n.Say("{1} of {2}", i18n.Count(match+1), i18n.Count(len(f.found))), look.Muted)
	}
}

// TypedKey goes to the next match on Enter, F3 or Down, and to the previous one with Shift or on Up. Escape returns to the grid.
func (f *finder) TypedKey(key *fyne.KeyEvent) {
	next := key.Name == fyne.KeyReturn || key.Name == fyne.KeyEnter || key.Name == fyne.KeyF3
	switch {
	case next && menu.HeldModifiers()&fyne.KeyModifierShift != 0, key.Name == fyne.KeyUp:
		f.goTo(-1)
	case next, key.Name == fyne.KeyDown:
		f.goTo(1)
	case key.Name == fyne.KeyEscape:
		f.grid.Focus()
	default:
		f.Entry.TypedKey(key)
	}
}

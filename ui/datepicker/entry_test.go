package datepicker

import (
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

func TestPicking(t *testing.T) {
	test.NewTempApp(t).Settings().SetTheme(look.Theme{})
	defer i18n.Use(i18n.English)
	defaultDate := time.Date(2026, 3, 4, 9, 0, 0, 0, time.UTC)
	for _, c := range []struct {
		language   i18n.Language
		text, want string
		keys       []fyne.KeyName
	}{
		{i18n.English, "", "2026-03-12", []fyne.KeyName{fyne.KeyDown, fyne.KeyRight, fyne.KeyReturn}},
		{i18n.English, "2026-01-31 14:30", "2026-02-28 14:30", []fyne.KeyName{fyne.KeyPageDown, fyne.KeyReturn}},
		{i18n.English, "soon", "soon", []fyne.KeyName{fyne.KeyLeft, fyne.KeyEscape}},
		{i18n.Portuguese, "01/02/2026", "31/01/2026", []fyne.KeyName{fyne.KeyLeft, fyne.KeySpace}},
	} {
		i18n.Use(c.language)
		e := NewTimed(c.text, defaultDate)
		canvas := test.NewTempWindow(t, e).Canvas()
		e.TypedKey(&fyne.KeyEvent{Name: fyne.KeyDown})
		for _, key := range c.keys {
			canvas.Focused().TypedKey(&fyne.KeyEvent{Name: key})
		}
		if e.Text != c.want || canvas.Overlays().Top() != nil {
			t.Errorf("%q after %v is %q, want %q and the calendar closed", c.text, c.keys, e.Text, c.want)
		}
	}
	i18n.Use(i18n.English)
	e := New("", defaultDate)
	canvas := test.NewTempWindow(t, e).Canvas()
	escaped := false
	canvas.SetOnTypedKey(func(*fyne.KeyEvent) { escaped = true })
	e.TypedKey(&fyne.KeyEvent{Name: fyne.KeyEscape})
	if !escaped {
		t.Error("Escape does not reach the window, which closes dialogs")
	}
	e.Open()
	days := canvas.Focused().(*month)
	test.TapAt(days, fyne.NewPos(1, days.Size().Height*2.5/7)) // March 2026 begins on a Sunday
	if e.Text != "2026-03-02" {
		t.Errorf("the second row's Monday is %q", e.Text)
	}
}

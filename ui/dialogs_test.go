package ui

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
	"prazo/internal/ui/look"
	"prazo/internal/ui/methods"
	"prazo/internal/ui/uitest"
)

func TestChoosingAMethodAndItsParameter(t *testing.T) {
	u := newUser(t)
	u.planExample()
	unfit := catalogue.All()[0]
	fit := catalogue.All()[1]
	unfit.Condition = func(*shop.Problem) error { return i18n.Say("needs one common due date") }
	fit.Params = []solve.Param{{Name: "depth", Default: 2, Min: 1, Max: 20}}
	methods.Choose(u.dialogs, u.session.Doc, u.session.Runner, []solve.Method{unfit, fit})
	cards := uitest.InDialog[*look.Card](u.window)
	test.Tap(cards[len(cards)-1])
	if !slices.ContainsFunc(uitest.InDialog[*look.Text](u.window), func(text *look.Text) bool { return strings.Contains(text.Text, "needs one common due date") }) {
		t.Error("the reason is not shown")
	}
	entry := uitest.InDialog[*look.Entry](u.window)[0]
	entry.SetText("21")
	u.answer("Use this method")
	if u.dialogs.Count() != 1 {
		t.Fatal("a value out of range was taken")
	}
	entry.SetText("5")
	u.answer("Use this method")
	if got := u.session.Runner.Settings[fit.Name]; u.workspace.topBar.Method.Text != fit.Title.String() || !slices.Equal(got, []solve.Setting{{Name: "depth", Value: "5"}}) {
		t.Errorf("%q chosen, with %v", u.workspace.topBar.Method.Text, got)
	}
}

func TestEscapeClosesOnlyTheTopDialog(t *testing.T) {
	u := newUser(t)
	escape := &fyne.KeyEvent{Name: fyne.KeyEscape}
	u.browse()
	name := u.window.Canvas().Focused()
	u.dialogs.Inform(i18n.Say("OK"), i18n.Name(""))
	for left, press := range slices.Backward([]func(*fyne.KeyEvent){name.TypedKey, u.window.Canvas().OnTypedKey()}) {
		press(escape)
		if len(u.window.Canvas().Overlays().List()) != left {
			t.Fatalf("want %d dialogs left", left)
		}
	}
}

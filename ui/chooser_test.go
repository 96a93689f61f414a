package ui

import (
	"path/filepath"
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
)

func TestChoosingAMethodAndItsParameter(t *testing.T) {
	u := newUser(t)
	u.planExample()
	unfit, fit := catalogue.All()[0], catalogue.All()[1]
	unfit.Unfit = func(*shop.Problem) error { return i18n.Say("needs one common due date") }
	fit.Params = []solve.Param{{Name: "depth", Default: 2, Min: 1, Max: 20}}
	u.chooseMethod([]solve.Method{unfit, fit})
	cards := inDialog[*look.Card](u)
	test.Tap(cards[len(cards)-1])
	if !slices.ContainsFunc(inDialog[*look.Text](u), func(text *look.Text) bool { return strings.Contains(text.Text, "needs one common due date") }) {
		t.Error("the reason is not shown")
	}
	entry := inDialog[*look.Entry](u)[0]
	entry.SetText("21")
	if u.answer("Use this method"); len(u.dialogs) != 1 {
		t.Fatal("a value out of range was taken")
	}
	entry.SetText("5")
	u.answer("Use this method")
	if got := u.session.Settings[fit.Name]; u.bar.method.Text != fit.Title.String() || !slices.Equal(got, []solve.Setting{{Name: "depth", Value: "5"}}) {
		t.Errorf("%q chosen, with %v", u.bar.method.Text, got)
	}
}

func TestEscapeClosesOnlyTheTopDialog(t *testing.T) {
	u, escape := newUser(t), &fyne.KeyEvent{Name: fyne.KeyEscape}
	u.browse()
	name := u.window.Canvas().Focused()
	u.tell(i18n.Say("OK"), i18n.Name(""))
	for left, press := range slices.Backward([]func(*fyne.KeyEvent){name.TypedKey, u.window.Canvas().OnTypedKey()}) {
		if press(escape); len(u.window.Canvas().Overlays().List()) != left {
			t.Fatalf("want %d dialogs left", left)
		}
	}
}

func TestADoubleClickOpensAFile(t *testing.T) {
	u, path, chosen := newUser(t), filepath.Join(t.TempDir(), "a.xlsx"), ""
	write(t, path, "")
	u.app.Preferences().SetString(folderKey, filepath.Dir(path))
	u.pickToOpen(func(p string) { chosen = p })
	list := inDialog[*look.List](u)[0]
	u.until(func() bool { return list.Length() == 1 })
	if list.Select(0); chosen != "" {
		t.Fatal("one click opened the file")
	}
	if list.Select(0); chosen != path {
		t.Errorf("opened %q", chosen)
	}
}

func TestCompareAndUseAPlan(t *testing.T) {
	u := newUser(t)
	u.planExample()
	test.Tap(u.views.all[slices.IndexFunc(u.views.all, func(v *view) bool { return v.screen == u.compare })].tab)
	u.compare.ticked = map[string]bool{"edd": true, "spt": true}
	test.Tap(u.compare.run)
	u.settle()
	use := u.compare.table.rows[1].show
	if test.Tap(use); u.session.Board.Method != "spt" || use.Text != "On show" {
		t.Errorf("the plan on show is by %s, and the button says %q", u.session.Board.Method, use.Text)
	}
	if size := u.page.MinSize(); size.Width > 1280 || size.Height > 690 {
		t.Errorf("the view needs %v", size)
	}
}

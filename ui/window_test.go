package ui

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/apptest"
	"prazo/internal/assets/examples"
	"prazo/internal/core/solve"
	"prazo/internal/ui/look"
	"prazo/internal/ui/uitest"
)

// A user drives a window. What the background posts runs on the test's goroutine, as it would on the window's.
type user struct {
	*Window
	t     *testing.T
	posts chan func()
}

func newUser(t *testing.T) user {
	posts := make(chan func(), 64)
	u := user{newWindow(test.NewTempApp(t), func(f func()) { posts <- f }), t, posts}
	u.session.Runner.Iterations = apptest.Iterations
	return u
}

func (u user) until(done func() bool) {
	u.t.Helper()
	for !done() {
		select {
		case f := <-u.posts:
			f()
		case <-time.After(30 * time.Second):
			u.t.Fatal("the window went quiet")
		}
	}
}

func (u user) settle() {
	u.until(func() bool {
		return !u.session.Worker.Busy() && !u.session.Doc.IsPlanning() && !u.session.Doc.Data().Checking
	})
}

// answer waits for a dialog with the button, and presses it.
func (u user) answer(text string) {
	u.t.Helper()
	u.until(func() bool { return uitest.Answer(u.window, text) })
}

// planExample takes a small one.
func (u user) planExample() { u.planNamed("gearbox-shop") }

func (u user) planNamed(name string) {
	all := examples.All()
	u.OpenExample(all[slices.IndexFunc(all, func(e examples.Example) bool { return e.Name == name })])
	u.settle()
	if u.session.Doc.Board() == nil {
		u.t.Fatal(u.session.Worker.Status)
	}
}

func TestEveryViewFitsInBothLanguages(t *testing.T) {
	u := newUser(t)
	u.planNamed("bicycle-works")
	for _, language := range []string{"pt-BR", "en"} {
		u.setLanguage(language)
		for _, v := range u.workspace.views.all {
			test.Tap(v.tab)
			if size := u.page.MinSize(); !v.content.Visible() || size.Width > defaultSize.Width || size.Height > defaultSize.Height {
				t.Errorf("%s: visible %v, needs %v", v.tab.Text, v.content.Visible(), size)
			}
		}
	}
}

func TestAReplanKeepsTheZoom(t *testing.T) {
	u := newUser(t)
	u.planExample()
	chart := u.workspace.gantt.Chart
	first := u.session.Doc.Board()
	chart.Scrolled(&fyne.ScrollEvent{PointEvent: fyne.PointEvent{Position: fyne.NewPos(600, 200)}, Scrolled: fyne.Delta{DY: 100}})
	u.workspace.gantt.Follow(3)
	zoom := chart.View.Zoom
	test.Tap(u.workspace.topBar.Plan)
	if u.workspace.topBar.Plan.Text != "Stop" {
		t.Errorf("while planning the button says %q", u.workspace.topBar.Plan.Text)
	}
	u.settle()
	if v := chart.View; u.workspace.ganttView.presented == first || zoom.Length() == 0 || v.Zoom != zoom || len(v.Highlighted) != 1 || v.Highlighted[0] != 3 {
		t.Errorf("the view went from %v to %+v", zoom, v)
	}
}

func TestClosingOffersASaveThatAsksBeforeItOverwrites(t *testing.T) {
	u := newUser(t)
	closed := false
	u.window.SetOnClosed(func() { closed = true })
	u.planExample()
	path := filepath.Join(t.TempDir(), "old.xlsx")
	write(t, path, "old")
	untouched := func() bool {
		text, err := os.ReadFile(path)
		return err == nil && string(text) == "old"
	}
	u.close()
	u.answer("Save…")
	u.window.Canvas().Focused().(*look.Entry).SetText(path)
	u.answer("Save")
	u.until(func() bool { return len(u.window.Canvas().Overlays().List()) == 2 })
	u.answer("Cancel")
	if closed || !untouched() {
		t.Fatalf("after Cancel: closed %v, file untouched %v", closed, untouched())
	}
	u.answer("Save")
	u.answer("Replace")
	u.settle()
	if !closed || untouched() {
		t.Errorf("after Replace: closed %v, file untouched %v", closed, untouched())
	}
}

func TestFaultsOpenOnTheirCell(t *testing.T) {
	u := newUser(t)
	folder := t.TempDir()
	write(t, filepath.Join(folder, "Orders.csv"), "Order,Product\nO1,A\n")
	write(t, filepath.Join(folder, "Routings.csv"), "Product,Step,Machine,Time\nA,1,M1,soon\n")
	u.Open(folder)
	u.settle()
	if u.workspace.views.current != u.workspace.dataView || !u.workspace.topBar.Plan.Disabled() || u.workspace.data.Grid.View.Table.Name != "Routings" || u.workspace.data.Grid.CellColours[widget.TableCellID{Row: 1, Col: 3}] != look.Flagged {
		t.Fatalf("on %s, in table %q, with %v flagged", u.workspace.views.current.tab.Text, u.workspace.data.Grid.View.Table.Name, u.workspace.data.Grid.CellColours)
	}
	write(t, filepath.Join(folder, "Routings.csv"), "Product,Step,Machine,Time\nA,1,M1,2\n")
	uitest.Tap(t, u.workspace.dataView.tools, "Read again")
	u.settle()
	if u.workspace.topBar.Plan.Disabled() {
		t.Error("the mended file cannot be planned")
	}
}

func write(t *testing.T, path, text string) {
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

func TestAComparisonFits(t *testing.T) {
	u := newUser(t)
	u.planExample()
	test.Tap(u.workspace.compareView.tab)
	u.session.Comparer.Compare([]solve.Method{apptest.Method("edd"), apptest.Method("spt")})
	u.settle()
	if size := u.page.MinSize(); size.Width > 1280 || size.Height > 690 {
		t.Errorf("the view needs %v", size)
	}
}

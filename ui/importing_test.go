package ui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/core/shop"
	"prazo/internal/ui/look"
	"prazo/internal/ui/uitest"
)

func wantText(t *testing.T, screen fyne.CanvasObject, want string) {
	t.Helper()
	var all string
	for _, line := range uitest.Within[*look.Text](screen) {
		all += " " + line.Text
	}
	if !strings.Contains(all, " "+want) {
		t.Errorf("%q is not in%s", want, all)
	}
}

func TestAnExportIsAskedAboutOnlyOnce(t *testing.T) {
	u := newUser(t)
	dir := t.TempDir()
	u.RememberMappings(filepath.Join(dir, "mappings"))
	open := func(name, row string) {
		path := filepath.Join(dir, name)
		if err := os.WriteFile(path, []byte("Shop order ref,Qty,Machine,Total time\n"+row), 0o600); err != nil {
			t.Fatal(err)
		}
		u.Open(path)
		u.settle()
	}
	open("week 1.csv", "O1,10,M1,2")
	if u.importing == nil || u.session.Doc.Project().Problem() != nil {
		t.Fatal("the guess was not put to the user")
	}
	u.until(u.session.Worker.Idle)
	wantText(t, u.importing.Content, "2 hours of work")
	for _, o := range test.LaidOutObjects(u.importing.Content) {
		if list, ok := o.(*widget.Select); ok && list.Selected == "The whole order" {
			list.SetSelected("One piece")
		}
	}
	u.until(u.session.Worker.Idle)
	wantText(t, u.importing.Content, "20 hours of work")
	uitest.Tap(t, u.importing.Content, "Import")
	u.settle()
	open("week 2.csv", "O2,10,M1,3")
	if u.importing != nil || !u.workspace.mappingBanner.Content.Visible() {
		t.Fatal("the mapping was not used again, with a word about it")
	}
	wantText(t, u.workspace.placeholder.content, "1 order, 1 operation, 1 machine 30 hours of work")
	u.workspace.planOrStop()
	u.settle()
	if end := u.session.Doc.Board().Plan.Lots[0].End; end != 30*shop.Hour {
		t.Errorf("ten pieces of 3 h end at %v", end)
	}
}

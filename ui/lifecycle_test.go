package ui

import (
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"testing"
	"weak"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/storage"

	"prazo/internal/app/leaktest"
	"prazo/internal/app/report"
	"prazo/internal/app/report/export"
	"prazo/internal/assets/examples"
	"prazo/internal/core/i18n"
)

// copyExample is an example in a folder whose name needs escaping nearly everywhere.
func copyExample(t *testing.T) string {
	folder := filepath.Join(t.TempDir(), "Produção 100% #1")
	if err := os.CopyFS(folder, examples.Files); err != nil {
		t.Fatal(err)
	}
	return filepath.Join(folder, "gearbox-shop")
}

func TestTheNextWindowHasTheSizeAndTheDroppedFile(t *testing.T) {
	u := newUser(t)
	path := copyExample(t)
	size := fyne.NewSize(1500, 900)
	u.openDropped(fyne.Position{}, []fyne.URI{storage.NewFileURI(path)})
	u.settle()
	u.window.Resize(size)
	u.close()
	next := newWindow(u.app, u.post)
	recent := next.app.Preferences().StringList(recentKey)
	if got := next.window.Canvas().Size(); got != size || !slices.Equal(recent, []string{path}) {
		t.Errorf("size %v, recent files %q", got, recent)
	}
}

func TestTheWindowLeaksNothing(t *testing.T) {
	u := newUser(t)
	path := copyExample(t)
	// Fyne keeps the renderers of discarded widgets for a minute, and its test driver never sweeps them.
	const unswept = 250
	var boards []weak.Pointer[report.Board]
	leaktest.Repeat(t, unswept, func() {
		u.session.Files.Open([]string{path}, u.afterOpen)
		u.settle()
		u.workspace.planOrStop()
		u.settle()
		if u.session.Doc.Board() == nil {
			t.Fatal(u.session.Worker.Status)
		}
		boards = append(boards, weak.Make(u.session.Doc.Board()))
		for _, v := range u.workspace.views.all {
			u.workspace.views.choose(v)
		}
		u.session.Exporter.WritePlan(path+".xlsx", export.Options{}, func([]i18n.Phrase) {})
		u.session.Files.Save(path+" saved.xlsx", func() {})
		u.settle()
		if u.session.Files.Unsaved() {
			t.Fatal(u.session.Worker.Status)
		}
	})
	if kept := slices.DeleteFunc(boards, func(b weak.Pointer[report.Board]) bool { return b.Value() == nil }); len(kept) != 1 {
		t.Errorf("%d plans are in memory, not only the one on show", len(kept))
	}
	runtime.KeepAlive(u)
}

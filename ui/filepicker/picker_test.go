package filepicker

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/apptest"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/dialogs"
	"prazo/internal/ui/look"
	"prazo/internal/ui/uitest"
)

func TestADoubleClickOpensAFile(t *testing.T) {
	a := test.NewTempApp(t)
	b := apptest.Empty(t)
	w := a.NewWindow("")
	path := filepath.Join(t.TempDir(), "a.xlsx")
	chosen := ""
	if err := os.WriteFile(path, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	a.Preferences().SetString(folderKey, filepath.Dir(path))
	w.Resize(fyne.NewSize(1280, 690))
	picker := &Picker{Dialogs: &dialogs.Stack{Window: w}, Preferences: a.Preferences(), Worker: b.Worker}
	picker.Open(i18n.Say("Open a workbook"), func(p string) { chosen = p })
	list := uitest.InDialog[*look.List](w)[0]
	b.Until(func() bool { return list.Length() == 1 })
	list.Select(0)
	if chosen != "" {
		t.Fatal("one click opened the file")
	}
	list.Select(0)
	if chosen != path {
		t.Errorf("opened %q", chosen)
	}
}

func TestANameThatCannotBeWrittenKeepsThePickerOpen(t *testing.T) {
	a := test.NewTempApp(t)
	b := apptest.Empty(t)
	w := a.NewWindow("")
	w.Resize(fyne.NewSize(1280, 690))
	picker := &Picker{Dialogs: &dialogs.Stack{Window: w}, Preferences: a.Preferences(), Worker: b.Worker, OverwriteWarner: b.Files.OverwriteWarner}
	picker.Save(i18n.Say("Save"), filepath.Join(t.TempDir(), strings.Repeat("n", 300)), []string{".pdf"}, func(path string) { t.Errorf("chose %s", path) })
	uitest.Answer(w, "Save")
	b.Until(func() bool { return picker.Dialogs.Count() == 2 })
	if said := uitest.InDialog[*widget.Label](w); !slices.ContainsFunc(said, func(l *widget.Label) bool { return strings.Contains(l.Text, "too long") }) {
		t.Error("the reason is not given")
	}
}

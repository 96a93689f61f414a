package filepicker

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"prazo/internal/app/apptest"
	"prazo/internal/app/store"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/dialogs"
	"prazo/internal/ui/filepicker/native"
	"prazo/internal/ui/look"
	"prazo/internal/ui/uitest"
)

// A fakeSystem stands for the system's dialog, in a folder of files that each hold their own name.
type fakeSystem struct {
	*Picker
	until   func(func() bool)
	folder  string
	asked   chan native.Request
	answers chan string
	chosen  []string
}

const breakdown = "breakdown"

func newFakeSystem(t *testing.T, files ...string) *fakeSystem {
	a := test.NewTempApp(t)
	b := apptest.Empty(t)
	w := a.NewWindow("")
	w.Resize(fyne.NewSize(1280, 690))
	f := &fakeSystem{until: b.Until, folder: t.TempDir(), asked: make(chan native.Request, 2), answers: make(chan string)}
	for _, name := range files {
		if err := os.WriteFile(filepath.Join(f.folder, name), []byte(name), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	replacing := func(path string) store.OverwriteWarning {
		return store.OverwriteWarning{Question: i18n.Say("Replace"), IsSource: filepath.Base(path) == "source.xlsx"}
	}
	f.Picker = &Picker{
		Dialogs: &dialogs.Stack{Window: w}, Preferences: a.Preferences(), Worker: b.Worker,
		OverwriteWarner: func() func(string) store.OverwriteWarning { return replacing },
		System: func(r native.Request) (string, error) {
			f.asked <- r
			name := <-f.answers
			switch name {
			case breakdown:
				return "", errors.New(breakdown)
			case "":
				return "", nil
			default:
				return filepath.Join(f.folder, name), nil
			}
		},
	}
	return f
}

func (f *fakeSystem) choose(path string) {
	name, _ := filepath.Rel(f.folder, path)
	f.chosen = append(f.chosen, name)
}

func (f *fakeSystem) open() { f.Open(i18n.Say("Open a workbook"), f.choose) }

func (f *fakeSystem) save() {
	f.Save(i18n.Say("Save"), filepath.Join(f.folder, "plan.xlsx"), []string{".xlsx"}, f.choose)
}

func (f *fakeSystem) answer(name string) native.Request {
	f.answers <- name
	f.until(func() bool { return !f.waiting })
	return <-f.asked
}

func TestWhatFollowsTheSystemsDialog(t *testing.T) {
	for _, c := range []struct {
		saving             bool
		typed, button, got string
	}{
		{true, "new", "", "new.xlsx"},
		{true, "old.xlsx", "", "old.xlsx"}, // the system has asked
		{true, "old", "Replace", "old.xlsx"},
		{true, "source.xlsx", "Replace", "source.xlsx"},
		{false, "old.xlsx", "", "old.xlsx"},
		{false, "Orders.csv", "", "Orders.csv"}, // which is read with its fellow tables
		{false, "zpp17.csv", "Open the whole folder", "."},
		{false, "zpp17.csv", "Open only this file", "zpp17.csv"},
	} {
		f := newFakeSystem(t, "old.xlsx", "source.xlsx", "Orders.csv", "Routings.csv", "zpp17.csv")
		if c.saving {
			f.save()
		} else {
			f.open()
		}
		f.answer(c.typed)
		if c.button != "" && (f.chosen != nil || !uitest.Answer(f.Dialogs.Window, c.button)) {
			t.Errorf("%s: nothing was asked", c.typed)
		}
		if !slices.Equal(f.chosen, []string{c.got}) || f.Dialogs.Window.Canvas().Overlays().Top() != nil {
			t.Errorf("%s: chose %v, not %s, or a dialog is left", c.typed, f.chosen, c.got)
		}
		if kept, _ := os.ReadFile(filepath.Join(f.folder, "old.xlsx")); string(kept) != "old.xlsx" {
			t.Errorf("%s: the file was touched", c.typed)
		}
	}
}

func TestTheWindowIsCoveredAndTakesNoSecondDialog(t *testing.T) {
	f := newFakeSystem(t)
	f.save()
	f.open()
	overlays := f.Dialogs.Window.Canvas().Overlays()
	if len(overlays.List()) != 1 || f.Dialogs.Count() != 0 {
		t.Error("there must be one cover, out of Escape's reach")
	}
	asked := f.answer("")
	if !asked.Saving || asked.Folder != f.folder || asked.Name != "plan.xlsx" || len(f.asked) > 0 {
		t.Errorf("asked for %+v, and %d more", asked, len(f.asked))
	}
	if f.chosen != nil || overlays.Top() != nil {
		t.Errorf("Cancel chose %v, or left the cover", f.chosen)
	}
}

func TestOurOwnPickerStandsInForASystemThatFails(t *testing.T) {
	f := newFakeSystem(t, "old.xlsx")
	f.save()
	f.answer(breakdown)
	f.until(func() bool { return uitest.InDialog[*look.List](f.Dialogs.Window)[0].Length() == 1 })
	uitest.Answer(f.Dialogs.Window, "Save")
	f.until(func() bool { return f.chosen != nil })
	if f.chosen[0] != "plan.xlsx" {
		t.Errorf("chose %v", f.chosen)
	}
}

func TestANameThatCannotBeWrittenLeadsBackToTheSystemsDialog(t *testing.T) {
	f := newFakeSystem(t)
	f.save()
	f.answer(strings.Repeat("n", 300))
	if !uitest.Answer(f.Dialogs.Window, "Choose another name") {
		t.Fatal("the name was not refused")
	}
	f.answer("short")
	if !slices.Equal(f.chosen, []string{"short.xlsx"}) {
		t.Errorf("chose %v", f.chosen)
	}
}

func TestAPanicInTheSystemsDialogUncoversTheWindow(t *testing.T) {
	f := newFakeSystem(t)
	apptest.CaptureLog(t)
	working := f.System
	f.System = func(native.Request) (string, error) { panic("on purpose") }
	f.save()
	f.until(f.Worker.Idle)
	if f.Dialogs.Window.Canvas().Overlays().Top() != nil || f.chosen != nil {
		t.Fatalf("the cover is left, or %v was chosen", f.chosen)
	}
	f.System = working
	f.save()
	f.answer("next")
	if !slices.Equal(f.chosen, []string{"next.xlsx"}) {
		t.Errorf("the next dialog chose %v", f.chosen)
	}
}

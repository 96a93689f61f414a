package ui

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/test"

	"prazo/internal/ui/look"
	"prazo/internal/ui/uitest"
)

func TestAnEncodingIsChosenByItsPreviewAndRemembered(t *testing.T) {
	u := newUser(t)
	dir := t.TempDir()
	u.RememberMappings(filepath.Join(dir, "mappings"))
	open := func(name, machine string) {
		path := filepath.Join(dir, name)
		const note = "\xc7\xe0\xec\xe5\xf2\xea\xe0" // a heading in Cyrillic
		if err := os.WriteFile(path, []byte("Order\tQty\tMachine\tTotal time\t"+note+"\nO1\t10\t"+machine+"\t2\tx"), 0o600); err != nil {
			t.Fatal(err)
		}
		u.Open(path)
		u.settle()
	}
	open("week 1.txt", "\xd4\xf0\xe5\xe7\xe5\xf0")
	if u.importing == nil {
		t.Fatal("the encoding was not asked for")
	}
	u.until(func() bool { return u.importing.Draft.Preview != nil })
	for _, card := range uitest.Within[*look.Card](u.importing.Content) {
		if slices.ContainsFunc(uitest.Within[*canvas.Text](card), func(text *canvas.Text) bool { return strings.Contains(text.Text, "Фрезер") }) {
			test.Tap(card)
		}
	}
	u.settle()
	uitest.Tap(t, u.importing.Content, "Import")
	u.settle()
	for _, want := range []string{"Фрезер", "Пресс"} {
		if p := u.session.Doc.Project().Problem(); u.importing != nil || p == nil || p.Machines[0].Name != want {
			t.Fatalf("%s is not read: %+v, %v", want, p, u.session.Doc.Data().Faults)
		}
		open("week 2.txt", "\xcf\xf0\xe5\xf1\xf1")
	}
}

package ui

import (
	"path/filepath"
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"prazo/internal/ui/look"
	"prazo/internal/ui/uitest"
)

func hasText(root fyne.CanvasObject, text string) bool {
	return slices.ContainsFunc(uitest.Within[*look.Text](root), func(t *look.Text) bool { return t.Text == text })
}

// pick reports whether the list on show has an option, and taps it.
func (u user) pick(title string) bool {
	for _, card := range uitest.InDialog[*look.Card](u.window) {
		if hasText(card, title) {
			test.Tap(card)
			u.settle()
			return true
		}
	}
	return false
}

func TestASimpleShopGrowsIntoAFactory(t *testing.T) {
	u := newUser(t)
	dir := t.TempDir()
	write(t, filepath.Join(dir, "Orders.csv"), "Order,Product\nO1,Bike")
	write(t, filepath.Join(dir, "Routings.csv"), "Product,Step,Machine,Time\nBike,1,Bench,2\nFrame,1,Saw,3")
	u.Open(dir)
	u.settle()
	u.workspace.views.choose(u.workspace.dataView)
	uitest.Tap(t, u.workspace.dataView.content, "Add table")
	if u.pick("Components") || !u.pick("More, for a whole factory…") || !u.pick("Components") {
		t.Fatal("Components is not one step away from a simple shop's tables")
	}
	u.keys("Bike", "Tab", "Frame", "Return")
	u.settle()
	if len(u.session.Doc.Project().Problem().Operations()) != 2 {
		t.Errorf("the frame is not made: %+v", u.session.Doc.Data())
	}
	uitest.Tap(t, u.workspace.dataView.content, "Add table")
	if !u.pick("Crews") {
		t.Error("a factory is not offered Crews at once")
	}
}

func TestAFactorysFieldsWaitOnTheImportScreen(t *testing.T) {
	u := newUser(t)
	path := filepath.Join(t.TempDir(), "export.csv")
	write(t, path, "Shop order tag,Qty,Machine,Output per hour\nO1,10,M1,2")
	u.Open(path)
	u.settle()
	if !hasText(u.importing.Content, "Rate") || hasText(u.importing.Content, "Yield") || hasText(u.importing.Content, "Time is needed") {
		t.Error("the form does not have just the fields that the sheet needs")
	}
	uitest.Tap(t, u.importing.Content, "More fields…")
	if !hasText(u.importing.Content, "Yield") {
		t.Error("Yield cannot be chosen")
	}
}

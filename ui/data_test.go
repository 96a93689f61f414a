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

// keys go to whatever has the focus. A name in the list of keys is pressed, and the rest is typed.
func (u user) keys(keys ...string) {
	for _, key := range keys {
		if slices.Contains([]string{"Tab", "Return", "Escape", "Up", "Right", "F2", "Delete"}, key) {
			u.window.Canvas().Focused().TypedKey(&fyne.KeyEvent{Name: fyne.KeyName(key)})
			continue
		}
		for _, r := range key {
			u.window.Canvas().Focused().TypedRune(r)
		}
	}
	u.settle()
}

func TestTheKeyboardEditsAsInASpreadsheet(t *testing.T) {
	u := newUser(t)
	folder := t.TempDir()
	write(t, filepath.Join(folder, "Orders.csv"), "Order,Product,Quantity\nO1,A,many\n")
	write(t, filepath.Join(folder, "Routings.csv"), "Product,Step,Machine,Time\nA,1,M1,2\n")
	u.Open(folder)
	u.settle()
	u.keys("oops", "Escape", "1", "Return", "Up", "F2", "2", "Return")
	u.workspace.data.Grid.MoveTo(2, 0)
	u.keys("O2", "Tab", "A", "Tab", "3", "Return", "O3", "Right", "A", "Return")
	p := u.session.Doc.Project().Problem()
	if p == nil || len(p.Lines) != 3 || p.Lines[0].Quantity.Pieces() != 12 || p.Lines[1].Quantity.Pieces() != 3 {
		t.Fatalf("%+v", u.session.Doc.Data())
	}
	u.window.Canvas().Focused().(fyne.Shortcutable).TypedShortcut(&fyne.ShortcutUndo{})
	u.settle()
	if u.workspace.data.Grid.CellColours[u.workspace.data.Grid.Cell()] != look.Flagged || !u.workspace.topBar.Plan.Disabled() {
		t.Errorf("after Undo the cursor is at %v, and the faults at %v", u.workspace.data.Grid.Cursor, u.workspace.data.Grid.CellColours)
	}
	uitest.Tap(t, u.workspace.dataView.content, "Remove rows")
	if len(u.workspace.data.Grid.View.Table.Rows) != 3 {
		t.Errorf("%v", u.workspace.data.Grid.View.Table)
	}
}

func TestClosingAsksAboutACellThatIsBeingTyped(t *testing.T) {
	u := newUser(t)
	closed := false
	u.window.SetOnClosed(func() { closed = true })
	u.Open(filepath.Join("..", "assets", "examples", "gearbox-shop"))
	u.settle()
	test.Tap(u.workspace.dataView.tab)
	u.workspace.data.Grid.Focus()
	u.keys("rush")
	u.close()
	u.answer("Cancel")
	if closed || u.workspace.data.Grid.Text() != "rush" {
		t.Errorf("closed %v, with %q in the cell", closed, u.workspace.data.Grid.Text())
	}
}

package ui

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"prazo/internal/app"
	"prazo/internal/ui/look"
)

// press runs the menu's command for some keys, as the driver does.
func (u user) press(keys fyne.Shortcut) { u.shortcuts.TypedShortcut(keys) }

// hold drags the last bar of the Gantt's first row to the right, and does not let go.
func (u user) hold() {
	chart := u.gantt.Chart
	for x := chart.Size().Width - 30; x > 0; x -= 3 {
		if chart.Tapped(&fyne.PointEvent{Position: fyne.NewPos(x, 50)}); chart.View.Picked != nil {
			chart.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: fyne.NewPos(x+40, 50)}, Dragged: fyne.Delta{DX: 40}})
			return
		}
	}
	u.t.Fatal("the first row has no bar")
}

func TestADragPinsItsBarUnlessEscapeCancelsIt(t *testing.T) {
	u := newUser(t)
	u.planExample()
	first := u.session.Board
	u.hold()
	u.typedKey(&fyne.KeyEvent{Name: fyne.KeyEscape})
	if u.gantt.Chart.DragEnd(); u.session.Board != first {
		t.Fatal("Escape did not cancel the drag")
	}
	u.hold()
	if u.gantt.Chart.DragEnd(); slices.Equal(u.session.Board.Plan.Lots, first.Plan.Lots) || !u.gantt.PickedIsPinned() {
		t.Fatalf("not moved and pinned: %v", u.gantt.Chart.View.Notice)
	}
	if u.press(control(fyne.KeyL)); len(u.session.Problem().Pins) != 0 {
		t.Error("the key did not unpin it")
	}
	u.press(&fyne.ShortcutUndo{})
	if u.press(&fyne.ShortcutUndo{}); u.session.Board != first {
		t.Error("two undos do not give the first plan")
	}
}

func TestARushOrderCanBeUndoneWhileItIsExplained(t *testing.T) {
	u := newUser(t)
	u.planExample()
	first := u.session.Board
	u.replanWith(func(f *app.NewsForm) { f.Product, f.Order, f.Quantity, f.Due = 0, "Rush", "5000", f.Now })
	if u.press(&fyne.ShortcutUndo{}); u.session.Board != first {
		t.Fatal("a key has reached the plan under the dialog")
	}
	buttons := inDialog[*look.Button](u)
	test.Tap(buttons[len(buttons)-1])
	u.settle()
	u.gantt.Follow(len(first.Problem.Orders))
	u.press(control(fyne.KeyG))
	if u.press(control(fyne.KeyI)); len(u.gantt.Chart.View.Chain) == 0 || !u.gantt.ByOrder() {
		t.Fatalf("no chain is lit by order: %v", u.session.Status)
	}
	if u.press(&fyne.ShortcutUndo{}); u.session.Board != first || u.gantt.Chart.View.Lit != nil {
		t.Errorf("after one undo: %v, with %v lit", u.session.Status, u.gantt.Chart.View.Lit)
	}
}

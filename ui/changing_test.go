package ui

import (
	"reflect"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"prazo/internal/app/project/forms"
	"prazo/internal/ui/look"
	"prazo/internal/ui/menu"
	"prazo/internal/ui/uitest"
)

// press runs the menu's command for some keys, as the driver does.
func (u user) press(keys fyne.Shortcut) { u.menu.TypedShortcut(keys) }

// startBarDrag drags the last bar of the Gantt's first row to the right, and does not let go.
func (u user) startBarDrag() {
	chart := u.workspace.gantt.Chart
	for x := chart.Size().Width - 30; x > 0; x -= 3 {
		chart.Tapped(&fyne.PointEvent{Position: fyne.NewPos(x, 50)})
		if chart.View.Picked != nil {
			chart.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: fyne.NewPos(x+40, 50)}, Dragged: fyne.Delta{DX: 40}})
			return
		}
	}
	u.t.Fatal("the first row has no bar")
}

func TestADragPinsItsBarUnlessEscapeCancelsIt(t *testing.T) {
	u := newUser(t)
	u.planExample()
	first := u.session.Doc.Board()
	u.startBarDrag()
	u.typedKey(&fyne.KeyEvent{Name: fyne.KeyEscape})
	u.workspace.gantt.Chart.DragEnd()
	if u.session.Doc.Board() != first {
		t.Fatal("Escape did not cancel the drag")
	}
	u.startBarDrag()
	u.workspace.gantt.Chart.DragEnd()
	if reflect.DeepEqual(u.session.Doc.Board().Plan, first.Plan) || !u.workspace.gantt.PickedIsPinned() {
		t.Fatalf("not moved and pinned: %v", u.workspace.gantt.Chart.View.Notice)
	}
	u.press(menu.Control(fyne.KeyL))
	if len(u.session.Doc.Project().Problem().Pins) != 0 {
		t.Error("the key did not unpin it")
	}
	u.press(&fyne.ShortcutUndo{})
	u.press(&fyne.ShortcutUndo{})
	if u.session.Doc.Board() != first {
		t.Error("two undos do not give the first plan")
	}
}

func TestARushOrderCanBeUndoneWhileItIsExplained(t *testing.T) {
	u := newUser(t)
	u.planExample()
	first := u.session.Doc.Board()
	u.workspace.replanWith(func(f *forms.Form) {
		f.Product = 0
		f.Order = "Rush"
		f.Quantity = "5000"
		f.Due = f.Now
	})
	u.press(&fyne.ShortcutUndo{})
	if u.session.Doc.Board() != first {
		t.Fatal("a key has reached the plan under the dialog")
	}
	buttons := uitest.InDialog[*look.Button](u.window)
	test.Tap(buttons[len(buttons)-1])
	u.settle()
	u.workspace.gantt.Follow(len(first.Problem.Orders))
	u.press(menu.Control(fyne.KeyG))
	u.press(menu.Control(fyne.KeyI))
	if len(u.workspace.gantt.Chart.View.WhyLate) == 0 || !u.workspace.gantt.ByOrder() {
		t.Fatalf("no chain is lit by order: %v", u.session.Worker.Status)
	}
	u.press(&fyne.ShortcutUndo{})
	if u.session.Doc.Board() != first || u.workspace.gantt.Chart.View.Highlighted != nil {
		t.Errorf("after one undo: %v, with %v lit", u.session.Worker.Status, u.workspace.gantt.Chart.View.Highlighted)
	}
}

func TestALotIsReportedAndTakenBackFromTheGantt(t *testing.T) {
	u := newUser(t)
	u.planExample()
	first := u.session.Doc.Board()
	u.workspace.gantt.ShowLot(0)
	u.press(menu.ControlShift(fyne.KeyR))
	uitest.Answer(u.window, "Report")
	u.settle()
	completed := u.session.Doc.Board().CompletedWork()
	if len(completed) == 0 || u.dialogs.Count() > 0 || len(u.session.Doc.Board().Plan.Lots) != len(first.Plan.Lots)-len(completed) {
		t.Fatalf("done %+v: %v", completed, u.session.Worker.Status)
	}
	u.press(menu.ControlShift(fyne.KeyM))
	u.press(menu.ControlShift(fyne.KeyW))
	u.workspace.reportOnLot(first.Plan.Lots[0].OperationID())
	uitest.Answer(u.window, "Take back")
	u.settle()
	if len(u.session.Doc.Board().CompletedWork()) != len(completed)-1 {
		t.Errorf("not taken back: %v", u.session.Worker.Status)
	}
}

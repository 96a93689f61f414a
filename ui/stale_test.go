package ui

import (
	"path/filepath"
	"runtime"
	"testing"
	"weak"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"

	"prazo/internal/app/project/hours"
	"prazo/internal/app/report/chart/ganttchart"
	"prazo/internal/app/store"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/menu"
	"prazo/internal/ui/uitest"
)

// A pointerTarget is a chart or a grid.
type pointerTarget interface {
	fyne.Widget
	desktop.Hoverable
}

// openTables opens a workbook in place of the present one, whose unsaved work is discarded.
func (u user) openTables(orders, routings string) {
	folder := u.t.TempDir()
	write(u.t, filepath.Join(folder, "Orders.csv"), "Order,Product,Quantity\n"+orders)
	write(u.t, filepath.Join(folder, "Routings.csv"), "Product,Step,Machine,Time\n"+routings)
	u.session.Files.Ask = func(q store.UnsavedWorkQuestion) { q.Discard() }
	u.session.Files.Open([]string{folder}, u.afterOpen)
	u.settle()
}

// planTwoScenarios ends in a scenario of three orders, with a promise on show. The scenario Original has the first order alone.
func (u user) planTwoScenarios() {
	u.openTables("O1,A,1", "A,1,M1,2\nB,1,M2,2")
	u.workspace.planOrStop()
	u.settle()
	u.session.Scenarios.Copy("Larger")
	u.workspace.views.choose(u.workspace.dataView)
	u.workspace.data.Grid.MoveTo(2, 0)
	u.workspace.data.Grid.Focus()
	u.keys("O2", "Tab", "B", "Tab", "3", "Return", "O3", "Tab", "A", "Tab", "9", "Return")
	u.workspace.views.choose(u.workspace.promiseView)
	u.typeAndEnter("A")
	u.typeAndEnter("1")
	if u.session.Promiser.Answer() == nil {
		u.t.Fatal(u.session.Worker.Status)
	}
}

// pointerTargets lists the charts and grids of a view.
func pointerTargets(v *view) (targets []pointerTarget) {
	for _, target := range uitest.Within[pointerTarget](v.content) {
		if _, draws := target.(interface{ Magnification() float32 }); draws {
			targets = append(targets, target)
		}
	}
	return targets
}

// movePointer moves the pointer over the last bar of a Gantt's first row, with the button down if dragging.
func movePointer(target pointerTarget, dragging bool) {
	at := fyne.PointEvent{Position: fyne.NewPos(target.Size().Width*0.7, 60)}
	target.MouseMoved(&desktop.MouseEvent{PointEvent: at})
	if draggable, ok := target.(fyne.Draggable); ok && dragging {
		draggable.Dragged(&fyne.DragEvent{PointEvent: at, Dragged: fyne.Delta{DX: 60}})
	}
}

// Fyne goes on sending events to the widget under the pointer, and to the one that is being dragged, even once it is hidden.
func TestThePlanCanGoWhileThePointerIsOnAnyView(t *testing.T) {
	changes := map[string]func(u user){
		"smaller": func(u user) {
			u.openTables("O1,A,1", "A,1,M1,2")
			u.workspace.planOrStop()
		},
		"no plan":  func(u user) { u.openTables("O1,A,1", "A,1,M1,2") },
		"errors":   func(u user) { u.openTables("O1,A,many", "A,1,M1,2") },
		"scenario": func(u user) { u.session.Scenarios.SwitchTo("Original") },
		"undo": func(u user) {
			for u.session.History.CanUndo() {
				u.workspace.undo()
				u.settle()
			}
		},
		"scenario, from another view": func(u user) {
			u.workspace.views.choose(u.workspace.compareView)
			u.session.Scenarios.SwitchTo("Original")
		},
	}
	for name, change := range changes {
		t.Run(name, func(t *testing.T) {
			u := newUser(t)
			u.session.Runner.Iterations = 50
			for _, v := range u.workspace.views.all {
				targets := pointerTargets(v)
				for _, dragging := range []bool{false, true} {
					if len(targets) == 0 && dragging {
						continue
					}
					u.planTwoScenarios()
					u.workspace.views.choose(v)
					for _, target := range targets {
						movePointer(target, dragging)
					}
					change(u)
					u.settle()
					u.wantNoEffectFromPointer(targets, dragging)
				}
			}
		})
	}
}

// wantNoEffectFromPointer ends the hover or drag on each target, and fails the test if that changes the project.
func (u user) wantNoEffectFromPointer(targets []pointerTarget, dragging bool) {
	u.t.Helper()
	before := u.session.Doc.Project()
	for _, target := range targets {
		target.Refresh()
		movePointer(target, dragging)
		if draggable, ok := target.(fyne.Draggable); ok && dragging {
			draggable.DragEnd()
		}
		if scrollable, ok := target.(fyne.Scrollable); ok {
			scrollable.Scrolled(&fyne.ScrollEvent{Scrolled: fyne.Delta{DY: 10}})
		}
		target.MouseOut()
	}
	u.until(u.session.Worker.Idle)
	if u.session.Doc.Project() != before || u.dialogs.Count() > 0 {
		u.t.Errorf("a drag on the old plan has changed the new one: %v", u.session.Worker.Status)
	}
}

func TestABarThatIsHeldIsNotDroppedIntoAnotherPlan(t *testing.T) {
	u := newUser(t)
	u.planTwoScenarios()
	u.workspace.views.choose(u.workspace.ganttView)
	u.startBarDrag()
	if u.workspace.gantt.Chart.View.Drag == nil {
		t.Fatal("no bar is held")
	}
	u.press(menu.Control(fyne.Key2))
	u.session.Scenarios.SwitchTo("Original")
	u.wantNoEffectFromPointer([]pointerTarget{u.workspace.gantt.Chart}, true)
}

func TestAnotherProjectClosesFormsAndMenusButNotMessages(t *testing.T) {
	for name, open := range map[string]func(u user){
		"replan":       func(u user) { u.workspace.replan() },
		"shifts":       func(u user) { u.workspace.shiftsEditor().Show(hours.Choice{}) },
		"export":       func(u user) { u.workspace.showExportDialog() },
		"method":       func(u user) { test.Tap(u.workspace.topBar.Method) },
		"context menu": func(u user) { u.workspace.showContextMenu(fyne.Position{}, ganttchart.Spot{Machine: new(2)}) },
	} {
		t.Run(name, func(t *testing.T) {
			u := newUserAtData(t)
			u.workspace.planOrStop()
			u.settle()
			open(u)
			u.dialogs.Inform(i18n.Say("OK"), i18n.Name("a message"))
			overlays := u.window.Canvas().Overlays()
			if len(overlays.List()) != 2 {
				t.Fatal("it did not open")
			}
			u.openTables("O1,A,1", "A,1,M1,2")
			if !uitest.Answer(u.window, "OK") || overlays.Top() != nil || u.dialogs.Count() != 0 {
				t.Errorf("the message is gone, or %d overlays are left", len(overlays.List()))
			}
		})
	}
}

func TestNoViewKeepsThePlanOfAClosedProject(t *testing.T) {
	u := newUser(t)
	u.planTwoScenarios()
	u.workspace.advise()
	u.settle()
	u.press(menu.ControlShift(fyne.KeyM))
	for _, v := range u.workspace.views.all {
		u.workspace.views.choose(v)
	}
	board := weak.Make(u.session.Doc.Board())
	u.openTables("O1,A,1", "A,1,M1,2")
	u.until(u.session.Worker.Idle)
	runtime.GC()
	if board.Value() != nil {
		t.Error("the plan is still in memory")
	}
	runtime.KeepAlive(u)
}

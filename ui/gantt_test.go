package ui

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"prazo/internal/app/report/chart/ganttchart"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/plan"
	"prazo/internal/ui/menu"
)

// typeKeys types keys while no field has the focus.
func (u user) typeKeys(names ...fyne.KeyName) {
	for _, name := range names {
		u.typedKey(&fyne.KeyEvent{Name: name})
	}
}

// find types into the search, and takes its first offer.
func (u user) find(text string) {
	u.press(menu.Control(fyne.KeyF))
	search := u.window.Canvas().Focused()
	test.Type(search, text)
	search.TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
}

func TestTheFilterOutlivesAPlanAndALanguageButNotTheProject(t *testing.T) {
	u := newUser(t)
	u.planNamed("bicycle-works")
	u.find("lath")
	want := filter.Filter{Terms: []filter.Term{{Kind: filter.Group, Name: "Lathes"}}}
	u.workspace.planOrStop()
	u.settle()
	u.setLanguage("pt-BR")
	u.setLanguage("en")
	b := u.workspace.ganttView.presented
	if !b.Only.Filter().Equal(want) || b.Whole() != u.session.Doc.Board() {
		t.Fatalf("the Gantt shows %+v", b.Only.Filter())
	}
	for i, l := range b.Plan.Lots {
		if b.Gantt.Shows(i) != (b.Problem.Machines[l.Machine].Group == "Lathes") {
			t.Fatalf("%v is shown: %v", l.Say(b.Problem), b.Gantt.Shows(i))
		}
	}
	u.workspace.setUp()
	if !u.workspace.views.filter.IsZero() || u.workspace.views.filterBar.Summary.Visible() {
		t.Error("the next project has the filter too")
	}
}

func TestEscapeGoesBackFromAFollowedOrder(t *testing.T) {
	u := newUser(t)
	u.planNamed("bicycle-works")
	v := &u.workspace.gantt.Chart.View
	u.typeKeys(fyne.KeyD, fyne.KeyPeriod)
	before := v.Zoom
	u.typeKeys(fyne.KeyRight, fyne.KeyReturn)
	if !v.Following || v.Zoom == before {
		t.Fatalf("Enter has not followed the order: %+v", v)
	}
	u.typeKeys(fyne.KeyEscape)
	if v.Following || v.Zoom != before || v.ZoomLevel != ganttchart.OneDay {
		t.Errorf("Escape has left %+v", v)
	}
}

func TestAnOrderMovedByKeysDoesWhatThePreviewSaid(t *testing.T) {
	u := newUser(t)
	u.planExample()
	first := u.session.Doc.Board()
	v := &u.workspace.gantt.Chart.View
	u.typeKeys(fyne.KeyRight, fyne.KeyRight)
	u.press(menu.ControlShift(fyne.KeyA))
	selected := len(v.Selected)
	u.typeKeys(fyne.KeyM)
	u.typeKeys(slices.Repeat([]fyne.KeyName{fyne.KeyRight}, 20)...)
	u.until(func() bool { return v.Drag.Preview != nil && v.Drag.Preview.Start == v.Drag.Start })
	outlook := *v.Drag.Preview
	if u.session.Doc.Board() != first || len(outlook.Moves) < selected || selected < 2 {
		t.Fatalf("with %d lots in the hand: %+v", selected, outlook)
	}
	u.typeKeys(fyne.KeyReturn)
	b := u.session.Doc.Board()
	var late []int
	for order, d := range b.Measures.Orders {
		if d.Late() && !first.Measures.Orders[order].Late() {
			late = append(late, order)
		}
	}
	foreseen := slices.EqualFunc(outlook.Moves, plan.Changes(first.Plan, b.Plan), func(m ganttchart.Move, c plan.Change) bool {
		return m.To.MachineSpan() == b.Plan.Lots[c.Lot].MachineSpan() && first.Plan.Lots[m.Lot].MachineSpan() == c.Was.MachineSpan()
	})
	if !foreseen || !slices.Equal(late, outlook.NewlyLate) || len(b.Problem.Pins) != selected || len(v.Selected) != selected {
		t.Fatalf("%v; but %v turned late, with %d pins: %v", outlook.Summary, late, len(b.Problem.Pins), v.Notice)
	}
	u.press(menu.Control(fyne.KeyL))
	if len(u.session.Doc.Board().Problem.Pins) != 0 {
		t.Error("the selection was not unpinned together")
	}
}

func TestFullScreenHidesTheToolsAndMovesNothing(t *testing.T) {
	u := newUser(t)
	u.planExample()
	u.typeKeys(fyne.KeyF11, fyne.KeyRight, fyne.KeyM)
	if !u.window.FullScreen() || u.workspace.status.Content.Visible() || u.workspace.gantt.Chart.View.Drag != nil {
		t.Fatal("F11 has not begun a meeting")
	}
	u.typeKeys(fyne.KeyEscape, fyne.KeyEscape)
	if u.window.FullScreen() || !u.workspace.status.Content.Visible() {
		t.Error("Escape has not ended it")
	}
}

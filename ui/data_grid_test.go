package ui

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"

	"prazo/internal/app/project/tableview"
	"prazo/internal/app/report/chart"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/shop"
	"prazo/internal/ui/look"
	"prazo/internal/ui/menu"
	"prazo/internal/ui/uitest"
)

func newUserAtData(t *testing.T) user {
	u := newUser(t)
	dir := t.TempDir()
	for name, text := range map[string]string{
		"Orders":    "Order,Product,Quantity,Due\nO1,Axle,30,48\nO2,Gear,10,24\nO3,Axle,20,72",
		"Routings":  "Product,Step,Machine,Time\nAxle,1,Lathes,1\nGear,1,Mill,1",
		"Machines":  "Machine,Group,Calendar\nL1,Lathes,Day\nL2,Lathes,Day\nMill,,Day",
		"Calendars": "Calendar,Days,From,To\nDay,Mon-Fri,08:00,16:00\nNight,Mon-Thu,22:00,06:00",
		"Settings":  "Setting,Value\nStart,2027-01-04 00:00",
	} {
		write(t, filepath.Join(dir, name+".csv"), text)
	}
	u.Open(dir)
	u.settle()
	u.workspace.views.choose(u.workspace.dataView)
	return u
}

// pointAt is where the grid draws a text.
func (u user) pointAt(t *testing.T, text string) fyne.PointEvent {
	t.Helper()
	labels := u.workspace.data.Grid.Picture.Labels
	at := slices.IndexFunc(labels, func(l chart.Label) bool { return l.Text == text })
	if at < 0 {
		t.Fatalf("%q is not among %v", text, labels)
	}
	return fyne.PointEvent{Position: fyne.NewPos(labels[at].Left, labels[at].Middle)}
}

func (u user) dragOver(t *testing.T, from, to string) {
	t.Helper()
	g := u.workspace.data.Grid
	g.MouseDown(&desktop.MouseEvent{PointEvent: u.pointAt(t, from), Button: desktop.MouseButtonPrimary})
	g.Dragged(&fyne.DragEvent{PointEvent: u.pointAt(t, to)})
	g.DragEnd()
}

func (u user) quantities() (all []float64) {
	u.settle()
	for _, l := range u.session.Doc.Data().Problem.Lines {
		all = append(all, l.Quantity.Pieces())
	}
	return all
}

func TestFillingDownASortedView(t *testing.T) {
	u := newUserAtData(t)
	g := u.workspace.data.Grid
	u.dragOver(t, "Quantity", "Quantity")
	if u.session.History.CanUndo() || g.View.Row(1) != 2 {
		t.Fatalf("a click on the heading has row %d first, or has changed the table", g.View.Row(1))
	}
	u.dragOver(t, "10", "20")
	g.TypedShortcut(menu.Control(fyne.KeyD))
	if !slices.Equal(u.quantities(), []float64{30, 10, 10}) {
		t.Errorf("the quantities are %v", u.quantities())
	}
	u.workspace.undo()
	if !slices.Equal(u.quantities(), []float64{30, 10, 20}) || u.session.History.CanUndo() {
		t.Errorf("after one Undo they are %v", u.quantities())
	}
	uitest.Tap(t, u.workspace.dataView.content, "Keep this order")
	if !slices.Equal(u.quantities(), []float64{10, 20, 30}) {
		t.Errorf("in the order that is kept they are %v", u.quantities())
	}
}

func TestFiltersHideRowsFromEdits(t *testing.T) {
	u := newUserAtData(t)
	g := u.workspace.data.Grid
	clipboard := test.NewClipboard()
	u.workspace.views.setFilter(filter.Filter{Text: "lathes"})
	g.TypedShortcut(&fyne.ShortcutSelectAll{})
	g.TypedShortcut(&fyne.ShortcutCopy{Clipboard: clipboard})
	if !hasText(u.workspace.dataView.content, "2 of 3 rows; 1 hidden") || strings.Contains(clipboard.Content(), "O2") || !strings.Contains(clipboard.Content(), "O3\tAxle\t20\t2027-01-07 00:00") {
		t.Errorf("the hidden row is not told of, or this is copied: %q", clipboard.Content())
	}
	g.MoveTo(0, 0)
	g.TypedShortcut(&desktop.CustomShortcut{KeyName: fyne.KeyDown, Modifier: fyne.KeyModifierAlt})
	u.keys("3", "Return")
	g.Select(g.View.All().First, g.View.All().Last)
	uitest.Tap(t, u.workspace.dataView.content, "Remove rows")
	uitest.Tap(t, u.workspace.dataView.content, "Show the table as it is")
	if !slices.Equal(u.quantities(), []float64{30, 10}) || g.View.HiddenRowCount() != 0 {
		t.Errorf("the quantities are %v, with %d rows hidden", u.quantities(), g.View.HiddenRowCount())
	}
}

func TestFindingAndChoosing(t *testing.T) {
	u := newUserAtData(t)
	g := u.workspace.data.Grid
	g.TypedShortcut(menu.Control(fyne.KeyF))
	u.keys("axle", "Return", "Escape")
	if g.Cursor != (tableview.Place{Line: 3, Column: 1}) {
		t.Fatalf("the second match is at %v", g.Cursor)
	}
	down := &fyne.KeyEvent{Name: fyne.KeyDown}
	u.keys("ea")
	u.window.Canvas().Focused().TypedKey(down)
	u.keys("Tab", "Right")
	g.TypedShortcut(&desktop.CustomShortcut{KeyName: fyne.KeyDown, Modifier: fyne.KeyModifierAlt})
	u.keys("Right", "Return")
	p := u.session.Doc.Data().Problem
	if line := p.Lines[2]; p.Products[line.Product].Name != "Gear" || line.Due != 4*shop.Day || g.View.Table.At(1, 3).Text != "48" {
		t.Errorf("the table is %v", g.View.Table)
	}
}

func TestShiftsFromTheWindow(t *testing.T) {
	u := newUserAtData(t)
	weeks := func() (hours []float64) {
		u.settle()
		for _, h := range u.session.Doc.Data().Problem.Hours() {
			hours = append(hours, h.OpenTime(shop.Span{From: shop.Week, To: 2 * shop.Week}).In(shop.Hour))
		}
		return hours
	}
	u.workspace.planOrStop()
	u.settle()
	items := u.workspace.shiftsEditor().MenuItems(u.session.Doc.Data().Problem, new(1), nil)
	items[1].Action()
	if items[1].Label != "Add a Saturday shift to Lathes" || !slices.Equal(weeks(), []float64{48, 48, 40}) || u.session.Doc.Board() == nil {
		t.Fatalf("%q gives %v h", items[1].Label, weeks())
	}
	items[3].Action()
	u.answer("Add a shift")
	times := uitest.InDialog[*look.Entry](u.window)
	times[1].SetText("late")
	u.answer("Apply")
	if u.dialogs.Count() != 1 {
		t.Fatal("a time that is none is taken")
	}
	times[1].SetText("18")
	u.answer("Apply")
	if !slices.Equal(weeks(), []float64{48, 58, 40}) {
		t.Errorf("with a Sunday and a longer Monday for L2: %v h", weeks())
	}
	u.workspace.views.choose(u.workspace.dataView)
	for range u.session.Doc.Data().Tables { // Calendars is the first
		u.workspace.data.Grid.TypedShortcut(menu.Control(fyne.KeyPageUp))
	}
	uitest.Tap(t, u.workspace.dataView.content, "Apply it to machines…")
	uitest.InDialog[*look.List](u.window)[0].Select(4)
	u.answer("Apply")
	if !slices.Equal(weeks(), []float64{48, 58, 32}) {
		t.Errorf("with the mill on nights: %v h", weeks())
	}
}

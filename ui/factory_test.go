package ui

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/report/list"
	"prazo/internal/core/plan"
	"prazo/internal/ui/look"
	"prazo/internal/ui/menu"
	"prazo/internal/ui/uitest"
)

func (u user) planTables(tables map[string]string) {
	folder := u.t.TempDir()
	for name, text := range tables {
		write(u.t, filepath.Join(folder, name+".csv"), text)
	}
	u.Open(folder)
	u.settle()
	test.Tap(u.workspace.topBar.Plan)
	u.settle()
	if u.session.Doc.Board() == nil {
		u.t.Fatal(u.session.Doc.Data().Faults, u.session.Worker.Status)
	}
}

// pumps can only be made in one way: 3 shafts until 3 h, and then 4 pumps from 6 h, when the last seals can be there.
func pumps() map[string]string {
	return map[string]string{
		"Orders":     "Order,Product,Quantity,Due\nO1,Pump,4,10\n",
		"Routings":   "Product,Step,Machine,Time\nPump,1,Bench,1\nShaft,1,Lathe,1\n",
		"Machines":   "Machine,Cost\nBench,10\nLathe,20\n",
		"Components": "Product,Component,Quantity\nPump,Shaft,1\nPump,Seal,2\n",
		"Products":   "Product,Lead time\nSeal,6\n",
		"Stock":      "Product,Quantity,Available\nShaft,1,\nSeal,3,2\n",
		"Settings":   "Setting,Value\nObjective,cost\n",
	}
}

func formatRows(columns []list.Column, rows int) (lines []string) {
	for row := range rows {
		var cells []string
		for _, c := range columns {
			cells = append(cells, strings.TrimSpace(c.Text(row).String()))
		}
		lines = append(lines, strings.Join(cells, "|"))
	}
	return lines
}

// visibleLabels lists the tabs, the items of the menus, the objectives and the links beside an order.
func (u user) visibleLabels() (words []string) {
	for _, v := range u.workspace.views.all {
		if v.tabBox.Visible() {
			words = append(words, v.tab.Text)
		}
	}
	for _, m := range u.window.MainMenu().Items {
		for _, item := range m.Items {
			words = append(words, item.Label)
		}
	}
	words = append(words, uitest.Within[*widget.Select](u.workspace.topBar.Content)[0].Options...)
	u.press(menu.Control(fyne.Key2))
	for _, link := range u.workspace.orders.List.Links {
		words = append(words, link.Text(0).String())
	}
	return words
}

func TestASimpleShopIsOfferedNothingOfAFactory(t *testing.T) {
	u := newUser(t)
	u.planTables(pumps())
	factory := u.visibleLabels()
	u = newUser(t)
	u.planTables(map[string]string{"Orders": "Order,Product\nO1,A\n", "Routings": "Product,Step,Machine,Time\nA,1,M1,2\n"})
	simple := u.visibleLabels()
	extra := slices.DeleteFunc(factory, func(word string) bool { return slices.Contains(simple, word) })
	if want := []string{"Purchases", "Purchase list as PDF…", "Purchases", "Least cost", "Components"}; !slices.Equal(extra, want) {
		t.Errorf("only the factory has %q", extra)
	}
}

func TestFromAnOrdersTreeToThePurchaseList(t *testing.T) {
	u := newUser(t)
	u.planTables(pumps())
	b := u.session.Doc.Board()
	if cost := b.Figures[4].Value.String(); cost != "100" {
		t.Errorf("the cost is %s", cost)
	}
	parts := plan.Parts(b.Problem, b.Plan, 0)
	want := []string{"Pump|4|Made|6 h|10 h|10 h", "Shaft|1|From stock|–|–|6 h", "Shaft|3|Made|0 h|3 h|6 h", "Seal|3|On its way|–|2 h|6 h", "Seal|5|To buy|0 h|6 h|6 h"}
	if got := formatRows(b.TreeColumns(parts), len(parts)); !slices.Equal(got, want) {
		t.Errorf("the tree is %q", got)
	}
	u.press(menu.Control(fyne.Key2))
	u.workspace.orders.List.Grid.Select(widget.TableCellID{Col: len(list.ShareWidth(b.OrderColumns())) + 1})
	u.workspace.orders.Tree.Grid.Select(widget.TableCellID{Row: 2})
	if picked := u.workspace.gantt.Chart.View.Picked; u.workspace.views.current != u.workspace.ganttView || picked == nil || b.Problem.Products[b.Plan.Lots[*picked].Product].Name != "Shaft" {
		t.Errorf("a click on the shafts leads to %s, with %v picked", u.workspace.views.current.title, picked)
	}

	if got := formatRows(b.PurchaseColumns(), len(b.Purchases)); !slices.Equal(got, []string{"Seal|5|Now|6 h|6 h|O1"}) {
		t.Errorf("the purchases are %q", got)
	}
	u.press(menu.Control(fyne.Key9))
	uitest.Tap(t, u.workspace.views.current.tools, "PDF to print…")
	path := filepath.Join(t.TempDir(), "buy.pdf")
	u.until(func() bool { return u.window.Canvas().Focused() != nil })
	u.window.Canvas().Focused().(*look.Entry).SetText(path)
	u.answer("Save")
	u.until(func() bool { return strings.HasPrefix(u.session.Worker.Status.String(), "Exported") })
	if pdf, err := os.ReadFile(path); err != nil || !bytes.HasPrefix(pdf, []byte("%PDF")) {
		t.Errorf("no PDF was written: %v", err)
	}
}

// tiles are fired together from 0 to 2 h, and the bricks after them.
func tiles() map[string]string {
	return map[string]string{
		"Orders":   "Order,Product,Quantity,Due\nO1,Tile,3,2\nO2,Tile,4,2\nO3,Brick,9,8\n",
		"Routings": "Product,Step,Machine,Time\nTile,1,Kiln,2\nBrick,1,Kiln,6\n",
		"Machines": "Machine,Capacity\nKiln,10\n",
	}
}

func TestABatchIsDraggedAndPinnedWhole(t *testing.T) {
	u := newUser(t)
	u.planTables(tiles())
	first := u.session.Doc.Board()
	chart := u.workspace.gantt.Chart
	at := fyne.NewPos(200, 70)
	pins := func() int { return len(u.session.Doc.Project().Problem().Pins) }
	chart.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: at.AddXY(300, 0)}, Dragged: fyne.Delta{DX: 300}})
	chart.DragEnd()
	together := func() bool {
		orders := u.session.Doc.Board().Measures.Orders
		return orders[0].Late() && orders[0].Finish == orders[1].Finish
	}
	if !together() || pins() != 2 {
		t.Fatalf("after the drag: %v, %v", u.session.Worker.Status, chart.View.Notice)
	}
	test.Tap(u.workspace.topBar.Plan)
	u.settle()
	if !together() {
		t.Errorf("planning has parted the load: %v", u.session.Worker.Status)
	}
	u.press(menu.Control(fyne.KeyL))
	if pins() != 0 {
		t.Errorf("the key leaves %d pins", pins())
	}
	for u.session.Doc.Board() != first && u.session.History.CanUndo() {
		u.press(&fyne.ShortcutUndo{})
	}
	chart.Tapped(&fyne.PointEvent{Position: at})
	u.press(menu.Control(fyne.KeyL))
	if pins() != 2 || together() {
		t.Errorf("after undoing, the key pins %d lots", pins())
	}
}

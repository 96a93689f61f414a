package ui

import (
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"
	"github.com/xuri/excelize/v2"

	"prazo/internal/ui/filtering"
	"prazo/internal/ui/look"
	"prazo/internal/ui/uitest"
)

// planLateShop has O2 two hours late behind O1.
func (u user) planLateShop() {
	folder := u.t.TempDir()
	write(u.t, filepath.Join(folder, "Orders.csv"), "Order,Product,Quantity,Due\nO1,Shaft,5,10\nO2,Hub,1,12\n")
	write(u.t, filepath.Join(folder, "Routings.csv"), "Product,Step,Machine,Time\nShaft,1,Lathe,2\nHub,1,Lathe,4\n")
	u.Open(folder)
	u.until(func() bool { return u.session.Doc.Data() != nil })
	u.settle()
	u.workspace.planOrStop()
	u.settle()
}

func (u user) wantTextInView(want string) {
	u.t.Helper()
	var words []string
	for _, text := range uitest.Within[*look.Text](u.workspace.views.current.content) {
		words = append(words, text.Text)
	}
	if all := strings.Join(words, " "); !strings.Contains(all, want) {
		u.t.Fatalf("%q is not in: %s", want, all)
	}
}

func (u user) typeAndEnter(text string) {
	field := u.window.Canvas().Focused()
	test.Type(field, text)
	field.TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	u.settle()
}

func TestAPromiseIsTypedPreviewedAcceptedAndUndone(t *testing.T) {
	u := newUser(t)
	u.planLateShop()
	before := u.session.Doc.Board()
	view := u.workspace.promiseView
	test.Tap(view.tab)
	u.typeAndEnter("sha")
	u.typeAndEnter("1")
	u.wantTextInView("Earliest, harming no other order 16 h")
	if u.session.Doc.Board() != before {
		t.Error("asking has changed the plan")
	}
	u.window.Canvas().Focused().TypedKey(&fyne.KeyEvent{Name: fyne.KeySpace}) // on Accept
	u.settle()
	if b := u.session.Doc.Board(); len(b.Problem.Orders) != 3 || u.workspace.views.current != u.workspace.ganttView || !u.workspace.gantt.Chart.View.Following {
		t.Error(u.session.Worker.Status)
	}
	u.workspace.undo()
	test.Tap(view.tab)
	if u.session.Doc.Board() != before || uitest.Within[*filtering.Search](view.content)[0].Text != "" {
		t.Error(u.session.Worker.Status)
	}
	u.typeAndEnter("Shfat")
	u.typeAndEnter("0")
	u.wantTextInView("did you mean “Shaft”")
	u.wantTextInView("Quantity: write a number above zero")
}

func TestAdviceBecomesAScenarioAndAPageOfTheExport(t *testing.T) {
	u := newUser(t)
	u.planLateShop()
	u.workspace.advise()
	u.settle()
	u.wantTextInView("One more machine like Lathe helps most: 1 fewer late order, 2 h less lateness.")
	hasPage := func() bool {
		path := filepath.Join(t.TempDir(), "plan.xlsx")
		u.exports.Export(u.workspace.exportOutputs()[0])
		u.window.Canvas().Focused().(*look.Entry).SetText(path)
		u.answer("Save")
		u.until(func() bool { return strings.Contains(u.session.Worker.Status.String(), "Exported to "+path) })
		book, err := excelize.OpenFile(path)
		if err != nil {
			t.Fatal(err)
		}
		defer func() { _ = book.Close() }()
		return book.GetSheetList()[1] == "What would help"
	}
	if !hasPage() {
		t.Error("the export lacks the advice")
	}
	uitest.Tap(t, u.workspace.adviceView.content, "Make it a scenario")
	u.settle()
	if u.session.Doc.Board().Measures.Late != 0 || u.workspace.views.current != u.workspace.scenarioView || hasPage() {
		t.Error(u.session.Worker.Status)
	}
	test.Tap(u.workspace.adviceView.tab)
	u.wantTextInView("This advice is on the scenario “Original”")
	for _, button := range uitest.Within[*widget.Button](u.workspace.adviceView.content) {
		if button.Text == "Page for management…" && !button.Disabled() {
			t.Error("the page can be exported for another plan")
		}
	}
}

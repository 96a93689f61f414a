package scenarios

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"prazo/internal/app/apptest"
	"prazo/internal/assets/examples"
	"prazo/internal/core/shop"
	"prazo/internal/ui/dialogs"
	"prazo/internal/ui/look"
	"prazo/internal/ui/menu"
	"prazo/internal/ui/uitest"
)

func TestScenariosSideBySide(t *testing.T) {
	test.NewTempApp(t).Settings().SetTheme(look.Theme{})
	b := apptest.Empty(t)
	w := test.NewTempWindow(t, nil)
	for _, e := range examples.All() {
		if e.Name == "gearbox-shop" {
			b.Files.OpenExample(e, b.Planner.Plan)
		}
	}
	b.Settle()
	a := &Actions{
		Doc: b.Doc, Scenarios: b.Scenarios, Editor: b.Editor, Planner: b.Planner, Dialogs: &dialogs.Stack{Window: w},
		InWorkspace: menu.Always, FinishTyping: func() {},
	}
	s := NewScreen(a)
	bar := NewBar(a)
	original := b.Doc.Board()
	w.SetContent(s.Content())
	w.Resize(fyne.NewSize(1280, 690))
	b.OnChanged = func() {
		bar.Update(b.Doc.Project())
		s.Update()
	}
	answer := func(text string) { b.Until(func() bool { return uitest.Answer(w, text) }) }
	test.Tap(s.baseline)
	b.Settle()
	test.Tap(s.add)
	uitest.InDialog[*look.Entry](w)[0].SetText("original")
	answer("Create")
	if len(b.Doc.Project().Scenarios()) != 2 {
		t.Fatal("a name was taken twice")
	}
	uitest.InDialog[*look.Entry](w)[0].SetText("Overtime")
	answer("Create")
	a.askOvertime()
	answer("Add and plan")
	b.Settle()
	b.Until(func() bool { return s.differencesKnown })
	if !strings.Contains(s.summary.Text, "Calendars: added Two shifts · Mon-Fri · 22:00 · 24:00") || !bar.Content.Visible() || bar.current != "Overtime" {
		t.Errorf("%s is on show, and the summary is %q", bar.current, s.summary.Text)
	}
	spans := func() (left, right shop.Span) { return s.left.frame().Span, s.right.frame().Span }
	whole, right := spans()
	if whole != right || whole.To < max(s.left.board.Measures.Makespan, s.right.board.Measures.Makespan) {
		t.Errorf("the axes are %v and %v", whole, right)
	}
	s.right.frame().Zoom(2)
	s.right.syncPartner()
	if left, right := spans(); left != right || left == whole {
		t.Errorf("zoomed, the axes are %v and %v", left, right)
	}
	test.Tap(s.table.rows[0].card)
	if bar.current != "Original" || b.Doc.Board() != original || s.right.board != original {
		t.Errorf("%s is on show, without the original's plan", bar.current)
	}
}

package ui

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2/test"

	"prazo/internal/assets/examples"
	"prazo/internal/core/shop"
	"prazo/internal/ui/look"
)

func TestScenariosSideBySide(t *testing.T) {
	u := newUser(t)
	for _, e := range examples.All() {
		if e.Name == "gearbox-shop" {
			u.OpenExample(e)
		}
	}
	u.settle()
	s, original := u.scenarios, u.session.Board
	u.views.choose(s.view)
	test.Tap(s.baseline)
	u.settle()
	test.Tap(s.add)
	inDialog[*look.Entry](u)[0].SetText("original")
	if u.answer("Create"); len(u.session.Scenarios()) != 2 {
		t.Fatal("a name was taken twice")
	}
	inDialog[*look.Entry](u)[0].SetText("Overtime")
	u.answer("Create")
	u.askOvertime()
	u.answer("Add and plan")
	u.settle()
	u.until(func() bool { return s.known })
	if !strings.Contains(s.summary.Text, "Calendars: added Two shifts · Mon-Fri · 22:00 · 24:00") || !s.bar.content.Visible() || s.bar.current != "Overtime" {
		t.Errorf("%s is on show, and the summary is %q", s.bar.current, s.summary.Text)
	}
	spans := func() (left, right shop.Span) { return s.left.frame().Span, s.right.frame().Span }
	whole, right := spans()
	if whole != right || whole.To < max(s.left.board.Measures.Makespan, s.right.board.Measures.Makespan) {
		t.Errorf("the axes are %v and %v", whole, right)
	}
	s.right.frame().ZoomMiddle(2)
	s.right.lead()
	if left, right := spans(); left != right || left == whole {
		t.Errorf("zoomed, the axes are %v and %v", left, right)
	}
	test.Tap(s.table.rows[0].card)
	if s.bar.current != "Original" || u.session.Board != original || s.right.board != original {
		t.Errorf("%s is on show, without the original's plan", s.bar.current)
	}
}

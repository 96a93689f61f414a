package compare

import (
	"testing"

	"fyne.io/fyne/v2/test"

	"prazo/internal/app/apptest"
	"prazo/internal/ui/look"
)

func TestCompareAndUseAPlan(t *testing.T) {
	test.NewTempApp(t).Settings().SetTheme(look.Theme{})
	b := apptest.New(t, apptest.TwoOrders)
	b.Plan()
	s := NewScreen(Parts{Doc: b.Doc, Plans: b.Plans, Runner: b.Runner, Comparer: b.Comparer})
	s.ticked = map[string]bool{"edd": true, "spt": true}
	b.OnChanged = s.Update
	s.Update()
	test.Tap(s.run)
	b.Settle()
	use := s.table.rows[1].use
	test.Tap(use)
	if b.Doc.Board().Method != "spt" || use.Text != "On show" {
		t.Errorf("the plan on show is by %s, and the button says %q", b.Doc.Board().Method, use.Text)
	}
}

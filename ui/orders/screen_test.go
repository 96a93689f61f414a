package orders

import (
	"fmt"
	"runtime"
	"slices"
	"testing"
	"weak"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"prazo/internal/app/report"
	"prazo/internal/app/report/filter"
	"prazo/internal/app/report/list"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
	"prazo/internal/core/solve/randomshop"
	"prazo/internal/ui/look"
)

func openScreen(t testing.TB, orders, machines int, actions Actions) (*Screen, *report.Board) {
	size := []solve.Setting{{Name: "machines", Value: fmt.Sprint(machines)}, {Name: "orders", Value: fmt.Sprint(orders)}}
	p, _ := randomshop.Generator().Generate(solve.Options{Seed: 1, Params: size})
	rule, _ := catalogue.Named("edd")
	r, err := solve.Do(t.Context(), rule, p, solve.Options{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	test.NewTempApp(t).Settings().SetTheme(look.Theme{})
	s, b := NewScreen(actions), report.NewBoard(p, r)
	test.NewTempWindow(t, s.Content()).Resize(fyne.NewSize(1340, 460))
	s.Present(b)
	return s, b
}

func press(s *Screen, keys ...fyne.KeyName) {
	for _, key := range keys {
		s.TypedKey(key)
	}
}

func TestKeysSortAndFollowAndAFilterKeepsTheSorting(t *testing.T) {
	var followed string
	var b *report.Board
	s, b := openScreen(t, 30, 5, Actions{Follow: func(o int) { followed = b.Problem.Orders[o].Name }})
	press(s, fyne.KeyDown, fyne.KeySpace, fyne.KeySpace, fyne.KeyDown, fyne.KeyReturn)
	if followed != "O29" {
		t.Errorf("the second from the last is %q", followed)
	}
	terms := []filter.Term{{Kind: filter.Order, Name: "O2"}, {Kind: filter.Order, Name: "O10"}, {Kind: filter.Order, Name: "O9"}}
	s.Present(b.Narrowed(filter.Filter{Terms: terms}))
	var names []string
	for _, o := range s.List.Rows() {
		names = append(names, b.Problem.Orders[o].Name)
	}
	if !slices.Equal(names, []string{"O10", "O9", "O2"}) {
		t.Errorf("the filter leaves %q", names)
	}
	s.Present(b.Narrowed(filter.Filter{Text: "no such name"}))
	press(s, fyne.KeyDown, fyne.KeyReturn)
	if len(s.List.Rows()) > 0 || followed != "O29" {
		t.Errorf("an empty list has rows, or leads to %q", followed)
	}
	if slices.ContainsFunc(list.ShareWidth(b.OrderColumns()), func(c list.Column) bool { return c.Title.String() == "Customer" }) {
		t.Error("a shop with no customers has a column for them")
	}
}

func TestResetLetsGoOfTheListAndTheTree(t *testing.T) {
	s, b := openScreen(t, 5, 2, Actions{})
	s.toggleTree(0)
	problem := weak.Make(b.Problem)
	s.Reset()
	runtime.GC()
	if problem.Value() != nil || s.treePane.Visible() {
		t.Errorf("the problem is still in memory, or the tree is open: %v", s.treePane.Visible())
	}
	runtime.KeepAlive(s)
}

// BenchmarkSort sorts by name, with new columns that have no keys yet, and fills the table.
func BenchmarkSort(b *testing.B) {
	s, board := openScreen(b, 5000, 117, Actions{})
	press(s, fyne.KeyDown, fyne.KeySpace)
	for b.Loop() {
		s.Present(board)
	}
}

package replan

import (
	"slices"
	"testing"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
)

// oven holds 10 pieces for 2 h. Lots of 3 and 4 share its first load, one of 5 has the second, and one of 2 the third.
func oven(t *testing.T) (*shop.Problem, plan.Plan) {
	p := &shop.Problem{
		Settings: shop.Settings{TimeUnit: shop.Hour},
		Machines: []shop.Machine{shop.NewMachine("Oven")},
		Products: []shop.Product{{Name: "Tile", Steps: []shop.Step{{Number: 1, Options: []shop.Option{{Time: st.H(2)}}}}}},
	}
	p.Machines[0].Capacity = 10 * shop.Piece
	var pl plan.Plan
	for i, pieces := range []shop.Quantity{3, 4, 5, 2} {
		start := st.H(float64(2 * max(0, i-1)))
		p.Orders = append(p.Orders, shop.Order{Name: string(rune('A' + i)), Weight: 1})
		p.Lines = append(p.Lines, shop.Line{Order: i, Quantity: pieces * shop.Piece, Due: shop.Never})
		pl.Lots = append(pl.Lots, plan.Lot{Line: i, Quantity: pieces * shop.Piece, SetupStart: start, Start: start, End: start + st.H(2)})
	}
	if broken := plan.Check(p, pl); broken != nil {
		t.Fatal(broken)
	}
	return p, pl
}

func TestMovingBatchesAndTheirLots(t *testing.T) {
	for name, c := range map[string]struct {
		lot   int
		along []int
		to    float64
		want  []float64
	}{
		"a load stays whole":                   {0, []int{1}, 3, []float64{5, 5, 2, 7}},
		"a lot leaves its load":                {1, nil, 8, []float64{2, 10, 4, 6}},
		"a lot joins a load":                   {3, nil, 0, []float64{2, 2, 4, 2}},
		"a load joins a load":                  {1, []int{0}, 4, []float64{6, 6, 2, 6}},
		"a load that has no room for it waits": {2, nil, 0, []float64{4, 4, 2, 6}},
	} {
		p, pl := oven(t)
		p, pl, err := NewEditor(p, pl).Select(append([]int{c.lot}, c.along...)...).Move(0, st.H(c.to))
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		var got []float64
		for _, finish := range plan.Measure(p, pl).Finishes {
			got = append(got, finish.In(shop.Hour))
		}
		if !slices.Equal(got, c.want) || len(p.Pins) != 1+len(c.along) {
			t.Errorf("%s: the lots end at %v h, with %d pins", name, got, len(p.Pins))
		}
		if again := planned(t, p, 200, &pl); !again.HasPlan() {
			t.Errorf("%s: it cannot be planned again", name)
		}
	}
}

func TestALotCannotBeDraggedIntoTheBatchOfItsOwnLaterStep(t *testing.T) {
	b := st.Build(shop.Makespan, "Oven", "Bench")
	b.Machines[0].Capacity = 10 * shop.Piece
	steps := []shop.Step{st.Step(st.On(0, 2, 0)), st.Step(st.On(1, 1, 0)), st.Step(st.On(0, 2, 0))}
	steps[1].Transfer = shop.Piece
	b.Line("A", b.Product("Tile", steps...), 3, shop.Never)
	pl := planned(t, b.Problem, 10, nil).Plan
	first := slices.IndexFunc(pl.Lots, func(l plan.Lot) bool { return l.Step == 0 })
	last := pl.Lots[slices.IndexFunc(pl.Lots, func(l plan.Lot) bool { return l.Step == 2 })]

	p, moved, err := NewEditor(b.Problem, pl).Select(first).Move(0, last.SetupStart)
	if err != nil || plan.Check(p, moved) != nil || moved.Makespan() != last.SetupStart+pl.Makespan() {
		t.Errorf("the later steps should follow the moved lot; got %v and %+v", err, moved.Lots)
	}
}

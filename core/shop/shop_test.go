package shop_test

import (
	"math"
	"slices"
	"testing"
	"time"

	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
)

func TestTimesAreExact(t *testing.T) {
	if got := st.H(0.00171).For(1000 * shop.Piece); got != 6156*shop.Second {
		t.Errorf("1,000 pieces at 0.00171 h take %d µs", got)
	}
	if got := shop.Hour.For(shop.QuantityOf(0.1) + shop.QuantityOf(0.2)); got != 18*shop.Minute {
		t.Errorf("0.3 pieces at 1 h take %d µs", got)
	}
	if got := (1e6 * shop.Day).For(1e9 * shop.Piece); got != shop.Never {
		t.Errorf("an overflow gave %d", got)
	}
}

func TestBelowIgnoresRoundingOnly(t *testing.T) {
	tenth, endless := shop.Cost(0.1), shop.Cost(math.Inf(1))
	if shop.Cost(0.3).Below(3*tenth) || !tenth.Below(0.1001) || !tenth.Below(endless) || endless.Below(endless) {
		t.Error("Below is wrong about rounding or about infinity")
	}
}

func TestMostSpecificChangeoverWins(t *testing.T) {
	const a, b, c, wild, start, every = 0, 1, 2, shop.AnyFamily, shop.NoFamily, shop.EveryMachine
	row := func(machine int, from, to shop.Family, t shop.Time) shop.Changeover {
		return shop.Changeover{Machine: machine, From: from, To: to, Time: t}
	}
	var table shop.Changeovers
	rows := []shop.Changeover{
		row(every, wild, wild, 1), row(every, wild, b, 4), row(every, start, a, 7), row(every, a, b, 2), row(every, c, c, 6),
		row(1, wild, wild, 5), row(1, b, a, 3),
	}
	for _, row := range rows {
		table.Set(row)
	}
	for _, want := range []shop.Changeover{
		row(0, a, b, 2), row(0, c, b, 4), row(0, b, a, 1), row(1, b, a, 3), row(1, a, b, 2), row(1, a, c, 5),
		row(0, a, a, 0), row(0, b, b, 0), row(0, c, c, 6), row(0, start, a, 7), row(0, start, b, 0),
	} {
		if got := table.Between(want.Machine, want.From, want.To); got != want.Time {
			t.Errorf("%+v: got %d", want, got)
		}
	}
	if got := slices.Collect(table.Sorted()); !slices.Equal(got, rows) {
		t.Errorf("rows came back as %v", got)
	}
}

func TestOpenHours(t *testing.T) {
	b := st.Build(shop.Makespan, "M")
	b.Settings.Start = st.Monday.Add(2 * time.Hour)
	b.Calendars = []shop.Calendar{{Shifts: []shop.Shift{
		{Day: time.Sunday, From: st.H(22), To: st.H(30)}, {Day: time.Monday, From: st.H(5), To: st.H(12)},
	}}}
	b.Machines[0].Calendar, b.Machines[0].AvailableFrom = 0, st.H(1)
	b.Downtime = []shop.Downtime{{Machine: shop.EveryMachine, Span: shop.Span{From: st.H(3), To: st.H(4)}}}
	want := []shop.Span{{From: st.H(1), To: st.H(3)}, {From: st.H(4), To: st.H(10)}, {From: st.H(164), To: st.H(168)}, {From: st.H(168), To: st.H(170)}}
	if got := slices.Collect(b.Hours()[0].Open(shop.Span{To: st.H(170)})); !slices.Equal(got, want) {
		t.Errorf("open %v, want %v", got, want)
	}
}

func TestStockGoesToTheEarliestDueDate(t *testing.T) {
	b := st.Build(shop.Tardiness, "M")
	p := b.Product("P", st.Step(st.On(0, 1, 0)), st.Step(st.On(0, 0, 0)), st.Step(st.On(0, 1, 0)))
	b.Products[p].Steps[0].Stock, b.Products[p].Steps[2].Stock = 15*shop.Piece, 20*shop.Piece
	b.Line("later", p, 50, st.H(9))
	b.Line("sooner", p, 25, st.H(8))
	want := []shop.Operation{{OperationID: shop.OperationID{Line: 0, Step: 0}, Quantity: 40 * shop.Piece}, {OperationID: shop.OperationID{Line: 0, Step: 2}, Quantity: 50 * shop.Piece}, {OperationID: shop.OperationID{Line: 1, Step: 2}, Quantity: 5 * shop.Piece}}
	for range 3 { // planning again must not use the stock up
		if got := b.Operations(); !slices.EqualFunc(got, want, func(a, b shop.Operation) bool { return a.OperationID == b.OperationID && a.Quantity == b.Quantity }) {
			t.Fatalf("needs %v, want %v", got, want)
		}
	}
}

func TestShapes(t *testing.T) {
	on := func(machines ...int) (step shop.Step) {
		for _, m := range machines {
			step.Options = append(step.Options, st.On(m, 1, 0))
		}
		return step
	}
	for _, c := range []struct {
		want         shop.Shape
		sameSequence bool
		a, b         []shop.Step
	}{
		{shop.OrderScheduling, false, []shop.Step{on(0)}, []shop.Step{on(1)}},
		{shop.ParallelMachines, false, []shop.Step{on(0, 1)}, []shop.Step{on(1)}},
		{shop.FlowShop, true, []shop.Step{on(0), on(1)}, []shop.Step{on(0), on(1)}},
		{shop.HybridFlowShop, false, []shop.Step{on(0), on(1)}, []shop.Step{on(0), on(1)}},
		{shop.HybridFlowShop, true, []shop.Step{on(0), on(1)}, []shop.Step{on(0), on(2)}},
		{shop.HybridFlowShop, true, []shop.Step{on(0), on(1, 2)}, []shop.Step{on(0), on(1, 2)}},
		{shop.JobShop, true, []shop.Step{on(0), on(1)}, []shop.Step{on(1), on(0)}},
	} {
		b := st.Build(shop.Makespan, "M1", "M2", "M3")
		b.Settings.SameSequence = c.sameSequence
		b.Job("A", shop.Never, c.a...)
		b.Job("B", shop.Never, c.b...)
		if got := b.Shape(); got != c.want {
			t.Errorf("a %v was taken for a %v", c.want.Name(), got.Name())
		}
	}
}

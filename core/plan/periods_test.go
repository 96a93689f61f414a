package plan_test

import (
	"slices"
	"testing"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
)

// pooled makes a lot of product 0 that belongs to no line, with its times in hours.
func pooled(step, machine int, pieces, setupStart, start, end float64) plan.Lot {
	l := lot(0, step, machine, pieces, setupStart, start, end)
	l.Line = plan.NoLine
	return l
}

// twoPeriods makes 4 and then 3 pieces, and carries both setups over.
func twoPeriods() (st.Builder, plan.Plan) {
	b := st.Build(shop.MachineTime, "M1", "M2", "M3")
	b.Periods = []shop.Period{{Name: "T1", Span: shop.Span{To: st.H(10)}}, {Name: "T2", Span: shop.Span{From: st.H(10), To: st.H(20)}}}
	product := b.Product("A", st.Step(st.On(0, 1, 1), st.On(2, 1, 1)), st.Step(st.On(1, 1, 1)))
	b.Products[product].Steps[1].Options[0].MinLot = 4 * shop.Piece
	b.Line("later", product, 3, st.H(20))
	b.Line("sooner", product, 4, st.H(10))
	return b, plan.Plan{Lots: []plan.Lot{pooled(0, 0, 4, 0, 1, 5), pooled(0, 0, 3, 5, 5, 8), pooled(1, 1, 4, 5, 6, 10), pooled(1, 1, 3, 10, 10, 13)}}
}

func TestCheckerObjectsToEachBrokenRuleOfPeriods(t *testing.T) {
	type lots = []plan.Lot
	const kept = plan.Rule(-1)
	for name, c := range map[string]struct {
		want   plan.Rule
		change func(st.Builder, lots) lots
	}{
		"untouched":      {kept, func(_ st.Builder, l lots) lots { return l }},
		"with an order":  {plan.KnownLot, func(_ st.Builder, l lots) lots { l[0].Line = 0; return l }},
		"across periods": {plan.InOnePeriod, func(_ st.Builder, l lots) lots { return append(l, pooled(0, 0, 2, 9, 9, 11)) }},
		"after the last": {plan.InOnePeriod, func(_ st.Builder, l lots) lots { return append(l, pooled(0, 0, 2, 20, 20, 22)) }},
		"half a piece":   {plan.LotSize, func(_ st.Builder, l lots) lots { return append(l, pooled(0, 0, 0.5, 8, 8, 8.5)) }},
		"below min lot":  {plan.LotSize, func(b st.Builder, l lots) lots { b.Products[0].Steps[0].Options[0].MinLot = 5 * shop.Piece; return l }},
		"second setup":   {plan.OneSetupAPeriod, func(_ st.Builder, l lots) lots { l[1] = pooled(0, 2, 3, 0, 1, 4); return l }},
		"a free first": {kept, func(b st.Builder, l lots) lots {
			b.Settings.StartSetUp, l[1] = true, pooled(0, 2, 3, 0, 0, 3)
			return l
		}},
		"material later": {plan.Material, func(_ st.Builder, l lots) lots { l[1] = pooled(0, 0, 3, 10, 10, 13); return l }},
		"stock will do": {kept, func(b st.Builder, l lots) lots {
			b.Products[0].Steps[0].Stock = 3 * shop.Piece
			return slices.Delete(l, 1, 2)
		}},
		"not released":    {plan.Released, func(b st.Builder, l lots) lots { b.Lines[0].Release = st.H(6); return l }},
		"just released":   {kept, func(b st.Builder, l lots) lots { b.Lines[0].Release = st.H(5); return l }},
		"after it is due": {plan.Demand, func(b st.Builder, l lots) lots { b.Lines[0].Due = st.H(12); return l }},
		"never made":      {plan.Demand, func(_ st.Builder, l lots) lots { return l[:3] }},
	} {
		b, pl := twoPeriods()
		pl.Lots = c.change(b, pl.Lots)
		found := plan.Check(b.Problem, pl)
		if c.want == kept && found != nil || c.want != kept && (len(found) != 1 || found[0].Rule != c.want) {
			t.Errorf("%s: want rule %d alone, got %v", name, c.want, found)
		}
	}
}

func TestDemandIsServedEarliestDueFirst(t *testing.T) {
	b, pl := twoPeriods()
	b.Lines[1].Quantity = 6 * shop.Piece
	m := plan.Measure(b.Problem, pl)
	want := []plan.Shortage{{Period: 0, Quantity: 2 * shop.Piece}, {Period: 1, Quantity: 2 * shop.Piece}}
	if !slices.Equal(m.Shortages, want) || m.Unmade != 2*shop.Piece || m.Late != 2 || m.Finishes[1] != st.H(13) || m.Value != 16 {
		t.Errorf("got %+v", m)
	}
	if left := plan.Stocks(b.Problem, pl)[0].Finished.At(st.H(20)); left != 0 {
		t.Errorf("%d are left in stock", left)
	}
}

package report

import (
	"testing"

	"prazo/internal/core/advise/replan"
	"prazo/internal/core/papers/dispatch"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

func boardByDueDate(t *testing.T, p *shop.Problem) *Board {
	inst := work.New(p)
	return NewBoard(p, solve.Stored(p, "", dispatch.EarliestDue(inst).Schedule(t.Context(), inst).Plan()))
}

func TestWhatIsDoneIsInStock(t *testing.T) {
	b := st.Build(shop.Tardiness, "M")
	b.Line("A", b.Product("A", shop.Step{Options: []shop.Option{st.On(0, 1, 0)}}), 50, st.H(40))
	b.Pins = []shop.Pin{{Start: shop.Never, Done: 20 * shop.Piece}}
	finished := plan.Stocks(b.Problem, boardByDueDate(t, b.Problem).Plan)[0].Finished
	if finished.At(0) != 20*shop.Piece || finished.At(st.H(30)) != 50*shop.Piece || finished.At(st.H(40)) != 0 {
		t.Errorf("the finished goods are %v", finished)
	}
}

func TestAnOrderAloneStartsNoEarlierThanNow(t *testing.T) {
	b := st.Build(shop.Tardiness, "M")
	b.Line("A", b.Product("A", shop.Step{Options: []shop.Option{st.On(0, 2, 0)}}), 1, st.H(10))
	b.Settings.Now = st.H(20)
	board := boardByDueDate(t, b.Problem)
	if r, err := board.ExplainOrder(0); err != nil || r.FinishAlone != st.H(22) || plan.Utilisation(b.Problem, board.Plan) != 1 {
		t.Errorf("alone it ends at %v h: %v", r.FinishAlone.In(shop.Hour), err)
	}
}

// Whatever the shop floor reports, no stock is below zero, and each order's time is accounted for.
func TestFiguresCountFromNowAndCountWhatWasDone(t *testing.T) {
	for seed := range uint64(140) {
		b, d := boardByDueDate(t, st.Factory(6, seed)), st.NewDice(seed)
		for day := 0; day < 4 && len(b.Plan.Lots) > 0; day++ {
			l, now := b.Plan.Lots[d.IntN(len(b.Plan.Lots))], b.Problem.Settings.Now+d.Hours(1, 12)
			lotReport := replan.LotReport{OperationID: l.OperationID(), State: replan.LotState(d.IntN(4)), Good: shop.Piece, Scrap: shop.Quantity(d.IntN(2)) * shop.Piece, Machine: l.Machine, At: now}
			u, err := replan.ReplanWithReport(b.Problem, b.Plan, replan.News{Now: now, AsPlanned: !d.OneIn(3), PurchasesOrdered: true}, lotReport)
			if err != nil {
				t.Fatalf("seed %d, day %d: %v", seed, day, err)
			}
			p := u.Problem
			b = NewBoard(p, solve.Stored(p, "", u.Plan))
			for _, l := range b.Plan.Lots {
				if l.End < now {
					t.Fatalf("seed %d, day %d: %v is left in the past", seed, day, l.Say(p))
				}
			}
			curves := plan.MaterialStocks(p, b.Plan)
			for _, s := range plan.Stocks(p, b.Plan) {
				curves = append(append(curves, s.InProgress), s.After...)
			}
			for i, levels := range curves {
				for _, level := range levels {
					if levels.At(max(now, level.From)) < 0 {
						t.Fatalf("seed %d, day %d: curve %d falls below zero: %v", seed, day, i, levels)
					}
				}
			}
			if spans := plan.Buckets(p, b.Plan, 10); spans[0].From != now {
				t.Fatalf("seed %d, day %d: capacity is counted in %v", seed, day, spans)
			}
			for o := range p.Orders {
				r, _ := b.ExplainOrder(o)
				var total shop.Time
				for _, link := range r.Chain {
					total += link.Length
				}
				if len(r.Chain) > 0 && (total != r.Finish || r.FinishAlone > r.Finish || r.Chain[len(r.Chain)-1].Lot != plan.NoLot && r.FinishAlone < now) {
					t.Fatalf("seed %d, day %d: at %v, %+v adds up to %v", seed, day, now, r.Explanation, total)
				}
			}
		}
	}
}

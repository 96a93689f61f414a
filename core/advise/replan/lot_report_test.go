package replan

import (
	"testing"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
)

func TestCorrectingADoneLotWhileFreezingPlansItAgain(t *testing.T) {
	b := st.Build(shop.Makespan, "M")
	b.Line("A", b.Product("Gear", st.Step(st.On(0, 1, 0))), 2, shop.Never)
	pl := planned(t, b.Problem, 10, nil).Plan
	done, err := Replan(b.Problem, pl, News{Now: st.H(3), AsPlanned: true})
	if err != nil || len(done.Plan.Lots) != 0 {
		t.Fatalf("the lot should be taken as done; got %v and %+v", err, done.Plan.Lots)
	}

	correction := LotReport{OperationID: pl.Lots[0].OperationID(), State: SetAside, Good: shop.Piece, At: st.H(3), ReplacesProgress: true}
	u, err := ReplanWithReport(done.Problem, done.Plan, News{Now: st.H(3), Freeze: st.H(8)}, correction)
	if err != nil || plan.Check(u.Problem, u.Plan) != nil || len(u.Plan.Lots) != 1 || u.Plan.Lots[0].Quantity != shop.Piece {
		t.Errorf("one piece should be left to make; got %v and %+v", err, u.Plan.Lots)
	}
}

package replan

import (
	"reflect"
	"slices"
	"testing"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
	"prazo/internal/core/work"
)

func TestShiftedLotsArePinnedNoEarlierThanAsked(t *testing.T) {
	shifted, tried := 0, 0
	for seed := range uint64(300) {
		p, d := st.PlainShop(8, seed), st.NewDice(seed)
		if seed%2 == 0 {
			p = st.Factory(6, seed)
		}
		pl := planned(t, p, 300, nil).Plan
		if len(pl.Lots) < 3 || p.Settings.SameSequence {
			continue
		}
		lots, by := d.Perm(len(pl.Lots))[:3], d.Hours(-6, 12)
		first := pl.Lots[lots[0]]
		next, moved, err := NewEditor(p, pl).Select(lots...).Shift(first.Machine, first.SetupStart+by)
		if _, broken := err.(plan.Violation); broken { //nolint:errorlint // it is never wrapped
			t.Fatalf("seed %d: %v", seed, err)
		}
		tried++
		if err != nil {
			continue
		}
		shifted++
		if plan.Check(next, moved) != nil {
			t.Fatalf("seed %d: %v", seed, plan.Check(next, moved))
		}
		pins := next.PinsByOperation()
		for i, was := range pl.Lots {
			is := moved.Lots[slices.IndexFunc(moved.Lots, func(l plan.Lot) bool { return l.OperationID() == was.OperationID() })]
			if chosen := slices.Contains(lots, i); is.Machine != was.Machine ||
				chosen && (is.SetupStart < was.SetupStart+by || pins[is.OperationID()].Start != is.SetupStart) {
				t.Fatalf("seed %d, by %v h: %+v has become %+v", seed, by.In(shop.Hour), was, is)
			}
		}
	}
	if shifted < tried*8/10 {
		t.Errorf("only %d of %d could be shifted", shifted, tried)
	}
}

func TestAShiftedOrderLeavesItsMachinesToTheOthers(t *testing.T) {
	b := st.Build(shop.Makespan, "Saw", "Mill")
	b.Job("A", shop.Never, st.Step(st.On(0, 2, 0)), st.Step(st.On(1, 2, 0)))
	b.Job("B", shop.Never, st.Step(st.On(1, 3, 0)))
	lot := func(line, step, machine int, from, to float64) plan.Lot {
		return plan.Lot{Line: line, Product: line, Step: step, Machine: machine, Quantity: shop.Piece, SetupStart: st.H(from), Start: st.H(from), End: st.H(to)}
	}
	pl := plan.Plan{Lots: []plan.Lot{lot(0, 0, 0, 0, 2), lot(0, 1, 1, 2, 4), lot(1, 0, 1, 4, 7)}}
	for _, lots := range [][]int{{0, 1}, {0}} {
		_, moved, err := NewEditor(b.Problem, pl).Select(lots...).Shift(0, st.H(4))
		if err != nil || !slices.Equal(plan.Measure(b.Problem, moved).Finishes, []shop.Time{st.H(8), st.H(3)}) {
			t.Errorf("shifting %v: %v, %+v", lots, err, moved.Lots)
		}
	}
}

func TestAnInstanceWithMorePinsSchedulesLikeOneThatIsBuiltAnew(t *testing.T) {
	for seed := range uint64(300) {
		p, d := st.AddRandomPins(st.PlainShop(8, seed), seed), st.NewDice(seed)
		if seed%2 == 0 {
			p = st.Factory(6, seed)
		}
		pl := planned(t, p, 100, nil).Plan
		if len(pl.Lots) == 0 {
			continue
		}
		l := pl.Lots[d.IntN(len(pl.Lots))]
		machines := EligibleMachines(p, l)
		pinned := p.WithPin(l.OperationID(), machines[d.IntN(len(machines))], l.SetupStart+d.Hours(0, 9))
		quick, anew := work.New(p).WithMorePins(pinned), work.New(pinned)
		if got, want := quick.SchedulePreferences(quick.PreferencesFrom(pl)).Plan(), anew.SchedulePreferences(anew.PreferencesFrom(pl)).Plan(); !reflect.DeepEqual(got, want) {
			t.Fatalf("seed %d:\n%+v\n%+v", seed, got, want)
		}
	}
}

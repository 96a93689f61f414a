package catalogue

import (
	"reflect"
	"testing"
	"time"

	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
)

// These are cases that other schedulers have got wrong.

func wantMakespan(t *testing.T, p *shop.Problem, want shop.Time) {
	t.Helper()
	for _, m := range All() {
		if m.Refusal(p) != nil || m.Name == "greedy" && len(p.Machines) > 1 { // it fills the idlest machine, however slow
			continue
		}
		if got := mustSolve(t, m, p, solve.Options{Iterations: 20_000, Threads: 1}).Measures.Makespan; got != want {
			t.Errorf("%s ends at %v h, want %v h", m.Name, got.In(shop.Hour), want.In(shop.Hour))
		}
	}
}

// onShifts gives every machine one shift between two hours on each of the days.
func onShifts(b st.Builder, from, to float64, days ...time.Weekday) {
	b.Settings.Start = st.Monday
	b.Calendars = []shop.Calendar{{Name: "Shifts"}}
	for _, day := range days {
		b.Calendars[0].Shifts = append(b.Calendars[0].Shifts, shop.Shift{Day: day, From: st.H(from), To: st.H(to)})
	}
	for m := range b.Machines {
		b.Machines[m].Calendar = 0
	}
}

func TestAChangeoverCannotBeDodgedThroughAnotherMachinesProduct(t *testing.T) {
	b := st.Build(shop.Makespan, "M1", "M2")
	for i, machine := range []int{0, 0, 1} {
		b.Job(string(rune('A'+i)), shop.Never, st.Step(st.On(machine, 60, 0)))
		b.Changeover(0, i, 2, 0)
		b.Changeover(0, 2, i, 0)
	}
	b.Changeover(0, 0, 1, 20)
	b.Changeover(0, 1, 0, 20)
	wantMakespan(t, b.Problem, st.H(140))
}

func TestARunPausesOvernight(t *testing.T) {
	b := st.Build(shop.Makespan, "M")
	b.Job("A", shop.Never, st.Step(st.On(0, 8, 0)))
	onShifts(b, 8, 15, 1, 2, 3, 4, 5)
	wantMakespan(t, b.Problem, shop.Day+st.H(9))
}

func TestAShiftCrossesMidnight(t *testing.T) {
	b := st.Build(shop.Makespan, "M")
	b.Job("A", shop.Never, st.Step(st.On(0, 5, 0)))
	onShifts(b, 22, 30, time.Monday)
	wantMakespan(t, b.Problem, shop.Day+st.H(3))
}

func TestAlwaysOpenIsNoCalendar(t *testing.T) {
	b := st.Builder{Problem: st.Large(60, 5, 3)}
	onShifts(b, 0, 24, 0, 1, 2, 3, 4, 5, 6)
	with := mustSolve(t, All()[0], b.Problem, solve.Options{Iterations: 20_000, Threads: 1})
	for m := range b.Machines {
		b.Machines[m].Calendar = shop.AlwaysOpen
	}
	if without := mustSolve(t, All()[0], b.Problem, solve.Options{Iterations: 20_000, Threads: 1}); !reflect.DeepEqual(with.Plan, without.Plan) {
		t.Error("a calendar of 24 hours on 7 days changed the plan")
	}
}

func TestAMachineMayStayUnused(t *testing.T) {
	b := st.Build(shop.Makespan, "M1", "M2")
	b.Job("A", shop.Never, st.Step(st.On(0, 2, 0), st.On(1, 5, 0)))
	b.Job("B", shop.Never, st.Step(st.On(0, 2, 0), st.On(1, 5, 0)))
	wantMakespan(t, b.Problem, st.H(4))
}

func TestPlanningAgainMakesTheSameQuantity(t *testing.T) {
	b := st.Build(shop.Makespan, "M")
	b.Line("O", b.Product("P", shop.Step{Options: []shop.Option{st.On(0, 1, 0)}, Stock: 20 * shop.Piece}), 50, shop.Never)
	for range 3 {
		wantMakespan(t, b.Problem, st.H(30))
	}
}

func TestWhatIsDoneIsTakenOffOnce(t *testing.T) {
	b := st.Build(shop.Makespan, "M")
	b.Line("O", b.Product("P", st.Step(st.On(0, 1, 0)), st.Step(st.On(0, 1, 0)), st.Step(st.On(0, 1, 0))), 50, shop.Never)
	b.Pins = []shop.Pin{{OperationID: shop.OperationID{Step: 1}, Start: shop.Never, Done: 20 * shop.Piece}}
	for range 3 {
		wantMakespan(t, b.Problem, st.H(30+30+50))
	}
}

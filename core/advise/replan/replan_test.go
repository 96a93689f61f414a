package replan

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"prazo/internal/core/plan"
	"prazo/internal/core/reconcile"
	"prazo/internal/core/shop"

	st "prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
	"prazo/internal/core/work"
)

// planned plans a problem with the automatic method and a number of moves. The earlier plan may be nil.
func planned(t testing.TB, p *shop.Problem, moves int64, earlier *plan.Plan) solve.Result {
	auto, _ := catalogue.Named(catalogue.Automatic)
	r, err := solve.Do(t.Context(), auto, p, solve.Options{Iterations: moves, Threads: 1, Earlier: earlier}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestAnySeriesOfChangesKeepsTheRules(t *testing.T) {
	changeAtRandom(t, func(seed uint64) *shop.Problem { return st.AddRandomPins(st.PlainShop(8, seed), seed) })
}

// changeAtRandom pins, unpins, moves and replans at random in seeded problems, and checks the plan after each change.
func changeAtRandom(t *testing.T, problem func(seed uint64) *shop.Problem) {
	moved := 0
	for seed := range uint64(150) {
		first, d := problem(seed), st.NewDice(seed)
		r := planned(t, first, 500, nil)
		p, pl, copied := first, r.Plan, slices.Clone(r.Plan.Lots)
		for step := 0; step < 12 && len(pl.Lots) > 0; step++ {
			lot := d.IntN(len(pl.Lots))
			var next *shop.Problem
			l, nextPlan := pl.Lots[lot], pl
			var err error
			switch d.IntN(6) {
			case 0:
				next, err = Pin(p, l)
			case 1:
				next, err = Unpin(p, l)
			case 2:
				next, nextPlan = replanned(t, seed, d, p, pl)
			default:
				machines := EligibleMachines(p, l)
				machine, start := machines[d.IntN(len(machines))], max(EarliestStart(p, pl, lot), l.SetupStart+d.Hours(-8, 8))
				next, nextPlan, err = NewEditor(p, pl).Select(lot).Move(machine, start)
				if err == nil {
					moved++
				}
			}
			if _, broken := err.(plan.Violation); broken { //nolint:errorlint // it is never wrapped
				t.Fatalf("seed %d: %v", seed, err)
			} else if err == nil {
				p, pl = next, nextPlan
			}
			if broken := plan.Check(p, pl); broken != nil || reconcile.FindPinConflicts(p) != nil {
				t.Fatalf("seed %d, step %d: %v, %v", seed, step, broken, reconcile.FindPinConflicts(p))
			}
		}
		if !reflect.DeepEqual(first, problem(seed)) || !reflect.DeepEqual(copied, r.Plan.Lots) {
			t.Fatalf("seed %d: the first problem or plan has changed, so it could not be gone back to", seed)
		}
	}
	if moved < 300 {
		t.Errorf("only %d moves were allowed", moved)
	}
}

// replanned replans with random news and searches on. It fails the test if a lot that had started has moved without cause.
func replanned(t *testing.T, seed uint64, d st.Dice, p *shop.Problem, pl plan.Plan) (*shop.Problem, plan.Plan) {
	news := News{Now: p.Settings.Now + d.Hours(0, 6), Freeze: d.Hours(0, 4), PurchasesOrdered: seed%2 == 0, AsPlanned: true}
	from := news.Now + d.Hours(0, 3)
	if d.OneIn(2) {
		news.Breakdowns = []shop.Downtime{{Machine: d.IntN(len(p.Machines)), Span: shop.Span{From: from, To: from + d.Hours(1, 9)}}}
	}
	if len(p.Crews) > 0 && d.OneIn(2) {
		away := shop.Absence{Span: shop.Span{From: news.Now, To: news.Now + d.Hours(1, 9)}}
		news.Absences = []Absence{{shop.Resource{Kind: shop.CrewKind, Index: d.IntN(len(p.Crews))}, away}}
	}
	if d.OneIn(2) {
		order := shop.Order{Name: fmt.Sprint("Rush ", len(p.Orders)), Weight: 5}
		news.Rush = []RushOrder{{order, d.IntN(len(p.Products)), shop.Piece, news.Now + d.Hours(3, 12)}}
	}
	update, err := Replan(p, pl, news)
	if err != nil && news.Rush != nil && (strings.Contains(err.Error(), "stock") || strings.Contains(err.Error(), "order Rush")) {
		return p, pl
	}
	if err != nil {
		t.Fatalf("seed %d: %v", seed, err)
	}
	if broken := plan.Check(update.Problem, update.Plan); broken != nil {
		t.Fatalf("seed %d: %v", seed, broken)
	}
	r := planned(t, update.Problem, 500, &update.Earlier)
	for _, before := range update.Earlier.Lots {
		keepsStart := slices.ContainsFunc(r.Plan.Lots, func(l plan.Lot) bool {
			waitsOn := before.Start >= news.Now && l.SetupStart == news.Now // from its old start it would have run before Now
			return l.OperationID() == before.OperationID() && l.Machine == before.Machine && (l.SetupStart == before.SetupStart || l.SetupStart == before.Start || waitsOn)
		})
		// Work that may not pause starts afresh, and so must what takes its pieces as they come.
		hasRemark := slices.ContainsFunc(update.Remarks, func(r reconcile.Remark) bool { return r.OperationID == before.OperationID() })
		afresh := (news.Breakdowns != nil || news.Absences != nil) && p.HasFactoryRules() && hasRemark
		if before.SetupStart < news.Now && !keepsStart && !afresh {
			t.Fatalf("seed %d: %v had started, but has moved: %v", seed, before.Say(p), update.Remarks)
		}
	}
	return update.Problem, r.Plan
}

// queue has A, B and C, of 2 h each, in turn on M1. M2 could do them in 3 h.
func queue(t *testing.T) (*shop.Problem, plan.Plan) {
	b := st.Build(shop.Tardiness, "M1", "M2", "M3")
	var pl plan.Plan
	for i, name := range []string{"A", "B", "C"} {
		b.Job(name, st.H(20), st.Step(st.On(0, 2, 0), st.On(1, 3, 0)))
		start := st.H(float64(2 * i))
		pl.Lots = append(pl.Lots, plan.Lot{Line: i, Product: i, Quantity: shop.Piece, SetupStart: start, Start: start, End: start + st.H(2)})
	}
	if broken := plan.Check(b.Problem, pl); broken != nil {
		t.Fatal(broken)
	}
	return b.Problem, pl
}

func TestAMovePushesWhatIsInItsWay(t *testing.T) {
	p, pl := queue(t)
	p, pl, err := NewEditor(p, pl).Select(2).Move(0, st.H(3))
	if got := plan.Measure(p, pl).Finishes; err != nil || !slices.Equal(got, []shop.Time{st.H(2), st.H(7), st.H(5)}) {
		t.Fatalf("finishes %v, %v", got, err)
	}
	for want, to := range map[string]int{"which is pinned": 0, "cannot be done on M3": 2} {
		if _, _, err := NewEditor(p, pl).Select(0).Move(to, st.H(4)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("a move to machine %d gave %v", to, err)
		}
	}
}

func TestAReplanMovesNoMoreThanItMust(t *testing.T) {
	p, pl := queue(t)
	update, err := Replan(p, pl, News{Now: st.H(1), AsPlanned: true, Breakdowns: []shop.Downtime{{Span: shop.Span{From: st.H(5), To: st.H(50)}}}})
	if err != nil {
		t.Fatal(err)
	}
	r := planned(t, update.Problem, 5000, &update.Earlier)
	if changes := plan.Changes(pl, r.Plan); r.Measures.Value != 0 || len(changes) != 1 || changes[0].Was.Line != 2 {
		t.Errorf("lateness %v, with changes %+v", r.Measures.Value, changes)
	}
}

func TestConflictsAreNamedAndNeverImagined(t *testing.T) {
	p, _ := queue(t)
	p = p.WithPin(shop.OperationID{Line: 0}, 0, st.H(1)).WithPin(shop.OperationID{Line: 2, Product: 2}, 0, st.H(2))
	if found := reconcile.FindPinConflicts(p); len(found) != 1 || found[0].Pin != 1 || found[0].Other != 0 || !strings.Contains(found[0].Error(), "has M1 until at least 3 h") {
		t.Errorf("got %v", found)
	}
	for seed := range uint64(400) {
		if p := st.AddRandomPins(st.Tiny(seed), seed); reconcile.FindPinConflicts(p) != nil {
			if _, optimum := st.Optimum(p); !math.IsInf(float64(optimum), 1) {
				t.Errorf("seed %d has a plan, in spite of %v", seed, reconcile.FindPinConflicts(p))
			}
		}
	}
}

func BenchmarkMoveAmong2000Lots(b *testing.B) {
	p := st.Large(2000, 30, 1)
	pl := planned(b, p, 1, nil).Plan
	for b.Loop() {
		if _, _, err := NewEditor(p, pl).Select(10).Move(pl.Lots[10].Machine, pl.Lots[10].SetupStart+shop.Day); err != nil {
			b.Fatal(err)
		}
	}
}

func TestABreakdownSparesAPinThatAnotherSequenceKeeps(t *testing.T) {
	b := st.Build(shop.Makespan, "Saw", "Lathe")
	b.Job("Other", shop.Never, st.Step(st.On(0, 3, 0)))
	b.Job("Pinned", shop.Never, st.Step(st.On(0, 2, 0)), st.Step(st.On(1, 1, 0)))
	p := b.WithPin(shop.OperationID{Line: 1, Product: 1, Step: 1}, 1, st.H(6))
	pl := work.New(p).ScheduleSequence([]work.Assignment{{Operation: 0}, {Operation: 1}, {Operation: 2}}).Plan()
	u, err := Replan(p, pl, News{Breakdowns: []shop.Downtime{{Span: shop.Span{To: st.H(3)}}}})
	if err != nil || u.Freed != nil || plan.Check(u.Problem, u.Plan) != nil || u.Problem.Pins[0].Start != st.H(6) {
		t.Errorf("freed %v, %v", u.Freed, err)
	}
}

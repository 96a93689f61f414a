package lotsize

import (
	"math"
	"reflect"
	"testing"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
)

// tightProblem has two periods of 16 h.
func tightProblem(t *testing.T, seed uint64) *shop.Problem {
	t.Helper()
	p := generateProblem(t, seed, "products=2", "steps=2", "machines=2", "periods=2", "demand=3")
	for i := range p.Periods {
		p.Periods[i].Span = shop.Span{From: st.H(16 * float64(i)), To: st.H(16 * float64(i+1))}
	}
	for i := range p.Lines {
		p.Lines[i].Due = p.Lines[i].Due / 40 * 16
	}
	return p
}

// As printed, the last period is fixed with too much left for the first.
func TestADeadEndIsReportedOrEscaped(t *testing.T) {
	for seed := range uint64(40) {
		p := tightProblem(t, seed)
		if r := mustSolve(t, methodNamed("ht2"), p, "adapt=no"); hasNote(r, "dead end") && mustSolve(t, methodNamed("fjs-ls"), p).HasPlan() {
			if adapted := mustSolve(t, methodNamed("ht2"), p); r.HasPlan() || adapted.Status != solve.Feasible {
				t.Fatalf("seed %d: %s as printed, and %s adapted", seed, r.Status, adapted.Status)
			}
			return
		}
	}
	t.Error("no dead end on tight problems")
}

// Leaving the pairs out, and the rows that stand in for them, must never cut off the model's best solution.
func TestTheModelWithoutPairsIsARelaxation(t *testing.T) {
	sequenced := 0
	for seed := range uint64(12) {
		p := tightProblem(t, seed)
		p.Settings.SetupBeforeArrival, p.Settings.StartSetUp = seed%2 == 0, seed%3 != 0
		whole := mustSolve(t, methodNamed("fjs-ls"), p)
		if !whole.HasPlan() {
			continue
		}
		inst := newInstance(p, false)
		d := decomposition{instance: inst, run: &solve.Run{}, adapts: true}
		relaxed, err := d.solveModel(t.Context(), subproblem{omitsSequencing: true}, solution{}, stopRule{})
		best := float64(whole.Measures.Value)
		if err != nil || !relaxed.found || relaxed.cost > best+1e-4 {
			t.Fatalf("seed %d: %v without the pairs, and %v with them; %v", seed, relaxed.cost, best, err)
		}
		if pl, _ := inst.buildPlan(relaxed.lots); relaxed.sequenced {
			sequenced++
			if len(plan.Check(p, pl)) > 0 || math.Abs(relaxed.cost-best) > 1e-4 {
				t.Errorf("seed %d: %v fits, but the best is %v; %v", seed, relaxed.cost, best, plan.Check(p, pl))
			}
		}
	}
	if sequenced == 0 {
		t.Error("no solution had a sequence")
	}
}

func TestFixAndOptimizeGoesOnFromTheHeuristicAlone(t *testing.T) {
	p := generateProblem(t, 1, "products=3", "machines=2", "periods=2", "demand=2")
	do := func(name string) solve.Result {
		r, err := solve.Do(t.Context(), methodNamed(name), p, solve.Options{Iterations: 10, Threads: 2}, nil)
		if err != nil || r.Status != solve.Feasible {
			t.Fatalf("%s: %s; %v", name, r.Status, err)
		}
		return r
	}
	for _, h := range heuristics() {
		alone, improved := do(h.name), do(h.name+"-fo")
		if alone.Start == nil && improved.Start.Value != alone.Measures.Value || alone.Measures.Value.Below(improved.Measures.Value) {
			t.Errorf("%s gives %v, and with -fo %v from %v", h.name, alone.Measures.Value, improved.Measures.Value, improved.Start)
		}
	}
	if !reflect.DeepEqual(do("hi1-fo").Plan, do("hi1-fo").Plan) {
		t.Error("a seed must give one plan")
	}
}

// chainProblem needs so many pieces within four periods of 10 h, each piece 0.01 h on one machine and then on another.
func chainProblem(pieces float64) *shop.Problem {
	b := st.Build(shop.MachineTime, "M1", "M2")
	b.Line("O", b.Product("A", st.Step(st.On(0, 0.01, 0)), st.Step(st.On(1, 0.01, 0))), pieces, st.H(40))
	return overPeriods(b, 10, 10, 10, 10)
}

func TestALongItemHasItsStepsRunAtOnce(t *testing.T) {
	p := chainProblem(2501)
	if r := mustSolve(t, methodNamed("fjs-ls"), p); r.HasPlan() {
		t.Error("under (3.61) the steps take 50 h")
	}
	if r := mustSolve(t, methodNamed("hi1"), p); r.Status != solve.Feasible || math.Abs(float64(r.Measures.Value)-50.02) > 1e-6 {
		t.Errorf("got %s with %v; notes %v", r.Status, r.Measures.Value, r.Notes)
	}
}

func TestDemandThatCannotBeMetFallsShort(t *testing.T) {
	if r := mustSolve(t, methodNamed("hi1-fo"), chainProblem(4000)); r.Status != solve.Shortfall || r.Measures.Short > 1001*shop.Piece || !hasNote(r, "dead end") {
		t.Errorf("got %s, short by %v; notes %v", r.Status, r.Measures.Short, r.Notes)
	}
}

func TestThePrintedModelKeepsEveryMachineAtWork(t *testing.T) {
	p := twoSteps()
	p.Settings.StartSetUp = true
	p.Lines[0].Quantity, p.Lines[1].Quantity = shop.Piece, shop.Piece
	if r := mustSolve(t, methodNamed("fjs-ls"), p); r.Measures.Value != 3 {
		t.Errorf("got %v, want 3", r.Measures.Value)
	}
	// Three machines must work in each period, and (3.55) allows two lots.
	if r := mustSolve(t, methodNamed("fjs-ls"), p, "printed=yes"); r.HasPlan() {
		t.Errorf("got %v, want no plan", r.Measures.Value)
	}
}

func TestSamplingPlansWhatNoPeriodHoldsInOneGo(t *testing.T) {
	b := st.Build(shop.MachineTime, "M1", "M2", "M3")
	b.Line("O", b.Product("A", st.Step(st.On(0, 1, 1)), st.Step(st.On(1, 1, 1)), st.Step(st.On(2, 1, 1))), 8, st.H(30))
	for s := range b.Products[0].Steps {
		b.Products[0].Steps[s].Options[0].MinLot = 8 * shop.Piece
	}
	p := overPeriods(b, 10, 10, 10)
	inst := newInstance(p, false)
	if pl, _ := inst.buildPlan(inst.constructLots(t.Context(), false)); len(pl.Lots) != 3 || len(plan.Check(p, pl)) > 0 {
		t.Errorf("got %v: %v", pl.Lots, plan.Check(p, pl))
	}
}

package replan

import (
	"math"
	"slices"
	"testing"

	"prazo/internal/core/plan"
	"prazo/internal/core/reconcile"
	"prazo/internal/core/shop"

	st "prazo/internal/core/shop/shoptest"
)

func TestAnySeriesOfChangesToAFactoryKeepsTheRules(t *testing.T) {
	changeAtRandom(t, factory)
}

// factory is without Same sequence and without shares of tools. A plan does not always tell what that sequence was,
// or which lots shared a copy, and so cannot always be kept as it is.
func factory(seed uint64) *shop.Problem {
	p := st.Factory(6, seed)
	p.Settings.SameSequence = false
	p.Requirements = slices.DeleteFunc(p.Requirements, func(c shop.Requirement) bool { return c.Kind == shop.ToolKind && c.Count%shop.Piece != 0 })
	return p
}

func TestALotPutBackWhereItIsSeldomDelaysAnother(t *testing.T) {
	delaying := map[uint64]bool{}
	for seed := range uint64(200) {
		p := factory(seed)
		pl := planned(t, p, 100, nil).Plan
		for i, l := range pl.Lots[:min(6, len(pl.Lots))] {
			if earliest := EarliestStart(p, pl, i); earliest > l.SetupStart {
				t.Errorf("seed %d: %v starts before %d", seed, l.Say(p), earliest)
			}
			_, same, err := NewEditor(p, pl).Select(i).Move(l.Machine, l.SetupStart)
			later := func(c plan.Change) bool { return same.Lots[c.Lot].End > c.Was.End }
			if err != nil {
				t.Errorf("seed %d, %v: %v", seed, l.Say(p), err)
			} else if slices.ContainsFunc(plan.Changes(pl, same), later) {
				delaying[seed] = true
			}
		}
	}
	if len(delaying) > 2 { // where lots share a person, they may be dealt the shares in another order
		t.Errorf("lots delay others in the factories %v", delaying)
	}
}

func TestNoConflictIsImaginedInAFactory(t *testing.T) {
	found := 0
	for seed := range uint64(1000) {
		if p := st.AddRandomPins(st.TinyFactory(seed), seed); reconcile.FindPinConflicts(p) != nil {
			if _, optimum := st.Optimum(p); !math.IsInf(float64(optimum), 1) {
				t.Errorf("seed %d has a plan, in spite of %v", seed, reconcile.FindPinConflicts(p))
			}
			found++
		}
	}
	if found < 20 {
		t.Errorf("only %d have conflicts", found)
	}
}

// bicycles take an hour on the line, and a frame each, which takes two hours and a tube. A tube takes five hours to buy.
func bicycles(frames, tubes shop.Quantity) st.Builder {
	b := st.Build(shop.Tardiness, "Weld", "Line")
	b.Materials = []shop.Material{{Name: "Tube", LeadTime: st.H(5), HasLead: true, Stock: tubes * shop.Piece}}
	one := func(item shop.Item) []shop.Component { return []shop.Component{{Item: item, Quantity: shop.Piece}} }
	b.Product("Frame", shop.Step{Options: []shop.Option{st.On(0, 2, 0)}, Components: one(shop.Item{Bought: true}), Stock: frames * shop.Piece})
	b.Line("A", b.Product("Bike", shop.Step{Options: []shop.Option{st.On(1, 1, 0)}, Components: one(shop.Item{})}), 1, st.H(20))
	return b
}

func rushFor(due float64) []RushOrder {
	return []RushOrder{{shop.Order{Name: "Rush", Weight: 1}, 1, 2 * shop.Piece, st.H(due)}}
}

func TestARushOrderBringsItsComponentsAndPurchases(t *testing.T) {
	p := bicycles(1, 0).Problem
	pl := planned(t, p, 10, nil).Plan
	u, err := Replan(p, pl, News{Now: st.H(1), AsPlanned: true, Rush: rushFor(10)}) // too late for the frame, which is built in
	if err != nil {
		t.Fatal(err)
	}
	bought, finish := plan.Purchases(u.Problem, u.Plan), plan.Measure(u.Problem, u.Plan).Finishes[1]
	if len(bought) != 1 || bought[0].Quantity != 2*shop.Piece || finish != st.H(1+5+4+2) {
		t.Errorf("it buys %+v, and is finished at %v h", bought, finish.In(shop.Hour))
	}
}

func TestAPurchaseThatIsNotOnOrderSlipsWithNow(t *testing.T) {
	p := bicycles(0, 0).Problem
	u, err := Replan(p, planned(t, p, 10, nil).Plan, News{Now: st.H(2), Freeze: st.H(4)})
	if err != nil || len(u.Overdue) != 1 || len(u.Freed) != 1 || u.Plan.Makespan() != st.H(2+5+2+1) {
		t.Errorf("got %+v, %v", u, err)
	}
}

func TestTimePassingAsPlannedSeldomDelaysAnOrder(t *testing.T) {
	ordered, delayed := 0, map[uint64]bool{}
	for seed := range uint64(300) {
		p := factory(seed)
		r := planned(t, p, 100, nil)
		u, err := Replan(p, r.Plan, News{Now: r.Measures.Makespan / 2, PurchasesOrdered: true, AsPlanned: true})
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		for line, finish := range plan.Measure(u.Problem, u.Plan).Finishes {
			if finish > r.Measures.Finishes[line] || u.Freed != nil {
				delayed[seed] = true
			}
		}
		ordered += len(u.Overdue)
	}
	if ordered < 50 || len(delayed) > 5 { // as when a lot is put back, or one under way has lost the wait before its run
		t.Errorf("%d purchases were overdue, and these factories have a delayed order: %v", ordered, delayed)
	}
}

func TestMovingAComponentPushesItsAssembly(t *testing.T) {
	p := bicycles(0, 1).Problem
	pl := planned(t, p, 10, nil).Plan
	frame := slices.IndexFunc(pl.Lots, func(l plan.Lot) bool { return l.Product == 0 })
	if _, moved, err := NewEditor(p, pl).Select(frame).Move(0, st.H(6)); err != nil || moved.Makespan() != st.H(9) || EarliestStart(p, pl, 1-frame) != st.H(2) {
		t.Errorf("got %+v, %v", moved, err)
	}
}

// twoOrderPlan has two lots on a machine each, which Ana does in two hours and Rui in three.
func twoOrderPlan() (*shop.Problem, plan.Plan) {
	b := st.Build(shop.Makespan, "M1", "M2")
	var pl plan.Plan
	for m, name := range []string{"Ana", "Rui"} {
		b.Crews = append(b.Crews, shop.Crew{Name: name, Shifts: []shop.CrewShift{{Count: 1, Calendar: shop.AlwaysOpen}}})
		by := func(crew int) shop.Option {
			return shop.Option{Machine: m, Time: st.H(float64(2 + crew)), Resources: []shop.Resource{{Kind: shop.CrewKind, Index: crew}}}
		}
		b.Job(b.Machines[m].Name, shop.Never, st.Step(by(0), by(1)))
		start := st.H(float64(2 * m))
		pl.Lots = append(pl.Lots, plan.Lot{Line: m, Product: m, Machine: m, Quantity: shop.Piece, SetupStart: start, Start: start, End: start + st.H(2), CrewUnits: []plan.CrewUnit{{}}})
	}
	return b.Problem, pl
}

func TestAMoveTakesItsPersonOrElseAnother(t *testing.T) {
	p, pl := twoOrderPlan()
	if _, moved, err := NewEditor(p, pl).Select(1).Move(1, st.H(1)); err != nil || !slices.Equal(plan.Measure(p, moved).Finishes, []shop.Time{st.H(5), st.H(3)}) {
		t.Errorf("Ana should do the other lot afterwards: %+v, %v", moved, err)
	}
	p, _ = Pin(p, pl.Lots[0])
	if _, moved, err := NewEditor(p, pl).Select(1).Move(1, st.H(1)); err != nil || !slices.Equal(plan.Measure(p, moved).Finishes, []shop.Time{st.H(2), st.H(4)}) {
		t.Errorf("Rui should stand in: %+v, %v", moved, err)
	}
}

func TestAnAbsencePausesWhatIsUnderWayAndFreesWhatIsFrozen(t *testing.T) {
	p, pl := twoOrderPlan()
	ana := Absence{shop.Resource{Kind: shop.CrewKind}, shop.Absence{Span: shop.Span{From: st.H(1), To: st.H(9)}}}
	u, err := Replan(p, pl, News{Now: st.H(1), AsPlanned: true, Freeze: st.H(5), Absences: []Absence{ana}})
	if err != nil || len(u.Problem.Pins) != 1 || p.Crews[0].Downtime != nil || !slices.Equal(plan.Measure(u.Problem, u.Plan).Finishes, []shop.Time{st.H(10), st.H(12)}) {
		t.Errorf("got %+v, %v", u, err)
	}
}

// Ana would end the moved lot first, but she is pinned to another until 2 h. Only Rui, who is slow, can start it at 1 h.
func TestAMoveToAnotherMachineTakesWhoeverCanStartOnTime(t *testing.T) {
	const ana, rui = 0, 1
	for _, crews := range [][]int{{ana, rui}, {rui, ana}} {
		b := st.Build(shop.Makespan, "M1", "M2", "M3")
		for _, name := range []string{"Ana", "Rui"} {
			b.Crews = append(b.Crews, shop.Crew{Name: name, Shifts: []shop.CrewShift{{Count: 1, Calendar: shop.AlwaysOpen}}})
		}
		option := func(machine, crew int) shop.Option {
			hours := []float64{ana: 2, rui: 10}[crew]
			return shop.Option{Machine: machine, Time: st.H(hours), Resources: []shop.Resource{{Kind: shop.CrewKind, Index: crew}}}
		}
		b.Job("Pinned", shop.Never, st.Step(option(0, ana)))
		b.Job("Moved", shop.Never, st.Step(st.On(1, 1, 0), option(2, crews[0]), option(2, crews[1])))
		pl := plan.Plan{Lots: []plan.Lot{
			{Quantity: shop.Piece, End: st.H(2), CrewUnits: []plan.CrewUnit{{Crew: ana}}},
			{Line: 1, Product: 1, Machine: 1, Quantity: shop.Piece, End: st.H(1)},
		}}
		p, err := Pin(b.Problem, pl.Lots[0])
		if err != nil {
			t.Fatal(err)
		}
		_, moved, err := NewEditor(p, pl).Select(1).Move(2, st.H(1))
		if err != nil || moved.Makespan() != st.H(11) {
			t.Errorf("with the crews listed as %v: %+v, %v", crews, moved, err)
		}
	}
}

package bound_test

import (
	"math"
	"testing"

	"prazo/internal/core/bound"
	"prazo/internal/core/papers/dispatch"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
	"prazo/internal/core/work"
)

func TestNoPlanOfAFactoryIsBelowTheBound(t *testing.T) {
	reached := map[shop.Objective]int{}
	for seed := range uint64(1000) {
		p := st.TinyFactory(seed)
		if seed%4 == 0 {
			p = st.AddRandomPins(p, seed)
		}
		pl, optimum := st.Optimum(p)
		if math.IsInf(float64(optimum), 1) {
			continue
		}
		inst := work.New(p)
		if got := bound.Of(inst); optimum.Below(got) {
			t.Errorf("seed %d, %v: the bound is %v, but a plan has %v", seed, p.Settings.Objective, got, optimum)
		} else if got > 0 && !got.Below(optimum) {
			reached[p.Settings.Objective]++
		}
		finishes := plan.Measure(p, pl).Finishes
		for line, alone := range bound.FinishesAlone(inst) {
			if alone > finishes[line] {
				t.Errorf("seed %d: line %d is finished at %d, and alone only at %d", seed, line, finishes[line], alone)
			}
		}
	}
	for _, objective := range shop.Objectives() {
		if objective != shop.EarlinessTardiness && reached[objective] < 20 {
			t.Errorf("the bound is the optimum in only %d factories with %v", reached[objective], objective)
		}
	}
}

// These have what cannot be enumerated: earliness, any share of a person, and fractions of an hour.
func TestNoRuleBeatsTheBoundOfALargerFactory(t *testing.T) {
	for seed := range uint64(500) {
		p := st.Factory(2+int(seed%8), seed)
		for _, objective := range shop.Objectives() {
			inst := work.New(p.WithObjective(objective))
			if s := dispatch.EarliestDue(inst).Schedule(t.Context(), inst); s.Conflicts == nil && !p.Settings.SameSequence {
				if got, value := bound.Of(inst), plan.Measure(inst.Problem, s.Plan()).Value; value.Below(got) {
					t.Errorf("seed %d, %v: the bound is %v, but a plan has %v", seed, objective, got, value)
				}
			}
		}
	}
}

// separateOrders is three orders of four hours, on a machine each.
func separateOrders(objective shop.Objective) st.Builder {
	b := st.Build(objective, "M1", "M2", "M3")
	for m, name := range []string{"A", "B", "C"} {
		b.Job(name, st.H(4), st.Step(st.On(m, 4, 0)))
	}
	return b
}

// withOnePerson makes every lot need a share of the shop's only person.
func withOnePerson(b st.Builder, share shop.Quantity) st.Builder {
	b.Crews = []shop.Crew{{Name: "Ana", Shifts: []shop.CrewShift{{Count: 1, Calendar: shop.AlwaysOpen}}}}
	b.Requirements = []shop.Requirement{{Product: shop.Any, Step: shop.Any, Machine: shop.EveryMachine, Use: shop.Use{Resource: shop.Resource{Kind: shop.CrewKind}, Count: share}}}
	return b
}

func TestBoundsWorkedByHand(t *testing.T) {
	tree := separateOrders(shop.Makespan)
	tree.Materials = []shop.Material{{Name: "Bar", LeadTime: st.H(10), HasLead: true}}
	tree.Products[0].Steps[0].Components = []shop.Component{{Item: shop.Item{Index: 1}, Quantity: shop.Piece}}
	tree.Products[1].Steps[0].Components = []shop.Component{{Item: shop.Item{Bought: true}, Quantity: shop.Piece}}
	tree.Products[1].Steps[0].Wait, tree.Lines = st.H(3), tree.Lines[:1]

	skilled := separateOrders(shop.Makespan) // A needs Ana by name, and the others the skill that only she has
	skilled.Skills, skilled.Crews = []string{"Welding"}, []shop.Crew{{Name: "Ana", Skills: []int{0}, Shifts: []shop.CrewShift{{Count: 1, Calendar: shop.AlwaysOpen}}}}
	for i, kind := range []shop.ResourceKind{shop.CrewKind, shop.SkillKind, shop.SkillKind} {
		skilled.Products[i].Steps[0].Options[0].Resources = []shop.Resource{{Kind: kind}}
	}

	oven := separateOrders(shop.Makespan)
	oven.Machines[0].Capacity = 2 * shop.Piece
	for i := range oven.Products {
		oven.Products[i].Steps[0].Options[0].Machine = 0
	}

	costly := withOnePerson(separateOrders(shop.TotalCost), shop.Piece)
	costly.Machines[0].Cost = 2.5

	for name, c := range map[string]struct {
		st.Builder
		want shop.Cost
	}{
		"a purchase, a component and its Wait": {tree, 10 + 4 + 3 + 4},
		"one person":                           {withOnePerson(separateOrders(shop.Makespan), shop.Piece), 12},
		"half a person for each":               {withOnePerson(separateOrders(shop.Makespan), shop.Piece/2), 8}, // 6, in steps of 4
		"one person and due dates":             {withOnePerson(separateOrders(shop.Tardiness), shop.Piece), 4 + 8},
		"a name and a skill":                   {skilled, 12},
		"an oven for two":                      {oven, 8},
		"cost":                                 {costly, 10 + 4 + 8},
	} {
		if got := bound.Of(work.New(c.Problem)); got != c.want {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

// A step that is under way works on the pieces that it has in hand, and does not wait for the next one from the step before.
func TestPiecesInHandDoNotRaiseTheBound(t *testing.T) {
	for _, objective := range []shop.Objective{shop.Makespan, shop.Tardiness} {
		for firstStepDone := range shop.Quantity(10) {
			b := st.Build(objective, "Saw", "Press")
			b.Line("O", b.Product("P", st.Step(st.On(0, 3, 0)), st.Step(st.On(1, 1, 0))), 10, 0)
			b.Settings.Now = st.H(30)
			b.Progress = []shop.ProgressReport{
				{OperationID: shop.OperationID{Step: 0}, Done: firstStepDone * shop.Piece, Machine: 0, At: st.H(30), Started: shop.Never},
				{OperationID: shop.OperationID{Step: 1}, Machine: 1, At: st.H(30), Started: shop.Never},
			}
			inst := work.New(b.Problem)
			pl := dispatch.EarliestDue(inst).Schedule(t.Context(), inst).Plan()
			if broken := plan.Check(b.Problem, pl); broken != nil {
				t.Fatal(broken)
			}
			// Each machine has one lot, so the plan is optimal.
			if got, want := bound.Of(inst), plan.Measure(b.Problem, pl).Value; got != want {
				t.Errorf("%v, %d pieces in hand: the bound is %v, and the optimum %v", objective, firstStepDone, got, want)
			}
		}
	}
}

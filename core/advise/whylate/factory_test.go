package whylate

import (
	"cmp"
	"slices"
	"testing"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
	"prazo/internal/core/work"
)

func TestAFactorysAccountCoversEachMomentOnce(t *testing.T) {
	auto, _ := catalogue.Named(catalogue.Automatic)
	seen := map[Cause]bool{}
	for seed := range uint64(600) {
		p := st.Factory(2+int(seed%8), seed)
		if seed%3 == 0 {
			p = st.AddRandomPins(p, seed)
		}
		r, err := solve.Do(t.Context(), auto, p, solve.Options{Iterations: 100, Threads: 1}, nil)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if !r.HasPlan() {
			continue
		}
		e, runs, setups := New(p, r.Plan), r.Plan.Runs(p), r.Plan.Setups(p)
		for o, d := range r.Measures.Orders {
			x := e.ExplainOrder(o)
			var spans []shop.Span
			var total, reached shop.Time
			for _, link := range x.Chain {
				spans, total, seen[link.Cause] = append(spans, link.Spans...), total+link.Length, true
				behind := slices.Contains([]Cause{Queue, Crew, Tool, Batch}, link.Cause)
				if link.Cause == Run && link.Length > runs[link.Lot] || link.Cause == Setup && link.Length > setups[link.Lot] || behind != (len(link.Behind) > 0) {
					t.Errorf("seed %d: %v, in %+v", seed, e.Say(link), link)
				}
			}
			slices.SortFunc(spans, func(a, b shop.Span) int { return cmp.Compare(a.From, b.From) })
			for _, s := range spans {
				if s.From == reached {
					reached = s.To
				}
			}
			if finish := r.Measures.Finishes[x.Line]; total != finish || reached != finish || x.FinishAlone > finish || d.HasDue() && finish-p.Lines[x.Line].Due != d.Lateness {
				t.Fatalf("seed %d: %+v adds up to %d and reaches %d, for %+v", seed, x, total, reached, d)
			}
			e.Verdict(x)
		}
	}
	if len(seen) != int(Wait)+1 {
		t.Errorf("only these causes came up: %v", seen)
	}
}

// checkExplanation schedules a sequence, and compares the first order's verdict and chain with some sentences.
func checkExplanation(t *testing.T, b st.Builder, sequence []work.Assignment, want ...string) {
	t.Helper()
	pl := work.New(b.Problem).ScheduleSequence(sequence).Plan()
	if broken := plan.Check(b.Problem, pl); broken != nil {
		t.Fatal(broken)
	}
	e := New(b.Problem, pl)
	var got []string
	for _, sentence := range e.Verdict(e.ExplainOrder(0)) {
		got = append(got, sentence.String())
	}
	for _, link := range e.ExplainOrder(0).Chain {
		got = append(got, e.Say(link).String())
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestTheChainGoesThroughTheLastComponentToItsPurchase(t *testing.T) {
	b := st.Build(shop.Tardiness, "Weld", "Lace", "Line")
	b.Materials = []shop.Material{{Name: "Tube", LeadTime: st.H(10), HasLead: true}}
	tubes := []shop.Component{{Item: shop.Item{Bought: true}, Quantity: shop.Piece}}
	frame := b.Product("Frame", shop.Step{Options: []shop.Option{st.On(0, 4, 0)}, Wait: st.H(3), Components: tubes})
	wheel := b.Product("Wheel", st.Step(st.On(1, 5, 0)))
	parts := []shop.Component{{Item: shop.Item{Index: frame}, Quantity: shop.Piece}, {Item: shop.Item{Index: wheel}, Quantity: 2 * shop.Piece}}
	b.Job("Bike", st.H(12), shop.Step{Options: []shop.Option{st.On(2, 1, 0)}, Components: parts})
	checkExplanation(t, b, []work.Assignment{{Operation: 0}, {Operation: 1}, {Operation: 2}},
		"Order Bike is 6 h late.", "It could not be on time even with the shop to itself: that would take until 18 h.",
		"The component that it waits for is Frame, which is made by 14 h.", "It waits longest for Tube, which has yet to be bought.",
		"waits 10 h for Tube, which has yet to be bought", "runs 4 h on Weld", "rests 3 h, as its routing's Wait asks", "runs 1 h on Line")
}

func TestALineFromStockWaitsForItsDelivery(t *testing.T) {
	b := st.Build(shop.Tardiness, "M")
	b.Job("A", st.H(5), shop.Step{Options: []shop.Option{st.On(0, 1, 0)}, Receipts: []shop.Receipt{{Quantity: shop.Piece, At: st.H(7)}}})
	checkExplanation(t, b, nil, "Order A is 2 h late.", "It could not be on time even with the shop to itself: that would take until 7 h.",
		"It waits longest for the delivery of A.", "waits 7 h for the delivery of A")
}

func TestAPersonIsBusyAndThenAway(t *testing.T) {
	b := st.Build(shop.Tardiness, "Lathe", "Mill")
	b.Job("A", st.H(6), st.Step(st.On(0, 2, 1)))
	b.Job("B", shop.Never, st.Step(st.On(1, 9, 4)))
	away := []shop.Absence{{Span: shop.Span{From: st.H(4), To: st.H(6)}}}
	b.Crews = []shop.Crew{{Name: "Setters", Shifts: []shop.CrewShift{{Count: 1, Calendar: shop.AlwaysOpen}}, Downtime: away}}
	setter := shop.Use{Resource: shop.Resource{Kind: shop.CrewKind}, Count: shop.Piece, During: shop.DuringSetup}
	b.Requirements = []shop.Requirement{{Product: shop.Any, Step: shop.Any, Machine: shop.EveryMachine, Use: setter}}
	checkExplanation(t, b, []work.Assignment{{Operation: 1}, {Operation: 0}}, "Order A is 3 h late.", "It waits longest for Setters, busy with other work.",
		"loses 2 h for want of Setters", "waits 4 h for Setters, busy with B", "takes 1 h to set up Lathe", "runs 2 h on Lathe")
}

func TestABatchWaitsForItsLastLot(t *testing.T) {
	b := st.Build(shop.Tardiness, "Oven")
	b.Machines[0].Capacity = 2 * shop.Piece
	part := b.Product("Part", st.Step(st.On(0, 6, 0)))
	b.Line("A", part, 1, st.H(8))
	b.Line("B", part, 1, shop.Never)
	b.Lines[1].Release = st.H(3)
	checkExplanation(t, b, []work.Assignment{{Operation: 0}, {Operation: 1, Mode: 1}}, "Order A is 1 h late.", "It waits longest for a load of Oven to fill.",
		"waits 3 h to share a load of Oven with B", "runs 6 h on Oven")
}

// The press has the first of four pieces at 2 h, but would run out if it began before 5 h. The last hour of sawing is not counted twice.
func TestOverlappingStepsAreCountedOnce(t *testing.T) {
	b := st.Build(shop.Tardiness, "Saw", "Press")
	b.Line("A", b.Product("Part", shop.Step{Options: []shop.Option{st.On(0, 2, 0)}, Transfer: shop.Piece}, st.Step(st.On(1, 1, 0))), 4, st.H(9))
	checkExplanation(t, b, []work.Assignment{{Operation: 0}, {Operation: 1}}, "Order A is on time, with 0 h to spare.", "runs 5 h on Saw", "runs 4 h on Press")
}

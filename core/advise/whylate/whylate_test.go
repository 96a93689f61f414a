package whylate

import (
	"slices"
	"testing"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
	"prazo/internal/core/work"
)

func TestTimesAddUpToTheFinish(t *testing.T) {
	auto, _ := catalogue.Named(catalogue.Automatic)
	seen := map[Cause]bool{}
	for seed := range uint64(300) {
		p := st.AddRandomPins(st.PlainShop(10, seed), seed)
		r, err := solve.Do(t.Context(), auto, p, solve.Options{Iterations: 300, Threads: 1}, nil)
		if err != nil {
			t.Fatal(err)
		}
		if !r.HasPlan() {
			continue
		}
		e := New(p, r.Plan)
		for o, d := range r.Measures.Orders {
			x := e.ExplainOrder(o)
			var total, run shop.Time
			for _, link := range x.Chain {
				total += link.Length
				seen[link.Cause] = true
				if link.Cause == Run {
					run += link.Length - r.Plan.Lots[link.Lot].Run(p)
				}
			}
			if total != r.Measures.Finishes[x.Line] || run != 0 || x.FinishAlone > total || d.HasDue() && total-p.Lines[x.Line].Due != d.Lateness {
				t.Fatalf("seed %d: %+v adds up to %d, for %+v", seed, x, total, d)
			}
		}
	}
	if len(seen) != len([]Cause{Release, Past, Closed, Queue, Tool, Pin, HeldBack, Setup, Run}) {
		t.Errorf("only these causes came up: %v", seen)
	}
}

// The timelines are shared by all orders, so here each lot's wait is worked out on its own.
func TestALotQueuesBehindAllThatItsMachineWorksOn(t *testing.T) {
	edd, _ := catalogue.Named("edd")
	for seed := range uint64(100) {
		p := st.PlainShop(20, seed)
		r, err := solve.Do(t.Context(), edd, p, solve.Options{}, nil)
		if err != nil {
			t.Fatal(err)
		}
		e, hours, queues := New(p, r.Plan), p.Hours(), r.Plan.ByMachine(p)
		for i, l := range r.Plan.Lots {
			waiting := shop.Span{From: max(p.Lines[l.Line].Release, p.Settings.Now), To: l.SetupStart}
			var got, want Link
			for _, other := range queues[l.Machine] {
				if worked := hours[l.Machine].OpenTime(r.Plan.Lots[other].MachineSpan().Within(waiting)); worked > 0 {
					want.Length, want.Behind = want.Length+worked, append(want.Behind, other)
				}
			}
			for _, link := range e.explainLot(arrival{time: l.End, lot: i}, arrival{lot: plan.NoLot}) {
				if link.Cause == Queue {
					got = link
				}
			}
			if got.Length != want.Length || !slices.Equal(got.Behind, want.Behind) {
				t.Fatalf("seed %d, lot %d: got %+v, want %+v", seed, i, got, want)
			}
		}
	}
}

func TestAChainInWords(t *testing.T) {
	b := st.Build(shop.Tardiness, "Lathe", "Mill")
	b.Job("A", shop.Never, st.Step(st.On(0, 4, 0)))
	b.Job("B", shop.Never, st.Step(st.On(1, 7, 0)))
	b.Job("C", st.H(3), st.Step(st.On(0, 2, 1)))
	b.Lines[2].Release, b.Tools = st.H(1), []shop.Tool{{Name: "Jig", Count: 1}}
	b.Products[1].Steps[0].Options[0].Tool, b.Products[2].Steps[0].Options[0].Tool = 1, 1
	b.Downtime = []shop.Downtime{{Span: shop.Span{From: st.H(9), To: st.H(14)}}}
	e := New(b.Problem, plan.Plan{Lots: []plan.Lot{
		{Quantity: shop.Piece, End: st.H(4)},
		{Line: 1, Product: 1, Machine: 1, Quantity: shop.Piece, End: st.H(7)},
		{Line: 2, Product: 2, Quantity: shop.Piece, SetupStart: st.H(7), Start: st.H(8), End: st.H(15)},
	}})
	var got []string
	for _, sentence := range e.Verdict(e.ExplainOrder(2)) {
		got = append(got, sentence.String())
	}
	for _, link := range e.ExplainOrder(2).Chain {
		got = append(got, e.Say(link).String())
	}
	if want := []string{
		"Order C is 12 h late.",
		"It could not be on time even with the shop to itself: that would take until 4 h.",
		"Its bottleneck is Lathe, where it waits longest.",
		"waits 1 h for its release", "loses 5 h while Lathe is closed", "queues 3 h at Lathe, behind A",
		"waits 3 h for the tool Jig, in use for B", "takes 1 h to set up Lathe", "runs 2 h on Lathe",
	}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestABreakdownOutweighsAShorterQueue(t *testing.T) {
	b := st.Build(shop.Tardiness, "Saw", "Lathe")
	b.Job("First", shop.Never, st.Step(st.On(0, 1, 0)))
	b.Job("Late", st.H(5), st.Step(st.On(0, 1, 0)), st.Step(st.On(1, 1, 0)))
	for machine, want := range map[int]int{1: 1, shop.EveryMachine: 0} {
		b.Downtime = []shop.Downtime{{Machine: machine, Span: shop.Span{From: st.H(2), To: st.H(9)}}}
		pl := work.New(b.Problem).ScheduleSequence([]work.Assignment{{Operation: 0}, {Operation: 1}, {Operation: 2}}).Plan()
		if got := New(b.Problem, pl).ExplainOrder(1).Bottleneck; got != want {
			t.Errorf("with machine %d down, the bottleneck is %d", machine, got)
		}
	}
}

package export

import (
	"bytes"
	"encoding/json"
	"io"
	"path/filepath"
	"slices"
	"testing"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// overdue is a line on which every order is due after an hour.
func overdue(t testing.TB, orders, machines int) (*shop.Problem, solve.Result) {
	p, r := line(t, orders, machines)
	for i := range p.Lines {
		p.Lines[i].Due = shop.Hour
	}
	return checked(t, p, r.Plan.Lots)
}

// sharedMould has two presses and one mould, so B waits an hour for it and then another for its pinned start.
func sharedMould(t testing.TB) (*shop.Problem, solve.Result) {
	const h = shop.Hour
	p := &shop.Problem{
		Settings: shop.Settings{Objective: shop.Tardiness, TimeUnit: h}, Families: []string{"Cup"},
		Orders:   []shop.Order{{Name: "A", Weight: 1}, {Name: "B", Weight: 1}},
		Lines:    []shop.Line{{Quantity: shop.Piece, Due: h}, {Order: 1, Quantity: shop.Piece, Due: h}},
		Products: []shop.Product{{Name: "Cup", Steps: []shop.Step{{Number: 1, Options: []shop.Option{{Time: h, Tool: 1}, {Machine: 1, Time: h, Tool: 1}}}}}},
		Machines: []shop.Machine{shop.NewMachine("P1"), shop.NewMachine("P2"), shop.NewMachine("Spare")},
		Tools:    []shop.Tool{{Name: "Mould", Count: 1}},
		Pins:     []shop.Pin{{Start: shop.Never}, {OperationID: shop.OperationID{Line: 1}, Machine: 1, Start: 2 * h}},
	}
	return checked(t, p, []plan.Lot{
		{Quantity: shop.Piece, End: h}, {Line: 1, Machine: 1, Quantity: shop.Piece, SetupStart: 2 * h, Start: 2 * h, End: 3 * h},
	})
}

func TestSheetsShowToolsPinsAndWhyLate(t *testing.T) {
	p, r := sharedMould(t)
	f := exported(t, p, r)
	wantRows(t, f, "Schedule", "P1|A|Cup|1|Mould|1|0.00|0.00|1.00|0.00|1.00|1.00|Machine")
	wantRows(t, f, "Dispatch P2", "B|Cup|1|Mould|1|2.00|2.00|3.00|0.00|1.00|1.00|Start")
	wantRows(t, f, "Why late", "B|Cup|1.00|3.00|2.00|No|1.00||1.00|1.00|1.00")
	wantRows(t, f, "Why late, step by step", "B|1|P2|Tool in use: Mould|1.00|0.00|1.00|1|A", "B|1|P2|Pinned later|1.00|1.00|2.00", "B|1|P2|Run|1.00|2.00|3.00")
}

func TestEachLateOrdersChainAddsUpToItsFinish(t *testing.T) {
	p, r := overdue(t, 30, 3)
	var out bytes.Buffer
	var got struct{ Orders []jsonOrder }
	must(t, JSON(&out, p, r))
	must(t, json.Unmarshal(out.Bytes(), &got))
	for _, order := range got.Orders {
		var total float64
		for _, w := range order.WhyLate.Chain {
			total += w.Length
		}
		if total != order.Finish || order.WhyLate.EarliestAlone != 3 {
			t.Errorf("%s ends at %v: %+v", order.Order, order.Finish, order.WhyLate)
		}
	}
	last := got.Orders[29].WhyLate
	if queue := last.Chain[0]; *last.Bottleneck != "M1" || queue.LotsAhead != 29 || !slices.Equal(queue.JustAhead, []string{"O29", "O28", "O27", "O26", "O25"}) {
		t.Errorf("the last order has %+v", last)
	}
}

func BenchmarkJSONOf10000LateOrdersInOneQueue(b *testing.B) {
	p, r := overdue(b, 10000, 1)
	for b.Loop() {
		must(b, JSON(io.Discard, p, r))
	}
}

func BenchmarkPrinting10000Lots(b *testing.B) {
	p, r := overdue(b, 2000, 5)
	for name, o := range map[string]Options{"report.pdf": {}, "dispatch.pdf": {Dispatch: true}, "gantt.png": {}, "gantt.svg": {}} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				must(b, o.File(filepath.Join(b.TempDir(), name), p, r))
			}
		})
	}
}

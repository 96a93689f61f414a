package main

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"prazo/internal/core/shop"
)

func TestATableSaysWhenItsMeanLeavesInstancesOut(t *testing.T) {
	var out strings.Builder
	tb := table{out: &out, columns: columnsAgainstBest("Best", "a", "b")}
	figures := map[string]float64{"a": 120, "b": 100}
	tb.printResult(result{instance: instance{name: "x", references: figures}, value: 101, peerValue: 110})
	tb.printResult(result{instance: instance{name: "y", references: figures}, value: 105, peerValue: math.Inf(1)})
	tb.printSummary()
	want := `| x | 100 | 101.00 | +1.00 | 0.00 | 0.0 | 110 | +10.00 |
| y | 100 | 105.00 | +5.00 | 0.00 | 0.0 | no plan | no plan |
| **Mean** | | | **+3.00** | | | | **+10.00** (1 of 2) |
| **Worst** | | | **+5.00** | | | | **+10.00** (1 of 2) |
`
	if out.String() != want {
		t.Errorf("got\n%s", out.String())
	}
}

func TestThePeerGetsOnlyWhatItsModelKnows(t *testing.T) {
	plain := func() *shop.Problem {
		return &shop.Problem{
			Settings: shop.Settings{TimeUnit: shop.Hour},
			Orders:   []shop.Order{{Weight: 1}},
			Lines:    []shop.Line{{Quantity: shop.Piece, Due: shop.Never}},
			Products: []shop.Product{{Steps: []shop.Step{{Options: []shop.Option{{Time: shop.Hour}}}}}},
			Machines: []shop.Machine{shop.NewMachine("M")},
		}
	}
	if !peerApplies(plain()) {
		t.Fatal("a plain shop is refused")
	}
	for name, change := range map[string]func(*shop.Problem){
		"a fraction":   func(p *shop.Problem) { p.Products[0].Steps[0].Options[0].Time = shop.Minute },
		"a setup":      func(p *shop.Problem) { p.Products[0].Steps[0].Options[0].Setup = shop.Hour },
		"a cycle":      func(p *shop.Problem) { p.Products[0].Steps[0].Options[0].Cycle = 2 * shop.Piece },
		"a wait":       func(p *shop.Problem) { p.Products[0].Steps[0].Wait = shop.Hour },
		"downtime":     func(p *shop.Problem) { p.Downtime = []shop.Downtime{{Span: shop.Span{To: shop.Hour}}} },
		"one sequence": func(p *shop.Problem) { p.Settings.SameSequence = true },
		"no due date":  func(p *shop.Problem) { p.Settings.Objective = shop.Tardiness },
		"another aim":  func(p *shop.Problem) { p.Settings.Objective = shop.MachineTime },
	} {
		p := plain()
		change(p)
		if peerApplies(p) {
			t.Errorf("a shop with %s is accepted", name)
		}
	}
}

func TestAnEmptyTableOfReferencesIsRefusedInWords(t *testing.T) {
	path := filepath.Join(t.TempDir(), "published.csv")
	if err := os.WriteFile(path, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	if _, err := readCSV(path); err == nil || !strings.HasSuffix(err.Error(), "it is empty") {
		t.Errorf("got %v", err)
	}
}

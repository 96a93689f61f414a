package cli

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func factoryCase(name string) string { return filepath.Join("testdata", "factory", name) }

type printedPlan struct {
	Value     float64
	Lots      []map[string]json.RawMessage
	Purchases json.RawMessage
	Notes     []string
}

func solved(t *testing.T, input string, flags ...string) (printed printedPlan) {
	t.Helper()
	var out, said strings.Builder
	status := Run(t.Context(), append([]string{"solve", input, "--json", "--iterations", "2000", "--threads", "2"}, flags...), &out, &said)
	if err := json.Unmarshal([]byte(out.String()), &printed); status != Done || err != nil {
		t.Fatalf("status %d, %v: %s", status, err, said.String())
	}
	return printed
}

func wantIn(t *testing.T, text string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(text, want) {
			t.Errorf("%q is not in: %s", want, text)
		}
	}
}

func compact(raw json.RawMessage) string { return strings.Join(strings.Fields(string(raw)), "") }

func TestJSONHasTheFactoryKeysWhereTheyApply(t *testing.T) {
	all := func(name, key string) (values string) {
		for _, lot := range solved(t, factoryCase(name)).Lots {
			values += compact(lot[key]) + ";"
		}
		return values
	}
	wantIn(t, all("max-lot", "work_order"), "1;", "2;", "3;")
	wantIn(t, all("one-setter", "crew"), `"place":1,"during":"setup"}];`)
	for _, key := range []string{"work_order", "tool", "crew"} {
		if got := all("assembly", key); got != ";;;" {
			t.Errorf("lots without a %s have %s", key, got)
		}
	}
	wantIn(t, compact(solved(t, factoryCase("bought-component")).Purchases), `[{"product":"Motor","quantity":`, `"needed":48,"order_by":0}]`)
	wantIn(t, compact(solved(t, factoryCase("purchase-on-its-way")).Purchases), "[]")
	if got := solved(t, factoryCase("wait")); got.Purchases != nil {
		t.Errorf("a shop that buys nothing has the purchases %s", got.Purchases)
	}
}

func TestWarningsAreAmongTheNotes(t *testing.T) {
	input, asJSON := shopFolder(t, "2"), filepath.Join(t.TempDir(), "plan.json")
	write(t, filepath.Join(input, "Orders.csv"), "Order,Product,Colour\nO1,A,red\n")
	wantIn(t, strings.Join(solved(t, input, "-o", asJSON).Notes, "\n"), "Orders!C1", "Colour")
	saved, _ := os.ReadFile(asJSON)
	wantIn(t, string(saved), "Orders!C1")
}

func TestTheReportMentionsPurchases(t *testing.T) {
	_, out := run(t.Context(), "solve", factoryCase("bought-component"), "--iterations", "100")
	wantIn(t, out, "Purchases  1 purchase, of which 1 must be ordered now.")
	_, out = run(t.Context(), "solve", shopFolder(t, "2"), "--method", "edd")
	if strings.Contains(out, "Purchases") {
		t.Error(out)
	}
	_, out = run(t.Context(), "solve", factoryCase("bought-component"), "--purchases", filepath.Join(t.TempDir(), "list.xlsx"))
	wantIn(t, out, "purchase list must end in .pdf")
}

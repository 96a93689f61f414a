package cli

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestAMappingServesEveryCommand(t *testing.T) {
	dir := t.TempDir()
	in := func(name string) string { return filepath.Join(dir, name) }
	export := write(t, in("export.csv"), "Shop order tag,Qty,Machine,Total time\nO1,10,M1,2\nO2,5,M1,3\n")
	stops := write(t, in("Downtime.csv"), "From,To\n0,1\n")
	if status, out := run(t.Context(), "solve", export); status != BadInput || !strings.Contains(out, "Shop order tag") || !strings.Contains(out, "--mapping") {
		t.Fatalf("with no mapping, status %d: %s", status, out)
	}
	for _, c := range []struct {
		args []string
		says string
	}{
		{[]string{"mapping", export, "-o", in("m.json")}, "Check in the mapping"},
		{[]string{"solve", export, "--json", "--iterations", "50"}, `"value": 5`},
		{[]string{"solve", export, stops, "--json", "--iterations", "50", "-o", in("plan.json")}, `"value": 6`},
		{[]string{"check", export, stops, in("plan.json")}, "keeps every rule"},
		{[]string{"methods", export}, "auto"},
		{[]string{"compare", export, "--with", stops, "--methods", "auto", "--json", "--iterations", "50"}, `"value": 6`},
	} {
		if c.args[0] != "mapping" {
			c.args = append(c.args, "--mapping", in("m.json"))
		}
		if status, out := run(t.Context(), c.args...); status != Done || !strings.Contains(out, c.says) {
			t.Errorf("%v: status %d: %s", c.args, status, out)
		}
	}
	if status, out := run(t.Context(), "solve", export, "--mapping", in("m.json"), "-o", in("m.json")); status != BadInput {
		t.Errorf("writing over the mapping: status %d: %s", status, out)
	}
}

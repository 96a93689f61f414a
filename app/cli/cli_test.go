package cli

import (
	"context"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func run(ctx context.Context, args ...string) (Status, string) {
	var out strings.Builder
	return Run(ctx, args, &out, &out), out.String()
}

func write(t *testing.T, path, text string) string {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// shopFolder has two orders on one machine. The best is B first, with A one hour late.
func shopFolder(t *testing.T, timeOfB string) string {
	dir := t.TempDir()
	write(t, filepath.Join(dir, "Orders.csv"), "Order,Product,Quantity,Due\nO1,A,2,6\nO2,B,1,2\n")
	write(t, filepath.Join(dir, "Routings.csv"), "Product,Step,Machine,Time,Setup\nA,10,M1,2,1\nB,10,M1,"+timeOfB+",0\n")
	return dir
}

func TestSolveThenCheck(t *testing.T) {
	input, dir := shopFolder(t, "2"), t.TempDir()
	workbook := filepath.Join(dir, "plano de ação.xlsx")
	status, out := run(t.Context(), "solve", input, "--json", "--iterations", "500", "-o", workbook)
	var printed struct {
		Value float64
		Lots  []struct{ Order string }
	}
	if err := json.Unmarshal([]byte(out), &printed); status != Done || err != nil || printed.Value != 1 || len(printed.Lots) != 2 {
		t.Fatalf("status %d, %v: %s", status, err, out)
	}
	stored := write(t, filepath.Join(dir, "plan.json"), out)
	for _, args := range [][]string{{input, stored}, {input, workbook}, {workbook, workbook}} {
		if status, out := run(t.Context(), "check", args[0], args[1]); status != Done || !strings.Contains(out, "tardiness = 1") {
			t.Errorf("check %v: status %d: %s", args, status, out)
		}
	}
	if status, out := run(t.Context(), "check", shopFolder(t, "3"), stored); status != NoPlan || !strings.Contains(out, "takes 3 h on M1") {
		t.Errorf("check of a run that is too short: status %d: %s", status, out)
	}
	if status, out := run(t.Context(), "solve", workbook, "-o", workbook); status != BadInput || !strings.Contains(out, "is the input") {
		t.Errorf("writing over the input: status %d: %s", status, out)
	}
}

func TestTheGainStandsInForAMissingBound(t *testing.T) {
	input := shopFolder(t, "2")
	write(t, filepath.Join(input, "Orders.csv"), "Order,Product,Quantity,Due\nO1,A,2,1\nO2,B,1,2\n") // 4 + 5 hours late, or 6
	if _, out := run(t.Context(), "solve", input, "--method", "spt"); !strings.Contains(out, "33 % less lateness than earliest due date first") {
		t.Error(out)
	}
}

func TestInterruptKeepsAPlan(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	interrupt()
	if status, out := run(ctx, "solve", shopFolder(t, "2"), "--time", "1h"); status != Done || !strings.Contains(out, "tardiness =") {
		t.Errorf("status %d: %s", status, out)
	}
}

func TestExitStatuses(t *testing.T) {
	input, dir := shopFolder(t, "2"), t.TempDir()
	for _, c := range []struct {
		want Status
		says string
		args []string
	}{
		{Done, "solve INPUT", []string{"--help"}},
		{Done, "--iterations", []string{"solve", "--help"}},
		{Done, "edd", []string{"methods"}},
		{Done, "Order scheduling", []string{"methods", input}},
		{Done, "makespan = 7", []string{"solve", input, "--method", "spt", "--set", "Objective=makespan"}},
		{Done, "Understood 2 orders, 2 operations, 1 machine, 7 hours of work\n           Due from 2 h to 6 h\nMethod", []string{"solve", input, "--method", "edd"}},
		{BadInput, "too long", []string{"solve", input, "--time", "1h", "-o", filepath.Join(dir, strings.Repeat("n", 300)+".pdf")}},
		{Done, "", []string{"template", "-o", filepath.Join(dir, "t.xlsx")}},
		{BadUsage, "solve INPUT", nil},
		{BadUsage, "no command", []string{"plan"}},
		{BadUsage, "usage", []string{"solve"}},
		{BadUsage, "usage", []string{"template"}},
		{BadUsage, "--fast", []string{"solve", input, "--fast"}},
		{BadUsage, "no method", []string{"solve", input, "--method", "magic"}},
		{BadUsage, "no parameter", []string{"solve", input, "--param", "x=1"}},
		{BadUsage, "--time", []string{"solve", input, "--time", "0s"}},
		{BadUsage, "--threads", []string{"solve", input, "--threads", "0"}},
		{BadUsage, "--format", []string{"solve", input, "--format", "mps"}},
		{Done, "Success %", []string{"compare", input, "--methods", "edd,avalos", "--param", "warm=no"}},
		{BadUsage, "--methods", []string{"compare", input}},
		{BadUsage, "twice", []string{"compare", input, "--methods", "edd,EDD"}},
		{BadUsage, "none of these", []string{"compare", input, "--methods", "edd,spt", "--param", "warm=no"}},
		{BadUsage, "no shape", []string{"generate", "circle", "-o", dir}},
		{BadUsage, "--count", []string{"generate", "parallel-machines", "-o", dir, "--count", "0"}},
		{BadInput, "none of these methods applies", []string{"compare", input, "--methods", "avalos"}},
		{BadInput, "Routings!D3", []string{"compare", input, shopFolder(t, "soon"), "--methods", "edd"}},
		{BadInput, "solved no model", []string{"solve", input, "--method", "edd", "--write-model", filepath.Join(dir, "m.lp")}},
		{BadInput, ".lp or .mps", []string{"solve", input, "--write-model", filepath.Join(dir, "m.txt")}},
		{BadInput, "Routings!D3", []string{"solve", shopFolder(t, "soon")}},
		{BadInput, "missing", []string{"solve", filepath.Join(dir, "missing.xlsx")}},
		{BadInput, "nowhere", []string{"solve", input, "-o", filepath.Join(dir, "nowhere", "p.xlsx")}},
	} {
		if status, out := run(t.Context(), c.args...); status != c.want || !strings.Contains(out, c.says) {
			t.Errorf("%v: status %d, want %d and %q in: %s", c.args, status, c.want, c.says, out)
		}
	}
}

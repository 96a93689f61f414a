package cli

import (
	"encoding/json"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// periodsFolder makes a piece an hour in two periods of 10 h, and has 2 in stock.
func periodsFolder(t *testing.T, orders string) string {
	dir := t.TempDir()
	write(t, filepath.Join(dir, "Orders.csv"), "Order,Product,Quantity,Due\n"+orders)
	write(t, filepath.Join(dir, "Routings.csv"), "Product,Step,Machine,Time\nA,10,M1,1\n")
	write(t, filepath.Join(dir, "Stock.csv"), "Product,Quantity\nA,2\n")
	write(t, filepath.Join(dir, "Períodos.csv"), "Período,Duração\nW1,10\nW2,10\n")
	return dir
}

func TestAShortfallIsDeliveredWithStatusThree(t *testing.T) {
	input, book := periodsFolder(t, "O1,A,15,10\nO2,A,7,20\n"), filepath.Join(t.TempDir(), "plan.xlsx")
	status, out := run(t.Context(), "solve", input, "--json", "--iterations", "200", "-o", book)
	type shortage struct {
		Product, Period string
		Quantity        float64
	}
	var printed struct {
		Status    string
		Shortfall struct {
			Shortages   []shortage
			Bottlenecks []struct{ Machine string }
		}
	}
	err := json.NewDecoder(strings.NewReader(out)).Decode(&printed)
	if short := printed.Shortfall; err != nil || status != NoPlan || printed.Status != "shortfall" ||
		!reflect.DeepEqual(short.Shortages, []shortage{{"A", "W1", 3}}) || len(short.Bottlenecks) != 1 {
		t.Fatalf("status %d, %v: %s", status, err, out)
	}
	if status, out := run(t.Context(), "check", book, book); status != NoPlan || !strings.Contains(out, "A is short by 3 in period W1") {
		t.Errorf("check: status %d: %s", status, out)
	}
	file, err := excelize.OpenFile(book)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	rows, err := file.GetRows("Production by period")
	want := [][]string{
		{"A", "10", "", "Production", "", "10", "10"}, {"A", "10", "", "Demand", "", "15", "7"},
		{"A", "10", "", "Closing stock", "2", "-3", "0"}, {"A", "10", "", "Short when due", "", "3", "0"},
	}
	if err != nil || !reflect.DeepEqual(rows[1:], want) {
		t.Errorf("production by period is %q (%v)", rows, err)
	}
}

func TestPooledLotsNeedNoOrder(t *testing.T) {
	input := periodsFolder(t, "O1,A,5,30\n")
	for _, order := range []string{``, `"order": "",`, `"order": null,`, `"order": "O1", "line": 1,`, `"order": "none such",`} {
		stored := write(t, filepath.Join(t.TempDir(), "plan.json"),
			`{"lots": [{`+order+`"product": "A", "step": 10, "machine": "M1", "quantity": 3, "start": 0, "end": 3}]}`)
		status, out := run(t.Context(), "check", input, stored)
		if status != Done || !strings.Contains(out, "machine-time = 3") || !strings.Contains(out, "Orders!D2") {
			t.Errorf("with %s: status %d, and a warning of the late Due is wanted: %s", order, status, out)
		}
	}
}

package export

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"github.com/xuri/excelize/v2"

	"prazo/internal/app/report/reporttest"
	"prazo/internal/importers/sheet"
)

func TestAnyTextComesBackFromAWorkbook(t *testing.T) {
	pieces := []string{"_", "x", "_x", "0041", "005F", "_x0041_", "_x005f_", "_x000D_", "\x00", "\x01", "\x1b", "\x7f", "\t", "\n", "\uffff", "\ufffd", "😀", "&", "<"}
	random, table := rand.New(rand.NewPCG(1, 2)), sheet.Table{Name: "Orders"}
	for range 2000 {
		name := "a"
		for range 1 + random.IntN(6) {
			name += pieces[random.IntN(len(pieces))]
		}
		table.Rows = append(table.Rows, []sheet.Cell{sheet.TextCell(name)})
	}
	path := filepath.Join(t.TempDir(), "names.xlsx")
	reporttest.Must(t, Tables(path, []sheet.Table{table}))
	data, err := os.ReadFile(path)
	reporttest.Must(t, err)
	back, err := sheet.ReadXLSX(data, func(string) bool { return true })
	reporttest.Must(t, err)
	other, err := excelize.OpenFile(path)
	reporttest.Must(t, err)
	defer other.Close()
	rows, err := other.GetRows("Orders")
	reporttest.Must(t, err)
	for i, row := range table.Rows {
		if want := row[0].Text; back[0].At(i, 0).Text != want || rows[i][0] != want {
			t.Fatalf("%q came back as %q, and to excelize as %q", want, back[0].At(i, 0).Text, rows[i][0])
		}
	}
}

func TestAPlanWithControlCharactersInItsNamesReopens(t *testing.T) {
	p, r := reporttest.TwoOrders(t)
	p.Orders[0].Name, p.Machines[0].Name = "W\x011", "_x0041_x0042_"
	back := exportAndReopen(t, p, r).Problem
	if back.Orders[0].Name != p.Orders[0].Name || back.Machines[0].Name != p.Machines[0].Name {
		t.Errorf("got %q and %q", back.Orders[0].Name, back.Machines[0].Name)
	}
}

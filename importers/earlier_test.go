package importers

import (
	"errors"
	"path/filepath"
	"testing"

	"github.com/xuri/excelize/v2"

	"prazo/internal/core/advise/replan"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers/scenariosheet"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/versions"
)

// The release of format 1 wrote the files in testdata: two as its window saves work, and an export, to which
// a sheet and two columns were then added. They are of one shop, whose own names mean something now.

func wantEarlierShop(t *testing.T, p *shop.Problem) {
	t.Helper()
	wantEqual(t, "beyond the textbook", p.HasFactoryRules(), false)
	wantEqual(t, "options", describeOptions(p), []string{"Mill, small&Vice + clamp"})
	wantEqual(t, "machines", len(p.Machines), 2)
	wantEqual(t, "gears to make", p.Operations()[0].Quantity, 3*piece)
}

func TestOwnNamesInAnEarlierWorkbookStayOwn(t *testing.T) {
	const columns = "Routings Routings Routings!F1 Routings!G1 Routings!H1 Stock!C1"
	for file, notes := range map[string]string{
		"saved": columns, "saved-without-plan": columns, "export-added-to": "Machines!B1 Machines!C1 Components",
	} {
		t.Run(file, func(t *testing.T) {
			source, err := Open(filepath.Join("testdata", file+".xlsx"), Options{Scenarios: true})
			must(t, err)
			wantEarlierShop(t, source.Problem)
			wantEqual(t, "notes", faultCells(source.Warnings), notes)
			if file != "saved-without-plan" {
				wantEqual(t, "broken rules", plan.Check(source.Problem, *source.Plan), nil)
			}
			edited, err := OpenTables(source.Tables, Options{})
			must(t, err)
			wantEqual(t, "as the window reads it after an edit", edited.Problem, source.Problem)
			wantEqual(t, "format when saved again", scenariosheet.Format(versions.WithFormatVersion(source.Tables, source.Problem)), schema.FirstFormat)
		})
	}
}

func TestOwnDailyNamesInAnEarlierWorkbookStayOwn(t *testing.T) {
	path := filepath.Join("testdata", "saved.xlsx")
	before, err := Open(path, Options{})
	must(t, err)
	f, err := excelize.OpenFile(path)
	must(t, err)
	order, err := f.GetCellValue("Orders", "A2")
	must(t, err)
	_, err = f.NewSheet("Progress")
	must(t, errors.Join(err,
		f.SetSheetRow("Orders", "H1", &[]string{"Status", "Delivered", "Priority", "Stability"}), f.SetSheetRow("Orders", "H2", &[]string{"closed", "2", "high", "none"}),
		f.SetSheetRow("Progress", "A1", &[]string{"Order", "Step", "Done"}), f.SetSheetRow("Progress", "A2", &[]string{order, "10", "all"}),
		f.SaveAs(filepath.Join(t.TempDir(), "book.xlsx")), f.Close()))
	source, err := Open(f.Path, Options{})
	must(t, err)
	wantEqual(t, "problem", source.Problem, before.Problem)
	wantEqual(t, "plan", source.Plan, before.Plan)
	wantEqual(t, "reported", source.Reported, false)
	for _, cell := range []string{"Orders!H1", "Orders!I1", "Orders!J1", "Progress"} {
		wantWarning(t, source, cell, "could now be read")
	}
}

// The release of format 1 exported these from the example gearbox-shop, at 40 h, with a pin for each lot that had started.
// In the second, the pins also say what is done, of some lots a half.
func TestManyPinsOpenWhole(t *testing.T) {
	for _, file := range []string{"pins-started", "pins-done"} {
		source, err := Open(filepath.Join("testdata", file+".xlsx"), Options{})
		must(t, err)
		p := source.Problem
		wantEqual(t, "pins", len(p.Pins), 31)
		repaired, err := replan.Repair(p, source.Earlier.Plan)
		must(t, err)
		wantEqual(t, "broken rules", plan.Check(p, repaired), nil)
		work := func(pl plan.Plan) (lots [][]shop.OperationID) {
			for _, queue := range pl.ByMachine(p) {
				lots = append(lots, nil)
				for _, i := range queue {
					lots[len(lots)-1] = append(lots[len(lots)-1], pl.Lots[i].OperationID())
				}
			}
			return lots
		}
		wantEqual(t, "each machine's lots", work(repaired), work(*source.Plan))
		if file == "pins-started" {
			wantEqual(t, "broken rules as it was stored", plan.Check(p, *source.Plan), nil)
		}
	}
}

func TestEachEarlierScenarioKeepsItsOwnColumns(t *testing.T) {
	source, err := Open(filepath.Join("testdata", "saved.xlsx"), Options{Scenarios: true})
	must(t, err)
	slower, err := OpenTables(source.Scenarios[1].Tables, Options{})
	must(t, err)
	wantEarlierShop(t, slower.Problem)
	wantEqual(t, "its time", slower.Problem.Products[0].Steps[0].Options[0].Time, 3*h)
	routings := slower.Tables[1]
	wantEqual(t, "its own column", []string{routings.At(0, 6).Text, routings.At(1, 6).Text}, []string{"Rate (own)", "35"})
}

func TestNewNamesAreReadOnceTheFileSaysSo(t *testing.T) {
	for name, change := range map[string]func(*excelize.File) error{
		"the version is raised": func(f *excelize.File) error { return f.SetCellValue("Plan", "K2", 2) },
		"this release wrote it": func(f *excelize.File) error {
			return f.SetDocProps(&excelize.DocProperties{Keywords: versions.Keywords})
		},
	} {
		f, err := excelize.OpenFile(filepath.Join("testdata", "export-added-to.xlsx"))
		must(t, err)
		must(t, change(f))
		must(t, f.SaveAs(filepath.Join(t.TempDir(), "book.xlsx")))
		must(t, f.Close())
		source, err := Open(f.Path, Options{})
		must(t, err)
		wantEqual(t, name, []int{len(source.Problem.Machines), len(source.Problem.Products[0].Steps[0].Components)}, []int{3, 1})
	}
}

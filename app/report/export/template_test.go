package export

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"prazo/internal/app/report/reporttest"
	"prazo/internal/core/shop"
	"prazo/internal/importers"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
)

func openTemplate(t *testing.T) *excelize.File {
	path := filepath.Join(t.TempDir(), "template.xlsx")
	reporttest.Must(t, Template(path))
	return openWorkbook(t, path)
}

func TestFilledTemplateHasOnlyWhatWasTyped(t *testing.T) {
	f := openTemplate(t)
	reporttest.Must(t, f.SetSheetRow("Orders", "A2", &[]any{"0042", "Shaft", 3}))
	reporttest.Must(t, f.SetSheetRow("Routings", "A2", &[]any{"Shaft", 10, "Turn", "Lathe", 1.5}))
	reporttest.Must(t, f.Save())
	source, err := importers.Open(f.Path, importers.Options{})
	reporttest.Must(t, err)
	p := source.Problem
	if len(source.Warnings) > 0 || len(p.Lines) != 1 || len(p.Machines) != 1 || p.Orders[0].Name != "0042" ||
		p.Products[0].Steps[0].Options[0].Time != 90*shop.Minute {
		t.Errorf("got %+v with warnings %v", p, source.Warnings)
	}
	if source.Reported {
		t.Error("its hidden Progress sheet says that nothing is done")
	}
}

func TestTemplateHasNotesAndLists(t *testing.T) {
	f := openTemplate(t)
	for _, table := range schema.Tables() {
		if notes, _ := f.GetComments(table.Name); len(notes) < len(table.Columns) {
			t.Errorf("%s has %d notes", table.Name, len(notes))
		}
	}
	for name, choices := range map[string]string{"Settings": "makespan,tardiness", "Calendars": "Mon-Fri", "Orders": "'Routings'!$A$2", "Machines": "'Calendars'!$A$2"} {
		lists, err := f.GetDataValidations(name)
		reporttest.Must(t, err)
		if !slices.ContainsFunc(lists, func(v *excelize.DataValidation) bool { return strings.Contains(v.Formula1, choices) }) {
			t.Errorf("%s has no list of %s", name, choices)
		}
	}
}

func TestTemplateKeepsTheFactoryOutOfSight(t *testing.T) {
	f := openTemplate(t)
	for _, table := range schema.Tables() {
		if visible, _ := f.GetSheetVisible(table.Name); visible == table.Factory {
			t.Errorf("%s is visible: %v", table.Name, visible)
		}
		for k, c := range table.Columns {
			letter, _ := excelize.ColumnNumberToName(k + 1)
			if visible, _ := f.GetColVisible(table.Name, letter); visible == c.Factory {
				t.Errorf("%s of %s is visible: %v", c.Name, table.Name, visible)
			}
		}
	}
	reporttest.Must(t, f.SetSheetRow("Orders", "A2", &[]any{"O1", "Shaft", 9}))
	reporttest.Must(t, f.SetSheetRow("Routings", "A2", &[]any{"Shaft", 10, "Turn", "Lathe", 1.5}))
	reporttest.Must(t, f.SetCellValue("Routings", "Q2", 0.9))
	reporttest.Must(t, f.SetSheetRow("Components", "A2", &[]any{"Shaft", "Bar"}))
	reporttest.Must(t, f.Save())
	source, err := importers.Open(f.Path, importers.Options{})
	reporttest.Must(t, err)
	if p := source.Problem; len(p.Materials) != 1 || p.Operations()[0].Quantity != 10*shop.Piece {
		t.Errorf("got %+v", p)
	}
}

func TestASavedPercentageStaysOne(t *testing.T) {
	path := filepath.Join(t.TempDir(), "saved.xlsx")
	cell := sheet.Cell{Kind: sheet.Number, Number: 0.33125, Text: "33.125%"}
	reporttest.Must(t, Tables(path, []sheet.Table{{Name: "Routings", Rows: [][]sheet.Cell{{sheet.TextCell("Yield")}, {cell}}}}))
	if source, _ := importers.Open(path, importers.Options{}); source.Tables[0].At(1, 0) != cell {
		t.Errorf("got %+v", source.Tables)
	}
}

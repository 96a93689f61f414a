package export

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"prazo/internal/core/shop"
	"prazo/internal/importers"
	"prazo/internal/importers/workbook"
)

func blank(t *testing.T) *excelize.File {
	path := filepath.Join(t.TempDir(), "template.xlsx")
	must(t, Template(path))
	return opened(t, path)
}

func TestFilledTemplateHasOnlyWhatWasTyped(t *testing.T) {
	f := blank(t)
	must(t, f.SetSheetRow("Orders", "A2", &[]any{"0042", "Shaft", 3}))
	must(t, f.SetSheetRow("Routings", "A2", &[]any{"Shaft", 10, "Turn", "Lathe", 1.5}))
	must(t, f.Save())
	source, err := importers.Open(f.Path, importers.Options{})
	must(t, err)
	p := source.Problem
	if len(source.Warnings) > 0 || len(p.Lines) != 1 || len(p.Machines) != 1 || p.Orders[0].Name != "0042" ||
		p.Products[0].Steps[0].Options[0].Time != 90*shop.Minute {
		t.Errorf("got %+v with warnings %v", p, source.Warnings)
	}
}

func TestTemplateHasNotesAndLists(t *testing.T) {
	f := blank(t)
	for _, table := range workbook.Schema() {
		if notes, _ := f.GetComments(table.Name); len(notes) < len(table.Columns) {
			t.Errorf("%s has %d notes", table.Name, len(notes))
		}
	}
	for sheet, choices := range map[string]string{"Settings": "makespan,tardiness", "Calendars": "Mon-Fri", "Orders": "'Routings'!$A$2", "Machines": "'Calendars'!$A$2"} {
		lists, err := f.GetDataValidations(sheet)
		must(t, err)
		if !slices.ContainsFunc(lists, func(v *excelize.DataValidation) bool { return strings.Contains(v.Formula1, choices) }) {
			t.Errorf("%s has no list of %s", sheet, choices)
		}
	}
}

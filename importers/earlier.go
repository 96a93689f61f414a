package importers

import (
	"cmp"
	"errors"
	"os"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/byname"
	"prazo/internal/importers/scenariosheet"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/versions"
)

// An Earlier is a file with an earlier plan, from which a new plan is to continue.
type Earlier struct {
	Book *Source // the opened workbook, which has a plan and no errors; nil if the file is JSON

	data []byte // the file's content
	json jsonEarlier
}

// OpenEarlier reads an earlier plan from JSON or from a workbook. Its error is a sheet.Faults.
func OpenEarlier(path string) (*Earlier, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return nil, fileFault(path, i18n.Say("is a folder; give a workbook that Prazo saved or exported, or a plan in JSON"))
	}
	data, err := readFile(os.Open(path))
	if err != nil {
		return nil, fileFault(path, err)
	}
	e := &Earlier{data: data}
	if !isSpreadsheet(path, data) {
		if err := e.json.read(path, data); err != nil {
			return nil, err
		}
		return e, nil
	}
	table, err := readPlanSheet(path, data)
	if err != nil {
		return nil, err
	}
	e.Book, err = Open(path, Options{Scenarios: true})
	if err != nil {
		return nil, slices.Concat(fileFault(path, i18n.Say("has faults; mend them in it, or in the window")), asFaults(path, err))
	}
	// Open has already read the Plan sheet and found no plan in it that can be used.
	if e.Book.Earlier == nil { // the sheet is parsed again only for the error that says why
		_, err = parseStoredPlan(path, table, e.Book.Problem)
		return nil, slices.Concat(fileFault(path, i18n.Say("has no plan to go on from")), asFaults(path, err))
	}
	return e, nil
}

// asFaults returns an error as faults, and nil for nil. An error of any other type is blamed on the file.
func asFaults(path string, err error) sheet.Faults {
	if faults, ok := errors.AsType[sheet.Faults](err); ok || err == nil {
		return faults
	}
	return fileFault(path, err)
}

// Named returns the plan by names, with its past. unit is the time unit for JSON that does not state one.
func (e *Earlier) Named(unit shop.Time) byname.Plan {
	if e.Book == nil {
		return e.json.toPlan(unit)
	}
	named := byname.NamePlan(e.Book.Problem, e.Book.Earlier.Plan)
	named.Past = byname.PastOf(e.Book.Problem)
	named.Past.Count = e.Book.StockCount
	return named
}

// HasAssumedWork reports whether the plan takes some work as done only by assumption, so that no export shows it.
func (e *Earlier) HasAssumedWork() bool {
	const anyUnit = shop.Hour // the answer does not depend on times
	return e.Named(anyUnit).Past.HasAssumedWork()
}

// OwnSheets returns the planner's own sheets of the workbook: those that are not tables, scenarios or reports. Book must not be
// nil. reportsAmong is given the names of all the sheets, and returns a test for the reports. The error is a sheet.Faults.
func (e *Earlier) OwnSheets(reportsAmong func(sheets []string) func(string) bool) (own []sheet.Table, _ error) {
	listed, listErr := sheet.ReadXLSX(e.data, func(string) bool { return false }) // only the names
	var names []string
	for _, t := range listed {
		names = append(names, t.Name)
	}
	isReport := reportsAmong(names)
	all, readErr := sheet.ReadXLSX(e.data, func(name string) bool { return !isReport(name) })
	if err := cmp.Or(listErr, readErr); err != nil {
		return nil, fileFault(e.Book.Files[0], err)
	}
	if versions.IsFromFirstRelease(all, sheet.ReadProperties(e.data)) {
		// Some sheets with a table's name are then the planner's. Migrate renames those sheets, so that the loop below takes them.
		// The planner's other sheets may now be in the list twice, and the loop takes each only once.
		// The notes that Migrate has for the user are not needed here.
		migrated, _ := versions.Migrate(all)
		all = append(all, migrated...)
	}
	for _, t := range all {
		isOwn := !schema.IsTable(t.Name) && !scenariosheet.IsSheet(t.Name) && !isReport(t.Name)
		if isOwn && !slices.ContainsFunc(own, func(other sheet.Table) bool { return other.Name == t.Name }) {
			own = append(own, t)
		}
	}
	return own, nil
}

// HasFormulas reports whether the workbook has formulas, which would be lost if it were written anew.
func (e *Earlier) HasFormulas() bool { return e.Book != nil && sheet.HasFormulas(e.data) }

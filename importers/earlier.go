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

// An Earlier is a file with a plan to go on from.
type Earlier struct {
	Book *Source // a workbook, which is sound and has a plan; nil for JSON

	data []byte
	json jsonEarlier
}

// OpenEarlier reads JSON or a workbook. Its error is sheet.Faults.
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
	if e.Book.Earlier == nil {
		_, err = parseStoredPlan(path, table, e.Book.Problem)
		return nil, slices.Concat(fileFault(path, i18n.Say("has no plan to go on from")), asFaults(path, err))
	}
	return e, nil
}

func asFaults(path string, err error) sheet.Faults {
	if faults, ok := errors.AsType[sheet.Faults](err); ok || err == nil {
		return faults
	}
	return fileFault(path, err)
}

// Named is the plan with its past. The unit is that of JSON which does not state its own.
func (e *Earlier) Named(unit shop.Time) byname.Plan {
	if e.Book == nil {
		return e.json.toPlan(unit)
	}
	named := byname.NamePlan(e.Book.Problem, e.Book.Earlier.Plan)
	named.Past = byname.PastOf(e.Book.Problem)
	named.Past.Count = e.Book.StockCount
	return named
}

// Assumes reports whether the plan takes work as done that no export tells of.
func (e *Earlier) Assumes() bool { return e.Named(shop.Hour).Past.HasAssumedWork() }

// OwnSheets are the workbook's that are neither tables, nor scenarios, nor reports. Their error is sheet.Faults.
func (e *Earlier) OwnSheets(isReport func(sheets []string) func(string) bool) (own []sheet.Table, _ error) {
	listed, err := sheet.ReadXLSX(e.data, func(string) bool { return false })
	var names []string
	for _, t := range listed {
		names = append(names, t.Name)
	}
	isMade := isReport(names)
	isOwn := func(name string) bool {
		return !schema.IsTable(name) && !scenariosheet.IsSheet(name) && !isMade(name)
	}
	all, unread := sheet.ReadXLSX(e.data, func(name string) bool { return !isMade(name) })
	err = cmp.Or(err, unread)
	if err != nil {
		return nil, fileFault(e.Book.Files[0], err)
	}
	if versions.IsFromFirstRelease(all, sheet.ReadProperties(e.data)) {
		aside, _ := versions.Migrate(all)
		all = append(all, aside...)
	}
	for _, t := range all {
		if isOwn(t.Name) && !slices.ContainsFunc(own, func(other sheet.Table) bool { return other.Name == t.Name }) {
			own = append(own, t)
		}
	}
	return own, nil
}

// HasFormulas reports whether writing the workbook anew would lose any.
func (e *Earlier) HasFormulas() bool { return e.Book != nil && sheet.HasFormulas(e.data) }

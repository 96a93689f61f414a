package importers

import (
	"errors"
	"os"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/mapping"
	"prazo/internal/importers/scenariosheet"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
)

// OpenMapping reads a mapping file.
func OpenMapping(path string) (*mapping.Mapping, error) {
	data, err := readFile(os.Open(path))
	if err != nil {
		return nil, fileFault(path, err)
	}
	m, err := mapping.Parse(data)
	if err != nil {
		return nil, fileFault(path, err)
	}
	return m, nil
}

// Pages reads every sheet of the files, so that a mapping can be made for them. The encoding is as in Options.
func Pages(paths []string, encoding string) ([]*mapping.Page, error) {
	tables, _, faults := readPaths(paths, "", encoding, everySheet)
	if faults != nil {
		return nil, faults
	}
	return mapping.Pages(tables), nil
}

func everySheet(string) bool { return true }

// openPaths reads the files through Options.Mapping if there is one. Otherwise it reads them as Prazo's own tables first, since
// other sheets, however large or damaged, then cannot get in the way. It reads those other sheets only if the files may be in the
// planner's own layout. The source is never nil, even with an error.
func openPaths(paths []string, o Options) (*Source, error) {
	if o.Mapping != nil {
		pages, err := Pages(paths, o.Encoding)
		if err != nil {
			return new(Source).withReadError(err)
		}
		return openMapped(o.Mapping, pages, o)
	}
	tables, notes, readFaults := readPaths(paths, o.Format, o.Encoding, func(name string) bool {
		return schema.IsTable(name) || o.Scenarios && scenariosheet.IsSheet(name)
	})
	asWorkbook, err := openAsWorkbook(tables, readFaults, o)
	asWorkbook.Warnings = withMigrationNotes(asWorkbook.Warnings, notes)
	if scenariosheet.HasList(tables) { // the scenarios' sheets must not be taken for further orders
		return addScenarios(asWorkbook, err, tables, o)
	}
	_, hasPlan := findPlanSheet(tables)
	hasOtherSheets := slices.ContainsFunc(tables, func(t sheet.Table) bool { return !schema.IsTable(t.Name) })
	isPrazosExport := hasPlan && hasRequiredTables(tables)
	// A guessed mapping cannot improve on a workbook that reads without an error or a warning and has nothing else in it. A saved
	// mapping may still be meant for it.
	isCleanWorkbook := err == nil && !hasOtherSheets && o.Saved == nil && asWorkbook.Warnings == nil
	if o.Format != "" || readFaults != nil || isPrazosExport || isCleanWorkbook {
		return asWorkbook, err
	}
	// The other sheets were listed without their rows, so the files are read again in full. If that fails, files that have Orders
	// and Routings are still taken as a workbook.
	if hasOtherSheets {
		// The notes of the migration are dropped, since the first reading has given them.
		all, _, faults := readPaths(paths, "", o.Encoding, everySheet)
		if faults != nil {
			if hasRequiredTables(tables) {
				return asWorkbook, err
			}
			return asWorkbook.withReadError(faults)
		}
		tables = all
	}
	return openByLayout(mapping.Pages(tables), o, asWorkbook, err)
}

// withMigrationNotes puts the notes of versions.Migrate before the warnings. A note replaces any warning about the same
// cell, since it says more. A note on a whole sheet or column, whose Row is -1, replaces none.
func withMigrationNotes(warnings, notes sheet.Faults) sheet.Faults {
	hasNote := func(w sheet.Fault) bool {
		return slices.ContainsFunc(notes, func(note sheet.Fault) bool { return note.Row >= 0 && note.Location() == w.Location() })
	}
	return append(notes, slices.DeleteFunc(warnings, hasNote)...)
}

// addScenarios adds all of a workbook's scenarios to current, if the options ask for them. current and err are the result of
// reading the workbook's current scenario. err is passed on, unless the list of scenarios is damaged.
func addScenarios(current *Source, err error, sheets []sheet.Table, o Options) (*Source, error) {
	if !o.Scenarios {
		return current, err
	}
	all, warnings, faults := scenariosheet.Unpack(sheets)
	if faults != nil {
		return &Source{}, faults // to open the current scenario alone would lose the others at the next save
	}
	current.Scenarios = all
	current.Warnings = append(current.Warnings, warnings...)
	return current, err
}

// openByLayout chooses how to read the pages: by a saved mapping, as a workbook, or by a guessed mapping. If the choice
// is uncertain, it returns a source that the user must confirm, and the questions as its error. asWorkbook and err are the result
// of reading the pages as a workbook.
func openByLayout(pages []*mapping.Page, o Options, asWorkbook *Source, err error) (*Source, error) {
	saved, fitsExactly := mapping.Recall(o.Saved, pages) // saved may also be a near fit, or nil
	if fitsExactly {
		source, err := openMapped(saved, pages, o)
		source.UsedSavedMapping = source.Mapped
		return source, err
	}
	mayHoldOrders := func(p *mapping.Page) bool {
		return !schema.IsTable(p.Name) || schema.HeadingMeans(p.Name, schema.OrdersTable) || schema.HeadingMeans(p.Name, schema.RoutingsTable)
	}
	isExportWithTables := o.Export && len(asWorkbook.Tables) > 0
	if isExportWithTables && !slices.ContainsFunc(pages, mayHoldOrders) { // such as Progress alone
		return asWorkbook, err
	}
	guess := mapping.Guess(pages, o.Set)
	uncertainties := guess.OpenQuestions(pages)
	needsNoMapping := hasRequiredTables(asWorkbook.Tables) || isExportWithTables || !slices.ContainsFunc(pages, hasRows)
	switch {
	case guess.IsWorkbook() && needsNoMapping: // the sheets are Prazo's tables, so any errors are the workbook's
		return asWorkbook, err
	case err == nil && uncertainties != nil: // a valid workbook beats an uncertain guess
		return asWorkbook, err
	case saved != nil && err != nil: // the sheets are no valid workbook, and a saved mapping nearly fits
		changed := i18n.Say("the sheets, their columns or their first date have changed since the mapping was saved; is it still right?")
		return unconfirmedSource(saved, pages), sheet.Faults{sheet.TableFault("", changed)}
	case uncertainties == nil: // the guess leaves nothing to ask
		return openMapped(guess, pages, o)
	}
	// The workbook's own errors are shown too if the sheets may well be meant as one.
	faults, hasFaults := errors.AsType[sheet.Faults](err)
	if hasFaults && (hasRequiredTables(asWorkbook.Tables) || !guess.IsComplete()) {
		uncertainties = append(faults, uncertainties...)
	}
	return unconfirmedSource(guess, pages), uncertainties
}

// hasRows reports whether a page holds anything, be it only headings.
func hasRows(p *mapping.Page) bool { return p.Header >= 0 }

// hasRequiredTables reports whether there are sheets named Orders and Routings, in any language.
func hasRequiredTables(tables []sheet.Table) bool {
	has := func(name string) bool {
		return slices.ContainsFunc(tables, func(t sheet.Table) bool { return schema.IsTable(t.Name) && schema.HeadingMeans(t.Name, name) })
	}
	return has("Orders") && has("Routings")
}

// unconfirmedSource is the source for a mapping that the user has yet to confirm. Its Problem is nil.
func unconfirmedSource(m *mapping.Mapping, pages []*mapping.Page) *Source {
	return &Source{Tables: tablesOf(pages), Mapped: true, Mapping: m, NeedsConfirmation: true}
}

// NeedsAnswer reports whether the user has yet to confirm the mapping, or to answer a question. err is the error that came
// with the source.
func (s *Source) NeedsAnswer(err error) bool {
	faults, _ := errors.AsType[sheet.Faults](err)
	return s.NeedsConfirmation || s.Mapped && slices.ContainsFunc(faults, func(f sheet.Fault) bool { return f.Question != nil })
}

func tablesOf(pages []*mapping.Page) (tables []sheet.Table) {
	for _, p := range pages {
		tables = append(tables, *p.Table)
	}
	return tables
}

// OpenThroughMapping is like Open for pages that are already read, and the mapping to read them by.
func OpenThroughMapping(m *mapping.Mapping, pages []*mapping.Page, set []string) (*Source, error) {
	if question := encodingQuestion(tablesOf(pages)); question != nil {
		return unconfirmedSource(m, pages), question
	}
	source, err := openMapped(m, pages, Options{Set: set})
	source.Warnings = append(source.ReadingNotes(), source.Warnings...)
	return source, err
}

// openMapped fits a mapping to the pages and reads them through it. A mapping that changes nothing is bypassed, and the source is
// then not Mapped. The source is never nil, even with an error.
func openMapped(m *mapping.Mapping, pages []*mapping.Page, o Options) (*Source, error) {
	fitted, faults := m.Fit(pages)
	source := &Source{Tables: tablesOf(pages), Mapped: true, Mapping: fitted}
	if faults != nil {
		return source.withReadError(faults)
	}
	if fitted.ChangesNothing(pages) {
		return openAsWorkbook(source.Tables, nil, o)
	}
	draft := fitted.ReadDraft(pages, o.Set)
	source.Warnings = draft.Warnings
	if draft.Faults != nil {
		return source, draft.Faults
	}
	source.Settle(draft, o)
	return source, nil
}

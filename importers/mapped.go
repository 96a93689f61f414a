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

// Pages reads every sheet of the files, for a mapping to be made. The encoding is as in Options.
func Pages(paths []string, encoding string) ([]*mapping.Page, error) {
	tables, _, faults := readPaths(paths, "", encoding, everySheet)
	if faults != nil {
		return nil, faults
	}
	return mapping.Pages(tables), nil
}

func everySheet(string) bool { return true }

// openPaths tries the files as a workbook first, since then other sheets, however large or damaged, cannot stand in its way.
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
	plain, err := interpret(tables, readFaults, o)
	plain.Warnings = append(notes, slices.DeleteFunc(plain.Warnings, func(w sheet.Fault) bool { // a note says more of its cell
		return slices.ContainsFunc(notes, func(note sheet.Fault) bool { return note.Row >= 0 && note.Place() == w.Place() })
	})...)
	if scenariosheet.HasList(tables) { // their sheets must not be taken for further orders
		return addScenarios(plain, err, tables, o)
	}
	_, isExport := findPlanSheet(tables)
	hasOthers := slices.ContainsFunc(tables, func(t sheet.Table) bool { return !schema.IsTable(t.Name) })
	if o.Format != "" || readFaults != nil || isExport && hasRequiredTables(tables) || err == nil && !hasOthers && o.Saved == nil && plain.Warnings == nil {
		return plain, err
	}
	if hasOthers {
		all, _, readFaults := readPaths(paths, "", o.Encoding, everySheet)
		if readFaults != nil && hasRequiredTables(tables) {
			return plain, err
		} else if readFaults != nil {
			return plain.withReadError(readFaults)
		}
		tables = all
	}
	return openByLayout(mapping.Pages(tables), o, plain, err)
}

func addScenarios(current *Source, err error, sheets []sheet.Table, o Options) (*Source, error) {
	if !o.Scenarios {
		return current, err
	}
	all, warnings, faults := scenariosheet.Unpack(sheets)
	if faults != nil {
		return &Source{}, faults // to open the current one alone would lose the others at the next save
	}
	current.Scenarios = all
	current.Warnings = append(current.Warnings, warnings...)
	return current, err
}

// openByLayout reads pages by a saved mapping, or by a guess that leaves no doubt. Plain and err are what they give as a workbook.
func openByLayout(pages []*mapping.Page, o Options, plain *Source, err error) (*Source, error) {
	saved, sure := mapping.Recall(o.Saved, pages)
	if sure {
		source, err := openMapped(saved, pages, o)
		source.Recalled = source.Mapped
		return source, err
	}
	isMain := func(p *mapping.Page) bool {
		return !schema.IsTable(p.Name) || schema.HeadingMeans(p.Name, "Orders") || schema.HeadingMeans(p.Name, "Routings")
	}
	if o.Export && len(plain.Tables) > 0 && !slices.ContainsFunc(pages, isMain) { // such as Progress alone
		return plain, err
	}
	guess := mapping.Guess(pages, o.Set)
	doubts := guess.Doubts(pages)
	switch {
	case guess.IsWorkbook() && (hasRequiredTables(plain.Tables) || o.Export && len(plain.Tables) > 0 || !slices.ContainsFunc(pages, hasRows)), err == nil && doubts != nil:
		return plain, err
	case saved != nil && err != nil:
		changed := i18n.Say("the sheets, their columns or their first date have changed since the mapping was saved; is it still right?")
		return unconfirmedSource(saved, pages), sheet.Faults{sheet.Whole("", changed)}
	case doubts == nil:
		return openMapped(guess, pages, o)
	}
	var faults sheet.Faults
	if errors.As(err, &faults) && (hasRequiredTables(plain.Tables) || !guess.IsComplete()) {
		doubts = append(faults, doubts...)
	}
	return unconfirmedSource(guess, pages), doubts
}

func hasRows(p *mapping.Page) bool { return p.Header >= 0 }

// hasRequiredTables reports whether the two tables that a workbook needs are there by name.
func hasRequiredTables(tables []sheet.Table) bool {
	has := func(name string) bool {
		return slices.ContainsFunc(tables, func(t sheet.Table) bool { return schema.IsTable(t.Name) && schema.HeadingMeans(t.Name, name) })
	}
	return has("Orders") && has("Routings")
}

func unconfirmedSource(m *mapping.Mapping, pages []*mapping.Page) *Source {
	return &Source{Tables: tablesOf(pages), Mapped: true, Mapping: m, Unsure: true}
}

// NeedsAnswer reports whether the user has yet to confirm the mapping, or to answer a question among the faults that came with it.
func (s *Source) NeedsAnswer(err error) bool {
	faults, _ := errors.AsType[sheet.Faults](err)
	return s.Unsure || s.Mapped && slices.ContainsFunc(faults, func(f sheet.Fault) bool { return f.Question != nil })
}

func tablesOf(pages []*mapping.Page) (tables []sheet.Table) {
	for _, p := range pages {
		tables = append(tables, *p.Table)
	}
	return tables
}

// Through is Open for pages and the mapping to read them by.
func Through(m *mapping.Mapping, pages []*mapping.Page, set []string) (*Source, error) {
	if question := encodingQuestion(tablesOf(pages)); question != nil {
		return unconfirmedSource(m, pages), question
	}
	source, err := openMapped(m, pages, Options{Set: set})
	source.Warnings = append(source.ReadingNotes(), source.Warnings...)
	return source, err
}

func openMapped(m *mapping.Mapping, pages []*mapping.Page, o Options) (*Source, error) {
	fitted, faults := m.Fit(pages)
	source := &Source{Tables: tablesOf(pages), Mapped: true, Mapping: fitted}
	if faults != nil {
		return source.withReadError(faults)
	}
	if fitted.ChangesNothing(pages) {
		return interpret(source.Tables, nil, o)
	}
	draft := fitted.ReadDraft(pages, o.Set)
	source.Warnings = draft.Warnings
	if draft.Faults != nil {
		return source, draft.Faults
	}
	source.Settle(draft, o)
	return source, nil
}

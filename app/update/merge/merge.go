package merge

import (
	"slices"
	"strings"
	"time"

	"prazo/internal/app/update/orderdiff"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers"
	"prazo/internal/importers/mapping"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
)

// startLayout is the form in which a mapping writes the setting Start.
const startLayout = "2006-01-02 15:04"

// A Result is the old workbook with today's export in it.
type Result struct {
	// Source has the merged tables and their problem. Source.Reported is true if the export says what work has been done;
	// progress that only the old tables have does not count. mergeTables decides that, readDraft puts it in the draft, and
	// Source.Settle copies it here, so it stays false if the merged tables have errors.
	importers.Source
	Notes    []i18n.Phrase     // about what was dropped, kept or added
	Orders   orderdiff.Changes // empty unless both the old tables and the new are free of errors
	HasStock bool              // the export brings today's stock
}

// Export merges today's export into oldTables, which are the tables of one scenario. old is the problem that those tables
// state, or nil if they have errors.
//
// export is the Source that importers.Open returned with Options.Export set, or that importers.OpenThroughMapping returned.
// Pass it even if that call also returned an error: an export may lack tables that only oldTables have, so it is judged here,
// after the merge.
//
// Three of the options are used. Set has settings that win over those of both the export and the old tables. KeepStock leaves
// the export's Stock out. Earlier finds the earlier plan with which progress is applied to the merged problem.
//
// The error is a sheet.Faults. If the export itself cannot be read or mapped, the Result is nil. If the merged tables have
// errors, the Result has those tables but no Problem.
func Export(oldTables []sheet.Table, old *shop.Problem, export *importers.Source, options importers.Options) (*Result, error) {
	switch {
	case export.ReadErrors != nil:
		return nil, export.ReadErrors
	case export.NeedsConfirmation || len(export.Tables) == 0:
		return nil, sheet.Faults{sheet.TableFault("", i18n.Say("no sheet holds the orders; choose what each sheet holds"))}
	}
	// Each of settingOverrides is "Setting=value", and will be written over the merged table Settings.
	today, settingOverrides := exportedTables(export, old, options.Set)
	if today.Faults != nil {
		return nil, today.Faults
	}
	if options.KeepStock {
		isStock := func(t sheet.Table) bool { return schema.Means(t.Name, schema.StockTable) }
		today.Tables = slices.DeleteFunc(slices.Clone(today.Tables), isStock)
	}
	m := mergeTables(oldTables, today.Tables, settingOverrides)
	draft := m.readDraft()
	for i, t := range m.Tables { // Put the tables that a mapping has made, which are in English, into the user's language.
		if export.Mapped && m.supplies(t.Name) {
			m.Tables[i] = schema.Localize(t)[0]
		}
	}
	// Trace makes a fault in the merged tables name the cell of the export that it came from.
	draft.Warnings = slices.Concat(export.ReadingNotes(), today.Warnings, today.Trace(draft.Warnings))
	draft.Trace = today.Trace
	result := &Result{
		Source: importers.Source{
			Tables:           m.Tables,
			Warnings:         draft.Warnings,
			Files:            export.Files,
			Mapping:          export.Mapping,
			UsedSavedMapping: export.UsedSavedMapping,
		},
		Notes:    m.Notes,
		HasStock: m.supplies(schema.StockTable),
	}
	if draft.Faults != nil {
		return result, today.Trace(draft.Faults)
	}
	// Settle applies the progress, and fills in the result's Problem, Summary, Reported and final Warnings.
	result.Settle(draft, options)
	if old != nil {
		result.Orders = orderdiff.Compare(old, result.Problem)
	}
	return result, nil
}

// exportedTables returns the export as Prazo's tables, through its mapping if it has one. It also returns the settings to write
// over the merged table Settings, each as "Setting=value": first the mapping's settings, and then the user's userOverrides,
// which win. old is the problem of the old tables, or nil if they have errors.
func exportedTables(export *importers.Source, old *shop.Problem, userOverrides []string) (today mapping.Export, settingOverrides []string) {
	if !export.Mapped {
		// The errors already name the export's own cells, so Trace changes nothing.
		return mapping.Export{Tables: export.Tables, Trace: slices.Clone[sheet.Faults]}, userOverrides
	}
	pages := mapping.Pages(export.Tables)
	settingOverrides = export.Mapping.Settings(pages)
	hasOldStart := old != nil && old.Settings.Dated()
	if hasOldStart {
		// Start may move only if the export shows which day it is, and the user has not said what Now is.
		mayMove := export.Mapping.StartIsPresentDay() && !schema.AssignsSetting(userOverrides, "Now")
		settingOverrides = withoutStaleStart(settingOverrides, old.Settings.Start, mayMove)
	}
	settingOverrides = append(settingOverrides, userOverrides...)
	// The mapping reads the export with mappingOverrides. If the old Start stays, the mapping is given it, and so does not
	// choose and report a Start of its own.
	mappingOverrides := userOverrides
	if hasOldStart && !schema.AssignsSetting(settingOverrides, "Start") {
		mappingOverrides = append([]string{"Start=" + old.Settings.Start.Format(startLayout)}, userOverrides...)
	}
	return export.Mapping.Export(pages, mappingOverrides, old), settingOverrides
}

// withoutStaleStart removes Start from a mapping's settings, unless mayMove is true and that Start is later than
// oldStart. A mapping's Start is only the first date in the data, or a date that was saved long ago. The slice is
// changed in place.
func withoutStaleStart(settings []string, oldStart time.Time, mayMove bool) []string {
	return slices.DeleteFunc(settings, func(assignment string) bool {
		value, isStart := strings.CutPrefix(assignment, "Start=")
		start, err := time.Parse(startLayout, value)
		isNoLater := err == nil && !start.After(oldStart)
		return isStart && (isNoLater || !mayMove)
	})
}

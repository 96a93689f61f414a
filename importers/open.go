// Package importers opens what a user hands over: a workbook, a folder of CSV files, a benchmark file or a plan.
package importers

import (
	"errors"
	"io/fs"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers/byname"
	"prazo/internal/importers/mapping"
	"prazo/internal/importers/plansheet"
	"prazo/internal/importers/scenariosheet"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

// Options say how to read the input.
type Options struct {
	Format string   // empty, or one of benchmark.Formats
	Set    []string // each "Setting=value", which wins over the input's own
	With   []string // further files, read together with the first
	// Encoding is the name of one of sheet.Encodings, for text that is not Unicode. It wins over the mapping's.
	Encoding string

	Export    bool // the input is to be merged into a lasting workbook, and need not have every table
	KeepStock bool // its Stock is no news, and is not merged
	Scenarios bool // read all that were saved with a workbook, and not only the current one

	// Earlier, if set, finds an earlier plan in a sound draft before that is settled. It may change the draft's Problem and Warnings.
	Earlier func(*workbook.Draft) plan.Plan

	Mapping *mapping.Mapping   // how to read the sheets; nil to work it out
	Saved   []*mapping.Mapping // one of these is used if it was made for the same headings
}

// A Source is an opened input.
type Source struct {
	Problem *shop.Problem // nil when there are faults
	Tables  []sheet.Table // the input tables, as read
	Plan    *plan.Plan    // from a Plan sheet, unchecked; nil if there is none
	Method  string        // what made Plan
	// Revision is what had moved in Plan, yet to be sorted, and StockCount is as in workbook.Past.
	Revision   plan.Revision
	StockCount string
	// Earlier is the same plan's lots found by name, which holds even if the tables have changed since; nil if there is none.
	Earlier  *byname.Earlier
	Named    *byname.Plan // the same again, for any other problem
	Warnings sheet.Faults
	// Understood sums up a Problem for the planner to check.
	Understood workbook.Understanding
	Reported   bool     // there is a Progress table, and not one of assumed rows alone
	Files      []string // those that were read
	// Scenarios are those saved with the workbook, if they were asked for. The rest of the Source is the current one.
	Scenarios []scenariosheet.Scenario
	// Mapped is set when Tables are not a workbook, but the user's sheets in another layout, read through a mapping.
	// Faults name their cells. workbook.Tables(Problem) gives the workbook that they stand for.
	Mapped   bool
	Mapping  *mapping.Mapping // the one that was used, or suggested
	Recalled bool             // it is one of Options.Saved
	Unsure   bool             // it must be confirmed first; the faults say what is in doubt

	Unread sheet.Faults // what kept the files from being read as tables
}

// Open reads a workbook, a folder of CSV files or one file of it, a benchmark file, or sheets in another layout.
// Its error is sheet.Faults, and comes with a Source that holds whatever tables could be read.
func Open(path string, o Options) (*Source, error) {
	paths := append([]string{path}, o.With...)
	source, err := openWithEncoding(paths, o)
	source.Files, source.Warnings = paths, append(source.ReadingNotes(), source.Warnings...)
	return source, err
}

// Interpret is Open for tables in memory.
func Interpret(tables []sheet.Table, o Options) (*Source, error) { return interpret(tables, nil, o) }

// OpenFS is Open for a folder of CSV files in a file system.
func OpenFS(fsys fs.FS, dir string, o Options) (*Source, error) {
	tables, faults := readFolder(fsys, dir, dir, o.Encoding, schema.IsTable)
	return interpret(tables, faults, o)
}

func interpret(tables []sheet.Table, readFaults sheet.Faults, o Options) (*Source, error) {
	source := &Source{Tables: slices.DeleteFunc(slices.Clone(tables), func(t sheet.Table) bool {
		return !schema.IsTable(t.Name) || schema.IsPlan(t.Name)
	})}
	if readFaults != nil {
		return source.withReadError(readFaults)
	}
	draft := workbook.ReadDraft(tables, o.Set)
	source.Warnings = draft.Warnings
	if draft.Faults != nil {
		return source, draft.Faults
	}
	if table, ok := findPlanSheet(tables); ok {
		switch stored, faults := plansheet.Read(table, draft.Problem); {
		case stored.Newer:
			return source, faults
		case faults != nil:
			draft.Warnings = append(draft.Warnings, unusedPlanWarning(faults[0]))
		case !stored.Absent:
			source.Plan, source.Method = &stored.Plan, stored.Method
			source.Revision, source.StockCount = stored.Revision, stored.StockCount
			source.Named, source.Earlier = &stored.Named, new(stored.Named.In(draft.Problem))
		}
	}
	source.Settle(draft, o)
	return source, nil
}

// Settle takes for its witness the earlier plan, or else the stored one.
func (s *Source) Settle(draft workbook.Draft, o Options) {
	var witness plan.Plan
	if o.Earlier != nil {
		witness = o.Earlier(&draft)
	} else if s.Earlier != nil {
		witness = s.Earlier.Plan
	}
	s.Problem, s.Warnings = draft.Settle(witness)
	s.Reported, s.Understood = draft.Reported, draft.Understood.With(s.Warnings)
}

// withReadError records that the files could not be read as tables, and returns the source with that error.
func (s *Source) withReadError(err error) (*Source, error) {
	errors.As(err, &s.Unread)
	return s, err
}

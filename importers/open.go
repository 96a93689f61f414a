// Package importers opens what a user hands over: a workbook, a folder of CSV files, a benchmark file or a plan.
//
// It finds out what kind of input it has, and joins the packages below it. Packages sheet and benchmark turn bytes into
// cells, package mapping turns a planner's own layout into Prazo's tables, and package workbook turns those into a problem.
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
	Set    []string // each is "Setting=value", and wins over the input's own setting
	With   []string // further files, read together with the first
	// Encoding names one of sheet.Encodings, for text that is not Unicode. It wins over the mapping's encoding.
	Encoding string

	Export    bool // the input is to be merged into a lasting workbook, so it need not have every table
	KeepStock bool // the export's Stock is not a new count, and is not merged
	Scenarios bool // read all the scenarios that were saved with a workbook, and not only the current one

	// Earlier, if set, finds an earlier plan in a draft that has no errors, before the draft is settled.
	// It may change the draft's Problem and Warnings.
	Earlier func(*workbook.Draft) plan.Plan

	Mapping *mapping.Mapping   // how to read the sheets; nil to have that worked out
	Saved   []*mapping.Mapping // one of these is used if it was made for the same headings
}

// A Source is an opened input.
type Source struct {
	Problem    *shop.Problem // nil when there are errors
	Tables     []sheet.Table // the input tables, as they were read
	Files      []string      // the files that were read
	Warnings   sheet.Faults
	Summary    workbook.Summary // a summary of Problem for the planner to check
	Reported   bool             // as workbook.Draft.Reported
	ReadErrors sheet.Faults     // the errors that kept the files from being read as tables at all

	// These come from the Plan sheet, and are zero if there is none.
	Plan       *plan.Plan      // not yet checked
	Method     string          // the method that made Plan
	Revision   plan.Revision   // how Plan differs from the plan before it; not yet sorted
	StockCount string          // as byname.Past.Count
	Earlier    *byname.Earlier // the same lots, found leniently, so that they hold even if the tables have been edited since
	Named      *byname.Plan    // the same lots by name, for use with another problem

	// Scenarios are those saved with the workbook, if Options asked for them. The other fields are for the current one.
	Scenarios []scenariosheet.Scenario

	// Mapped is set when Tables are not Prazo's tables, but the user's sheets in another layout, read through a mapping.
	// Errors and warnings then name the user's cells. tablewriter.Tables(Problem) gives the workbook that they stand for.
	Mapped            bool
	Mapping           *mapping.Mapping // the mapping that was used, or is suggested
	UsedSavedMapping  bool             // Mapping is one of Options.Saved
	NeedsConfirmation bool             // the user must confirm Mapping first; the errors say what is uncertain
}

// Open reads a workbook, a folder of CSV files or one file in it, a benchmark file, or sheets in another layout.
// Its error is a sheet.Faults, and comes with a Source that holds whatever tables could be read.
func Open(path string, o Options) (*Source, error) {
	paths := append([]string{path}, o.With...)
	source, err := openWithEncoding(paths, o)
	source.Files = paths
	source.Warnings = append(source.ReadingNotes(), source.Warnings...)
	return source, err
}

// OpenTables is Open for tables in memory.
func OpenTables(tables []sheet.Table, o Options) (*Source, error) {
	return openAsWorkbook(tables, nil, o)
}

// OpenFS is Open for a folder of CSV files in a file system.
func OpenFS(fsys fs.FS, dir string, o Options) (*Source, error) {
	tables, faults := readFolder(fsys, dir, dir, o.Encoding, schema.IsTable)
	return openAsWorkbook(tables, faults, o)
}

// openAsWorkbook reads sheets as Prazo's own tables, with any stored plan. readFaults are the errors from reading the files. A
// faulty Plan sheet only gets a warning, unless a newer release wrote it. The source is never nil: with an error it has the tables
// and no problem.
func openAsWorkbook(sheets []sheet.Table, readFaults sheet.Faults, o Options) (*Source, error) {
	isNoInput := func(t sheet.Table) bool { return !schema.IsTable(t.Name) || schema.IsPlan(t.Name) }
	source := &Source{Tables: slices.DeleteFunc(slices.Clone(sheets), isNoInput)}
	if readFaults != nil {
		return source.withReadError(readFaults)
	}
	draft := workbook.ReadDraft(sheets, o.Set)
	source.Warnings = draft.Warnings
	if draft.Faults != nil {
		return source, draft.Faults
	}
	if table, ok := findPlanSheet(sheets); ok {
		stored, faults := plansheet.Read(table, draft.Problem)
		switch {
		case stored.Newer:
			return source, faults
		case faults != nil:
			draft.Warnings = append(draft.Warnings, unusedPlanWarning(faults[0]))
		// An Absent plan is a sheet that holds only a format version.
		case !stored.Absent:
			source.setStoredPlan(stored, draft.Problem)
		}
	}
	source.Settle(draft, o)
	return source, nil
}

// setStoredPlan fills in the fields that come from the Plan sheet. p is the problem of the same workbook.
func (s *Source) setStoredPlan(stored plansheet.Stored, p *shop.Problem) {
	s.Plan = &stored.Plan
	s.Method = stored.Method
	s.Revision = stored.Revision
	s.StockCount = stored.StockCount
	s.Named = &stored.Named
	s.Earlier = new(stored.Named.In(p))
}

// Settle sets the source's Problem, Warnings and Summary from a draft that has no errors, with the reported progress applied, as
// workbook.Draft.Settle does. The earlier plan for that is the one that Options.Earlier finds, or else the stored plan, or else
// empty.
func (s *Source) Settle(draft workbook.Draft, o Options) {
	var earlier plan.Plan
	if o.Earlier != nil {
		earlier = o.Earlier(&draft)
	} else if s.Earlier != nil {
		earlier = s.Earlier.Plan
	}
	s.Problem, s.Warnings = draft.Settle(earlier)
	s.Reported = draft.Reported
	s.Summary = draft.Summary.WithWarnings(s.Warnings)
}

// withReadError records that the files could not be read as tables, and returns the source with that error. err must be a
// sheet.Faults.
func (s *Source) withReadError(err error) (*Source, error) {
	errors.As(err, &s.ReadErrors)
	return s, err
}

// Package importers opens what a user hands over: a workbook, a folder of CSV files, a benchmark file or a plan.
package importers

import (
	"io/fs"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers/mapping"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

// Options say how to read the input.
type Options struct {
	Format string   // empty, or one of benchmark.Formats
	Set    []string // each "Setting=value", which wins over the input's own
	With   []string // further files, read together with the first

	Scenarios bool // read all that were saved with a workbook, and not only the current one

	Mapping *mapping.Mapping   // how to read the sheets; nil to work it out
	Saved   []*mapping.Mapping // one of these is used if it was made for the same headings
}

// A Source is an opened input.
type Source struct {
	Problem  *shop.Problem // nil when there are faults
	Tables   []sheet.Table // the input tables, as read
	Plan     *plan.Plan    // from a Plan sheet, unchecked; nil if there is none
	Method   string        // what made Plan
	Warnings sheet.Faults
	Files    []string // those that were read
	// Scenarios are those saved with the workbook, if they were asked for. The rest of the Source is the current one.
	Scenarios []workbook.Scenario
	// Mapped is set when Tables are not a workbook, but the user's sheets in another layout, read through a mapping.
	// Faults name their cells. workbook.Tables(Problem) gives the workbook that they stand for.
	Mapped   bool
	Mapping  *mapping.Mapping // the one that was used, or suggested
	Recalled bool             // it is one of Options.Saved
	Unsure   bool             // it must be confirmed first; the faults say what is in doubt
}

// Open reads an .xlsx workbook, a folder of CSV files or one file of it, a benchmark file, or sheets in another layout.
// Its error is sheet.Faults, and comes with a Source that holds whatever tables could be read.
func Open(path string, o Options) (*Source, error) {
	paths := append([]string{path}, o.With...)
	source, err := open(paths, o)
	source.Files = paths
	return source, err
}

// Interpret is Open for tables in memory.
func Interpret(tables []sheet.Table, o Options) (*Source, error) { return interpret(tables, nil, o) }

// OpenFS is Open for a folder of CSV files in a file system.
func OpenFS(fsys fs.FS, dir string, o Options) (*Source, error) {
	tables, faults := readFolder(fsys, dir, dir, workbook.IsTable)
	return interpret(tables, faults, o)
}

func interpret(tables []sheet.Table, unread sheet.Faults, o Options) (*Source, error) {
	source := &Source{Tables: slices.DeleteFunc(slices.Clone(tables), func(t sheet.Table) bool {
		return !workbook.IsTable(t.Name) || workbook.IsPlan(t.Name)
	})}
	if unread != nil {
		return source, unread
	}
	p, warnings, faults := workbook.Read(tables, o.Set)
	if source.Warnings = warnings; faults != nil {
		return source, faults
	}
	if table, ok := planSheet(tables); ok {
		switch stored, faults := workbook.ReadPlan(table, p); {
		case stored.Newer:
			return source, faults
		case faults != nil:
			source.Warnings = append(source.Warnings, unusedPlan(faults[0]))
		case !stored.Absent:
			source.Plan, source.Method = &stored.Plan, stored.Method
		}
	}
	source.Problem = p
	return source, nil
}

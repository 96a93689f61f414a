package project

import (
	"errors"
	"slices"
	"sync/atomic"

	"prazo/internal/app/crashlog"
	"prazo/internal/app/report"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers"
	"prazo/internal/importers/byname"
	"prazo/internal/importers/mapping"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tablewriter"
	"prazo/internal/importers/workbook"
)

// Data is one edition of the tables, with the problem or the faults that were read from them. It is never changed.
type Data struct {
	Title        string
	Path         string        // empty for an example
	Files        []string      // the files that the tables were read from
	Problem      *shop.Problem // nil when there are faults, and while Checking
	Tables       []sheet.Table
	Faults       sheet.Faults
	Warnings     sheet.Faults
	SizeAndShape i18n.Phrase // one line about the problem's size and shape

	Summary workbook.Summary // how the tables were interpreted, for the planner to confirm

	HasFaultyForeignSheets bool // The tables are sheets in the user's own layout that have faults. They must be mended in the file.
	Checking               bool // The tables were edited and have not been read yet. Faults and Warnings are those from before the edit.

	Mapping          *mapping.Mapping // the mapping that the files were read with, or a suggested one; nil for a workbook
	UsedSavedMapping bool             // The mapping is one that was saved for an earlier file.
	NeedsAnswer      bool             // The user has yet to confirm the mapping, or to answer a question.

	repair  repair // what became of the plan that was stored with the tables, or that was there before the edit
	edition Edition
}

// An Edition is a number that identifies one state of the tables. Each edit takes a new one. Checking the tables, or
// saving them under another name, does not.
type Edition int64

var editionCounter atomic.Int64

func newEdition() Edition { return Edition(editionCounter.Add(1)) }

// Edition identifies this state of the tables.
func (d *Data) Edition() Edition { return d.edition }

// newData makes the data of what an importer returned: source, and the error importErr. Faults in the cells are kept in the
// data, as long as there are tables to show them in. Any other error is returned. title and path become the data's Title and
// Path.
func newData(title, path string, source *importers.Source, importErr error) (*Data, error) {
	d := &Data{Title: title, Path: path, SizeAndShape: i18n.Say("Cannot be planned yet"), edition: newEdition()}
	if importErr != nil {
		isCellFaults := errors.As(importErr, &d.Faults)
		if !isCellFaults || source == nil || len(source.Tables) == 0 {
			return nil, importErr
		}
	}
	d.Tables = source.Tables
	d.Warnings = source.Warnings
	// Mapped means that the sheets are in the user's own layout, and were read through a mapping.
	d.HasFaultyForeignSheets = source.Mapped && importErr != nil
	if source.Mapped && importErr == nil {
		// From here on the planner works in Prazo's own tables, and no longer sees the original sheets.
		d.Tables = schema.Localize(tablewriter.Tables(source.Problem)...)
		d.Warnings = withLocationsInText(source.Warnings)
	}
	d.Warnings = append(slices.Clip(d.Warnings), MissingFontWarning(d.Tables)...)
	d.Files = source.Files
	d.Mapping = source.Mapping
	d.UsedSavedMapping = source.UsedSavedMapping
	d.NeedsAnswer = source.NeedsAnswer(importErr)
	if importErr == nil {
		p := source.Problem
		d.Problem = p
		d.Summary = source.Summary
		d.SizeAndShape = i18n.Say("Orders: {1} · Machines: {2} · {3}", i18n.Count(len(p.Orders)), i18n.Count(len(p.Machines)), p.Shape().Name())
	}
	return d, nil
}

// withLocationsInText moves each warning's table and cell into its message. It is for warnings about sheets that are not
// on show, whose cells the window cannot jump to.
func withLocationsInText(warnings sheet.Faults) (result sheet.Faults) {
	for _, warning := range warnings {
		warning.Problem = i18n.Say("{1}", i18n.Cause(warning))
		warning.Table = ""
		warning.Row, warning.Column = -1, -1 // no cell
		result = append(result, warning)
	}
	return result
}

// sayWhyNoPlan says why an existing plan could not be carried over to this data. If the tables are sound and no repair
// has failed, the only reason left is that the stored plan's sheet could not be read.
func (d *Data) sayWhyNoPlan() i18n.Phrase {
	switch {
	case len(d.Faults) > 0:
		return i18n.Say("The data has a fault: {1}", i18n.Cause(d.Faults[0]))
	case !d.repair.failure.IsZero():
		return d.repair.failure
	}
	return i18n.Say("Its sheet cannot be read; the Data view says why.")
}

// withName returns the data with another title and path. If they are the same it returns d itself, so that projects
// still compare as equal.
func (d *Data) withName(title, path string) *Data {
	if title == d.Title && path == d.Path {
		return d
	}
	moved := *d
	moved.Title, moved.Path = title, path
	return &moved
}

// readTables returns a copy of d whose tables have been read, with an existing plan repaired for them. That plan comes
// from the board before or, if before is nil, from the Plan sheet storedPlan. If both are nil, no plan is repaired. An
// error or a panic becomes a fault in the result, which is never nil. The result keeps the tables, the edition and the
// mapping of d.
func (d *Data) readTables(storedPlan *sheet.Table, before *report.Board) *Data {
	var read *Data
	err := crashlog.Guard(func() (err error) {
		read, err = d.importAndRepair(storedPlan, before)
		return err
	})
	if err != nil {
		return d.withFailure(err)
	}
	return d.withResultsOf(read)
}

// importAndRepair reads the tables of d, and returns new data with an existing plan repaired for them. That plan is the one
// on the board before or, if before is nil, the one in the Plan sheet storedPlan, which may be nil too. Tables with faults
// give data with those faults and no plan, and not an error.
func (d *Data) importAndRepair(storedPlan *sheet.Table, before *report.Board) (*Data, error) {
	tables := slices.Clip(d.Tables)
	if storedPlan != nil {
		tables = append(tables, *storedPlan)
	}
	var options importers.Options
	var earlier byname.Earlier
	if before != nil {
		// The importer asks for the earlier plan while it reads. The answer is kept for the repair.
		options.Earlier = func(draft *workbook.Draft) plan.Plan {
			earlier = byname.Relocate(before.Problem, before.Plan, draft.Problem)
			return earlier.Plan
		}
	}
	source, importErr := importers.OpenTables(tables, options)
	read, err := newData(d.Title, d.Path, source, importErr)
	if err != nil || read.Problem == nil {
		return read, err
	}
	if before != nil {
		read.repair = repairEarlierPlan(before, earlier, read.Problem)
	} else {
		read.repair = restoreStoredPlan(source)
	}
	return read, nil
}

// withFailure returns a copy of d whose check has ended with err as its only fault.
func (d *Data) withFailure(err error) *Data {
	return d.withResultsOf(&Data{SizeAndShape: i18n.Say("Cannot be planned yet"), Faults: sheet.Faults{sheet.FaultFromError("", err)}})
}

// withResultsOf returns a copy of d whose check has ended. The copy takes the problem, the faults, the warnings, the
// summaries and the repair from read, which is the result of reading the tables of d. All else stays as d has it.
func (d *Data) withResultsOf(read *Data) *Data {
	checked := *d
	checked.Problem = read.Problem
	checked.Faults = read.Faults
	checked.Warnings = read.Warnings
	checked.SizeAndShape = read.SizeAndShape
	checked.Summary = read.Summary
	checked.repair = read.repair
	checked.Checking = false
	return &checked
}

// withEditedTables returns a copy of d with other tables, as a new edition that has yet to be checked.
func (d *Data) withEditedTables(tables []sheet.Table) *Data {
	edited := *d
	edited.Tables = tables
	edited.Problem = nil
	edited.repair = repair{}
	edited.Checking = true
	edited.edition = newEdition()
	return &edited
}

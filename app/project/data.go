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

// Data is one edition of the tables, and what they mean. It is never changed.
type Data struct {
	Title    string
	Path     string        // empty for an example
	Files    []string      // that it was read from
	Problem  *shop.Problem // nil when there are faults
	Tables   []sheet.Table
	Faults   sheet.Faults
	Warnings sheet.Faults
	Facts    i18n.Phrase // its size and shape

	Understood workbook.Summary // of the Problem, as it was read

	Mapped   bool // the tables are faulty sheets in the user's own layout, to be mended in the file
	Checking bool // the tables have been edited; there is no Problem yet, and the faults are the old ones

	Mapping  *mapping.Mapping // that the files were read through, or that is suggested; nil for a workbook
	Recalled bool             // it was saved for an earlier file
	Unsure   bool             // the user has yet to confirm it, or to answer a question

	repair  repair // of the plan that came with the tables, or was there before them
	edition Edition
}

// An Edition tells one state of the tables from all others. Checking them, or saving them elsewhere, keeps it.
type Edition int64

var editionCounter atomic.Int64

func newEdition() Edition { return Edition(editionCounter.Add(1)) }

// Edition is that of the tables.
func (d *Data) Edition() Edition { return d.edition }

// newData accepts a source with faults, as long as there are tables to show them in.
func newData(title, path string, source *importers.Source, err error) (*Data, error) {
	d := &Data{Title: title, Path: path, Facts: i18n.Say("Cannot be planned yet"), edition: newEdition()}
	if err != nil && (!errors.As(err, &d.Faults) || source == nil || len(source.Tables) == 0) {
		return nil, err
	}
	d.Tables, d.Warnings = source.Tables, source.Warnings
	d.Mapped = source.Mapped && err != nil
	if source.Mapped && err == nil {
		d.Tables, d.Warnings = schema.Localize(tablewriter.Tables(source.Problem)...), withLocationsInText(source.Warnings)
	}
	d.Warnings = append(slices.Clip(d.Warnings), Unshown(d.Tables)...)
	d.Files = source.Files
	d.Mapping = source.Mapping
	d.Recalled = source.UsedSavedMapping
	d.Unsure = source.NeedsAnswer(err)
	if err == nil {
		d.Problem, d.Understood = source.Problem, source.Summary
		d.Facts = i18n.Say("Orders: {1} · Machines: {2} · {3}", i18n.Count(len(d.Problem.Orders)), i18n.Count(len(d.Problem.Machines)), d.Problem.Shape().Name())
	}
	return d, nil
}

// withLocationsInText words the place into each note, for cells that are not among the tables on show.
func withLocationsInText(notes sheet.Faults) (worded sheet.Faults) {
	for _, note := range notes {
		note.Table, note.Row, note.Column, note.Problem = "", -1, -1, i18n.Say("{1}", i18n.Cause(note))
		worded = append(worded, note)
	}
	return worded
}

// sayWhyNoPlan says why the data has no plan, if there was one to repair.
func (d *Data) sayWhyNoPlan() i18n.Phrase {
	switch {
	case len(d.Faults) > 0:
		return i18n.Say("The data has a fault: {1}", i18n.Cause(d.Faults[0]))
	case !d.repair.failure.IsZero():
		return d.repair.failure
	}
	return i18n.Say("Its sheet cannot be read; the Data view says why.")
}

// withName is the data under another name.
func (d *Data) withName(title, path string) *Data {
	if title == d.Title && path == d.Path {
		return d
	}
	moved := *d
	moved.Title, moved.Path = title, path
	return &moved
}

// readTables reads the tables, and repairs for them the plan from before or else the stored one. Either may be nil.
func (d *Data) readTables(stored *sheet.Table, before *report.Board) (read *Data) {
	tables := slices.Clip(d.Tables)
	if stored != nil {
		tables = append(tables, *stored)
	}
	if err := crashlog.Guard(func() error {
		var o importers.Options
		var earlier byname.Earlier
		if before != nil {
			o.Earlier = func(draft *workbook.Draft) plan.Plan {
				earlier = byname.Relocate(before.Problem, before.Plan, draft.Problem)
				return earlier.Plan
			}
		}
		source, err := importers.OpenTables(tables, o)
		read, err = newData(d.Title, d.Path, source, err)
		if err != nil || read.Problem == nil {
			return err
		}
		if before != nil {
			read.repair = repairEarlierPlan(before, earlier, read.Problem)
		} else {
			read.repair = restoreStoredPlan(source)
		}
		return nil
	}); err != nil {
		read = &Data{Title: d.Title, Path: d.Path, Facts: i18n.Say("Cannot be planned yet"), Faults: sheet.Faults{sheet.FaultFromError("", err)}}
	}
	checked := *d
	checked.Problem = read.Problem
	checked.Faults = read.Faults
	checked.Warnings = read.Warnings
	checked.Facts = read.Facts
	checked.Understood = read.Understood
	checked.repair = read.repair
	checked.Checking = false
	return &checked
}

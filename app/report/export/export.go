// Package export writes files. It chooses the format by the path's extension, and leaves the writing to packages excel, pdf,
// ganttimage and planjson. A file is replaced whole or not at all.
package export

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"prazo/internal/app/report/chart/ganttchart"
	"prazo/internal/app/report/content"
	"prazo/internal/app/report/excel"
	"prazo/internal/app/report/filter"
	"prazo/internal/app/report/planjson"
	"prazo/internal/app/report/printing"
	"prazo/internal/app/store/safefile"
	"prazo/internal/core/advise/remedy"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/importers/sheet"
)

// Options are the choices that a file's extension leaves open.
type Options struct {
	Name      string // of the project, for the title of a PDF or a picture
	Dispatch  bool   // the dispatch lists, as a PDF
	Purchases bool   // the purchase list, as a PDF
	ByOrder   bool   // a PDF's or a picture's Gantt has a row for each order

	Colouring *ganttchart.Colouring // of a picture's bars; nil for what suits the plan

	Filter filter.Filter // chooses what to show; JSON, and the input tables of a workbook, stay whole

	Warnings sheet.Faults // of the importer, for the notes of JSON

	Note func(i18n.Phrase) // if set, is called with a warning about letters that the file cannot show

	Revision    plan.Revision      // what has moved since the plan before
	StockCount  string             // the fingerprint of the last count of stock, which is stored with the plan: see byname.Past.Count
	OwnWorkbook *excel.OwnWorkbook // the planner's own tables for a workbook; if nil, Prazo writes them from the problem

	Compact bool // a workbook has few sheets, and opens on a page for management

	Advice     *remedy.Advice // on this very plan, for a page in the report and in a workbook; or nil
	AdviceOnly bool           // that page alone, as a PDF or a workbook
}

// File writes a result in the format that the path's extension names: .xlsx, .json, .pdf for the management report,
// or .png or .svg for the Gantt. If it fails, the old file stays whole.
func File(path string, p *shop.Problem, r solve.Result) error { return Options{}.File(path, p, r) }

// File is like the function File, with these options. Only JSON can be written for a result that has no plan.
// A content.EmptySelectionError is returned as it is, without the path, which is not at fault.
func (o Options) File(path string, p *shop.Problem, result solve.Result) error {
	write, err := o.writerFor(path)
	if err != nil {
		return err
	}
	if !result.HasPlan() && extension(path) != ".json" {
		return i18n.Say("there is no plan to export")
	}
	if o.AdviceOnly && o.Advice == nil {
		return i18n.Say("there is no advice on this plan; find remedies first")
	}
	request := exportRequest{Options: o, problem: p, result: result, missing: printing.MissingLetters{}}
	var writeErr error // as the writer returned it, before safefile adds the path
	err = safefile.Write(path, func(w io.Writer) error {
		writeErr = write(request, w)
		return writeErr
	})
	if errors.As(writeErr, new(content.EmptySelectionError)) {
		return writeErr
	}
	if err == nil && len(request.missing) > 0 && o.Note != nil {
		o.Note(sayMissingLetters(path, request.missing))
	}
	return err
}

// JSON writes a result for other programs to read.
func JSON(w io.Writer, p *shop.Problem, result solve.Result) error {
	return Options{}.JSON(w, p, result)
}

// JSON is like the function JSON, with these options.
func (o Options) JSON(w io.Writer, p *shop.Problem, result solve.Result) error {
	return planjson.Write(w, p, result, planjson.Options{Filter: o.Filter, Revision: o.Revision, Warnings: o.Warnings, StockCount: o.StockCount})
}

// sayMissingLetters warns of the letters that had no font. It gives their code points too, since the screen is likely to lack them as well.
func sayMissingLetters(path string, missing printing.MissingLetters) i18n.Phrase {
	var letters i18n.List
	for _, letter := range slices.Sorted(maps.Keys(missing)) {
		letters = append(letters, i18n.Name(fmt.Sprintf("%c (%[1]U)", letter)))
	}
	return i18n.Say("{1} has □ for letters that this computer has no font for: {2}. Install a font for their language and write it again, or use Excel or SVG, which keep them.",
		i18n.Name(path), letters)
}

// CanWrite says why File would fail, so that nobody waits for a plan that cannot be saved.
func (o Options) CanWrite(path string) error {
	if _, err := o.writerFor(path); err != nil {
		return err
	}
	return safefile.Check(path)
}

// CanWriteComparison is CanWrite for the path of a Comparison.
func CanWriteComparison(path string) error {
	if ext := extension(path); ext != ".xlsx" && ext != ".json" {
		return i18n.Say("cannot write {1}: the name must end in .xlsx or .json", i18n.Name(path))
	}
	return safefile.Check(path)
}

// Template writes a blank workbook to fill in.
func Template(path string) error {
	if extension(path) != ".xlsx" {
		return i18n.Say("cannot write {1}: the template's name must end in .xlsx", i18n.Name(path))
	}
	return safefile.Write(path, excel.WriteTemplate)
}

// extension is the path's extension in lower case, with its dot.
func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

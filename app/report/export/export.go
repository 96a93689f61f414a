// Package export writes a plan as an Excel workbook, as JSON, as a PDF or as a picture, and the blank input template.
package export

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"prazo/internal/app/report/draw"
	"prazo/internal/app/report/filter"
	"prazo/internal/app/report/paper"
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
	Name      string // of the work, for the title of a PDF or a picture
	Dispatch  bool   // the dispatch lists, as a PDF
	Purchases bool   // the purchase list, as a PDF
	ByOrder   bool   // a PDF's or a picture's Gantt has a row for each order

	Colouring *draw.Colouring // of a picture's bars; nil for what suits the plan

	Filter filter.Filter // is named in the file. JSON, and the tables of a workbook, stay whole

	Warnings sheet.Faults // of the importer, for the notes of JSON

	Note func(i18n.Phrase) // if set, hears of what a file that is written cannot show

	Revision   plan.Revision // what has moved since the plan before
	StockCount string        // as in workbook.Past
	Lasting    *Lasting      // nil for a workbook to have the problem's tables as Prazo writes them

	Compact bool // a workbook has few sheets, and opens on a page for management

	Advice     *remedy.Advice // on this very plan, for a page in the report and in a workbook; or nil
	AdviceOnly bool           // that page alone, as a PDF or a workbook
}

// File writes a result in the format that the path's extension names: .xlsx, .json, .pdf for the management report,
// or .png or .svg for the Gantt. If it fails, the old file stays whole.
func File(path string, p *shop.Problem, r solve.Result) error { return Options{}.File(path, p, r) }

// File is the function File, with these options.
func (o Options) File(path string, p *shop.Problem, r solve.Result) error {
	write, err := o.writerFor(path)
	if err != nil {
		return err
	}
	if !r.HasPlan() && extension(path) != ".json" {
		return i18n.Say("there is no plan to export")
	}
	if o.AdviceOnly && o.Advice == nil {
		return i18n.Say("there is no advice on this plan; find remedies first")
	}
	out := o.outcome(p, r)
	var failure error
	err = safefile.Write(path, func(w io.Writer) error {
		failure = write(out, w)
		return failure
	})
	if errors.As(failure, new(blankError)) {
		return failure
	}
	if err == nil && len(out.lacking) > 0 && o.Note != nil {
		o.Note(sayLacking(path, out.lacking))
	}
	return err
}

// sayLacking gives the letters' codes too, since the screen is likely to lack them as well.
func sayLacking(path string, lacking paper.Lacking) i18n.Phrase {
	var letters i18n.List
	for _, letter := range slices.Sorted(maps.Keys(lacking)) {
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

// CanWriteTables is CanWrite for a comparison, which is only figures.
func CanWriteTables(path string) error {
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
	return safefile.Write(path, template)
}

func (o Options) writerFor(path string) (func(outcome, io.Writer) error, error) {
	switch ext := extension(path); {
	case o.Dispatch && ext == ".pdf":
		return outcome.printDispatchLists, nil
	case o.Dispatch:
		return nil, i18n.Say("cannot write {1}: the name of the dispatch lists must end in .pdf", i18n.Name(path))
	case o.Purchases && ext == ".pdf":
		return outcome.printPurchaseList, nil
	case o.Purchases:
		return nil, i18n.Say("cannot write {1}: the name of the purchase list must end in .pdf", i18n.Name(path))
	case o.AdviceOnly && ext == ".pdf":
		return outcome.printAdvice, nil
	case o.AdviceOnly && ext == ".xlsx":
		return outcome.adviceBook, nil
	case o.AdviceOnly:
		return nil, i18n.Say("cannot write {1}: the name of the advice must end in .pdf or .xlsx", i18n.Name(path))
	case ext == ".xlsx":
		return outcome.excel, nil
	case ext == ".json":
		return func(r outcome, w io.Writer) error { return o.JSON(w, r.p, r.Result) }, nil
	case ext == ".pdf":
		return outcome.managementReport, nil
	case ext == ".png":
		return outcome.png, nil
	case ext == ".svg":
		return outcome.svg, nil
	}
	return nil, i18n.Say("cannot write {1}: the name must end in .xlsx, .json, .pdf, .png or .svg", i18n.Name(path))
}

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

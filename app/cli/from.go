package cli

import (
	"fmt"
	"io"
	"os"

	"prazo/internal/app/report/content"
	"prazo/internal/app/update"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/workbook"
)

// opener opens the paths for package update.
func (in *input) opener(paths []string) update.Opener {
	return func(export bool, earlier func(*workbook.Draft) plan.Plan) (*importers.Source, error) {
		with := *in
		with.Export, with.Earlier = export, earlier
		return with.openSource(paths)
	}
}

// readWithEarlierPlan reads the paths in the light of an earlier plan, and prints their warnings. The outputs may replace that plan, if nothing is lost.
func (in *input) readWithEarlierPlan(c console, from string, paths, outputs []string) (*update.Day, error) {
	earlier, err := importers.OpenEarlier(from)
	if err != nil {
		return nil, err
	}
	for _, output := range outputs {
		if isSameFile(from, output) && earlier.HasFormulas() {
			return nil, i18n.Say("{1} has formulas, which would become their values: give the output another name", i18n.Name(from))
		}
	}
	day, err := update.From(earlier, in.opener(paths), in.Set)
	if err != nil {
		return nil, err
	}
	c.printWarnings(day.Warnings)
	return day, nil
}

func isSameFile(a, b string) bool {
	first, err := os.Stat(a)
	if err != nil {
		return false
	}
	second, err := os.Stat(b)
	return err == nil && os.SameFile(first, second)
}

// printChanges follows the summary of a plan that has gone on from another.
func printChanges(w io.Writer, day *update.Day, r plan.Revision, m plan.Measures) {
	const mostNamed = 5
	p, s := day.Problem, day.Problem.Settings
	printRow(w, i18n.Say("Now"), i18n.Say("{1}; Stability: {2}", s.SayPoint(s.Now), schema.Term(s.Stability.String())))
	if o := day.Orders; o != nil {
		printRow(w, i18n.Say("Orders"), i18n.Say("New: {1}; changed: {2}; gone: {3}.", i18n.Count(len(o.New)), i18n.Count(len(o.Changed)), i18n.Count(len(o.Gone))))
	}
	printRow(w, i18n.Say("Changes"), content.SayChangeCounts(r.Counts))
	if p.SizesLots() {
		return
	}
	printRow(w, i18n.Say("Dates"), content.SayFinishChanges(r.FinishChanges, m))
	for _, promise := range content.SortedFinishChanges(r, m)[:min(len(r.FinishChanges), mostNamed)] {
		printRow(w, i18n.Name(""), sayFinishChange(p, promise, m))
	}
	if rest := len(r.FinishChanges) - mostNamed; rest > 0 {
		printRow(w, i18n.Name(""), i18n.Say("and {1} more", i18n.Count(rest)))
	}
}

func sayFinishChange(p *shop.Problem, promise plan.FinishChange, m plan.Measures) i18n.Phrase {
	d := m.Orders[promise.Order]
	said := i18n.Say("{1} finishes {2}, at {3}", i18n.Name(p.Orders[promise.Order].Name), sayShift(p.Settings, promise.Delay(m)), p.Settings.SayPoint(d.Finish))
	if d.Late() && !promise.WasLate(m) {
		return i18n.Say("{1}, and is now late", said)
	}
	return said
}

func (c console) printNotes(notes []i18n.Phrase) {
	for _, note := range notes {
		fmt.Fprintln(c.err, i18n.Say("Note: {1}", note))
	}
}

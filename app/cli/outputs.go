package cli

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"prazo/internal/app/report/export"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// An output is a file that solve writes from its plan.
type output struct {
	path string
	export.Options
}

func (s *solveRun) outputFiles() (files []output) {
	for _, path := range s.outputs {
		files = append(files, output{path, s.exportOptions})
	}
	if s.dispatchPath != "" {
		files = append(files, output{s.dispatchPath, export.Options{Name: s.exportOptions.Name, Filter: s.exportOptions.Filter, Dispatch: true}})
	}
	if s.purchasesPath != "" {
		files = append(files, output{s.purchasesPath, export.Options{Name: s.exportOptions.Name, Filter: s.exportOptions.Filter, Purchases: true}})
	}
	return files
}

// checkOutputs finds all that is wrong with the outputs before the run.
func (s *solveRun) checkOutputs(inputs []string) error {
	if s.exportOptions.Compact && !slices.ContainsFunc(s.outputs, func(path string) bool { return strings.EqualFold(filepath.Ext(path), ".xlsx") }) {
		return usageError(i18n.Say("--compact is for a workbook; add -o FILE.xlsx"))
	}
	if s.filter.anyGiven() && !s.json && s.outputFiles() == nil {
		return usageError(i18n.Say("--dates, --only and --late narrow the outputs, and not the planning; add -o FILE or --dispatch FILE.pdf"))
	}
	errs := []error{checkOutput(s.modelPath, export.CanWriteModel, inputs...)}
	named := map[string]bool{}
	for _, f := range s.outputFiles() {
		path, err := filepath.Abs(f.path)
		if named[path] || f.path == "" {
			return usageError(i18n.Say("each output needs a name of its own, and \"{1}\" is not", i18n.Name(f.path)))
		}
		named[path] = true
		errs = append(errs, err, checkOutput(f.path, f.CanWrite, inputs...))
	}
	return errors.Join(errs...)
}

// writeOutputs goes on past a file that fails, since the plan may have taken long to find.
func (s *solveRun) writeOutputs(c console, p *shop.Problem, r solve.Result) error {
	var errs []error
	for _, f := range s.outputFiles() {
		f.Note = func(note i18n.Phrase) { c.printNotes([]i18n.Phrase{note}) }
		errs = append(errs, f.File(f.path, p, r))
	}
	return errors.Join(errs...)
}

func titleFromPath(input string) string {
	if full, err := filepath.Abs(input); err == nil {
		input = full
	}
	return strings.TrimSuffix(filepath.Base(input), filepath.Ext(input))
}

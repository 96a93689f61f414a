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

func (s *solver) files() (files []output) {
	for _, path := range s.outputs {
		files = append(files, output{path, s.report})
	}
	if s.dispatch != "" {
		files = append(files, output{s.dispatch, export.Options{Name: s.report.Name, Filter: s.report.Filter, Dispatch: true}})
	}
	if s.purchases != "" {
		files = append(files, output{s.purchases, export.Options{Name: s.report.Name, Filter: s.report.Filter, Purchases: true}})
	}
	return files
}

// canWrite finds all that is wrong with the outputs before the run.
func (s *solver) canWrite(inputs []string) error {
	if s.report.Compact && !slices.ContainsFunc(s.outputs, func(path string) bool { return strings.EqualFold(filepath.Ext(path), ".xlsx") }) {
		return misuse(i18n.Say("--compact is for a workbook; add -o FILE.xlsx"))
	}
	if s.narrowing.isAsked() && !s.json && s.files() == nil {
		return misuse(i18n.Say("--dates, --only and --late narrow the outputs, and not the planning; add -o FILE or --dispatch FILE.pdf"))
	}
	errs := []error{canWrite(s.model, export.CanWriteModel, inputs...)}
	named := map[string]bool{}
	for _, f := range s.files() {
		path, err := filepath.Abs(f.path)
		if named[path] || f.path == "" {
			return misuse(i18n.Say("each output needs a name of its own, and \"{1}\" is not", i18n.Name(f.path)))
		}
		named[path] = true
		errs = append(errs, err, canWrite(f.path, f.CanWrite, inputs...))
	}
	return errors.Join(errs...)
}

// write goes on past a file that fails, since the plan may have taken long to find.
func (s *solver) write(c console, p *shop.Problem, r solve.Result) error {
	var errs []error
	for _, f := range s.files() {
		f.Note = func(note i18n.Phrase) { c.note([]i18n.Phrase{note}) }
		errs = append(errs, f.File(f.path, p, r))
	}
	return errors.Join(errs...)
}

func workName(input string) string {
	if full, err := filepath.Abs(input); err == nil {
		input = full
	}
	return strings.TrimSuffix(filepath.Base(input), filepath.Ext(input))
}

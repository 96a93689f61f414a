package cli

import (
	"errors"
	"os"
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

// outputFiles lists the files of --output, --dispatch and --purchases, each with the options to write it with.
func (cmd *solveRun) outputFiles() (files []output) {
	o := cmd.exportOptions
	for _, path := range cmd.outputs {
		files = append(files, output{path: path, Options: o})
	}
	if cmd.dispatchPath != "" {
		files = append(files, output{path: cmd.dispatchPath, Options: export.Options{Name: o.Name, Filter: o.Filter, Dispatch: true}})
	}
	if cmd.purchasesPath != "" {
		files = append(files, output{path: cmd.purchasesPath, Options: export.Options{Name: o.Name, Filter: o.Filter, Purchases: true}})
	}
	return files
}

// checkOutputs finds out before the run whether the flags for the outputs fit together, and each file can be written without
// overwriting an input or another output.
func (cmd *solveRun) checkOutputs(inputs []string) error {
	isWorkbook := func(path string) bool { return strings.EqualFold(filepath.Ext(path), ".xlsx") }
	if cmd.exportOptions.Compact && !slices.ContainsFunc(cmd.outputs, isWorkbook) {
		return usageError(i18n.Say("--compact is for a workbook; add -o FILE.xlsx"))
	}
	if cmd.filter.anyGiven() && !cmd.json && cmd.outputFiles() == nil {
		return usageError(i18n.Say("--dates, --only and --late narrow the outputs, and not the planning; add -o FILE or --dispatch FILE.pdf"))
	}
	errs := []error{checkOutput(cmd.modelPath, export.CanWriteModel, inputs...)}
	seen := map[string]bool{}
	for _, file := range cmd.outputFiles() {
		absolute, err := filepath.Abs(file.path)
		if seen[absolute] || file.path == "" {
			return usageError(i18n.Say("each output needs a name of its own, and \"{1}\" is not", i18n.Name(file.path)))
		}
		seen[absolute] = true
		errs = append(errs, err, checkOutput(file.path, file.CanWrite, inputs...))
	}
	return errors.Join(errs...)
}

// writeOutputs writes the plan to each output. It goes on past a file that fails, since the plan may have taken long to find.
func (cmd *solveRun) writeOutputs(c console, p *shop.Problem, r solve.Result) error {
	var errs []error
	for _, file := range cmd.outputFiles() {
		file.Note = c.printNote
		errs = append(errs, file.File(file.path, p, r))
	}
	return errors.Join(errs...)
}

// titleFromPath returns the default title of a report: the input's name without its folder or extension. The path is made
// absolute first, so that "." gives the name of the working folder.
func titleFromPath(input string) string {
	if full, err := filepath.Abs(input); err == nil {
		input = full
	}
	return strings.TrimSuffix(filepath.Base(input), filepath.Ext(input))
}

// checkOutput finds out before a run whether its output can be written: it must be none of the inputs, and canWrite must
// accept it. An empty output stands for a flag that was not given, and passes.
func checkOutput(output string, canWrite func(path string) error, inputs ...string) error {
	if output == "" {
		return nil
	}
	if slices.ContainsFunc(inputs, func(input string) bool { return isSameFile(input, output) }) {
		return errOverwritesInput(output)
	}
	return canWrite(output)
}

func errOverwritesInput(output string) error {
	return i18n.Say("{1} is the input: give the output another name, so that it is not overwritten", i18n.Name(output))
}

// isSameFile reports whether two paths lead to one existing file.
func isSameFile(a, b string) bool {
	first, err := os.Stat(a)
	if err != nil {
		return false
	}
	second, err := os.Stat(b)
	return err == nil && os.SameFile(first, second)
}

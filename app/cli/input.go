package cli

import (
	"errors"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers"
	"prazo/internal/importers/benchmark"
	"prazo/internal/importers/sheet"
)

// An input holds the flags that say how to read a problem, and has the methods that read one.
type input struct {
	importers.Options
	mappingPath string // the file of --mapping; may be empty
}

// inputFlags declares the flags of every command that reads a problem.
func inputFlags(flags *pflag.FlagSet) *input {
	in := &input{}
	flags.StringVar(&in.Format, "format", "", i18n.Say("read INPUT as a benchmark file: {1}", i18n.Name(strings.Join(benchmark.Formats(), ", "))).String())
	flags.StringArrayVar(&in.Set, "set", nil, i18n.Say("override a setting, as 'Setting=value'; may be repeated").String())
	flags.StringVar(&in.mappingPath, "mapping", "", i18n.Say("read sheets in your own layout as this file says; see prazo-cli mapping").String())
	encodingFlag(flags, &in.Encoding)
	return in
}

// files lists the files that a command reads, and so must not overwrite. Without --mapping, the last is "", which is no file.
func (in *input) files(operands []string) []string {
	return slices.Concat(operands, in.With, []string{in.mappingPath})
}

// readProblem reads one or more paths together as one problem, and prints the warnings.
func (in *input) readProblem(c console, paths ...string) (*shop.Problem, error) {
	source, err := in.readSource(c, paths...)
	if err != nil {
		return nil, err
	}
	return source.Problem, nil
}

// readSource is like readProblem, but also returns what else the files hold, such as a stored plan.
func (in *input) readSource(c console, paths ...string) (*importers.Source, error) {
	source, err := in.openSource(paths)
	if err != nil {
		return nil, err
	}
	c.printWarnings(source.Warnings)
	return source, nil
}

// openSource checks the flags, and opens one or more paths together. If the data has faults, it returns both the source and
// the faults, as importers.Open does. The source is nil if the flags are wrong, or the user must first choose a mapping. An
// input whose encoding cannot be told is read as Windows-1252, with a warning; if that fails, the source is nil too.
func (in *input) openSource(paths []string) (_ *importers.Source, err error) {
	if err := in.checkFlags(paths); err != nil {
		return nil, err
	}
	options := in.Options
	// Open takes one main path. The other paths go into With, the files that are read together with it.
	options.With = slices.Concat(paths[1:], in.With)
	if in.mappingPath != "" {
		options.Mapping, err = importers.OpenMapping(in.mappingPath)
		if err != nil {
			return nil, err
		}
	}
	source, err := importers.Open(paths[0], options)
	if choiceErr := encodingChoiceError(err); choiceErr != nil {
		return openAsWestern(paths[0], options, choiceErr)
	}
	// Confirmation is needed if the sheets are in the user's own layout, and their mapping is only a guess.
	if source.NeedsConfirmation {
		return nil, errors.Join(err, i18n.Say("Prazo does not plan on a guess. To read these sheets as they are, give --mapping FILE.\nSave one on the window's import screen, or write one to check with: prazo-cli mapping INPUT -o FILE.json"))
	}
	return source, err
}

// checkFlags returns a usage error if --format or --set is malformed, or does not suit the paths.
func (in *input) checkFlags(paths []string) error {
	if in.Format != "" && (in.mappingPath != "" || len(paths)+len(in.With) > 1) {
		return usageError(i18n.Say("--format reads one benchmark file, with no --mapping"))
	}
	if in.Format != "" && !slices.Contains(benchmark.Formats(), in.Format) {
		return usageError(i18n.Say("--format must be one of {1}", i18n.Name(strings.Join(benchmark.Formats(), ", "))))
	}
	for _, assignment := range in.Set {
		if !strings.Contains(assignment, "=") {
			return usageError(i18n.Say("--set takes 'Setting=value', not \"{1}\"", i18n.Name(assignment)))
		}
	}
	return nil
}

// openAsWestern reads an input whose encoding cannot be told as Windows-1252, and turns choiceErr into a warning. A nightly job
// must go on, and the plan is the same however its names are spelt. If that reading fails too, the error is choiceErr.
func openAsWestern(path string, options importers.Options, choiceErr error) (*importers.Source, error) {
	options.Encoding = sheet.Western
	source, err := importers.Open(path, options)
	if err != nil {
		return nil, choiceErr
	}
	warning := i18n.Say("{1}\nUntil then it is read as Windows-1252, and names may come out wrong.", i18n.Cause(choiceErr))
	source.Warnings = append(source.Warnings, sheet.TableFault("", warning))
	return source, nil
}

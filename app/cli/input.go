package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers"
	"prazo/internal/importers/benchmark"
	"prazo/internal/importers/sheet"
)

// input is the flags of every command that reads a problem.
type input struct {
	importers.Options
	mappingPath string
}

func inputFlags(flags *pflag.FlagSet) *input {
	in := &input{}
	flags.StringVar(&in.Format, "format", "", i18n.Say("read INPUT as a benchmark file: {1}", i18n.Name(strings.Join(benchmark.Formats(), ", "))).String())
	flags.StringArrayVar(&in.Set, "set", nil, i18n.Say("override a setting, as 'Setting=value'; may be repeated").String())
	flags.StringVar(&in.mappingPath, "mapping", "", i18n.Say("read sheets in your own layout as this file says; see prazo-cli mapping").String())
	encodingFlag(flags, &in.Encoding)
	return in
}

// files are all that a command reads, and so must not write.
func (in *input) files(operands []string) []string {
	return slices.Concat(operands, in.With, []string{in.mappingPath})
}

// readProblem reads the paths together, as one problem.
func (in *input) readProblem(c console, paths ...string) (*shop.Problem, error) {
	source, err := in.readSource(c, paths...)
	if err != nil {
		return nil, err
	}
	return source.Problem, nil
}

// readSource is open with all else that the files hold. It prints their warnings.
func (in *input) readSource(c console, paths ...string) (*importers.Source, error) {
	source, err := in.openSource(paths)
	if err != nil {
		return nil, err
	}
	c.printWarnings(source.Warnings)
	return source, nil
}

func (c console) printWarnings(warnings sheet.Faults) {
	for _, warning := range warnings {
		fmt.Fprintln(c.err, i18n.Say("Note: {1}", i18n.Cause(warning)))
	}
}

// openSource gives what importers.Open does, or nil if the flags or the mapping are in doubt.
func (in *input) openSource(paths []string) (_ *importers.Source, err error) {
	if in.Format != "" && (in.mappingPath != "" || len(paths)+len(in.With) > 1) {
		return nil, usageError(i18n.Say("--format reads one benchmark file, with no --mapping"))
	}
	if in.Format != "" && !slices.Contains(benchmark.Formats(), in.Format) {
		return nil, usageError(i18n.Say("--format must be one of {1}", i18n.Name(strings.Join(benchmark.Formats(), ", "))))
	}
	for _, s := range in.Set {
		if !strings.Contains(s, "=") {
			return nil, usageError(i18n.Say("--set takes 'Setting=value', not \"{1}\"", i18n.Name(s)))
		}
	}
	options := in.Options
	options.With = slices.Concat(paths[1:], in.With)
	if in.mappingPath != "" {
		options.Mapping, err = importers.OpenMapping(in.mappingPath)
		if err != nil {
			return nil, err
		}
	}
	source, err := importers.Open(paths[0], options)
	if asked := encodingChoiceError(err); asked != nil {
		// The plan is the same however its names are spelt, and a nightly job must go on.
		options.Encoding = sheet.Western
		source, err = importers.Open(paths[0], options)
		if err != nil {
			return nil, asked
		}
		source.Warnings = append(source.Warnings, sheet.TableFault("", i18n.Say("{1}\nUntil then it is read as Windows-1252, and names may come out wrong.", i18n.Cause(asked))))
	} else if source.NeedsConfirmation {
		return nil, errors.Join(err, i18n.Say("Prazo does not plan on a guess. To read these sheets as they are, give --mapping FILE.\nSave one on the window's import screen, or write one to check with: prazo-cli mapping INPUT -o FILE.json"))
	}
	return source, err
}

// expandInstanceFolders replaces each folder of expandInstanceFolders, such as generate --count makes, by what is in it.
func (in *input) expandInstanceFolders(operands []string) (paths []string) {
	for _, operand := range operands {
		inside := in.instancesIn(operand)
		if inside == nil {
			inside = []string{operand}
		}
		paths = append(paths, inside...)
	}
	return paths
}

// instancesIn is nil for a file, and for a folder that is itself an instance.
func (in *input) instancesIn(folder string) (paths []string) {
	entries, _ := os.ReadDir(folder) // opening it will say what is wrong
	for _, e := range entries {
		name := e.Name()
		info, err := os.Stat(filepath.Join(folder, name)) // which follows links and junctions
		isFolder := err == nil && info.IsDir()
		switch extension := strings.ToLower(filepath.Ext(name)); {
		case strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$"):
		case in.Format == "" && extension == ".csv":
			return nil
		case in.Format == "" && (isFolder || extension == ".xlsx"), in.Format != "" && !isFolder && extension != ".csv" && extension != ".md":
			paths = append(paths, filepath.Join(folder, name))
		}
	}
	return paths
}

// checkAllReadable reads every input before hours are spent on any. It keeps none, since they may not all fit in memory.
func (in *input) checkAllReadable(ctx context.Context, c console, paths []string) error {
	var faults []error
	for _, path := range paths {
		if ctx.Err() != nil {
			break
		}
		if _, err := in.readProblem(c, path); errors.As(err, &statusError{}) {
			return err
		} else if err != nil {
			faults = append(faults, fmt.Errorf("%s:\n%w", path, err))
		}
	}
	return errors.Join(faults...)
}

// checkOutput refuses an output before the run, and not after it.
func checkOutput(output string, check func(string) error, inputs ...string) error {
	if output == "" {
		return nil
	}
	if slices.ContainsFunc(inputs, func(input string) bool { return isSameFile(input, output) }) {
		return i18n.Say("{1} is the input: give the output another name, so that it is not overwritten", i18n.Name(output))
	}
	return check(output)
}

package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"prazo/internal/core/shop"
	"prazo/internal/importers"
	"prazo/internal/importers/benchmark"
)

// input is the flags of every command that reads a problem.
type input struct{ importers.Options }

func inputFlags(flags *pflag.FlagSet) *input {
	in := &input{}
	flags.StringVar(&in.Format, "format", "", "read INPUT as a benchmark file: "+strings.Join(benchmark.Formats(), ", "))
	flags.StringArrayVar(&in.Set, "set", nil, "override a setting, as 'Setting=value'; may be repeated")
	return in
}

func (in *input) open(c console, path string) (*shop.Problem, error) {
	if in.Format != "" && !slices.Contains(benchmark.Formats(), in.Format) {
		return nil, misuse(fmt.Errorf("--format must be one of %s", strings.Join(benchmark.Formats(), ", ")))
	}
	for _, s := range in.Set {
		if !strings.Contains(s, "=") {
			return nil, misuse(fmt.Errorf("--set takes 'Setting=value', not %q", s))
		}
	}
	source, err := importers.Open(path, in.Options)
	if err != nil {
		return nil, err
	}
	for _, warning := range source.Warnings {
		fmt.Fprintln(c.err, "Note:", warning)
	}
	return source.Problem, nil
}

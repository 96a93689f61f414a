package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"prazo/internal/app/report/export"
	"prazo/internal/core/i18n"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
)

// maxInstances is the most that --count accepts. It only guards against a mistyped number.
const maxInstances = 10_000

// A generateRun is one run of the command generate, which writes random instances. Users call each generator a shape.
type generateRun struct {
	flags  *pflag.FlagSet // tells which flags were given
	output string
	seed   uint64   // of the first instance
	count  int      // zero without --count: one instance is then written to output itself, and not into a folder there
	params []string // each is name=value
}

// generateCommand declares the flags of generate, and returns its action.
func generateCommand(flags *pflag.FlagSet) action {
	cmd := &generateRun{flags: flags}
	flags.StringVarP(&cmd.output, "output", "o", "", i18n.Say("the .xlsx file to write, or with no extension a new folder of CSV files").String())
	flags.Uint64Var(&cmd.seed, "seed", 1, i18n.Say("the seed of the random choices").String())
	flags.IntVar(&cmd.count, "count", 0, i18n.Say("write so many numbered instances, with consecutive seeds, inside the new folder OUT").String())
	flags.StringArrayVar(&cmd.params, "param", nil, i18n.Say("a parameter of the shape, as name=value; may be repeated").String())
	return cmd.run
}

// listShapes prints the generators with their parameters, for the help.
func listShapes(w io.Writer) {
	fmt.Fprintf(w, "\n%v\n", i18n.Say("Shapes, and their parameters with the defaults:"))
	for _, g := range catalogue.Generators() {
		fmt.Fprintf(w, "\n%s\n", g.Name)
		for _, param := range g.Params {
			printWrapped(w, "  "+param.Name+"="+param.DefaultText(), param.Meaning.String())
		}
	}
}

// shapeNamed finds a generator by its name, in upper or lower case.
func shapeNamed(name string) (solve.Generator, error) {
	var known []string
	for _, g := range catalogue.Generators() {
		if strings.EqualFold(g.Name, name) {
			return g, nil
		}
		known = append(known, g.Name)
	}
	return solve.Generator{}, usageError(i18n.Say("there is no shape \"{1}\"; the shapes are {2}", i18n.Name(name), i18n.Name(strings.Join(known, ", "))))
}

// run checks the flags, and then generates and writes each instance in turn. The one operand names the generator.
func (cmd *generateRun) run(ctx context.Context, _ console, operands []string) error {
	shape, err := shapeNamed(operands[0])
	if err != nil {
		return err
	}
	settings, err := parseSettings(cmd.params)
	if err != nil {
		return err
	}
	if err := errors.Join(shape.CheckParams(settings), cmd.checkFlags()); err != nil {
		return usageError(err)
	}
	// Without --count the count is zero, and one instance is made.
	for i := range max(1, cmd.count) {
		if ctx.Err() != nil {
			return i18n.Say("stopped after {1} {1|instance|instances}", i18n.Count(i))
		}
		p, err := shape.Generate(solve.Options{Seed: cmd.seed + uint64(i), Params: settings})
		if err != nil {
			return err
		}
		// The folder is made only now, so that parameters which the generator refuses leave nothing behind.
		if i == 0 && cmd.count > 0 {
			if err := export.EmptyFolder(cmd.output); err != nil {
				return err
			}
		}
		if err := export.Problem(cmd.instancePath(shape.Name, i), p); err != nil {
			return err
		}
	}
	return nil
}

func (cmd *generateRun) checkFlags() error {
	switch {
	case cmd.output == "":
		return i18n.Say("usage: prazo-cli generate SHAPE -o OUT")
	case cmd.flags.Changed("count") && (cmd.count < 1 || cmd.count > maxInstances):
		return i18n.Say("--count must be from 1 to {1}", i18n.Count(maxInstances))
	case cmd.count > 0 && strings.EqualFold(filepath.Ext(cmd.output), ".xlsx"):
		return i18n.Say("with --count, -o names a folder and not a workbook")
	}
	return nil
}

// instancePath returns the path for the instance with index i. With --count, the instances are numbered from 1, and the
// numbers are padded with zeros so that the names sort in order.
func (cmd *generateRun) instancePath(shapeName string, i int) string {
	if cmd.count == 0 {
		return cmd.output
	}
	digits := len(strconv.Itoa(cmd.count))
	return filepath.Join(cmd.output, fmt.Sprintf("%s-%0*d", shapeName, digits, i+1))
}

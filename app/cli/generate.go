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

const maxInstances = 10_000

type generateRun struct {
	flags  *pflag.FlagSet
	output string
	seed   uint64
	count  int
	params []string
}

func generateCommand(flags *pflag.FlagSet) action {
	g := &generateRun{flags: flags}
	flags.StringVarP(&g.output, "output", "o", "", i18n.Say("the .xlsx file to write, or with no extension a new folder of CSV files").String())
	flags.Uint64Var(&g.seed, "seed", 1, i18n.Say("the seed of the random choices").String())
	flags.IntVar(&g.count, "count", 0, i18n.Say("write so many numbered instances, with consecutive seeds, inside the new folder OUT").String())
	flags.StringArrayVar(&g.params, "param", nil, i18n.Say("a parameter of the shape, as name=value; may be repeated").String())
	return g.run
}

func listShapes(w io.Writer) {
	fmt.Fprintf(w, "\n%v\n", i18n.Say("Shapes, and their parameters with the defaults:"))
	for _, g := range catalogue.Generators() {
		fmt.Fprintf(w, "\n%s\n", g.Name)
		for _, param := range g.Params {
			printWrapped(w, "  "+param.Name+"="+param.DefaultText(), param.Meaning.String())
		}
	}
}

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

func (g *generateRun) run(ctx context.Context, _ console, operands []string) error {
	shape, err := shapeNamed(operands[0])
	if err != nil {
		return err
	}
	settings, err := parseSettings(g.params)
	if err != nil {
		return err
	}
	if err := errors.Join(shape.CheckParams(settings), g.checkFlags()); err != nil {
		return usageError(err)
	}
	for i := range max(1, g.count) {
		if ctx.Err() != nil {
			return i18n.Say("stopped after {1} {1|instance|instances}", i18n.Count(i))
		}
		p, err := shape.Generate(solve.Options{Seed: g.seed + uint64(i), Params: settings})
		if err != nil {
			return err
		}
		path, err := g.place(shape, i)
		if err != nil {
			return err
		}
		if err := export.Problem(path, p); err != nil {
			return err
		}
	}
	return nil
}

func (g *generateRun) checkFlags() error {
	switch {
	case g.output == "":
		return i18n.Say("usage: prazo-cli generate SHAPE -o OUT")
	case g.flags.Changed("count") && (g.count < 1 || g.count > maxInstances):
		return i18n.Say("--count must be from 1 to {1}", i18n.Count(maxInstances))
	case g.count > 0 && strings.EqualFold(filepath.Ext(g.output), ".xlsx"):
		return i18n.Say("with --count, -o names a folder and not a workbook")
	}
	return nil
}

// place is where an instance goes. Numbers are padded, so that the names sort in their order.
func (g *generateRun) place(shape solve.Generator, i int) (path string, err error) {
	if g.count == 0 {
		return g.output, nil
	}
	if i == 0 {
		err = export.EmptyFolder(g.output)
	}
	return filepath.Join(g.output, fmt.Sprintf("%s-%0*d", shape.Name, len(strconv.Itoa(g.count)), i+1)), err
}

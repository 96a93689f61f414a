package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"prazo/internal/app/compare"
	"prazo/internal/app/report/export"
	"prazo/internal/app/report/planjson"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/solve"
)

type compareRun struct {
	in          *input
	search      *searchFlagValues
	methodNames []string
	output      string
	json        bool

	methods []solve.Method
	options solve.Options
}

func compareCommand(flags *pflag.FlagSet) action {
	k := &compareRun{}
	flags.StringSliceVar(&k.methodNames, "methods", nil, i18n.Say("the methods, with commas between them; prazo-cli methods lists them").String())
	flags.StringVarP(&k.output, "output", "o", "", i18n.Say("write the comparison to this .xlsx or .json file").String())
	flags.BoolVar(&k.json, "json", false, i18n.Say("print the comparison as JSON").String())
	k.search, k.in = methodFlags(flags), inputFlags(flags)
	flags.StringArrayVar(&k.in.With, "with", nil, i18n.Say("read this file together with each INPUT; may be repeated").String())
	return k.run
}

func (k *compareRun) run(ctx context.Context, c console, operands []string) error {
	if err := k.readFlags(); err != nil {
		return err
	}
	paths := k.in.expandInstanceFolders(operands)
	if err := checkOutput(k.output, export.CanWriteComparison, k.in.files(paths)...); err != nil {
		return err
	}
	if err := k.in.checkAllReadable(ctx, c, paths); err != nil {
		return err
	}
	var rounds []compare.Round
	for _, path := range paths {
		round, err := k.runRound(ctx, c, path)
		if ctx.Err() != nil { // a round that was cut short would be unfair to its last methods
			err = i18n.Say("stopped after {1} of {2} instances", i18n.Count(len(rounds)), i18n.Count(len(paths)))
		}
		if err != nil {
			return errors.Join(err, k.writeResults(c, rounds))
		}
		rounds = append(rounds, round)
		if !k.json {
			printRound(c.out, round)
		}
	}
	if err := k.writeResults(c, rounds); err != nil {
		return err
	}
	return errorIfNoPlans(compare.Standings(rounds))
}

func (k *compareRun) readFlags() (err error) {
	if len(k.methodNames) == 0 {
		return usageError(i18n.Say("usage: prazo-cli compare INPUT... --methods a,b,c"))
	}
	for _, name := range k.methodNames {
		m, err := methodNamed(strings.TrimSpace(name))
		if err != nil {
			return err
		}
		if slices.ContainsFunc(k.methods, func(other solve.Method) bool { return other.Name == m.Name }) {
			return usageError(i18n.Say("--methods names {1} twice", i18n.Name(m.Name)))
		}
		k.methods = append(k.methods, m)
	}
	k.options, err = k.search.options()
	if err != nil {
		return err
	}
	if err := compare.CheckSettings(k.methods, k.options.Params); err != nil {
		return usageError(err)
	}
	return nil
}

// runRound keeps the figures and not the plans, since there may be thousands.
func (k *compareRun) runRound(ctx context.Context, c console, path string) (compare.Round, error) {
	p, err := k.in.readProblem(console{c.out, io.Discard}, path)
	if err != nil {
		return compare.Round{}, err
	}
	round := compare.Round{Instance: path, Objective: p.Settings.Objective}
	for _, m := range k.methods {
		if ctx.Err() != nil {
			break
		}
		progress := newProgressLine(c.err)
		t := compare.RunTrial(ctx, m, p, k.options, func(t compare.Trial) { progress.showResult(t.Result) })
		progress.clear()
		if t.Err != nil {
			fmt.Fprintf(c.err, "%s, %s: %v\n", path, m.Name, t.Err)
		}
		t.Plan = plan.Plan{}
		t.Trace = nil
		t.Measures = plan.Measures{Value: t.Measures.Value, Short: t.Measures.Short}
		round.Trials = append(round.Trials, t)
	}
	return round, ctx.Err()
}

func (k *compareRun) writeResults(c console, rounds []compare.Round) error {
	if len(rounds) == 0 {
		return nil
	}
	if !k.json {
		printStandings(c.out, rounds)
	} else if err := planjson.WriteComparison(c.out, rounds); err != nil {
		return err
	}
	if k.output == "" {
		return nil
	}
	return export.Comparison(k.output, rounds)
}

func errorIfNoPlans(standings []compare.Standing) error {
	switch {
	case slices.ContainsFunc(standings, func(s compare.Standing) bool { return s.Plans > 0 }):
		return nil
	case slices.ContainsFunc(standings, func(s compare.Standing) bool { return s.Applies > 0 }):
		return statusError{NoPlan, i18n.Say("no method found a plan that meets the demand: allow more --time")}
	}
	return i18n.Say("none of these methods applies; prazo-cli methods INPUT lists those that do")
}

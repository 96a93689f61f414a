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

type comparer struct {
	in     *input
	effort *effort
	names  []string
	output string
	json   bool

	methods []solve.Method
	options solve.Options
}

func compareCommand(flags *pflag.FlagSet) action {
	k := &comparer{}
	flags.StringSliceVar(&k.names, "methods", nil, i18n.Say("the methods, with commas between them; prazo-cli methods lists them").String())
	flags.StringVarP(&k.output, "output", "o", "", i18n.Say("write the comparison to this .xlsx or .json file").String())
	flags.BoolVar(&k.json, "json", false, i18n.Say("print the comparison as JSON").String())
	k.effort, k.in = effortFlags(flags), inputFlags(flags)
	flags.StringArrayVar(&k.in.With, "with", nil, i18n.Say("read this file together with each INPUT; may be repeated").String())
	return k.run
}

func (k *comparer) run(ctx context.Context, c console, operands []string) error {
	if err := k.readFlags(); err != nil {
		return err
	}
	paths := k.in.instances(operands)
	if err := canWrite(k.output, export.CanWriteComparison, k.in.files(paths)...); err != nil {
		return err
	}
	if err := k.in.vet(ctx, c, paths); err != nil {
		return err
	}
	var rounds []compare.Round
	for _, path := range paths {
		round, err := k.play(ctx, c, path)
		if ctx.Err() != nil { // a round that was cut short would be unfair to its last methods
			err = i18n.Say("stopped after {1} of {2} instances", i18n.Count(len(rounds)), i18n.Count(len(paths)))
		}
		if err != nil {
			return errors.Join(err, k.deliver(c, rounds))
		}
		rounds = append(rounds, round)
		if !k.json {
			printRound(c.out, round)
		}
	}
	if err := k.deliver(c, rounds); err != nil {
		return err
	}
	return verdict(compare.Standings(rounds))
}

func (k *comparer) readFlags() (err error) {
	if len(k.names) == 0 {
		return misuse(i18n.Say("usage: prazo-cli compare INPUT... --methods a,b,c"))
	}
	for _, name := range k.names {
		m, err := methodNamed(strings.TrimSpace(name))
		if err != nil {
			return err
		}
		if slices.ContainsFunc(k.methods, func(other solve.Method) bool { return other.Name == m.Name }) {
			return misuse(i18n.Say("--methods names {1} twice", i18n.Name(m.Name)))
		}
		k.methods = append(k.methods, m)
	}
	k.options, err = k.effort.options()
	if err != nil {
		return err
	}
	if err := compare.CheckSettings(k.methods, k.options.Params); err != nil {
		return misuse(err)
	}
	return nil
}

// play keeps the figures and not the plans, since there may be thousands.
func (k *comparer) play(ctx context.Context, c console, path string) (compare.Round, error) {
	p, err := k.in.open(console{c.out, io.Discard}, path)
	if err != nil {
		return compare.Round{}, err
	}
	round := compare.Round{Instance: path, Objective: p.Settings.Objective}
	for _, m := range k.methods {
		if ctx.Err() != nil {
			break
		}
		progress := newProgress(c.err)
		t := compare.RunTrial(ctx, m, p, k.options, func(t compare.Trial) { progress.show(t.Result) })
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

func (k *comparer) deliver(c console, rounds []compare.Round) error {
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

func verdict(standings []compare.Standing) error {
	switch {
	case slices.ContainsFunc(standings, func(s compare.Standing) bool { return s.Plans > 0 }):
		return nil
	case slices.ContainsFunc(standings, func(s compare.Standing) bool { return s.Applies > 0 }):
		return failure{NoPlan, i18n.Say("no method found a plan that meets the demand: allow more --time")}
	}
	return i18n.Say("none of these methods applies; prazo-cli methods INPUT lists those that do")
}

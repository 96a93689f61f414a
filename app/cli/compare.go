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

// A compareRun is one run of the command compare, which runs several methods on each of several instances.
type compareRun struct {
	in          *input
	search      *searchFlagValues
	methodNames []string
	output      string // may be empty
	json        bool

	// readFlags sets the remaining fields.
	methods []solve.Method
	options solve.Options
}

// compareCommand declares the flags of compare, and returns its action.
func compareCommand(flags *pflag.FlagSet) action {
	cmd := &compareRun{}
	flags.StringSliceVar(&cmd.methodNames, "methods", nil, i18n.Say("the methods, with commas between them; prazo-cli methods lists them").String())
	flags.StringVarP(&cmd.output, "output", "o", "", i18n.Say("write the comparison to this .xlsx or .json file").String())
	flags.BoolVar(&cmd.json, "json", false, i18n.Say("print the comparison as JSON").String())
	cmd.search = methodFlags(flags)
	cmd.in = inputFlags(flags)
	flags.StringArrayVar(&cmd.in.With, "with", nil, i18n.Say("read this file together with each INPUT; may be repeated").String())
	return cmd.run
}

// run compares the methods in one round for each instance. If it is interrupted, it still writes the finished rounds.
func (cmd *compareRun) run(ctx context.Context, c console, operands []string) error {
	if err := cmd.readFlags(); err != nil {
		return err
	}
	paths := cmd.in.expandInstanceFolders(operands)
	if err := checkOutput(cmd.output, export.CanWriteComparison, cmd.in.files(paths)...); err != nil {
		return err
	}
	if err := cmd.in.checkAllReadable(ctx, c, paths); err != nil {
		return err
	}
	var rounds []compare.Round
	for _, path := range paths {
		round, err := cmd.runRound(ctx, c, path)
		if ctx.Err() != nil { // The round is dropped, since being cut short is unfair to its last methods.
			err = i18n.Say("stopped after {1} of {2} instances", i18n.Count(len(rounds)), i18n.Count(len(paths)))
		}
		if err != nil {
			return errors.Join(err, cmd.writeResults(c, rounds))
		}
		rounds = append(rounds, round)
		if !cmd.json {
			printRound(c.out, round)
		}
	}
	if err := cmd.writeResults(c, rounds); err != nil {
		return err
	}
	return errorIfNoPlans(compare.Standings(rounds))
}

// readFlags checks the flags, and sets the methods and the options from them.
func (cmd *compareRun) readFlags() (err error) {
	if len(cmd.methodNames) == 0 {
		return usageError(i18n.Say("usage: prazo-cli compare INPUT... --methods a,b,c"))
	}
	for _, name := range cmd.methodNames {
		m, err := methodNamed(strings.TrimSpace(name))
		if err != nil {
			return err
		}
		if slices.ContainsFunc(cmd.methods, func(other solve.Method) bool { return other.Name == m.Name }) {
			return usageError(i18n.Say("--methods names {1} twice", i18n.Name(m.Name)))
		}
		cmd.methods = append(cmd.methods, m)
	}
	cmd.options, err = cmd.search.options()
	if err != nil {
		return err
	}
	if err := compare.CheckSettings(cmd.methods, cmd.options.Params); err != nil {
		return usageError(err)
	}
	return nil
}

// runRound runs each method on one instance. It keeps only the figures of each result and drops its plan, since there may be
// thousands of rounds. If the context ends, it returns that error beside an incomplete round.
func (cmd *compareRun) runRound(ctx context.Context, c console, path string) (compare.Round, error) {
	quiet := console{out: c.out, err: io.Discard} // checkAllReadable has already printed the warnings.
	p, err := cmd.in.readProblem(quiet, path)
	if err != nil {
		return compare.Round{}, err
	}
	round := compare.Round{Instance: path, Objective: p.Settings.Objective}
	for _, m := range cmd.methods {
		if ctx.Err() != nil {
			break
		}
		progress := newProgressLine(c.err)
		trial := compare.RunTrial(ctx, m, p, cmd.options, func(soFar compare.Trial) { progress.showResult(soFar.Result) })
		progress.clear()
		if trial.Err != nil {
			fmt.Fprintf(c.err, "%s, %s: %v\n", path, m.Name, trial.Err)
		}
		trial.Plan = plan.Plan{}
		trial.Trace = nil
		trial.Measures = plan.Measures{Value: trial.Measures.Value, Short: trial.Measures.Short}
		round.Trials = append(round.Trials, trial)
	}
	return round, ctx.Err()
}

// writeResults prints the means over the rounds, or everything as JSON, and writes the output file if there is one.
// It does nothing if no round was finished.
func (cmd *compareRun) writeResults(c console, rounds []compare.Round) error {
	if len(rounds) == 0 {
		return nil
	}
	if !cmd.json {
		printStandings(c.out, rounds)
	} else if err := planjson.WriteComparison(c.out, rounds); err != nil {
		return err
	}
	if cmd.output == "" {
		return nil
	}
	return export.Comparison(cmd.output, rounds)
}

// errorIfNoPlans returns the error with which a comparison ends if no method has made any plan.
func errorIfNoPlans(standings []compare.Standing) error {
	switch {
	case slices.ContainsFunc(standings, func(s compare.Standing) bool { return s.Plans > 0 }):
		return nil
	case slices.ContainsFunc(standings, func(s compare.Standing) bool { return s.Applies > 0 }):
		return statusError{NoPlan, i18n.Say("no method found a plan that meets the demand: allow more --time")}
	}
	return i18n.Say("none of these methods applies; prazo-cli methods INPUT lists those that do")
}

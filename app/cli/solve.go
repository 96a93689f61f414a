package cli

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"prazo/internal/app/report/duedaterule"
	"prazo/internal/app/report/export"
	"prazo/internal/app/update"
	"prazo/internal/core/i18n"
	"prazo/internal/core/mip"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
	"prazo/internal/importers/workbook"
)

// errShortfall ends solve and check for a plan with periods that keeps every other rule.
var errShortfall = statusError{NoPlan, i18n.Say("the plan does not meet the demand")}

// A solveRun is one run of the command solve, which plans a problem and writes the plan.
type solveRun struct {
	in            *input
	search        *searchFlagValues
	filter        *filterFlagValues
	method        string
	json          bool
	outputs       []string       // the files of --output
	exportOptions export.Options // for those files and for JSON; some come from flags, and the rest is filled in during the run

	// Each of these paths is empty if its flag was not given.
	dispatchPath, purchasesPath, modelPath, from string

	day *update.Day // today's problem as made from the earlier plan; nil without --from
}

// solveCommand declares the flags of solve, and returns its action.
func solveCommand(flags *pflag.FlagSet) action {
	cmd := &solveRun{}
	flags.StringArrayVarP(&cmd.outputs, "output", "o", nil, i18n.Say("write the plan (.xlsx, .json), the report (.pdf) or the Gantt (.png, .svg); may be repeated").String())
	flags.StringVar(&cmd.dispatchPath, "dispatch", "", i18n.Say("write the dispatch lists to this .pdf file").String())
	flags.StringVar(&cmd.purchasesPath, "purchases", "", i18n.Say("write the purchase list to this .pdf file").String())
	flags.BoolVar(&cmd.exportOptions.ByOrder, "by-order", false, i18n.Say("give the Gantt of a PDF or a picture a row for each order").String())
	flags.StringVar(&cmd.exportOptions.Name, "title", "", i18n.Say("the name in the title of a PDF or a picture (default: the input's)").String())
	flags.BoolVar(&cmd.exportOptions.Compact, "compact", false, i18n.Say("give a workbook few sheets, with a page for management first").String())
	cmd.filter = filterFlags(flags)
	flags.StringVar(&cmd.from, "from", "", i18n.Say("go on from this earlier plan: JSON, or the workbook that INPUT is to be merged into").String())
	flags.BoolVar(&cmd.json, "json", false, i18n.Say("print the plan as JSON").String())
	flags.StringVar(&cmd.method, "method", catalogue.Automatic, i18n.Say("the method; prazo-cli methods lists them").String())
	flags.StringVar(&cmd.modelPath, "write-model", "", i18n.Say("write the first model that the method solves to this .lp or .mps file").String())
	cmd.search = methodFlags(flags)
	cmd.in = inputFlags(flags)
	return cmd.run
}

// run checks the flags and the outputs, reads the problem, and then plans it.
func (cmd *solveRun) run(ctx context.Context, c console, operands []string) error {
	method, options, err := cmd.chooseMethod()
	if err != nil {
		return err
	}
	if cmd.exportOptions.Name == "" {
		cmd.exportOptions.Name = titleFromPath(operands[0])
	}
	if err := cmd.checkOutputs(cmd.in.files(operands)); err != nil {
		return err
	}
	if cmd.from != "" {
		cmd.day, err = cmd.in.readWithEarlierPlan(c, cmd.from, operands, cmd.outputs)
		if err != nil {
			return err
		}
		cmd.exportOptions.Warnings = cmd.day.Warnings
		options.Earlier = &cmd.day.Earlier
		cmd.printSummaryBeforeRun(c, cmd.day.Summary)
		return cmd.solveAndWrite(ctx, c, method, cmd.day.Problem, options)
	}
	source, err := cmd.in.readSource(c, operands...)
	if err != nil {
		return err
	}
	cmd.exportOptions.Warnings = source.Warnings
	options.Known = source.Plan // the plan that is stored in the input, or nil
	cmd.printSummaryBeforeRun(c, source.Summary)
	return cmd.solveAndWrite(ctx, c, method, source.Problem, options)
}

// chooseMethod returns the method and the options that the flags ask for, if those fit together.
func (cmd *solveRun) chooseMethod() (method solve.Method, options solve.Options, err error) {
	method, err = methodNamed(cmd.method)
	if err != nil {
		return method, options, err
	}
	options, err = cmd.search.options()
	if err != nil {
		return method, options, err
	}
	if err := method.CheckParams(options.Params); err != nil {
		return method, options, usageError(err)
	}
	if cmd.from != "" && method.Name != catalogue.Automatic {
		return method, options, i18n.Say("method {1} cannot go on from a plan; leave out --method, or --from", i18n.Name(method.Name))
	}
	return method, options, nil
}

// printSummaryBeforeRun prints the summary of the input before the run. With --json it goes to standard error, and only if that is
// a terminal, because a script may take any text there for a warning.
func (cmd *solveRun) printSummaryBeforeRun(c console, summary workbook.Summary) {
	if cmd.json {
		printInputSummary(ifTerminal(c.err), summary)
	} else {
		printInputSummary(c.out, summary)
	}
}

// solveAndWrite runs the method, and writes the result and any model. A run that fails after it has found a plan still
// succeeds with that plan, since every plan has passed the checker.
func (cmd *solveRun) solveAndWrite(ctx context.Context, c console, method solve.Method, p *shop.Problem, options solve.Options) (err error) {
	cmd.exportOptions.Filter, err = cmd.filter.parse(p)
	if err != nil {
		return err
	}
	var modelErr error
	if cmd.modelPath != "" {
		// This error stands unless the method calls KeepModel.
		modelErr = i18n.Say("{1} was not written: method {2} solved no model in this run", i18n.Name(cmd.modelPath), i18n.Name(method.Name))
		options.KeepModel = func(m *mip.Model) { modelErr = export.Model(cmd.modelPath, m) }
	}
	progress := newProgressLine(c.err)
	result, err := solve.Do(ctx, method, p, options, progress.showResult)
	progress.clear()
	if err != nil {
		if !result.HasPlan() {
			return err
		}
		fmt.Fprintln(c.err, i18n.Say("Planning ended early, with a plan that keeps every rule: {1}", i18n.Cause(err)))
	}
	return errors.Join(cmd.writeResult(c, p, result), modelErr)
}

// writeResult prints a run's summary or JSON and its notes, and writes the outputs. A plan that does not meet the demand is
// written too, but ends the command with an error.
func (cmd *solveRun) writeResult(c console, p *shop.Problem, r solve.Result) error {
	// The comparison with the due-date rule takes time, so it is made only if a summary will show it.
	if !cmd.json || slices.ContainsFunc(cmd.outputs, hasSummary) {
		r = duedaterule.WithRuleValue(p, r)
	}
	if cmd.day != nil {
		cmd.exportOptions = cmd.day.AddToExport(cmd.exportOptions, r)
		r.Notes = slices.Concat(cmd.day.Notes, r.Notes)
	}
	if cmd.json {
		if err := cmd.exportOptions.JSON(c.out, p, r); err != nil {
			return err
		}
	} else {
		printResult(c.out, p, r)
		if revision := cmd.exportOptions.Revision; revision.HasEarlier { // which is so only with --from
			printChanges(c.out, cmd.day, revision, r.Measures)
		}
	}
	c.printNotes(r.Notes)
	if !r.HasPlan() {
		return statusError{NoPlan, i18n.Say("no plan was found: allow more --time, or use --method auto")}
	}
	if err := cmd.writeOutputs(c, p, r); err != nil {
		return err
	}
	if r.Status == solve.Shortfall {
		return errShortfall
	}
	return nil
}

// hasSummary reports whether an output is of a kind that includes a summary of the plan's quality.
func hasSummary(path string) bool {
	return slices.Contains([]string{".xlsx", ".pdf"}, strings.ToLower(filepath.Ext(path)))
}

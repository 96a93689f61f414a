package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/spf13/pflag"

	"prazo/internal/app/report/export"
	"prazo/internal/core/advise/remedy"
	"prazo/internal/core/i18n"
	"prazo/internal/core/solve"
)

// An adviseRun is one run of the command advise, which ranks the changes to the shop that would reduce lateness.
type adviseRun struct {
	*planQuery
	exportOptions export.Options
}

// adviseCommand declares the flags of advise, and returns its action.
func adviseCommand(flags *pflag.FlagSet) action {
	cmd := &adviseRun{exportOptions: export.Options{AdviceOnly: true}}
	flags.StringVar(&cmd.exportOptions.Name, "title", "", i18n.Say("the name in the page's title (default: the input's)").String())
	cmd.planQuery = planQueryFlags(flags, i18n.Say("write the page for management (.pdf, .xlsx); may be repeated"))
	return cmd.run
}

// advisePlanShare is the share of advise's time that goes to making a plan, if there is none to ask about. The rest goes to
// trying remedies. The value is a rule of thumb.
const advisePlanShare = 0.25

// run tries the remedies on the current plan, prints the advice, and writes the outputs.
func (cmd *adviseRun) run(ctx context.Context, c console, operands []string) error {
	if err := cmd.readProblem(c, operands, cmd.exportOptions.CanWrite); err != nil {
		return err
	}
	for _, path := range cmd.outputs {
		if isSameFile(path, cmd.from) { // Unlike the output of solve or promise, advice cannot take the earlier plan's place.
			return errOverwritesInput(path)
		}
	}
	// If there is no plan yet, making one gets advisePlanShare of the time: of --time, or else of the default limit.
	current, err := cmd.currentPlan(ctx, c, advisePlanShare, time.Duration(advisePlanShare*float64(remedy.DefaultTime)))
	if err != nil {
		return err
	}
	began := time.Now()
	progress := newProgressLine(c.err)
	// Any time that went into making the plan comes off the default limit.
	options := cmd.questionOptions(remedy.DefaultTime - current.Elapsed)
	advice, err := remedy.Advise(ctx, cmd.problem, current.Plan, options, func(a remedy.Advice) { progress.showText(a.SayProgress()) })
	progress.clear()
	if err != nil {
		return err
	}
	var printErr error
	if cmd.json {
		printErr = printJSON(c.out, adviceJSON(cmd.commonJSON(time.Since(began)), advice))
	} else {
		printAdvice(c.out, advice)
	}
	c.printNotes(cmd.notes)
	return errors.Join(printErr, cmd.writeOutputs(c, titleFromPath(operands[0]), current, advice))
}

// writeOutputs writes the page for management to each output, and goes on past one that fails.
func (cmd *adviseRun) writeOutputs(c console, defaultTitle string, current solve.Result, advice remedy.Advice) error {
	o := cmd.exportOptions
	o.Name = cmp.Or(o.Name, defaultTitle)
	o.Advice = &advice
	o.Note = c.printNote
	var errs []error
	for _, path := range cmd.outputs {
		errs = append(errs, o.File(path, cmd.problem, current))
	}
	return errors.Join(errs...)
}

// printAdvice prints the current plan's measures, the verdict, the helpful remedies by rank, and how they were tried.
func printAdvice(w io.Writer, a remedy.Advice) {
	p := a.Present.Problem
	printMeasures(w, p, a.Present.Plan, a.Present.Measures)
	fmt.Fprintln(w)
	for _, sentence := range a.Verdict() {
		fmt.Fprintln(w, sentence)
	}
	if len(a.Helpful) > 0 {
		fmt.Fprintln(w)
	}
	for i, trial := range a.Helpful {
		fmt.Fprintf(w, "%2d. %v\n    %v\n", i+1, i18n.Say("{1}: {2}", trial.Say(p), a.SayGain(trial)), a.SayEffort(trial))
	}
	for _, sentence := range a.SayMethod() {
		fmt.Fprintf(w, "\n%v\n", sentence)
	}
}

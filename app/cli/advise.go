package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/spf13/pflag"

	"prazo/internal/app/report/export"
	"prazo/internal/core/advise/remedy"
	"prazo/internal/core/i18n"
)

type adviseRun struct {
	*planQuery
	exportOptions export.Options
}

func adviseCommand(flags *pflag.FlagSet) action {
	c := &adviseRun{exportOptions: export.Options{AdviceOnly: true}}
	flags.StringVar(&c.exportOptions.Name, "title", "", i18n.Say("the name in the page's title (default: the input's)").String())
	c.planQuery = planQueryFlags(flags, i18n.Say("write the page for management (.pdf, .xlsx); may be repeated"))
	return c.run
}

func (c *adviseRun) run(ctx context.Context, con console, operands []string) error {
	if err := c.readProblem(con, operands, c.exportOptions.CanWrite); err != nil {
		return err
	}
	for _, path := range c.outputs {
		if isSameFile(path, c.from) {
			return i18n.Say("{1} is the input: give the output another name, so that it is not overwritten", i18n.Name(path))
		}
	}
	usual := remedy.DefaultTime
	present, err := c.currentPlan(ctx, con, 0.25, usual/4)
	if err != nil {
		return err
	}
	began, progress := time.Now(), newProgressLine(con.err)
	advice, err := remedy.Advise(ctx, c.problem, present.Plan, c.questionOptions(usual-present.Elapsed), func(a remedy.Advice) { progress.showText(a.SayProgress()) })
	progress.clear()
	if err != nil {
		return err
	}
	if c.json {
		err = printJSON(con.out, adviceJSON(c.commonJSON(time.Since(began)), advice))
	} else {
		printAdvice(con.out, advice)
	}
	con.printNotes(c.notes)
	c.exportOptions.Advice = &advice
	if c.exportOptions.Name == "" {
		c.exportOptions.Name = titleFromPath(operands[0])
	}
	c.exportOptions.Note = func(note i18n.Phrase) { con.printNotes([]i18n.Phrase{note}) }
	for _, path := range c.outputs {
		err = errors.Join(err, c.exportOptions.File(path, c.problem, present))
	}
	return err
}

func printAdvice(w io.Writer, a remedy.Advice) {
	p := a.Present.Problem
	printMeasures(w, p, a.Present.Plan, a.Present.Measures)
	fmt.Fprintln(w)
	for _, sentence := range a.Verdict() {
		fmt.Fprintln(w, sentence)
	}
	for i, t := range a.Helpful {
		if i == 0 {
			fmt.Fprintln(w)
		}
		fmt.Fprintf(w, "%2d. %v\n    %v\n", i+1, i18n.Say("{1}: {2}", t.Say(p), a.SayGain(t)), a.SayEffort(t))
	}
	for _, sentence := range a.SayMethod() {
		fmt.Fprintf(w, "\n%v\n", sentence)
	}
}

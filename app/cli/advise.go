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

type adviser struct {
	*asking
	report export.Options
}

func adviseCommand(flags *pflag.FlagSet) action {
	c := &adviser{report: export.Options{AdviceOnly: true}}
	flags.StringVar(&c.report.Name, "title", "", i18n.Say("the name in the page's title (default: the input's)").String())
	c.asking = askingFlags(flags, i18n.Say("write the page for management (.pdf, .xlsx); may be repeated"))
	return c.run
}

func (c *adviser) run(ctx context.Context, con console, operands []string) error {
	if err := c.open(con, operands, c.report.CanWrite); err != nil {
		return err
	}
	for _, path := range c.outputs {
		if isSameFile(path, c.from) {
			return i18n.Say("{1} is the input: give the output another name, so that it is not overwritten", i18n.Name(path))
		}
	}
	usual := remedy.DefaultTime
	present, err := c.present(ctx, con, 0.25, usual/4)
	if err != nil {
		return err
	}
	began, progress := time.Now(), newProgress(con.err)
	advice, err := remedy.Advise(ctx, c.problem, present.Plan, c.within(usual-present.Elapsed), func(a remedy.Advice) { progress.tell(a.SayProgress()) })
	progress.clear()
	if err != nil {
		return err
	}
	if c.json {
		err = printJSON(con.out, adviceOf(c.frame(time.Since(began)), advice))
	} else {
		describeAdvice(con.out, advice)
	}
	con.note(c.notes)
	c.report.Advice = &advice
	if c.report.Name == "" {
		c.report.Name = workName(operands[0])
	}
	c.report.Note = func(note i18n.Phrase) { con.note([]i18n.Phrase{note}) }
	for _, path := range c.outputs {
		err = errors.Join(err, c.report.File(path, c.problem, present))
	}
	return err
}

func describeAdvice(w io.Writer, a remedy.Advice) {
	p := a.Present.Problem
	describe(w, p, a.Present.Plan, a.Present.Measures)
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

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
	"prazo/internal/core/shop"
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
	usual := remedy.UsualTime
	present, err := c.present(ctx, con, 0.25, usual/4)
	if err != nil {
		return err
	}
	began, progress := time.Now(), newProgress(con.err)
	advice, err := remedy.Advise(ctx, c.problem, present.Plan, c.within(usual-present.Elapsed), func(a remedy.Advice) { progress.tell(a.SayProgress()) })
	if progress.clear(); err != nil {
		return err
	}
	if c.json {
		err = printJSON(con.out, adviceOf(c.frame(time.Since(began)), advice))
	} else {
		describeAdvice(con.out, advice)
	}
	con.note(c.notes)
	if c.report.Advice = &advice; c.report.Name == "" {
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

// Other programs rely on these keys: only add to them.
type jsonAdvice struct {
	jsonOutcome
	Measure  string       `json:"measure"`
	Present  jsonOutcome  `json:"present"`
	Remedies []jsonRemedy `json:"remedies"`
	NoGain   []jsonRemedy `json:"no_gain"`
	Untried  int          `json:"untried"`
	Moves    int64        `json:"moves"`
	Verdict  []string     `json:"verdict"`
	jsonFrame
}

type jsonOutcome struct {
	Value      float64 `json:"value"`
	LateOrders int     `json:"late_orders"`
	Lateness   float64 `json:"lateness"`
}

type jsonRemedy struct {
	Kind string `json:"kind"`
	Name string `json:"name"`
	jsonOutcome
	Gain     float64    `json:"gain"`
	Text     string     `json:"text"`
	Effort   string     `json:"effort"`
	Overtime []jsonSpan `json:"overtime,omitempty"`
	Crews    []string   `json:"crews,omitempty"`
	Calendar string     `json:"calendar,omitempty"`
	By       *float64   `json:"by,omitempty"`
}

type jsonSpan struct {
	From float64 `json:"from"`
	To   float64 `json:"to"`
}

func adviceOf(frame jsonFrame, a remedy.Advice) jsonAdvice {
	j := jsonAdvice{jsonOutcome: outcomeOf(a, a.Control), Measure: a.Present.Problem.Settings.Objective.String(), Present: outcomeOf(a, a.Present),
		Remedies: remediesOf(a, a.Helpful), NoGain: remediesOf(a, a.Useless), Untried: a.Found - a.Tried(), Moves: a.Moves, jsonFrame: frame}
	if a.Short {
		j.Measure = "short"
	}
	for _, sentence := range a.Verdict() {
		j.Verdict = append(j.Verdict, sentence.String())
	}
	return j
}

func outcomeOf(a remedy.Advice, o remedy.Outcome) jsonOutcome {
	return jsonOutcome{float64(a.ValueOf(o)), o.Measures.Late, o.Measures.Tardiness.In(o.Problem.Settings.Unit)}
}

func remediesOf(a remedy.Advice, trials []remedy.Trial) []jsonRemedy {
	p, all := a.Present.Problem, []jsonRemedy{}
	for _, t := range trials {
		j := jsonRemedy{Kind: t.Kind.String(), Name: t.Name, jsonOutcome: outcomeOf(a, t.Outcome), Gain: float64(t.Gain), Text: t.Say(p).String(), Effort: a.SayEffort(t).String()}
		switch unit := p.Settings.Unit; {
		case t.Kind == remedy.Overtime:
			for _, s := range t.Spans {
				j.Overtime = append(j.Overtime, jsonSpan{s.From.In(unit), s.To.In(unit)})
			}
			for _, crew := range t.Crews {
				j.Crews = append(j.Crews, p.Crews[crew].Name)
			}
		case t.Kind == remedy.Material:
			j.By = new(t.By.In(unit))
		case t.Kind != remedy.Tool && t.Calendar != shop.AlwaysOpen:
			j.Calendar = p.Calendars[t.Calendar].Name
		}
		all = append(all, j)
	}
	return all
}

package cli

import (
	"context"
	"encoding/json"
	"io"
	"time"

	"github.com/spf13/pflag"

	"prazo/internal/app/report/planjson"
	"prazo/internal/app/update"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/auto"
	"prazo/internal/importers/sheet"
)

// planQuery is what the commands share that put a question to a plan.
type planQuery struct {
	in      *input
	search  *searchFlagValues
	from    string
	json    bool
	outputs []string

	problem  *shop.Problem
	options  solve.Options // their Time is zero unless --time was given
	earlier  *plan.Plan    // from --from, or from the workbook itself
	day      *update.Day   // nil without --from
	warnings sheet.Faults
	notes    []i18n.Phrase
}

func planQueryFlags(flags *pflag.FlagSet, output i18n.Phrase) *planQuery {
	a := &planQuery{}
	flags.StringVar(&a.from, "from", "", i18n.Say("ask about this plan, JSON or a workbook (default: the one in INPUT, or else a new one)").String())
	flags.BoolVar(&a.json, "json", false, i18n.Say("print the answer as JSON").String())
	flags.StringArrayVarP(&a.outputs, "output", "o", nil, output.String())
	a.search, a.in = searchFlags(flags, 0, i18n.Say("how long to work in all, such as 5s (default: by the question and the plan's size)")), inputFlags(flags)
	return a
}

// readProblem reads the problem, once each output has passed its check.
func (a *planQuery) readProblem(c console, operands []string, writable func(path string) error) (err error) {
	a.options, err = a.search.options()
	if err != nil {
		return err
	}
	for _, path := range a.outputs {
		if err := checkOutput(path, writable, a.in.files(operands)...); err != nil {
			return err
		}
	}
	if a.from != "" {
		a.day, err = a.in.readWithEarlierPlan(c, a.from, operands, a.outputs)
		if err == nil {
			a.problem = a.day.Problem
			a.earlier = &a.day.Earlier
			a.warnings = a.day.Warnings
			a.notes = a.day.Notes
		}
		return err
	}
	source, err := a.in.readSource(c, operands...)
	if err != nil {
		return err
	}
	a.problem, a.warnings = source.Problem, source.Warnings
	if source.Earlier != nil {
		a.earlier = &source.Earlier.Plan
	}
	return nil
}

// currentPlan is the plan to ask about. If there is none, one is made in a share of --time, or else in the usual time.
func (a *planQuery) currentPlan(ctx context.Context, c console, share float64, usual time.Duration) (solve.Result, error) {
	p := a.problem
	if a.earlier != nil {
		if plan.ExceptUnmetDemand(plan.Check(p, *a.earlier)) == nil {
			return solve.Stored(p, auto.Name, *a.earlier), nil
		}
		repaired, err := replan.Repair(p, *a.earlier)
		if err != nil {
			return solve.Result{}, statusError{NoPlan, i18n.Say("the plan does not fit the data, and cannot be repaired: {1}", i18n.Cause(err))}
		}
		if broken := plan.ExceptUnmetDemand(plan.Check(p, repaired)); broken != nil {
			return solve.Result{}, statusError{NoPlan, i18n.Say("the plan does not fit the data, and cannot be repaired: {1}", broken[0])}
		}
		a.notes = append(a.notes, i18n.Say("the data has changed since the plan was made, so the answer is for its sequence retimed, with any new lots put in"))
		return solve.Stored(p, auto.Name, repaired), nil
	}
	o, progress := a.options, newProgressLine(c.err)
	o.Time = time.Duration(share * float64(o.Time))
	if o.Time == 0 && o.Iterations == 0 {
		o.Time = usual
	}
	r, err := solve.Do(ctx, auto.Method(), p, o, progress.showResult)
	progress.clear()
	if a.options.Time > 0 {
		a.options.Time = max(a.options.Time-r.Elapsed, a.options.Time-o.Time)
	}
	if err == nil && !r.HasPlan() {
		c.printNotes(r.Notes)
		err = statusError{NoPlan, i18n.Say("no plan was found to ask about")}
	}
	return r, err
}

// questionOptions is the options for the question itself.
func (a *planQuery) questionOptions(usual time.Duration) solve.Options {
	o := a.options
	if o.Time == 0 && o.Iterations == 0 {
		o.Time = usual
	}
	return o
}

// jsonCommon is the keys that the answers share with a plan's JSON.
type jsonCommon struct {
	Version  int      `json:"version"`
	TimeUnit string   `json:"time_unit"`
	Start    string   `json:"start,omitempty"`
	Seconds  float64  `json:"seconds"`
	Notes    []string `json:"notes,omitempty"`
}

func (a *planQuery) commonJSON(took time.Duration) jsonCommon {
	s := a.problem.Settings
	f := jsonCommon{Version: 1, TimeUnit: planjson.UnitName(s.TimeUnit), Start: jsonDate(s, 0), Seconds: float64(took.Microseconds()) / 1e6}
	for _, note := range a.notes {
		f.Notes = append(f.Notes, note.String())
	}
	for _, warning := range a.warnings {
		f.Notes = append(f.Notes, warning.Error())
	}
	return f
}

// jsonDate is empty in a shop with no dates.
func jsonDate(s shop.Settings, t shop.Time) string {
	if !s.Dated() {
		return ""
	}
	return s.Date(t).Format("2006-01-02T15:04:05")
}

func printJSON[Answer jsonPromise | jsonAdvice](w io.Writer, answer Answer) error {
	e := json.NewEncoder(w)
	e.SetEscapeHTML(false)
	e.SetIndent("", " ")
	return e.Encode(answer)
}

// printRows gives only the first of some lines the label.
func printRows[Line i18n.Value](w io.Writer, label i18n.Value, lines []Line) {
	for _, line := range lines {
		printRow(w, label, line)
		label = i18n.Name("")
	}
}

package cli

import (
	"context"
	"time"

	"github.com/spf13/pflag"

	"prazo/internal/app/update"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/auto"
	"prazo/internal/importers/sheet"
)

// A planQuery holds the flags and the input of a command that asks a question about a plan: promise or advise.
type planQuery struct {
	in      *input
	search  *searchFlagValues
	from    string // the path of the plan to ask about; may be empty
	json    bool
	outputs []string

	// readProblem sets the remaining fields.
	problem  *shop.Problem
	options  solve.Options // Time is what is left of --time, or zero if that flag was not given
	earlier  *plan.Plan    // the plan of --from, or else the one in the input; nil if there is neither
	day      *update.Day   // nil without --from
	warnings sheet.Faults
	notes    []i18n.Phrase // to be printed with the answer
}

// planQueryFlags declares the flags that promise and advise share. outputHelp is the help for --output.
func planQueryFlags(flags *pflag.FlagSet, outputHelp i18n.Phrase) *planQuery {
	q := &planQuery{}
	flags.StringVar(&q.from, "from", "", i18n.Say("ask about this plan, JSON or a workbook (default: the one in INPUT, or else a new one)").String())
	flags.BoolVar(&q.json, "json", false, i18n.Say("print the answer as JSON").String())
	flags.StringArrayVarP(&q.outputs, "output", "o", nil, outputHelp.String())
	q.search = searchFlags(flags, 0, i18n.Say("how long to work in all, such as 5s (default: by the question and the plan's size)"))
	q.in = inputFlags(flags)
	return q
}

// readProblem checks the flags and the outputs, and then reads the problem with any plan that there is for it.
// canWrite returns an error for an output path that the command cannot write. operands are the input's paths.
func (q *planQuery) readProblem(c console, operands []string, canWrite func(path string) error) (err error) {
	q.options, err = q.search.options()
	if err != nil {
		return err
	}
	for _, path := range q.outputs {
		if err := checkOutput(path, canWrite, q.in.files(operands)...); err != nil {
			return err
		}
	}
	if q.from != "" {
		q.day, err = q.in.readWithEarlierPlan(c, q.from, operands, q.outputs)
		if err != nil {
			return err
		}
		q.problem = q.day.Problem
		q.earlier = &q.day.Earlier
		q.warnings = q.day.Warnings
		q.notes = q.day.Notes
		return nil
	}
	source, err := q.in.readSource(c, operands...)
	if err != nil {
		return err
	}
	q.problem = source.Problem
	q.warnings = source.Warnings
	if source.Earlier != nil {
		q.earlier = &source.Earlier.Plan
	}
	return nil
}

// currentPlan returns the plan to ask about: the earlier plan, or a new one if there is none. Making a new one takes the
// given share of --time, or defaultTime if the flags set no limit. The time that it took is subtracted from
// q.options.Time. share must be below 1, so that some time is left: a Time of zero would mean that --time was not given.
func (q *planQuery) currentPlan(ctx context.Context, c console, share float64, defaultTime time.Duration) (solve.Result, error) {
	if q.earlier != nil {
		return q.validEarlierPlan()
	}
	options := q.options
	options.Time = time.Duration(share * float64(options.Time))
	options = withDefaultTime(options, defaultTime)
	progress := newProgressLine(c.err)
	result, err := solve.Do(ctx, auto.Method(), q.problem, options, progress.showResult)
	progress.clear()
	if q.options.Time > 0 {
		q.options.Time -= min(result.Elapsed, options.Time) // A run that overruns takes nothing from the question's share.
	}
	if err == nil && !result.HasPlan() {
		c.printNotes(result.Notes)
		err = statusError{NoPlan, i18n.Say("no plan was found to ask about")}
	}
	return result, err
}

// validEarlierPlan returns the earlier plan. If that no longer fits the data, it is repaired, with a note.
func (q *planQuery) validEarlierPlan() (solve.Result, error) {
	p := q.problem
	if plan.ExceptUnmetDemand(plan.Check(p, *q.earlier)) == nil {
		return solve.Stored(p, auto.Name, *q.earlier), nil
	}
	repaired, err := replan.Repair(p, *q.earlier)
	if err != nil {
		return solve.Result{}, statusError{NoPlan, i18n.Say("the plan does not fit the data, and cannot be repaired: {1}", i18n.Cause(err))}
	}
	if violations := plan.ExceptUnmetDemand(plan.Check(p, repaired)); violations != nil {
		return solve.Result{}, statusError{NoPlan, i18n.Say("the plan does not fit the data, and cannot be repaired: {1}", violations[0])}
	}
	q.notes = append(q.notes, i18n.Say("the data has changed since the plan was made, so the answer is for its sequence retimed, with any new lots put in"))
	return solve.Stored(p, auto.Name, repaired), nil
}

// questionOptions returns the options for answering the question, with defaultTime if the flags set no limit.
func (q *planQuery) questionOptions(defaultTime time.Duration) solve.Options {
	return withDefaultTime(q.options, defaultTime)
}

// withDefaultTime gives a time limit to options that limit neither the time nor the iterations.
func withDefaultTime(o solve.Options, limit time.Duration) solve.Options {
	if o.Time == 0 && o.Iterations == 0 {
		o.Time = limit
	}
	return o
}

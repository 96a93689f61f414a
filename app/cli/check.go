package cli

import (
	"context"
	"fmt"
	"io"

	"github.com/spf13/pflag"

	"prazo/internal/app/update"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers"
	"prazo/internal/importers/byname"
)

// checkCommand declares the flags of check, and returns its action. The last operand is the plan, and the others are the input.
func checkCommand(flags *pflag.FlagSet) action {
	from := flags.String("from", "", i18n.Say("read INPUT as solve does with this earlier plan").String())
	in := inputFlags(flags)
	return func(_ context.Context, c console, operands []string) error {
		last := len(operands) - 1
		inputs, planPath := operands[:last], operands[last]
		p, err := in.problemToCheck(c, *from, inputs, planPath)
		if err != nil {
			return err
		}
		pl, err := importers.OpenPlan(planPath, p)
		if err != nil {
			return err
		}
		return checkPlan(c.out, p, pl)
	}
}

// checkPlan prints the measures of a valid plan from a file. For any other plan it prints each violation, and returns an
// error: errShortfall if unmet demand is all that is wrong.
func checkPlan(w io.Writer, p *shop.Problem, pl plan.Plan) error {
	violations := plan.CheckWithin(p, pl, byname.CheckTolerance(p))
	if violations == nil {
		fmt.Fprintln(w, i18n.Say("The plan keeps every rule."))
		printMeasures(w, p, pl, plan.Measure(p, pl))
		return nil
	}
	for _, violation := range violations {
		fmt.Fprintln(w, violation)
	}
	if plan.ExceptUnmetDemand(violations) == nil {
		return errShortfall
	}
	return statusError{NoPlan, i18n.Say("the plan breaks the rules in {1} {1|place|places}", i18n.Count(len(violations)))}
}

// problemToCheck returns the problem against which the plan at planPath is checked. paths are the input's files, and
// from is the value of --from, which may be empty. A plan that continued an earlier one lacks the lots that it took as
// done, so the problem must count those lots as done too. They are found from the earlier plan of --from or, without
// that flag, from what the checked plan itself records.
func (in *input) problemToCheck(c console, from string, paths []string, planPath string) (*shop.Problem, error) {
	if from != "" {
		day, err := in.readWithEarlierPlan(c, from, paths, nil)
		if err != nil {
			return nil, err
		}
		c.printNotes(day.Notes)
		return day.Problem, nil
	}
	// The error is ignored: a file that cannot serve as an earlier plan may still be checked, and the check reports its errors.
	checked, _ := importers.OpenEarlier(planPath)
	if checked == nil || !checked.HasAssumedWork() {
		return in.readProblem(c, paths...)
	}
	day, err := update.AsPlanned(checked, in.opener(paths))
	if err != nil {
		return nil, err
	}
	c.printWarnings(day.Warnings)
	c.printNotes(day.Notes)
	return day.Problem, nil
}

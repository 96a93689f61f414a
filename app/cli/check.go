package cli

import (
	"context"
	"fmt"

	"github.com/spf13/pflag"

	"prazo/internal/app/update"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers"
	"prazo/internal/importers/byname"
)

func checkCommand(flags *pflag.FlagSet) action {
	from := flags.String("from", "", i18n.Say("read INPUT as solve does with this earlier plan").String())
	in := inputFlags(flags)
	return func(_ context.Context, c console, operands []string) error {
		last := len(operands) - 1
		p, err := in.problemToCheck(c, *from, operands[:last], operands[last])
		if err != nil {
			return err
		}
		pl, err := importers.OpenPlan(operands[last], p)
		if err != nil {
			return err
		}
		broken := plan.CheckWithin(p, pl, byname.Slack(p))
		for _, v := range broken {
			fmt.Fprintln(c.out, v)
		}
		if broken != nil && plan.ExceptUnmetDemand(broken) == nil {
			return errShortfall
		}
		if broken != nil {
			return statusError{NoPlan, i18n.Say("the plan breaks the rules in {1} {1|place|places}", i18n.Count(len(broken)))}
		}
		fmt.Fprintln(c.out, i18n.Say("The plan keeps every rule."))
		printMeasures(c.out, p, pl, plan.Measure(p, pl))
		return nil
	}
}

// problemToCheck is the problem that a plan is held to. One that has gone on from another lacks the lots that it takes as done.
func (in *input) problemToCheck(c console, from string, paths []string, checked string) (*shop.Problem, error) {
	if from != "" {
		day, err := in.readWithEarlierPlan(c, from, paths, nil)
		if err != nil {
			return nil, err
		}
		c.printNotes(day.Notes)
		return day.Problem, nil
	}
	// A file that cannot be gone on from may still be checked, and else its faults come out then.
	if own, _ := importers.OpenEarlier(checked); own != nil && own.HasAssumedWork() {
		day, err := update.AsPlanned(own, in.opener(paths))
		if err != nil {
			return nil, err
		}
		c.printWarnings(day.Warnings)
		c.printNotes(day.Notes)
		return day.Problem, nil
	}
	return in.readProblem(c, paths...)
}

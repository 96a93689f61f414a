package cli

import (
	"context"
	"fmt"

	"github.com/spf13/pflag"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/importers"
	"prazo/internal/importers/workbook"
)

func checkCommand(flags *pflag.FlagSet) action {
	in := inputFlags(flags)
	return func(_ context.Context, c console, operands []string) error {
		last := len(operands) - 1
		p, err := in.open(c, operands[:last]...)
		if err != nil {
			return err
		}
		pl, err := importers.OpenPlan(operands[last], p)
		if err != nil {
			return err
		}
		broken := plan.CheckWithin(p, pl, workbook.Slack(p))
		for _, v := range broken {
			fmt.Fprintln(c.out, v)
		}
		if broken != nil && plan.Faults(broken) == nil {
			return errShort
		}
		if broken != nil {
			return failure{NoPlan, i18n.Say("the plan breaks the rules in {1} {1|place|places}", i18n.Count(len(broken)))}
		}
		fmt.Fprintln(c.out, i18n.Say("The plan keeps every rule."))
		describe(c.out, p, pl, plan.Measure(p, pl))
		return nil
	}
}

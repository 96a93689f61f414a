package cli

import (
	"context"
	"fmt"

	"github.com/spf13/pflag"

	"prazo/internal/core/methods"
	"prazo/internal/core/shop"
)

func methodsCommand(flags *pflag.FlagSet) action {
	in := inputFlags(flags)
	return func(_ context.Context, c console, operands []string) (err error) {
		var p *shop.Problem
		if len(operands) == 1 {
			if p, err = in.open(c, operands[0]); err != nil {
				return err
			}
			fmt.Fprintf(c.out, "Shape: %v\n\n", p.Shape().Name())
		}
		var unfit []string
		for _, m := range methods.All() {
			if p != nil {
				if why := m.Unfit(p); why != nil {
					unfit = append(unfit, fmt.Sprintf("%-14s %v", m.Name, why))
					continue
				}
			}
			fmt.Fprintf(c.out, "%-14s %v\n", m.Name, m.Summary)
			for _, param := range m.Params {
				fmt.Fprintf(c.out, "%14s --param %s=%s: %v\n", "", param.Name, param.DefaultText(), param.Meaning)
			}
		}
		if unfit != nil {
			fmt.Fprint(c.out, "\nThese do not apply:\n")
		}
		for _, line := range unfit {
			fmt.Fprintln(c.out, line)
		}
		return nil
	}
}

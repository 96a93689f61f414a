package cli

import (
	"context"
	"errors"

	"github.com/spf13/pflag"

	"prazo/internal/app/export"
)

func templateCommand(flags *pflag.FlagSet) action {
	output := flags.StringP("output", "o", "", "the .xlsx file to write")
	return func(context.Context, console, []string) error {
		if *output == "" {
			return misuse(errors.New("usage: prazo-cli template -o OUT.xlsx"))
		}
		return export.Template(*output)
	}
}

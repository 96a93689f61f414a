package cli

import (
	"context"

	"github.com/spf13/pflag"

	"prazo/internal/app/export"
	"prazo/internal/core/say"
)

func templateCommand(flags *pflag.FlagSet) action {
	output := flags.StringP("output", "o", "", say.That("the .xlsx file to write").String())
	return func(context.Context, console, []string) error {
		if *output == "" {
			return misuse(say.That("usage: prazo-cli template -o OUT.xlsx"))
		}
		return export.Template(*output)
	}
}

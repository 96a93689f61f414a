package cli

import (
	"context"

	"github.com/spf13/pflag"

	"prazo/internal/app/report/export"
	"prazo/internal/core/i18n"
)

// templateCommand declares the flags of template, and returns its action, which writes a blank workbook.
func templateCommand(flags *pflag.FlagSet) action {
	output := flags.StringP("output", "o", "", i18n.Say("the .xlsx file to write").String())
	return func(context.Context, console, []string) error {
		if *output == "" {
			return usageError(i18n.Say("usage: prazo-cli template -o OUT.xlsx"))
		}
		return export.Template(*output)
	}
}

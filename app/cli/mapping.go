package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/pflag"

	"prazo/internal/app/store/safefile"
	"prazo/internal/core/i18n"
	"prazo/internal/importers"
	"prazo/internal/importers/mapping"
)

func mappingCommand(flags *pflag.FlagSet) action {
	output := flags.StringP("output", "o", "", i18n.Say("write the mapping to this file; without it, it is printed").String())
	var encoding string
	encodingFlag(flags, &encoding)
	return func(_ context.Context, c console, operands []string) error {
		if err := checkOutput(*output, safefile.Check, operands...); err != nil {
			return err
		}
		pages, err := importers.Pages(operands, encoding)
		if err != nil {
			return err
		}
		m := mapping.Guess(pages, nil).Confirmed(pages)
		m.Encoding = encoding
		source, unread := importers.OpenThroughMapping(m, pages, nil)
		if asked := encodingChoiceError(unread); asked != nil {
			return asked
		}
		if *output == "" {
			err = m.Write(c.out)
		} else {
			err = safefile.Write(*output, m.Write)
		}
		if err != nil {
			return err
		}
		for _, doubt := range m.Doubts(pages) {
			fmt.Fprintln(c.err, i18n.Say("Check in the mapping: {1}", i18n.Cause(doubt)))
		}
		if unread != nil {
			return errors.Join(i18n.Say("The mapping is written, but does not read the input yet:"), unread)
		}
		printInputSummary(c.err, source.Summary)
		c.printWarnings(source.Summary.Implausible)
		return nil
	}
}

package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/pflag"

	"prazo/internal/core/i18n"
	"prazo/internal/importers"
	"prazo/internal/importers/sheet"
)

// encodingFlag stores the usual name of the encoding, whichever is given.
func encodingFlag(flags *pflag.FlagSet, encoding *string) {
	flags.Func("encoding", i18n.Say("read text that is not Unicode in the encoding of this `name`, such as windows-1251 or gbk").String(), func(name string) error {
		e, err := sheet.EncodingNamed(name)
		*encoding = e.Name
		return err
	})
}

// encodingChoiceError lists the flags to choose from. It is nil unless err is the doubt about an encoding.
func encodingChoiceError(err error) error {
	faults, _ := errors.AsType[sheet.Faults](err)
	if len(faults) == 0 || faults[0].Question == nil || faults[0].Question.Setting != importers.EncodingSetting {
		return nil
	}
	var lines strings.Builder
	for _, choice := range faults[0].Question.Choices {
		e, _ := sheet.EncodingNamed(choice.Value)
		fmt.Fprintf(&lines, "\n  --encoding %-13s %s  (%s)", e.Name, choice.Label, e.Title)
	}
	return errors.Join(faults, i18n.Say("Give the flag of the line that shows your names rightly, or save the file as CSV UTF-8:{1}", i18n.Name(lines.String())))
}

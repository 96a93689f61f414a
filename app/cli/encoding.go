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

// encodingFlag declares --encoding. The user may give any name of an encoding, and its usual name is stored.
func encodingFlag(flags *pflag.FlagSet, encoding *string) {
	flags.Func("encoding", i18n.Say("read text that is not Unicode in the encoding of this `name`, such as windows-1251 or gbk").String(), func(name string) error {
		e, err := sheet.EncodingNamed(name)
		*encoding = e.Name
		return err
	})
}

// encodingChoiceError returns nil unless err says that a file's encoding cannot be told. In that case it adds a list of the
// --encoding flags to choose from, each with a sample of the file as it would then be read.
func encodingChoiceError(err error) error {
	faults, _ := errors.AsType[sheet.Faults](err)
	if len(faults) == 0 {
		return nil
	}
	// A fault that the user can settle by choosing a value for a setting carries a question, which lists the choices.
	question := faults[0].Question
	if question == nil || question.Setting != importers.EncodingSetting {
		return nil
	}
	var lines strings.Builder
	for _, choice := range question.Choices {
		encoding, _ := sheet.EncodingNamed(choice.Value) // The choices are all known encodings.
		fmt.Fprintf(&lines, "\n  --encoding %-13s %s  (%s)", encoding.Name, choice.Label, encoding.Title)
	}
	return errors.Join(faults, i18n.Say("Give the flag of the line that shows your names rightly, or save the file as CSV UTF-8:{1}", i18n.Name(lines.String())))
}

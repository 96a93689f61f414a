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

// mappingCommand declares the flags of mapping, and returns its action.
func mappingCommand(flags *pflag.FlagSet) action {
	output := flags.StringP("output", "o", "", i18n.Say("write the mapping to this file; without it, it is printed").String())
	var encoding string
	encodingFlag(flags, &encoding)
	return func(_ context.Context, c console, operands []string) error {
		return writeGuessedMapping(c, operands, encoding, *output)
	}
}

// writeGuessedMapping guesses a mapping for the inputs, and writes it to output or, if that is empty, prints it. It then
// says what the user should check. A mapping that cannot read the inputs is written too, for the user to mend, and the
// errors of the reading are returned. encoding is the value of --encoding, and may be empty.
func writeGuessedMapping(c console, inputs []string, encoding, output string) error {
	if err := checkOutput(output, safefile.Check, inputs...); err != nil {
		return err
	}
	pages, err := importers.Pages(inputs, encoding)
	if err != nil {
		return err
	}
	// The nil here and below means that no setting is overridden, since this command has no --set.
	m := mapping.Guess(pages, nil).ForSaving(pages)
	m.Encoding = encoding
	source, readErr := importers.OpenThroughMapping(m, pages, nil)
	if choiceErr := encodingChoiceError(readErr); choiceErr != nil {
		return choiceErr
	}
	if output == "" {
		err = m.Write(c.out)
	} else {
		err = safefile.Write(output, m.Write)
	}
	if err != nil {
		return err
	}
	for _, question := range m.OpenQuestions(pages) {
		fmt.Fprintln(c.err, i18n.Say("Check in the mapping: {1}", i18n.Cause(question)))
	}
	if readErr != nil {
		return errors.Join(i18n.Say("The mapping is written, but does not read the input yet:"), readErr)
	}
	printInputSummary(c.err, source.Summary)
	c.printWarnings(source.Summary.Implausible)
	return nil
}

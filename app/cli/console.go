package cli

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
)

// A console is the program's standard output and standard error.
type console struct{ out, err io.Writer }

// printNotes prints each note on a line of standard error.
func (c console) printNotes(notes []i18n.Phrase) {
	for _, note := range notes {
		c.printNote(note)
	}
}

func (c console) printNote(note i18n.Phrase) { fmt.Fprintln(c.err, i18n.Say("Note: {1}", note)) }

// printWarnings prints the warnings about an input on standard error, in the same form as notes.
func (c console) printWarnings(warnings sheet.Faults) {
	for _, warning := range warnings {
		fmt.Fprintln(c.err, i18n.Say("Note: {1}", i18n.Cause(warning)))
	}
}

// printRow prints one line of a summary: a label, and a value in a column beside it.
func printRow(w io.Writer, label, value i18n.Value) { fmt.Fprintf(w, "%-10s %s\n", label, value) }

// printRows prints several lines of a summary. Only the first has the label.
func printRows[Line i18n.Value](w io.Writer, label i18n.Value, lines []Line) {
	for _, line := range lines {
		printRow(w, label, line)
		label = i18n.Name("")
	}
}

// printWrapped prints a label, and beside it a column of text that is wrapped between words.
func printWrapped(w io.Writer, label, text string) {
	const indent, width = 18, 100
	line := fmt.Sprintf("%-*s", indent, label)
	for i, word := range strings.Fields(text) {
		if i > 0 && utf8.RuneCountInString(line+word) >= width {
			fmt.Fprintln(w, line)
			line = strings.Repeat(" ", indent)
		}
		line += " " + word
	}
	fmt.Fprintln(w, line)
}

package benchmark

import (
	"iter"
	"strconv"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
)

// A scanner reads the words of a file, which are separated by spaces. After its first error it reads nothing, since all that
// follows would be out of step.
type scanner struct {
	file, format string
	unread       string // the text that is not yet read
	line         int    // from 0
	err          error
}

// fail records the first error, at the current line, and drops the rest of the text.
func (s *scanner) fail(problem i18n.Phrase) {
	if s.err == nil {
		s.err = sheet.Fault{Table: s.file, Row: s.line, Column: -1, Problem: problem}
	}
	s.unread = ""
}

// untilError yields 0 to n-1, but stops at the first error.
func (s *scanner) untilError(n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := 0; i < n && s.err == nil && yield(i); i++ {
		}
	}
}

// skipSpace skips white space, and comments from # to the end of the line.
func (s *scanner) skipSpace() {
	for s.unread != "" && (s.unread[0] <= ' ' || s.unread[0] == '#') {
		if s.unread[0] == '\n' || s.unread[0] == '#' {
			s.skipLine()
		} else {
			s.unread = s.unread[1:]
		}
	}
}

// skipLine skips the rest of the current line. The line number stays on the last line, so that an error at the end of the file
// points there.
func (s *scanner) skipLine() {
	_, s.unread, _ = strings.Cut(s.unread, "\n")
	if s.unread != "" {
		s.line++
	}
}

// skipCaption skips a line that does not begin with a number, if one comes next.
func (s *scanner) skipCaption() {
	s.skipSpace()
	if s.unread != "" && (s.unread[0] < '0' || s.unread[0] > '9') && s.unread[0] != '-' {
		s.skipLine()
	}
}

// readWord reads the next word. At the end of the file it fails, and returns an empty word.
func (s *scanner) readWord() string {
	s.skipSpace()
	n := 0
	for n < len(s.unread) && s.unread[n] > ' ' {
		n++
	}
	word := s.unread[:n]
	s.unread = s.unread[n:]
	if n == 0 {
		s.fail(i18n.Say("the file ends too soon; check that it is whole, and in the {1} format", i18n.Name(s.format)))
	}
	return word
}

// failUnexpected fails because a word is not what the format wants here. It quotes only the start of a long word.
func (s *scanner) failUnexpected(word string, wanted i18n.Value) {
	const maxBytes = 40
	shown := strings.ToValidUTF8(word[:min(len(word), maxBytes)], "") // the cut may have split a letter
	s.fail(i18n.Say("found “{1}” in place of {2}; check that the file is in the {3} format", i18n.Name(shown), wanted, i18n.Name(s.format)))
}

func (s *scanner) expect(wanted string) {
	if word := s.readWord(); word != wanted {
		s.failUnexpected(word, i18n.Name(wanted))
	}
}

// readInt reads a whole number from lowest to highest. After an error it returns lowest.
func (s *scanner) readInt(lowest, highest int) int {
	word := s.readWord()
	n, err := strconv.Atoi(word)
	if err != nil || n < lowest || n > highest {
		s.failUnexpected(word, i18n.Say("a whole number from {1} to {2}", i18n.Count(lowest), i18n.Count(highest)))
		return lowest
	}
	return n
}

// readTime reads a number that is not negative, as a cell. A comma is refused, since these formats have no digit groups.
func (s *scanner) readTime() sheet.Cell {
	word := s.readWord()
	n, ok := sheet.ParseNumber(word, sheet.Point)
	if !ok || n < 0 || strings.Contains(word, ",") {
		s.failUnexpected(word, i18n.Say("a time"))
	}
	return sheet.Cell{Kind: sheet.Number, Text: word, Number: n}
}

func (s *scanner) expectEnd() {
	s.skipSpace()
	if s.unread != "" {
		s.failUnexpected(s.readWord(), i18n.Say("the end of the file"))
	}
}

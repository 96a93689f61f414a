package sheet

import (
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"prazo/internal/importers/sheet/charset"
	"prazo/internal/importers/sheet/xmlscan"
)

// A richText joins the pieces of a string whose parts have different fonts.
type richText struct {
	text       []byte
	inPhonetic bool // inside a phonetic guide, which is not part of the text
}

// add appends a piece, unless it belongs to a phonetic guide.
func (r *richText) add(text []byte) error {
	if r.inPhonetic {
		return nil
	}
	r.text = append(r.text, text...)
	if len(r.text) > xmlscan.MaxToken {
		return cellTooLong()
	}
	return nil
}

// validate checks that the finished text fits in a cell and is valid UTF-8. Escapes make a text look longer than it is, so
// one that seems too long is measured again without them.
func (r *richText) validate() error {
	if isTooLongForCell(r.text) && isTooLongForCell([]byte(unescape(string(r.text)))) {
		return cellTooLong()
	}
	if !utf8.Valid(r.text) {
		return errDamaged
	}
	return nil
}

// A sharedStringsVisitor reads the table of strings to which cells refer by index.
type sharedStringsVisitor struct {
	richText
	count int
	texts []string // nil while they are only counted
}

// StartElement notes the start of a phonetic guide (rPh).
func (s *sharedStringsVisitor) StartElement(name []byte, _ xmlscan.Attributes) error {
	s.inPhonetic = s.inPhonetic || string(name) == "rPh"
	return nil
}

// EndElement adds a piece of text (t) to the current string, or finishes the string (si).
func (s *sharedStringsVisitor) EndElement(name, text []byte) error {
	switch string(name) {
	case "rPh":
		s.inPhonetic = false
	case "t":
		return s.add(text)
	case "si":
		s.count++
		if s.count > maxCells {
			return tooManyCells()
		}
		if err := s.validate(); err != nil {
			return err
		}
		if s.texts != nil {
			s.texts = append(s.texts, TextCell(unescape(string(s.text))).Text)
		}
		s.text = s.text[:0]
	}
	return nil
}

// readSharedStrings loads the shared strings, after a first pass that only checks them against the limits.
func (x *xlsxReader) readSharedStrings(part string) error {
	if x.size(part) == 0 {
		return nil // Any cell that refers to a shared string then fails in convertCell.
	}
	var counted sharedStringsVisitor
	if err := x.walkSupportPart(part, &counted); err != nil {
		return err
	}
	loaded := sharedStringsVisitor{texts: make([]string, 0, counted.count)}
	err := x.walkSupportPart(part, &loaded)
	x.sharedStrings = loaded.texts
	return err
}

var escapeRuns = regexp.MustCompile(`(_x[0-9A-Fa-f]{4}_)+`)

// unescape decodes the _xHHHH_ escapes by which a workbook stores characters that XML cannot hold. Text that has any also
// gets \n for its line ends.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return charset.UnixLineEnds(escapeRuns.ReplaceAllStringFunc(text, func(run string) string {
		// Each escape is one UTF-16 code unit. A run is decoded together, because a character may take two.
		var units []uint16
		for ; run != ""; run = run[len("_xHHHH_"):] {
			hexDigits := run[len("_x"):len("_xHHHH")]
			unit, _ := strconv.ParseUint(hexDigits, 16, 16)
			units = append(units, uint16(unit))
		}
		return string(utf16.Decode(units))
	}))
}

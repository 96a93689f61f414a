package sheet

import (
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// richText joins the pieces of a rich text.
type richText struct {
	text       []byte
	inPhonetic bool // within a reading aid, which is not part of the text
}

func (r *richText) add(text []byte) error {
	if r.inPhonetic {
		return nil
	}
	r.text = append(r.text, text...)
	if len(r.text) > maxToken {
		return cellTooLong()
	}
	return nil
}

// validate is for the text once it is whole.
func (r *richText) validate() error {
	if isTooLongForCell(r.text) && isTooLongForCell([]byte(unescape(string(r.text)))) {
		return cellTooLong()
	} else if !utf8.Valid(r.text) {
		return errDamaged
	}
	return nil
}

// sharedStringsVisitor visits the texts that cells refer to by number.
type sharedStringsVisitor struct {
	richText
	count int
	texts []string // nil while they are only counted
}

func (s *sharedStringsVisitor) open(name []byte, _ attributes) error {
	s.inPhonetic = s.inPhonetic || string(name) == "rPh"
	return nil
}

func (s *sharedStringsVisitor) done(name, text []byte) error {
	switch string(name) {
	case "rPh":
		s.inPhonetic = false
	case "t":
		return s.add(text)
	case "si":
		s.count++
		if s.count > maxCells {
			return tooManyCells()
		} else if err := s.validate(); err != nil {
			return err
		}
		if s.texts != nil {
			s.texts = append(s.texts, TextCell(unescape(string(s.text))).Text)
		}
		s.text = s.text[:0]
	}
	return nil
}

func (x *xlsxReader) readSharedStrings(part string) error {
	if x.size(part) == 0 {
		return nil // a cell that refers to a shared string will be found out
	}
	var counted sharedStringsVisitor
	if err := x.walkSupportPart(part, &counted); err != nil {
		return err
	}
	all := sharedStringsVisitor{texts: make([]string, 0, counted.count)}
	err := x.walkSupportPart(part, &all)
	x.sharedStrings = all.texts
	return err
}

var escapes = regexp.MustCompile(`(_x[0-9A-Fa-f]{4}_)+`)

// unescape restores the characters that XML cannot hold, and ends lines with \n.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return lineEnds.Replace(escapes.ReplaceAllStringFunc(text, func(run string) string {
		var units []uint16
		for ; run != ""; run = run[len("_x000D_"):] {
			unit, _ := strconv.ParseUint(run[2:6], 16, 16)
			units = append(units, uint16(unit))
		}
		return string(utf16.Decode(units))
	}))
}

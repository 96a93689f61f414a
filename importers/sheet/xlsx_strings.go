package sheet

import (
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// runs joins the pieces of a rich text.
type runs struct {
	text     []byte
	phonetic bool // within a reading aid, which is not part of the text
}

func (r *runs) add(text []byte) error {
	if r.phonetic {
		return nil
	}
	r.text = append(r.text, text...)
	if len(r.text) > maxToken {
		return cellTooLong()
	}
	return nil
}

// check is for the text once it is whole.
func (r *runs) check() error {
	if isTooLong(r.text) && isTooLong([]byte(unescape(string(r.text)))) {
		return cellTooLong()
	} else if !utf8.Valid(r.text) {
		return errDamaged
	}
	return nil
}

// sharedStrings visits the texts that cells refer to by number.
type sharedStrings struct {
	runs
	count int
	kept  []string // nil while they are only counted
}

func (s *sharedStrings) open(name []byte, _ attributes) error {
	s.phonetic = s.phonetic || string(name) == "rPh"
	return nil
}

func (s *sharedStrings) done(name, text []byte) error {
	switch string(name) {
	case "rPh":
		s.phonetic = false
	case "t":
		return s.add(text)
	case "si":
		s.count++
		if s.count > maxCells {
			return tooManyCells()
		} else if err := s.check(); err != nil {
			return err
		}
		if s.kept != nil {
			s.kept = append(s.kept, TextCell(unescape(string(s.text))).Text)
		}
		s.text = s.text[:0]
	}
	return nil
}

func (x *xlsx) readStrings(part string) error {
	if x.size(part) == 0 {
		return nil // a cell that refers to a shared string will be found out
	}
	var counted sharedStrings
	if err := x.walkSide(part, &counted); err != nil {
		return err
	}
	all := sharedStrings{kept: make([]string, 0, counted.count)}
	err := x.walkSide(part, &all)
	x.strings = all.kept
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

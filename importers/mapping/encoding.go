package mapping

import (
	"slices"
	"strings"
	"unicode"
)

// InEncoding is what still holds of a mapping when its files are read in another encoding:
// not the rules of sheets whose headings will be spelt otherwise.
func (m *Mapping) InEncoding(name string) *Mapping {
	changes := func(text string) bool {
		return strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII })
	}
	c := m.Clone()
	c.Encoding = name
	c.Sheets = slices.DeleteFunc(c.Sheets, func(s Sheet) bool { return slices.ContainsFunc(s.Headings, changes) || changes(s.Machine) })
	if changes(c.StartFrom) {
		c.StartFrom = ""
	}
	return c
}

// Package mapping turns the layouts that planners keep into the workbook's tables: it guesses what
// each sheet and column is, remembers what the user confirmed, and leads each fault back to its cell.
package mapping

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"maps"
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
)

const maxFileSize = 1 << 20

// A Mapping says how to read a set of sheets. It goes by headings, so columns may move.
type Mapping struct {
	Version int     `json:"format_version"`
	Sheets  []Sheet `json:"sheets"`
	// Start is a fixed Start. Without it, Start is the earliest day under the heading StartFrom.
	Start     string `json:"start,omitempty"`
	StartFrom string `json:"start_from,omitempty"`
	// DataStart is what StartFrom gave when a fixed Start was saved. If it changes, that Start is stale.
	DataStart   string `json:"data_start,omitempty"`
	DateOrder   string `json:"date_order,omitempty"`
	DecimalMark string `json:"decimal_mark,omitempty"`
	// Encoding is that of text files which are not Unicode.
	Encoding string `json:"encoding,omitempty"`
}

// A Sheet says how to read one sheet or CSV file.
type Sheet struct {
	Name     string           `json:"name"`
	Role     Role             `json:"role"`
	Columns  map[Field]string `json:"columns,omitempty"` // the heading of each field
	Units    map[Field]string `json:"units,omitempty"`   // of plain numbers; else as the sheet says
	TimeFor  TimeFor          `json:"time_for,omitempty"`
	Repeats  Repeats          `json:"repeats,omitempty"`
	Ignore   []string         `json:"ignore,omitempty"`        // headings of a grid that are no machine, period or family, or of an Own table
	Machine  string           `json:"machine,omitempty"`       // of a matrix; empty is every machine
	Period   string           `json:"period_length,omitempty"` // of each column of demand; it switches lot sizing on
	Across   bool             `json:"steps_across,omitempty"`  // Machine, Time and the like come again for each step
	Rates    bool             `json:"rates,omitempty"`         // a grid has pieces for each time unit
	Copies   Copies           `json:"repeated_rows,omitempty"`
	Link     *Link            `json:"link,omitempty"`
	Headings []string         `json:"headings,omitempty"` // all that the sheet had, to know it again
}

// TimeFor is how many pieces a time covers.
type TimeFor string

// What a time may cover.
const (
	Piece      TimeFor = "piece"
	WholeOrder TimeFor = "order"
)

// Repeats is what several machines of one order or product mean, where no Step tells.
type Repeats string

// The meanings.
const (
	Steps        Repeats = "steps"
	Alternatives Repeats = "alternatives"
	Lines        Repeats = "lines"
)

// Units are the names of the time units.
func Units() []string { return []string{"seconds", "minutes", "hours", "days"} }

// Parse reads a mapping file. It refuses what it does not know, since a misspelt key would be a silent misread.
func Parse(data []byte) (*Mapping, error) {
	text, err := sheet.Decode(data[:min(len(data), maxFileSize)])
	var head struct {
		Version int `json:"format_version"`
	}
	switch {
	case err != nil || len(data) > maxFileSize || json.Unmarshal([]byte(text), &head) != nil || head.Version < 1:
		return nil, i18n.Say("is not a mapping; save one from the import screen, or with prazo-cli mapping")
	case head.Version > schema.FactoryFormat:
		return nil, i18n.Say("was written by a newer version of Prazo; update Prazo, or make the mapping again")
	}
	m := &Mapping{}
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(m); err != nil {
		return nil, i18n.Say("has a key or a value that a mapping cannot have ({1}); correct it", i18n.Cause(err))
	}
	if err := m.validate(); err != nil {
		return nil, err
	}
	if m.Version == schema.FirstFormat {
		m.ignoreNewerColumns()
	}
	return m, nil
}

func (m *Mapping) validate() error {
	faults := []error{checkOneOf(m.DateOrder, "", "day-month", "month-day"), checkOneOf(m.DecimalMark, "", "point", "comma")}
	if len(m.Sheets) == 0 {
		return i18n.Say("maps no sheet; make the mapping again")
	}
	if m.Encoding != "" {
		e, err := sheet.EncodingNamed(m.Encoding)
		m.Encoding, faults = e.Name, append(faults, err)
	}
	for _, s := range m.Sheets {
		faults = append(faults, checkOneOf(s.Role, Roles()...), checkOneOf(s.TimeFor, "", Piece, WholeOrder), checkOneOf(s.Repeats, "", Steps, Alternatives, Lines), checkOneOf(s.Copies, "", Once, Again))
		for _, f := range slices.Sorted(maps.Keys(s.Columns)) {
			faults = append(faults, checkOneOf(f, s.Role.Fields()...))
		}
		for _, f := range slices.Sorted(maps.Keys(s.Units)) {
			faults = append(faults, checkOneOf(f, s.Role.Timed()...), checkOneOf(s.Units[f], Units()...))
		}
	}
	if err := errors.Join(faults...); err != nil {
		return i18n.Say("{1}", i18n.Cause(err))
	}
	return nil
}

func checkOneOf[T ~string](value T, allowed ...T) error {
	if slices.Contains(allowed, value) {
		return nil
	}
	return i18n.Say("“{1}” is not known here; write one of: {2}", i18n.Name(value), listOf(allowed))
}

func listOf[T ~string](names []T) (list i18n.List) {
	for _, name := range names {
		if name != "" {
			list = append(list, i18n.Name(name))
		}
	}
	return list
}

// Write writes the mapping as Parse reads it.
func (m *Mapping) Write(w io.Writer) error {
	stamped := *m
	stamped.Version = schema.FirstFormat
	if m.Encoding != "" || slices.ContainsFunc(m.Sheets, Sheet.needsFactoryFormat) {
		stamped.Version = schema.FactoryFormat
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(stamped)
}

func (s Sheet) needsFactoryFormat() bool {
	return s.Across || s.Rates || s.Copies != "" || s.Link != nil || s.Role == Linked || len(s.newerHeadings()) > 0 || slices.ContainsFunc(s.targetTables(), func(table Role) bool { return tableSpecs[table].Factory }) ||
		slices.ContainsFunc(s.Role.Fields(), func(f Field) bool { return s.Role.IsRare(f) && (s.has(f) || s.Units[f] != "") })
}

// Clone shares nothing with m.
func (m *Mapping) Clone() *Mapping {
	c := *m
	c.Sheets = slices.Clone(m.Sheets)
	for i, s := range c.Sheets {
		c.Sheets[i].Columns, c.Sheets[i].Units, c.Sheets[i].Ignore = maps.Clone(s.Columns), maps.Clone(s.Units), slices.Clone(s.Ignore)
		if s.Link != nil {
			c.Sheets[i].Link = &Link{s.Link.To, slices.Clone(s.Link.Keys)}
		}
	}
	return &c
}

// Signature is the same for the mappings of sheets with the same headings.
func (m *Mapping) Signature() []byte {
	var sheets [][]byte
	for _, s := range m.Sheets {
		sheets = append(sheets, []byte(strings.Join(sortedKeys(s.Headings), "\x00")))
	}
	slices.SortFunc(sheets, bytes.Compare)
	return bytes.Join(sheets, []byte{1})
}

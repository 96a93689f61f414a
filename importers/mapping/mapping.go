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

// maxFileSize is the size in bytes above which a file is not taken for a mapping.
const maxFileSize = 1 << 20

// A Mapping says how to read a set of sheets. It refers to columns by their headings, so columns may move. Its JSON keys are
// a released format, which docs/reference/importing.md describes.
type Mapping struct {
	Version int     `json:"format_version"` // as Parse found it; Write works out its own
	Sheets  []Sheet `json:"sheets"`
	// Start is a fixed start of the plan. Without it, the plan starts on the earliest day under the heading StartFrom.
	Start     string `json:"start,omitempty"`
	StartFrom string `json:"start_from,omitempty"`
	// DataStart is the day that StartFrom gave when a fixed Start was saved. If that day changes, Start is stale.
	DataStart   string `json:"data_start,omitempty"`
	DateOrder   string `json:"date_order,omitempty"`   // "day-month", "month-day", or "" if not known
	DecimalMark string `json:"decimal_mark,omitempty"` // "point", "comma", or "" if not known
	// Encoding names the encoding of text files that are not Unicode.
	Encoding string `json:"encoding,omitempty"`
}

// A Sheet says how to read one sheet or CSV file.
type Sheet struct {
	Name         string           `json:"name"`
	Role         Role             `json:"role"`
	Columns      map[Field]string `json:"columns,omitempty"` // the heading of each field
	Units        map[Field]string `json:"units,omitempty"`   // one of Units for a field's plain numbers; by default, as the sheet says
	TimeFor      TimeFor          `json:"time_for,omitempty"`
	Repeats      Repeats          `json:"repeats,omitempty"`
	Ignore       []string         `json:"ignore,omitempty"`        // the headings to leave out of a grid or of a WorkbookTable sheet
	Machine      string           `json:"machine,omitempty"`       // that a Matrix applies to; "" for every machine
	Period       string           `json:"period_length,omitempty"` // the length of a DemandGrid's periods; it switches lot sizing on
	StepsAcross  bool             `json:"steps_across,omitempty"`  // the steps stand side by side: Machine 1, Time 1, Machine 2, ...
	Rates        bool             `json:"rates,omitempty"`         // a TimeGrid holds pieces per time unit, and not times
	RepeatedRows RepeatedRows     `json:"repeated_rows,omitempty"`
	Link         *Link            `json:"link,omitempty"`     // nil unless the sheet is joined to another
	Headings     []string         `json:"headings,omitempty"` // all the sheet's headings, by which it is recognised again
}

// TimeFor is how many pieces a time covers.
type TimeFor string

// What a time may cover.
const (
	Piece      TimeFor = "piece"
	WholeOrder TimeFor = "order"
)

// Repeats says what several machines of one order or product mean, in a sheet with no Step column.
type Repeats string

// The meanings of several machines.
const (
	Steps        Repeats = "steps"        // the order visits them in turn
	Alternatives Repeats = "alternatives" // any one of them will do
	Lines        Repeats = "lines"        // each row is a separate line of the order
)

// Parse reads a mapping file. It refuses unknown keys and values, because ignoring a misspelt one would misread the data.
func Parse(data []byte) (*Mapping, error) {
	notAMapping := i18n.Say("is not a mapping; save one from the import screen, or with prazo-cli mapping")
	if len(data) > maxFileSize {
		return nil, notAMapping
	}
	text, err := sheet.Decode(data)
	if err != nil {
		return nil, notAMapping
	}
	// The version is read first, so that a newer file is not blamed for its unknown keys.
	var header struct {
		Version int `json:"format_version"`
	}
	err = json.Unmarshal([]byte(text), &header)
	if err != nil || header.Version < schema.FirstFormat {
		return nil, notAMapping
	}
	if header.Version > schema.FactoryFormat {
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

// validate returns one error that lists every value which is not allowed. It also replaces an alias in m.Encoding with the
// encoding's own name.
func (m *Mapping) validate() error {
	if len(m.Sheets) == 0 {
		return i18n.Say("maps no sheet; make the mapping again")
	}
	errs := []error{checkOneOf(m.DateOrder, "", "day-month", "month-day"), checkOneOf(m.DecimalMark, "", "point", "comma")}
	if m.Encoding != "" {
		encoding, err := sheet.EncodingNamed(m.Encoding)
		m.Encoding = encoding.Name
		errs = append(errs, err)
	}
	for _, s := range m.Sheets {
		errs = append(errs,
			checkOneOf(s.Role, Roles()...),
			checkOneOf(s.TimeFor, "", Piece, WholeOrder),
			checkOneOf(s.Repeats, "", Steps, Alternatives, Lines),
			checkOneOf(s.RepeatedRows, "", CountOnce, CountAgain))
		for _, f := range slices.Sorted(maps.Keys(s.Columns)) {
			errs = append(errs, checkOneOf(f, s.Role.Fields()...))
		}
		for _, f := range slices.Sorted(maps.Keys(s.Units)) {
			errs = append(errs, checkOneOf(f, s.Role.DurationFields()...), checkOneOf(s.Units[f], Units()...))
		}
	}
	if err := errors.Join(errs...); err != nil {
		return i18n.Say("{1}", i18n.Cause(err)) // As a Phrase, the error is shown to the user as it is.
	}
	return nil
}

func checkOneOf[T ~string](value T, allowed ...T) error {
	if slices.Contains(allowed, value) {
		return nil
	}
	return i18n.Say("“{1}” is not known here; write one of: {2}", i18n.Name(value), listOf(allowed))
}

// listOf makes a list of names for a message, without the empty ones.
func listOf[T ~string](names []T) (list i18n.List) {
	for _, name := range names {
		if name != "" {
			list = append(list, i18n.Name(name))
		}
	}
	return list
}

// Write writes the mapping as JSON, marked with the oldest format version that can hold it, so that older releases read it
// where they can.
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

// Clone returns a copy that can be edited without affecting m. Only the lists of Headings, which are never edited in place,
// are shared.
func (m *Mapping) Clone() *Mapping {
	c := *m
	c.Sheets = slices.Clone(m.Sheets)
	for i, s := range c.Sheets {
		c.Sheets[i].Columns = maps.Clone(s.Columns)
		c.Sheets[i].Units = maps.Clone(s.Units)
		c.Sheets[i].Ignore = slices.Clone(s.Ignore)
		if s.Link != nil {
			c.Sheets[i].Link = &Link{To: s.Link.To, Keys: slices.Clone(s.Link.Keys)}
		}
	}
	return &c
}

// Signature returns bytes that are equal for two mappings whose sheets have the same headings, whatever the sheets' names
// and the order of sheets and columns.
func (m *Mapping) Signature() []byte {
	var sheets [][]byte
	for _, s := range m.Sheets {
		sheets = append(sheets, []byte(strings.Join(sortedKeys(s.Headings), "\x00")))
	}
	slices.SortFunc(sheets, bytes.Compare)
	return bytes.Join(sheets, []byte{1})
}

package tabular

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/values"
)

// MatchColumns finds the heading of each column, and fills Columns. It returns false if a required column is missing or a
// heading is at fault. Otherwise it also skips rows of totals, checks for dates with day and month swapped, and warns of data
// that no column reads. The table must have a header.
func (t *Table) MatchColumns(specs []schema.ColumnSpec) bool {
	errorsBefore := t.Reader.Errors.Count
	var absent []string
	for _, spec := range specs {
		c := &Column{Table: t, Name: spec.Name, Index: -1, Required: spec.Required, Kind: spec.Kind}
		t.Columns[spec.Name] = c
		if !c.FindHeading() {
			absent = append(absent, spec.Name)
		}
	}
	for _, spec := range specs {
		if standIn := t.Columns[spec.Or]; standIn != nil && standIn.Exists() { // such as Rate for Time
			t.Columns[spec.Name].Required = false
		}
	}
	unused := map[int]bool{} // by position in the header
	for i := range t.Sheet.Rows[t.Header] {
		unused[i] = !slices.ContainsFunc(specs, func(s schema.ColumnSpec) bool { return t.Columns[s.Name].Index == i })
	}
	for _, name := range absent {
		if t.Columns[name].Required {
			t.failMissingColumn(name, unused)
		}
	}
	if t.Reader.Errors.Count > errorsBefore {
		return false
	}
	t.skipTotals()
	for _, spec := range specs {
		t.Columns[spec.Name].checkSwappedDates()
	}
	t.warnOfUnusedColumns(unused, absent)
	return true
}

// failMissingColumn reports that a required column is missing, and suggests an unused heading that looks like its name. unused
// is by position in the header. The error points at the cell after the last heading, where the column could be added.
func (t *Table) failMissingColumn(name string, unused map[int]bool) {
	headings := t.Sheet.Rows[t.Header]
	var candidates []string
	for i, heading := range headings {
		if unused[i] {
			candidate, _ := schema.SplitHeading(heading.Text)
			candidates = append(candidates, candidate)
		}
	}
	if near := spelling.Nearest(name, candidates); near != "" {
		t.FailAt(t.Header, len(headings), i18n.Say("the column {1} is missing; if it is “{2}”, correct that heading", schema.Term(name), i18n.Name(near)))
	} else {
		t.FailAt(t.Header, len(headings), i18n.Say("the column {1} is missing; add it to the headings", schema.Term(name)))
	}
}

// FindHeading sets Index, Note and Measure from the column's heading, and reports whether there is one. If not, it changes
// nothing. It prefers the column's name in the schema to a synonym, since a synonym beside that name probably means something
// else. It reports an error for a second heading that matches equally well, and for a note that scales quantities. The table must
// have a header.
func (c *Column) FindHeading() bool {
	var matches, synonyms []int
	for i, heading := range c.Sheet.Rows[c.Header] {
		name, note := schema.SplitHeading(heading.Text)
		switch {
		case !schema.Means(name, c.Name):
		case c.Kind == schema.Number && note != "": // "Weight (kg)" is another kind of weight
		case c.Name == "Cycle" && values.UnitNamed(note) != 0: // "Cycle (s)" is a time, and not a number of pieces
		case schema.IsPrimaryName(name, c.Name):
			matches = append(matches, i)
		default:
			synonyms = append(synonyms, i)
		}
	}
	if matches == nil {
		matches = synonyms
	}
	if matches == nil {
		return false
	}
	for _, i := range matches[1:] {
		c.FailAt(c.Header, i, i18n.Say("there are two {1} columns; remove or rename one", schema.Term(c.Name)))
	}
	c.Index = matches[0]
	c.Note = schema.NoteOf(c.At(c.Header).Text)
	if c.Kind == schema.Amount && values.HasScale(c.Note) {
		c.Fail(c.Header, i18n.Say("({1}) seems to scale the quantities; write them in full, and take it out of the heading", i18n.Name(c.Note)))
	}
	c.Measure, _ = values.ParseMeasure(c.Note)
	return true
}

// warnOfUnusedColumns warns, once for each column, of data that is not read. unused is by position in the header; absent names the
// schema's columns that were not found, which a heading may be a misspelling of. In comma-separated text, a cell beyond the last
// heading is an error instead.
func (t *Table) warnOfUnusedColumns(unused map[int]bool, absent []string) {
	width := len(t.Sheet.Rows[t.Header])
	warned := map[int]bool{}
	for row := range t.DataRows() {
		for i, cell := range t.Sheet.Rows[row] {
			isRead := i < width && !unused[i]
			if isRead || !values.IsFilled(cell) || warned[i] {
				continue
			}
			if i >= width && t.Sheet.DecimalPoint { // in text separated by commas, a stray comma shifts the whole row
				t.FailAt(row, i, i18n.Say("{1} has no heading; if a value in this row holds a comma, put that value in quotation marks", spelling.QuoteCell(cell)))
				continue
			}
			warned[i] = true
			heading := t.Sheet.At(t.Header, i)
			if !values.IsFilled(heading) {
				t.WarnAt(row, i, i18n.Say("{1} has no heading, and is not used", spelling.QuoteCell(cell)))
				continue
			}
			name, _ := schema.SplitHeading(heading.Text)
			// meant is the missing column that the heading may be a misspelling of, or "".
			meant := schema.NearestName(name, absent...)
			// A heading that is spelt rightly was passed over on purpose, as "Weight (kg)" is, so it gets no suggestion.
			if spelling.Fold(meant) == spelling.Fold(name) || schema.IsMarkedOwn(name) {
				meant = ""
			}
			t.WarnAt(t.Header, i, spelling.WithSuggestion(i18n.Say("the column {1} is not used", spelling.QuoteCell(heading)), meant))
		}
	}
}

// PeekColumn finds a column before MatchColumns has run, and reports nothing about its heading. Its Index is -1 if there is
// none. The table must have a header.
func (t *Table) PeekColumn(name string) *Column {
	headings := t.Sheet.Rows[t.Header]
	index := slices.IndexFunc(headings, func(c sheet.Cell) bool { return schema.IsPrimaryName(c.Text, name) })
	if index < 0 {
		index = slices.IndexFunc(headings, func(c sheet.Cell) bool { return schema.HeadingMeans(c.Text, name) })
	}
	return &Column{Table: t, Name: name, Index: index}
}

package importers

import (
	"cmp"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/mapping"
	"prazo/internal/importers/sheet"
)

// EncodingSetting is the Setting of the question whose answer goes in Options.Encoding, or in a mapping. The files must be
// read again once it is answered.
const EncodingSetting = "Encoding"

// openWithEncoding opens the files in the encoding that is given, or that a saved mapping remembers. If there is none and the text
// can be read in several ways, the error is a question. The source is then an unconfirmed one with a mapping, even for a plain
// workbook, since the answer is asked for and kept with the mapping. The source is never nil.
func openWithEncoding(paths []string, o Options) (*Source, error) {
	if o.Mapping != nil {
		o.Encoding = cmp.Or(o.Encoding, o.Mapping.Encoding)
	}
	source, err := openPaths(paths, o)
	if o.Encoding == "" && o.Mapping == nil {
		o.Encoding = recallEncoding(paths, source.Tables, o.Saved)
		if o.Encoding != "" {
			source, err = openPaths(paths, o)
		}
	}
	if source.Mapping != nil && o.Encoding != "" {
		source.Mapping.Encoding = o.Encoding
	}
	question := encodingQuestion(source.Tables)
	// If the files could not be read at all, that error is shown before any question. The read errors of a mapped source say only
	// that the mapping does not fit the sheets, which a wrong encoding may cause.
	isUnreadable := source.ReadErrors != nil && !source.Mapped
	if question == nil || isUnreadable {
		return source, err
	}
	pages := mapping.Pages(source.Tables)
	if source.Mapping == nil {
		source.Mapping = mapping.Guess(pages, o.Set)
	}
	return unconfirmedSource(source.Mapping, pages), question
}

// tableThatShowsEncoding returns the table that says most about the encoding: the first whose encoding is uncertain, or else the
// first that is not Unicode. It is the zero table if all are Unicode.
func tableThatShowsEncoding(tables []sheet.Table) sheet.Table {
	i := slices.IndexFunc(tables, func(t sheet.Table) bool { return t.Reading.Ambiguous })
	if i < 0 {
		i = slices.IndexFunc(tables, func(t sheet.Table) bool { return t.Reading.Encoding != "" })
	}
	if i < 0 {
		return sheet.Table{}
	}
	return tables[i]
}

// recallEncoding returns the encoding of a saved mapping for these headings, or an empty string. The text must also be
// plausible in that encoding, since another plant's files may have the same headings. paths are the files, and tables are their
// sheets as first read.
func recallEncoding(paths []string, tables []sheet.Table, saved []*mapping.Mapping) string {
	// There is a preview for each encoding in which the text is plausible.
	previews := tableThatShowsEncoding(tables).Reading.Previews
	pages := map[string][]*mapping.Page{} // by encoding, so that the files are not read again for each mapping
	for _, m := range saved {
		if !slices.ContainsFunc(previews, func(p sheet.Preview) bool { return p.Encoding == m.Encoding }) {
			continue
		}
		if pages[m.Encoding] == nil {
			pages[m.Encoding], _ = Pages(paths, m.Encoding) // what cannot be read fits no mapping
		}
		// A near fit is enough, so the result that tells whether the fit is exact is not needed.
		if found, _ := mapping.Recall([]*mapping.Mapping{m}, pages[m.Encoding]); found != nil {
			return m.Encoding
		}
	}
	return ""
}

// encodingQuestion returns one fault with a question if the encoding is uncertain, and otherwise nil. Each choice is an
// encoding, labelled with the file's own names as that encoding reads them.
func encodingQuestion(tables []sheet.Table) sheet.Faults {
	const maxChoices = 6
	t := tableThatShowsEncoding(tables)
	if !t.Reading.Ambiguous {
		return nil
	}
	q := &sheet.Question{Setting: EncodingSetting, Ask: i18n.Say("Which line shows your names rightly?")}
	shown := map[string]bool{} // by label; encodings that read the names alike make one choice
	for _, preview := range t.Reading.Previews {
		hasRoom := len(shown) < maxChoices-1 // the last place is kept for Western, which is always offered
		if hasRoom && !shown[preview.Names] || preview.Encoding == sheet.Western {
			shown[preview.Names] = true
			q.Choices = append(q.Choices, sheet.Choice{Value: preview.Encoding, Label: i18n.Say("{1}", i18n.Name(preview.Names))})
		}
	}
	fault := sheet.TableFault(t.Name, i18n.Say("the file does not say which encoding it has, and its letters can be read in several ways"))
	fault.Question = q
	return sheet.Faults{fault}
}

// ReadingNotes are the warnings about how the files were read, such as their encoding and hidden rows. Sheets that the
// mapping does not use have none. Unicode and the Western encoding are too usual to be noted.
func (s *Source) ReadingNotes() (notes sheet.Faults) {
	used := slices.Clone(s.Tables)
	if s.Mapping != nil {
		used = slices.DeleteFunc(used, func(t sheet.Table) bool {
			return slices.ContainsFunc(s.Mapping.Sheets, func(rule mapping.Sheet) bool { return rule.Name == t.Name && rule.Role == mapping.Unused })
		})
	}
	encoded := tableThatShowsEncoding(used)
	if e, err := sheet.EncodingNamed(encoded.Reading.Encoding); err == nil && e.Name != sheet.Western {
		notes = append(notes, sheet.TableFault(encoded.Name, i18n.Say("the text is read as {1} ({2})", e.Title, i18n.Name(e.Name))))
	}
	for _, t := range used {
		notes = append(notes, t.ReadingWarnings()...)
	}
	return notes
}

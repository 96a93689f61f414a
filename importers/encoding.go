package importers

import (
	"cmp"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/mapping"
	"prazo/internal/importers/sheet"
)

// EncodingSetting marks the question whose answer is Options.Encoding, or a mapping's. The files must then be read again.
const EncodingSetting = "Encoding"

// openWithEncoding is open in the encoding that is given or remembered. Without one, it asks if the text leaves doubt.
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
	if question == nil || source.Unread != nil && !source.Mapped {
		return source, err
	}
	pages := mapping.Pages(source.Tables)
	if source.Mapping == nil {
		source.Mapping = mapping.Guess(pages, o.Set)
	}
	return unconfirmedSource(source.Mapping, pages), question
}

// mostTellingTable is the table that says most about the encoding: one in doubt, or else any that is not Unicode. It may be zero.
func mostTellingTable(tables []sheet.Table) (found sheet.Table) {
	for _, t := range slices.Backward(tables) {
		if t.Reading.InDoubt || t.Reading.Encoding != "" && !found.Reading.InDoubt {
			found = t
		}
	}
	return found
}

// recallEncoding is that of a saved mapping for these headings, if the text may have it. Another plant may have the same headings.
func recallEncoding(paths []string, tables []sheet.Table, saved []*mapping.Mapping) string {
	previews := mostTellingTable(tables).Reading.Previews
	pages := map[string][]*mapping.Page{}
	for _, m := range saved {
		if !slices.ContainsFunc(previews, func(p sheet.Preview) bool { return p.Encoding == m.Encoding }) {
			continue
		}
		if pages[m.Encoding] == nil {
			pages[m.Encoding], _ = Pages(paths, m.Encoding) // what cannot be read fits no mapping
		}
		if found, _ := mapping.Recall([]*mapping.Mapping{m}, pages[m.Encoding]); found != nil {
			return m.Encoding
		}
	}
	return ""
}

// encodingQuestion has one fault, or none. Each choice of its question is an encoding, with the file's own names as that reads them.
func encodingQuestion(tables []sheet.Table) sheet.Faults {
	const mostChoices = 6
	t := mostTellingTable(tables)
	if !t.Reading.InDoubt {
		return nil
	}
	q := &sheet.Question{Setting: EncodingSetting, Ask: i18n.Say("Which line shows your names rightly?")}
	shown := map[string]bool{}
	for _, p := range t.Reading.Previews {
		if len(shown) < mostChoices-1 && !shown[p.Names] || p.Encoding == sheet.Western {
			shown[p.Names], q.Choices = true, append(q.Choices, sheet.Choice{Value: p.Encoding, Label: i18n.Say("{1}", i18n.Name(p.Names))})
		}
	}
	question := sheet.Whole(t.Name, i18n.Say("the file does not say which encoding it has, and its letters can be read in several ways"))
	question.Question = q
	return sheet.Faults{question}
}

// ReadingNotes tell how the tables that are used were read.
func (s *Source) ReadingNotes() (notes sheet.Faults) {
	used := slices.DeleteFunc(slices.Clone(s.Tables), func(t sheet.Table) bool {
		return s.Mapping != nil && slices.ContainsFunc(s.Mapping.Sheets, func(rule mapping.Sheet) bool { return rule.Name == t.Name && rule.Role == mapping.Unused })
	})
	t := mostTellingTable(used)
	if e, err := sheet.EncodingNamed(t.Reading.Encoding); err == nil && e.Name != sheet.Western {
		notes = append(notes, sheet.Whole(t.Name, i18n.Say("the text is read as {1} ({2})", e.Title, i18n.Name(e.Name))))
	}
	for _, t := range used {
		notes = append(notes, t.Notes()...)
	}
	return notes
}

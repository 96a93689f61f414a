package tabular

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/values"
)

// A Column reads the cells under one heading. A column that the table lacks reads as blank in every row.
type Column struct {
	*Table
	Name     string // in the schema
	Index    int    // the position in the sheet; -1 if the table lacks the column
	Required bool   // a blank is an error
	Kind     schema.Kind
	Note     string         // the unit or remark in the heading
	Measure  values.Measure // what the note says

	noteUnit   shop.Time             // a cache for Unit
	notation   *Notation             // a cache for inferNotation
	decoded    map[string]sheet.Cell // the dates that coded cells stand for, by the cells' text
	seenTopics map[string]bool       // the topics that IsNewTopic has seen
}

// WarnImplausible warns of a value that is valid, but is probably a mistake or a misreading.
func (c *Column) WarnImplausible(row int, problem i18n.Phrase) {
	f := c.Fault(row, c.Index, problem)
	f.Implausible = true
	c.Reader.Warnings.Add(f)
}

// IsBlankOrWildcard reports whether a cell is blank or *, either of which may stand for all.
func (c *Column) IsBlankOrWildcard(row int) bool {
	return !c.IsFilled(row) || c.At(row).Text == schema.Wildcard
}

// Setting reads the name of a setting, and returns its description. It returns false if the cell is blank or at fault.
func (c *Column) Setting(row int) (schema.SettingSpec, bool) {
	specs := schema.Settings()
	names := make([]string, len(specs))
	for i, s := range specs {
		names[i] = s.Name
	}
	if i := slices.Index(names, c.Choice(row, names)); i >= 0 {
		return specs[i], true
	}
	return schema.SettingSpec{}, false
}

// Choice returns the one of the choices that a cell stands for. It is empty if the cell is blank or at fault. Text that is none
// of the choices is reported as an error.
func (c *Column) Choice(row int, choices []string) string {
	cell, ok := c.Cell(row)
	if !ok {
		return ""
	}
	chosen, ok := schema.MatchName(cell.Text, choices...)
	if !ok {
		c.Fail(row, spelling.WithSuggestion(i18n.Say("{1} is not known here; write one of: {2}", spelling.QuoteCell(cell), schema.TermList(choices)),
			schema.NearestName(cell.Text, choices...)))
	}
	return chosen
}

// IsFilled reports whether a row's cell is not blank.
func (c *Column) IsFilled(row int) bool { return values.IsFilled(c.At(row)) }

// Quote puts a row's cell in quotation marks, for a message.
func (c *Column) Quote(row int) i18n.Value { return spelling.QuoteCell(c.At(row)) }

// Exists reports whether the table has the column.
func (c *Column) Exists() bool { return c.Index >= 0 }

// Fail reports an error at a row of the column.
func (c *Column) Fail(row int, problem i18n.Phrase) { c.FailAt(row, c.Index, problem) }

// FailOnce reports only the column's first error on a topic.
func (c *Column) FailOnce(topic string, row int, problem i18n.Phrase) {
	if c.IsNewTopic(topic) {
		c.Fail(row, problem)
	}
}

// Warn gives a warning at a row of the column.
func (c *Column) Warn(row int, problem i18n.Phrase) { c.WarnAt(row, c.Index, problem) }

// WarnOnce gives only the column's first warning on a topic. It is for a warning that would hold for many rows.
func (c *Column) WarnOnce(topic string, row int, problem i18n.Phrase) {
	if c.IsNewTopic(topic) {
		c.Warn(row, problem)
	}
}

// IsNewTopic returns true the first time that it is called with a topic, and false from then on. A topic is any key that the
// caller chooses for a message that the column should give only once.
func (c *Column) IsNewTopic(topic string) bool {
	if c.seenTopics == nil {
		c.seenTopics = map[string]bool{}
	}
	first := !c.seenTopics[topic]
	c.seenTopics[topic] = true
	return first
}

// failWithQuestion reports an error that the user can resolve by answering a question.
func (c *Column) failWithQuestion(row int, problem i18n.Phrase, q sheet.Question) {
	f := c.Fault(row, c.Index, problem)
	f.Question = &q
	c.Reader.Errors.Add(f)
}

// At returns a row's cell, and gives no error or warning. A database's NULL is blank, and a coded date is decoded.
func (c *Column) At(row int) sheet.Cell {
	cell := c.Sheet.At(row, c.Index)
	if date, ok := c.decoded[cell.Text]; ok {
		return date
	}
	if values.IsNull(cell) {
		return sheet.Cell{}
	}
	return cell
}

// OrElse returns the column or, if the sheet lacks it, the named other column of the same table. It serves to find a cell
// that exists for an error to point at.
func (c *Column) OrElse(other string) *Column {
	if !c.Exists() {
		return c.Columns[other]
	}
	return c
}

// Says reports whether a row's cell holds a word of the schema, such as "lot" or "yes", in any language or synonym.
func (c *Column) Says(row int, word string) bool {
	cell := c.At(row)
	return values.MayBeWord(cell) && schema.Means(cell.Text, word)
}

// Address names a row's cell in a message.
func (c *Column) Address(row int) i18n.Name {
	return i18n.Name(sheet.Fault{Table: c.Sheet.Name, Row: row, Column: c.Index}.Location())
}

// Cell returns a row's cell if it has a value. It reports an error for a failed formula, and for a blank in a required
// column.
func (c *Column) Cell(row int) (sheet.Cell, bool) {
	cell := c.At(row)
	switch cell.Kind {
	case sheet.Blank:
		if c.Required {
			problem := i18n.Say("{1} is blank; fill it in, or remove the row", schema.Term(c.Name))
			if written := c.Sheet.At(row, c.Index); values.IsFilled(written) {
				problem = values.SayNull(problem, written)
			}
			c.Fail(row, problem)
		}
	case sheet.Failed:
		c.Fail(row, i18n.Say("the cell shows the error {1}; mend it, or type the value", i18n.Name(cell.Text)))
	case sheet.Uncalculated:
		c.Fail(row, i18n.Say("the formula has no stored result; open the file in a spreadsheet program and save it again"))
	default:
		return cell, true
	}
	return sheet.Cell{}, false
}

// Text reads a cell as text. It is empty if the cell is blank or at fault.
func (c *Column) Text(row int) string {
	cell, _ := c.Cell(row)
	return cell.Text
}

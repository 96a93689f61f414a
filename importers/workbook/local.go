package workbook

import (
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
)

// A Term is a name of the schema: of a table, a column, a setting or a choice.
// It is shown by its name in the current language, which the reader knows in every language.
type Term string

func (t Term) String() string {
	if names := synonyms[string(t)]; names != nil && i18n.Current() == i18n.Portuguese {
		return names[0]
	}
	return string(t)
}

func termsOf(names []string) i18n.Name {
	var terms []string
	for _, name := range names {
		terms = append(terms, Term(name).String())
	}
	return i18n.Name(strings.Join(terms, ", "))
}

// Heading is what a column of a table is called in the current language.
func Heading(table, column string) string {
	switch {
	case i18n.Current() != i18n.Portuguese:
	case column == "To" && !means(table, changeoversTable):
		return "Até" // a time, not a family
	case column == "Count" && !means(table, toolsTable):
		return "Quantidade" // people are not copies
	}
	return Term(column).String()
}

var portugueseDays = strings.NewReplacer("Mon", "Seg", "Tue", "Ter", "Wed", "Qua", "Thu", "Qui", "Fri", "Sex", "Sat", "Sáb", "Sun", "Dom")

// LocalChoice is a choice of the schema, or days such as Mon-Fri, in the current language.
func LocalChoice(kind Kind, choice string) string {
	if kind == Weekdays && i18n.Current() == i18n.Portuguese {
		return portugueseDays.Replace(choice)
	}
	return Term(choice).String()
}

// Local words, in the current language, tables that Prazo has made. They read as before.
func Local(tables ...sheet.Table) []sheet.Table {
	if i18n.Current() == i18n.English {
		return tables
	}
	tables = slices.Clone(tables)
	for i, t := range tables {
		if len(t.Rows) > 0 && IsTable(t.Name) {
			tables[i].Name, tables[i].Rows = Term(t.Name).String(), localizedRows(t)
		}
	}
	return tables
}

func localizedRows(t sheet.Table) [][]sheet.Cell {
	rows, columns := slices.Clone(t.Rows), columnsOf(t.Name)
	reword := func(row, column int, wording string) {
		if c := t.At(row, column); c.Kind == sheet.Text && c.Text != wording {
			rows[row] = slices.Clone(rows[row])
			rows[row][column].Text = wording
		}
	}
	for k, heading := range t.Rows[0] {
		if heading.Text == matrixCorner { // the headings after it are families, whatever they are called
			reword(0, k, Term(matrixCorner).String())
			break
		}
		name, unit, hasUnit := strings.Cut(strings.TrimSuffix(heading.Text, ")"), " (")
		at := slices.IndexFunc(columns, func(c ColumnSpec) bool { return c.Name == name })
		if at < 0 {
			continue
		}
		name = Heading(t.Name, name)
		if hasUnit {
			name += " (" + Term(unit).String() + ")"
		}
		reword(0, k, name)
		if kind := columns[at].Kind; kind == Any || columns[at].Choices != nil {
			for row := 1; row < len(rows); row++ {
				reword(row, k, LocalChoice(kind, t.At(row, k).Text))
			}
		}
	}
	return rows
}

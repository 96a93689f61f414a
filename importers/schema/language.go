package schema

import (
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
)

// A Term is the English name of a table, a column, a setting or a choice. Its String is the name in the current language.
type Term string

func (t Term) String() string {
	if names := synonyms[string(t)]; names != nil && i18n.Current() == i18n.Portuguese {
		return names[0]
	}
	return string(t)
}

// TermList joins names of the schema with commas, in the current language.
func TermList(names []string) i18n.Name {
	var terms []string
	for _, name := range names {
		terms = append(terms, Term(name).String())
	}
	return i18n.Name(strings.Join(terms, ", "))
}

// Heading is the name of a table's column in the current language. Two columns have a Portuguese name that depends on
// their table.
func Heading(table, column string) string {
	isPortuguese := i18n.Current() == i18n.Portuguese
	switch {
	case isPortuguese && column == "To" && !Means(table, ChangeoversTable):
		return "Até" // a time, not a family
	case isPortuguese && column == "Count" && !Means(table, ToolsTable):
		return "Quantidade" // people are not copies
	}
	return Term(column).String()
}

var portugueseDays = strings.NewReplacer("Mon", "Seg", "Tue", "Ter", "Wed", "Qua", "Thu", "Qui", "Fri", "Sex", "Sat", "Sáb", "Sun", "Dom")

// LocalChoice translates a choice of the schema, or days such as Mon-Fri, into the current language.
func LocalChoice(kind Kind, choice string) string {
	if kind == Weekdays && i18n.Current() == i18n.Portuguese {
		return portugueseDays.Replace(choice)
	}
	return Term(choice).String()
}

// Localize translates the names, headings and choices of tables that Prazo has made into the current language. They still
// read as the same problem.
func Localize(tables ...sheet.Table) []sheet.Table {
	if i18n.Current() == i18n.English {
		return tables
	}
	tables = slices.Clone(tables)
	for i, t := range tables {
		if len(t.Rows) > 0 && IsTable(t.Name) {
			tables[i].Name = Term(t.Name).String()
			tables[i].Rows = localizedRows(t)
		}
	}
	return tables
}

// localizedRows returns a table's rows with its headings and choices translated. The table itself is not changed. It must be
// one that Prazo made: in English, with its headings in row 0. Headings that the schema lacks are left as they are.
func localizedRows(t sheet.Table) [][]sheet.Cell {
	rows, columns := slices.Clone(t.Rows), ColumnsOf(t.Name)
	// reword changes a text cell. It copies the row first, since rows still shares its cells with the caller's table.
	reword := func(row, column int, wording string) {
		if c := t.At(row, column); c.Kind == sheet.Text && c.Text != wording {
			rows[row] = slices.Clone(rows[row])
			rows[row][column].Text = wording
		}
	}
	for column, heading := range t.Rows[0] {
		if heading.Text == MatrixCorner { // the headings after it are families, whatever they are called
			reword(0, column, Term(MatrixCorner).String())
			break
		}
		name, unit, hasUnit := strings.Cut(strings.TrimSuffix(heading.Text, ")"), " (")
		specIndex := slices.IndexFunc(columns, func(c ColumnSpec) bool { return c.Name == name })
		if specIndex < 0 {
			continue
		}
		name = Heading(t.Name, name)
		if hasUnit {
			name += " (" + Term(unit).String() + ")"
		}
		reword(0, column, name)
		if kind := columns[specIndex].Kind; kind == Any || columns[specIndex].Choices != nil { // the cells may hold choices
			for row := 1; row < len(rows); row++ {
				reword(row, column, LocalChoice(kind, t.At(row, column).Text))
			}
		}
	}
	return rows
}

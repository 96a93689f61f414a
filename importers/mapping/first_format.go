package mapping

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
)

// newerHeadings lists the headings of a WorkbookTable sheet whose columns were added in the second version of the file
// format (schema.FactoryFormat), and that the mapping does not ignore. It is empty for the other roles.
func (s Sheet) newerHeadings() []string {
	if s.Role != WorkbookTable {
		return nil
	}
	columns := tableSpecs[namedTable(s.Name)].Columns
	return slices.DeleteFunc(slices.Clone(s.Headings), func(h string) bool {
		i := slices.IndexFunc(columns, func(c schema.ColumnSpec) bool { return schema.HeadingMeans(h, c.Name) })
		return i < 0 || !columns[i].Factory || s.Ignores(h)
	})
}

// ignoreNewerColumns makes a mapping of the first format go on leaving out the columns that the first release left out, so
// that it gives the same plan as before.
func (m *Mapping) ignoreNewerColumns() {
	for i, s := range m.Sheets {
		m.Sheets[i].Ignore = append(s.Ignore, s.newerHeadings()...)
	}
}

// needsFactoryFormat reports whether the sheet uses an option, a table or a field that schema.FirstFormat lacks, so that the
// mapping must be saved as schema.FactoryFormat.
func (s Sheet) needsFactoryFormat() bool {
	hasNewOption := s.StepsAcross || s.Rates || s.RepeatedRows != "" || s.Link != nil || s.Role == Linked
	hasNewTable := slices.ContainsFunc(s.targetTables(), func(table Role) bool { return tableSpecs[table].Factory })
	hasNewField := slices.ContainsFunc(s.Role.Fields(), func(f Field) bool { return s.Role.IsAdvanced(f) && (s.has(f) || s.Units[f] != "") })
	return hasNewOption || hasNewTable || hasNewField || len(s.newerHeadings()) > 0
}

// withoutIgnoredColumns returns the table of a WorkbookTable sheet with the ignored columns blanked, and warns of each. The page
// itself is not changed.
func (s sheetConverter) withoutIgnoredColumns() sheet.Table {
	t := *s.page.Table
	for _, heading := range s.layout.Ignore {
		column := s.page.Column(heading)
		if column < 0 {
			continue
		}
		s.warn(s.page.headingOrigin(heading).fault(i18n.Say(
			"the mapping leaves out the column “{1}”; it could now be read, if you choose again what this sheet holds, or make the mapping again",
			i18n.Name(heading))))
		// t shares its rows with the page, so the list of rows, and each row that changes, is copied first.
		t.Rows = slices.Clone(t.Rows)
		for row, cells := range t.Rows {
			if row >= s.page.Header && column < len(cells) {
				t.Rows[row] = slices.Clone(cells)
				t.Rows[row][column] = sheet.Cell{}
			}
		}
	}
	return t
}

package mapping

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
)

// newerHeadings are those of a sheet that is read as it is, which mean nothing in the first format.
func (s Sheet) newerHeadings() []string {
	if s.Role != Own {
		return nil
	}
	columns := tableSpecs[namedTable(s.Name)].Columns
	return slices.DeleteFunc(slices.Clone(s.Headings), func(h string) bool {
		i := slices.IndexFunc(columns, func(c schema.ColumnSpec) bool { return schema.HeadingMeans(h, c.Name) })
		return i < 0 || !columns[i].Factory || s.Ignores(h)
	})
}

// ignoreNewerColumns makes a mapping of the first format go on leaving out the columns that it left out.
func (m *Mapping) ignoreNewerColumns() {
	for i, s := range m.Sheets {
		m.Sheets[i].Ignore = append(s.Ignore, s.newerHeadings()...)
	}
}

// withoutIgnoredColumns is the page's table without the columns that the mapping leaves out.
func (s sheetConverter) withoutIgnoredColumns() sheet.Table {
	t := *s.page.Table
	for _, heading := range s.layout.Ignore {
		column := s.page.Column(heading)
		if column < 0 {
			continue
		}
		s.warnings = append(s.warnings, origin{page: s.page, row: s.page.Header, column: column}.fault(
			i18n.Say("the mapping leaves out the column “{1}”; it could now be read, if you choose again what this sheet holds, or make the mapping again", i18n.Name(heading))))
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

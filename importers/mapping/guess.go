package mapping

import (
	"slices"
	"strings"

	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
)

// Guess suggests a mapping with a Sheet for each page. It guesses each page by itself, corrects the roles by looking at the
// pages together, links pages if that is needed, and chooses where Start comes from.
func Guess(pages []*Page, overrides []string) *Mapping {
	m := &Mapping{}
	for _, p := range pages {
		m.Sheets = append(m.Sheets, p.Suggest(p.guessRole()))
	}
	m.reconcileRoles(pages)
	m.suggestLinks(pages)
	m.SuggestStart(pages, overrides)
	return m
}

// IsWorkbook reports whether no sheet needs converting: each is a table of the workbook, or unused.
func (m *Mapping) IsWorkbook() bool {
	return !slices.ContainsFunc(m.Sheets, func(s Sheet) bool { return s.Role != WorkbookTable && s.Role != Unused })
}

// IsComplete reports whether the mapping has orders and routings, and every sheet has the columns that it needs.
func (m *Mapping) IsComplete() bool {
	lacksColumns := slices.ContainsFunc(m.Sheets, func(s Sheet) bool { return !s.isComplete() })
	return !lacksColumns && m.countSheetsFeeding(orders) > 0 && m.countSheetsFeeding(routings) > 0
}

// isComplete reports whether every field that the sheet needs has a column.
func (s Sheet) isComplete() bool {
	return !slices.ContainsFunc(s.Role.Fields(), func(f Field) bool { return s.Needs(f) && !s.has(f) })
}

// reconcileRoles corrects the guess for each sheet in the light of the other sheets.
func (m *Mapping) reconcileRoles(pages []*Page) {
	hasWorkbookTable := func(table Role) bool {
		return slices.ContainsFunc(m.Sheets, func(s Sheet) bool { return s.Role == WorkbookTable && namedTable(s.Name) == table })
	}
	isWholeWorkbook := hasWorkbookTable(orders) && hasWorkbookTable(routings)
	hasRoutings := m.countSheetsFeeding(routings) > 0
	for i, p := range pages {
		s := &m.Sheets[i]
		switch {
		case p.Hidden && hasVisiblePage(pages, namedTable(p.Name)): // A visible sheet takes the place of a hidden one.
			*s = p.Suggest(Unused)
		case s.Role == Matrix:
			s.Machine = m.machineInSheetName(p.Name, pages)
		case isWholeWorkbook && s.Role != WorkbookTable && p.namedTable() == Unused: // Beside a workbook, it is the user's notes.
			*s = p.Suggest(Unused)
		// No sheet has routings, so a sheet of orders that also has machines and times must supply them.
		case !hasRoutings && s.feedsOnly(orders) && p.Suggest(Flat).isComplete():
			*s = p.Suggest(Flat)
		case s.Role == TimeGrid && s.has(order) && m.countSheetsFeeding(routings) > 1: // The times are in another sheet.
			*s = p.Suggest(orders)
		case s.Role == DemandGrid && hasWorkbookTable(periods): // The table gives the periods' lengths.
			s.Period = ""
		}
	}
	// If no sheet of orders was found, the largest page is taken to hold both orders and routings. That is not done if there
	// are several pages and one of them holds routings.
	mustBeFlat := len(pages) == 1 || len(pages) > 1 && m.countSheetsFeeding(routings) == 0
	if mustBeFlat && m.countSheetsFeeding(orders) == 0 {
		largest := slices.MaxFunc(pages, func(a, b *Page) int { return len(a.dataRows) - len(b.dataRows) })
		m.Sheets[slices.Index(pages, largest)] = largest.Suggest(Flat)
	}
}

// hasVisiblePage reports whether a page that is not hidden is named after the table. If table is Unused, it looks for a
// visible page that is named after no table.
func hasVisiblePage(pages []*Page, table Role) bool {
	return slices.ContainsFunc(pages, func(p *Page) bool { return !p.Hidden && namedTable(p.Name) == table })
}

// guessRole guesses what a page holds from the page alone: by its name if that settles it, and otherwise by its columns.
func (p *Page) guessRole() Role {
	named := p.namedTable()
	isOrdersOrRoutings := named == orders || named == routings
	switch {
	case len(p.dataRows) == 0, p.Hidden && named == Unused:
		return Unused
	case isOrdersOrRoutings && p.hasColumnsOf(named) && p.needsMapping(named):
		return named
	case named == changeovers, named == settings, p.hasColumnsOf(named): // The first two need no fixed headings.
		return WorkbookTable
	case named != Unused && !isOrdersOrRoutings: // A sheet called Orders or Routings may have any layout.
		return named
	}
	return p.guessRoleByColumns(named)
}

// guessRoleByColumns tries the layouts, the most specific first. named is the table that the page is named after, or
// Unused, and is the result if no layout fits.
func (p *Page) guessRoleByColumns(named Role) Role {
	if p.isMatrix() {
		return Matrix
	}
	for _, role := range []Role{Flat, routings} {
		if p.Suggest(role).isComplete() {
			return role
		}
	}
	for _, role := range tableRoles {
		// A table fits exactly if it has its required columns, leaves no column unread, and has more than one.
		if s := p.Suggest(role); p.hasColumnsOf(role) && len(p.SpareHeadings(s)) == 0 && len(s.Columns) > 1 {
			return role
		}
	}
	// Components may also have foreign headings and further columns, if a known heading names the component.
	asComponents := p.Suggest(components)
	namesComponent := p.label(asComponents.Columns[component]).isKnownAs(component)
	if p.hasColumnsOf(components) || asComponents.isComplete() && namesComponent {
		return components
	}
	if role := p.guessGridRole(named); role != Unused {
		return role
	}
	// Orders need only one column, which is too little evidence, so a second is required.
	if s := p.Suggest(orders); s.isComplete() && len(s.Columns) > 1 {
		return orders
	}
	return named
}

// hasColumnsOf reports whether the page has a table's required columns under the workbook's own headings.
func (p *Page) hasColumnsOf(table Role) bool {
	isMissing := func(c schema.ColumnSpec) bool { return c.Required && !slices.ContainsFunc(p.Headings, c.IsMetBy) }
	return table != Unused && !slices.ContainsFunc(tableSpecs[table].Columns, isMissing)
}

// needsMapping reports whether the workbook's reader would miss something in a page that has a table's required columns.
// That reader misses a column whose heading it does not know, a column of units or of times of day, a row of units, and a
// unit outside the heading's brackets.
func (p *Page) needsMapping(table Role) bool {
	for f, heading := range p.Suggest(table).Columns {
		hasUnitElsewhere := p.label(heading).statedMeasure.Unit != 0 && !hasUnitInBrackets(heading)
		isWorkbookHeading := slices.ContainsFunc(table.Fields(), func(other Field) bool { return meansField(heading, other) })
		if isQualifier(f) || p.subheadingRow > 0 || hasUnitElsewhere || !isWorkbookHeading {
			return true
		}
	}
	return false
}

// isMatrix reports whether the page looks like a from-to matrix: most of its headings also label a row.
func (p *Page) isMatrix() bool {
	s := p.Suggest(Matrix)
	rowLabels := map[string]bool{}
	for cell := range p.valuesUnder(s.Columns[fromFamily]) {
		rowLabels[nameKey(cell.Text)] = true
	}
	headings := p.gridHeadings(s)
	matched := 0
	for _, heading := range headings {
		if rowLabels[nameKey(heading)] {
			matched++
		}
	}
	return len(headings) > 1 && 2*matched > len(headings)
}

// guessGridRole returns TimeGrid or DemandGrid, or Unused if the page is no grid. named is the table that the page is named
// after, or Unused.
func (p *Page) guessGridRole(named Role) Role {
	s := p.Suggest(TimeGrid)
	headings := p.gridHeadings(s)
	hasRowNames := s.has(order) || meansField(s.Columns[product], product) || mentions(s.Columns[product], headingStems[product]...)
	// s.Ignore has the columns of text and of totals, and headings has the columns of figures.
	isMostlyFigures := len(headings) > 0 && len(headings) >= len(s.Ignore)
	// A page with orders is a plain list if it is named Orders, or has too few columns of figures for a grid.
	isListOfOrders := s.has(order) && (named == orders || len(headings) < 2)
	if !hasRowNames || !isMostlyFigures || isListOfOrders {
		return Unused
	}
	isPeriod := func(h string) bool {
		return p.isDateHeading(h) || mentions(h, "week", "wk", "sem", "period", "períod", "month", "mês", "kw", "woche")
	}
	suggestsDemand := named == orders || slices.ContainsFunc(headings, isPeriod) || mentions(p.Name, "demand", "forecast", "previs", "bedarf")
	if suggestsDemand && !s.has(order) && !p.holdsRates(s) {
		return DemandGrid
	}
	return TimeGrid
}

func (p *Page) isDateHeading(heading string) bool { return isDate(p.headingOrigin(heading).cell()) }

// machineInSheetName finds the machine or group that a sheet is named after, as in "Setups Press 1". It returns the longest
// such name that the pages have, or "".
func (m *Mapping) machineInSheetName(sheetName string, pages []*Page) (longest string) {
	// With a space around each word, only whole words match.
	spaced := func(text string) string { return " " + strings.Join(words(text), " ") + " " }
	for i, p := range pages {
		s := m.Sheets[i]
		var machineNames []sheet.Cell
		for _, h := range p.UsedHeadings() {
			// A time grid names its machines in its headings. Other sheets name them in a column.
			if s.Role == TimeGrid && slices.Contains(p.gridHeadings(s), h) {
				machineNames = append(machineNames, sheet.TextCell(h))
			} else if s.Role != Unused && (h == s.Columns[machine] || meansMachineOrGroup(h)) {
				machineNames = slices.AppendSeq(machineNames, p.valuesUnder(h))
			}
		}
		for _, name := range machineNames {
			if len(name.Text) > len(longest) && strings.Contains(spaced(sheetName), spaced(name.Text)) {
				longest = name.Text
			}
		}
	}
	return longest
}

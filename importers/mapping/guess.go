package mapping

import (
	"slices"
	"strings"

	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
)

// Guess suggests a mapping with a Sheet for each page. Each of set is "Setting=value".
func Guess(pages []*Page, set []string) *Mapping {
	m := &Mapping{}
	for _, p := range pages {
		m.Sheets = append(m.Sheets, p.Suggest(p.guessRole()))
	}
	m.reconcileRoles(pages)
	m.suggestLinks(pages)
	m.SuggestStart(pages, set)
	return m
}

// IsWorkbook reports whether the sheets that are read are all read as they are.
func (m *Mapping) IsWorkbook() bool {
	return !slices.ContainsFunc(m.Sheets, func(s Sheet) bool { return s.Role != Own && s.Role != Unused })
}

// IsComplete reports whether it has orders and routings, and every column that they need.
func (m *Mapping) IsComplete() bool {
	return m.countSheetsFeeding(orders) > 0 && m.countSheetsFeeding(routings) > 0 && !slices.ContainsFunc(m.Sheets, func(s Sheet) bool { return !s.isComplete() })
}

// reconcileRoles weighs the sheets against each other.
func (m *Mapping) reconcileRoles(pages []*Page) {
	owns := func(table Role) bool {
		return slices.ContainsFunc(m.Sheets, func(s Sheet) bool { return s.Role == Own && namedTable(s.Name) == table })
	}
	whole, routed := owns(orders) && owns(routings), m.countSheetsFeeding(routings) > 0
	for i, p := range pages {
		s := &m.Sheets[i]
		switch flat := p.Suggest(Flat); {
		case p.Hidden && slices.ContainsFunc(pages, func(other *Page) bool { return !other.Hidden && namedTable(other.Name) == namedTable(p.Name) }):
			*s = p.Suggest(Unused)
		case s.Role == Matrix:
			s.Machine = m.machineInSheetName(p.Name, pages)
		case whole && s.Role != Own && p.namedTable() == Unused:
			*s = p.Suggest(Unused)
		case !routed && slices.Equal(s.targetTables(), []Role{orders}) && flat.isComplete():
			*s = flat
		case s.Role == TimeGrid && s.has(order) && m.countSheetsFeeding(routings) > 1: // its other figures are no times
			*s = p.Suggest(orders)
		case s.Role == DemandGrid && owns(periods):
			s.Period = ""
		}
	}
	// A sheet alone must hold the orders too.
	if m.countSheetsFeeding(orders) == 0 && (m.countSheetsFeeding(routings) == 0 && len(pages) > 0 || len(pages) == 1) {
		largest := slices.MaxFunc(pages, func(a, b *Page) int { return len(a.dataRows) - len(b.dataRows) })
		m.Sheets[slices.Index(pages, largest)] = largest.Suggest(Flat)
	}
}

func (s Sheet) isComplete() bool {
	return !slices.ContainsFunc(s.Role.Fields(), func(f Field) bool { return s.Needs(f) && !s.has(f) })
}

// guessRole guesses what a sheet holds, from the sheet alone.
func (p *Page) guessRole() Role {
	named := p.namedTable()
	switch {
	case len(p.dataRows) == 0, p.Hidden && named == Unused:
		return Unused
	case (named == orders || named == routings) && p.hasColumnsOf(named) && p.needsMapping(named):
		return named
	case named == changeovers, named == settings, p.hasColumnsOf(named):
		return Own
	case named != Unused && named != orders && named != routings:
		return named
	case p.isMatrix():
		return Matrix
	}
	for _, role := range []Role{Flat, routings} {
		if p.Suggest(role).isComplete() {
			return role
		}
	}
	for _, role := range tableRoles {
		if s := p.Suggest(role); p.hasColumnsOf(role) && len(p.Spare(s)) == 0 && len(s.Columns) > 1 {
			return role
		}
	}
	if s := p.Suggest(components); p.hasColumnsOf(components) || s.isComplete() && p.label(s.Columns[component]).isKnownAs(component) {
		return components
	}
	if role := p.guessGridRole(named); role != Unused {
		return role
	}
	if s := p.Suggest(orders); s.isComplete() && len(s.Columns) > 1 {
		return orders
	}
	return named
}

func (p *Page) hasColumnsOf(table Role) bool {
	return table != Unused && !slices.ContainsFunc(tableSpecs[table].Columns, func(c schema.ColumnSpec) bool {
		return c.Required && !slices.ContainsFunc(p.Headings, func(h string) bool { return c.IsMetBy(h) })
	})
}

// needsMapping reports whether reading a table as it is would leave out a column that seems to be one of its own.
func (p *Page) needsMapping(table Role) bool {
	for f, heading := range p.Suggest(table).Columns {
		if isQualifier(f) || p.subheadingRow > 0 || p.label(heading).statedMeasure.Unit != 0 && !hasUnitInBrackets(heading) || !slices.ContainsFunc(table.Fields(), func(other Field) bool { return meansField(heading, other) }) {
			return true
		}
	}
	return false
}

// isMatrix reports whether most headings are also the labels of rows.
func (p *Page) isMatrix() bool {
	s := p.Suggest(Matrix)
	labels, across := map[string]bool{}, p.gridHeadings(s)
	for cell := range p.valuesUnder(s.Columns[fromFamily]) {
		labels[nameKey(cell.Text)] = true
	}
	all := len(across)
	return all > 1 && 2*len(slices.DeleteFunc(across, func(h string) bool { return labels[nameKey(h)] })) < all
}

func (p *Page) guessGridRole(named Role) Role {
	s := p.Suggest(TimeGrid)
	across := p.gridHeadings(s)
	periodic := func(h string) bool {
		return isDate(p.At(p.Header, p.Column(h))) || mentions(h, "week", "wk", "sem", "period", "períod", "month", "mês", "kw", "woche")
	}
	switch keyed := s.has(order) || meansField(s.Columns[product], product) || mentions(s.Columns[product], headingStems[product]...); {
	case !keyed || len(across) == 0 || len(s.Ignore) > len(across) || s.has(order) && (named == orders || len(across) < 2):
		return Unused
	case p.holdsSpeeds(s):
	case !s.has(order) && (named == orders || slices.ContainsFunc(across, periodic) || mentions(p.Name, "demand", "forecast", "previs", "bedarf")):
		return DemandGrid
	}
	return TimeGrid
}

// machineInSheetName finds the machine or group that a sheet is named after, as in "Setups Press 1".
func (m *Mapping) machineInSheetName(name string, pages []*Page) (found string) {
	spaced := func(text string) string { return " " + strings.Join(words(text), " ") + " " }
	for i, p := range pages {
		var known []sheet.Cell
		for _, h := range p.Named() {
			if m.Sheets[i].Role == TimeGrid && slices.Contains(p.gridHeadings(m.Sheets[i]), h) {
				known = append(known, sheet.TextCell(h))
			} else if m.Sheets[i].Role != Unused && (h == m.Sheets[i].Columns[machine] || meansField(h, machine) || meansField(h, "Group")) {
				known = slices.AppendSeq(known, p.valuesUnder(h))
			}
		}
		for _, cell := range known {
			if len(cell.Text) > len(found) && strings.Contains(spaced(name), spaced(cell.Text)) {
				found = cell.Text
			}
		}
	}
	return found
}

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
		m.Sheets = append(m.Sheets, p.Suggest(p.role()))
	}
	m.settle(pages)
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
	return m.feeders(orders) > 0 && m.feeders(routings) > 0 && !slices.ContainsFunc(m.Sheets, func(s Sheet) bool { return !s.complete() })
}

// settle weighs the sheets against each other.
func (m *Mapping) settle(pages []*Page) {
	owns := func(table Role) bool {
		return slices.ContainsFunc(m.Sheets, func(s Sheet) bool { return s.Role == Own && namedTable(s.Name) == table })
	}
	whole, routed := owns(orders) && owns(routings), m.feeders(routings) > 0
	for i, p := range pages {
		s := &m.Sheets[i]
		switch flat := p.Suggest(Flat); {
		case p.Hidden && slices.ContainsFunc(pages, func(other *Page) bool { return !other.Hidden && namedTable(other.Name) == namedTable(p.Name) }):
			*s = p.Suggest(Unused)
		case s.Role == Matrix:
			s.Machine = m.machineIn(p.Name, pages)
		case whole && s.Role != Own && p.table() == Unused:
			*s = p.Suggest(Unused)
		case !routed && slices.Equal(s.feeds(), []Role{orders}) && flat.complete():
			*s = flat
		case s.Role == TimeGrid && s.has(order) && m.feeders(routings) > 1: // its other figures are no times
			*s = p.Suggest(orders)
		case s.Role == DemandGrid && owns(periods):
			s.Period = ""
		}
	}
	// A sheet alone must hold the orders too.
	if m.feeders(orders) == 0 && (m.feeders(routings) == 0 && len(pages) > 0 || len(pages) == 1) {
		largest := slices.MaxFunc(pages, func(a, b *Page) int { return len(a.rows) - len(b.rows) })
		m.Sheets[slices.Index(pages, largest)] = largest.Suggest(Flat)
	}
}

func (s Sheet) complete() bool {
	return !slices.ContainsFunc(s.Role.Fields(), func(f Field) bool { return s.Needs(f) && !s.has(f) })
}

// role guesses what a sheet holds, from the sheet alone.
func (p *Page) role() Role {
	named := p.table()
	switch {
	case len(p.rows) == 0, p.Hidden && named == Unused:
		return Unused
	case (named == orders || named == routings) && p.hasColumnsOf(named) && p.hasHintedColumn(named):
		return named
	case named == changeovers, named == settings, p.hasColumnsOf(named):
		return Own
	case named != Unused && named != orders && named != routings:
		return named
	case p.isMatrix():
		return Matrix
	}
	for _, role := range []Role{Flat, routings} {
		if p.Suggest(role).complete() {
			return role
		}
	}
	for _, role := range tableRoles {
		if s := p.Suggest(role); p.hasColumnsOf(role) && len(p.Spare(s)) == 0 && len(s.Columns) > 1 {
			return role
		}
	}
	if s := p.Suggest(components); p.hasColumnsOf(components) || s.complete() && p.label(s.Columns[component]).isKnownAs(component) {
		return components
	}
	if role := p.gridRole(named); role != Unused {
		return role
	}
	if s := p.Suggest(orders); s.complete() && len(s.Columns) > 1 {
		return orders
	}
	return named
}

func (p *Page) hasColumnsOf(table Role) bool {
	return table != Unused && !slices.ContainsFunc(specs[table].Columns, func(c schema.ColumnSpec) bool {
		return c.Required && !slices.ContainsFunc(p.Headings, func(h string) bool { return c.IsMetBy(h) })
	})
}

// hasHintedColumn reports whether reading a table as it is would leave out a column that seems to be one of its own.
func (p *Page) hasHintedColumn(table Role) bool {
	for f, heading := range p.Suggest(table).Columns {
		if isSupplement(f) || p.subheading > 0 || p.label(heading).stated.Unit != 0 && !namesUnit(heading) || !slices.ContainsFunc(table.Fields(), func(other Field) bool { return names(heading, other) }) {
			return true
		}
	}
	return false
}

// isMatrix reports whether most headings are also the labels of rows.
func (p *Page) isMatrix() bool {
	s := p.Suggest(Matrix)
	labels, across := map[string]bool{}, p.across(s)
	for cell := range p.cells(s.Columns[from]) {
		labels[key(cell.Text)] = true
	}
	all := len(across)
	return all > 1 && 2*len(slices.DeleteFunc(across, func(h string) bool { return labels[key(h)] })) < all
}

func (p *Page) gridRole(named Role) Role {
	s := p.Suggest(TimeGrid)
	across := p.across(s)
	periodic := func(h string) bool {
		return isDate(p.At(p.Header, p.Column(h))) || mentions(h, "week", "wk", "sem", "period", "períod", "month", "mês", "kw", "woche")
	}
	switch keyed := s.has(order) || names(s.Columns[product], product) || mentions(s.Columns[product], hints[product]...); {
	case !keyed || len(across) == 0 || len(s.Ignore) > len(across) || s.has(order) && (named == orders || len(across) < 2):
		return Unused
	case p.holdsSpeeds(s):
	case !s.has(order) && (named == orders || slices.ContainsFunc(across, periodic) || mentions(p.Name, "demand", "forecast", "previs", "bedarf")):
		return DemandGrid
	}
	return TimeGrid
}

// machineIn finds the machine or group that a sheet is named after, as in "Setups Press 1".
func (m *Mapping) machineIn(name string, pages []*Page) (found string) {
	spaced := func(text string) string { return " " + strings.Join(words(text), " ") + " " }
	for i, p := range pages {
		var known []sheet.Cell
		for _, h := range p.Named() {
			if m.Sheets[i].Role == TimeGrid && slices.Contains(p.across(m.Sheets[i]), h) {
				known = append(known, sheet.TextCell(h))
			} else if m.Sheets[i].Role != Unused && (h == m.Sheets[i].Columns[machine] || names(h, machine) || names(h, "Group")) {
				known = slices.AppendSeq(known, p.cells(h))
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

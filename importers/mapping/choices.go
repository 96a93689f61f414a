package mapping

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/schema"
)

// Heading is a heading as the page spells it, or empty if it has none such.
func (p *Page) Heading(heading string) string {
	if column := p.Column(heading); column >= 0 {
		return p.Headings[column]
	}
	return ""
}

// Assign gives a field a column, or none, and suggests anew what depends on it.
func (p *Page) Assign(s *Sheet, f Field, heading string) {
	if s.Columns == nil {
		s.Columns = map[Field]string{}
	}
	if s.Role.IsGrid() && s.has(f) && !p.mostly(s.Columns[f], isFigure) {
		s.Ignore = append(s.Ignore, s.Columns[f])
	}
	s.Columns[f] = heading
	if heading == "" {
		delete(s.Columns, f)
	}
	if slices.Contains(s.Role.Timed(), f) {
		s.SetUnit(f, p.guessUnit(*s, f))
	}
	if s.AsksTimeFor() && s.TimeFor == "" {
		s.TimeFor, _ = p.guessTimeFor(*s)
	}
	if choices := s.RepeatChoices(); choices != nil && !slices.Contains(choices, s.Repeats) {
		s.Repeats = Steps
	}
}

// SetUnit takes one of Units, or empty for what the sheet says.
func (s *Sheet) SetUnit(f Field, name string) {
	if s.Units == nil {
		s.Units = map[Field]string{}
	}
	s.Units[f] = name
	if name == "" {
		delete(s.Units, f)
	}
}

// TimedInUse lists the fields for which a unit matters.
func (s Sheet) TimedInUse() []Field {
	return slices.DeleteFunc(s.Role.Timed(), func(f Field) bool { return !s.has(f) && (f != runTime || !s.Role.IsGrid()) })
}

// OwnUnit says which unit a field has when none is chosen.
func (p *Page) OwnUnit(s Sheet, f Field) i18n.Phrase {
	if p.label(s.Columns[f]).measure().Unit != 0 || s.Role == TimeGrid && f == runTime && slices.ContainsFunc(p.gridHeadings(s), hasUnitInBrackets) {
		return i18n.Say("as in the heading")
	} else if s.has(s.unitField(f)) {
		return i18n.Say("as in “{1}”", i18n.Name(s.Columns[s.unitField(f)]))
	}
	return i18n.Say("time unit (hours)")
}

// Uses lists what a column is read as.
func (p *Page) Uses(s Sheet, heading string) (uses []i18n.Value) {
	fields := s.Role.Fields()
	if s.Role == Own {
		fields = namedTable(s.Name).columns()
	}
	groups := p.columnsByStep(s)
	for _, f := range fields {
		if s.has(f) && slices.ContainsFunc(groups, func(g fieldColumns) bool { return g[f] == p.Column(heading) && g[f] >= 0 }) || s.Role == Own && meansField(heading, f) && !s.Ignores(heading) {
			uses = append(uses, schema.Term(f))
		}
	}
	switch {
	case uses != nil || heading == "" || s.Ignores(heading):
	case p.isKey(heading):
		uses = append(uses, i18n.Say("Link"))
	case s.Role == TimeGrid:
		uses = append(uses, schema.Term(machine))
	case s.Role == DemandGrid:
		uses = append(uses, i18n.Say("Demand"))
	case s.Role == Matrix, s.Role == Own && namedTable(s.Name) == changeovers && !p.hasColumnsOf(changeovers):
		uses = append(uses, schema.Term(toFamily))
	}
	return uses
}

// Answer takes the answer to a fault's question.
func (m *Mapping) Answer(setting, value string) {
	switch setting {
	case "Date order":
		m.DateOrder = value
	case "Decimal mark":
		m.DecimalMark = value
	}
}

// SetRole says what a sheet holds, and suggests the rest anew.
func (m *Mapping) SetRole(pages []*Page, at int, role Role) {
	m.Sheets[at] = pages[at].Suggest(role)
	if role != Linked {
		m.Sheets[at] = m.Joined(pages)[at].Suggest(role)
		return
	}
	to := slices.IndexFunc(pages, func(p *Page) bool { return p != pages[at] && p.guessKeys(pages[at]) != nil })
	if to < 0 {
		to = (at + 1) % len(pages)
	}
	m.LinkTo(pages, at, pages[to].Name)
}

// LinkTo suggests the keys, and columns for the fields that had none.
func (m *Mapping) LinkTo(pages []*Page, at int, name string) {
	link := &Link{To: name, Keys: []Key{{}}}
	for _, p := range pages {
		if p.Name == name && p.guessKeys(pages[at]) != nil {
			link.Keys = p.guessKeys(pages[at])
		}
	}
	m.Sheets[at].Link = link
	for i, p := range m.Joined(pages) {
		if s := &m.Sheets[i]; p.join != nil {
			for f, heading := range p.Suggest(s.Role).Columns {
				if p.Column(s.Columns[f]) < 0 {
					p.Assign(s, f, heading)
				}
			}
		}
	}
}

// UsesOf tells what each column of a sheet is read as, also where that is in another sheet's rows.
func (m *Mapping) UsesOf(pages []*Page, at int) func(column int) []i18n.Value {
	p := pages[at]
	s := m.Sheets[at]
	offset := 0
	for i, joined := range m.Joined(pages) {
		for k := 0; joined.join != nil && k < len(joined.join.parts); k++ {
			if part := joined.join.parts[k]; part.Page == pages[at] && (k == 0 || s.Role == Linked) {
				p = joined
				s = m.Sheets[i]
				offset = part.offset
			}
		}
	}
	return func(column int) []i18n.Value { return p.Uses(s, p.Headings[offset+column]) }
}

package mapping

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/schema"
)

// Heading returns a heading as the page spells it, or "" if the page has no such heading.
func (p *Page) Heading(heading string) string {
	if column := p.Column(heading); column >= 0 {
		return p.Headings[column]
	}
	return ""
}

// Assign gives a field the column with this heading, or no column if the heading is "". It then guesses the options that
// depend on that choice. s is the page's layout, and is changed in place.
func (p *Page) Assign(s *Sheet, f Field, heading string) {
	if s.Columns == nil {
		s.Columns = map[Field]string{}
	}
	// In a grid, the field's former column would now be read as data, which is wrong unless it holds figures.
	if s.Role.IsGrid() && s.has(f) && !p.mostly(s.Columns[f], isFigure) {
		s.Ignore = append(s.Ignore, s.Columns[f])
	}
	s.Columns[f] = heading
	if heading == "" {
		delete(s.Columns, f)
	}
	if slices.Contains(s.Role.DurationFields(), f) {
		s.SetUnit(f, p.guessUnit(*s, f))
	}
	if s.AsksTimeFor() && s.TimeFor == "" {
		s.TimeFor, _ = p.guessTimeFor(*s)
	}
	// If Repeats now matters but has no value that is allowed, it falls back on Steps.
	if choices := s.RepeatChoices(); choices != nil && !slices.Contains(choices, s.Repeats) {
		s.Repeats = Steps
	}
}

// SetUnit chooses the unit of a field's plain numbers. The name is one of Units, or "" to go by what the sheet says.
func (s *Sheet) SetUnit(f Field, name string) {
	if s.Units == nil {
		s.Units = map[Field]string{}
	}
	s.Units[f] = name
	if name == "" {
		delete(s.Units, f)
	}
}

// DurationFieldsInUse lists the fields that hold durations and are read, so that the user may choose their units.
func (s Sheet) DurationFieldsInUse() []Field {
	return slices.DeleteFunc(s.Role.DurationFields(), func(f Field) bool {
		isGridBody := f == runTime && s.Role.IsGrid()
		return !s.has(f) && !isGridBody
	})
}

// DescribeDefaultUnit tells the user where a field's unit comes from when none is chosen.
func (p *Page) DescribeDefaultUnit(s Sheet, f Field) i18n.Phrase {
	inGridHeadings := s.Role == TimeGrid && f == runTime && slices.ContainsFunc(p.gridHeadings(s), hasUnitInBrackets)
	switch {
	case inGridHeadings || p.label(s.Columns[f]).measure().Unit != 0:
		return i18n.Say("as in the heading")
	case s.has(s.unitField(f)):
		return i18n.Say("as in “{1}”", i18n.Name(s.Columns[s.unitField(f)]))
	}
	return i18n.Say("time unit (hours)")
}

// Uses lists what a column is read as, for the preview on the import screen. It is nil for a column that is not read. A
// column that no field has is shown as a link's key, or as what the body of a grid stands for.
func (p *Page) Uses(s Sheet, heading string) (uses []i18n.Value) {
	fields := s.Role.Fields()
	if s.Role == WorkbookTable {
		fields = namedTable(s.Name).columns()
	}
	column := p.Column(heading)
	steps := p.columnsByStep(s)
	for _, f := range fields {
		isChosen := s.has(f) && column >= 0 && slices.ContainsFunc(steps, func(c fieldColumns) bool { return c[f] == column })
		// A WorkbookTable sheet has no chosen columns, so its headings alone say how it is read.
		isReadByName := s.Role == WorkbookTable && meansField(heading, f) && !s.Ignores(heading)
		if isChosen || isReadByName {
			uses = append(uses, schema.Term(f))
		}
	}
	if uses != nil || heading == "" || s.Ignores(heading) {
		return uses
	}
	// A Changeovers sheet without that table's columns is read as a from-to matrix.
	isWorkbookMatrix := s.Role == WorkbookTable && namedTable(s.Name) == changeovers && !p.hasColumnsOf(changeovers)
	switch {
	case p.isKey(heading):
		return []i18n.Value{i18n.Say("Link")}
	case s.Role == TimeGrid:
		return []i18n.Value{schema.Term(machine)}
	case s.Role == DemandGrid:
		return []i18n.Value{i18n.Say("Demand")}
	case s.Role == Matrix, isWorkbookMatrix:
		return []i18n.Value{schema.Term(toFamily)}
	}
	return nil
}

// Answer stores the user's answer to a sheet.Question. It ignores a setting that a mapping does not hold.
func (m *Mapping) Answer(setting, value string) {
	switch setting {
	case "Date order":
		m.DateOrder = value
	case "Decimal mark":
		m.DecimalMark = value
	}
}

// SetRole says what pages[index] holds, and guesses its columns and options again. A Linked sheet is linked to the first
// page that has matching keys, or else to the next page, for the user to correct.
func (m *Mapping) SetRole(pages []*Page, index int, role Role) {
	page := pages[index]
	m.Sheets[index] = page.Suggest(role)
	if role != Linked {
		// The role decides whether other sheets are joined to this one, so their columns are known only now.
		m.Sheets[index] = m.JoinedPages(pages)[index].Suggest(role)
		return
	}
	target := slices.IndexFunc(pages, func(p *Page) bool { return p != page && p.guessKeys(page) != nil })
	if target < 0 {
		// This is another page, because RolesOf does not offer Linked for the only page.
		target = (index + 1) % len(pages)
	}
	m.LinkTo(pages, index, pages[target].Name)
}

// LinkTo links pages[index] to the sheet with the given name, and guesses the keys. The link adds columns to a joined page, so
// LinkTo then guesses again each field of every joined page that has no column, or whose column is gone.
func (m *Mapping) LinkTo(pages []*Page, index int, name string) {
	link := &Link{To: name, Keys: []Key{{}}} // a blank key, for the user to fill in if none is found
	for _, p := range pages {
		if p.Name != name {
			continue
		}
		if keys := p.guessKeys(pages[index]); keys != nil {
			link.Keys = keys
		}
	}
	m.Sheets[index].Link = link
	for i, p := range m.JoinedPages(pages) {
		if p.join == nil {
			continue
		}
		s := &m.Sheets[i]
		for f, heading := range p.Suggest(s.Role).Columns {
			if p.Column(s.Columns[f]) < 0 {
				p.Assign(s, f, heading)
			}
		}
	}
}

// UsesOf returns a function that gives Page.Uses for each column of pages[index]. The columns of the root of a join, and of
// a Linked sheet, are looked up in the joined page that reads them. A sheet that has a link but keeps its role, such as
// Machines, is described by that role alone.
func (m *Mapping) UsesOf(pages []*Page, index int) func(column int) []i18n.Value {
	page, layout := pages[index], m.Sheets[index]
	offset := 0 // the index in page of the sheet's first column
	for i, joined := range m.JoinedPages(pages) {
		if joined.join == nil {
			continue
		}
		for k, part := range joined.join.parts {
			isRoot := k == 0
			if part.Page == pages[index] && (isRoot || layout.Role == Linked) {
				page, layout = joined, m.Sheets[i]
				offset = part.offset
			}
		}
	}
	return func(column int) []i18n.Value { return page.Uses(layout, page.Headings[offset+column]) }
}

package capacity

import (
	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// A Sheet is the rows and columns that a filter leaves, at one scale.
// Its cells still count the work that the filter hides, because that work fills the resources too.
type Sheet struct {
	Scale       Scale
	Columns     []shop.Span
	FirstColumn int // the index of Columns[0] among all the scale's columns
	Rows        []Row
	HasDueDates bool

	ShownResources, AllResources int // how many machines, crews and tools there are, with the filter and without it
}

// Sheet returns the groups and single machines that a selection keeps, and then a section each for its crews and its tools.
func (s *Survey) Sheet(scale Scale, selection *filter.Selection) *Sheet {
	p := s.Problem
	all := s.rows[scale]()
	columns := s.columns[scale]
	first, end := s.selectedColumns(scale, selection)
	sheet := &Sheet{
		Scale:        scale,
		Columns:      columns[first:end],
		FirstColumn:  first,
		HasDueDates:  p.HasDueDates(),
		AllResources: len(all.machines) + len(all.crewsAndTools),
	}
	for _, machines := range s.machineGroups {
		var members []Row
		for _, k := range machines {
			if selection.KeepsMachine(k) {
				members = append(members, all.machines[k])
			}
		}
		// Machines without a group, and the only machine that is left of a group, get no group row above them.
		if name := p.Machines[machines[0]].Group; name == "" || len(members) < 2 {
			sheet.Rows = append(sheet.Rows, members...)
		} else {
			sheet.Rows = append(sheet.Rows, groupRow(name, members, len(machines), columns))
		}
		sheet.ShownResources += len(members)
	}
	sheet.addSection(i18n.Say("Crews"), all.selectedRows(shop.CrewKind, selection))
	sheet.addSection(i18n.Say("Tools"), all.selectedRows(shop.ToolKind, selection))
	keepColumns(sheet.Rows, first, end)
	return sheet
}

// addSection appends some rows under a heading. A single row needs no heading, and is appended by itself.
func (s *Sheet) addSection(name i18n.Phrase, members []Row) {
	s.ShownResources += len(members)
	if len(members) > 1 {
		s.Rows = append(s.Rows, Row{Name: name, Members: members})
	} else {
		s.Rows = append(s.Rows, members...)
	}
}

// keepColumns cuts the cells of some rows, and of their members, down to the columns from first up to end. It changes the rows
// in place, so they must be copies of the survey's.
func keepColumns(rows []Row, first, end int) {
	for i := range rows {
		keepColumns(rows[i].Members, first, end)
		if !rows[i].IsSection() {
			rows[i].Cells = rows[i].Cells[first:end]
		}
	}
}

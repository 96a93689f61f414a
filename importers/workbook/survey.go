package workbook

import (
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tabular"
	"prazo/internal/importers/values"
)

// A Survey is a first look at a workbook that may be incomplete or have errors: its tables, with their columns
// matched, and its settings. Errors are collected, but stop nothing.
type Survey struct {
	*tabular.Reader
	reader *reader
}

// NewSurvey finds the tables among the sheets, and reads only the settings.
func NewSurvey(sheets []sheet.Table) *Survey {
	r := newReader()
	r.findTables(sheets)
	r.readSettings(nil)
	for name, t := range r.Tables {
		t.MatchColumns(schema.ColumnsOf(name))
	}
	return &Survey{Reader: r.Reader, reader: r}
}

// UnlistedMachines returns the machines that the table Routings names and the table Machines lacks.
func (s *Survey) UnlistedMachines() []string { return s.UnlistedMachinesOf(s) }

// UnlistedMachinesOf returns the machines that another survey's Routings names and this survey's Machines lacks. It reads this
// survey's machines, tools and crews to learn their names. A second call reads them again, which only adds errors that are ignored.
func (s *Survey) UnlistedMachinesOf(other *Survey) (names []string) {
	routings := other.Tables[schema.RoutingsTable]
	if routings == nil {
		return nil
	}
	r := s.reader
	r.readMachines()
	r.readTools()
	r.readCrews()
	column := routings.Columns["Machine"]
	cells := tabular.NewRegister() // the distinct texts of the Machine column
	column.AddNamesTo(cells)
	isKnown := func(name string) bool { return r.isMachineOrGroup(name) || r.isListedResource(name) }
	for _, cell := range cells.Names {
		for _, choice := range values.SplitList(cell, isKnown) {
			name := choice[0] // in "Press + Die", the machine comes first and its resources follow
			if len(choice) > 1 && !r.isMachineOrGroup(name) && !r.isListedResource(choice[1]) {
				name = cell // the plus is part of the machine's name
			}
			// FindName also accepts a number that has lost its leading zeros. It needs a row for its warnings, and any row will
			// do.
			if _, found := r.machines.FindName(column, routings.Header, name); !found && !r.isMachineOrGroup(name) {
				names = append(names, name)
			}
		}
	}
	return tabular.Distinct(names)
}

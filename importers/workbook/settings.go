package workbook

import (
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// A settingCell is where a value was given.
type settingCell struct {
	*column
	row  int
	spec SettingSpec
}

func (r *reader) readSettings(set []string) {
	given := map[string]settingCell{}
	if t := r.openTable(settingsTable); t != nil {
		names, valueColumn := t.columns["Setting"], t.columns["Value"]
		valueColumn.required = false
		for row := range t.rows() {
			spec, ok := names.setting(row)
			if !ok || !filled(valueColumn.at(row)) {
				continue
			}
			if first, twice := given[spec.Name]; twice && first.at(first.row) != valueColumn.at(row) {
				valueColumn.fail(row, i18n.Say("{1} has another value in {2}; keep one", Term(spec.Name), first.place(first.row)))
			}
			given[spec.Name] = settingCell{column: valueColumn, row: row, spec: spec}
		}
	} else if r.unreadable[settingsTable] {
		r.startIsReported = true
	}
	for _, assignment := range set {
		name, value, ok := strings.Cut(assignment, "=")
		t := r.newTable(&sheet.Table{Name: assignment, Rows: [][]sheet.Cell{{sheet.TextCell(name), sheet.TextCell(value)}}, DecimalPoint: true}, nil)
		t.placeless = true
		if !ok {
			t.fail(0, 0, i18n.Say("write a setting as Setting=value"))
		} else if spec, ok := (&column{table: t, name: "Setting", required: true}).setting(0); ok {
			given[spec.Name] = settingCell{column: &column{table: t, name: spec.Name, index: 1}, row: 0, spec: spec}
		}
	}
	r.applySettings(given)
}

func (c *column) setting(row int) (SettingSpec, bool) {
	specs := Settings()
	names := make([]string, len(specs))
	for i, s := range specs {
		names[i] = s.Name
	}
	if i := slices.Index(names, c.choice(row, names)); i >= 0 {
		return specs[i], true
	}
	return SettingSpec{}, false
}

// choice is empty when the cell is blank or at fault.
func (c *column) choice(row int, choices []string) string {
	cell, ok := c.cell(row)
	if !ok {
		return ""
	}
	chosen, ok := which(cell.Text, choices...)
	if !ok {
		c.fail(row, suggesting(i18n.Say("{1} is not known here; write one of: {2}", quoted(cell), termsOf(choices)),
			nearestOfSchema(cell.Text, choices...)))
	}
	return chosen
}

// applySettings takes the settings in the order in which they depend on each other.
func (r *reader) applySettings(given map[string]settingCell) {
	chosen := func(name string) string {
		if s, ok := given[name]; ok {
			return s.choice(s.row, s.spec.Choices)
		}
		return ""
	}
	s := &r.p.Settings
	r.stated.mark = map[string]sheet.Mark{"point": sheet.Point, "comma": sheet.Comma}[chosen("Decimal mark")]
	r.stated.order = map[string]sheet.DateOrder{"day-month": sheet.DayMonth, "month-day": sheet.MonthDay}[chosen("Date order")]
	if unit, ok := unitsByName[chosen("Time unit")]; ok {
		s.TimeUnit = unit
	}
	s.SameSequence = chosen("Same sequence") == "yes"
	s.StartSetUp = chosen("Machines start set up") == "yes"
	s.SetupBeforeArrival = chosen("Setup before arrival") == "yes"
	stability := chosen("Stability")
	for _, choice := range shop.Stabilities() {
		if choice.String() == stability {
			s.Stability = choice
		}
	}
	objective := chosen("Objective")
	for _, o := range shop.Objectives() {
		if o.String() == objective {
			s.Objective, r.hasObjective = o, true
		}
	}
	r.objective = given["Objective"]
	if start, ok := given["Start"]; ok && filled(start.at(start.row)) {
		r.startIsReported = true
		if cell, ok := start.cell(start.row); ok {
			if moment, ok := start.date(start.row, cell); ok {
				s.Start = moment.Date
			} else {
				start.fail(start.row, i18n.Say("{1} is not a real date; write Start as 2026-03-02 08:00", quoted(cell)))
			}
		}
	}
	r.now = given["Now"]
	if due, ok := given["Due"]; ok {
		r.defaultDue = due.due(due.row)
	}
}

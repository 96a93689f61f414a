package workbook

import (
	"cmp"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/tabular"
	"prazo/internal/importers/values"
)

// readNow reads the setting Now, once the periods are known. A date before Start means Start.
func (r *reader) readNow() {
	if r.nowCell.Column == nil {
		return
	}
	r.p.Settings.Now = r.nowCell.EarliestStart(r.nowCell.row)
	if r.p.SizesLots() && r.p.Settings.Now >= r.p.PeriodsEnd() && r.Errors.Count == 0 {
		r.nowCell.Fail(r.nowCell.row, i18n.Say("the periods end at {1}; add the next ones to Periods", r.p.Settings.SayPoint(r.p.PeriodsEnd())))
	}
}

// A settingCell is the cell that gives a setting's value. Its Column is nil if the setting is not given.
type settingCell struct {
	*tabular.Column
	row  int
	spec schema.SettingSpec
}

// readSettings reads the table Settings, and then overrides. Each override is "Setting=value", and wins over the table.
func (r *reader) readSettings(overrides []string) {
	given := map[string]settingCell{}
	if t := r.openTable(schema.SettingsTable); t != nil {
		t.findSettings(given)
	} else if r.unreadable[schema.SettingsTable] {
		r.StartIsReported = true // the unreadable table may well give Start
	}
	for _, assignment := range overrides {
		// The assignment becomes a table of one row, with the name in column 0 and the value in column 1.
		t := r.NewAssignment(assignment)
		if !strings.Contains(assignment, "=") {
			t.FailAt(0, 0, i18n.Say("write a setting as Setting=value"))
			continue
		}
		names := &tabular.Column{Table: t, Name: "Setting", Index: 0, Required: true}
		if spec, ok := names.Setting(0); ok {
			given[spec.Name] = settingCell{Column: &tabular.Column{Table: t, Name: spec.Name, Index: 1}, row: 0, spec: spec}
		}
	}
	r.applySettings(given)
}

// findSettings adds to given the cell of each setting that has a value in the table Settings.
func (t *table) findSettings(given map[string]settingCell) {
	names, valueColumn := t.Columns["Setting"], t.Columns["Value"]
	valueColumn.Required = false // a blank value means the default
	for row := range t.DataRows() {
		spec, ok := names.Setting(row)
		if !ok || !valueColumn.IsFilled(row) {
			continue
		}
		if first, isRepeat := given[spec.Name]; isRepeat && first.At(first.row) != valueColumn.At(row) {
			valueColumn.Fail(row, i18n.Say("{1} has another value in {2}; keep one", schema.Term(spec.Name), first.Address(first.row)))
		}
		given[spec.Name] = settingCell{Column: valueColumn, row: row, spec: spec}
	}
}

// applySettings reads the settings' values, in the order in which they depend on each other. Now is left for readNow.
func (r *reader) applySettings(given map[string]settingCell) {
	// chosen returns a setting's choice by its English name. It is empty if the setting is not given or is at fault.
	chosen := func(name string) string {
		if s, ok := given[name]; ok {
			return s.Choice(s.row, s.spec.Choices)
		}
		return ""
	}
	s := &r.p.Settings
	r.Stated.Mark = decimalMarks[chosen("Decimal mark")]
	r.Stated.Order = dateOrders[chosen("Date order")]
	s.TimeUnit = cmp.Or(values.UnitNamed(chosen("Time unit")), s.TimeUnit) // the default stays if none is chosen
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
			s.Objective = o
			r.hasObjective = true
		}
	}
	r.objectiveCell = given["Objective"]
	if start, ok := given["Start"]; ok && start.IsFilled(start.row) { // the assignment "Start=" means no Start
		r.readStart(start)
	}
	r.nowCell = given["Now"]
	if due, ok := given["Due"]; ok {
		r.defaultDue = due.Due(due.row)
	}
}

// These are the meanings of the choices of the settings Decimal mark and Date order.
var (
	decimalMarks = map[string]sheet.DecimalMark{"point": sheet.Point, "comma": sheet.Comma}
	dateOrders   = map[string]sheet.DateOrder{"day-month": sheet.DayMonth, "month-day": sheet.MonthDay}
)

// readStart reads the setting Start. If it is at fault, the dates that need it get no errors of their own.
func (r *reader) readStart(start settingCell) {
	r.StartIsReported = true
	cell, ok := start.Cell(start.row)
	if !ok {
		return
	}
	if moment, isDate := start.ParseMoment(start.row, cell); isDate {
		r.p.Settings.Start = moment.Date
	} else {
		start.Fail(start.row, i18n.Say("{1} is not a real date; write Start as 2026-03-02 08:00", spelling.QuoteCell(cell)))
	}
}

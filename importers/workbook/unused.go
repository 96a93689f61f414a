package workbook

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// warnOfUnused tells of data that is sound in itself, but cannot change any plan. It needs a problem with no faults.
func (r *reader) warnOfUnused() {
	r.warnOfUnusedCalendars()
	r.warnOfUnusedResources()
	r.warnOfNeedlessOvertime()
	if !r.p.SizesLots() {
		r.warnOfIneffectiveColumn(routingsTable, "Min lot", 0, i18n.Say("Min lot counts only with Periods; without them, a lot is as large as its order needs"))
	}
	if !r.p.SizesLots() && !r.p.HasDueDates() {
		for name, usual := range map[string]shop.Quantity{"Weight": shop.Piece, "Earliness weight": shop.Piece, "Priority": 0} {
			r.warnOfIneffectiveColumn(ordersTable, name, usual, i18n.Say("no order has a Due, so {1} changes nothing", Term(name)))
		}
	}
}

// warnOfIneffectiveColumn names the first cell that has something other than the column's default.
func (r *reader) warnOfIneffectiveColumn(table, column string, usual shop.Quantity, note i18n.Phrase) {
	c := r.tables[table].columns[column]
	if c.index < 0 {
		return
	}
	for row := range c.rows() {
		if q, ok := c.peek(row); filled(c.at(row)) && (!ok || q != usual) {
			c.warn(row, note)
			return
		}
	}
}

func (r *reader) warnOfUnusedCalendars() {
	used := map[int]bool{}
	for _, m := range r.p.Machines {
		used[m.Calendar] = true
	}
	for _, crew := range r.p.Crews {
		for _, shift := range crew.Shifts {
			used[shift.Calendar] = true
		}
	}
	for i, row := range r.calendarRows {
		if !used[i] {
			r.tables[calendarsTable].columns["Calendar"].warn(row, i18n.Say("no machine or crew has the calendar {1}, so its shifts do not count; name it in the column Calendar of Machines or Crews",
				quote(r.p.Calendars[i].Name)))
		}
	}
}

// warnOfUnusedResources tells of the machines, tools and crews that are listed, but that no lot could ever hold.
func (r *reader) warnOfUnusedResources() {
	routed, asked := make([]bool, len(r.p.Machines)), map[shop.Resource]bool{}
	for _, row := range r.routings {
		routed[row.option.Machine] = true
		if row.option.Tool != shop.NoTool {
			asked[row.option.Tool.Resource()] = true
		}
		for _, also := range row.option.Resources {
			asked[also] = true
		}
	}
	for _, requirement := range r.p.Requirements {
		asked[requirement.Resource] = asked[requirement.Resource] || requirement.Count > 0
	}
	var machines, tools, crews []string
	var machineRows, toolRows, crewRows []int
	for m, row := range r.machineRows {
		if !routed[m] {
			machines = append(machines, r.p.Machines[m].Name)
			machineRows = append(machineRows, row)
		}
	}
	for i, row := range r.toolRows {
		if !asked[shop.Resource{Kind: shop.ToolKind, Index: i}] {
			tools, toolRows = append(tools, r.p.Tools[i].Name), append(toolRows, row)
		}
	}
	for i, crew := range r.p.Crews[:len(r.crewRows)] {
		hasSkill := slices.ContainsFunc(crew.Skills, func(skill int) bool { return asked[shop.Resource{Kind: shop.SkillKind, Index: skill}] })
		if !hasSkill && !asked[shop.Resource{Kind: shop.CrewKind, Index: i}] {
			crews, crewRows = append(crews, crew.Name), append(crewRows, r.crewRows[i])
		}
	}
	if machines != nil {
		r.tables[machinesTable].columns["Machine"].warn(machineRows[0], i18n.Say("machines that no routing names, and that get no work: {1}", someOf(machines)))
	}
	if tools != nil {
		r.tables[toolsTable].columns["Tool"].warn(toolRows[0], i18n.Say("tools that neither Routings nor Needs asks for, and that limit nothing: {1}", someOf(tools)))
	}
	if crews != nil {
		r.tables[crewsTable].columns["Crew"].warn(crewRows[0], i18n.Say("crews that neither Routings nor Needs asks for, and that limit nothing: {1}", someOf(crews)))
	}
}

// warnOfNeedlessOvertime tells of hours that are opened in a plant that never closes.
func (r *reader) warnOfNeedlessOvertime() {
	t := r.tables[overtimeTable]
	if t == nil || len(r.p.Calendars)+len(r.p.Downtime) > 0 || slices.ContainsFunc(r.p.Crews, func(c shop.Crew) bool { return c.Downtime != nil }) {
		return
	}
	t.warn(-1, -1, i18n.Say("there is no calendar, so everything is always open and overtime changes nothing"))
}

package workbook

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/tabular"
)

// warnOfUnused warns of data that is valid, but cannot change any plan. The problem must have no errors.
func (r *reader) warnOfUnused() {
	r.warnOfUnusedCalendars()
	r.warnOfUnusedResources()
	r.warnOfNeedlessOvertime()
}

// warnOfIneffectiveColumns warns of columns that cannot change the plan of a problem without periods.
func (r *reader) warnOfIneffectiveColumns() {
	r.warnOfIneffectiveColumn(schema.RoutingsTable, "Min lot", 0, i18n.Say("Min lot counts only with Periods; without them, a lot is as large as its order needs"))
	if r.p.HasDueDates() {
		return
	}
	for name, defaultValue := range map[string]shop.Quantity{"Weight": shop.Piece, "Earliness weight": shop.Piece, "Priority": 0} {
		r.warnOfIneffectiveColumn(schema.OrdersTable, name, defaultValue, i18n.Say("no order has a Due, so {1} changes nothing", schema.Term(name)))
	}
}

// warnOfIneffectiveColumn gives the note as a warning at the column's first filled cell that holds something other than
// defaultValue.
func (r *reader) warnOfIneffectiveColumn(table, column string, defaultValue shop.Quantity, note i18n.Phrase) {
	c := r.column(table, column)
	if !c.Exists() {
		return
	}
	for row := range c.DataRows() {
		if q, ok := c.PeekQuantity(row); c.IsFilled(row) && (!ok || q != defaultValue) {
			c.Warn(row, note)
			return
		}
	}
}

// warnOfUnusedCalendars warns of each calendar that no machine or crew has.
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
			r.column(schema.CalendarsTable, "Calendar").Warn(row, i18n.Say("no machine or crew has the calendar {1}, so its shifts do not count; name it in the column Calendar of Machines or Crews",
				spelling.Quote(r.p.Calendars[i].Name)))
		}
	}
}

// warnOfUnusedResources warns of the machines, tools and crews that are listed, but that no lot could use.
func (r *reader) warnOfUnusedResources() {
	routed, needed := r.usedMachinesAndResources()
	var machines, tools, crews unusedList
	for m, row := range r.machineRows {
		if !routed[m] {
			machines.add(r.p.Machines[m].Name, row)
		}
	}
	for i, row := range r.toolRows {
		if !needed[shop.Resource{Kind: shop.ToolKind, Index: i}] {
			tools.add(r.p.Tools[i].Name, row)
		}
	}
	isNeededSkill := func(skill int) bool { return needed[shop.Resource{Kind: shop.SkillKind, Index: skill}] }
	for i, row := range r.crewRows {
		crew := &r.p.Crews[i]
		if !needed[shop.Resource{Kind: shop.CrewKind, Index: i}] && !slices.ContainsFunc(crew.Skills, isNeededSkill) {
			crews.add(crew.Name, row)
		}
	}
	if machines.names != nil {
		r.column(schema.MachinesTable, "Machine").Warn(machines.firstRow, i18n.Say("machines that no routing names, and that get no work: {1}", tabular.FirstFew(machines.names)))
	}
	if tools.names != nil {
		r.column(schema.ToolsTable, "Tool").Warn(tools.firstRow, i18n.Say("tools that neither Routings nor Needs asks for, and that limit nothing: {1}", tabular.FirstFew(tools.names)))
	}
	if crews.names != nil {
		r.column(schema.CrewsTable, "Crew").Warn(crews.firstRow, i18n.Say("crews that neither Routings nor Needs asks for, and that limit nothing: {1}", tabular.FirstFew(crews.names)))
	}
}

// An unusedList collects the names for one warning, which is given at the row of the first.
type unusedList struct {
	names    []string
	firstRow int
}

func (l *unusedList) add(name string, row int) {
	if l.names == nil {
		l.firstRow = row
	}
	l.names = append(l.names, name)
}

// usedMachinesAndResources returns which machines Routings names, and which resources Routings or Needs asks for.
func (r *reader) usedMachinesAndResources() (routed []bool, needed map[shop.Resource]bool) {
	routed = make([]bool, len(r.p.Machines))
	needed = map[shop.Resource]bool{}
	for _, entry := range r.routings {
		routed[entry.option.Machine] = true
		if entry.option.Tool != shop.NoTool {
			needed[entry.option.Tool.Resource()] = true
		}
		for _, resource := range entry.option.Resources {
			needed[resource] = true
		}
	}
	for _, requirement := range r.p.Requirements {
		if requirement.Count > 0 { // a Count of zero is an exception to another row, and asks for nothing
			needed[requirement.Resource] = true
		}
	}
	return routed, needed
}

// warnOfNeedlessOvertime warns of overtime in a plant that never closes.
func (r *reader) warnOfNeedlessOvertime() {
	t := r.Tables[schema.OvertimeTable]
	if t == nil || len(r.p.Calendars)+len(r.p.Downtime) > 0 || slices.ContainsFunc(r.p.Crews, func(c shop.Crew) bool { return c.Downtime != nil }) {
		return
	}
	t.WarnAt(-1, -1, i18n.Say("there is no calendar, so everything is always open and overtime changes nothing"))
}

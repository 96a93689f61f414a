package workbook

import (
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

func (r *reader) readDowntime() {
	t := r.openTable(downtimeTable)
	if t == nil {
		return
	}
	names := t.columns["Machine"]
	for row := range t.rows() {
		machines, others := names.readMachinesAndResources(row)
		span := t.readSpan(row, i18n.Say("the downtime does not end after it starts; make To later than From"), func(day i18n.Value) i18n.Phrase {
			return i18n.Say("work starts again as {1} begins; if that day is closed too, write the day after", day)
		})
		r.hoursRows.Downtime = append(r.hoursRows.Downtime, DowntimeRow{Row: row, Span: span, Machines: machines, Others: others})
		absence := shop.Absence{Span: span, Reason: t.columns["Reason"].text(row)}
		for _, m := range machines {
			r.p.Downtime = append(r.p.Downtime, shop.Downtime{Machine: m, Span: span, Reason: absence.Reason})
		}
		for _, other := range others {
			if other.Kind == shop.CrewKind {
				r.p.Crews[other.Index].Downtime = append(r.p.Crews[other.Index].Downtime, absence)
			} else {
				names.refuseWithPeriods(row, i18n.Say("tools are never down"))
				r.p.Tools[other.Index].Downtime = append(r.p.Tools[other.Index].Downtime, absence)
			}
		}
	}
}

func (r *reader) readOvertime() {
	t := r.openTable(overtimeTable)
	if t == nil {
		return
	}
	names := t.columns["Machine"]
	for row := range t.rows() {
		machines, others := names.readMachinesAndResources(row)
		span := t.readSpan(row, i18n.Say("the overtime does not end after it starts; make To later than From"), func(day i18n.Value) i18n.Phrase {
			return i18n.Say("the overtime ends as {1} begins; if that day is open too, write the day after", day)
		})
		for _, m := range machines {
			r.p.Overtime = append(r.p.Overtime, shop.Overtime{Machine: m, Span: span})
		}
		for _, other := range others {
			if other.Kind == shop.CrewKind {
				r.p.Crews[other.Index].Overtime = append(r.p.Crews[other.Index].Overtime, span)
			} else {
				names.fail(row, i18n.Say("{1} is a tool, which has no shifts; name a machine or a crew", quote(r.p.ResourceName(other))))
			}
		}
	}
}

// readMachinesAndResources reads the machines, crews and tools that a row closes or opens. A name that a machine has too means the machine.
func (c *column) readMachinesAndResources(row int) (machines []int, others []shop.Resource) {
	if c.isEvery(row) {
		return []int{shop.EveryMachine}, nil
	}
	known := func(name string) bool { return c.isMachineOrGroup(name) || c.crews.knows(name) || c.tools.knows(name) }
	for _, name := range slices.Concat(splitList(c.text(row), known)...) {
		switch isMachine := c.isMachineOrGroup(name); {
		case !isMachine && c.crews.knows(name):
			crew, _ := c.crews.findName(c, row, name)
			others = append(others, shop.Resource{Kind: shop.CrewKind, Index: crew})
		case !isMachine && c.tools.knows(name):
			others = append(others, c.defineTool(row, name))
		case !isMachine && c.skills.knows(name):
			c.fail(row, i18n.Say("{1} is a skill; name the crews that are meant", quote(name)))
		case isMachine || !c.unreadable[crewsTable] && !c.unreadable[toolsTable]:
			more, _ := c.findMachines(row, name)
			machines = append(machines, more...)
		}
	}
	return machines, others
}

// readSpan reads From and To. It is given the words for an end that is not after the start, and for one that may be a day short.
func (t *table) readSpan(row int, reversed i18n.Phrase, endsAsDayBegins func(day i18n.Value) i18n.Phrase) shop.Span {
	tos := t.columns["To"]
	from, hasFrom := t.columns["From"].point(row)
	to, hasTo := tos.point(row)
	switch {
	case !hasFrom || !hasTo:
	case to.wholeDay && to.Time <= from.Time && from.Time < to.Time+shop.Day:
		to.Time += shop.Day
	case to.Time <= from.Time:
		tos.fail(row, reversed)
	case to.wholeDay && !strings.Contains(tos.at(row).Text, ":"):
		tos.warn(row, endsAsDayBegins(quoted(tos.at(row))))
	}
	return shop.Span{From: from.Time, To: to.Time}
}

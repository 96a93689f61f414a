package workbook

import (
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/tabular"
	"prazo/internal/importers/values"
)

// readDowntime reads the table Downtime, which closes machines, crews and tools for a time.
func (r *reader) readDowntime() {
	t := r.openTable(schema.DowntimeTable)
	if t == nil {
		return
	}
	names := t.Columns["Machine"]
	for row := range t.DataRows() {
		machines, others := r.readMachinesAndResources(names, row)
		span := t.readSpan(row, i18n.Say("the downtime does not end after it starts; make To later than From"), func(day i18n.Value) i18n.Phrase {
			return i18n.Say("work starts again as {1} begins; if that day is closed too, write the day after", day)
		})
		r.hoursRows.Downtime = append(r.hoursRows.Downtime, DowntimeRow{Row: row, Span: span, Machines: machines, Others: others})
		absence := shop.Absence{Span: span, Reason: t.Columns["Reason"].Text(row)}
		for _, m := range machines {
			r.p.Downtime = append(r.p.Downtime, shop.Downtime{Machine: m, Span: span, Reason: absence.Reason})
		}
		for _, other := range others {
			if other.Kind == shop.CrewKind {
				r.p.Crews[other.Index].Downtime = append(r.p.Crews[other.Index].Downtime, absence)
			} else {
				r.refuseWithPeriods(names, row, i18n.Say("tools are never down"))
				r.p.Tools[other.Index].Downtime = append(r.p.Tools[other.Index].Downtime, absence)
			}
		}
	}
}

// readOvertime reads the table Overtime, which opens machines and crews outside their calendars.
func (r *reader) readOvertime() {
	t := r.openTable(schema.OvertimeTable)
	if t == nil {
		return
	}
	names := t.Columns["Machine"]
	for row := range t.DataRows() {
		machines, others := r.readMachinesAndResources(names, row)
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
				names.Fail(row, i18n.Say("{1} is a tool, which has no shifts; name a machine or a crew", spelling.Quote(r.p.ResourceName(other))))
			}
		}
	}
}

// readMachinesAndResources reads the machines, and the crews and tools (others), that a row of Downtime or Overtime names. A blank
// or * is shop.EveryMachine. A name that is both a machine's and a resource's means the machine. An unknown name is reported as an
// unknown machine.
func (r *reader) readMachinesAndResources(c *tabular.Column, row int) (machines []int, others []shop.Resource) {
	if c.IsBlankOrWildcard(row) {
		return []int{shop.EveryMachine}, nil
	}
	isKnown := func(name string) bool { return r.isMachineOrGroup(name) || r.crews.Has(name) || r.tools.Has(name) }
	for _, name := range slices.Concat(values.SplitList(c.Text(row), isKnown)...) {
		if !r.isMachineOrGroup(name) {
			switch {
			case r.crews.Has(name):
				crew, _ := r.crews.FindName(c, row, name)
				others = append(others, shop.Resource{Kind: shop.CrewKind, Index: crew})
				continue
			case r.tools.Has(name):
				others = append(others, r.defineTool(c, row, name)) // the tool is known, so this only finds it
				continue
			case r.skills.Has(name):
				c.Fail(row, i18n.Say("{1} is a skill; name the crews that are meant", spelling.Quote(name)))
				continue
			case r.unreadable[schema.CrewsTable] || r.unreadable[schema.ToolsTable]: // the name may be in one of those
				continue
			}
		}
		found, _ := r.findMachines(c, row, name) // the specificity is not needed, since no row overrides another here
		machines = append(machines, found...)
	}
	return machines, others
}

// readSpan reads a row's From and To. The same date in both means that whole day. reversed is the error for an end that is
// not after the start, and endsAsDayBegins words the warning for an end that is a date without a time. After an error the span
// means nothing.
func (t *table) readSpan(row int, reversed i18n.Phrase, endsAsDayBegins func(day i18n.Value) i18n.Phrase) shop.Span {
	tos := t.Columns["To"]
	from, hasFrom := t.Columns["From"].Point(row)
	to, hasTo := tos.Point(row)
	switch {
	case !hasFrom || !hasTo: // the error has been reported
	case to.WholeDay && to.Time <= from.Time && from.Time < to.Time+shop.Day: // From lies in the day that To names
		to.Time += shop.Day
	case to.Time <= from.Time:
		tos.Fail(row, reversed)
	case to.WholeDay && !strings.Contains(tos.At(row).Text, ":"):
		tos.Warn(row, endsAsDayBegins(tos.Quote(row)))
	}
	return shop.Span{From: from.Time, To: to.Time}
}

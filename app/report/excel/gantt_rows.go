package excel

import (
	"slices"

	"prazo/internal/app/report/content"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A state is what a machine, a person or a tool is doing.
type state int

const (
	idle state = iota
	closed
	settingUp
	running
)

// style is the look of a cell in this state. For a run, the caller replaces the fill with the bar's own colour.
func (s state) style() style {
	gap := thickBorder(white) // keeps the rows apart
	styles := [...]style{
		idle:      {bottomBorder: rowBorder, leftBorder: border{colour: paleGrey}},
		closed:    {fill: silver, bottomBorder: gap, align: "center", size: 8},
		settingUp: {fill: slate, bottomBorder: gap, align: "center", size: 8, fontColour: white},
		running:   {fill: barColours[0], bottomBorder: gap, align: "center", size: 8, leftBorder: border{colour: white}},
	}
	return styles[s]
}

// A mark is what a row of the chart shows in one interval of time, and so in one cell.
type mark struct {
	state     state
	lot       int // of a setup or a run; plan.NoLot if otherLots is set
	otherLots int // if an unlimited machine has several runs at once, their number less one
}

// A ganttRow is the row of one machine, person or tool. Each section of the chart shows a part of it.
type ganttRow struct {
	name       string
	marks      []mark // by interval
	isResource bool   // a person or a tool, which is drawn only in the sections in which it has work
}

// hasWorkIn reports whether the row shows a setup or a run anywhere in one section of the chart. A section is a list of indexes
// of time intervals, and the row has a mark for every interval of every section.
func (r ganttRow) hasWorkIn(section ganttSection) bool {
	return slices.ContainsFunc(section, func(interval int) bool {
		shown := r.marks[interval].state
		return shown == settingUp || shown == running
	})
}

// chartRows returns a row for each of some machines and, in a compact workbook, for each person and tool. The sections are in order
// of time, and each row gets a mark for every interval up to the end of the last section. With no sections there are no rows.
func (g ganttWriter) chartRows(machines []int, sections []ganttSection) (rows []ganttRow) {
	if len(sections) == 0 {
		return nil
	}
	intervalCount := slices.Max(sections[len(sections)-1]) + 1
	hours := g.Problem.Hours()
	for _, machine := range machines {
		rows = append(rows, ganttRow{name: g.Problem.Machines[machine].Name, marks: g.machineMarks(machine, hours[machine], intervalCount)})
	}
	if g.Compact {
		rows = append(rows, g.resourceRows(hours, intervalCount)...)
	}
	return rows
}

// machineMarks returns a machine's marks for the first intervalCount intervals of the scale. hours is the machine's open time.
// Each interval shows the setup or run that works longest in it. The lots of a batch tie, so the batch's first lot is shown.
// Where an unlimited machine has several runs in one interval, the mark only counts them.
func (g ganttWriter) machineMarks(machine int, hours shop.Hours, intervalCount int) []mark {
	p := g.Problem
	marker := newRowMarker(hours, g.scale, intervalCount)
	for _, i := range g.Queues[machine] {
		if !g.Selection.KeepsLot(i) {
			continue
		}
		lot := g.Plan.Lots[i]
		setupHours := lot.Hours(p, hours, shop.DuringSetup)
		marker.add(shop.Span{From: lot.Start, To: lot.End}, lot.Hours(p, hours, shop.DuringRun), mark{state: running, lot: i})
		marker.add(lot.SetupSpan(setupHours, g.Setups[i]), setupHours, mark{state: settingUp, lot: i})
	}
	for interval, runs := range marker.runCounts {
		if runs > 1 && p.Machines[machine].Unlimited {
			marker.marks[interval] = mark{state: running, lot: plan.NoLot, otherLots: runs - 1}
		}
	}
	return marker.marks
}

// resourceRows returns a row for each person and each copy of a tool that has work, with marks for the first intervalCount intervals.
// hours has the open time of each machine. A setup is marked as running, so that it gets its order's colour: for a setter, the
// setup is the work. A reservation for both the setup and the run is drawn in the hours in which the run can go on.
func (g ganttWriter) resourceRows(hours []shop.Hours, intervalCount int) (rows []ganttRow) {
	p := g.Problem
	reservations := slices.DeleteFunc(g.Plan.Reservations(p), func(reservation plan.Reservation) bool { return !g.KeepsReservation(reservation) })
	for ofOneUnit := range content.ConsecutiveGroups(reservations, content.SameUnit) {
		marker := newRowMarker(unitHours(p, ofOneUnit[0]), g.scale, intervalCount)
		for _, reservation := range ofOneUnit {
			lot := g.Plan.Lots[reservation.Lot]
			during := shop.DuringRun
			if reservation.During == shop.DuringSetup {
				during = shop.DuringSetup
			}
			marker.add(reservation.Span, lot.Hours(p, hours[lot.Machine], during), mark{state: running, lot: reservation.Lot})
		}
		rows = append(rows, ganttRow{name: g.UnitName(ofOneUnit[0]), marks: marker.marks, isResource: true})
	}
	return rows
}

// unitHours is the open time of the person or the tool that is reserved.
func unitHours(p *shop.Problem, reservation plan.Reservation) shop.Hours {
	if reservation.Resource.Kind == shop.CrewKind {
		return p.UnitHours(reservation.Resource.Index)[reservation.Unit]
	}
	return p.ToolHours(reservation.Resource.Index)
}

// A rowMarker works out the marks of one row: each interval shows the setup or run that works longest in it.
// All its lists are by interval.
type rowMarker struct {
	scale       scale
	marks       []mark
	longestWork []shop.Time // the working time of the mark so far
	runCounts   []int       // how many runs work in the interval
}

// newRowMarker starts a row of intervalCount intervals. An interval is closed if hours has no open time in it, and otherwise idle.
func newRowMarker(hours shop.Hours, s scale, intervalCount int) rowMarker {
	marker := rowMarker{
		scale:       s,
		marks:       make([]mark, intervalCount),
		longestWork: make([]shop.Time, intervalCount),
		runCounts:   make([]int, intervalCount),
	}
	for interval := range marker.marks {
		if hours.OpenTime(s.span(interval)) == 0 {
			marker.marks[interval].state = closed
		}
	}
	return marker
}

// add records a setup or a run, which works in the parts of span in which hours is open. Its mark m replaces the mark of each
// interval in which it works longer than anything added before, so the earlier mark wins a tie. Work outside the row is ignored.
func (r rowMarker) add(span shop.Span, hours shop.Hours, m mark) {
	for interval := r.scale.intervalAt(span.From); interval < len(r.marks) && r.scale.span(interval).From < span.To; interval++ {
		worked := hours.OpenTime(span.Within(r.scale.span(interval)))
		if worked > r.longestWork[interval] {
			r.marks[interval] = m
			r.longestWork[interval] = worked
		}
		if worked > 0 && m.state == running {
			r.runCounts[interval]++
		}
	}
}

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
	gap := thickBorder(white) // keeps the lanes apart
	styles := [...]style{
		idle:      {bottomBorder: rowBorder, leftBorder: border{colour: paleGrey}},
		closed:    {fill: silver, bottomBorder: gap, align: "center", size: 8},
		settingUp: {fill: slate, bottomBorder: gap, align: "center", size: 8, fontColour: white},
		running:   {fill: barColours[0], bottomBorder: gap, align: "center", size: 8, leftBorder: border{colour: white}},
	}
	return styles[s]
}

// A mark is what a lane shows in one slice of time.
type mark struct {
	state     state
	lot       int // of a setup or a run; plan.NoLot if otherLots is set
	otherLots int // if an unlimited machine has several runs at once, their number less one
}

// A lane is one row of the chart.
type lane struct {
	name       string
	marks      []mark // by slice
	isResource bool   // a person or a tool, which is drawn only in the bands in which it has work
}

// hasWorkIn reports whether the lane has a setup or a run in any slice of a band.
func (l lane) hasWorkIn(b band) bool {
	return slices.ContainsFunc(b, func(slice int) bool { return l.marks[slice].state == settingUp || l.marks[slice].state == running })
}

// lanes returns a lane for each of some machines and, in a compact workbook, for each person and tool. Their marks reach to the
// end of the last band.
func (g ganttWriter) lanes(machines []int, bands []band) (lanes []lane) {
	if len(bands) == 0 {
		return nil
	}
	sliceCount := slices.Max(bands[len(bands)-1]) + 1
	hours := g.Problem.Hours()
	for _, machine := range machines {
		lanes = append(lanes, lane{name: g.Problem.Machines[machine].Name, marks: g.machineMarks(machine, hours[machine], sliceCount)})
	}
	if g.Compact {
		lanes = append(lanes, g.resourceLanes(hours, sliceCount)...)
	}
	return lanes
}

// machineMarks returns a machine's marks for the first sliceCount slices. hours is the machine's open time. The lots of a batch
// work equally long, so the first of them takes the slice. Where an unlimited machine has several runs, the mark only counts them.
func (g ganttWriter) machineMarks(machine int, hours shop.Hours, sliceCount int) []mark {
	p := g.Problem
	marker := newLaneMarker(hours, g.scale, sliceCount)
	for _, i := range g.Queues[machine] {
		if !g.Selection.KeepsLot(i) {
			continue
		}
		lot := g.Plan.Lots[i]
		setupHours := lot.Hours(p, hours, shop.DuringSetup)
		marker.add(shop.Span{From: lot.Start, To: lot.End}, lot.Hours(p, hours, shop.DuringRun), mark{state: running, lot: i})
		marker.add(lot.SetupSpan(setupHours, g.Setups[i]), setupHours, mark{state: settingUp, lot: i})
	}
	for slice, runs := range marker.runCounts {
		if runs > 1 && p.Machines[machine].Unlimited {
			marker.marks[slice] = mark{state: running, lot: plan.NoLot, otherLots: runs - 1}
		}
	}
	return marker.marks
}

// resourceLanes returns a lane for each person and each copy of a tool that has work. A setup is marked as running there, and so has
// its order's colour, since for a setter it is the work. hours has the open time of each machine.
func (g ganttWriter) resourceLanes(hours []shop.Hours, sliceCount int) (lanes []lane) {
	p := g.Problem
	reservations := slices.DeleteFunc(g.Plan.Reservations(p), func(reservation plan.Reservation) bool { return !g.KeepsReservation(reservation) })
	for ofOneUnit := range content.ConsecutiveGroups(reservations, content.SameUnit) {
		marker := newLaneMarker(unitHours(p, ofOneUnit[0]), g.scale, sliceCount)
		for _, reservation := range ofOneUnit {
			lot := g.Plan.Lots[reservation.Lot]
			during := shop.DuringRun
			if reservation.During == shop.DuringSetup {
				during = shop.DuringSetup
			}
			marker.add(reservation.Span, lot.Hours(p, hours[lot.Machine], during), mark{state: running, lot: reservation.Lot})
		}
		lanes = append(lanes, lane{name: g.UnitName(ofOneUnit[0]), marks: marker.marks, isResource: true})
	}
	return lanes
}

// unitHours is the open time of the person or the tool that is reserved.
func unitHours(p *shop.Problem, reservation plan.Reservation) shop.Hours {
	if reservation.Resource.Kind == shop.CrewKind {
		return p.UnitHours(reservation.Resource.Index)[reservation.Unit]
	}
	return p.ToolHours(reservation.Resource.Index)
}

// A laneMarker gives each slice of time in a lane to the setup or run that works longest in it. All its lists are by slice.
type laneMarker struct {
	scale       scale
	marks       []mark
	longestWork []shop.Time // the working time of the mark so far
	runCounts   []int       // how many runs work in the slice
}

// newLaneMarker starts with each slice idle, or closed if it has no open time.
func newLaneMarker(hours shop.Hours, s scale, sliceCount int) laneMarker {
	marker := laneMarker{
		scale:       s,
		marks:       make([]mark, sliceCount),
		longestWork: make([]shop.Time, sliceCount),
		runCounts:   make([]int, sliceCount),
	}
	for slice := range marker.marks {
		if hours.OpenTime(s.span(slice)) == 0 {
			marker.marks[slice].state = closed
		}
	}
	return marker
}

// add gives the mark m of a setup or a run to each slice in which it works longer than any before it.
// It works in the parts of the span in which the hours are open.
func (l laneMarker) add(span shop.Span, hours shop.Hours, m mark) {
	for slice := l.scale.sliceAt(span.From); slice < len(l.marks) && l.scale.span(slice).From < span.To; slice++ {
		worked := hours.OpenTime(span.Within(l.scale.span(slice)))
		if worked > l.longestWork[slice] {
			l.marks[slice] = m
			l.longestWork[slice] = worked
		}
		if worked > 0 && m.state == running {
			l.runCounts[slice]++
		}
	}
}

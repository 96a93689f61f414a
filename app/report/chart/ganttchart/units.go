package ganttchart

import (
	"slices"
	"strings"

	"prazo/internal/app/report/naturalsort"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// addUnitRows appends a row for each person of each crew, and for each copy of a tool that the plan uses.
// A person has a row even with no work. If there is no such row to add, g.reservationBars stays nil.
func (g *Gantt) addUnitRows(pl plan.Plan) {
	p := g.problem
	reservations := pl.Reservations(p)
	if len(reservations)+len(p.Crews) == 0 {
		return
	}
	barsByUnit := g.addReservationBars(reservations)
	for c, crew := range p.Crews {
		resource := shop.Resource{Kind: shop.CrewKind, Index: c}
		for unit, hours := range p.UnitHours(c) {
			var bars []int
			if unit < len(barsByUnit[resource]) {
				bars = barsByUnit[resource][unit]
			}
			g.addUnitRow(i18n.Say("Person {1}", i18n.Count(unit+1)).String(), resource, hours, bars)
		}
		g.endGroup(crew.Name)
	}
	for _, t := range toolsByName(p) {
		resource := shop.Resource{Kind: shop.ToolKind, Index: t}
		for unit, bars := range barsByUnit[resource] {
			title := p.Tools[t].Name
			if p.Tools[t].Count > 1 {
				title += " #" + i18n.Count(unit+1).String()
			}
			g.addUnitRow(title, resource, p.ToolHours(t), bars)
		}
	}
	g.endGroup(i18n.Say("Tools").String())
}

// addReservationBars appends a bar for each reservation. It returns the indexes of the new bars, by resource and then by unit.
// A resource's list ends with the last unit that has any reservation, so it may be shorter than the number of units.
func (g *Gantt) addReservationBars(reservations []plan.Reservation) map[shop.Resource][][]int {
	g.reservationBars = make([][]int, g.lotCount)
	g.bars = slices.Grow(g.bars, len(reservations))
	barsByUnit := map[shop.Resource][][]int{}
	for i, r := range reservations {
		index := len(g.bars)
		g.bars = append(g.bars, g.reservationBar(&reservations[i]))
		g.reservationBars[r.Lot] = append(g.reservationBars[r.Lot], index)
		for len(barsByUnit[r.Resource]) <= r.Unit {
			barsByUnit[r.Resource] = append(barsByUnit[r.Resource], nil)
		}
		barsByUnit[r.Resource][r.Unit] = append(barsByUnit[r.Resource][r.Unit], index)
	}
	return barsByUnit
}

// reservationBar returns a copy of a lot's bar that is cut to the time of a reservation, and has none of the lot's icons.
func (g *Gantt) reservationBar(r *plan.Reservation) bar {
	b := g.bars[r.Lot]
	b.reservation = r
	b.band = band{}
	b.pinned = false
	b.underWay = false
	b.SetupStart = r.From
	b.Start = min(max(b.Start, r.From), r.To)
	b.End = r.To
	return b
}

// toolsByName returns the indexes of the tools, in the natural order of their names.
func toolsByName(p *shop.Problem) []int {
	tools := make([]int, len(p.Tools))
	keys := make([]string, len(p.Tools))
	for t := range tools {
		tools[t] = t
		keys[t] = naturalsort.Key(p.Tools[t].Name)
	}
	slices.SortStableFunc(tools, func(a, b int) int { return strings.Compare(keys[a], keys[b]) })
	return tools
}

// addUnitRow appends the row of one person or one copy of a tool. bars are the indexes of the unit's reservations in Gantt.bars.
// Reservations that take only a share of the unit can overlap, so they are drawn in bands. There are at least two bands,
// so that a share never looks like the whole unit.
func (g *Gantt) addUnitRow(title string, resource shop.Resource, hours shop.Hours, bars []int) {
	const minBands, maxBands = 2, 6
	r := row{kind: unitRow, title: title, machine: noMachine, resource: resource, hoursIndex: g.addHours(hours)}
	var sharedBars []int
	for _, i := range bars {
		g.bars[i].unitHoursIndex = r.hoursIndex
		if g.bars[i].reservation.Share < shop.Piece { // shop.Piece stands for the whole unit
			sharedBars = append(sharedBars, i)
		}
	}
	levels, levelCount := g.assignLevels(sharedBars, setupStart, maxBands)
	for k, i := range sharedBars {
		g.bars[i].band = band{index: int32(levels[k]), count: int32(max(minBands, levelCount))}
	}
	g.addRow(r, bars)
}

// reservationBarsOf returns the indexes, in Gantt.bars, of the bars that show the reservations made in a lot's name. The people of
// a batch are reserved only in the name of its leader, so the batch's other lots lack them here; reservationBarsServing includes
// them. The caller must not change the result.
func (g *Gantt) reservationBarsOf(lot int) []int {
	if g.reservationBars == nil { // the plan uses no crews or tools
		return nil
	}
	return g.reservationBars[lot]
}

// reservationBarsServing returns the indexes, in Gantt.bars, of the bars of all the people and tools that serve a lot. For a lot
// in a batch these include the batch's people, who are reserved in the leader's name, but not the leader's tools.
func (g *Gantt) reservationBarsServing(lot int) []int {
	batch := g.batches[lot]
	if batch == nil || batch.leader() == lot {
		return g.reservationBarsOf(lot)
	}
	people := slices.DeleteFunc(slices.Clone(g.reservationBarsOf(batch.leader())), func(i int) bool { return g.bars[i].reservesTool() })
	return append(people, g.reservationBarsOf(lot)...)
}

// toolOf returns the tool that a reservation's bar is for, or else the first tool that the bar's lot uses.
func (g *Gantt) toolOf(b *bar) (tool int, found bool) {
	if b.reservesTool() {
		return b.reservation.Resource.Index, true
	}
	for _, i := range g.reservationBarsOf(b.lot) {
		if g.bars[i].reservesTool() {
			return g.bars[i].reservation.Resource.Index, true
		}
	}
	return 0, false
}

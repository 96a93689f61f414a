package excel

import (
	"sort"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// addAxis heads a band with its ticks. If the problem has dates, a row above groups the ticks by day, or by year if they are days.
func (g ganttWriter) addAxis(b band) {
	const columnsForMinutes = 6 // a narrower tick shows only its hour
	settings := g.Problem.Settings
	perTick := g.scale.slicesPerTick
	tickStyle := style{format: "hh:mm", size: 8, fill: paleGrey, align: "left", noIndent: true, leftBorder: border{colour: slate}}
	groupStyle := style{format: dateFormat(), fill: navy, fontColour: white, bold: true, align: "left", leftBorder: border{colour: white}}
	groupLayout := "2006-01-02" // the ticks of one group have the same text in this layout
	switch {
	case !settings.Dated():
		tickStyle.format = "General"
	case g.scale.tickLength() >= shop.Day:
		tickStyle.format = dayFormat()
		groupStyle.format = "yyyy"
		groupLayout = "2006"
	case perTick < columnsForMinutes:
		tickStyle.format = "hh"
	}
	// Both rows begin with a cell above the lanes' names.
	groups := []cell{{style: groupStyle}}
	ticks := []cell{{style: style{fill: paleGrey}}}
	currentGroup := ""
	for column := 0; column < len(b); column += perTick {
		tickStart := g.scale.span(b[column]).From
		tick := g.pointCell(tickStart)
		ticks = append(ticks, tick.styled(tickStyle).across(perTick))
		if group := settings.Date(tickStart).Format(groupLayout); group != currentGroup {
			currentGroup = group
			groups = append(groups, tick.styled(groupStyle))
		}
		groups[len(groups)-1].span += perTick
	}
	if settings.Dated() {
		for i := range groups {
			groups[i] = fitDateHeading(groups[i])
		}
		g.ws.row(groups...)
	} else {
		ticks[0].text = g.durationHeading(i18n.Say("Time")).String()
	}
	g.ws.rowOfHeight(tickHeight, ticks...)
}

// fitDateHeading shortens the heading of a day that has few columns, which Excel would otherwise show as ###.
func fitDateHeading(heading cell) cell {
	const columnsForFullDate, columnsForUsualFont, columnsForMonth = 18, 10, 6
	if heading.format == dateFormat() && heading.span < columnsForFullDate {
		heading.format = dayFormat()
	}
	if heading.span < columnsForUsualFont {
		heading.size = 8
		heading.noIndent = true
	}
	if heading.format == dayFormat() && heading.span < columnsForMonth {
		heading.format = "d"
	}
	return heading
}

// periodOf is the period that holds the middle of a slice. Past the last period, it is the number of periods.
func (g ganttWriter) periodOf(slice int) int {
	middle := g.scale.span(slice).From + g.scale.sliceLength/2
	return sort.Search(len(g.periods), func(i int) bool { return g.periods[i].To >= middle })
}

// startsPeriod reports whether a band's column is in another period than the time before it.
func (g ganttWriter) startsPeriod(b band, column int) bool {
	if len(g.periods) == 0 {
		return false
	}
	previous := b[column] - 1
	if column > 0 {
		previous = b[column-1]
	}
	return g.periodOf(b[column]) != g.periodOf(previous)
}

// addPeriodNames names the periods above a band, if there are any.
func (g ganttWriter) addPeriodNames(b band) {
	if len(g.periods) == 0 {
		return
	}
	cells := []cell{{}}
	for column, slice := range b {
		if column == 0 || g.startsPeriod(b, column) {
			var name string
			if period := g.periodOf(slice); period < len(g.periods) {
				name = g.periods[period].Name
			}
			cells = append(cells, text(name).styled(style{bold: true, fontColour: navy, align: "left", leftBorder: thickBorder(navy)}))
		}
		cells[len(cells)-1].span++
	}
	g.ws.row(cells...)
}

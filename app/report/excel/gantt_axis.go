package excel

import (
	"sort"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// addAxis writes the time axis above a section. One row labels each division (a few columns, as on a ruler) with its starting time.
// If the problem has dates, a row above that groups the divisions by day, or by year if a division is a day or longer.
func (g ganttWriter) addAxis(section ganttSection) {
	const columnsForMinutes = 6 // a narrower division shows only its hour
	settings := g.Problem.Settings
	divisionColumns := g.scale.columnsPerDivision
	divisionStyle := style{format: "hh:mm", size: 8, fill: paleGrey, align: "left", noIndent: true, leftBorder: border{colour: slate}}
	groupStyle := style{format: dateFormat(), fill: navy, fontColour: white, bold: true, align: "left", leftBorder: border{colour: white}}
	groupLayout := "2006-01-02" // the divisions of one group have the same text in this layout
	switch {
	case !settings.Dated():
		divisionStyle.format = "General"
	case g.scale.divisionLength() >= shop.Day:
		divisionStyle.format = dayFormat()
		groupStyle.format = "yyyy"
		groupLayout = "2006"
	case divisionColumns < columnsForMinutes:
		divisionStyle.format = "hh"
	}
	// Both rows of the axis begin with a cell above the machines' names.
	groups := []cell{{style: groupStyle}}
	divisions := []cell{{style: style{fill: paleGrey}}}
	currentGroup := ""
	for column := 0; column < len(section); column += divisionColumns {
		divisionStart := g.scale.span(section[column]).From
		startCell := g.pointCell(divisionStart)
		divisions = append(divisions, startCell.styled(divisionStyle).across(divisionColumns))
		if group := settings.Date(divisionStart).Format(groupLayout); group != currentGroup {
			currentGroup = group
			groups = append(groups, startCell.styled(groupStyle))
		}
		groups[len(groups)-1].span += divisionColumns
	}
	if settings.Dated() {
		for i := range groups {
			groups[i] = fitDateHeading(groups[i])
		}
		g.ws.row(groups...)
	} else {
		divisions[0].text = g.durationHeading(i18n.Say("Time")).String()
	}
	g.ws.rowOfHeight(axisRowHeight, divisions...)
}

// fitDateHeading shortens the format and the font of the heading of a day or a year, to suit the number of columns that it spans.
// Excel would show a date that does not fit as ###.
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

// periodOf is the index of the period that holds the middle of an interval. Past the last period, it is the number of periods.
func (g ganttWriter) periodOf(interval int) int {
	middle := g.scale.span(interval).From + g.scale.intervalLength/2
	return sort.Search(len(g.periods), func(i int) bool { return g.periods[i].To >= middle })
}

// startsPeriod reports whether a section's column is in another period than the column before it. The first column has none
// before it, so it is compared with the interval just before its own.
func (g ganttWriter) startsPeriod(section ganttSection, column int) bool {
	if len(g.periods) == 0 {
		return false
	}
	previous := section[column] - 1
	if column > 0 {
		previous = section[column-1]
	}
	return g.periodOf(section[column]) != g.periodOf(previous)
}

// addPeriodNames writes a row that names the periods above a section, each name merged over its period's columns.
// It writes nothing if the problem has no periods.
func (g ganttWriter) addPeriodNames(section ganttSection) {
	if len(g.periods) == 0 {
		return
	}
	cells := []cell{{}} // a blank cell above the rows' names
	for column, interval := range section {
		if column == 0 || g.startsPeriod(section, column) {
			var name string
			if period := g.periodOf(interval); period < len(g.periods) {
				name = g.periods[period].Name
			}
			cells = append(cells, text(name).styled(style{bold: true, fontColour: navy, align: "left", leftBorder: thickBorder(navy)}))
		}
		cells[len(cells)-1].span++
	}
	g.ws.row(cells...)
}

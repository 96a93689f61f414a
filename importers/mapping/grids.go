package mapping

import (
	"iter"
	"slices"
	"strconv"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/values"
)

// A gridColumn is a column of a grid's body. It stands for a machine, a period or a family.
type gridColumn struct {
	heading value
	measure values.Measure // as the column's label states it
}

// gridColumns returns the columns of the grid's body. A machine's heading loses its unit, so "M1 (min)" names M1.
func (s sheetConverter) gridColumns() (columns []gridColumn) {
	for _, text := range s.page.gridHeadings(s.layout) {
		source := s.page.headingOrigin(text)
		heading := value{source.cell(), source}
		if s.layout.Role == TimeGrid && hasUnitInBrackets(heading.Text) {
			name, _ := splitNote(heading.Text)
			heading = heading.withText(name)
		}
		columns = append(columns, gridColumn{heading: heading, measure: s.page.label(text).statedMeasure})
	}
	return columns
}

// gridValues yields the cells of a record's row that hold a value, each with its index in columns.
func gridValues(r record, columns []gridColumn) iter.Seq2[int, value] {
	return func(yield func(int, value) bool) {
		for i, c := range columns {
			source := origin{page: r.page, row: r.row, column: c.heading.column}
			v := value{source.cell(), source}
			if holdsValue(v.Cell) && !yield(i, v) {
				return
			}
		}
	}
}

// unpivotTimes makes a record of each time in a time grid, with the column's heading as the machine.
//
// All the times end up in one column of Routings, so they are converted to one unit. If the mapping gives none, the first
// unit among the headings is used. That unit is stored in s.layout, where headingNote finds it later; hence the pointer
// receiver.
func (s *sheetConverter) unpivotTimes(rows []record) (records []record) {
	columns := s.gridColumns()
	firstWithUnit := slices.IndexFunc(columns, func(c gridColumn) bool { return c.measure.Unit != 0 })
	if firstWithUnit >= 0 && s.layout.Units[runTime] == "" {
		// The new map leaves the mapping's own unchanged. Time and Setup are the only durations of a time grid.
		s.layout.Units = map[Field]string{runTime: unitName(columns[firstWithUnit].measure.Unit), setup: s.layout.Units[setup]}
	}
	gridUnit := unitLengths[s.layout.Units[runTime]] // zero if no unit is known, which means the workbook's time unit
	gridMeasure := values.Measure{Unit: gridUnit, IsRate: s.layout.Rates}.Or(s.page.captionMeasure(s.layout))
	// With a Step column, a row is one step, so the machines in it can only be alternatives.
	areAlternatives := s.layout.has(step) || s.layout.Repeats == Alternatives
	hasWarned := false
	for _, row := range rows {
		// An alternative with a time of zero would always win, so zeros count only if the row has nothing else.
		var times, zeros []record
		for i, v := range gridValues(row, columns) {
			r := row.clone()
			r.values[machine] = columns[i].heading
			r.values[runTime] = v
			s.storeMeasured(r, runTime, columns[i].measure.Or(gridMeasure), gridUnit)
			if areAlternatives && isZero(v) {
				zeros = append(zeros, r)
			} else {
				times = append(times, r)
			}
		}
		switch {
		case times == nil && zeros == nil:
			s.fail(row.fault(i18n.Say("no machine has a time in this row; fill one in, or remove the row")))
		case times == nil:
			times = zeros
		case zeros != nil && !hasWarned:
			hasWarned = true
			s.warn(zeros[0].values[runTime].fault(i18n.Say("here and below, a zero beside other times means that the machine cannot do the step")))
		}
		records = append(records, times...)
	}
	return records
}

// unpivotChangeovers makes a record of each time in a from-to matrix, with the column's heading as the To family.
func (s sheetConverter) unpivotChangeovers(rows []record) (records []record) {
	columns := s.gridColumns()
	for _, row := range rows {
		// With no column of machines, the mapping names one for the whole page (row -1), or has "" for every machine.
		if !s.layout.has(machine) {
			row.values[machine] = value{sheet.TextCell(s.layout.Machine), s.page.rowOrigin(-1)}
		}
		for i, v := range gridValues(row, columns) {
			r := row.clone()
			r.values[toFamily] = columns[i].heading
			r.values[runTime] = v
			records = append(records, r)
		}
	}
	return records
}

// unpivotDemand makes an order, with a name such as "A, Week 1", of each quantity in a demand grid that is not zero.
func (s sheetConverter) unpivotDemand(rows []record) (records []record) {
	columns := s.gridColumns()
	if s.layout.Period != "" {
		s.addPeriods(columns)
	}
	dueDates := s.dueDates(columns)
	for _, row := range rows {
		for i, v := range gridValues(row, columns) {
			if isZero(v) {
				continue
			}
			name := i18n.Say("{1}, {2}", i18n.Name(row.text(product)), i18n.Name(columns[i].heading.Text))
			if row.text(customer) != "" {
				name = i18n.Say("{1}, {2}", name, i18n.Name(row.text(customer)))
			}
			r := row.clone()
			r.values[order] = v.withText(name.String())
			r.values[quantity] = v
			r.values[due] = dueDates[i]
			records = append(records, r)
		}
	}
	return records
}

// addPeriods adds a row to Periods for each column of a demand grid, with the length that the mapping gives.
func (s sheetConverter) addPeriods(columns []gridColumn) {
	var records []record
	for _, c := range columns {
		fields := map[Field]value{"Period": c.heading, "Length": c.heading.withText(s.layout.Period)}
		records = append(records, record{origin: c.heading.origin, values: fields})
	}
	s.addRecords(periods, records...)
}

// dueDates returns the due date of each column of a demand grid: the end of the period that its heading names, or else the
// heading itself.
func (s sheetConverter) dueDates(columns []gridColumn) []value {
	dates := make([]value, len(columns))
	problem := s.readSettingsAndPeriods()
	for i, c := range columns {
		dates[i] = c.heading
		if problem == nil {
			// The faults of the settings or periods are reported later. A valid date avoids adding more.
			dates[i].Cell = sheet.NumberCell(0)
			continue
		}
		period := slices.IndexFunc(problem.Periods, func(p shop.Period) bool { return nameKey(p.Name) == nameKey(c.heading.Text) })
		// The heading names no period, so it stays as the due date.
		if period < 0 {
			continue
		}
		span := problem.Periods[period].Span
		// Periods that are made from the mapping's length follow each other from Start, whatever their headings say. So a
		// heading that is a date is checked against its period.
		shouldBeInPeriod := s.layout.Period != "" && problem.Settings.Dated() && isDate(c.heading.Cell)
		if shouldBeInPeriod && !isInPeriod(c.heading.Cell, span, problem.Settings) {
			s.fail(c.heading.fault(i18n.Say("this date is not in its period, which begins on {1}; correct Start or the length, or read the headings as due dates",
				problem.Settings.SayPoint(span.From))))
		}
		dates[i] = c.heading.withText(strconv.FormatInt(int64(span.To), 10) + " µs") // shop.Time's own unit, so it is exact
	}
	return dates
}

// isInPeriod reports whether the day that begins at a date overlaps a period. The order of day and month may not be known
// yet, so it is enough that one of the two readings overlaps.
func isInPeriod(date sheet.Cell, period shop.Span, s shop.Settings) bool {
	return slices.ContainsFunc([]sheet.DateOrder{sheet.DayMonth, sheet.MonthDay}, func(order sheet.DateOrder) bool {
		day, ok := earliestDate([]sheet.Cell{date}, order)
		return ok && period.From-shop.Day < s.At(day) && s.At(day) < period.To
	})
}

package mapping

import (
	"iter"
	"slices"
	"strconv"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/values"
	"prazo/internal/importers/workbook"
)

// A gridColumn is a machine, a period or a family.
type gridColumn struct {
	heading value
	measure values.Measure // that its heading gives
}

func (s sheetConverter) gridColumns() (columns []gridColumn) {
	p := s.page
	for _, heading := range p.gridHeadings(s.layout) {
		at := origin{page: p, row: p.Header, column: p.Column(heading)}
		c := gridColumn{heading: value{p.At(at.row, at.column), at}}
		if name, _ := splitNote(c.heading.Text); s.layout.Role == TimeGrid && hasUnitInBrackets(c.heading.Text) {
			c.heading = c.heading.withText(name)
		}
		c.measure = p.label(heading).statedMeasure
		columns = append(columns, c)
	}
	return columns
}

// gridValues yields the cells of a row that hold a value, each with the number of its column.
func gridValues(r record, columns []gridColumn) iter.Seq2[int, value] {
	return func(yield func(int, value) bool) {
		for i, c := range columns {
			v := value{r.page.At(r.row, c.heading.column), origin{page: r.page, row: r.row, column: c.heading.column}}
			if holdsValue(v.Cell) && !yield(i, v) {
				return
			}
		}
	}
}

func isZero(v value) bool {
	n, ok := numberIn(v.Cell, sheet.Point)
	return (ok || v.Kind == sheet.Duration) && n == 0
}

// unpivotTimes makes a record of each time in a grid.
func (s *sheetConverter) unpivotTimes(rows []record) (records []record) {
	columns := s.gridColumns()
	if i := slices.IndexFunc(columns, func(c gridColumn) bool { return c.measure.Unit != 0 }); i >= 0 && s.layout.Units[runTime] == "" {
		s.layout.Units = map[Field]string{runTime: unitName(columns[i].measure.Unit), setup: s.layout.Units[setup]}
	}
	whole := values.Measure{Unit: unitLengths[s.layout.Units[runTime]], IsRate: s.layout.Rates}.Or(s.page.captionMeasure(s.layout))
	choice, warned := s.layout.has(step) || s.layout.Repeats == Alternatives, false
	for _, row := range rows {
		var times, zeros []record
		for i, v := range gridValues(row, columns) {
			r := row.clone()
			r.values[machine], r.values[runTime] = columns[i].heading, v
			s.storeMeasured(r, runTime, columns[i].measure.Or(whole), unitLengths[s.layout.Units[runTime]])
			if choice && isZero(v) {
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
		case zeros != nil && !warned: // as a choice, a time of zero would win every time
			warned = true
			s.warnings = append(s.warnings, zeros[0].values[runTime].fault(i18n.Say("here and below, a zero beside other times means that the machine cannot do the step")))
		}
		records = append(records, times...)
	}
	return records
}

// unpivotChangeovers makes a record of each time in a matrix.
func (s sheetConverter) unpivotChangeovers(rows []record) (records []record) {
	columns := s.gridColumns()
	for _, row := range rows {
		if !s.layout.has(machine) {
			row.values[machine] = value{sheet.TextCell(s.layout.Machine), origin{page: s.page, row: -1, column: -1}}
		}
		for i, v := range gridValues(row, columns) {
			r := row.clone()
			r.values[toFamily], r.values[runTime] = columns[i].heading, v
			records = append(records, r)
		}
	}
	return records
}

// unpivotDemand makes an order of each quantity in a grid. It is due at the end of the column's period, or else at its heading.
func (s sheetConverter) unpivotDemand(rows []record) (records []record) {
	columns := s.gridColumns()
	dues := s.dueDates(columns)
	for _, row := range rows {
		for i, v := range gridValues(row, columns) {
			if isZero(v) {
				continue
			}
			r := row.clone()
			name := i18n.Say("{1}, {2}", i18n.Name(row.text(product)), i18n.Name(columns[i].heading.Text))
			if row.text(customer) != "" {
				name = i18n.Say("{1}, {2}", name, i18n.Name(row.text(customer)))
			}
			r.values[order], r.values[quantity], r.values[due] = v.withText(name.String()), v, dues[i]
			records = append(records, r)
		}
	}
	return records
}

func (s sheetConverter) dueDates(columns []gridColumn) []value {
	dues := make([]value, len(columns))
	var made []record
	for i, c := range columns {
		dues[i] = c.heading
		made = append(made, record{c.heading.origin, map[Field]value{"Period": c.heading, "Length": c.heading.withText(s.layout.Period)}})
	}
	if s.layout.Period != "" {
		s.addRecords(periods, made...)
	}
	frame := s.readSettingsAndPeriods()
	for i, c := range columns {
		if frame == nil { // the faults of the periods are reported with the rest
			dues[i].Cell = sheet.NumberCell(0)
			continue
		}
		at := slices.IndexFunc(frame.Periods, func(p shop.Period) bool { return nameKey(p.Name) == nameKey(c.heading.Text) })
		if at < 0 {
			continue
		}
		span := frame.Periods[at].Span
		if s.layout.Period != "" && frame.Settings.Dated() && isDate(c.heading.Cell) && !isInPeriod(c.heading.Cell, span, frame.Settings) {
			s.fail(c.heading.fault(i18n.Say("this date is not in its period, which begins on {1}; correct Start or the length, or read the headings as due dates",
				frame.Settings.SayPoint(span.From))))
		}
		dues[i] = c.heading.withText(strconv.FormatInt(int64(span.To), 10) + " µs")
	}
	return dues
}

func isInPeriod(date sheet.Cell, span shop.Span, s shop.Settings) bool {
	return slices.ContainsFunc([]sheet.DateOrder{sheet.DayMonth, sheet.MonthDay}, func(order sheet.DateOrder) bool {
		day, ok := earliestDate([]sheet.Cell{date}, order)
		return ok && span.From-shop.Day < s.At(day) && s.At(day) < span.To
	})
}

// readSettingsAndPeriods has the workbook's reader work out the settings and the periods, with a token order. It is nil if they are at fault.
func (c *converter) readSettingsAndPeriods() *shop.Problem {
	tables := slices.DeleteFunc(c.tables(), func(t sheet.Table) bool { return namedTable(t.Name) != settings && namedTable(t.Name) != periods })
	for _, name := range []Role{orders, routings} {
		t := sheet.Table{Name: string(name), Rows: make([][]sheet.Cell, 2)}
		for _, column := range tableSpecs[name].Columns {
			if column.Required {
				t.Rows[0], t.Rows[1] = append(t.Rows[0], sheet.TextCell(column.Name)), append(t.Rows[1], sheet.NumberCell(1))
			}
		}
		tables = append(tables, t)
	}
	p, _, _ := workbook.Read(tables, c.overrides)
	return p
}

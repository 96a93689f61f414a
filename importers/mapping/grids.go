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
	head    value
	measure values.Measure // that its heading gives
}

func (s source) gridColumns() (columns []gridColumn) {
	p := s.page
	for _, heading := range p.across(s.rule) {
		at := origin{page: p, row: p.Header, column: p.Column(heading)}
		c := gridColumn{head: value{p.At(at.row, at.column), at}}
		if name, _ := splitNote(c.head.Text); s.rule.Role == TimeGrid && namesUnit(c.head.Text) {
			c.head = c.head.withText(name)
		}
		c.measure = p.label(heading).stated
		columns = append(columns, c)
	}
	return columns
}

// cellsOf yields the cells of a row that hold a value, each with the number of its column.
func cellsOf(r record, columns []gridColumn) iter.Seq2[int, value] {
	return func(yield func(int, value) bool) {
		for i, c := range columns {
			v := value{r.page.At(r.row, c.head.column), origin{page: r.page, row: r.row, column: c.head.column}}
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

// byMachine makes a record of each time in a grid.
func (s *source) byMachine(rows []record) (records []record) {
	columns := s.gridColumns()
	if i := slices.IndexFunc(columns, func(c gridColumn) bool { return c.measure.Unit != 0 }); i >= 0 && s.rule.Units[runTime] == "" {
		s.rule.Units = map[Field]string{runTime: unitName(columns[i].measure.Unit), setup: s.rule.Units[setup]}
	}
	whole := values.Measure{Unit: unitLengths[s.rule.Units[runTime]], IsRate: s.rule.Rates}.Or(s.page.captioned(s.rule))
	choice, warned := s.rule.has(step) || s.rule.Repeats == Alternatives, false
	for _, row := range rows {
		var times, zeros []record
		for i, v := range cellsOf(row, columns) {
			r := row.clone()
			r.values[machine], r.values[runTime] = columns[i].head, v
			s.restate(r, runTime, columns[i].measure.Or(whole), unitLengths[s.rule.Units[runTime]])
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

// byFamily makes a record of each time in a matrix.
func (s source) byFamily(rows []record) (records []record) {
	columns := s.gridColumns()
	for _, row := range rows {
		if !s.rule.has(machine) {
			row.values[machine] = value{sheet.TextCell(s.rule.Machine), origin{page: s.page, row: -1, column: -1}}
		}
		for i, v := range cellsOf(row, columns) {
			r := row.clone()
			r.values[to], r.values[runTime] = columns[i].head, v
			records = append(records, r)
		}
	}
	return records
}

// demand makes an order of each quantity in a grid. It is due at the end of the column's period, or else at its heading.
func (s source) demand(rows []record) (records []record) {
	columns := s.gridColumns()
	dues := s.dues(columns)
	for _, row := range rows {
		for i, v := range cellsOf(row, columns) {
			if isZero(v) {
				continue
			}
			r := row.clone()
			name := i18n.Say("{1}, {2}", i18n.Name(row.text(product)), i18n.Name(columns[i].head.Text))
			if row.text(customer) != "" {
				name = i18n.Say("{1}, {2}", name, i18n.Name(row.text(customer)))
			}
			r.values[order], r.values[quantity], r.values[due] = v.withText(name.String()), v, dues[i]
			records = append(records, r)
		}
	}
	return records
}

func (s source) dues(columns []gridColumn) []value {
	dues := make([]value, len(columns))
	var made []record
	for i, c := range columns {
		dues[i] = c.head
		made = append(made, record{c.head.origin, map[Field]value{"Period": c.head, "Length": c.head.withText(s.rule.Period)}})
	}
	if s.rule.Period != "" {
		s.add(periods, made...)
	}
	frame := s.frame()
	for i, c := range columns {
		if frame == nil { // the faults of the periods are reported with the rest
			dues[i].Cell = sheet.NumberCell(0)
			continue
		}
		at := slices.IndexFunc(frame.Periods, func(p shop.Period) bool { return key(p.Name) == key(c.head.Text) })
		if at < 0 {
			continue
		}
		span := frame.Periods[at].Span
		if s.rule.Period != "" && frame.Settings.Dated() && isDate(c.head.Cell) && !liesIn(c.head.Cell, span, frame.Settings) {
			s.fail(c.head.fault(i18n.Say("this date is not in its period, which begins on {1}; correct Start or the length, or read the headings as due dates",
				frame.Settings.SayPoint(span.From))))
		}
		dues[i] = c.head.withText(strconv.FormatInt(int64(span.To), 10) + " µs")
	}
	return dues
}

func liesIn(date sheet.Cell, span shop.Span, s shop.Settings) bool {
	return slices.ContainsFunc([]sheet.DateOrder{sheet.DayMonth, sheet.MonthDay}, func(order sheet.DateOrder) bool {
		day, ok := earliest([]sheet.Cell{date}, order)
		return ok && span.From-shop.Day < s.At(day) && s.At(day) < span.To
	})
}

// frame has the workbook's reader work out the settings and the periods, with a token order. It is nil if they are at fault.
func (c *converter) frame() *shop.Problem {
	tables := slices.DeleteFunc(c.tables(), func(t sheet.Table) bool { return namedTable(t.Name) != settings && namedTable(t.Name) != periods })
	for _, name := range []Role{orders, routings} {
		t := sheet.Table{Name: string(name), Rows: make([][]sheet.Cell, 2)}
		for _, column := range specs[name].Columns {
			if column.Required {
				t.Rows[0], t.Rows[1] = append(t.Rows[0], sheet.TextCell(column.Name)), append(t.Rows[1], sheet.NumberCell(1))
			}
		}
		tables = append(tables, t)
	}
	p, _, _ := workbook.Read(tables, c.set)
	return p
}

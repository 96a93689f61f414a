package mapping

import (
	"regexp"
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tabular"
	"prazo/internal/importers/values"
)

// readRecords reads the chosen columns of each row of data, and rewrites units, dates and lists as the workbook has them. A
// row with steps side by side gives a record for each step.
func (s sheetConverter) readRecords() []record {
	p := s.page
	steps := p.columnsByStep(s.layout)
	rows := s.withoutRepeatedRows(s.rowsWithoutTotals())
	records := make([]record, 0, len(rows))
	for _, row := range rows {
		beyondHeadings := p.Rows[row][min(len(p.Rows[row]), p.headingWidth):]
		if p.DecimalPoint && slices.ContainsFunc(beyondHeadings, isFilled) { // DecimalPoint marks comma-separated text.
			s.fail(p.rowOrigin(row).fault(i18n.Say("this row has more values than there are headings; if a value holds a comma, put it in quotation marks")))
		}
		records = s.appendSteps(records, row, steps)
	}
	if p.subheadingRow > 0 {
		s.warn(p.rowOrigin(p.subheadingRow).fault(i18n.Say("this row is read as a part of the headings")))
	}
	records = s.fillDown(records)
	s.checkNames(records)
	s.readUnits(records)
	s.readDates(records)
	s.readMachineLists(records)
	return records
}

// appendSteps appends a record for each of a row's steps that is filled in. If none is, it appends the first all the same,
// so that the workbook reports what is missing. steps is the result of columnsByStep, and row is a row of the page.
func (s sheetConverter) appendSteps(records []record, row int, steps []fieldColumns) []record {
	countBefore := len(records)
	for _, columns := range steps {
		r := s.readRecord(row, columns)
		// The time is borrowed if this is a later step that has the same time column as the first.
		borrowsTime := columns[runTime] == steps[0][runTime] && columns[machine] != steps[0][machine]
		if len(steps) == 1 || !r.isEmptyStep(borrowsTime) {
			records = append(records, r)
		}
	}
	if len(records) == countBefore {
		records = append(records, s.readRecord(row, steps[0]))
	}
	return records
}

// isEmptyStep reports whether a step has no machine, and no time or rate but zero. If it borrows the first step's time
// column, that time does not count as its own.
func (r record) isEmptyStep(borrowsTime bool) bool {
	hasFigure := func(f Field) bool { return holdsValue(r.values[f].Cell) && !isZero(r.values[f]) }
	hasOwnTime := !borrowsTime && (hasFigure(runTime) || hasFigure(rate))
	return !holdsValue(r.values[machine].Cell) && !hasOwnTime
}

// readRecord reads some columns of a row. NULL, and a placeholder for a machine or a date, become blank. A quantity loses a
// word such as "pcs".
func (s sheetConverter) readRecord(row int, columns fieldColumns) record {
	r := record{origin: s.page.rowOrigin(row), values: make(map[Field]value, len(columns))}
	for f, column := range columns {
		v := value{origin: origin{page: s.page, row: row, column: column}}
		cell := s.page.At(row, column)
		mayHavePlaceholder := f == machine || f == due || f == release
		switch {
		// The value stays blank, but keeps its origin, so that a fault can point at the cell.
		case !isFilled(cell), mayHavePlaceholder && isPlaceholder(cell):
		case f == quantity && cell.Kind == sheet.Text:
			v = v.withText(values.WithoutPieces(cell.Text))
		default:
			v.Cell = cell
		}
		r.values[f] = v
	}
	return r
}

// rowsWithoutTotals returns the rows of data without a report's totals, captions and footers, and warns of those.
func (s sheetConverter) rowsWithoutTotals() (rows []int) {
	p := s.page
	var essential []int // the columns that a real row fills
	for f, heading := range s.layout.Columns {
		isEssential := s.layout.Needs(f) || f == step || f == product && s.layout.Role == orders
		if heading != "" && isEssential {
			essential = append(essential, p.Column(heading))
		}
	}
	isTotal := tabular.TotalRows(*p.Table, max(p.Header, p.subheadingRow), essential...)
	var captions []int
	for _, row := range p.dataRows {
		switch {
		case isTotal[row]:
			s.warn(p.rowOrigin(row).fault(i18n.Say("this row adds up the others, and is not used")).WithRowsLeftOut(1))
		case len(essential) > 1 && isCaption(p.Rows[row]): // With one essential column, a lone cell is a valid row.
			captions = append(captions, row)
		default:
			rows = append(rows, row)
		}
	}
	if captions != nil {
		note := i18n.Say("rows that have only a caption, and are not used: {1}", i18n.Count(len(captions)))
		s.warn(p.rowOrigin(captions[0]).fault(note).WithRowsLeftOut(len(captions)))
	}
	return rows
}

// isCaption reports whether a row has only one cell, which has three or more words, or a form such as "Plant: North".
func isCaption(row []sheet.Cell) bool {
	first := slices.IndexFunc(row, isFilled)
	if first < 0 || slices.ContainsFunc(row[first+1:], isFilled) {
		return false
	}
	return strings.Count(row[first].Text, " ") > 1 || strings.Contains(row[first].Text, ": ")
}

// fillDown serves lists that name an order or a product only once: in the row of its first step, or in a row of its own
// above the steps. The steps below inherit the values of that row, which is called their leader. A leader that is no step
// itself is dropped. The result reuses the slice of records.
func (s sheetConverter) fillDown(records []record) []record {
	listsSteps := (s.layout.Role == Flat || s.layout.Role == routings) && s.layout.has(step)
	// A joined page is left alone, because its steps already get their order's values from the join.
	if !listsSteps || s.page.join != nil {
		return records
	}
	subject := order
	if s.layout.Role == routings {
		subject = product
	}
	result := records[:0]
	var leader record // the last row that did not inherit
	for _, r := range records {
		isBareStep := r.text(subject) == "" && r.text(product) == "" && r.text(step) != ""
		if !isBareStep || leader.text(subject) == "" {
			leader = r
			result = append(result, r)
			continue
		}
		s.warnOnce("fill "+s.page.Name, r.values[subject].fault(i18n.Say("here and below, a row with no {1} belongs to the one above it", schema.Term(subject))))
		for _, f := range []Field{order, product, quantity, due, dueTimeOfDay, release, releaseTimeOfDay, weight, customer, status, delivered, priority} {
			if v, ok := leader.values[f]; ok && r.text(f) == "" {
				r.values[f] = v
			}
		}
		previous := &result[len(result)-1] // There is one, because the leader was added.
		isBareLeader := previous.text(step) == "" && previous.text(machine) == "" && previous.text(runTime) == ""
		if isBareLeader {
			*previous = r // The first step takes the leader's place.
		} else {
			result = append(result, r)
		}
	}
	return result
}

var scientificNotation = regexp.MustCompile(`^\d([.,]\d+)?E\+\d\d$`)

// checkNames reports the first name in each column that a spreadsheet has rounded to a form such as 1.00E+11, because
// different orders or products would then pass for one.
func (s sheetConverter) checkNames(records []record) {
	for _, f := range []Field{order, product, component} {
		for _, r := range records {
			v := r.values[f]
			if v.Kind == sheet.Text && strings.Contains(v.Text, "E+") && scientificNotation.MatchString(v.Text) { // Contains saves time.
				s.fail(v.fault(i18n.Say("“{1}” is a long number that a spreadsheet has cut short; export the file again, and do not save it from a spreadsheet program", i18n.Name(v.Text))))
				break
			}
		}
	}
}

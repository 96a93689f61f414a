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

// readRecords reads the chosen columns of each row that holds data, and puts their values as the workbook has them.
func (s sheetConverter) readRecords() []record {
	p, groups := s.page, s.page.columnsByStep(s.layout)
	rows := s.withoutCopies(s.rowsWithoutTotals())
	records := make([]record, 0, len(rows))
	for _, row := range rows {
		if extra := p.Rows[row][min(len(p.Rows[row]), p.headingWidth):]; p.DecimalPoint && slices.ContainsFunc(extra, isFilled) {
			s.fail(origin{page: p, row: row, column: -1}.fault(i18n.Say("this row has more values than there are headings; if a value holds a comma, put it in quotation marks")))
		}
		before := len(records)
		for _, g := range groups {
			if r := s.readRecord(row, g); len(groups) == 1 || !r.isEmptyStep(g[runTime] == groups[0][runTime] && g[machine] != groups[0][machine]) {
				records = append(records, r)
			}
		}
		if len(records) == before { // for its faults
			records = append(records, s.readRecord(row, groups[0]))
		}
	}
	if p.subheadingRow > 0 {
		s.warnings = append(s.warnings, origin{page: p, row: p.subheadingRow, column: -1}.fault(i18n.Say("this row is read as a part of the headings")))
	}
	records = s.fillDown(records)
	s.checkNames(records)
	s.readUnits(records)
	s.readDates(records)
	s.readMachineLists(records)
	return records
}

func (s sheetConverter) readRecord(row int, g fieldColumns) record {
	r := record{origin{page: s.page, row: row, column: -1}, make(map[Field]value, len(g))}
	for f, column := range g {
		v := value{origin: origin{page: s.page, row: row, column: column}}
		switch cell := s.page.At(row, column); {
		case !isFilled(cell), (f == machine || f == due || f == release) && isPlaceholder(cell):
		case f == quantity && cell.Kind == sheet.Text:
			v = v.withText(values.WithoutPieces(cell.Text))
		default:
			v.Cell = cell
		}
		r.values[f] = v
	}
	return r
}

// isPlaceholder is true for what people and programs put where there is no machine or date: a dash, n/a, an empty mask.
func isPlaceholder(c sheet.Cell) bool {
	return c.Kind == sheet.Text && len(c.Text) <= 10 && (strings.Trim(c.Text, "-–—./:? ") == "" || slices.Contains([]string{"n/a", "none", "nan", "nat"}, strings.ToLower(c.Text)))
}

func (r record) isEmptyStep(sharesTime bool) bool {
	isNone := func(f Field) bool { return !holdsValue(r.values[f].Cell) || f != machine && isZero(r.values[f]) }
	return isNone(machine) && (sharesTime || isNone(runTime) && isNone(rate))
}

// rowsWithoutTotals leaves out what a report has among its data: totals, captions and footers.
func (s sheetConverter) rowsWithoutTotals() []int {
	p := s.page
	var needed []int
	for f, heading := range s.layout.Columns {
		if heading != "" && (s.layout.Needs(f) || f == step || f == product && s.layout.Role == orders) {
			needed = append(needed, p.Column(heading))
		}
	}
	totals := tabular.TotalRows(*p.Table, max(p.Header, p.subheadingRow), needed...)
	var captions []int
	rows := slices.DeleteFunc(slices.Clone(p.dataRows), func(row int) bool {
		if totals[row] {
			s.warnings = append(s.warnings, origin{page: p, row: row, column: -1}.fault(i18n.Say("this row adds up the others, and is not used")).WithRowsLeftOut(1))
		} else if len(needed) > 1 && isCaption(p.Rows[row]) {
			captions = append(captions, row)
			return true
		}
		return totals[row]
	})
	if captions != nil {
		s.warnings = append(s.warnings, origin{page: p, row: captions[0], column: -1}.fault(i18n.Say("rows that have only a caption, and are not used: {1}", i18n.Count(len(captions)))).WithRowsLeftOut(len(captions)))
	}
	return rows
}

// isCaption is true for a row that has nothing but a phrase.
func isCaption(row []sheet.Cell) bool {
	first := slices.IndexFunc(row, isFilled)
	return first >= 0 && !slices.ContainsFunc(row[first+1:], isFilled) && (strings.Count(row[first].Text, " ") > 1 || strings.Contains(row[first].Text, ": "))
}

// fillDown serves the lists that name an order or a product only once, in its first step's row or in one above its steps.
func (s sheetConverter) fillDown(records []record) []record {
	subject := order
	if s.layout.Role == routings {
		subject = product
	}
	if s.layout.Role != Flat && s.layout.Role != routings || !s.layout.has(step) || s.page.join != nil {
		return records
	}
	kept := records[:0]
	var head record
	for _, r := range records {
		if r.text(subject) != "" || r.text(product) != "" || r.text(step) == "" || head.text(subject) == "" {
			head, kept = r, append(kept, r)
			continue
		}
		s.warnOnce("fill "+s.page.Name, r.values[subject].fault(i18n.Say("here and below, a row with no {1} belongs to the one above it", schema.Term(subject))))
		for _, f := range []Field{order, product, quantity, due, dueClock, release, releaseClock, weight, customer, status, delivered, priority} {
			if v, ok := head.values[f]; ok && r.text(f) == "" {
				r.values[f] = v
			}
		}
		if last := kept[len(kept)-1]; last.text(step)+last.text(machine)+last.text(runTime) == "" {
			kept = kept[:len(kept)-1]
		}
		kept = append(kept, r)
	}
	return kept
}

var scientificNotation = regexp.MustCompile(`^\d([.,]\d+)?E\+\d\d$`)

// checkNames objects to numbers that have lost their last digits, since different orders would pass for one.
func (s sheetConverter) checkNames(records []record) {
	for _, f := range []Field{order, product, component} {
		for _, r := range records {
			if v := r.values[f]; strings.Contains(v.Text, "E+") && v.Kind == sheet.Text && scientificNotation.MatchString(v.Text) {
				s.fail(v.fault(i18n.Say("“{1}” is a long number that a spreadsheet has cut short; export the file again, and do not save it from a spreadsheet program", i18n.Name(v.Text))))
				break
			}
		}
	}
}

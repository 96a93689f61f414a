package mapping

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
)

// A orderLine is one line of an order, with the rows that say how it is made.
type orderLine struct {
	header record
	rows   []record
}

// convertFlat splits rows that have both orders and machines into Orders and Routings.
func (s sheetConverter) convertFlat(records []record) {
	marks := map[Field]sheet.DecimalMark{}
	for _, f := range []Field{runTime, quantity} {
		marks[f] = s.page.decimalMarkOf(s.layout.Columns[f], s.settingValue("Decimal mark"))
	}
	jobs := s.groupIntoLines(records)
	for _, j := range jobs {
		s.variants.used[nameKey(j.header.text(product))] = true
		s.countRowsOfLine(j)
	}
	ways := make([]string, len(jobs))
	for i, j := range jobs {
		s.numberSteps(j.rows)
		s.separateStatuses(j)
		if j.isClosed() && slices.ContainsFunc(j.rows, record.lacksWork) { // which is no fault any more
			j.rows = nil
		}
		ordered := j.header.values[quantity]
		s.findYields(j, marks[quantity])
		for _, r := range j.rows {
			pieces := r.values[quantity]
			if !isFilled(pieces.Cell) {
				pieces = ordered
			}
			if n, _ := numberIn(pieces.Cell, sheet.Point); s.layout.TimeFor == WholeOrder && n > 0 && r.text(rate)+r.text(cycle)+r.text(per) == "" {
				r.values[per] = pieces
			}
		}
		ways[i] = j.routingKey(marks)
		if j.rows != nil {
			s.variants.keepEarlierName(j.header.text(order), j.header.text(product), ways[i])
		}
	}
	var lines, routes, reports []record
	for _, closed := range []bool{false, true} { // a product's own name, and so its stock, goes to an open order
		for i, j := range jobs {
			if j.rows != nil && j.isClosed() == closed && s.assignVariant(j, ways[i]) {
				routes = append(routes, j.rows...)
			}
		}
	}
	for _, j := range jobs {
		lines, reports = append(lines, j.header), append(reports, s.progressRecords(j, marks[quantity])...)
	}
	s.addRecords(orders, lines...)
	s.addRecords(routings, routes...)
	s.addRecords(progress, reports...)
}

// assignVariant gives a job the variant of its product that is made in its way, and reports whether it is the first to have it.
func (s sheetConverter) assignVariant(j *orderLine, way string) bool {
	given := j.header.values[product]
	name, isNew := s.variants.nameFor(given.Text, way)
	if name != given.Text {
		j.header.values[product] = given.withText(name)
	}
	for _, r := range j.rows {
		// Changeovers know a variant by its product's name.
		r.values[product] = j.header.values[product]
		if name != given.Text && r.text(family) == "" {
			r.values[family] = given
		}
	}
	return isNew
}

func (r record) lacksWork() bool { return r.text(machine) == "" || r.text(runTime)+r.text(rate) == "" }

// settingValue is the last value that the mapping or the user gives a setting.
func (c *converter) settingValue(setting string) (value string) {
	for _, assignment := range c.overrides {
		if name, v, _ := strings.Cut(assignment, "="); nameKey(name) == nameKey(setting) {
			value = nameKey(v)
		}
	}
	return value
}

// groupIntoLines gathers the rows of each order and product. A step that comes again on the same machine belongs to a further line.
func (s sheetConverter) groupIntoLines(records []record) (jobs []*orderLine) {
	type lineKey struct {
		order, product string
		n              int
	}
	lines, seen := map[lineKey]*orderLine{}, map[[4]string]int{}
	for i, r := range records {
		if !s.layout.has(product) {
			r.values[product] = r.values[order]
		}
		k := lineKey{order: nameKey(r.text(order)), product: nameKey(r.text(product))}
		switch place := [4]string{k.order, k.product, r.text(step), nameKey(r.text(machine))}; {
		case k.order == "" || !s.layout.has(step) && s.layout.Repeats == Lines:
			k.n = i
		case !s.layout.has(step) && (s.layout.Role == TimeGrid || s.layout.Across):
			k.n = r.row
		case s.layout.has(step) || s.layout.Repeats == Alternatives:
			k.n = seen[place]
			seen[place]++
		}
		j := lines[k]
		if j == nil {
			j = &orderLine{header: r.clone()}
			lines[k], jobs = j, append(jobs, j)
		} else {
			s.mergeLineFields(j.header, r)
		}
		j.rows = append(j.rows, r)
	}
	return jobs
}

// mergeLineFields lets a later row fill in what its line lacks, but not contradict it.
func (s sheetConverter) mergeLineFields(line, r record) {
	for _, f := range []Field{status, delivered, priority} { // which an export may have for each step
		if n, isCount := countIn(line.values[f].Cell, 0); isFilled(r.values[f].Cell) && (!isFilled(line.values[f].Cell) || f == delivered && isCount && n == 0) {
			line.values[f] = r.values[f]
		}
	}
	for _, f := range []Field{quantity, due, release, weight, "Earliness weight", customer} {
		switch first, next := line.values[f], r.values[f]; {
		case !isFilled(next.Cell):
		case !isFilled(first.Cell):
			line.values[f] = next
		case f != quantity && exactText(first.Cell) != exactText(next.Cell): // findYields judges the quantities
			s.failContradiction(r, f, first)
		}
	}
}

func (s sheetConverter) failContradiction(r record, f Field, first value) {
	s.fail(r.values[f].fault(i18n.Say("order {1} has another {2} in {3}; give all its rows the same, or read each row as a line of its own",
		i18n.Name(r.text(order)), schema.Term(f), first.location())))
}

// exactText tells apart cells that are shown alike, and is the same for 5 and "5".
func exactText(c sheet.Cell) string {
	if c.Kind == sheet.Number || c.Kind == sheet.Duration {
		return strconv.FormatFloat(c.Number, 'f', -1, 64) + map[sheet.Kind]string{sheet.Duration: " days"}[c.Kind]
	}
	return c.Text
}

// numberSteps gives each row a Step where the sheet has none.
func (s sheetConverter) numberSteps(rows []record) {
	if s.layout.has(step) {
		return
	}
	counts := map[string]int{}
	for _, r := range rows {
		name := nameKey(r.text(product))
		counts[name]++
		if s.layout.Repeats != Steps {
			counts[name] = 1
		}
		r.values[step] = value{sheet.NumberCell(float64(counts[name])), r.origin}
	}
}

// routingKey is the same text for jobs that are made in the same way, piece for piece.
func (j *orderLine) routingKey(marks map[Field]sheet.DecimalMark) string {
	rows := make([]string, len(j.rows))
	for i, r := range j.rows {
		pace := exactText(r.values[runTime].Cell) + "/" + exactText(r.values[per].Cell)
		time, isTime := numberIn(r.values[runTime].Cell, marks[runTime])
		if pieces, ok := numberIn(r.values[per].Cell, marks[quantity]); isTime && (ok || r.text(per) == "") {
			pace = strconv.FormatFloat(time/cmp.Or(pieces, 1), 'g', 14, 64)
		}
		parts := append(make([]string, 0, 16), pace)
		for _, f := range []Field{step, machine, setup, family, tool, operation, "Min lot", rate, cycle, crew, "After", wait, "Transfer", yield, size} {
			parts = append(parts, exactText(r.values[f].Cell))
		}
		rows[i] = strings.Join(parts, "\x00")
	}
	slices.Sort(rows)
	return strings.Join(rows, "\x01")
}

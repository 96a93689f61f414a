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

// A job is one line of an order, with the rows that say how it is made.
type job struct {
	line record
	rows []record
}

// jobs splits rows that have both orders and machines into Orders and Routings.
func (s source) jobs(records []record) {
	marks := map[Field]sheet.DecimalMark{}
	for _, f := range []Field{runTime, quantity} {
		marks[f] = s.page.markOf(s.rule.Columns[f], s.stated("Decimal mark"))
	}
	jobs := s.group(records)
	for _, j := range jobs {
		s.products.taken[key(j.line.text(product))] = true
		s.noteSpan(j)
	}
	ways := make([]string, len(jobs))
	for i, j := range jobs {
		s.numberSteps(j.rows)
		s.sortStatus(j)
		if j.isClosed() && slices.ContainsFunc(j.rows, record.lacksWork) { // which is no fault any more
			j.rows = nil
		}
		ordered := j.line.values[quantity]
		s.findYields(j, marks[quantity])
		for _, r := range j.rows {
			pieces := r.values[quantity]
			if !filled(pieces.Cell) {
				pieces = ordered
			}
			if n, _ := numberIn(pieces.Cell, sheet.Point); s.rule.TimeFor == WholeOrder && n > 0 && r.text(rate)+r.text(cycle)+r.text(per) == "" {
				r.values[per] = pieces
			}
		}
		ways[i] = j.route(marks)
		if j.rows != nil {
			s.products.keepName(j.line.text(order), j.line.text(product), ways[i])
		}
	}
	var lines, routes, reports []record
	for _, closed := range []bool{false, true} { // a product's own name, and so its stock, goes to an open order
		for i, j := range jobs {
			if j.rows != nil && j.isClosed() == closed && s.name(j, ways[i]) {
				routes = append(routes, j.rows...)
			}
		}
	}
	for _, j := range jobs {
		lines, reports = append(lines, j.line), append(reports, s.report(j, marks[quantity])...)
	}
	s.add(orders, lines...)
	s.add(routings, routes...)
	s.add(progress, reports...)
}

// name gives a job the variant of its product that is made in its way, and reports whether it is the first to have it.
func (s source) name(j *job, way string) bool {
	given := j.line.values[product]
	name, isNew := s.products.variant(given.Text, way)
	if name != given.Text {
		j.line.values[product] = given.withText(name)
	}
	for _, r := range j.rows {
		// Changeovers know a variant by its product's name.
		r.values[product] = j.line.values[product]
		if name != given.Text && r.text(family) == "" {
			r.values[family] = given
		}
	}
	return isNew
}

func (r record) lacksWork() bool { return r.text(machine) == "" || r.text(runTime)+r.text(rate) == "" }

// stated is the last value that the mapping or the user gives a setting.
func (c *converter) stated(setting string) (value string) {
	for _, assignment := range c.set {
		if name, v, _ := strings.Cut(assignment, "="); key(name) == key(setting) {
			value = key(v)
		}
	}
	return value
}

// group gathers the rows of each order and product. A step that comes again on the same machine belongs to a further line.
func (s source) group(records []record) (jobs []*job) {
	type lineKey struct {
		order, product string
		n              int
	}
	lines, seen := map[lineKey]*job{}, map[[4]string]int{}
	for i, r := range records {
		if !s.rule.has(product) {
			r.values[product] = r.values[order]
		}
		k := lineKey{order: key(r.text(order)), product: key(r.text(product))}
		switch place := [4]string{k.order, k.product, r.text(step), key(r.text(machine))}; {
		case k.order == "" || !s.rule.has(step) && s.rule.Repeats == Lines:
			k.n = i
		case !s.rule.has(step) && (s.rule.Role == TimeGrid || s.rule.Across):
			k.n = r.row
		case s.rule.has(step) || s.rule.Repeats == Alternatives:
			k.n = seen[place]
			seen[place]++
		}
		j := lines[k]
		if j == nil {
			j = &job{line: r.clone()}
			lines[k], jobs = j, append(jobs, j)
		} else {
			s.agree(j.line, r)
		}
		j.rows = append(j.rows, r)
	}
	return jobs
}

// agree lets a later row fill in what its line lacks, but not contradict it.
func (s source) agree(line, r record) {
	for _, f := range []Field{status, delivered, priority} { // which an export may have for each step
		if n, isCount := countIn(line.values[f].Cell, 0); filled(r.values[f].Cell) && (!filled(line.values[f].Cell) || f == delivered && isCount && n == 0) {
			line.values[f] = r.values[f]
		}
	}
	for _, f := range []Field{quantity, due, release, weight, "Earliness weight", customer} {
		switch first, next := line.values[f], r.values[f]; {
		case !filled(next.Cell):
		case !filled(first.Cell):
			line.values[f] = next
		case f != quantity && identity(first.Cell) != identity(next.Cell): // findYields judges the quantities
			s.failContradiction(r, f, first)
		}
	}
}

func (s source) failContradiction(r record, f Field, first value) {
	s.fail(r.values[f].fault(i18n.Say("order {1} has another {2} in {3}; give all its rows the same, or read each row as a line of its own",
		i18n.Name(r.text(order)), schema.Term(f), first.place())))
}

// identity tells apart cells that are shown alike, and is the same for 5 and "5".
func identity(c sheet.Cell) string {
	if c.Kind == sheet.Number || c.Kind == sheet.Duration {
		return strconv.FormatFloat(c.Number, 'f', -1, 64) + map[sheet.Kind]string{sheet.Duration: " days"}[c.Kind]
	}
	return c.Text
}

// numberSteps gives each row a Step where the sheet has none.
func (s source) numberSteps(rows []record) {
	if s.rule.has(step) {
		return
	}
	counts := map[string]int{}
	for _, r := range rows {
		name := key(r.text(product))
		counts[name]++
		if s.rule.Repeats != Steps {
			counts[name] = 1
		}
		r.values[step] = value{sheet.NumberCell(float64(counts[name])), r.origin}
	}
}

// route is the same text for jobs that are made in the same way, piece for piece.
func (j *job) route(marks map[Field]sheet.DecimalMark) string {
	rows := make([]string, len(j.rows))
	for i, r := range j.rows {
		pace := identity(r.values[runTime].Cell) + "/" + identity(r.values[per].Cell)
		time, isTime := numberIn(r.values[runTime].Cell, marks[runTime])
		if pieces, ok := numberIn(r.values[per].Cell, marks[quantity]); isTime && (ok || r.text(per) == "") {
			pace = strconv.FormatFloat(time/cmp.Or(pieces, 1), 'g', 14, 64)
		}
		parts := append(make([]string, 0, 16), pace)
		for _, f := range []Field{step, machine, setup, family, tool, operation, "Min lot", rate, cycle, crew, "After", wait, "Transfer", yield, size} {
			parts = append(parts, identity(r.values[f].Cell))
		}
		rows[i] = strings.Join(parts, "\x00")
	}
	slices.Sort(rows)
	return strings.Join(rows, "\x01")
}

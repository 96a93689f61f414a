package workbook

import (
	"slices"

	"prazo/internal/core/say"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

const wildcard = "*"

// A changeoverTable keeps the rows of groups aside, since a row that names the machine wins over them.
type changeoverTable struct {
	*table
	ofGroups shop.Changeovers
	unknown  map[string]bool // families that nothing has
}

func (r *reader) readChangeovers() {
	t := changeoverTable{table: r.tables[changeoversTable], unknown: map[string]bool{}}
	if t.table == nil {
		return
	}
	if corner, ok := t.corner(); ok {
		t.readMatrix(corner)
	} else if r.open(changeoversTable) != nil {
		t.readRows()
	}
	for c := range t.ofGroups.All() {
		if _, named := r.p.Changeovers.Row(c.Machine, c.From, c.To); !named {
			r.p.Changeovers.Set(c)
		}
	}
}

func (t *changeoverTable) readRows() {
	names, froms, tos, times := t.columns["Machine"], t.columns["From"], t.columns["To"], t.columns["Time"]
	if froms.index < 0 {
		t.warn(t.header, -1, say.That("without a From column, these changeovers hold only for each machine's first lot"))
	}
	for row := range t.rows() {
		machines, isGroup := names.machinesOrAll(row)
		from, hasFrom := t.familyIn(froms, row)
		to, hasTo := t.familyIn(tos, row)
		if time, ok := times.duration(row); ok && hasFrom && hasTo {
			t.add(times, row, machines, isGroup, shop.Changeover{From: from, To: to, Time: time})
		}
	}
}

// corner finds the From column of a matrix. It follows the Machine column, if any, and the families follow it.
func (t *changeoverTable) corner() (int, bool) {
	headings := t.sheet.Rows[t.header]
	corner := slices.IndexFunc(headings, filled)
	if means(headings[corner].Text, "Machine") {
		corner++
	} else if _, isFamily := t.families.has(headings[corner].Text); corner > 0 && (isFamily || t.hasData(corner-1)) {
		corner-- // it is blank
	}
	if name, _ := splitHeading(t.sheet.At(t.header, corner).Text); means(name, matrixCorner) {
		return corner, true
	}
	isList := slices.ContainsFunc(headings, func(c sheet.Cell) bool {
		name, _ := splitHeading(c.Text)
		return means(name, "To") || means(name, "Time")
	})
	return corner, !isList && slices.ContainsFunc(headings[min(corner+1, len(headings)):], func(c sheet.Cell) bool {
		_, isFamily := t.families.has(c.Text)
		return isFamily || t.unreadable[routingsTable] || t.unreadable[stepsOfRoutings]
	})
}

func (t *table) hasData(column int) bool {
	for row := range t.rows() {
		if filled(t.sheet.At(row, column)) {
			return true
		}
	}
	return false
}

func (t *changeoverTable) readMatrix(corner int) {
	names := &column{table: t.table, name: "Machine", index: -1}
	if means(t.sheet.At(t.header, corner-1).Text, "Machine") {
		names.index = corner - 1
	}
	froms := &column{table: t.table, name: "From", index: corner}
	_, froms.note = splitHeading(froms.at(t.header).Text)
	type target struct {
		*column
		family shop.Family
		known  bool
	}
	var targets []target
	for i := corner + 1; i < len(t.sheet.Rows[t.header]); i++ {
		to := target{column: &column{table: t.table, name: "Time", index: i, note: froms.note, noteUnit: froms.unit()}}
		if filled(to.at(t.header)) {
			to.family, to.known = t.familyIn(to.column, t.header)
		}
		targets = append(targets, to)
	}
	for row := range t.rows() {
		machines, isGroup := names.machinesOrAll(row)
		from, hasFrom := t.familyIn(froms, row)
		cells := t.sheet.Rows[row]
		for i, cell := range cells[min(corner+1, len(cells)):] {
			if !filled(cell) || cell.Text == "-" {
				continue
			} else if i >= len(targets) || !filled(targets[i].at(t.header)) {
				t.fail(row, corner+1+i, say.That("{1} has no family above it; name one in the headings, or clear the cell", quoted(cell)))
				continue
			}
			to := targets[i]
			if time, ok := to.duration(row); ok && hasFrom && to.known && (!isGroup || to.expand(row, len(machines))) {
				t.add(to.column, row, machines, isGroup, shop.Changeover{From: from, To: to.family, Time: time})
			}
		}
	}
}

// familyIn reports false for a family that nothing has. A plant's table lists many that this week's routings do not.
func (t *changeoverTable) familyIn(c *column, row int) (shop.Family, bool) {
	if !filled(c.at(row)) && !c.required {
		return shop.NoFamily, true
	}
	name := c.text(row)
	if name == wildcard {
		return shop.AnyFamily, true
	}
	family, known := t.families.find(c, row)
	if !known && name != "" && !t.unknown[name] {
		t.unknown[name] = true
		c.warn(row, suggesting(say.That("no routing has the family {1}, so its changeovers are not used", quoted(c.at(row))), t.families.nearest(name)))
	}
	return shop.Family(family), known
}

func (t *changeoverTable) add(times *column, row int, machines []int, isGroup bool, c shop.Changeover) {
	into := &t.p.Changeovers
	if isGroup {
		into = &t.ofGroups
	}
	for _, c.Machine = range machines {
		if earlier, twice := into.Row(c.Machine, c.From, c.To); twice && earlier != c.Time {
			times.fail(row, say.That("this changeover is already given as {1}; keep one of the two", t.p.Settings.SayDuration(earlier)))
			return
		}
		into.Set(c)
	}
}

package workbook

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// findMatrixCorner finds the From column of a matrix. It follows the Machine column, if any, and the families follow it.
func (t *changeoverTable) findMatrixCorner() (int, bool) {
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
	var label string
	label, froms.note = splitHeading(froms.at(t.header).Text)
	if fold(label) == "tofrom" || fold(label) == "parade" {
		froms.fail(t.header, i18n.Say("the rows of a matrix must be the families before, and its columns those after; transpose it"))
	}
	owners, ownedBy := t.machinesInCorner(froms.at(t.header).Text)
	type target struct {
		*column
		family shop.Family
		known  bool
	}
	var targets []target
	for i := corner + 1; i < len(t.sheet.Rows[t.header]); i++ {
		to := target{column: &column{table: t.table, name: "Time", index: i, note: froms.note, noteUnit: froms.unit()}}
		if filled(to.at(t.header)) {
			to.family, to.known = t.readFamily(to.column, t.header)
		}
		targets = append(targets, to)
	}
	for row := range t.rows() {
		if t.startsNextMatrix(row, corner) {
			owners, ownedBy = t.machinesInCorner(froms.at(row).Text)
			continue
		}
		machines, by := names.readMachinesOrAll(row)
		if owners != nil && names.index < 0 {
			machines, by = owners, ownedBy
		}
		from, hasFrom := t.readFamily(froms, row)
		cells := t.sheet.Rows[row]
		for i, cell := range cells[min(corner+1, len(cells)):] {
			if !filled(cell) || cell.Text == "-" {
				continue
			} else if i >= len(targets) || !filled(targets[i].at(t.header)) {
				t.fail(row, corner+1+i, i18n.Say("{1} has no family above it; name one in the headings, or clear the cell", quoted(cell)))
				continue
			}
			to := targets[i]
			if time, ok := t.readTime(to.column, row, from == to.family && from != shop.AnyFamily); ok && hasFrom && to.known && (len(machines) < 2 || to.countExpansion(row, len(machines))) {
				t.add(to.column, row, machines, by, shop.Changeover{From: from, To: to.family, Time: time})
			}
		}
	}
}

// machinesInCorner finds the machine or group that the corner of a matrix names, as when each machine has a matrix of its own.
func (t *changeoverTable) machinesInCorner(corner string) (machines []int, by specificity) {
	name, _ := splitHeading(corner)
	for _, name := range []string{corner, name} {
		if m, ok := t.machines.has(name); ok {
			return []int{m}, byName
		} else if group, ok := t.groups.has(name); ok {
			return t.members[group], t.specificityOf(group)
		}
	}
	return nil, byName
}

// startsNextMatrix reports whether a row has the headings again, under another machine's name.
func (t *changeoverTable) startsNextMatrix(row, corner int) bool {
	machines, _ := t.machinesInCorner(t.sheet.At(row, corner).Text)
	_, isFamily := t.families.has(t.sheet.At(row, corner).Text)
	_, note := splitHeading(t.sheet.At(row, corner).Text)
	_, firstNote := splitHeading(t.sheet.At(t.header, corner).Text)
	if machines == nil || isFamily || note != "" && note != firstNote {
		return false
	}
	for i := corner + 1; i < max(len(t.sheet.Rows[row]), len(t.sheet.Rows[t.header])); i++ {
		if t.sheet.At(row, i).Text != t.sheet.At(t.header, i).Text {
			return false
		}
	}
	return true
}

package workbook

import (
	"slices"
	"strconv"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// A rowRule tells which of an old table's rows is which of today's.
type rowRule struct {
	key             []string // the columns that tell rows apart, as far as both tables have them
	sharedKeyLength int      // rows that agree in so many of those also share the columns below
	sharedColumns   []string
	keepsAbsent     bool // the rows of a name, in the first column of the key, that the export does not have today
}

var rowRules = map[string]rowRule{
	ordersTable: {key: []string{"Order", "Product"}, sharedKeyLength: 1, sharedColumns: []string{"Weight", "Earliness weight", "Customer", "Priority"}},
	routingsTable: {key: []string{"Product", "Step", "Machine", "Tool", "Crew"}, keepsAbsent: true,
		sharedKeyLength: 2, sharedColumns: []string{"Operation", "Family", "After", "Wait", "Transfer", "Yield", "Size"}},
	machinesTable:   {key: []string{"Machine"}, keepsAbsent: true},
	toolsTable:      {key: []string{"Tool"}, keepsAbsent: true},
	productsTable:   {key: []string{"Product"}, keepsAbsent: true},
	componentsTable: {key: []string{"Product", "Component", "Step"}, keepsAbsent: true},
	calendarsTable:  {key: []string{"Calendar", "Days", "From"}, keepsAbsent: true},
	crewsTable:      {key: []string{"Crew", "Calendar"}, keepsAbsent: true, sharedKeyLength: 1, sharedColumns: []string{"Skills"}},
	needsTable:      {key: []string{"Needs", "Product", "Step", "Machine", "During"}},
	downtimeTable:   {key: []string{"From", "To", "Machine"}},
	overtimeTable:   {key: []string{"From", "To", "Machine"}},
	stockTable:      {key: []string{"Product", "Step", "Quantity", "Available"}},
	periodsTable:    {key: []string{"Period"}},
	pinsTable:       {key: []string{"Order", "Step", "Product", "Line", "Work order"}},
}

// A tableJoin is an old table on its way into today's.
type tableJoin struct {
	*Merger
	rowRule
	*tableEditor
	name        string
	old, today  *table
	columnMoves []columnMove
	expanded    map[int]bool // today's rows that stand for several old ones
}

// A columnMove takes an old column to its place.
type columnMove struct {
	from     *column
	to       int
	supplied bool
}

// joinedTable is a table of the export with the old one's other columns, and the old rows that stay.
func (m *Merger) joinedTable(name string) sheet.Table {
	old, today := m.old.tables[name], m.today.tables[name]
	rule, hasRule := rowRules[name]
	if old == nil || !hasRule || old.columns[rule.key[0]].index < 0 || today.columns[rule.key[0]].index < 0 {
		return *today.sheet
	}
	j := &tableJoin{Merger: m, rowRule: rule, tableEditor: editTable(today), name: name, old: old, today: today}
	j.key = slices.DeleteFunc(slices.Clone(j.key), func(c string) bool { return old.columns[c].index < 0 || today.columns[c].index < 0 })
	j.placeColumns()
	pairs, used := m.lines.oldRows, map[int]bool{}
	if name != ordersTable {
		pairs = j.pairRows()
		j.pairExpandedRows(pairs, used)
	}
	for row, was := range pairs {
		used[was] = true
		for _, move := range j.columnMoves {
			if !move.supplied && !j.contradictsExport(move.from.name, row) {
				j.copyCell(move, was, row)
			}
		}
	}
	j.copySharedColumns(pairs)
	j.keepUnpairedRows(used)
	return j.result()
}

// contradictsExport reports whether an old column would contradict what a row of the export says in another way.
func (j *tableJoin) contradictsExport(column string, row int) bool {
	switch j.name {
	case ordersTable: // an export to Excel has made a Weight of the Priority
		return column == "Weight" && j.old.columns["Priority"].index < 0 && filled(j.today.columns["Priority"].at(row))
	case machinesTable: // and a Group of the Count
		count, _ := j.today.columns["Count"].peek(row)
		return column == "Group" && count > shop.Piece && j.expanded[row]
	}
	rival := j.today.columns[map[string]string{"Time": "Rate", "Rate": "Time", "Per": "Rate", "Cycle": "Rate"}[column]]
	return j.name == routingsTable && rival != nil && filled(rival.at(row))
}

// placeColumns knows the schema's columns by their meaning, and the planner's own by their heading.
func (j *tableJoin) placeColumns() {
	for i, heading := range j.old.sheet.Rows[j.old.header] {
		move := columnMove{from: &column{table: j.old, index: i}, to: -1}
		for _, spec := range columnsOf(j.name) {
			if c := j.old.columns[spec.Name]; c.index == i && move.from.name == "" {
				move.from, move.to = c, j.today.columns[spec.Name].index
			}
		}
		if move.to < 0 && filled(heading) {
			move.to = slices.IndexFunc(j.today.sheet.Rows[j.today.header], func(c sheet.Cell) bool { return looseKey(c.Text) == looseKey(heading.Text) })
		}
		move.supplied = move.to >= 0
		if !move.supplied && !filled(heading) && !j.old.hasData(i) {
			continue
		} else if !move.supplied {
			move.to = j.addColumn(j.restatedHeading(heading, move.from.kind))
		}
		j.columnMoves = append(j.columnMoves, move)
	}
}

func (j *tableJoin) copyCell(move columnMove, from, to int) {
	j.set(to, move.to, j.restatedCell(move.from, from, j.At(j.header, move.to)))
}

func rowKey(t *table, row int, columns []string) string {
	var key strings.Builder
	for _, name := range columns {
		key.WriteString(t.columns[name].cellKey(row) + "\x00")
	}
	return key.String()
}

// cellKey is the same for cells that say the same, such as a time as a date and as a number.
func (c *column) cellKey(row int) string {
	if c.kind == Point {
		at, ok := c.anyPoint(row)
		if at.wholeDay && c.name == "To" && c.columns["From"].cellKey(row) == c.p.Settings.Date(at.Time).String() { // that whole day
			at.Time += shop.Day
		}
		if ok && c.p.Settings.Dated() {
			return c.p.Settings.Date(at.Time).String()
		} else if ok {
			return strconv.FormatInt(int64(at.Time), 10)
		}
	}
	if c.name == "During" && c.says(row, "all") {
		return ""
	}
	return codeKey(c.at(row).Text)
}

// pairRows gives today's rows their old ones. Rows that are alike are paired in turn.
func (j *tableJoin) pairRows() map[int]int {
	pairs, used := map[int]int{}, map[int]bool{}
	least := len(j.key)
	if j.name == routingsTable { // a step on a machine is the same with another tool
		least = min(least, 3)
	}
	for _, key := range [][]string{j.key, j.key[:least]} {
		free := map[string][]int{}
		for row := range j.old.rows() {
			if !used[row] {
				k := rowKey(j.old, row, key)
				free[k] = append(free[k], row)
			}
		}
		for row := range j.today.rows() {
			if _, paired := pairs[row]; !paired {
				if k := rowKey(j.today, row, key); len(free[k]) > 0 {
					pairs[row] = free[k][0]
					used[free[k][0]] = true
					free[k] = free[k][1:]
				}
			}
		}
	}
	return pairs
}

// copySharedColumns gives a new row what belongs to its whole order or step. It gives it to an old row if the one that said it is gone.
func (j *tableJoin) copySharedColumns(pairs map[int]int) {
	key := j.key[:min(j.sharedKeyLength, len(j.key))]
	for _, move := range j.columnMoves {
		if move.supplied || !slices.Contains(j.sharedColumns, move.from.name) {
			continue
		}
		message := map[string]int{}
		for row := range j.old.rows() {
			if filled(move.from.at(row)) {
				message[rowKey(j.old, row, key)] = row
			}
		}
		for row := range j.today.rows() {
			was, ok := message[rowKey(j.today, row, key)]
			if _, paired := pairs[row]; ok && !filled(j.At(row, move.to)) && !j.contradictsExport(move.from.name, row) && (!paired || move.from.name != "Family" && move.from.name != "Size") {
				j.copyCell(move, was, row)
			}
		}
	}
}

// keepUnpairedRows adds the old rows that stay, and tells of those that the export has replaced.
func (j *tableJoin) keepUnpairedRows(used map[int]bool) {
	named, groups := map[string]bool{}, newRegister()
	for row := range j.today.rows() {
		named[rowKey(j.today, row, j.key[:1])] = true
	}
	if j.name == machinesTable {
		j.today.columns["Group"].addNames(groups)
	}
	var kept, replaced []string
	for row := range j.old.rows() {
		switch name := j.old.columns[j.key[0]].at(row).Text; {
		case used[row] || j.name == routingsTable && j.lines.isProductOfGoneOrder(name):
		case !j.keepsAbsent || named[rowKey(j.old, row, j.key[:1])]:
			replaced = append(replaced, name)
		default:
			to := j.addRow()
			for _, move := range j.columnMoves {
				j.copyCell(move, row, to)
			}
			// The export says who is in a group today.
			kept = append(kept, name)
			if j.name == machinesTable && groups.knows(j.old.columns["Group"].at(row).Text) {
				j.clear(to, "Group")
			}
		}
	}
	if j.name == machinesTable && kept != nil {
		j.note(i18n.Say("not in the export, and kept in {1}: {2}", Term(j.name), someOf(kept)))
	}
	if replaced != nil && j.name != ordersTable && j.name != stockTable && j.name != periodsTable {
		j.note(i18n.Say("the export has its own {1}, so {2} {2|row that it lacks is|rows that it lacks are} gone", Term(j.name), i18n.Count(len(replaced))))
	}
}

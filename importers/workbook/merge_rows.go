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
	key    []string // the columns that tell rows apart, as far as both tables have them
	shared int      // rows that agree in so many of those also share the columns below
	common []string
	stays  bool // the rows of a name, in the first column of the key, that the export does not have today
}

var rowRules = map[string]rowRule{
	ordersTable: {key: []string{"Order", "Product"}, shared: 1, common: []string{"Weight", "Earliness weight", "Customer", "Priority"}},
	routingsTable: {key: []string{"Product", "Step", "Machine", "Tool", "Crew"}, stays: true,
		shared: 2, common: []string{"Operation", "Family", "After", "Wait", "Transfer", "Yield", "Size"}},
	machinesTable:   {key: []string{"Machine"}, stays: true},
	toolsTable:      {key: []string{"Tool"}, stays: true},
	productsTable:   {key: []string{"Product"}, stays: true},
	componentsTable: {key: []string{"Product", "Component", "Step"}, stays: true},
	calendarsTable:  {key: []string{"Calendar", "Days", "From"}, stays: true},
	crewsTable:      {key: []string{"Crew", "Calendar"}, stays: true, shared: 1, common: []string{"Skills"}},
	needsTable:      {key: []string{"Needs", "Product", "Step", "Machine", "During"}},
	downtimeTable:   {key: []string{"From", "To", "Machine"}},
	overtimeTable:   {key: []string{"From", "To", "Machine"}},
	stockTable:      {key: []string{"Product", "Step", "Quantity", "Available"}},
	periodsTable:    {key: []string{"Period"}},
	pinsTable:       {key: []string{"Order", "Step", "Product", "Line", "Work order"}},
}

// A join is an old table on its way into today's.
type join struct {
	*Merger
	rowRule
	*rewrite
	name       string
	old, today *table
	moves      []move
	expanded   map[int]bool // today's rows that stand for several old ones
}

// A move takes an old column to its place.
type move struct {
	from     *column
	to       int
	supplied bool
}

// joined is a table of the export with the old one's other columns, and the old rows that stay.
func (m *Merger) joined(name string) sheet.Table {
	old, today := m.old.tables[name], m.today.tables[name]
	rule, hasRule := rowRules[name]
	if old == nil || !hasRule || old.columns[rule.key[0]].index < 0 || today.columns[rule.key[0]].index < 0 {
		return *today.sheet
	}
	j := &join{Merger: m, rowRule: rule, rewrite: rewriting(today), name: name, old: old, today: today}
	j.key = slices.DeleteFunc(slices.Clone(j.key), func(c string) bool { return old.columns[c].index < 0 || today.columns[c].index < 0 })
	j.placeColumns()
	pairs, used := m.lines.oldRows, map[int]bool{}
	if name != ordersTable {
		pairs = j.pairs()
		j.pairExpanded(pairs, used)
	}
	for row, was := range pairs {
		used[was] = true
		for _, mv := range j.moves {
			if !mv.supplied && !j.isRival(mv.from.name, row) {
				j.move(mv, was, row)
			}
		}
	}
	j.share(pairs)
	j.keepOthers(used)
	return j.done()
}

// isRival reports whether an old column would contradict what a row of the export says in another way.
func (j *join) isRival(column string, row int) bool {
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
func (j *join) placeColumns() {
	for i, heading := range j.old.sheet.Rows[j.old.header] {
		mv := move{from: &column{table: j.old, index: i}, to: -1}
		for _, spec := range columnsOf(j.name) {
			if c := j.old.columns[spec.Name]; c.index == i && mv.from.name == "" {
				mv.from, mv.to = c, j.today.columns[spec.Name].index
			}
		}
		if mv.to < 0 && filled(heading) {
			mv.to = slices.IndexFunc(j.today.sheet.Rows[j.today.header], func(c sheet.Cell) bool { return looseKey(c.Text) == looseKey(heading.Text) })
		}
		mv.supplied = mv.to >= 0
		if !mv.supplied && !filled(heading) && !j.old.hasData(i) {
			continue
		} else if !mv.supplied {
			mv.to = j.addColumn(j.heading(heading, mv.from.kind))
		}
		j.moves = append(j.moves, mv)
	}
}

func (j *join) move(mv move, from, to int) {
	j.set(to, mv.to, j.cell(mv.from, from, j.At(j.header, mv.to)))
}

func keyIn(t *table, row int, columns []string) string {
	var key strings.Builder
	for _, name := range columns {
		key.WriteString(t.columns[name].key(row) + "\x00")
	}
	return key.String()
}

// key is the same for cells that say the same, such as a time as a date and as a number.
func (c *column) key(row int) string {
	if c.kind == Point {
		at, ok := c.anyPoint(row)
		if at.wholeDay && c.name == "To" && c.columns["From"].key(row) == c.p.Settings.Date(at.Time).String() { // that whole day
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

// pairs gives today's rows their old ones. Rows that are alike are paired in turn.
func (j *join) pairs() map[int]int {
	pairs, used := map[int]int{}, map[int]bool{}
	least := len(j.key)
	if j.name == routingsTable { // a step on a machine is the same with another tool
		least = min(least, 3)
	}
	for _, key := range [][]string{j.key, j.key[:least]} {
		free := map[string][]int{}
		for row := range j.old.rows() {
			if !used[row] {
				k := keyIn(j.old, row, key)
				free[k] = append(free[k], row)
			}
		}
		for row := range j.today.rows() {
			if _, paired := pairs[row]; !paired {
				if k := keyIn(j.today, row, key); len(free[k]) > 0 {
					pairs[row] = free[k][0]
					used[free[k][0]] = true
					free[k] = free[k][1:]
				}
			}
		}
	}
	return pairs
}

// share gives a new row what belongs to its whole order or step. It gives it to an old row if the one that said it is gone.
func (j *join) share(pairs map[int]int) {
	key := j.key[:min(j.shared, len(j.key))]
	for _, mv := range j.moves {
		if mv.supplied || !slices.Contains(j.common, mv.from.name) {
			continue
		}
		said := map[string]int{}
		for row := range j.old.rows() {
			if filled(mv.from.at(row)) {
				said[keyIn(j.old, row, key)] = row
			}
		}
		for row := range j.today.rows() {
			was, ok := said[keyIn(j.today, row, key)]
			if _, paired := pairs[row]; ok && !filled(j.At(row, mv.to)) && !j.isRival(mv.from.name, row) && (!paired || mv.from.name != "Family" && mv.from.name != "Size") {
				j.move(mv, was, row)
			}
		}
	}
}

// keepOthers adds the old rows that stay, and tells of those that the export has replaced.
func (j *join) keepOthers(used map[int]bool) {
	named, groups := map[string]bool{}, newRegister()
	for row := range j.today.rows() {
		named[keyIn(j.today, row, j.key[:1])] = true
	}
	if j.name == machinesTable {
		j.today.columns["Group"].addNames(groups)
	}
	var kept, replaced []string
	for row := range j.old.rows() {
		switch name := j.old.columns[j.key[0]].at(row).Text; {
		case used[row] || j.name == routingsTable && j.lines.isPast(name):
		case !j.stays || named[keyIn(j.old, row, j.key[:1])]:
			replaced = append(replaced, name)
		default:
			to := j.addRow()
			for _, mv := range j.moves {
				j.move(mv, row, to)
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

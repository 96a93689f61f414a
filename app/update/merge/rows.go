package merge

import (
	"slices"
	"strconv"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/tabular"
	"prazo/internal/importers/values"
)

// A rowRule says how the rows of an old table are matched with today's.
type rowRule struct {
	key                 []string // the columns that identify a row, as far as both tables have them
	sharedKeyLength     int      // rows that agree in this many key columns belong to one order, step or crew
	sharedColumns       []string // the columns whose values hold for all those rows
	keepsUnexportedRows bool     // An old row is kept if no row of the export has its value in the first key column.
}

// rowRules has the rule for each table whose rows can be matched. Any other table is simply replaced by the export's.
var rowRules = map[string]rowRule{
	schema.OrdersTable: {key: []string{"Order", "Product"}, sharedKeyLength: 1, sharedColumns: []string{"Weight", "Earliness weight", "Customer", "Priority"}},
	schema.RoutingsTable: {key: []string{"Product", "Step", "Machine", "Tool", "Crew"}, keepsUnexportedRows: true,
		sharedKeyLength: 2, sharedColumns: []string{"Operation", "Family", "After", "Wait", "Transfer", "Yield", "Size"}},
	schema.MachinesTable:   {key: []string{"Machine"}, keepsUnexportedRows: true},
	schema.ToolsTable:      {key: []string{"Tool"}, keepsUnexportedRows: true},
	schema.ProductsTable:   {key: []string{"Product"}, keepsUnexportedRows: true},
	schema.ComponentsTable: {key: []string{"Product", "Component", "Step"}, keepsUnexportedRows: true},
	schema.CalendarsTable:  {key: []string{"Calendar", "Days", "From"}, keepsUnexportedRows: true},
	schema.CrewsTable:      {key: []string{"Crew", "Calendar"}, keepsUnexportedRows: true, sharedKeyLength: 1, sharedColumns: []string{"Skills"}},
	schema.NeedsTable:      {key: []string{"Needs", "Product", "Step", "Machine", "During"}},
	schema.DowntimeTable:   {key: []string{"From", "To", "Machine"}},
	schema.OvertimeTable:   {key: []string{"From", "To", "Machine"}},
	schema.StockTable:      {key: []string{"Product", "Step", "Quantity", "Available"}},
	schema.PeriodsTable:    {key: []string{"Period"}},
	schema.PinsTable:       {key: []string{"Order", "Step", "Product", "Line", "Work order"}},
}

// A tableJoin adds the columns and rows of an old table to an edited copy of today's.
type tableJoin struct {
	*merger
	rowRule
	*tableEditor
	name        string
	old, today  *tabular.Table
	columnMoves []columnMove
	expanded    map[int]bool // today's rows that stand for several old ones
}

// A columnMove says where an old column goes in the joined table.
type columnMove struct {
	from     *tabular.Column
	to       int  // the position in the joined table
	supplied bool // the export has this column too, and its values win
}

// joinedTable returns a table of the export, with the old table's other columns and with the old rows that are kept. If the
// rows cannot be matched, it returns the export's table as it is. That is so if there is no old table, the table has no
// rowRule, or either table lacks the rule's first key column.
func (m *merger) joinedTable(name string) sheet.Table {
	old, today := m.old.Tables[name], m.today.Tables[name]
	rule, hasRule := rowRules[name]
	if old == nil || !hasRule || old.Columns[rule.key[0]].Index < 0 || today.Columns[rule.key[0]].Index < 0 {
		return *today.Sheet
	}
	j := &tableJoin{merger: m, rowRule: rule, tableEditor: editTable(today), name: name, old: old, today: today}
	// The first key column is in both tables, as was checked above, so the key is never left empty.
	j.key = slices.DeleteFunc(slices.Clone(j.key), func(c string) bool { return !old.Columns[c].Exists() || !today.Columns[c].Exists() })
	j.placeColumns()
	pairs := m.lines.oldRows // from today's rows to the old ones; those of Orders are matched already
	used := map[int]bool{}   // the old rows that one of today's stands for
	if name != schema.OrdersTable {
		pairs = j.pairRows()
		j.pairExpandedRows(pairs, used)
	}
	for row, oldRow := range pairs {
		used[oldRow] = true
		for _, move := range j.columnMoves {
			if !move.supplied && !j.contradictsExport(move.from.Name, row) {
				j.copyCell(move, oldRow, row)
			}
		}
	}
	j.copySharedColumns(pairs)
	j.keepUnpairedRows(used)
	return j.result()
}

// contradictsExport reports whether an old column would contradict what a row of the export says in another column, as a Time
// would a Rate. column is the schema's name for the old column, and row is a row of today's table. The caller then does not
// copy the old cell.
func (j *tableJoin) contradictsExport(column string, row int) bool {
	exported := func(name string) bool { return j.today.Columns[name].IsFilled(row) }
	switch j.name {
	case schema.OrdersTable: // When Prazo wrote the workbook, it turned the Priority into a Weight.
		return column == "Weight" && !j.old.Columns["Priority"].Exists() && exported("Priority")
	case schema.MachinesTable: // When Prazo wrote the workbook, it turned a Count above one into a Group.
		count, _ := j.today.Columns["Count"].PeekQuantity(row)
		return column == "Group" && count > shop.Piece && j.expanded[row]
	case schema.RoutingsTable:
		switch column {
		case "Time", "Per", "Cycle":
			return exported("Rate")
		case "Rate":
			return exported("Time")
		}
	}
	return false
}

// placeColumns fills columnMoves, and adds the old columns that the export lacks. It matches the schema's columns by
// meaning, and the planner's own by heading.
func (j *tableJoin) placeColumns() {
	for i, heading := range j.old.Sheet.Rows[j.old.Header] {
		// Until the schema claims it, the column counts as the planner's own. A negative move.to means that today's table lacks
		// it.
		move := columnMove{from: &tabular.Column{Table: j.old, Index: i}, to: -1}
		for _, spec := range schema.ColumnsOf(j.name) {
			if c := j.old.Columns[spec.Name]; c.Index == i {
				move = columnMove{from: c, to: j.today.Columns[spec.Name].Index}
				break
			}
		}
		hasHeading := values.IsFilled(heading)
		if move.to < 0 && hasHeading {
			isSameHeading := func(c sheet.Cell) bool { return spelling.LooseKey(c.Text) == spelling.LooseKey(heading.Text) }
			move.to = slices.IndexFunc(j.today.Sheet.Rows[j.today.Header], isSameHeading)
		}
		move.supplied = move.to >= 0
		if !move.supplied {
			if !hasHeading && !j.old.HasDataIn(i) {
				continue
			}
			move.to = j.addColumn(j.restatedHeading(heading, move.from.Kind))
		}
		j.columnMoves = append(j.columnMoves, move)
	}
}

// copyCell copies one column's cell from an old row to a row of the joined table, restated for today's settings.
func (j *tableJoin) copyCell(move columnMove, oldRow, row int) {
	j.set(row, move.to, j.restatedCell(move.from, oldRow, j.At(j.header, move.to)))
}

// rowKey joins the keys of a row's cells in the given columns.
func rowKey(t *tabular.Table, row int, columns []string) string {
	var key strings.Builder
	for _, name := range columns {
		key.WriteString(cellKey(t.Columns[name], row) + "\x00")
	}
	return key.String()
}

// cellKey is the same for cells that mean the same, such as one time written as a date and as a number.
func cellKey(c *tabular.Column, row int) string {
	if c.Kind == schema.Point {
		if at, ok := c.SignedPoint(row); ok {
			return pointKey(c, row, at)
		}
	}
	if c.Name == "During" && c.Says(row, "all") { // a blank means the same
		return ""
	}
	return spelling.CodeKey(c.At(row).Text)
}

// pointKey is the cellKey of a point in time that was read from a row of c. With dates, the key is the date and not the time
// since Start, because the two tables may have different Starts.
func pointKey(c *tabular.Column, row int, at tabular.Point) string {
	s := c.Reader.Settings
	if !s.Dated() {
		return strconv.FormatInt(int64(at.Time), 10)
	}
	// The same date in From and To means that whole day.
	if c.Name == "To" && at.WholeDay && cellKey(c.Columns["From"], row) == s.Date(at.Time).String() {
		at.Time += shop.Day
	}
	return s.Date(at.Time).String()
}

// pairRows maps each of today's rows to the old row with the same key, if there is one. Rows with equal keys are paired in
// order. For Routings, a second pass pairs the remaining rows by a shorter key.
func (j *tableJoin) pairRows() map[int]int {
	pairs := map[int]int{}
	used := map[int]bool{}
	looserKey := j.key
	if j.name == schema.RoutingsTable { // a step on a machine is still the same row if its tool or crew has changed
		const productStepMachine = 3 // the first three columns of the key
		looserKey = j.key[:min(len(j.key), productStepMachine)]
	}
	for _, columns := range [][]string{j.key, looserKey} {
		unpairedOldRows := map[string][]int{} // the old rows that are not yet paired, by key
		for row := range j.old.DataRows() {
			if !used[row] {
				key := rowKey(j.old, row, columns)
				unpairedOldRows[key] = append(unpairedOldRows[key], row)
			}
		}
		for row := range j.today.DataRows() {
			if _, paired := pairs[row]; paired {
				continue
			}
			if key := rowKey(j.today, row, columns); len(unpairedOldRows[key]) > 0 {
				pairs[row] = unpairedOldRows[key][0]
				used[pairs[row]] = true
				unpairedOldRows[key] = unpairedOldRows[key][1:]
			}
		}
	}
	return pairs
}

// copySharedColumns fills the sharedColumns of today's rows from any old row of the same order, step or crew. That serves
// new rows, and old rows whose value stood on a row that is gone. pairs is from today's rows to the old ones.
func (j *tableJoin) copySharedColumns(pairs map[int]int) {
	key := j.key[:min(j.sharedKeyLength, len(j.key))]
	for _, move := range j.columnMoves {
		name := move.from.Name
		if move.supplied || !slices.Contains(j.sharedColumns, name) {
			continue
		}
		sourceRows := map[string]int{} // by order, step or crew: the last old row that has a value in this column
		for row := range j.old.DataRows() {
			if move.from.IsFilled(row) {
				sourceRows[rowKey(j.old, row, key)] = row
			}
		}
		mayDifferByRow := name == "Family" || name == "Size" // A paired row's blank is then deliberate, and stays.
		for row := range j.today.DataRows() {
			source, hasSource := sourceRows[rowKey(j.today, row, key)]
			_, paired := pairs[row]
			if !hasSource || paired && mayDifferByRow {
				continue
			}
			if !values.IsFilled(j.At(row, move.to)) && !j.contradictsExport(name, row) {
				j.copyCell(move, source, row)
			}
		}
	}
}

// keepUnpairedRows deals with the old rows that are not in used, and so match none of today's rows. If the rule keeps
// unexported rows, such a row is appended to the joined table, unless the export has other rows for the same product,
// machine or other first key. Any other row is left out, and a note says how many, except in the tables that are
// expected to change every day.
func (j *tableJoin) keepUnpairedRows(used map[int]bool) {
	exportedNames := map[string]bool{}
	for row := range j.today.DataRows() {
		exportedNames[rowKey(j.today, row, j.key[:1])] = true
	}
	isMachines := j.name == schema.MachinesTable
	exportedGroups := tabular.NewRegister()
	if isMachines {
		j.today.Columns["Group"].AddNamesTo(exportedGroups)
	}
	var kept []string
	replaced := 0
	for row := range j.old.DataRows() {
		name := j.old.Columns[j.key[0]].At(row).Text
		switch {
		case used[row]:
		case j.name == schema.RoutingsTable && j.lines.isProductOfGoneOrder(name): // It goes with its order, and needs no note.
		case !j.keepsUnexportedRows || exportedNames[rowKey(j.old, row, j.key[:1])]:
			replaced++
		default:
			to := j.addRow()
			for _, move := range j.columnMoves {
				j.copyCell(move, row, to)
			}
			kept = append(kept, name)
			if isMachines && exportedGroups.Has(j.old.Columns["Group"].At(row).Text) { // the export says who is in that group today
				j.clear(to, "Group")
			}
		}
	}
	if isMachines && kept != nil {
		j.note(i18n.Say("not in the export, and kept in {1}: {2}", schema.Term(j.name), tabular.FirstFew(kept)))
	}
	changesDaily := j.name == schema.OrdersTable || j.name == schema.StockTable || j.name == schema.PeriodsTable
	if replaced > 0 && !changesDaily {
		j.note(i18n.Say("the export has its own {1}, so {2} {2|row that it lacks is|rows that it lacks are} gone", schema.Term(j.name), i18n.Count(replaced)))
	}
}

package scenariosheet

import (
	"iter"
	"regexp"
	"slices"
	"strconv"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/plansheet"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/tabular"
	"prazo/internal/importers/values"
)

// listName names the sheet that lists the scenarios, one in each row. After its own columns it has one for each table, which
// names the sheet that holds the scenario's version of that table.
const listName = "Prazo scenarios"

// These are the positions in scenarioColumns.
const (
	nameColumn = iota
	currentColumn
	baselineColumn
	methodColumn
	versionColumn
)

var scenarioColumns = []string{"Scenario", "Current", "Baseline", "Method", "Format version"}

// A Scenario is a named version of the tables.
type Scenario struct {
	Name, Method      string
	Current, Baseline bool
	Tables            []sheet.Table // with its Plan sheet, if it has a plan
}

func isScenarioList(t sheet.Table) bool { return spelling.Fold(t.Name) == spelling.Fold(listName) }

// HasList reports whether the sheets include the list of scenarios.
func HasList(sheets []sheet.Table) bool { return slices.ContainsFunc(sheets, isScenarioList) }

// Format is the format version of a saved workbook: the highest of any of its scenarios. It is the first format if the sheets
// state none, and is never above the latest that this release knows; refusing a newer one is left to Unpack and plansheet.Read.
func Format(sheets []sheet.Table) int {
	version := max(schema.FirstFormat, plansheet.StoredFormat(sheets))
	if listIndex := slices.IndexFunc(sheets, isScenarioList); listIndex >= 0 {
		version = max(version, int(sheets[listIndex].At(1, versionColumn).Number))
	}
	return min(version, schema.FactoryFormat)
}

var tableSheetName = regexp.MustCompile(`^S\d+ (.+)`)

// IsSheet reports whether a sheet of this name is the list of scenarios, or holds a table of a scenario that is not current, as
// "S2 Orders" does.
func IsSheet(name string) bool {
	parts := tableSheetName.FindStringSubmatch(name)
	return parts != nil && schema.IsTable(parts[1]) || isScenarioList(sheet.Table{Name: name})
}

// Pack lays scenarios out as the sheets of one workbook: the current scenario's tables, the list, and then the other scenarios'
// tables. One scenario must be Current. Its tables keep their names, so that the workbook reads as that scenario. Equal tables
// share a sheet.
func Pack(scenarios []Scenario) []sheet.Table {
	current := scenarios[slices.IndexFunc(scenarios, func(s Scenario) bool { return s.Current })]
	store := tableStore{}
	for _, t := range current.Tables {
		store.tables = append(store.tables, storedTable{t, t.Name})
	}
	version := schema.FirstFormat
	for _, s := range scenarios {
		// The list states the highest version of any scenario, but never one that this release could not unpack.
		version = max(version, min(schema.FactoryFormat, plansheet.StoredFormat(s.Tables)))
	}
	var tableNames []string // the list's further columns
	rows := make([][]sheet.Cell, 1+len(scenarios))
	for i, s := range scenarios {
		// The version is written only in the first scenario's row.
		row := []sheet.Cell{
			nameColumn:     sheet.TextCell(s.Name),
			currentColumn:  values.CellIf(s.Current, sheet.TextCell("yes")),
			baselineColumn: values.CellIf(s.Baseline, sheet.TextCell("yes")),
			methodColumn:   sheet.TextCell(s.Method),
			versionColumn:  values.CellIf(i == 0, values.IntCell(version)),
		}
		for _, t := range s.Tables {
			if !slices.Contains(tableNames, t.Name) {
				tableNames = append(tableNames, t.Name)
			}
			// The row grows to the columns that are known so far. Rows above it may stay shorter, and read as blank there.
			width := len(scenarioColumns) + len(tableNames)
			row = append(row, make([]sheet.Cell, width-len(row))...)
			row[len(scenarioColumns)+slices.Index(tableNames, t.Name)] = sheet.TextCell(store.add(i, t))
		}
		rows[1+i] = row
	}
	for _, heading := range slices.Concat(scenarioColumns, tableNames) {
		rows[0] = append(rows[0], sheet.TextCell(heading))
	}
	return slices.Concat(current.Tables, []sheet.Table{{Name: listName, Rows: rows}}, store.extraSheets)
}

// A tableStore gives each distinct table of the scenarios one sheet.
type tableStore struct {
	tables      []storedTable
	extraSheets []sheet.Table // for the tables that the current scenario does not have
}

type storedTable struct {
	sheet.Table
	sheetName string
}

// add returns the name of the sheet that holds a table of the scenario with the given index. It makes a sheet unless an equal
// table has one.
func (s *tableStore) add(scenario int, t sheet.Table) string {
	for _, stored := range s.tables {
		if sameTable(stored.Table, t) {
			return stored.sheetName
		}
	}
	name := newSheetName(scenario, t, s.extraSheets)
	s.tables = append(s.tables, storedTable{t, name})
	s.extraSheets = append(s.extraSheets, sheet.Table{Name: name, Rows: t.Rows, DecimalPoint: t.DecimalPoint})
	return name
}

func sameTable(a, b sheet.Table) bool {
	return a.Name == b.Name && a.DecimalPoint == b.DecimalPoint && slices.EqualFunc(a.Rows, b.Rows, slices.Equal)
}

// newSheetName names the sheet for a scenario's table: "S2 Orders" for the second scenario's orders.
func newSheetName(scenario int, t sheet.Table, taken []sheet.Table) string {
	table, _ := schema.TableOf(t.Name)
	name := "S" + strconv.Itoa(scenario+1) + " " + table
	for slices.ContainsFunc(taken, func(t sheet.Table) bool { return t.Name == name }) {
		name += "+" // a faulty scenario may have one table twice
	}
	return name
}

// Unpack is the inverse of Pack. It returns nothing for sheets that have no list, and only faults if the list is damaged or from a
// newer release. Otherwise exactly one scenario is Current, and one is the Baseline. The warnings are about sheets that are missing.
func Unpack(sheets []sheet.Table) (scenarios []Scenario, warnings, faults sheet.Faults) {
	listIndex := slices.IndexFunc(sheets, isScenarioList)
	if listIndex < 0 {
		return nil, nil, nil
	}
	list := sheets[listIndex]
	if faults := checkScenarioList(list); faults != nil {
		return nil, nil, faults
	}
	for row := range scenarioRows(list) {
		s := Scenario{
			Name:     list.At(row, nameColumn).Text,
			Method:   list.At(row, methodColumn).Text,
			Current:  values.IsFilled(list.At(row, currentColumn)),
			Baseline: values.IsFilled(list.At(row, baselineColumn)),
		}
		if s.Current { // the list is ignored, since tables may have been added in a spreadsheet program
			s.Tables = slices.DeleteFunc(slices.Clone(sheets), func(t sheet.Table) bool { return !schema.IsTable(t.Name) })
		} else {
			var missing sheet.Faults
			s.Tables, missing = listedTables(sheets, list, row)
			warnings = append(warnings, missing...)
		}
		scenarios = append(scenarios, s)
	}
	return scenarios, warnings, nil
}

// listedTables finds the sheets that a row of the list names, and warns of those that are missing.
func listedTables(sheets []sheet.Table, list sheet.Table, row int) (tables []sheet.Table, warnings sheet.Faults) {
	for column := len(scenarioColumns); column < len(list.Rows[row]); column++ {
		// The column's heading names a table, and its cell names the sheet that holds it. A blank means that the scenario has
		// no such table.
		sheetName, table := list.At(row, column).Text, list.At(0, column).Text
		if sheetName == "" {
			continue
		}
		sheetIndex := findSheet(sheets, sheetName)
		if sheetIndex >= 0 && schema.IsTable(table) {
			tables = append(tables, sheet.Table{Name: table, Rows: sheets[sheetIndex].Rows, DecimalPoint: sheets[sheetIndex].DecimalPoint})
		} else {
			warnings = append(warnings, sheet.TableFault(list.Name, i18n.Say("the scenario “{1}” is without its table {2}, because the sheet {3} is gone; put it back before you save",
				i18n.Name(list.At(row, nameColumn).Text), i18n.Name(table), i18n.Name(sheetName))))
		}
	}
	return tables, warnings
}

// findSheet is the index of the sheet with a name, or else of one whose name is only spelt differently, or -1.
// The exact name must win, since "S2 Orders" and "S2 Orders+" are different sheets that count as the same spelling.
func findSheet(sheets []sheet.Table, name string) int {
	if exact := slices.IndexFunc(sheets, func(t sheet.Table) bool { return t.Name == name }); exact >= 0 {
		return exact
	}
	return slices.IndexFunc(sheets, func(t sheet.Table) bool { return spelling.Fold(t.Name) == spelling.Fold(name) })
}

// scenarioRows yields the filled rows of the list below its headings, which are in row 0.
func scenarioRows(list sheet.Table) iter.Seq[int] {
	return (&tabular.Table{Sheet: &list}).DataRows()
}

// namesScenarioSheet reports whether a cell of the list names a sheet such as "S2 Orders", and not a table's plain name.
func namesScenarioSheet(listed sheet.Cell) bool { return IsSheet(listed.Text) }

// checkScenarioList reports a list that a newer release wrote, or that has been damaged by editing.
func checkScenarioList(list sheet.Table) sheet.Faults {
	for row := range scenarioRows(list) {
		if version, _ := strconv.Atoi(list.At(row, versionColumn).Text); version > schema.FactoryFormat {
			return sheet.Faults{faultAt(list, row, versionColumn, i18n.Say("a newer version of Prazo wrote these scenarios; update Prazo, or delete this sheet to open only the current one"))}
		}
	}
	for column, heading := range scenarioColumns {
		if spelling.Fold(list.At(0, column).Text) != spelling.Fold(heading) {
			return sheet.Faults{faultAt(list, 0, column, i18n.Say("this heading must be {1}; put it back, or delete this sheet to open only the current scenario", i18n.Name(heading)))}
		}
	}
	return checkScenarioRows(list)
}

// checkScenarioRows reports a list that does not have distinct names, one baseline, and one current scenario whose tables have
// their plain names.
func checkScenarioRows(list sheet.Table) (faults sheet.Faults) {
	markColumns := []int{currentColumn, baselineColumn}
	names := map[string]bool{}
	marks := map[int]int{} // by column: how many rows fill it
	for row := range scenarioRows(list) {
		name := list.At(row, nameColumn).Text
		if name == "" || names[name] {
			faults = append(faults, faultAt(list, row, nameColumn, i18n.Say("each scenario needs a name of its own; give this one another")))
		}
		names[name] = true
		cells := list.Rows[row]
		sheetNames := cells[min(len(scenarioColumns), len(cells)):]
		if values.IsFilled(list.At(row, currentColumn)) && slices.ContainsFunc(sheetNames, namesScenarioSheet) {
			faults = append(faults, faultAt(list, row, currentColumn,
				i18n.Say("the current scenario must be the one in the sheets Orders, Routings and so on; put the yes back, and change scenario in Prazo")))
		}
		for _, column := range markColumns {
			if values.IsFilled(list.At(row, column)) {
				marks[column]++
			}
		}
	}
	for _, column := range markColumns {
		if marks[column] != 1 {
			faults = append(faults, faultAt(list, 0, column, i18n.Say("one scenario must have yes in this column; leave the others blank")))
		}
	}
	return faults
}

func faultAt(list sheet.Table, row, column int, problem i18n.Phrase) sheet.Fault {
	return sheet.Fault{Table: list.Name, Row: row, Column: column, Problem: problem}
}

package workbook

import (
	"iter"
	"regexp"
	"slices"
	"strconv"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
)

// The list of scenarios has a row for each, and after its own columns one for each table, which names the sheet that holds it.
const listName = "Prazo scenarios"

const (
	nameColumn = iota
	currentColumn
	baselineColumn
	methodColumn
	versionColumn
)

var scenarioColumns = []string{"Scenario", "Current", "Baseline", "Method", "Format version"}

// A Scenario is a named edition of the tables.
type Scenario struct {
	Name, Method      string
	Current, Baseline bool
	Tables            []sheet.Table // with its Plan sheet, if it has a plan
}

func isScenarioList(t sheet.Table) bool { return fold(t.Name) == fold(listName) }

// HasScenarios reports whether the sheets are those of work saved with its scenarios.
func HasScenarios(sheets []sheet.Table) bool { return slices.ContainsFunc(sheets, isScenarioList) }

// PackedFormat is the version of the sheets of a saved workbook: the highest of any of its scenarios.
func PackedFormat(sheets []sheet.Table) int {
	version := max(FirstFormat, StoredFormat(sheets))
	if at := slices.IndexFunc(sheets, isScenarioList); at >= 0 {
		version = max(version, int(sheets[at].At(1, versionColumn).Number))
	}
	return min(version, FactoryFormat)
}

var tableSheetName = regexp.MustCompile(`^S\d+ (.+)`)

// IsScenarioSheet reports whether a sheet of this name is the list of scenarios, or a table of one that is not current.
func IsScenarioSheet(name string) bool {
	parts := tableSheetName.FindStringSubmatch(name)
	return parts != nil && IsTable(parts[1]) || isScenarioList(sheet.Table{Name: name})
}

// PackScenarios lays scenarios out as the sheets of one workbook. The current one's tables keep their names,
// so that the workbook reads as that scenario. Equal tables share a sheet.
func PackScenarios(all []Scenario) []sheet.Table {
	current := all[slices.IndexFunc(all, func(s Scenario) bool { return s.Current })]
	type stored struct {
		sheet.Table
		in string
	}
	var written []stored
	for _, t := range current.Tables {
		written = append(written, stored{t, t.Name})
	}
	version := FirstFormat
	for _, s := range all {
		version = max(version, min(FactoryFormat, StoredFormat(s.Tables)))
	}
	var tables []string
	var own []sheet.Table
	rows := make([][]sheet.Cell, 1+len(all))
	for i, s := range all {
		row := []sheet.Cell{text(s.Name), only(s.Current, text("yes")), only(s.Baseline, text("yes")), text(s.Method), only(i == 0, whole(version))}
		for _, t := range s.Tables {
			at := slices.IndexFunc(written, func(kept stored) bool { return sameTable(kept.Table, t) })
			if at < 0 {
				at, written = len(written), append(written, stored{t, newSheetName(i, t, own)})
				own = append(own, sheet.Table{Name: written[at].in, Rows: t.Rows, DecimalPoint: t.DecimalPoint})
			}
			if !slices.Contains(tables, t.Name) {
				tables = append(tables, t.Name)
			}
			row = append(row, make([]sheet.Cell, len(scenarioColumns)+len(tables)-len(row))...)
			row[len(scenarioColumns)+slices.Index(tables, t.Name)] = text(written[at].in)
		}
		rows[1+i] = row
	}
	for _, heading := range slices.Concat(scenarioColumns, tables) {
		rows[0] = append(rows[0], text(heading))
	}
	return slices.Concat(current.Tables, []sheet.Table{{Name: listName, Rows: rows}}, own)
}

func sameTable(a, b sheet.Table) bool {
	return a.Name == b.Name && a.DecimalPoint == b.DecimalPoint && slices.EqualFunc(a.Rows, b.Rows, slices.Equal)
}

// newSheetName is "S2 Orders" for the second scenario's orders.
func newSheetName(scenario int, t sheet.Table, taken []sheet.Table) string {
	table, _ := tableOf(t.Name)
	name := "S" + strconv.Itoa(scenario+1) + " " + table
	for slices.ContainsFunc(taken, func(t sheet.Table) bool { return t.Name == name }) {
		name += "+" // a faulty scenario may have one table twice
	}
	return name
}

// UnpackScenarios is the inverse of PackScenarios, and gives none for sheets that have no list. One is Current, and one the Baseline.
// The warnings are of sheets that are gone.
func UnpackScenarios(sheets []sheet.Table) (all []Scenario, warnings, faults sheet.Faults) {
	at := slices.IndexFunc(sheets, isScenarioList)
	if at < 0 {
		return nil, nil, nil
	}
	list := sheets[at]
	if faults := checkScenarioList(list); faults != nil {
		return nil, nil, faults
	}
	for row := range scenarioRows(list) {
		s := Scenario{
			Name: list.At(row, nameColumn).Text, Method: list.At(row, methodColumn).Text,
			Current: filled(list.At(row, currentColumn)), Baseline: filled(list.At(row, baselineColumn)),
		}
		if s.Current { // whatever the list says, since tables may have been added in a spreadsheet program
			s.Tables = slices.DeleteFunc(slices.Clone(sheets), func(t sheet.Table) bool { return !IsTable(t.Name) })
		}
		for column := len(scenarioColumns); column < len(list.Rows[row]) && !s.Current; column++ {
			in, table := list.At(row, column).Text, list.At(0, column).Text
			if at := slices.IndexFunc(sheets, func(t sheet.Table) bool { return fold(t.Name) == fold(in) }); at >= 0 && in != "" && IsTable(table) {
				s.Tables = append(s.Tables, sheet.Table{Name: table, Rows: sheets[at].Rows, DecimalPoint: sheets[at].DecimalPoint})
			} else if in != "" {
				warnings = append(warnings, sheet.Whole(list.Name, i18n.Say("the scenario “{1}” is without its table {2}, because the sheet {3} is gone; put it back before you save",
					i18n.Name(s.Name), i18n.Name(table), i18n.Name(in))))
			}
		}
		all = append(all, s)
	}
	return all, warnings, nil
}

func scenarioRows(list sheet.Table) iter.Seq[int] {
	return (&table{sheet: &list}).rows()
}

func namesScenarioSheet(listed sheet.Cell) bool { return IsScenarioSheet(listed.Text) }

func checkScenarioList(list sheet.Table) (faults sheet.Faults) {
	fail := func(row, column int, problem i18n.Phrase) {
		fault := sheet.Whole(list.Name, problem)
		fault.Row, fault.Column = row, column
		faults = append(faults, fault)
	}
	for row := range scenarioRows(list) {
		if version, _ := strconv.Atoi(list.At(row, versionColumn).Text); version > FactoryFormat {
			fail(row, versionColumn, i18n.Say("a newer version of Prazo wrote these scenarios; update Prazo, or delete this sheet to open only the current one"))
			return faults
		}
	}
	for column, heading := range scenarioColumns {
		if fold(list.At(0, column).Text) != fold(heading) {
			fail(0, column, i18n.Say("this heading must be {1}; put it back, or delete this sheet to open only the current scenario", i18n.Name(heading)))
			return faults
		}
	}
	names, marked := map[string]bool{}, map[int]int{}
	for row := range scenarioRows(list) {
		name := list.At(row, nameColumn).Text
		if name == "" || names[name] {
			fail(row, nameColumn, i18n.Say("each scenario needs a name of its own; give this one another"))
		}
		names[name] = true
		if filled(list.At(row, currentColumn)) && slices.ContainsFunc(list.Rows[row][min(len(scenarioColumns), len(list.Rows[row])):], namesScenarioSheet) {
			fail(row, currentColumn, i18n.Say("the current scenario must be the one in the sheets Orders, Routings and so on; put the yes back, and change scenario in Prazo"))
		}
		for _, column := range []int{currentColumn, baselineColumn} {
			if filled(list.At(row, column)) {
				marked[column]++
			}
		}
	}
	for _, column := range []int{currentColumn, baselineColumn} {
		if marked[column] != 1 {
			fail(0, column, i18n.Say("one scenario must have yes in this column; leave the others blank"))
		}
	}
	return faults
}

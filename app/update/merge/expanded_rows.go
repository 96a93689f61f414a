package merge

import (
	"regexp"
	"strings"

	"prazo/internal/importers/schema"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/values"
)

// machineNumberSuffix matches the ending of a name such as "Lathe #2", which a machine gets from a row with a Count.
var machineNumberSuffix = regexp.MustCompile(` #\d+$`)

// pairExpandedRows finds the several old rows that one of today's rows of Machines or Routings stands for. When Prazo writes a
// workbook, it expands a machine with a Count, and a group or a list of machines in Routings, into a row for each machine.
// Today's row is paired with the first such old row, unless it has a pair already, and they are all marked as used. pairs maps
// today's rows to old rows, and used is the set of old rows that are paired. pairExpandedRows adds to both, and records in
// j.expanded which of today's rows it has matched in this way.
func (j *tableJoin) pairExpandedRows(pairs map[int]int, used map[int]bool) {
	var stepColumns []string // the columns in which the rows must agree; none for Machines
	switch j.name {
	case schema.RoutingsTable:
		stepColumns = []string{"Product", "Step"}
	case schema.MachinesTable:
	default:
		return
	}
	for _, oldRow := range pairs {
		used[oldRow] = true
	}
	unpairedOldRows := map[string][]int{}
	for row := range j.old.DataRows() {
		if !used[row] {
			key := rowKey(j.old, row, stepColumns)
			unpairedOldRows[key] = append(unpairedOldRows[key], row)
		}
	}
	groups := j.oldGroups()
	j.expanded = map[int]bool{}
	for row := range j.today.DataRows() {
		_, paired := pairs[row]
		candidates := unpairedOldRows[rowKey(j.today, row, stepColumns)]
		isSingleMachine := paired && j.name == schema.MachinesTable // Its own name was found, so it was not expanded.
		if isSingleMachine || len(candidates) == 0 {
			continue
		}
		named := listedKeys(j.today.Columns["Machine"].At(row).Text) // the machines or groups that today's row names
		for _, oldRow := range candidates {
			machine := j.old.Columns["Machine"].At(oldRow).Text
			key := spelling.CodeKey(machine)
			isInListOrGroup := j.name == schema.RoutingsTable && (named[key] || named[groups[key]])
			// A row for "Lathe" with a Count was expanded to "Lathe #1", "Lathe #2" and so on.
			isOfCount := named[spelling.CodeKey(machineNumberSuffix.ReplaceAllString(machine, ""))]
			if !isInListOrGroup && !isOfCount {
				continue
			}
			used[oldRow] = true
			j.expanded[row] = true
			if !paired {
				pairs[row] = oldRow
				paired = true
			}
		}
	}
}

// listedKeys returns the spelling.CodeKey of each name in a list.
func listedKeys(list string) map[string]bool {
	keys := map[string]bool{}
	isSeparator := func(r rune) bool { return strings.ContainsRune(values.ListSeparators, r) }
	for name := range strings.FieldsFuncSeq(list, isSeparator) {
		keys[spelling.CodeKey(strings.TrimSpace(name))] = true
	}
	return keys
}

// oldGroups returns the Group of each machine in the old table Machines. Both are spelling.CodeKeys.
func (m *merger) oldGroups() map[string]string {
	groups := map[string]string{}
	if t := m.old.Tables[schema.MachinesTable]; t != nil {
		for row := range t.DataRows() {
			groups[nameKey(t, "Machine", row)] = nameKey(t, "Group", row)
		}
	}
	return groups
}

package workbook

import (
	"regexp"
	"strings"
)

var machineNumberSuffix = regexp.MustCompile(` #\d+$`)

// pairExpandedRows finds the old rows that one of today's stands for: an export to Excel writes a Count of machines, and a group or a
// list in Routings, row by row. Today's row is paired with the first of them, and all are used.
func (j *tableJoin) pairExpandedRows(pairs map[int]int, used map[int]bool) {
	if j.name != machinesTable && j.name != routingsTable {
		return
	}
	var step []string
	if j.name == routingsTable {
		step = []string{"Product", "Step"}
	}
	for _, was := range pairs {
		used[was] = true
	}
	groups, free := j.oldGroups(), map[string][]int{}
	for row := range j.old.rows() {
		if !used[row] {
			free[rowKey(j.old, row, step)] = append(free[rowKey(j.old, row, step)], row)
		}
	}
	j.expanded = map[int]bool{}
	for row := range j.today.rows() {
		_, paired := pairs[row]
		candidates := free[rowKey(j.today, row, step)]
		if paired && j.name == machinesTable || len(candidates) == 0 {
			continue
		}
		named := map[string]bool{}
		for name := range strings.FieldsFuncSeq(j.today.columns["Machine"].at(row).Text, func(r rune) bool { return strings.ContainsRune(separators, r) }) {
			named[codeKey(strings.TrimSpace(name))] = true
		}
		for _, was := range candidates {
			name := j.old.columns["Machine"].at(was).Text
			inGroup := j.name == routingsTable && (named[codeKey(name)] || named[groups[codeKey(name)]])
			if !inGroup && !named[codeKey(machineNumberSuffix.ReplaceAllString(name, ""))] {
				continue
			}
			used[was], j.expanded[row] = true, true
			if !paired {
				pairs[row], paired = was, true
			}
		}
	}
}

// oldGroups has each machine's.
func (m *Merger) oldGroups() map[string]string {
	groups := map[string]string{}
	if t := m.old.tables[machinesTable]; t != nil {
		for row := range t.rows() {
			groups[codeKey(t.columns["Machine"].at(row).Text)] = codeKey(t.columns["Group"].at(row).Text)
		}
	}
	return groups
}

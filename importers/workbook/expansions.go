package workbook

import (
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
)

// countExpansion counts the rows that a group's row stands for, and reports whether they are within the limit.
func (c *column) countExpansion(row, count int) bool {
	if c.expansions > maxExpansions {
		return false
	}
	c.expansions += count
	if c.expansions > maxExpansions {
		c.fail(row, i18n.Say("the rows that name groups stand for more than {1} rows of machines; use smaller groups", i18n.Count(maxExpansions)))
	}
	return c.expansions <= maxExpansions
}

// checkExpansionsAhead applies that limit before a single row is expanded: a small file can stand for gigabytes.
// It never counts more than reading would.
func (r *reader) checkExpansionsAhead() {
	for _, name := range []string{routingsTable, needsTable, changeoversTable, downtimeTable, overtimeTable} {
		t := r.tables[name]
		if t == nil {
			continue
		}
		machines := t.glance("Machine")
		tools := t.glance("Tool")
		crews := t.glance("Crew")
		if machines.index < 0 || len(r.members) == 0 && tools.index < 0 && crews.index < 0 {
			continue
		}
		for row := range t.rows() {
			resourceSets := 1
			if name == routingsTable {
				resourceSets = r.countChoices(tools.at(row).Text) * r.countChoices(crews.at(row).Text)
			}
			if !machines.countExpansion(row, r.expandedRows(machines.at(row).Text, resourceSets)) {
				return
			}
		}
	}
	r.expansions = 0
}

// glance finds a column ahead of its table's turn, with no word about its heading.
func (t *table) glance(name string) *column {
	headings := t.sheet.Rows[t.header]
	index := slices.IndexFunc(headings, func(c sheet.Cell) bool { return isOwnName(c.Text, name) })
	if index < 0 {
		index = slices.IndexFunc(headings, func(c sheet.Cell) bool { return Means(c.Text, name) })
	}
	return &column{table: t, name: name, index: index}
}

func (r *reader) countChoices(text string) int {
	if !strings.Contains(text, ",") {
		return 1
	}
	return len(splitList(text, r.isListedResource))
}

// expandedRows counts the rows that a Machine cell makes, with so many choices of tools and people.
func (r *reader) expandedRows(text string, resourceSets int) (rows int) {
	for _, names := range splitList(text, r.isMachineOrGroup) {
		machines := 1
		if group, isGroup := r.groups.has(names[0]); isGroup && !r.machines.knows(names[0]) {
			machines = len(r.members[group])
			rows += machines
		}
		if resourceSets > 1 {
			rows += machines * resourceSets
		}
	}
	return rows
}

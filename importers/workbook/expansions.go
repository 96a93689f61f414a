package workbook

import (
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
)

// expand counts the rows that a group's row stands for, and reports whether they are within the limit.
func (c *column) expand(row, machines int) bool {
	if c.expansions > maxExpansions {
		return false
	}
	c.expansions += machines
	if c.expansions > maxExpansions {
		c.fail(row, i18n.Say("the rows that name groups stand for more than {1} rows of machines; use smaller groups", i18n.Count(maxExpansions)))
	}
	return c.expansions <= maxExpansions
}

// foreseeExpansions applies that limit before a single row is expanded: a small file can stand for gigabytes.
// It never counts more than reading would.
func (r *reader) foreseeExpansions() {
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
			kits := 1
			if name == routingsTable {
				kits = r.countChoices(tools.at(row).Text) * r.countChoices(crews.at(row).Text)
			}
			if !machines.expand(row, r.standsFor(machines.at(row).Text, kits)) {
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

// standsFor counts the rows that a Machine cell makes, with so many choices of tools and people.
func (r *reader) standsFor(text string, kits int) (rows int) {
	for _, names := range splitList(text, r.isMachineOrGroup) {
		machines := 1
		if group, isGroup := r.groups.has(names[0]); isGroup && !r.machines.knows(names[0]) {
			machines = len(r.members[group])
			rows += machines
		}
		if kits > 1 {
			rows += machines * kits
		}
	}
	return rows
}

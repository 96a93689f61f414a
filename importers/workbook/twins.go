package workbook

import (
	"hash/maphash"
	"iter"
	"slices"

	"prazo/internal/core/i18n"
)

// warnOfDuplicates tells of rows that say the same and count twice, as when an export joins two tables or is pasted twice.
func (r *reader) warnOfDuplicates() {
	if len(r.p.Lines) > len(r.p.Orders) {
		r.tables[ordersTable].columns["Order"].warnOfDuplicateRows(slices.Values(r.lineRows))
	}
	for _, name := range []string{stockTable, componentsTable} {
		if t := r.tables[name]; t != nil && t.columns["Product"] != nil {
			t.columns["Product"].warnOfDuplicateRows(t.rows())
		}
	}
	r.warnOfRepeatedSteps()
}

func (c *column) warnOfDuplicateRows(rows iter.Seq[int]) {
	var hash maphash.Hash
	var duplicates [][2]int
	used, firsts := c.usedPositions(nil), map[uint64]int{}
	for row := range rows {
		hash.Reset()
		for _, column := range used {
			_, _ = hash.WriteString(c.sheet.At(row, column).Text) // it never fails
			_ = hash.WriteByte(0)
		}
		if first, seen := firsts[hash.Sum64()]; !seen {
			firsts[hash.Sum64()] = row
		} else if c.rowsAgree(used, first, row) {
			duplicates = append(duplicates, [2]int{first, row})
		}
	}
	c.warnOfDuplicatePairs(duplicates)
}

// warnOfRepeatedSteps looks for a step that differs from the one before it only in its number.
func (r *reader) warnOfRepeatedSteps() {
	t := r.tables[routingsTable]
	var duplicates [][2]int
	used := t.usedPositions(t.columns["Step"])
	for i := 1; i < len(r.routings); i++ {
		if a, b := &r.routings[i-1], &r.routings[i]; a.product == b.product && a.step != b.step && t.rowsAgree(used, a.row, b.row) {
			duplicates = append(duplicates, [2]int{a.row, b.row})
		}
	}
	t.columns["Machine"].warnOfDuplicatePairs(duplicates)
}

func (c *column) warnOfDuplicatePairs(duplicates [][2]int) {
	if duplicates == nil {
		return
	}
	message := i18n.Say("this row says the same as that of {1}, and both count; remove one if it is a copy", c.place(duplicates[0][0]))
	if len(duplicates) > 1 {
		message = i18n.Say("{1}. Rows that repeat another: {2}", message, i18n.Count(len(duplicates)))
	}
	c.doubt(duplicates[0][1], message)
}

// usedPositions lists where the columns that are read stand, but for one.
func (t *table) usedPositions(except *column) (indexes []int) {
	for _, c := range t.columns {
		if c != except && c.index >= 0 {
			indexes = append(indexes, c.index)
		}
	}
	return indexes
}

func (t *table) rowsAgree(columns []int, a, b int) bool {
	return !slices.ContainsFunc(columns, func(column int) bool { return t.sheet.At(a, column) != t.sheet.At(b, column) })
}

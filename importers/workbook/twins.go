package workbook

import (
	"hash/maphash"
	"iter"
	"slices"

	"prazo/internal/core/i18n"
)

// doubtTwins tells of rows that say the same and count twice, as when an export joins two tables or is pasted twice.
func (r *reader) doubtTwins() {
	if len(r.p.Lines) > len(r.p.Orders) {
		r.tables[ordersTable].columns["Order"].doubtTwins(slices.Values(r.lineRows))
	}
	for _, name := range []string{stockTable, componentsTable} {
		if t := r.tables[name]; t != nil && t.columns["Product"] != nil {
			t.columns["Product"].doubtTwins(t.rows())
		}
	}
	r.doubtRepeatedSteps()
}

func (c *column) doubtTwins(rows iter.Seq[int]) {
	var hash maphash.Hash
	var twins [][2]int
	used, firsts := c.used(nil), map[uint64]int{}
	for row := range rows {
		hash.Reset()
		for _, column := range used {
			_, _ = hash.WriteString(c.sheet.At(row, column).Text) // it never fails
			_ = hash.WriteByte(0)
		}
		if first, seen := firsts[hash.Sum64()]; !seen {
			firsts[hash.Sum64()] = row
		} else if c.areAlike(used, first, row) {
			twins = append(twins, [2]int{first, row})
		}
	}
	c.tellOfTwins(twins)
}

// doubtRepeatedSteps looks for a step that differs from the one before it only in its number.
func (r *reader) doubtRepeatedSteps() {
	t := r.tables[routingsTable]
	var twins [][2]int
	used := t.used(t.columns["Step"])
	for i := 1; i < len(r.routings); i++ {
		if a, b := &r.routings[i-1], &r.routings[i]; a.product == b.product && a.step != b.step && t.areAlike(used, a.row, b.row) {
			twins = append(twins, [2]int{a.row, b.row})
		}
	}
	t.columns["Machine"].tellOfTwins(twins)
}

func (c *column) tellOfTwins(twins [][2]int) {
	if twins == nil {
		return
	}
	said := i18n.Say("this row says the same as that of {1}, and both count; remove one if it is a copy", c.place(twins[0][0]))
	if len(twins) > 1 {
		said = i18n.Say("{1}. Rows that repeat another: {2}", said, i18n.Count(len(twins)))
	}
	c.doubt(twins[0][1], said)
}

// used lists where the columns that are read stand, but for one.
func (t *table) used(except *column) (indexes []int) {
	for _, c := range t.columns {
		if c != except && c.index >= 0 {
			indexes = append(indexes, c.index)
		}
	}
	return indexes
}

func (t *table) areAlike(columns []int, a, b int) bool {
	return !slices.ContainsFunc(columns, func(column int) bool { return t.sheet.At(a, column) != t.sheet.At(b, column) })
}

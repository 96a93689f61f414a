package workbook

import (
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// The versions of the format. A workbook has its own in the Plan sheet, which is where every release looks for it.
// One that has the second and no plan has a Plan sheet all the same, with nothing else in it.
const (
	FirstFormat   = 1
	FactoryFormat = 2 // components, crews, loads and the rest
)

const formatColumn = "Format version"

// StoredFormat is the version that Prazo saved the sheets in, or zero if they do not say.
func StoredFormat(sheets []sheet.Table) (version int) {
	for _, s := range sheets {
		if IsPlan(s.Name) {
			found, _, _ := findFormat(s)
			version = max(version, found)
		}
	}
	return version
}

// findFormat finds the version in a Plan sheet, and its cell. It relies on no other column, since a later format may have others.
func findFormat(s sheet.Table) (version, row, at int) {
	t := newReader(&shop.Problem{}).newTable(&s, planColumns)
	if t.header < 0 {
		return 0, -1, -1
	}
	at = slices.IndexFunc(s.Rows[t.header], func(c sheet.Cell) bool { return means(c.Text, formatColumn) })
	versions := &column{table: t, name: formatColumn, index: at}
	for r := range t.rows() {
		if n, _ := versions.number(r); n > float64(version) {
			version, row = int(min(n, 1e9)), r
		}
	}
	return version, row, at
}

package tabular

import (
	"cmp"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
)

// A Log collects errors or warnings. It keeps the first maxKept, and only counts the rest.
type Log struct {
	kept    sheet.Faults
	Count   int // all that were added
	leftOut int // the data rows that the faults which were not kept say are left out
}

const maxKept = 1000

// Add adds a fault. Warnings of implausible values have extra room, so that a flood of others does not hide them.
func (r *Log) Add(f sheet.Fault) {
	r.Count++
	if r.Count <= maxKept || f.Implausible && len(r.kept) < 2*maxKept {
		r.kept = append(r.kept, f)
	} else {
		r.leftOut += f.LeftOut
	}
}

// Sorted returns the faults by table, row and column, followed by a count of those that were not kept. The tables are in the
// order of their first fault.
func (r *Log) Sorted() sheet.Faults {
	rank := map[string]int{}
	for i, f := range slices.Backward(r.kept) {
		rank[f.Table] = i
	}
	slices.SortStableFunc(r.kept, func(a, b sheet.Fault) int {
		return cmp.Or(rank[a.Table]-rank[b.Table], a.Row-b.Row, a.Column-b.Column)
	})
	if rest := r.Count - len(r.kept); rest > 0 {
		return append(r.kept, sheet.TableFault("", i18n.Say("and {1} more", i18n.Count(rest))).WithRowsLeftOut(r.leftOut))
	}
	return r.kept
}

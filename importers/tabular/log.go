package tabular

import (
	"cmp"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
)

// A Log collects errors or warnings. It keeps the first maxLogged, and only counts the rest.
type Log struct {
	faults             sheet.Faults
	Count              int // all that were added, kept or not
	droppedRowsLeftOut int // the sum of Fault.LeftOut over the faults that were not kept
}

// maxLogged bounds the memory that a file with a fault in every row can take. Nobody reads more.
const maxLogged = 1000

// Add adds a fault. Warnings of implausible values have extra room, so that a flood of others does not hide them.
func (l *Log) Add(f sheet.Fault) {
	l.Count++
	if l.Count <= maxLogged || f.Implausible && len(l.faults) < 2*maxLogged {
		l.faults = append(l.faults, f)
	} else {
		l.droppedRowsLeftOut += f.LeftOut
	}
}

// Sorted returns the faults by table, row and column, followed by a count of those that were not kept. The tables are in the
// order of their first fault. It sorts the log in place.
func (l *Log) Sorted() sheet.Faults {
	rank := map[string]int{} // by table: the index of its first fault, which the backward loop writes last
	for i, f := range slices.Backward(l.faults) {
		rank[f.Table] = i
	}
	slices.SortStableFunc(l.faults, func(a, b sheet.Fault) int {
		return cmp.Or(rank[a.Table]-rank[b.Table], a.Row-b.Row, a.Column-b.Column)
	})
	if dropped := l.Count - len(l.faults); dropped > 0 {
		return append(l.faults, sheet.TableFault("", i18n.Say("and {1} more", i18n.Count(dropped))).WithRowsLeftOut(l.droppedRowsLeftOut))
	}
	return l.faults
}

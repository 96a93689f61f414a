package draw

import (
	"slices"

	"prazo/internal/app/report/filter"
	"prazo/internal/core/shop"
)

// noRow is the row of a bar that is hidden.
const noRow = -1

// Only is the Gantt with no rows, bars or times but those of a selection.
func (g *Gantt) Only(only *filter.Selection) *Gantt {
	if only == nil {
		return g
	}
	narrow := *g
	narrow.only, narrow.rows, narrow.groups, narrow.bars = only, nil, nil, slices.Clone(g.bars)
	for i := range narrow.bars {
		narrow.bars[i].row = noRow
	}
	for _, each := range g.groups {
		first := len(narrow.rows)
		for _, r := range g.rows[each.first : each.last+1] {
			bars := slices.DeleteFunc(slices.Clone(r.bars), func(i int) bool { return !g.keeps(only, &g.bars[i]) })
			if keepsRow(only, r, len(bars) > 0) {
				narrow.addRow(r, bars)
			}
		}
		if len(narrow.rows) > first {
			narrow.groups = append(narrow.groups, group{each.title, first, len(narrow.rows) - 1})
		}
	}
	return &narrow
}

// keeps keeps a load whole, as it is drawn as one bar.
func (g *Gantt) keeps(only *filter.Selection, b *bar) bool {
	if load := g.loads[b.lot]; load != nil && !g.byOrder {
		return slices.ContainsFunc(load.lots, only.Lot)
	}
	return only.Lot(b.lot)
}

func keepsRow(only *filter.Selection, r row, hasBars bool) bool {
	switch {
	case r.kind == lineRow || r.continued && !hasBars:
		return hasBars
	case r.kind == placeRow:
		return only.Resource(r.resource)
	}
	return only.Machine(r.machine)
}

// dates are the filter's, if it has any.
func (g *Gantt) dates() (span shop.Span, given bool) {
	dates := g.only.Filter().Dates
	return dates.In(g.problem), dates != filter.Dates{}
}

package draw

import (
	"slices"
	"sync"

	"prazo/internal/app/report/filter"
	"prazo/internal/core/shop"
)

// noRow is the row of a bar that is hidden.
const noRow = -1

// blank is the Gantt with no rows yet.
func (g *Gantt) blank() *Gantt {
	other := *g
	other.rows, other.groups, other.bars = nil, nil, slices.Clone(g.bars)
	for i := range other.bars {
		other.bars[i].row = noRow
	}
	return &other
}

// remember has what is costly worked out when it is first needed, from the rows as they now are.
func (g *Gantt) remember() *Gantt {
	g.closed, g.profile = sync.OnceValue(g.findClosed), sync.OnceValue(g.findProfile)
	return g
}

func (g *Gantt) rowsOf(each group) []row { return g.rows[each.first : each.last+1] }

// Only is the Gantt with no rows, bars or times but those of a selection. Crews and tools that it names come first.
func (g *Gantt) Only(only *filter.Selection) *Gantt {
	if only == nil {
		return g
	}
	narrow, groups := g.blank(), g.groups
	narrow.only = only
	if at := slices.IndexFunc(groups, func(each group) bool { return g.rows[each.first].kind == placeRow }); at > 0 && only.NamesResources() {
		groups = slices.Concat(groups[at:], groups[:at])
	}
	for _, each := range groups {
		for _, r := range g.rowsOf(each) {
			bars := slices.DeleteFunc(slices.Clone(r.bars), func(i int) bool { return !g.keeps(only, &g.bars[i]) })
			if keepsRow(only, r, len(bars) > 0) {
				narrow.addRow(r, bars)
			}
		}
		narrow.endGroup(each.title)
	}
	return narrow.remember()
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

// Around is the Gantt with only the rows that some orders or pooled products pass through. The other bars on them stay.
func (g *Gantt) Around(paths []int) *Gantt {
	passed := func(i int) bool { return slices.Contains(paths, g.bars[i].path) }
	around := g.blank()
	for _, each := range g.groups {
		last := noRow
		for i := each.first; i <= each.last; i++ {
			if r := g.rows[i]; slices.ContainsFunc(r.bars, passed) {
				r.continued, last = r.continued && last == i-1, i
				around.addRow(r, r.bars)
			}
		}
		around.endGroup(each.title)
	}
	return around
}

// Hides reports whether none of the lots of some orders or pooled products has a row.
func (g *Gantt) Hides(paths []int) bool {
	return !slices.ContainsFunc(paths, func(path int) bool { return slices.ContainsFunc(g.paths[path], g.Shows) })
}

// Shows reports whether a lot has a row.
func (g *Gantt) Shows(lot int) bool { return g.bars[lot].row != noRow }

package ganttchart

import (
	"slices"

	"prazo/internal/app/report/filter"
	"prazo/internal/core/shop"
)

// withoutRows returns a copy of the Gantt that has no rows or groups yet, so that all its bars are hidden.
// The copy has its own bars, which addRow changes, and shares all else with g. That includes the cached closed time and work
// profile, unless the caller calls resetCaches.
func (g *Gantt) withoutRows() *Gantt {
	empty := *g
	empty.rows = nil
	empty.groups = nil
	empty.bars = slices.Clone(g.bars)
	for i := range empty.bars {
		empty.bars[i].row = noRow
	}
	return &empty
}

// Filtered returns the Gantt with only the rows, bars and dates of a selection. For a nil selection it returns g itself.
// The rows of crews and tools are usually the last. If the filter names any, they move in front of the machines' rows.
func (g *Gantt) Filtered(selection *filter.Selection) *Gantt {
	if selection == nil {
		return g
	}
	groups := g.groups
	firstUnitGroup := slices.IndexFunc(groups, func(gr group) bool { return g.rows[gr.first].kind == unitRow })
	if firstUnitGroup > 0 && selection.NamesCrewsOrTools() {
		groups = slices.Concat(groups[firstUnitGroup:], groups[:firstUnitGroup])
	}
	filtered := g.withoutRows()
	filtered.selection = selection
	for _, gr := range groups {
		for _, r := range g.rowsOf(gr) {
			bars := slices.DeleteFunc(slices.Clone(r.bars), func(i int) bool { return !g.keepsBar(selection, &g.bars[i]) })
			if keepsRow(selection, r, len(bars) > 0) {
				filtered.addRow(r, bars)
			}
		}
		filtered.endGroup(gr.title)
	}
	filtered.resetCaches()
	return filtered
}

// keepsBar reports whether a selection keeps a bar. A batch is drawn as one bar, so it is kept whole if any of its lots is.
func (g *Gantt) keepsBar(selection *filter.Selection, b *bar) bool {
	if batch := g.batches[b.lot]; batch != nil && !g.byOrder {
		return slices.ContainsFunc(batch.lots, selection.KeepsLot)
	}
	return selection.KeepsLot(b.lot)
}

// keepsRow reports whether a selection keeps a row. hasBars says whether the selection keeps any of the row's bars.
// The first row of a selected resource stays even if it has no bars left, so that the resource shows as idle.
func keepsRow(selection *filter.Selection, r row, hasBars bool) bool {
	switch {
	case r.kind == lineRow:
		return hasBars
	case r.continued && !hasBars:
		return false
	case r.kind == unitRow:
		return selection.KeepsResource(r.resource)
	}
	return selection.KeepsMachine(r.machine)
}

// filterDates returns the span of the filter's dates, and reports whether the filter has any.
func (g *Gantt) filterDates() (span shop.Span, given bool) {
	dates := g.selection.Filter().Dates
	return dates.In(g.problem), dates != filter.Dates{}
}

// OnlyRowsOf returns the Gantt with only the rows that some paths pass through. Those rows keep the bars of other paths too.
// A row stops being marked as continued if the row above it is dropped, so that it shows its title.
func (g *Gantt) OnlyRowsOf(paths []int) *Gantt {
	isOnPaths := func(i int) bool { return slices.Contains(paths, g.bars[i].path) }
	narrowed := g.withoutRows()
	for _, gr := range g.groups {
		keptRowAbove := false
		for _, r := range g.rowsOf(gr) {
			keep := slices.ContainsFunc(r.bars, isOnPaths)
			if keep {
				r.continued = r.continued && keptRowAbove
				narrowed.addRow(r, r.bars)
			}
			keptRowAbove = keep
		}
		narrowed.endGroup(gr.title)
	}
	return narrowed
}

// MachinesOnly returns the Gantt without the rows of crews and tools.
func (g *Gantt) MachinesOnly() *Gantt {
	machines := g.withoutRows()
	for _, gr := range g.groups {
		for _, r := range g.rowsOf(gr) {
			if r.kind != unitRow {
				machines.addRow(r, r.bars)
			}
		}
		machines.endGroup(gr.title)
	}
	machines.resetCaches()
	return machines
}

// HidesAll reports whether all the lots of some paths are hidden.
func (g *Gantt) HidesAll(paths []int) bool {
	for _, path := range paths {
		if slices.ContainsFunc(g.paths[path].lots, g.Shows) {
			return false
		}
	}
	return true
}

// Shows reports whether a lot has a row, even one that is scrolled out of view.
func (g *Gantt) Shows(lot int) bool { return g.bars[lot].row != noRow }

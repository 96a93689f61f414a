package capacity

import (
	"slices"
	"sort"

	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Row is one of three things: a machine, crew or tool; a group, whose cells add up its machines;
// or a section, which heads the crews or the tools and has no cells of its own.
type Row struct {
	Name      i18n.Value
	Terms     []filter.Term // a filter with these terms finds the row's lots; nil for a section
	Cells     []Cell        // by column
	Members   []Row         // of a group or a section
	Unlimited bool          // the machine, or every machine of the group, takes any number of lots at once

	// The cells are made from these.
	usages  []plan.Usage // by column
	dueWork []dueWork
}

// IsSection reports whether the row only heads crews or tools. It would make no sense to add up their times.
func (r *Row) IsSection() bool { return r.Terms == nil }

// Representative returns the row whose cell is shown for r in a column. That is r itself, unless r is a section.
// A section shows its fullest member, and prefers members that are overloaded.
func (r *Row) Representative(column int, measure Measure) *Row {
	if !r.IsSection() {
		return r
	}
	worst := &r.Members[0]
	for i := range r.Members {
		if member := &r.Members[i]; member.Cells[column].isWorseThan(worst.Cells[column], measure) {
			worst = member
		}
	}
	return worst
}

// groupRow makes the row of a machine group by adding up members, the rows of the group's machines that the filter keeps.
// groupSize counts all the group's machines. An unlimited machine has no capacity to fill, so it counts only if all the members
// are unlimited.
func groupRow(name string, members []Row, groupSize int, columns []shop.Span) Row {
	group := Row{Name: i18n.Name(name), Members: members, usages: make([]plan.Usage, len(columns))}
	group.Unlimited = !slices.ContainsFunc(members, func(r Row) bool { return !r.Unlimited })
	for _, member := range members {
		if member.Unlimited && !group.Unlimited {
			continue
		}
		group.dueWork = append(group.dueWork, member.dueWork...)
		for k, usage := range member.usages {
			group.usages[k] = plan.TotalUsage([]plan.Usage{group.usages[k], usage})
		}
	}
	if len(members) == groupSize {
		group.Terms = []filter.Term{{Kind: filter.Group, Name: name}}
	} else { // the group's name would also find the machines that the filter hides
		for _, member := range members {
			group.Terms = append(group.Terms, member.Terms...)
		}
	}
	group.fillCells(columns)
	return group
}

// fillCells makes the row's cells from its usages and its due work. Work that is due before the first open column
// counts as due in that column. A closed cell has no demand, since its work was due by the end of the last open one.
func (r *Row) fillCells(columns []shop.Span) {
	columnAt := func(t shop.Time) int { return sort.Search(len(columns), func(k int) bool { return columns[k].To > t }) }
	// If no column is open, IndexFunc gives -1. No cell gets a demand then, so 0 serves as well as any column.
	firstOpen := max(0, slices.IndexFunc(r.usages, func(usage plan.Usage) bool { return usage.Open > 0 }))
	dueIn := make([][]dueWork, len(columns)+1) // the last entry has the work that is due after all columns
	for _, work := range r.dueWork {
		k := max(firstOpen, columnAt(work.window.To-1)) // work that is due at a column's very end is due in that column
		dueIn[k] = append(dueIn[k], work)
	}
	r.Cells = make([]Cell, len(columns))
	releasedIn := make([]shop.Time, len(columns)) // the work that is due so far, by the column in which it can begin
	for k, usage := range r.usages {
		for _, work := range dueIn[k] {
			// Work that is released only after it is due counts as released in the column in which it is due.
			releasedIn[min(k, columnAt(work.window.From))] += work.amount
		}
		r.Cells[k].Usage = usage
		if usage.Open > 0 {
			r.Cells[k].Demand = r.tightestDemand(columns, releasedIn, k)
		}
	}
}

// tightestDemand looks at every run of columns that ends with the column last, and returns the demand of the run whose work
// fits worst in its open time. This is the overload check of constraint-based scheduling, on the columns' boundaries.
// releasedIn has the work that is due by the end of last, by the column in which that work can begin.
func (r *Row) tightestDemand(columns []shop.Span, releasedIn []shop.Time, last int) (tightest Demand) {
	var demand Demand
	for first := last; first >= 0; first-- {
		demand.Since = columns[first].From
		demand.Work += releasedIn[first]
		demand.Open += r.usages[first].Open
		// A longer run can be tighter only if its first column adds work.
		if first == last || releasedIn[first] > 0 && demand.Share() > tightest.Share() {
			tightest = demand
		}
	}
	return tightest
}

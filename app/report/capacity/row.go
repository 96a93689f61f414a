package capacity

import (
	"slices"
	"sort"

	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Row is a machine, a crew or a tool; a group, which adds its machines up; or a section, which has no cells of its own.
type Row struct {
	Name      i18n.Value
	Terms     []filter.Term // that find its lots
	Cells     []Cell
	Members   []Row
	Unlimited bool

	loads  []plan.Usage
	claims []claim
}

// A Cell is a row in one column.
type Cell struct {
	plan.Usage
	Demand Demand
}

// Demand is the work that cannot begin before Since, and must be done by the end of a column for its orders to be on time.
// Of all the columns up to that one, Since is the start of the one from which the work fits worst.
type Demand struct {
	Since      shop.Time
	Work, Open shop.Time
}

// Share is above 1 for an overload.
func (d Demand) Share() float64 { return float64(d.Work) / float64(max(1, d.Open)) }

// Excess is the work that does not fit, but for rounding.
func (d Demand) Excess() shop.Time {
	if excess := d.Work - d.Open; excess > d.Open/1e6 {
		return excess
	}
	return 0
}

// A Measure is what a cell is read for.
type Measure int

// The measures.
const (
	Planned Measure = iota
	Demanded
)

// Share is of the open time.
func (c Cell) Share(m Measure) float64 {
	if m == Demanded {
		return c.Demand.Share()
	}
	return c.Utilisation()
}

// Overloaded reports whether more is demanded than fits.
func (c Cell) Overloaded() bool { return c.Demand.Excess() > 0 }

// IsSection reports whether the row only heads crews or tools, whose times it would make no sense to add up.
func (r *Row) IsSection() bool { return r.Terms == nil }

// StandIn is the row itself or, for a section, the member that is overloaded or fullest in a column.
func (r *Row) StandIn(column int, m Measure) *Row {
	if !r.IsSection() {
		return r
	}
	worst := &r.Members[0]
	for i := range r.Members {
		a, b := r.Members[i].Cells[column], worst.Cells[column]
		if b.Open == 0 || a.Overloaded() && !b.Overloaded() || a.Overloaded() == b.Overloaded() && a.Share(m) > b.Share(m) {
			worst = &r.Members[i]
		}
	}
	return worst
}

// together adds up some of a group's machines. An unlimited one has nothing to fill, and counts only among its like.
func together(name string, members []Row, of int, columns []shop.Span) Row {
	group := Row{Name: i18n.Name(name), Members: members, loads: make([]plan.Usage, len(columns))}
	group.Unlimited = !slices.ContainsFunc(members, func(r Row) bool { return !r.Unlimited })
	for _, m := range members {
		group.Terms = append(group.Terms, m.Terms...)
		if m.Unlimited != group.Unlimited {
			continue
		}
		group.claims = append(group.claims, m.claims...)
		for k, load := range m.loads {
			group.loads[k] = plan.TotalUsage([]plan.Usage{group.loads[k], load})
		}
	}
	if len(members) == of {
		group.Terms = []filter.Term{{Kind: filter.Group, Name: name}}
	}
	group.weigh(columns)
	return group
}

// weigh makes the cells. A closed one has no demand: what was due in it was due by the last open one.
func (r *Row) weigh(columns []shop.Span) {
	column := func(t shop.Time) int { return sort.Search(len(columns), func(k int) bool { return columns[k].To > t }) }
	firstOpen := max(0, slices.IndexFunc(r.loads, func(l plan.Usage) bool { return l.Open > 0 }))
	due := make([][]claim, len(columns)+1)
	for _, c := range r.claims {
		k := max(firstOpen, column(c.To-1))
		due[k] = append(due[k], c)
	}
	r.Cells = make([]Cell, len(columns))
	released := make([]shop.Time, len(columns)) // of the work that is due so far
	for k, load := range r.loads {
		for _, c := range due[k] {
			released[min(k, column(c.From))] += c.work
		}
		r.Cells[k].Usage = load
		var d Demand
		for since := k; since >= 0 && load.Open > 0; since-- {
			d = Demand{
				Since: columns[since].From,
				Work:  d.Work + released[since],
				Open:  d.Open + r.loads[since].Open,
			}
			if worst := &r.Cells[k].Demand; since == k || released[since] > 0 && d.Share() > worst.Share() {
				*worst = d
			}
		}
	}
}

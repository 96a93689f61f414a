// Package capacity sets the work of each machine, crew and tool against its open time, day by day or week by week:
// the work that the plan has there, and the work that the due dates demand.
package capacity

import (
	"slices"
	"sync"

	"prazo/internal/app/report/filter"
	"prazo/internal/app/report/natural"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Survey is of one plan. It works each scale out when that is first asked for, and may be used by several goroutines.
type Survey struct {
	Problem *shop.Problem
	Scales  []Scale // those that suit the plan, the finest first

	groups  [][]int
	columns map[Scale][]shop.Span
	tables  map[Scale]func() table
}

// A table has a row for each machine, crew and tool.
type table struct {
	machines  []Row
	resources map[shop.Resource]Row
}

// New lists the machines in the order of some groups.
func New(p *shop.Problem, pl plan.Plan, groups [][]int) *Survey {
	s := &Survey{Problem: p, groups: groups, tables: map[Scale]func() table{}}
	s.Scales, s.columns = scalesOf(p, pl)
	claims := sync.OnceValue(func() claims { return claimsOf(p, pl) })
	for scale, columns := range s.columns {
		s.tables[scale] = sync.OnceValue(func() table { return tabulate(p, pl, columns, claims()) })
	}
	return s
}

func tabulate(p *shop.Problem, pl plan.Plan, columns []shop.Span, c claims) table {
	t := table{resources: map[shop.Resource]Row{}}
	row := func(kind filter.Kind, name string, loads []plan.Usage, claims []claim) Row {
		r := Row{Name: i18n.Name(name), Terms: []filter.Term{{Kind: kind, Name: name}}, loads: loads, claims: claims}
		r.weigh(columns)
		return r
	}
	for k, loads := range plan.MachineUsage(p, pl, columns) {
		t.machines = append(t.machines, row(filter.Machine, p.Machines[k].Name, loads, c.machines[k]))
		t.machines[k].Unlimited = p.Machines[k].Unlimited
	}
	for _, r := range plan.CrewAndToolUsage(p, pl, columns) {
		kind := filter.Crew
		if r.Kind == shop.ToolKind {
			kind = filter.Tool
		}
		t.resources[r.Resource] = row(kind, p.ResourceName(r.Resource), r.BySpan, c.resources[r.Resource])
	}
	return t
}

// A Sheet is the rows and the columns that a filter leaves. Its cells count all work, since other orders fill a machine too.
type Sheet struct {
	Scale       Scale
	Columns     []shop.Span
	First       int // the columns before these, which the filter's dates leave out
	Rows        []Row
	Shown, Of   int // machines, crews and tools
	HasDueDates bool
}

// Sheet has groups and single machines, and then a section each for the crews and the tools.
func (s *Survey) Sheet(scale Scale, only *filter.Selection) *Sheet {
	p := s.Problem
	t := s.tables[scale]()
	columns := s.columns[scale]
	first, last := s.kept(scale, only)
	sheet := &Sheet{Scale: scale, Columns: columns[first:last], First: first, Of: len(t.machines) + len(t.resources), HasDueDates: p.HasDueDates()}
	for _, group := range s.groups {
		var members []Row
		for _, k := range group {
			if only.Machine(k) {
				members = append(members, t.machines[k])
			}
		}
		if name := p.Machines[group[0]].Group; name == "" || len(members) < 2 {
			sheet.Rows = append(sheet.Rows, members...)
		} else {
			sheet.Rows = append(sheet.Rows, together(name, members, len(group), columns))
		}
		sheet.Shown += len(members)
	}
	sheet.addSection(i18n.Say("Crews"), t.all(shop.CrewKind, only))
	sheet.addSection(i18n.Say("Tools"), t.all(shop.ToolKind, only))
	cut(sheet.Rows, first, last)
	return sheet
}

func (t table) all(kind shop.ResourceKind, only *filter.Selection) (rows []Row) {
	for r, row := range t.resources {
		if r.Kind == kind && only.Resource(r) {
			rows = append(rows, row)
		}
	}
	slices.SortFunc(rows, func(a, b Row) int { return natural.Compare(a.Name.String(), b.Name.String()) })
	return rows
}

func (s *Sheet) addSection(name i18n.Phrase, members []Row) {
	s.Shown += len(members)
	if len(members) > 1 {
		members = []Row{{Name: name, Members: members}}
	}
	s.Rows = append(s.Rows, members...)
}

func cut(rows []Row, first, last int) {
	for i := range rows {
		cut(rows[i].Members, first, last)
		if !rows[i].IsSection() {
			rows[i].Cells = rows[i].Cells[first:last]
		}
	}
}

// kept is the range of the columns that touch the filter's dates.
func (s *Survey) kept(scale Scale, only *filter.Selection) (first, last int) {
	columns := s.columns[scale]
	for first < len(columns) && !only.During(columns[first]) {
		first++
	}
	for last = first; last < len(columns) && only.During(columns[last]); {
		last++
	}
	return first, last
}

// Fitting is the finest scale at which the filter's dates have no more than so many columns, or else the coarsest.
func (s *Survey) Fitting(columns int, only *filter.Selection) Scale {
	for _, scale := range s.Scales {
		if first, last := s.kept(scale, only); last-first <= columns {
			return scale
		}
	}
	return s.Scales[len(s.Scales)-1]
}

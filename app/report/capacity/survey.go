// Package capacity compares the work of each machine, crew and tool with its open time, by hour, day, week or period.
// It has two measures of work: what the plan has put there, and what the due dates demand.
//
// A [Survey] holds the figures of one plan. A [Sheet] is the [Row]s and columns of a survey at one [Scale] and under one filter.
package capacity

import (
	"slices"
	"sync"

	"prazo/internal/app/report/filter"
	"prazo/internal/app/report/naturalsort"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Survey holds the capacity figures of one plan. It works out each scale when that is first needed,
// and is safe for use by several goroutines.
type Survey struct {
	Problem *shop.Problem
	Scales  []Scale // those that suit the plan, the finest first

	machineGroups [][]int // the machines' indexes, group by group
	columns       map[Scale][]shop.Span
	rows          map[Scale]func() resourceRows // each is worked out when it is first called
}

// resourceRows has a row for every machine, crew and tool at one scale, before any filter or grouping.
type resourceRows struct {
	machines      []Row
	crewsAndTools map[shop.Resource]Row
}

// New returns the survey of a plan. machineGroups lists the machines' indexes, group by group, in the order of the rows.
func New(p *shop.Problem, pl plan.Plan, machineGroups [][]int) *Survey {
	s := &Survey{Problem: p, machineGroups: machineGroups, rows: map[Scale]func() resourceRows{}}
	s.Scales, s.columns = scalesOf(p, pl)
	due := sync.OnceValue(func() workload { return workloadOf(p, pl) })
	for scale, columns := range s.columns {
		s.rows[scale] = sync.OnceValue(func() resourceRows { return newResourceRows(p, pl, columns, due()) })
	}
	return s
}

// newResourceRows works out the row of every machine, crew and tool for some columns.
func newResourceRows(p *shop.Problem, pl plan.Plan, columns []shop.Span, due workload) resourceRows {
	newRow := func(kind filter.Kind, name string, usages []plan.Usage, work []dueWork) Row {
		row := Row{Name: i18n.Name(name), Terms: []filter.Term{{Kind: kind, Name: name}}, usages: usages, dueWork: work}
		row.fillCells(columns)
		return row
	}
	rows := resourceRows{crewsAndTools: map[shop.Resource]Row{}}
	for k, usages := range plan.MachineUsage(p, pl, columns) {
		row := newRow(filter.Machine, p.Machines[k].Name, usages, due.machines[k])
		row.Unlimited = p.Machines[k].Unlimited
		rows.machines = append(rows.machines, row)
	}
	for _, usage := range plan.CrewAndToolUsage(p, pl, columns) {
		resource := usage.Resource
		kind := filter.Crew
		if resource.Kind == shop.ToolKind {
			kind = filter.Tool
		}
		rows.crewsAndTools[resource] = newRow(kind, p.ResourceName(resource), usage.BySpan, due.crewsAndTools[resource])
	}
	return rows
}

// selectedRows returns the rows of the crews or of the tools that a selection keeps, sorted by name.
func (all resourceRows) selectedRows(kind shop.ResourceKind, selection *filter.Selection) (rows []Row) {
	for resource, row := range all.crewsAndTools {
		if resource.Kind == kind && selection.KeepsResource(resource) {
			rows = append(rows, row)
		}
	}
	slices.SortFunc(rows, func(a, b Row) int { return naturalsort.Compare(a.Name.String(), b.Name.String()) })
	return rows
}

// selectedColumns returns the range of a scale's columns that touch the dates of a selection. end is not included.
func (s *Survey) selectedColumns(scale Scale, selection *filter.Selection) (first, end int) {
	columns := s.columns[scale]
	for first < len(columns) && !selection.OverlapsDates(columns[first]) {
		first++
	}
	end = first
	for end < len(columns) && selection.OverlapsDates(columns[end]) {
		end++
	}
	return first, end
}

// FinestScale returns the finest scale at which a selection has at most maxColumns. If there is none, it returns the coarsest.
func (s *Survey) FinestScale(maxColumns int, selection *filter.Selection) Scale {
	for _, scale := range s.Scales {
		if first, end := s.selectedColumns(scale, selection); end-first <= maxColumns {
			return scale
		}
	}
	return s.Scales[len(s.Scales)-1]
}

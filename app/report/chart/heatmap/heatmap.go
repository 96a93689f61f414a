// Package heatmap draws how full each machine, crew and tool is, with a row for each of them and a column for each hour, day,
// week or period. Package capacity works out the figures.
//
// A [Map] holds the figures of one plan, and a [View] holds how the user is looking at them.
// Together with a picture they make a [Frame], which draws the map and handles the pointer and the keys.
package heatmap

import (
	"slices"
	"sync"

	"prazo/internal/app/report/capacity"
	"prazo/internal/app/report/chart/planfacts"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// Map is the heat map of one plan under one filter.
type Map struct {
	survey    *capacity.Survey
	selection *filter.Selection
	sheets    map[capacity.Scale]func() *capacity.Sheet // each is worked out when it is first needed
}

// New returns the heat map of a whole plan. It lists the machines in the Gantt's order, and then any crews and tools.
func New(p *shop.Problem, pl plan.Plan) *Map {
	return newFiltered(capacity.New(p, pl, planfacts.MachineGroups(p)), nil)
}

// Filtered returns the same plan's heat map with only the rows and dates of a selection.
func (m *Map) Filtered(selection *filter.Selection) *Map {
	return newFiltered(m.survey, selection)
}

// newFiltered returns the map of a survey under a selection, which is nil for the whole plan.
func newFiltered(survey *capacity.Survey, selection *filter.Selection) *Map {
	m := &Map{survey: survey, selection: selection, sheets: map[capacity.Scale]func() *capacity.Sheet{}}
	for _, scale := range survey.Scales {
		m.sheets[scale] = sync.OnceValue(func() *capacity.Sheet { return survey.Sheet(scale, selection) })
	}
	return m
}

// Scales returns the scales that suit the plan, the finest first.
func (m *Map) Scales() []capacity.Scale { return m.survey.Scales }

// Sheet returns the rows and columns at a scale. If that scale does not suit the plan, or is zero,
// Sheet chooses one that fits on a small screen without scrolling.
func (m *Map) Sheet(scale capacity.Scale) *capacity.Sheet {
	const columnsOnSmallScreen = 30
	if !slices.Contains(m.Scales(), scale) {
		scale = m.survey.FinestScale(columnsOnSmallScreen, m.selection)
	}
	return m.sheets[scale]()
}

// A View is how the user is looking at the heat map. It is kept when the plan changes.
type View struct {
	Scale    capacity.Scale // zero until the user chooses one
	Measure  capacity.Measure
	Expanded map[string]bool // by name: true for a group that the user has expanded, and false for one they have collapsed
	Left     float32         // how far the columns are scrolled, in points
	Top      float32         // how far the rows are scrolled, in points
	Cursor   Position
	Focused  bool // the map has the keyboard, so the cursor is drawn
}

// A Position is the position of a cell. Row is an index into the rows that are shown, and so skips the members of collapsed groups.
type Position struct{ Row, Column int }

// NameColumn is the Column, to the left of all cells, that has a row's name and summary.
const NameColumn = -1

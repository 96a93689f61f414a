package data

import (
	"prazo/internal/app/project"
	"prazo/internal/app/project/tableview"
	"prazo/internal/app/report"
	"prazo/internal/app/report/filter"
)

// A windowFilter is the filter that all the views share, with the rows that it lets through.
type windowFilter struct {
	filter filter.Filter
	board  *report.Board // the plan that scope was worked out from
	data   *project.Data // the data that scope was worked out from
	scope  *tableview.Scope
}

// SetFilter applies the window's filter to the tables. The board is nil while there is no plan. The rows that a filter lets
// through depend on the plan and the data, so they are also worked out again when those change, but not in the middle of an edit.
func (s *Screen) SetFilter(f filter.Filter, b *report.Board) {
	previous := s.windowFilter
	filterChanged := !f.Equal(previous.filter)
	scopeOutdated := !f.IsZero() && (b != previous.board || s.data != previous.data)
	editing := s.data.Checking || s.Grid.IsTyping()
	if !filterChanged && (!scopeOutdated || editing) {
		return
	}
	s.windowFilter = windowFilter{filter: f, board: b, data: s.data, scope: tableview.NewScope(f, s.problem, b)}
	if filterChanged {
		const afresh = true // even rows that have just been edited must pass a new filter
		s.Grid.Rearrange(func() { s.Grid.View.SetScope(s.windowFilter.scope, afresh) })
		return
	}
	// Rows that have just been edited stay visible. A new plan alone may change which orders are late, so then the rows are chosen again.
	onlyPlanChanged := s.data == previous.data
	s.Grid.View.SetScope(s.windowFilter.scope, onlyPlanChanged)
	s.showTable()
}

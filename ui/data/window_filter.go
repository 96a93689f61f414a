package data

import (
	"prazo/internal/app/project"
	"prazo/internal/app/project/cells"
	"prazo/internal/app/report"
	"prazo/internal/app/report/filter"
)

// A windowFilter is the filter that all the views share, with the rows that it lets through.
type windowFilter struct {
	filter filter.Filter
	board  *report.Board // the plan that scope was worked out from
	data   *project.Data // the data that scope was worked out from
	scope  *cells.Scope
}

// SetFilter applies the window's filter to the tables. The board is nil while there is no plan.
func (s *Screen) SetFilter(f filter.Filter, b *report.Board) {
	was := s.windowFilter
	changed := !f.Equal(was.filter)
	if !changed && (f.IsZero() || s.data.Checking || s.Grid.IsTyping() || b == was.board && s.data == was.data) {
		return
	}
	s.windowFilter = windowFilter{filter: f, board: b, data: s.data, scope: cells.NewScope(f, s.problem, b)}
	if changed {
		s.Grid.Rearrange(func() { s.Grid.View.Narrow(s.windowFilter.scope, true) })
		return
	}
	// A plan that follows an edit leaves the edited rows on show. One that comes alone may change what is late.
	s.Grid.View.Narrow(s.windowFilter.scope, s.data == was.data)
	s.showTable()
}

package runs

import (
	"prazo/internal/app/report"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// SetNewBoard replaces the function that builds the charts of each plan.
func (r *Runner) SetNewBoard(newBoard func(*shop.Problem, solve.Result) *report.Board) {
	r.newBoard = newBoard
}

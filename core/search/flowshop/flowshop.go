// Package flowshop is our tuned search for a permutation flow shop. It shares only the timing with the paper's methods.
package flowshop

import (
	"context"

	paper "prazo/internal/core/papers/flowshop"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

// Search improves a sequence of a flow shop with no calendars, releases, tools or pins, for the makespan or for
// a common due date. It reports false, at once, if the floor does not suit it.
func Search(ctx context.Context, run *solve.Run, inst *work.Instance, start []work.Assignment) bool {
	makespan := inst.Settings.Objective == shop.Makespan
	if makespan && paper.Uniform(inst.Problem) != nil || !makespan && paper.Scope.Refusal(inst.Problem) != nil {
		return false
	}
	l := paper.NewLine(inst.Problem)
	var sequence []int
	for _, c := range start {
		if c.Operation%l.Machines == 0 {
			sequence = append(sequence, c.Operation/l.Machines)
		}
	}
	if makespan {
		searchMakespan(ctx, run, l, sequence)
	} else {
		searchDueDate(ctx, run, l, sequence)
	}
	return true
}

func meanTime(l *paper.Line) (mean float64) {
	for _, t := range l.Times {
		mean += float64(t) / float64(len(l.Times))
	}
	return mean
}

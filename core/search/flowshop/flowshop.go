package flowshop

import (
	"context"

	paper "prazo/internal/core/papers/flowshop"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

// Search improves a sequence of a flow shop, for the makespan or for a common due date, and offers its plans to the run.
// The instance must have no calendars, releases, tools or pins. Search reports false, at once, if it does not suit.
// start is the sequence to improve, as a list of all the operations. The result is true if the search has run.
func Search(ctx context.Context, run *solve.Run, inst *work.Instance, start []work.Assignment) bool {
	forMakespan := inst.Settings.Objective == shop.Makespan
	// The makespan needs only a flow shop with fixed times. Any other objective must be the paper's, with its common due date.
	suitsMakespan := forMakespan && paper.RequireFixedTimes(inst.Problem) == nil
	suitsDueDate := !forMakespan && paper.Scope.Refusal(inst.Problem) == nil
	if !suitsMakespan && !suitsDueDate {
		return false
	}
	flowShop := paper.NewInstance(inst.Problem)
	var sequence []int        // the jobs, in their order on the first machine
	for _, a := range start { // An operation's index is its job's times the number of machines, plus its step.
		if a.Operation%flowShop.Machines == 0 {
			sequence = append(sequence, a.Operation/flowShop.Machines)
		}
	}
	if forMakespan {
		searchMakespan(ctx, run, flowShop, sequence)
	} else {
		searchDueDate(ctx, run, flowShop, sequence)
	}
	return true
}

// meanDuration is the mean time of one job on one machine.
func meanDuration(flowShop *paper.Instance) (mean float64) {
	for _, t := range flowShop.Times {
		mean += float64(t) / float64(len(flowShop.Times))
	}
	return mean
}

// rowOf returns one row of a matrix that has an entry for each machine in each row.
func rowOf(matrix []shop.Time, row, machines int) []shop.Time {
	return matrix[row*machines:][:machines]
}

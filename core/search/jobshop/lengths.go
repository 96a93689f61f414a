package jobshop

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// Lengths are the setup and run of each task on each of its ways. They are nil unless the makespan is a longest path
// of such lengths along lines that do not branch: no setup depends on the sequence, and each task takes some time.
func Lengths(f *work.Instance) [][]shop.Time {
	if f.Settings.Objective != shop.Makespan || f.Settings.SameSequence || f.Changeovers.Len() > 0 {
		return nil
	}
	all, kinds := make([][]shop.Time, len(f.Operations)), map[int]bool{}
	for t, task := range f.Operations {
		if len(task.Predecessors) > 1 || len(task.Successors) > 1 {
			return nil
		}
		for _, way := range task.Modes {
			varies := kinds[task.StepID] || f.Settings.StartSetUp || f.Settings.SetupBeforeArrival
			if way.Setup > 0 && varies || way.Run == 0 {
				return nil
			}
			all[t] = append(all[t], way.Setup+way.Run)
		}
		kinds[task.StepID] = true
	}
	return all
}

package jobshop

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// Lengths are the setup and run of each task on each of its ways. They are nil unless the makespan is a longest path
// of such lengths along lines that do not branch: no setup depends on the sequence, and each task takes some time.
func Lengths(inst *work.Instance) [][]shop.Time {
	if inst.Settings.Objective != shop.Makespan || inst.Settings.SameSequence || inst.Changeovers.Len() > 0 {
		return nil
	}
	all, kinds := make([][]shop.Time, len(inst.Operations)), map[int]bool{}
	for t, op := range inst.Operations {
		if len(op.Predecessors) > 1 || len(op.Successors) > 1 {
			return nil
		}
		for _, mode := range op.Modes {
			varies := kinds[op.StepID] || inst.Settings.StartSetUp || inst.Settings.SetupBeforeArrival
			if mode.Setup > 0 && varies || mode.Run == 0 {
				return nil
			}
			all[t] = append(all[t], mode.Setup+mode.Run)
		}
		kinds[op.StepID] = true
	}
	return all
}

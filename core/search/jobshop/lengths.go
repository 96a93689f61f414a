package jobshop

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// Lengths returns the setup plus run of each operation in each of its modes, if the instance is a job shop for the
// makespan. That means that no routing branches, no setup depends on the sequence, and every run takes some time.
// For any other instance it returns nil.
func Lengths(inst *work.Instance) [][]shop.Time {
	if inst.Settings.Objective != shop.Makespan || inst.Settings.SameSequence || inst.Changeovers.Len() > 0 {
		return nil
	}
	lengths := make([][]shop.Time, len(inst.Operations))
	stepSeen := map[int]bool{}
	for i, op := range inst.Operations {
		if len(op.Predecessors) > 1 || len(op.Successors) > 1 {
			return nil
		}
		// A setup can be saved after another operation of the same step, at a machine's start, or by doing it while waiting.
		setupVaries := stepSeen[op.StepID] || inst.Settings.StartSetUp || inst.Settings.SetupBeforeArrival
		for _, mode := range op.Modes {
			if mode.Setup > 0 && setupVaries || mode.Run == 0 {
				return nil
			}
			lengths[i] = append(lengths[i], mode.Setup+mode.Run)
		}
		stepSeen[op.StepID] = true
	}
	return lengths
}

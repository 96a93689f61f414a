package general

import (
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// shopData is what the moves need to know about the instance. All searchers share it.
type shopData struct {
	resolution   shop.Time // the instance's smallest step of time
	usedMachines int       // the number of machines that some operation can use
	maxDistance  int       // the greatest distance of a move, in operations of a machine or in orders; see drawDistance
	hasSetups    bool

	// opsByStep lists the operations of each StepID, which need no setup between them.
	// It is nil if putting such operations together cannot save anything.
	opsByStep [][]int32
}

// newShopData counts the machines and modes, and groups the operations by step.
func newShopData(inst *work.Instance) *shopData {
	d := &shopData{resolution: inst.TimeResolution(), hasSetups: inst.Changeovers.Len() > 0}
	modesOn := make([]int, len(inst.Machines)) // by machine: how many modes use it
	for i, op := range inst.Operations {
		// No move can pass more operations than one machine can run, so the most modes on one machine give maxDistance.
		for _, mode := range op.Modes {
			d.hasSetups = d.hasSetups || mode.Setup > 0
			modesOn[mode.Machine]++
			if modesOn[mode.Machine] == 1 {
				d.usedMachines++
			}
			d.maxDistance = max(d.maxDistance, modesOn[mode.Machine])
		}
		for len(d.opsByStep) <= op.StepID {
			d.opsByStep = append(d.opsByStep, nil)
		}
		d.opsByStep[op.StepID] = append(d.opsByStep[op.StepID], int32(i))
	}
	someStepRepeats := slices.ContainsFunc(d.opsByStep, func(ops []int32) bool { return len(ops) > 1 })
	if !d.hasSetups || !someStepRepeats {
		d.opsByStep = nil
	}
	if inst.Settings.SameSequence {
		// Whole orders move, so distances are in orders.
		d.maxDistance = len(inst.ByOrder)
	}
	return d
}

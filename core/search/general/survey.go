package general

import (
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A shopData is what all walkers know of the floor.
type shopData struct {
	grain     shop.Time
	machines  int // that have any work
	reach     int // how many places a task may move along its machine
	hasSetups bool
	kin       [][]int32 // the tasks, by kind; nil unless some can spare each other a setup
}

func newShopData(inst *work.Instance) *shopData {
	s := &shopData{grain: inst.TimeResolution(), hasSetups: inst.Changeovers.Len() > 0}
	busiest := make([]int, len(inst.Machines))
	for t, op := range inst.Operations {
		for _, mode := range op.Modes {
			s.hasSetups = s.hasSetups || mode.Setup > 0
			busiest[mode.Machine]++
			if busiest[mode.Machine] == 1 {
				s.machines++
			}
			s.reach = max(s.reach, busiest[mode.Machine])
		}
		for len(s.kin) <= op.StepID {
			s.kin = append(s.kin, nil)
		}
		s.kin[op.StepID] = append(s.kin[op.StepID], int32(t))
	}
	if !s.hasSetups || !slices.ContainsFunc(s.kin, func(kin []int32) bool { return len(kin) > 1 }) {
		s.kin = nil
	}
	if inst.Settings.SameSequence {
		s.reach = len(inst.ByOrder)
	}
	return s
}

package general

import (
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A survey is what all walkers know of the floor.
type survey struct {
	grain     shop.Time
	machines  int // that have any work
	reach     int // how many places a task may move along its machine
	hasSetups bool
	kin       [][]int32 // the tasks, by kind; nil unless some can spare each other a setup
}

func newSurvey(f *work.Instance) *survey {
	s := &survey{grain: f.TimeResolution(), hasSetups: f.Changeovers.Len() > 0}
	busiest := make([]int, len(f.Machines))
	for t, task := range f.Operations {
		for _, way := range task.Modes {
			s.hasSetups = s.hasSetups || way.Setup > 0
			if busiest[way.Machine]++; busiest[way.Machine] == 1 {
				s.machines++
			}
			s.reach = max(s.reach, busiest[way.Machine])
		}
		for len(s.kin) <= task.StepID {
			s.kin = append(s.kin, nil)
		}
		s.kin[task.StepID] = append(s.kin[task.StepID], int32(t))
	}
	if !s.hasSetups || !slices.ContainsFunc(s.kin, func(kin []int32) bool { return len(kin) > 1 }) {
		s.kin = nil
	}
	if f.Settings.SameSequence {
		s.reach = len(f.ByOrder)
	}
	return s
}

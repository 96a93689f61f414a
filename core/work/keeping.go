package work

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// KeepSequence follows a plan's sequence, but lets the steps before a pinned lot jump their queues where that saves the pin.
func (inst *Instance) KeepSequence(pl plan.Plan) *Schedule {
	return inst.keep(inst.PreferencesFrom(pl))
}

func (inst *Instance) keep(preferences []Preference) *Schedule {
	s := inst.SchedulePreferences(preferences)
	for _, conflict := range s.Conflicts[:min(len(s.Conflicts), mostHurried)] {
		hurried := slices.Clone(preferences)
		inst.hurry(hurried, conflict.Operation)
		if other := inst.SchedulePreferences(hurried); len(other.Conflicts) < len(s.Conflicts) && !missesMore(other, s) {
			s, preferences = other, hurried
		}
	}
	return s
}

// hurry puts first the tasks that lead to one, back to any that is fixed.
func (inst *Instance) hurry(preferences []Preference, op int) {
	for _, predecessor := range inst.Operations[op].Predecessors {
		if first := inst.Operations[predecessor].Release - shop.Horizon; !inst.Operations[predecessor].FixedStart && preferences[predecessor].Start != first {
			for _, other := range preferences[predecessor].Batch {
				preferences[other].Batch = nil
			}
			preferences[predecessor] = Preference{Mode: None, Start: first}
			inst.hurry(preferences, int(predecessor))
		}
	}
}

// RescheduleAroundPins keeps a schedule's sequence as far as it can, and lets the fixed tasks start on time.
// Where that fails, it tries putting them and the steps before them first.
func (s *Schedule) RescheduleAroundPins() *Schedule {
	preferences := s.PreferencesFrom(s.Plan())
	gently := s.SchedulePreferences(preferences)
	if gently.Conflicts == nil {
		return gently
	}
	for t := range s.Operations {
		if s.Operations[t].FixedStart {
			s.hurry(preferences, t)
		}
	}
	if firmly := s.SchedulePreferences(preferences); len(firmly.Conflicts) < len(gently.Conflicts) {
		return firmly
	}
	return gently
}

// Each attempt to save a pin times the whole plan again.
const mostHurried = 5

func missesMore(s, than *Schedule) bool {
	return slices.ContainsFunc(s.Conflicts, func(m Conflict) bool {
		return !slices.ContainsFunc(than.Conflicts, func(known Conflict) bool { return known.Operation == m.Operation })
	})
}

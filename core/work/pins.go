package work

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// KeepSequence times a plan's sequence anew. The predecessors of a pinned lot may jump their queues where that saves the pin.
func (inst *Instance) KeepSequence(pl plan.Plan) *Schedule {
	return inst.scheduleSavingPins(inst.PreferencesFrom(pl))
}

// maxPinRescues limits the pins that scheduleSavingPins tries to save, since each try times the whole plan again.
// The number is a rule of thumb.
const maxPinRescues = 5

// scheduleSavingPins is SchedulePreferences, followed by a try at each conflict: that operation's predecessors go first.
// A try is kept if it removes a conflict and makes no new one.
func (inst *Instance) scheduleSavingPins(preferences []Preference) *Schedule {
	s := inst.SchedulePreferences(preferences)
	for _, conflict := range s.Conflicts[:min(len(s.Conflicts), maxPinRescues)] {
		expedited := slices.Clone(preferences)
		inst.expeditePredecessors(expedited, conflict.Operation)
		if other := inst.SchedulePreferences(expedited); len(other.Conflicts) < len(s.Conflicts) && !other.hasConflictNotIn(s) {
			s, preferences = other, expedited
		}
	}
	return s
}

// expeditePredecessors makes all that leads to an operation prefer to go first, on any machine and out of its batch.
// It stops at operations with fixed starts.
func (inst *Instance) expeditePredecessors(preferences []Preference, op int) {
	for _, predecessor := range inst.Operations[op].Predecessors {
		first := inst.Operations[predecessor].Release - shop.Horizon // before every ordinary start, and still in order of release
		alreadyExpedited := preferences[predecessor].Start == first
		if inst.Operations[predecessor].FixedStart || alreadyExpedited {
			continue
		}
		// The predecessor's batch is broken up, so that the other members are not pulled forward with it.
		for _, member := range preferences[predecessor].Batch {
			preferences[member].Batch = nil
		}
		preferences[predecessor] = Preference{Mode: None, Start: first}
		inst.expeditePredecessors(preferences, int(predecessor))
	}
}

// RescheduleAroundPins keeps a schedule's sequence as far as it can while the fixed starts are kept.
// If conflicts remain, it also tries putting the predecessors of all fixed starts first, and returns the schedule with fewer.
func (s *Schedule) RescheduleAroundPins() *Schedule {
	preferences := s.PreferencesFrom(s.Plan())
	inSequence := s.SchedulePreferences(preferences)
	if inSequence.Conflicts == nil {
		return inSequence
	}
	for op := range s.Operations {
		if s.Operations[op].FixedStart {
			s.expeditePredecessors(preferences, op)
		}
	}
	if expedited := s.SchedulePreferences(preferences); len(expedited.Conflicts) < len(inSequence.Conflicts) {
		return expedited
	}
	return inSequence
}

// hasConflictNotIn reports whether some operation has a conflict in this schedule and none in the other.
func (s *Schedule) hasConflictNotIn(other *Schedule) bool {
	return slices.ContainsFunc(s.Conflicts, func(c Conflict) bool {
		return !slices.ContainsFunc(other.Conflicts, func(known Conflict) bool { return known.Operation == c.Operation })
	})
}

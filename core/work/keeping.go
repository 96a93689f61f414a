package work

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// KeepSequence follows a plan's sequence, but lets the steps before a pinned lot jump their queues where that saves the pin.
func (f *Instance) KeepSequence(pl plan.Plan) *Schedule { return f.keep(f.PreferencesFrom(pl)) }

func (f *Instance) keep(wishes []Preference) *Schedule {
	s := f.SchedulePreferences(wishes)
	for _, miss := range s.Conflicts[:min(len(s.Conflicts), mostHurried)] {
		hurried := slices.Clone(wishes)
		f.hurry(hurried, miss.Operation)
		if other := f.SchedulePreferences(hurried); len(other.Conflicts) < len(s.Conflicts) && !missesMore(other, s) {
			s, wishes = other, hurried
		}
	}
	return s
}

// hurry puts first the tasks that lead to one, back to any that is fixed.
func (f *Instance) hurry(wishes []Preference, task int) {
	for _, input := range f.Operations[task].Predecessors {
		if first := f.Operations[input].Release - shop.Horizon; !f.Operations[input].FixedStart && wishes[input].Start != first {
			for _, other := range wishes[input].Batch {
				wishes[other].Batch = nil
			}
			wishes[input] = Preference{Mode: None, Start: first}
			f.hurry(wishes, int(input))
		}
	}
}

// RescheduleAroundPins keeps a schedule's sequence as far as it can, and lets the fixed tasks start on time.
// Where that fails, it tries putting them and the steps before them first.
func (s *Schedule) RescheduleAroundPins() *Schedule {
	wishes := s.PreferencesFrom(s.Plan())
	gently := s.SchedulePreferences(wishes)
	if gently.Conflicts == nil {
		return gently
	}
	for t := range s.Operations {
		if s.Operations[t].FixedStart {
			s.hurry(wishes, t)
		}
	}
	if firmly := s.SchedulePreferences(wishes); len(firmly.Conflicts) < len(gently.Conflicts) {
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

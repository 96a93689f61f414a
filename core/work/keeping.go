package work

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// Keeping follows a plan's sequence, but lets the steps before a pinned lot jump their queues where that saves the pin.
func (f *Floor) Keeping(pl plan.Plan) *Schedule { return f.keep(f.Wishes(pl)) }

func (f *Floor) keep(wishes []Wish) *Schedule {
	s := f.Follow(wishes)
	for _, miss := range s.Missed[:min(len(s.Missed), mostHurried)] {
		hurried := slices.Clone(wishes)
		f.hurry(hurried, miss.Task)
		if other := f.Follow(hurried); len(other.Missed) < len(s.Missed) && !missesMore(other, s) {
			s, wishes = other, hurried
		}
	}
	return s
}

// hurry puts first the tasks that lead to one, back to any that is fixed.
func (f *Floor) hurry(wishes []Wish, task int) {
	for _, input := range f.Tasks[task].Inputs {
		if first := f.Tasks[input].Release - shop.Horizon; !f.Tasks[input].Fixed && wishes[input].Start != first {
			for _, other := range wishes[input].Load {
				wishes[other].Load = nil
			}
			wishes[input] = Wish{Way: None, Start: first}
			f.hurry(wishes, int(input))
		}
	}
}

// MindingPins keeps a schedule's sequence as far as it can, and lets the fixed tasks start on time.
// Where that fails, it tries putting them and the steps before them first.
func (s *Schedule) MindingPins() *Schedule {
	wishes := s.Wishes(s.Plan())
	gently := s.Follow(wishes)
	if gently.Missed == nil {
		return gently
	}
	for t := range s.Tasks {
		if s.Tasks[t].Fixed {
			s.hurry(wishes, t)
		}
	}
	if firmly := s.Follow(wishes); len(firmly.Missed) < len(gently.Missed) {
		return firmly
	}
	return gently
}

// Each attempt to save a pin times the whole plan again.
const mostHurried = 5

func missesMore(s, than *Schedule) bool {
	return slices.ContainsFunc(s.Missed, func(m Miss) bool {
		return !slices.ContainsFunc(than.Missed, func(known Miss) bool { return known.Task == m.Task })
	})
}

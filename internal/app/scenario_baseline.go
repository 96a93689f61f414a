package app

import (
	"prazo/internal/core/methods"
	"prazo/internal/core/say"
	"prazo/internal/core/solve"
)

// MakeBaseline has the other scenarios measured against the current one.
func (s *Session) MakeBaseline() {
	s.arrange(say.That("the choice of baseline"), func(all []Scenario, current int) []Scenario {
		if all[current].Baseline {
			return nil
		}
		s.Status = say.That("“{1}” is the baseline.", say.Name(all[current].Name))
		return withBaseline(all, current)
	})
}

func withBaseline(all []Scenario, baseline int) []Scenario {
	for i := range all {
		all[i].Baseline = i == baseline
	}
	return all
}

// AddBaseline plans the current tables by earliest due date, as a new scenario that is the baseline. The current one stays on show.
func (s *Session) AddBaseline() {
	s.whenChecked(func() {
		p, w := s.Problem(), s.Work
		if p == nil || s.Planning() {
			return
		}
		rule, _ := methods.Named("edd")
		if rule.Unfit(p) != nil {
			s.host.Failed(say.That("This method does not apply"),
				say.That("Earliest due date first cannot choose lot sizes. Copy the scenario, plan it with another method, and make that the baseline."))
			return
		}
		s.Status = say.That("Planning the baseline…")
		s.launch(s.begin(), rule, p, s.options(rule), func(u update) {
			if !u.last {
				return
			}
			if s.abandon(); u.board == nil {
				s.Status = withNotes(say.That("Earliest due date first found no plan."), u.Remarks())
				return
			}
			w.Board, w.withdrawn, w.scenarios = u.board, nil, nil
			s.addBaseline(w, rule)
		})
	})
}

func (s *Session) addBaseline(w Work, rule solve.Method) {
	s.arrange(say.That("the new baseline"), func(all []Scenario, _ int) []Scenario {
		name := rule.Title
		for n := 2; s.CheckName(name.String(), false) != nil; n++ {
			name = say.That("{1} ({2})", rule.Title, say.Count(n))
		}
		s.Status = say.That("“{1}” is the baseline.", name)
		return withBaseline(append(all, Scenario{Work: w, Name: name.String(), method: rule.Name}), len(all))
	})
}

package app

import (
	"prazo/internal/core/i18n"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
)

// MakeBaseline has the other scenarios measured against the current one.
func (s *Session) MakeBaseline() {
	s.arrange(i18n.Say("the choice of baseline"), func(all []Scenario, current int) []Scenario {
		if all[current].Baseline {
			return nil
		}
		s.Status = i18n.Say("“{1}” is the baseline.", i18n.Name(all[current].Name))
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
		rule, _ := catalogue.Named("edd")
		if rule.Unfit(p) != nil {
			s.host.Failed(i18n.Say("This method does not apply"),
				i18n.Say("Earliest due date first cannot choose lot sizes. Copy the scenario, plan it with another method, and make that the baseline."))
			return
		}
		s.Status = i18n.Say("Planning the baseline…")
		s.launch(s.begin(), rule, p, s.options(rule), func(u update) {
			if !u.last {
				return
			}
			if s.abandon(); u.board == nil {
				s.Status = withNotes(i18n.Say("Earliest due date first found no plan."), u.Remarks())
				return
			}
			w.Board, w.withdrawn, w.scenarios = u.board, nil, nil
			s.addBaseline(w, rule)
		})
	})
}

func (s *Session) addBaseline(w Work, rule solve.Method) {
	s.arrange(i18n.Say("the new baseline"), func(all []Scenario, _ int) []Scenario {
		name := rule.Title
		for n := 2; s.CheckName(name.String(), false) != nil; n++ {
			name = i18n.Say("{1} ({2})", rule.Title, i18n.Count(n))
		}
		s.Status = i18n.Say("“{1}” is the baseline.", name)
		return withBaseline(append(all, Scenario{Work: w, Name: name.String(), method: rule.Name}), len(all))
	})
}

package cli

import (
	"prazo/internal/core/advise/remedy"
	"prazo/internal/core/shop"
)

// Other programs rely on these keys: only add to them.
type jsonAdvice struct {
	jsonOutcome
	Measure  string       `json:"measure"`
	Present  jsonOutcome  `json:"present"`
	Remedies []jsonRemedy `json:"remedies"`
	NoGain   []jsonRemedy `json:"no_gain"`
	Untried  int          `json:"untried"`
	Moves    int64        `json:"moves"`
	Verdict  []string     `json:"verdict"`
	jsonCommon
}

type jsonOutcome struct {
	Value      float64 `json:"value"`
	LateOrders int     `json:"late_orders"`
	Lateness   float64 `json:"lateness"`
}

type jsonRemedy struct {
	Kind string `json:"kind"`
	Name string `json:"name"`
	jsonOutcome
	Gain     float64    `json:"gain"`
	Text     string     `json:"text"`
	Effort   string     `json:"effort"`
	Overtime []jsonSpan `json:"overtime,omitempty"`
	Machines []string   `json:"machines,omitempty"`
	Crews    []string   `json:"crews,omitempty"`
	Calendar string     `json:"calendar,omitempty"`
	By       *float64   `json:"by,omitempty"`
}

type jsonSpan struct {
	From float64 `json:"from"`
	To   float64 `json:"to"`
}

func adviceJSON(frame jsonCommon, a remedy.Advice) jsonAdvice {
	j := jsonAdvice{jsonOutcome: outcomeJSON(a, a.Control), Measure: a.Present.Problem.Settings.Objective.String(), Present: outcomeJSON(a, a.Present),
		Remedies: remediesJSON(a, a.Helpful), NoGain: remediesJSON(a, a.Useless), Untried: a.Found - a.Tried(), Moves: a.Moves, jsonCommon: frame}
	if a.CountsShortfall {
		j.Measure = "short"
	}
	for _, sentence := range a.Verdict() {
		j.Verdict = append(j.Verdict, sentence.String())
	}
	return j
}

func outcomeJSON(a remedy.Advice, o remedy.Outcome) jsonOutcome {
	return jsonOutcome{
		Value:      float64(a.ValueOf(o)),
		LateOrders: o.Measures.Late,
		Lateness:   o.Measures.Tardiness.In(o.Problem.Settings.TimeUnit),
	}
}

func remediesJSON(a remedy.Advice, trials []remedy.Trial) []jsonRemedy {
	p, all := a.Present.Problem, []jsonRemedy{}
	for _, t := range trials {
		j := jsonRemedy{Kind: t.Kind.String(), Name: t.Name, jsonOutcome: outcomeJSON(a, t.Outcome), Gain: float64(t.Gain), Text: t.Say(p).String(), Effort: a.SayEffort(t).String()}
		switch unit := p.Settings.TimeUnit; {
		case t.Kind == remedy.Overtime:
			for _, s := range t.Spans {
				j.Overtime = append(j.Overtime, jsonSpan{s.From.In(unit), s.To.In(unit)})
			}
			for _, machine := range t.Machines {
				j.Machines = append(j.Machines, p.Machines[machine].Name)
			}
			for _, crew := range t.Crews {
				j.Crews = append(j.Crews, p.Crews[crew].Name)
			}
		case t.Kind == remedy.Material:
			j.By = new(t.By.In(unit))
		case t.Kind != remedy.Tool && t.Calendar != shop.AlwaysOpen:
			j.Calendar = p.Calendars[t.Calendar].Name
		}
		all = append(all, j)
	}
	return all
}

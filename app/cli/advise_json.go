package cli

import (
	"prazo/internal/core/advise/remedy"
	"prazo/internal/core/shop"
)

// jsonAdvice is what advise --json prints. Other programs rely on its keys, so only add to them. Times are in the shop's
// time unit, and count from Start.
type jsonAdvice struct {
	jsonOutcome              // of the best replan without any remedy, against which the gains are measured
	Measure     string       `json:"measure"` // what values and gains count: the objective, or "short" for missing pieces
	Present     jsonOutcome  `json:"present"` // of the plan that was asked about
	Remedies    []jsonRemedy `json:"remedies"`
	NoGain      []jsonRemedy `json:"no_gain"`
	Untried     int          `json:"untried"` // how many remedies were found but not tried
	Moves       int64        `json:"moves"`   // of each replan
	Verdict     []string     `json:"verdict"`
	jsonCommon
}

// A jsonOutcome has the figures of one plan.
type jsonOutcome struct {
	Value      float64 `json:"value"`
	LateOrders int     `json:"late_orders"`
	Lateness   float64 `json:"lateness"`
}

// A jsonRemedy is a remedy with the result of trying it. Which of the optional keys it has depends on its kind.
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

// adviceJSON converts advice to what advise --json prints.
func adviceJSON(common jsonCommon, a remedy.Advice) jsonAdvice {
	j := jsonAdvice{
		jsonOutcome: outcomeJSON(a, a.Control),
		Measure:     a.Present.Problem.Settings.Objective.String(),
		Present:     outcomeJSON(a, a.Present),
		Remedies:    remediesJSON(a, a.Helpful),
		NoGain:      remediesJSON(a, a.Useless),
		Untried:     a.Found - a.Tried(),
		Moves:       a.Moves,
		jsonCommon:  common,
	}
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

// remediesJSON converts some trials. The result is never nil, so that an empty list is printed as [] and not as null.
func remediesJSON(a remedy.Advice, trials []remedy.Trial) []jsonRemedy {
	remedies := []jsonRemedy{}
	for _, trial := range trials {
		remedies = append(remedies, remedyJSON(a, trial))
	}
	return remedies
}

// remedyJSON converts one trial, with the details that its kind of remedy has.
func remedyJSON(a remedy.Advice, trial remedy.Trial) jsonRemedy {
	p := a.Present.Problem
	unit := p.Settings.TimeUnit
	j := jsonRemedy{
		Kind:        trial.Kind.String(),
		Name:        trial.Name,
		jsonOutcome: outcomeJSON(a, trial.Outcome),
		Gain:        float64(trial.Gain),
		Text:        trial.Say(p).String(),
		Effort:      a.SayEffort(trial).String(),
	}
	switch trial.Kind {
	case remedy.Overtime:
		for _, span := range trial.Spans {
			j.Overtime = append(j.Overtime, jsonSpan{From: span.From.In(unit), To: span.To.In(unit)})
		}
		for _, machine := range trial.Machines {
			j.Machines = append(j.Machines, p.Machines[machine].Name)
		}
		for _, crew := range trial.Crews {
			j.Crews = append(j.Crews, p.Crews[crew].Name)
		}
	case remedy.Material:
		j.By = new(trial.By.In(unit))
	case remedy.Tool: // A tool has no calendar.
	default: // another machine, or another person in a crew
		if trial.Calendar != shop.AlwaysOpen {
			j.Calendar = p.Calendars[trial.Calendar].Name
		}
	}
	return j
}

package export

import (
	"encoding/json"
	"io"

	"prazo/internal/app/compare"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// Outside programs rely on these keys: only add to them.
type jsonComparison struct {
	Version   int            `json:"version"`
	Methods   []jsonStanding `json:"methods"`
	Instances []jsonRound    `json:"instances"`
}

type jsonStanding struct {
	Method       string   `json:"method"`
	RDI          *float64 `json:"rdi"`
	RPD          *float64 `json:"rpd"`
	SuccessRate  *float64 `json:"success_rate"`
	Seconds      *float64 `json:"seconds"`
	Applies      int      `json:"applies"`
	Plans        int      `json:"plans"`
	Optimal      int      `json:"optimal"`
	RPDInstances int      `json:"rpd_instances"`
}

type jsonRound struct {
	Instance  string      `json:"instance"`
	Objective string      `json:"objective"`
	Results   []jsonTrial `json:"results"`
}

type jsonTrial struct {
	Method  string   `json:"method"`
	Status  string   `json:"status"`
	Value   *float64 `json:"value"`
	Bound   *float64 `json:"bound"`
	Seconds float64  `json:"seconds"`
	RDI     *float64 `json:"rdi"`
	RPD     *float64 `json:"rpd"`
	Best    bool     `json:"best"`
	Notes   []string `json:"notes,omitempty"`

	StartValue *shop.Cost `json:"start_value,omitempty"`
}

// ComparisonJSON writes rounds for other programs to read.
func ComparisonJSON(w io.Writer, rounds []compare.Round) error {
	out := jsonComparison{Version: jsonVersion}
	for _, s := range compare.Standings(rounds) {
		out.Methods = append(out.Methods, jsonStanding{
			Method: s.Method, RDI: orNull(s.RDI.Value()), RPD: orNull(s.RPD.Value()), SuccessRate: orNull(s.Success.Value()), Seconds: orNull(s.Seconds.Value()),
			Applies: s.Applies, Plans: s.Plans, Optimal: s.Optimal, RPDInstances: s.RPD.Count,
		})
	}
	for _, r := range rounds {
		round := jsonRound{Instance: r.Instance, Objective: r.Objective.String()}
		for i, score := range r.Scores() {
			t := r.Trials[i]
			round.Results = append(round.Results, jsonTrial{
				Method: t.Method, Status: t.Outcome(), Value: orNull(float64(t.Measures.Value), t.HasPlan()), Bound: orNull(float64(t.Bound), t.HasBound),
				Seconds: t.Elapsed.Seconds(), RDI: orNull(score.RDI.Value()), RPD: orNull(score.RPD.Value()), Best: score.Best, Notes: remarks(t), StartValue: startValue(t.Result),
			})
		}
		out.Instances = append(out.Instances, round)
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(out)
}

func startValue(r solve.Result) *shop.Cost {
	if r.Start == nil {
		return nil
	}
	return &r.Start.Value
}

func orNull(n float64, known bool) *float64 {
	if !known {
		return nil
	}
	return &n
}

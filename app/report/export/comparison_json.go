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
			s.Method, orNull(s.RDI.Value()), orNull(s.RPD.Value()), orNull(s.Success.Value()), orNull(s.Seconds.Value()),
			s.Applies, s.Plans, s.Optimal, s.RPD.Count,
		})
	}
	for _, r := range rounds {
		round := jsonRound{Instance: r.Instance, Objective: r.Objective.String()}
		for i, score := range r.Scores() {
			t := r.Trials[i]
			round.Results = append(round.Results, jsonTrial{
				t.Method, t.Outcome(), orNull(float64(t.Measures.Value), t.HasPlan()), orNull(float64(t.Bound), t.HasBound),
				t.Elapsed.Seconds(), orNull(score.RDI.Value()), orNull(score.RPD.Value()), score.Best, remarks(t), startValue(t.Result),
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

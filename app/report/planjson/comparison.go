package planjson

import (
	"encoding/json"
	"io"

	"prazo/internal/app/compare"
	"prazo/internal/core/shop"
)

// A jsonComparison is the whole document. RDI is the relative deviation index, and RPD the relative percentage deviation.
type jsonComparison struct {
	Version   int            `json:"version"`
	Methods   []jsonStanding `json:"methods"`
	Instances []jsonRound    `json:"instances"`
}

// A jsonStanding is a compare.Standing in JSON. A mean is null if no run counts towards it.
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

// A jsonRound is a compare.Round in JSON: the runs of all the methods on one instance.
type jsonRound struct {
	Instance  string      `json:"instance"`
	Objective string      `json:"objective"`
	Results   []jsonTrial `json:"results"`
}

// A jsonTrial is one method's run on one instance. A figure that the run does not have is null.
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

// orNull returns nil, which JSON writes as null, for a number that is not known.
func orNull(n float64, known bool) *float64 {
	if !known {
		return nil
	}
	return &n
}

// WriteComparison writes the results of several methods on one or more instances, with each method's averages.
func WriteComparison(w io.Writer, rounds []compare.Round) error {
	comparison := jsonComparison{Version: formatVersion}
	for _, standing := range compare.Standings(rounds) {
		comparison.Methods = append(comparison.Methods, jsonStanding{
			Method:       standing.Method,
			RDI:          orNull(standing.RDI.Value()),
			RPD:          orNull(standing.RPD.Value()),
			SuccessRate:  orNull(standing.Success.Value()),
			Seconds:      orNull(standing.Seconds.Value()),
			Applies:      standing.Applies,
			Plans:        standing.Plans,
			Optimal:      standing.Optimal,
			RPDInstances: standing.RPD.Count,
		})
	}
	for _, round := range rounds {
		comparison.Instances = append(comparison.Instances, roundOf(round))
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(comparison)
}

// roundOf gives each method's result on one instance.
func roundOf(round compare.Round) jsonRound {
	instance := jsonRound{Instance: round.Instance, Objective: round.Objective.String()}
	for i, score := range round.Scores() {
		trial := round.Trials[i]
		result := jsonTrial{
			Method:  trial.Method,
			Status:  trial.Outcome(),
			Value:   orNull(float64(trial.Measures.Value), trial.HasPlan()),
			Bound:   orNull(float64(trial.Bound), trial.HasBound),
			Seconds: trial.Elapsed.Seconds(),
			RDI:     orNull(score.RDI.Value()),
			RPD:     orNull(score.RPD.Value()),
			Best:    score.Best,
		}
		for _, remark := range trial.Remarks() {
			result.Notes = append(result.Notes, remark.String())
		}
		if trial.Start != nil { // The method went on from another method's plan, and this is that plan's value.
			result.StartValue = &trial.Start.Value
		}
		instance.Results = append(instance.Results, result)
	}
	return instance
}

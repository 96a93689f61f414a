package cli

import (
	"encoding/json"
	"io"
	"time"

	"prazo/internal/app/report/planjson"
	"prazo/internal/core/shop"
)

// jsonCommon has the keys that the answers of promise and advise share with a plan's JSON.
type jsonCommon struct {
	Version  int      `json:"version"`
	TimeUnit string   `json:"time_unit"`
	Start    string   `json:"start,omitempty"`
	Seconds  float64  `json:"seconds"`
	Notes    []string `json:"notes,omitempty"`
}

// commonJSON returns the shared keys for an answer that took the given time. Its notes include the input's warnings.
func (q *planQuery) commonJSON(elapsed time.Duration) jsonCommon {
	s := q.problem.Settings
	common := jsonCommon{
		Version:  1,
		TimeUnit: planjson.UnitName(s.TimeUnit),
		Start:    jsonDate(s, 0),
		Seconds:  float64(elapsed.Microseconds()) / 1e6,
	}
	for _, note := range q.notes {
		common.Notes = append(common.Notes, note.String())
	}
	for _, warning := range q.warnings {
		common.Notes = append(common.Notes, warning.Error())
	}
	return common
}

// jsonDate formats a time as an ISO date and time without a zone. It returns "" for a shop with no dates.
func jsonDate(s shop.Settings, t shop.Time) string {
	if !s.Dated() {
		return ""
	}
	return s.Date(t).Format("2006-01-02T15:04:05")
}

func printJSON[Answer jsonPromise | jsonAdvice](w io.Writer, answer Answer) error {
	e := json.NewEncoder(w)
	e.SetEscapeHTML(false)
	e.SetIndent("", " ")
	return e.Encode(answer)
}

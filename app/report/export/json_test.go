package export

import (
	"bytes"
	"encoding/json"
	"reflect"
	"testing"

	"prazo/internal/core/i18n"
	"prazo/internal/core/solve"
)

func TestJSON(t *testing.T) {
	p, r := handPlanned(t)
	r.Bound, r.HasBound = 1.5, true
	r.Notes = []i18n.Phrase{i18n.Say("Mind <this>.")}
	const head = `"version": 1, "objective": "tardiness", "seconds": 0, "time_unit": "hours", "start": "2027-01-04T08:00:00", `
	for want, result := range map[string]solve.Result{
		`{` + head + `"method": "edd", "value": null, "bound": null, "status": "none", "lots": [], "orders": []}`: {Method: "edd"},
		`{` + head + `"method": "edd", "value": 2, "bound": 1.5, "status": "feasible", "notes": ["Mind <this>."], "lots": [
			{"order": "=1+1", "line": 1, "product": "Shaft", "step": 10, "machine": "Orders", "quantity": 8, "setup_start": 0, "start": 1, "end": 26},
			{"order": "B", "line": 1, "product": "Pin", "step": 20, "machine": "Máquinas", "quantity": 2, "setup_start": 0, "start": 0, "end": 1},
			{"order": "B", "line": 2, "product": "Pin", "step": 20, "machine": "Máquinas", "quantity": 3, "setup_start": 1, "start": 1, "end": 2.5}],
		"orders": [{"order": "=1+1", "finish": 26, "due": 24, "lateness": 2, "why_late": {
			"line": 1, "product": "Shaft", "finish": 26, "earliest_alone": 26, "late_even_alone": true, "bottleneck": null, "chain": [
				{"cause": "closed", "step": 10, "machine": "Orders", "length": 17, "from": 7, "to": 24},
				{"cause": "setup", "step": 10, "machine": "Orders", "length": 1, "from": 0, "to": 1},
				{"cause": "run", "step": 10, "machine": "Orders", "length": 8, "from": 1, "to": 26}]}},
			{"order": "B", "finish": 2.5, "due": 16, "lateness": -13.5, "lines": [
				{"line": 1, "product": "Pin", "quantity": 2, "due": 16}, {"line": 2, "product": "Pin", "quantity": 3, "due": 16}]}]}`: r,
	} {
		var out bytes.Buffer
		var got, wanted map[string]any
		must(t, JSON(&out, p, result))
		must(t, json.Unmarshal(out.Bytes(), &got))
		must(t, json.Unmarshal([]byte(want), &wanted))
		if !reflect.DeepEqual(got, wanted) {
			t.Errorf("got %s\nwant %s", &out, want)
		}
	}
}

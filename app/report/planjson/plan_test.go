package planjson

import (
	"bytes"
	"encoding/json"
	"io"
	"reflect"
	"slices"
	"testing"

	"prazo/internal/app/report/reporttest"
	"prazo/internal/core/i18n"
	"prazo/internal/core/solve"
)

func TestJSON(t *testing.T) {
	p, r := reporttest.TwoOrders(t)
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
		reporttest.Must(t, Write(&out, p, result, Options{}))
		reporttest.Must(t, json.Unmarshal(out.Bytes(), &got))
		reporttest.Must(t, json.Unmarshal([]byte(want), &wanted))
		if !reflect.DeepEqual(got, wanted) {
			t.Errorf("got %s\nwant %s", &out, want)
		}
	}
}

func TestEachLateOrdersChainAddsUpToItsFinish(t *testing.T) {
	p, r := reporttest.OverdueLine(t, 30, 3)
	var out bytes.Buffer
	var got struct{ Orders []jsonOrder }
	reporttest.Must(t, Write(&out, p, r, Options{}))
	reporttest.Must(t, json.Unmarshal(out.Bytes(), &got))
	for _, order := range got.Orders {
		var total float64
		for _, w := range order.WhyLate.Chain {
			total += w.Length
		}
		if total != order.Finish || order.WhyLate.EarliestAlone != 3 {
			t.Errorf("%s ends at %v: %+v", order.Order, order.Finish, order.WhyLate)
		}
	}
	last := got.Orders[29].WhyLate
	if queue := last.Chain[0]; *last.Bottleneck != "M1" || queue.LotsAhead != 29 || !slices.Equal(queue.JustAhead, []string{"O29", "O28", "O27", "O26", "O25"}) {
		t.Errorf("the last order has %+v", last)
	}
}

func BenchmarkJSONOf10000LateOrdersInOneQueue(b *testing.B) {
	p, r := reporttest.OverdueLine(b, 10000, 1)
	for b.Loop() {
		reporttest.Must(b, Write(io.Discard, p, r, Options{}))
	}
}

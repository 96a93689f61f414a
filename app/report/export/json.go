package export

import (
	"encoding/json"
	"io"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

const jsonVersion = 1

// Times are in the time unit, from Start. Outside programs rely on these keys: only add to them.
type jsonResult struct {
	Version   int            `json:"version"`
	Method    string         `json:"method"`
	Objective string         `json:"objective"`
	Value     *shop.Cost     `json:"value"`
	Bound     *shop.Cost     `json:"bound"`
	Status    solve.Status   `json:"status"`
	Seconds   float64        `json:"seconds"`
	TimeUnit  string         `json:"time_unit"`
	Start     string         `json:"start,omitempty"`
	Lots      []jsonLot      `json:"lots"`
	Orders    []jsonOrder    `json:"orders"`
	Shortfall *jsonShortfall `json:"shortfall,omitempty"`
	Notes     []string       `json:"notes,omitempty"`
}

type jsonLot struct {
	Order      string  `json:"order"`
	Line       int     `json:"line,omitempty"`
	Product    string  `json:"product"`
	Step       int     `json:"step"`
	Machine    string  `json:"machine"`
	Quantity   float64 `json:"quantity"`
	SetupStart float64 `json:"setup_start"`
	Start      float64 `json:"start"`
	End        float64 `json:"end"`
}

type jsonOrder struct {
	Order    string       `json:"order"`
	Finish   float64      `json:"finish"`
	Due      *float64     `json:"due"`
	Lateness *float64     `json:"lateness"`
	Short    float64      `json:"short,omitempty"`
	Unmade   float64      `json:"unmade,omitempty"`
	WhyLate  *jsonWhyLate `json:"why_late,omitempty"`
}

var jsonUnits = map[shop.Time]string{shop.Second: "seconds", shop.Minute: "minutes", shop.Hour: "hours", shop.Day: "days"}

// JSON writes a result for other programs to read.
func JSON(w io.Writer, p *shop.Problem, r solve.Result) error {
	s := p.Settings
	out := jsonResult{
		Version: jsonVersion, Method: r.Method, Objective: s.Objective.String(), Status: solve.None,
		Seconds: float64(r.Elapsed.Microseconds()) / 1e6, TimeUnit: jsonUnits[s.Unit], Lots: []jsonLot{}, Orders: []jsonOrder{},
	}
	if s.Dated() {
		out.Start = s.Start.Format("2006-01-02T15:04:05")
	}
	if r.HasBound {
		out.Bound = &r.Bound
	}
	if r.HasPlan() {
		out.Status, out.Value = r.Status, &r.Measures.Value
		out.addLots(p, r)
		out.addOrders(p, r)
		out.Shortfall = shortfallOf(p, r)
	}
	for _, note := range r.Notes {
		out.Notes = append(out.Notes, note.String())
	}
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(out)
}

// lineNumbers count from one within each order.
func lineNumbers(p *shop.Problem) []int {
	numbers := make([]int, len(p.Lines))
	for _, lines := range p.LinesByOrder() {
		for k, line := range lines {
			numbers[line] = k + 1
		}
	}
	return numbers
}

func (out *jsonResult) addLots(p *shop.Problem, r solve.Result) {
	unit, numbers := p.Settings.Unit, lineNumbers(p)
	for _, l := range r.Plan.Lots {
		product := &p.Products[l.Product]
		lot := jsonLot{
			Product: product.Name, Step: product.Steps[l.Step].Number,
			Machine: p.Machines[l.Machine].Name, Quantity: l.Quantity.Pieces(),
			SetupStart: l.SetupStart.In(unit), Start: l.Start.In(unit), End: l.End.In(unit),
		}
		if l.Line != plan.NoLine {
			lot.Order, lot.Line = p.Orders[p.Lines[l.Line].Order].Name, numbers[l.Line]
		}
		out.Lots = append(out.Lots, lot)
	}
}

func (out *jsonResult) addOrders(p *shop.Problem, r solve.Result) {
	unit := p.Settings.Unit
	for o, d := range r.Measures.Orders {
		order := jsonOrder{Order: p.Orders[o].Name, Finish: d.Finish.In(unit), Short: d.Short.Pieces(), Unmade: d.Unmade.Pieces()}
		if d.HasDue() {
			order.Due, order.Lateness = new(d.Due.In(unit)), new(d.Lateness.In(unit))
		}
		out.Orders = append(out.Orders, order)
	}
	numbers := lineNumbers(p)
	for _, d := range delays(p, r.Plan, r.Measures) {
		out.Orders[d.order].WhyLate = whyLateOf(p, d, numbers[d.line], r.Measures.Finishes[d.line])
	}
}

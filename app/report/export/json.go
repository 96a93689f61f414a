package export

import (
	"io"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

const jsonVersion = 1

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

// JSON writes a result for other programs to read. They rely on its keys: only add to them.
// Times are in the time unit, from Start.
func JSON(w io.Writer, p *shop.Problem, r solve.Result) error {
	if !r.HasPlan() {
		r.Status, r.Plan, r.Measures = solve.None, plan.Plan{}, plan.Measures{}
	}
	s, out := p.Settings, newJSONStream(w)
	out.field("version", jsonVersion)
	out.field("method", r.Method)
	out.field("objective", s.Objective.String())
	out.field("value", orNull(float64(r.Measures.Value), r.HasPlan()))
	out.field("bound", orNull(float64(r.Bound), r.HasBound))
	out.field("status", r.Status)
	out.field("seconds", float64(r.Elapsed.Microseconds())/1e6)
	out.field("time_unit", jsonUnits[s.Unit])
	if s.Dated() {
		out.field("start", s.Start.Format("2006-01-02T15:04:05"))
	}
	numbers := lineNumbers(p)
	out.list("lots", len(r.Plan.Lots), func(i int) any { return lotOf(p, r.Plan.Lots[i], numbers) })
	late := map[int]delay{}
	for _, d := range delays(p, r.Plan, r.Measures) {
		late[d.order] = d
	}
	out.list("orders", len(r.Measures.Orders), func(o int) any {
		order := orderOf(p, o, r.Measures.Orders[o])
		if d, ok := late[o]; ok {
			order.WhyLate = whyLateOf(p, d, numbers[d.line], r.Measures.Finishes[d.line])
		}
		return order
	})
	if shortfall := shortfallOf(p, r); shortfall != nil {
		out.field("shortfall", shortfall)
	}
	if len(r.Notes) > 0 {
		out.list("notes", len(r.Notes), func(i int) any { return r.Notes[i].String() })
	}
	return out.close()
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

func lotOf(p *shop.Problem, l plan.Lot, lineNumbers []int) jsonLot {
	unit, product := p.Settings.Unit, &p.Products[l.Product]
	lot := jsonLot{
		Product: product.Name, Step: product.Steps[l.Step].Number,
		Machine: p.Machines[l.Machine].Name, Quantity: l.Quantity.Pieces(),
		SetupStart: l.SetupStart.In(unit), Start: l.Start.In(unit), End: l.End.In(unit),
	}
	if l.Line != plan.NoLine {
		lot.Order, lot.Line = p.Orders[p.Lines[l.Line].Order].Name, lineNumbers[l.Line]
	}
	return lot
}

func orderOf(p *shop.Problem, o int, d plan.Delivery) jsonOrder {
	unit := p.Settings.Unit
	order := jsonOrder{Order: p.Orders[o].Name, Finish: d.Finish.In(unit), Short: d.Short.Pieces(), Unmade: d.Unmade.Pieces()}
	if d.HasDue() {
		order.Due, order.Lateness = new(d.Due.In(unit)), new(d.Lateness.In(unit))
	}
	return order
}

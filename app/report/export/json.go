package export

import (
	"io"

	"prazo/internal/app/report/filter"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/importers/workbook"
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

	WorkOrder int         `json:"work_order,omitempty"`
	Tool      string      `json:"tool,omitempty"`
	Crew      []jsonPlace `json:"crew,omitempty"`

	New     bool     `json:"new,omitempty"`
	Earlier *jsonWas `json:"earlier,omitempty"`

	Selected bool `json:"selected,omitempty"`
}

type jsonPlace struct {
	Crew   string `json:"crew"`
	Place  int    `json:"place"`
	During string `json:"during"`
}

// A JSONPurchase is a plan.Purchase in JSON.
type JSONPurchase struct {
	Product  string  `json:"product"`
	Quantity float64 `json:"quantity"`
	Needed   float64 `json:"needed"`
	OrderBy  float64 `json:"order_by"`
}

type jsonOrder struct {
	Order    string       `json:"order"`
	Finish   float64      `json:"finish"`
	Due      *float64     `json:"due"`
	Lateness *float64     `json:"lateness"`
	Short    float64      `json:"short,omitempty"`
	Unmade   float64      `json:"unmade,omitempty"`
	WhyLate  *jsonWhyLate `json:"why_late,omitempty"`

	EarlierFinish *float64   `json:"earlier_finish,omitempty"`
	Lines         []jsonLine `json:"lines,omitempty"`

	Selected bool `json:"selected,omitempty"`
}

// JSONUnit is a time unit's name in JSON.
func JSONUnit(unit shop.Time) string {
	return map[shop.Time]string{shop.Second: "seconds", shop.Minute: "minutes", shop.Hour: "hours", shop.Day: "days"}[unit]
}

// JSON writes a result for other programs to read. They rely on its keys: only add to them.
// Times are in the time unit, from Start.
func JSON(w io.Writer, p *shop.Problem, r solve.Result) error { return Options{}.JSON(w, p, r) }

// JSON is the function JSON, with the warnings among its notes. A filter only marks what it keeps: the next run goes on
// from this file, and would take a part of the plan for the whole.
func (o Options) JSON(w io.Writer, p *shop.Problem, r solve.Result) error {
	if !r.HasPlan() {
		r.Status = solve.None
		r.Plan = plan.Plan{}
		r.Measures = plan.Measures{}
	}
	s, out := p.Settings, newJSONStream(w)
	out.field("version", jsonVersion)
	out.field("method", r.Method)
	out.field("objective", s.Objective.String())
	out.field("value", orNull(float64(r.Measures.Value), r.HasPlan()))
	out.field("bound", orNull(float64(r.Bound), r.HasBound))
	if r.Start != nil {
		out.field("start_value", r.Start.Value)
	}
	out.field("status", r.Status)
	out.field("seconds", float64(r.Elapsed.Microseconds())/1e6)
	out.field("time_unit", JSONUnit(s.TimeUnit))
	if s.Dated() {
		out.field("start", s.Start.Format("2006-01-02T15:04:05"))
	}
	if t := o.Revision.Counts; o.Revision.HasEarlier {
		out.field("changes", JSONChanges{Machine: t.Machine, Sequence: t.Sequence, New: t.New, Gone: t.Gone})
	}
	var only *filter.Selection
	if r.HasPlan() && !o.Filter.IsZero() {
		only = filter.Select(p, r.Plan, r.Measures, o.Filter)
		out.field("filter", o.Filter.SayWhole(p).String())
	}
	names := workbook.NewNamer(p)
	changes := map[int]plan.Change{}
	promised := map[int]*float64{}
	for _, c := range o.Revision.Changes {
		changes[c.Lot] = c
	}
	for _, promise := range o.Revision.FinishChanges {
		promised[promise.Order] = new(promise.Was.In(s.TimeUnit))
	}
	out.list("lots", len(r.Plan.Lots), func(i int) any {
		lot := lotOf(names.Lot(r.Plan.Lots[i]), s.TimeUnit)
		if c, changed := changes[i]; changed {
			lot.mark(p, c)
		}
		lot.Selected = only != nil && only.Lot(i)
		return lot
	})
	if len(p.Materials) > 0 {
		var purchases []plan.Purchase
		if r.HasPlan() {
			purchases = plan.Purchases(p, r.Plan)
		}
		out.list("purchases", len(purchases), func(i int) any { return PurchaseOf(p, purchases[i]) })
	}
	late, lines := map[int]delay{}, p.LinesByOrder()
	for _, d := range delays(p, r.Plan, r.Measures) {
		late[d.order] = d
	}
	out.list("orders", len(r.Measures.Orders), func(o int) any {
		order := orderOf(p, o, r.Measures.Orders[o])
		order.EarlierFinish, order.Lines = promised[o], twinLines(p, names, lines[o])
		if d, ok := late[o]; ok {
			order.WhyLate = whyLateOf(p, names, d, r.Measures.Finishes[d.line])
		}
		order.Selected = only != nil && only.Order(o)
		return order
	})
	if shortfall := shortfallOf(p, r); shortfall != nil {
		out.field("shortfall", shortfall)
	}
	out.past(p, o.StockCount)
	var notes []string
	for _, note := range r.Notes {
		notes = append(notes, note.String())
	}
	for _, warning := range o.Warnings {
		notes = append(notes, warning.Error())
	}
	if notes != nil {
		out.list("notes", len(notes), func(i int) any { return notes[i] })
	}
	return out.close()
}

func lotOf(l workbook.NamedLot, unit shop.Time) jsonLot {
	lot := jsonLot{
		Order: l.Order, Line: l.Line, Product: l.Product, Step: l.Step, Machine: l.Machine, Quantity: l.Quantity.Pieces(),
		SetupStart: l.SetupStart.In(unit), Start: l.Start.In(unit), End: l.End.In(unit), WorkOrder: l.WorkOrder, Tool: l.Tool,
	}
	for _, place := range l.Crew {
		lot.Crew = append(lot.Crew, jsonPlace{Crew: place.Crew, Place: place.Place, During: place.During.String()})
	}
	return lot
}

// PurchaseOf names a purchase, and gives its times in the time unit.
func PurchaseOf(p *shop.Problem, buy plan.Purchase) JSONPurchase {
	return JSONPurchase{
		Product:  p.Materials[buy.Material].Name,
		Quantity: buy.Quantity.Pieces(),
		Needed:   buy.Needed.In(p.Settings.TimeUnit),
		OrderBy:  buy.OrderBy.In(p.Settings.TimeUnit),
	}
}

func orderOf(p *shop.Problem, o int, d plan.Delivery) jsonOrder {
	unit := p.Settings.TimeUnit
	order := jsonOrder{Order: p.Orders[o].Name, Finish: d.Finish.In(unit), Short: d.Short.Pieces(), Unmade: d.Unmade.Pieces()}
	if d.HasDue() {
		order.Due, order.Lateness = new(d.Due.In(unit)), new(d.Lateness.In(unit))
	}
	return order
}

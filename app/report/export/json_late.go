package export

import (
	"prazo/internal/core/advise/whylate"
	"prazo/internal/core/shop"
	"prazo/internal/importers/workbook"
)

type jsonWhyLate struct {
	Line          int        `json:"line"`
	Product       string     `json:"product"`
	Finish        float64    `json:"finish"`
	EarliestAlone float64    `json:"earliest_alone"`
	LateEvenAlone bool       `json:"late_even_alone"`
	Bottleneck    *string    `json:"bottleneck"`
	Chain         []jsonWait `json:"chain"`
}

type jsonWait struct {
	Cause     string   `json:"cause"`
	Product   string   `json:"product,omitempty"`
	WorkOrder int      `json:"work_order,omitempty"`
	Step      *int     `json:"step"`
	Machine   *string  `json:"machine"`
	Length    float64  `json:"length"`
	From      float64  `json:"from"`
	To        float64  `json:"to"`
	Tool      string   `json:"tool,omitempty"`
	WaitsFor  string   `json:"waits_for,omitempty"`
	LotsAhead int      `json:"lots_ahead,omitempty"`
	JustAhead []string `json:"just_ahead,omitempty"`
}

func whyLateOf(p *shop.Problem, names workbook.Namer, d delay, finish shop.Time) *jsonWhyLate {
	unit, product := p.Settings.TimeUnit, p.Products[p.Lines[d.line].Product]
	out := &jsonWhyLate{Line: names.Line(d.line), Product: product.Name, Finish: finish.In(unit), EarliestAlone: d.alone.In(unit), LateEvenAlone: d.hopeless, Chain: []jsonWait{}}
	if d.bottleneck != "" {
		out.Bottleneck = &d.bottleneck
	}
	for _, w := range d.chain {
		link := jsonWait{
			Cause: w.cause.String(), Length: w.length.In(unit), From: w.during.From.In(unit), To: w.during.To.In(unit),
			WaitsFor: w.what, LotsAhead: w.lotsAhead, JustAhead: w.justAhead,
		}
		if w.cause == whylate.Tool {
			link.Tool, link.WaitsFor = w.what, ""
		}
		if l := w.lot; l != nil {
			link.WorkOrder = names.WorkOrder(l.OperationID())
			link.Step = &p.Products[l.Product].Steps[l.Step].Number
			link.Machine = &p.Machines[l.Machine].Name
			if l.Product != p.Lines[d.line].Product {
				link.Product = productName(p, *l)
			}
		}
		out.Chain = append(out.Chain, link)
	}
	return out
}

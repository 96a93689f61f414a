package planjson

import (
	"prazo/internal/app/report/content"
	"prazo/internal/core/advise/whylate"
)

// A jsonWhyLate is a content.Delay in JSON.
type jsonWhyLate struct {
	Line          int        `json:"line"`
	Product       string     `json:"product"`
	Finish        float64    `json:"finish"`
	EarliestAlone float64    `json:"earliest_alone"`
	LateEvenAlone bool       `json:"late_even_alone"`
	Bottleneck    *string    `json:"bottleneck"`
	Chain         []jsonLink `json:"chain"`
}

// A jsonLink is a content.DelayLink in JSON. Its step and machine are null where the line itself waits.
type jsonLink struct {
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

// whyLate converts the explanation of a late order.
func (w writer) whyLate(delay content.Delay) *jsonWhyLate {
	unit := w.p.Settings.TimeUnit
	product := w.p.Lines[delay.Line].Product
	explanation := &jsonWhyLate{
		Line:          w.names.Line(delay.Line),
		Product:       w.p.Products[product].Name,
		Finish:        w.result.Measures.Finishes[delay.Line].In(unit),
		EarliestAlone: delay.EarliestAlone.In(unit),
		LateEvenAlone: delay.LateEvenAlone,
		Chain:         []jsonLink{}, // never null
	}
	if delay.Bottleneck != "" {
		explanation.Bottleneck = &delay.Bottleneck
	}
	for _, link := range delay.Chain {
		explanation.Chain = append(explanation.Chain, w.linkOf(link, product))
	}
	return explanation
}

// linkOf converts one link of a late order's chain. It names the link's product only if that is not orderedProduct, but a component.
func (w writer) linkOf(link content.DelayLink, orderedProduct int) jsonLink {
	unit := w.p.Settings.TimeUnit
	entry := jsonLink{
		Cause:     link.Cause.String(),
		Length:    link.Length.In(unit),
		From:      link.Span.From.In(unit),
		To:        link.Span.To.In(unit),
		LotsAhead: link.LotsAhead,
		JustAhead: link.JustAhead,
	}
	if link.Cause == whylate.Tool { // the format has a key of its own for a tool
		entry.Tool = link.WaitsFor
	} else {
		entry.WaitsFor = link.WaitsFor
	}
	if lot := link.Lot; lot != nil {
		entry.WorkOrder = w.names.WorkOrder(lot.OperationID())
		entry.Step = &content.StepOf(w.p, *lot).Number
		entry.Machine = &w.p.Machines[lot.Machine].Name
		if lot.Product != orderedProduct {
			entry.Product = w.p.Products[lot.Product].Name
		}
	}
	return entry
}

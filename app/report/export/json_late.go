package export

import "prazo/internal/core/shop"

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
	Step      int      `json:"step"`
	Machine   string   `json:"machine"`
	Length    float64  `json:"length"`
	From      float64  `json:"from"`
	To        float64  `json:"to"`
	Tool      string   `json:"tool,omitempty"`
	LotsAhead int      `json:"lots_ahead,omitempty"`
	JustAhead []string `json:"just_ahead,omitempty"`
}

func whyLateOf(p *shop.Problem, d delay, line int, finish shop.Time) *jsonWhyLate {
	unit, product := p.Settings.Unit, p.Products[p.Lines[d.line].Product]
	out := &jsonWhyLate{Line: line, Product: product.Name, Finish: finish.In(unit), EarliestAlone: d.alone.In(unit), LateEvenAlone: d.hopeless, Chain: []jsonWait{}}
	if d.bottleneck != "" {
		out.Bottleneck = &d.bottleneck
	}
	for _, w := range d.chain {
		out.Chain = append(out.Chain, jsonWait{
			Cause: w.cause.String(), Step: product.Steps[w.lot.Step].Number, Machine: p.Machines[w.lot.Machine].Name,
			Length: w.length.In(unit), From: w.during.From.In(unit), To: w.during.To.In(unit),
			Tool: w.tool, LotsAhead: w.lotsAhead, JustAhead: w.justAhead,
		})
	}
	return out
}

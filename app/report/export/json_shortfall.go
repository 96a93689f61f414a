package export

import (
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

type jsonShortfall struct {
	Quantity    float64          `json:"quantity"`
	Unavoidable float64          `json:"unavoidable"`
	Proven      bool             `json:"proven"`
	Shortages   []jsonShortage   `json:"shortages"`
	Bottlenecks []jsonBottleneck `json:"bottlenecks"`
}

type jsonShortage struct {
	Product  string  `json:"product"`
	Period   string  `json:"period"`
	Quantity float64 `json:"quantity"`
}

type jsonBottleneck struct {
	Machine     string  `json:"machine"`
	Utilisation float64 `json:"utilisation"`
}

// shortfallOf is nil when the demand is met.
func shortfallOf(p *shop.Problem, r solve.Result) *jsonShortfall {
	if r.Status != solve.Shortfall {
		return nil
	}
	m := r.Measures
	out := &jsonShortfall{Quantity: m.Short.Pieces(), Unavoidable: r.ShortfallBound.Pieces(), Proven: r.ShortfallBound == m.Short, Bottlenecks: []jsonBottleneck{}}
	for _, s := range m.Shortages {
		out.Shortages = append(out.Shortages, jsonShortage{
			Product:  p.Products[s.Product].Name,
			Period:   p.Periods[s.Period].Name,
			Quantity: s.Quantity.Pieces(),
		})
	}
	for _, b := range plan.Bottlenecks(p, r.Plan, m.Shortages) {
		out.Bottlenecks = append(out.Bottlenecks, jsonBottleneck{p.Machines[b.Machine].Name, b.Utilisation})
	}
	return out
}

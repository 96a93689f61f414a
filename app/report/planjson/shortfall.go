package planjson

import (
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// A jsonShortfall is the demand that a plan with periods does not meet. Unavoidable is a bound on Quantity, and Proven says that they are equal.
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

// shortfallOf describes the demand that is not met on time. It is nil if all demand is met.
func shortfallOf(p *shop.Problem, result solve.Result) *jsonShortfall {
	if result.Status != solve.Shortfall {
		return nil
	}
	measures := result.Measures
	shortfall := &jsonShortfall{
		Quantity:    measures.Short.Pieces(),
		Unavoidable: result.ShortfallBound.Pieces(),
		Proven:      result.ShortfallBound == measures.Short,
		Bottlenecks: []jsonBottleneck{}, // never null
	}
	for _, shortage := range measures.Shortages {
		shortfall.Shortages = append(shortfall.Shortages, jsonShortage{
			Product:  p.Products[shortage.Product].Name,
			Period:   p.Periods[shortage.Period].Name,
			Quantity: shortage.Quantity.Pieces(),
		})
	}
	for _, bottleneck := range plan.Bottlenecks(p, result.Plan, measures.Shortages) {
		shortfall.Bottlenecks = append(shortfall.Bottlenecks, jsonBottleneck{
			Machine:     p.Machines[bottleneck.Machine].Name,
			Utilisation: bottleneck.Utilisation,
		})
	}
	return shortfall
}

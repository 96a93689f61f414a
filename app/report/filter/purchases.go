package filter

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// Purchase reports whether one is kept. It goes by the day on which it is to be ordered, long before the lots that use it,
// so its material and its orders are judged by the same selection without dates.
func (s *Selection) Purchase(p *shop.Problem, buy plan.Purchase, undated *Selection) bool {
	serves := func(line int) bool { return undated.Order(p.Lines[line].Order) }
	return undated.Material(buy.Material) && s.During(shop.Span{From: buy.OrderBy, To: buy.OrderBy}) && (len(buy.Lines) == 0 || slices.ContainsFunc(buy.Lines, serves))
}

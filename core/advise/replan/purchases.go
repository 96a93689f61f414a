package replan

import (
	"cmp"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// An Overdue purchase is what a plan had to have ordered of a material by some time, as one delivery for its first need.
type Overdue struct {
	Material int
	shop.Receipt
}

// overduePurchases also counts what the lines that are served earlier buy, or they would take the delivery for themselves.
func overduePurchases(p *shop.Problem, pl plan.Plan, now shop.Time) (overdue []Overdue) {
	type buyer struct{ material, line int }
	buyers := map[buyer]bool{}
	first := slices.Repeat([]shop.Time{shop.Never}, len(p.Materials))
	for _, purchase := range plan.BuyersList(p, pl) {
		first[purchase.Material] = min(first[purchase.Material], purchase.Needed)
		for _, line := range purchase.Lines {
			if purchase.OrderBy < now {
				buyers[buyer{purchase.Material, line}] = true
			}
		}
	}
	if len(buyers) == 0 {
		return nil
	}
	bought := make([]shop.Quantity, len(p.Materials))
	due := make([]shop.Quantity, len(p.Materials))
	for _, d := range p.Net().Allocations {
		if d.Purchase {
			bought[d.Index] += d.Quantity
			if buyers[buyer{d.Index, d.Line}] {
				due[d.Index] = bought[d.Index]
			}
		}
	}
	for material, q := range due {
		if q > 0 {
			overdue = append(overdue, Overdue{material, shop.Receipt{Quantity: q, At: first[material]}})
		}
	}
	return overdue
}

func withReceipts(materials []shop.Material, overdue []Overdue) []shop.Material {
	materials = slices.Clone(materials)
	for _, o := range overdue {
		m := &materials[o.Material]
		m.Receipts = append(slices.Clone(m.Receipts), o.Receipt)
		slices.SortStableFunc(m.Receipts, func(a, b shop.Receipt) int { return cmp.Compare(a.At, b.At) })
	}
	return materials
}

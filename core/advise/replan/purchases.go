package replan

import (
	"cmp"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// An OverduePurchase is the quantity of a material that a plan needed to be ordered by some time. It is given as one receipt,
// which arrives when the material is first needed.
type OverduePurchase struct {
	Material int
	shop.Receipt
}

// overduePurchases returns, for each material, what a plan needed to be ordered before now. The quantity includes the
// purchases of every line that netting serves earlier, since those lines would otherwise take the receipt for themselves.
func overduePurchases(p *shop.Problem, pl plan.Plan, now shop.Time) (overdue []OverduePurchase) {
	type materialForLine struct{ material, line int }
	// The first loop finds the lines whose purchases are overdue, and when each material is first needed. The second adds up the
	// quantities.
	isOverdue := map[materialForLine]bool{}
	firstNeeded := slices.Repeat([]shop.Time{shop.Never}, len(p.Materials))
	for _, purchase := range plan.BuyersList(p, pl) {
		firstNeeded[purchase.Material] = min(firstNeeded[purchase.Material], purchase.Needed)
		for _, line := range purchase.Lines {
			if purchase.OrderBy < now {
				isOverdue[materialForLine{purchase.Material, line}] = true
			}
		}
	}
	if len(isOverdue) == 0 {
		return nil
	}
	boughtSoFar := make([]shop.Quantity, len(p.Materials)) // by material, in the order of netting
	quantities := make([]shop.Quantity, len(p.Materials))  // by material: boughtSoFar at its last overdue line
	for _, allocation := range p.Net().Allocations {
		if !allocation.Purchase {
			continue
		}
		material := allocation.Index
		boughtSoFar[material] += allocation.Quantity
		if isOverdue[materialForLine{material, allocation.Line}] {
			quantities[material] = boughtSoFar[material]
		}
	}
	for material, quantity := range quantities {
		if quantity > 0 {
			overdue = append(overdue, OverduePurchase{Material: material, Receipt: shop.Receipt{Quantity: quantity, At: firstNeeded[material]}})
		}
	}
	return overdue
}

// withReceipts copies the materials, and adds some purchases to them as stock on its way.
func withReceipts(materials []shop.Material, purchases []OverduePurchase) []shop.Material {
	materials = slices.Clone(materials)
	for _, purchase := range purchases {
		material := &materials[purchase.Material]
		material.Receipts = append(slices.Clone(material.Receipts), purchase.Receipt)
		slices.SortStableFunc(material.Receipts, func(a, b shop.Receipt) int { return cmp.Compare(a.At, b.At) })
	}
	return materials
}

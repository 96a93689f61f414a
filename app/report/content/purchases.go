package content

import (
	"cmp"
	"slices"

	"prazo/internal/app/report/chart/planfacts"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// keptPurchases lists the purchases that the filter keeps. The filter's dates apply to the time at which a purchase must be ordered,
// and not to the lots that use it.
func (r *Report) keptPurchases() []plan.Purchase {
	all := plan.BuyersList(r.Problem, r.Plan)
	if r.Selection == nil {
		return all
	}
	ignoringDates := r.selectionWithDates(filter.Dates{})
	return slices.DeleteFunc(all, func(purchase plan.Purchase) bool {
		return !r.Selection.KeepsPurchase(r.Problem, purchase, ignoringDates)
	})
}

// CountUrgent counts the purchases that must be ordered now.
func CountUrgent(p *shop.Problem, purchases []plan.Purchase) (count int) {
	for _, purchase := range purchases {
		if planfacts.IsUrgent(p.Settings, purchase) {
			count++
		}
	}
	return count
}

// SayPurchases sums up a purchase list, which must have its most urgent purchase first.
func SayPurchases(p *shop.Problem, purchases []plan.Purchase) i18n.Phrase {
	count := i18n.Count(len(purchases))
	urgent := i18n.Count(CountUrgent(p, purchases))
	switch {
	case count == 0:
		return i18n.Say("Nothing needs to be bought.")
	case urgent > 0:
		return i18n.Say("{1} {1|purchase|purchases}, of which {2} must be ordered now.", count, urgent)
	}
	return i18n.Say("{1} {1|purchase|purchases}, the first to be ordered by {2}.", count, p.Settings.SayPoint(purchases[0].OrderBy))
}

// PurchaseTotals merges the report's purchases into one for each material. r.Purchases has the most urgent first, so a total has the
// times of its material's most urgent purchase, and the totals are in order of urgency too. A total's Lines may have repeats.
func (r *Report) PurchaseTotals() (totals []plan.Purchase) {
	indexOf := map[int]int{} // by material
	for _, purchase := range r.Purchases {
		if _, isListed := indexOf[purchase.Material]; !isListed {
			indexOf[purchase.Material] = len(totals)
			totals = append(totals, plan.Purchase{Material: purchase.Material, Needed: purchase.Needed, OrderBy: purchase.OrderBy})
		}
		total := &totals[indexOf[purchase.Material]]
		total.Quantity += purchase.Quantity
		total.Lines = append(total.Lines, purchase.Lines...)
	}
	return totals
}

// An ExpectedReceipt is a quantity of a material that is already ordered, and arrives after Now.
type ExpectedReceipt struct {
	shop.Receipt
	Material string
}

// ExpectedReceipts lists the receipts of materials that arrive after Now and that the filter keeps, the soonest first.
// The filter's dates apply to the arrival, and not to the lots that use the material.
func (r *Report) ExpectedReceipts() (expected []ExpectedReceipt) {
	ignoringDates := r.selectionWithDates(filter.Dates{})
	for i, material := range r.Problem.Materials {
		for _, receipt := range material.Receipts {
			if receipt.At > r.Problem.Settings.Now && r.keepsTime(receipt.At) && ignoringDates.KeepsMaterial(i) {
				expected = append(expected, ExpectedReceipt{Receipt: receipt, Material: material.Name})
			}
		}
	}
	slices.SortStableFunc(expected, func(a, b ExpectedReceipt) int { return cmp.Compare(a.At, b.At) })
	return expected
}

package workbook

import (
	"cmp"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// maxMachines and maxFamilies are what shop.Changeovers can index.
const (
	maxMachines   = 60_000
	maxFamilies   = 16_000_000
	maxLots       = 2_000_000
	maxExpansions = 5_000_000
	horizonYears  = i18n.Count(shop.Horizon / (365 * shop.Day))
)

// expand counts the rows that a group's row stands for, and reports whether they are within the limit.
func (c *column) expand(row, machines int) bool {
	if c.expansions > maxExpansions {
		return false
	}
	if c.expansions += machines; c.expansions > maxExpansions {
		c.fail(row, i18n.Say("the rows that name groups stand for more than {1} rows of machines; use smaller groups", i18n.Count(maxExpansions)))
	}
	return c.expansions <= maxExpansions
}

func (r *reader) checkSize() {
	lots := 0
	for _, l := range r.p.Lines {
		lots += len(r.p.Products[l.Product].Steps)
	}
	switch {
	case len(r.p.Machines) > maxMachines:
		r.faults.add(sheet.Whole(machinesTable, i18n.Say("there are more than {1} machines; plan the plant in parts", i18n.Count(maxMachines))))
	case len(r.p.Families) > maxFamilies:
		r.faults.add(sheet.Whole(routingsTable, i18n.Say("there are more than {1} families; remove the routings that are not needed", i18n.Count(maxFamilies))))
	case lots > maxLots:
		r.faults.add(sheet.Whole(ordersTable, i18n.Say("the orders have more than {1} steps in all; plan fewer at a time", i18n.Count(maxLots))))
	case longestPlan(r.p) > float64(shop.Horizon):
		r.faults.add(sheet.Whole(ordersTable, i18n.Say("the work could take more than {1} years; check the quantities, the times and their unit", horizonYears)))
	}
}

// longestPlan is how late a plan can end that never waits without cause: all lots in turn, each at its slowest.
func longestPlan(p *shop.Problem) float64 {
	wait, changeover := p.Settings.Now, shop.Time(0)
	for _, pin := range p.Pins {
		if pin.Timed() {
			wait = max(wait, pin.Start)
		}
	}
	for c := range p.Changeovers.All() {
		changeover = max(changeover, c.Time)
	}
	for _, d := range p.Downtime {
		wait = max(wait, d.To)
	}
	for _, m := range p.Machines {
		wait = max(wait, m.AvailableFrom)
	}
	stretch := stretches(p)
	perPiece, perLot := make([]float64, len(p.Products)), make([]float64, len(p.Products))
	for i, product := range p.Products {
		for _, step := range product.Steps {
			var run, setup float64
			for _, o := range step.Options {
				factor, closed := 1.0, 0.0
				if c := p.Machines[o.Machine].Calendar; c != shop.AlwaysOpen {
					factor, closed = stretch[c], float64(shop.Week)
				}
				lot := float64(o.Setup + changeover)
				if p.SizesLots() {
					lot += float64(o.Time) * o.MinLot.Pieces()
				}
				run, setup = max(run, factor*float64(o.Time)/cmp.Or(o.Per, shop.Piece).Pieces()), max(setup, factor*lot+closed)
			}
			perPiece[i], perLot[i] = perPiece[i]+run, perLot[i]+setup
		}
	}
	var work float64
	for _, l := range p.Lines {
		work += perLot[l.Product] + perPiece[l.Product]*l.Quantity.Pieces()
		wait = max(wait, l.Release)
		if l.HasDue() {
			wait = max(wait, l.Due) // a plan may wait so as not to be early
		}
	}
	return float64(wait) + work
}

// stretches tells how many times longer work takes under each calendar.
func stretches(p *shop.Problem) []float64 {
	factors := make([]float64, len(p.Calendars))
	for i := range p.Calendars {
		alone := shop.Problem{Settings: p.Settings, Calendars: p.Calendars[i : i+1], Machines: []shop.Machine{{Calendar: 0}}}
		factors[i] = shop.Week.In(alone.Hours()[0].OpenTime(shop.Span{To: shop.Week}))
	}
	return factors
}

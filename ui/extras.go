package ui

import "prazo/internal/core/shop"

// extras are the tabs and commands that only some shops have a use for.
type extras struct{ purchases, crews bool }

func extrasOf(p *shop.Problem) extras {
	return extras{purchases: len(p.Materials) > 0, crews: len(p.Crews) > 0}
}

// offerExtras leaves all as it is while there is no problem to go by, or they would come and go at each edit.
func (d *desk) offerExtras(p *shop.Problem) {
	if p != nil && extrasOf(p) != d.extras {
		d.extras = extrasOf(p)
		d.views.offer(d.extras.purchases, d.purchasesView)
		d.refillMenus()
	}
}

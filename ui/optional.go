package ui

import "prazo/internal/core/shop"

// optionalFeatures are the tabs and commands that only some shops have a use for.
type optionalFeatures struct{ purchases, crews bool }

func optionalFeaturesOf(p *shop.Problem) optionalFeatures {
	return optionalFeatures{purchases: len(p.Materials) > 0, crews: len(p.Crews) > 0}
}

// showOptionalFeatures leaves all as it is while there is no problem to go by, or they would come and go at each edit.
func (ws *workspace) showOptionalFeatures(p *shop.Problem) {
	if p != nil && optionalFeaturesOf(p) != ws.optional {
		ws.optional = optionalFeaturesOf(p)
		ws.views.setTabVisible(ws.optional.purchases, ws.purchasesView)
		ws.rebuildMenus()
	}
}

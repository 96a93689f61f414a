package ui

import "prazo/internal/core/shop"

// optionalFeatures says which of the tabs and commands that only some shops need are offered.
type optionalFeatures struct{ purchases, crews bool }

func optionalFeaturesOf(p *shop.Problem) optionalFeatures {
	return optionalFeatures{purchases: len(p.Materials) > 0, crews: len(p.Crews) > 0}
}

// showOptionalFeatures shows or hides the optional tabs and commands to suit a problem. The problem is nil while the tables are
// being checked or have errors. Nothing changes then, or the tabs would come and go at each edit.
func (ws *workspace) showOptionalFeatures(p *shop.Problem) {
	if p != nil && optionalFeaturesOf(p) != ws.optional {
		ws.optional = optionalFeaturesOf(p)
		ws.views.setTabVisible(ws.optional.purchases, ws.purchasesView)
		ws.rebuildMenus()
	}
}

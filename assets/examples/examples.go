// Package examples embeds a fictional factory, and a plant for each shape of shop, as folders of CSV files.
package examples

import (
	"embed"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// Files has a folder for each example, at its Name.
//
//go:embed */*.csv
var Files embed.FS

// An Example is a plant to try Prazo on.
type Example struct {
	Name           string // of its folder in Files
	Title, Summary i18n.Phrase
	Shape          shop.Shape
}

// All lists the examples. The first is a whole factory, and the second a plain workshop; the others
// keep to what the published methods for their shape can honour.
func All() []Example {
	return []Example{
		{
			"bicycle-works", i18n.Say("Bicycle works"),
			i18n.Say("A whole factory, with components, purchases, crews and an oven."), shop.JobShop,
		},
		{
			"gearbox-shop", i18n.Say("Gearbox shop"),
			i18n.Say("Shafts, gears and housings, each with its own route, on three shift patterns."), shop.JobShop,
		},
		{
			"kitchen-factory", i18n.Say("Kitchen factory"),
			i18n.Say("A kitchen ships only when five lines have each made their part of it."), shop.OrderScheduling,
		},
		{
			"moulding-plant", i18n.Say("Moulding plant"),
			i18n.Say("Six presses of different speeds, with long purges from dark colours to light."), shop.ParallelMachines,
		},
		{
			"glass-works", i18n.Say("Glass works"),
			i18n.Say("One line and one delivery date: an early crate costs storage, a late one a penalty."), shop.FlowShop,
		},
		{
			"carton-printer", i18n.Say("Carton printer"),
			i18n.Say("Print, varnish, cut and glue, with a choice of machines at each stage."), shop.HybridFlowShop,
		},
		{
			"fastener-works", i18n.Say("Fastener works"),
			i18n.Say("Four weeks of demand for bolts: Prazo chooses the size of every lot."), shop.LotSizing,
		},
	}
}

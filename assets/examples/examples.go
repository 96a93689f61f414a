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

// All lists the examples. The first is a whole factory, and the second a plain workshop. The others use only what the
// published methods for their shape support.
func All() []Example {
	return []Example{
		{
			Name:    "bicycle-works",
			Title:   i18n.Say("Bicycle works"),
			Summary: i18n.Say("A whole factory, with components, purchases, crews and an oven."),
			Shape:   shop.JobShop,
		},
		{
			Name:    "gearbox-shop",
			Title:   i18n.Say("Gearbox shop"),
			Summary: i18n.Say("Shafts, gears and housings, each with its own route, on three shift patterns."),
			Shape:   shop.JobShop,
		},
		{
			Name:    "kitchen-factory",
			Title:   i18n.Say("Kitchen factory"),
			Summary: i18n.Say("A kitchen ships only when five lines have each made their part of it."),
			Shape:   shop.OrderScheduling,
		},
		{
			Name:    "moulding-plant",
			Title:   i18n.Say("Moulding plant"),
			Summary: i18n.Say("Six presses of different speeds, with long purges from dark colours to light."),
			Shape:   shop.ParallelMachines,
		},
		{
			Name:    "glass-works",
			Title:   i18n.Say("Glass works"),
			Summary: i18n.Say("One line and one delivery date: an early crate costs storage, a late one a penalty."),
			Shape:   shop.FlowShop,
		},
		{
			Name:    "carton-printer",
			Title:   i18n.Say("Carton printer"),
			Summary: i18n.Say("Print, varnish, cut and glue, with a choice of machines at each stage."),
			Shape:   shop.HybridFlowShop,
		},
		{
			Name:    "fastener-works",
			Title:   i18n.Say("Fastener works"),
			Summary: i18n.Say("Four weeks of demand for bolts: Prazo chooses the size of every lot."),
			Shape:   shop.LotSizing,
		},
	}
}

// Package examples embeds one fictional plant for each shape of shop, as folders of CSV files.
package examples

import (
	"embed"

	"prazo/internal/core/say"
	"prazo/internal/core/shop"
)

// Files has a folder for each example, at its Name.
//
//go:embed */*.csv
var Files embed.FS

// An Example is a plant to try Prazo on.
type Example struct {
	Name           string // of its folder in Files
	Title, Summary say.Phrase
	Shape          shop.Shape
}

// All lists the examples. The first uses every feature; the others keep to what the
// published methods for their shape can honour.
func All() []Example {
	return []Example{
		{
			"gearbox-shop", say.That("Gearbox shop"),
			say.That("Shafts, gears and housings, each with its own route, on three shift patterns."), shop.JobShop,
		},
		{
			"kitchen-factory", say.That("Kitchen factory"),
			say.That("A kitchen ships only when five lines have each made their part of it."), shop.OrderScheduling,
		},
		{
			"moulding-plant", say.That("Moulding plant"),
			say.That("Six presses of different speeds, with long purges from dark colours to light."), shop.ParallelMachines,
		},
		{
			"glass-works", say.That("Glass works"),
			say.That("One line and one delivery date: an early crate costs storage, a late one a penalty."), shop.FlowShop,
		},
		{
			"carton-printer", say.That("Carton printer"),
			say.That("Print, varnish, cut and glue, with a choice of machines at each stage."), shop.HybridFlowShop,
		},
		{
			"fastener-works", say.That("Fastener works"),
			say.That("Four weeks of demand for bolts: Prazo chooses the size of every lot."), shop.LotSizing,
		},
	}
}

package report

import (
	"strings"

	"prazo/internal/app/report/draw"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// HasTrees reports whether an order can be more than a work order for each line.
func (b *Board) HasTrees() bool { return !b.Problem.SizesLots() && b.Problem.HasWorkOrders() }

// TreeColumns describes the parts of an order. They keep their order, so none can be sorted by.
func (b *Board) TreeColumns(parts []plan.Part) []Column {
	several := map[shop.Item]bool{}
	for _, part := range parts {
		several[part.Item] = several[part.Item] || part.WorkOrder > 0
	}
	source := func(i int) i18n.Value {
		if parts[i].Source == plan.Made && several[parts[i].Item] {
			return i18n.Say("Made, work order {1}", i18n.Count(parts[i].WorkOrder+1))
		}
		return [...]i18n.Phrase{
			plan.Made: i18n.Say("Made").Sense("component"), plan.FromStock: i18n.Say("From stock"), plan.OnItsWay: i18n.Say("On its way"), plan.ToBuy: i18n.Say("To buy"),
			plan.Finished: i18n.Say("Finished"),
		}[parts[i].Source]
	}
	name := textColumn(i18n.Say("Product or component"), 0.3, func(i int) i18n.Value {
		return i18n.Name(strings.Repeat("      ", parts[i].Depth) + b.Problem.ItemName(parts[i].Item))
	})
	name.Heading = func(i int) bool { return i+1 < len(parts) && parts[i+1].Depth > parts[i].Depth }
	start := pointColumn(i18n.Say("Start, or order by"), 0.16, func(i int) shop.Time { return parts[i].Start }, b.shortPoint)
	start.Worrying = func(i int) bool { return parts[i].Source == plan.ToBuy && parts[i].Start <= b.Problem.Settings.Now }
	ready := pointColumn(i18n.Say("Ready"), 0.14, func(i int) shop.Time { return parts[i].Ready }, b.shortPoint)
	ready.Worrying = func(i int) bool {
		return parts[i].Ready != shop.Never && parts[i].Ready > parts[i].Needed && parts[i].Depth == 0
	}
	needed := pointColumn(i18n.Say("Needed"), 0.14, func(i int) shop.Time { return parts[i].Needed }, func(t shop.Time) i18n.Value {
		return draw.ShortDue(b.Problem.Settings, t)
	})
	columns := []Column{name, quantityColumn(0.09, func(i int) shop.Quantity { return parts[i].Quantity }), textColumn(i18n.Say("Source"), 0.17, source), start, ready, needed}
	for i := range columns {
		columns[i].compare = nil
	}
	return columns
}

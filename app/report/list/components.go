package list

import (
	"strings"

	"prazo/internal/app/report/content"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// Components is the balance of each component. A row is an index into the components.
type Components struct {
	Component, Source, NeededInAll, OnHand, OnItsWay, ToMakeOrBuy, LeftAtTheEnd Column
}

// NewComponents defines the list of some components.
func NewComponents(components []content.Component) Components {
	source := func(row int) i18n.Value {
		if components[row].IsBought {
			return i18n.Say("Bought")
		}
		return i18n.Say("Made").Sense("component")
	}
	return Components{
		Component:    NameColumn(i18n.Say("Component"), func(row int) string { return components[row].Name }),
		Source:       TextColumn(i18n.Say("Source"), source),
		NeededInAll:  QuantityColumn(i18n.Say("Needed in all"), func(row int) shop.Quantity { return components[row].Needed }),
		OnHand:       QuantityColumn(i18n.Say("On hand"), func(row int) shop.Quantity { return components[row].OnHand }),
		OnItsWay:     QuantityColumn(i18n.Say("On its way"), func(row int) shop.Quantity { return components[row].OnItsWay }),
		ToMakeOrBuy:  QuantityColumn(i18n.Say("To make or buy"), func(row int) shop.Quantity { return components[row].ToMakeOrBuy }),
		LeftAtTheEnd: QuantityColumn(i18n.Say("Left at the end"), func(row int) shop.Quantity { return components[row].Levels.At(shop.Never) }),
	}
}

// Parts is the tree of what one order is made of. A row is an index into the parts. Their order shows the tree, so no column is Sortable.
type Parts struct {
	Item, Quantity, Source, StartOrOrderBy, Ready, Needed Column
}

// NewParts defines the list of an order's parts, which must be in depth-first order. It marks as alarming a purchase that must be
// ordered by Now, and an ordered product that is ready after it is needed.
func NewParts(p *shop.Problem, parts []plan.Part) Parts {
	const indent = "      "
	hasSeveralWorkOrders := map[shop.Item]bool{}
	for _, part := range parts {
		if part.WorkOrder > 0 { // work orders are numbered from 0, so this is not the item's first
			hasSeveralWorkOrders[part.Item] = true
		}
	}
	indentedName := func(row int) string { return strings.Repeat(indent, parts[row].Depth) + p.ItemName(parts[row].Item) }
	l := Parts{
		Item:           NameColumn(i18n.Say("Product or component"), indentedName),
		Quantity:       QuantityColumn(i18n.Say("Quantity"), func(row int) shop.Quantity { return parts[row].Quantity }),
		Source:         TextColumn(i18n.Say("Source"), func(row int) i18n.Value { return saySource(parts[row], hasSeveralWorkOrders[parts[row].Item]) }),
		StartOrOrderBy: timeColumn(p, i18n.Say("Start, or order by"), Point, func(row int) shop.Time { return parts[row].Start }),
		Ready:          timeColumn(p, i18n.Say("Ready"), Point, func(row int) shop.Time { return parts[row].Ready }),
		Needed:         timeColumn(p, i18n.Say("Needed"), Deadline, func(row int) shop.Time { return parts[row].Needed }),
	}
	l.Item.IsBold = func(row int) bool { return row+1 < len(parts) && parts[row+1].Depth > parts[row].Depth } // it has components
	l.StartOrOrderBy.IsAlarming = func(row int) bool { return parts[row].Source == plan.ToBuy && parts[row].Start <= p.Settings.Now }
	l.Ready.IsAlarming = func(row int) bool {
		part := parts[row]
		// Depth 0 is a product that the order asks for, and not one of its components.
		return part.Depth == 0 && part.Ready != shop.Never && part.Ready > part.Needed
	}
	for _, column := range []*Column{&l.Item, &l.Quantity, &l.Source, &l.StartOrOrderBy, &l.Ready, &l.Needed} {
		column.compare = nil
	}
	return l
}

// saySource says where a part comes from. If namesWorkOrder is set, a part that is made also gets the number of its work order.
func saySource(part plan.Part, namesWorkOrder bool) i18n.Phrase {
	if part.Source == plan.Made && namesWorkOrder {
		return i18n.Say("Made, work order {1}", i18n.Count(part.WorkOrder+1))
	}
	sources := [...]i18n.Phrase{
		plan.Made:      i18n.Say("Made").Sense("component"),
		plan.FromStock: i18n.Say("From stock"),
		plan.OnItsWay:  i18n.Say("On its way"),
		plan.ToBuy:     i18n.Say("To buy"),
		plan.Finished:  i18n.Say("Finished"),
	}
	return sources[part.Source]
}

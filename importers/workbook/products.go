package workbook

import (
	"cmp"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/tabular"
)

// readProducts reads the table Products: the Max lot of what is made, and the Lead time of what is bought.
func (r *reader) readProducts() {
	t := r.openTable(schema.ProductsTable)
	if t == nil || r.unreadable[schema.RoutingsTable] {
		return
	}
	names := t.Columns["Product"]
	leadTimes := t.Columns["Lead time"]
	maxLots := t.Columns["Max lot"]
	leadRows := map[int]int{} // by material: the row that gave its Lead time
	var unknownRows []int
	for row := range t.DataRows() {
		name := names.Text(row)
		leadTime, hasLeadTime := leadTimes.Duration(row)
		maxLot, _ := maxLots.Quantity(row) // zero if blank, which means no limit
		if name == "" {
			continue
		}
		if product, isMade := r.products.Find(names, row); isMade {
			r.setMaxLot(maxLots, row, product, maxLot)
			if leadTime > 0 {
				leadTimes.WarnOnce("made", row, i18n.Say("{1} has a routing, so it is made; Lead time counts only for what is bought", spelling.Quote(name)))
			}
			continue
		}
		m, isBought := r.materials.Find(names, row)
		if !isBought {
			unknownRows = append(unknownRows, row)
			continue
		}
		if maxLot > 0 {
			maxLots.WarnOnce("bought", row, i18n.Say("{1} has no routing, so it is bought; Max lot counts only for what is made", spelling.Quote(name)))
		}
		switch material := &r.p.Materials[m]; {
		case !hasLeadTime:
		case material.HasLead && leadTime != material.LeadTime:
			leadTimes.Fail(row, i18n.Say("{1} has another value in {2}; keep one", schema.Term(leadTimes.Name), leadTimes.Address(leadRows[m])))
		default:
			material.LeadTime = leadTime
			material.HasLead = true
			leadRows[m] = row
		}
	}
	r.warnOfUnknownItems(names, unknownRows)
}

// setMaxLot gives a product the Max lot of a row. Zero means no limit, as other systems write it.
func (r *reader) setMaxLot(c *tabular.Column, row, product int, lot shop.Quantity) {
	switch first, isRepeat := r.maxLotRows[product]; {
	case lot == 0:
	case isRepeat && lot != r.p.Products[product].MaxLot:
		c.Fail(row, i18n.Say("{1} has another value in {2}; keep one", schema.Term(c.Name), c.Address(first)))
	default:
		r.refuseWithPeriods(c, row, i18n.Say("Prazo chooses the size of each lot"))
		r.p.Products[product].MaxLot = lot
		r.maxLotRows[product] = row
	}
}

// warnOfUnknownItems warns of rows whose product has no routing and is no component. A warehouse list has many such rows, so
// they share one warning, except those that look misspelt.
func (r *reader) warnOfUnknownItems(c *tabular.Column, rows []int) {
	if r.unreadable[schema.ComponentsTable] {
		return
	}
	sayUnknown := func(row int) i18n.Phrase {
		return i18n.Say("{1} has no routing and is no component, so this row has no effect", c.Quote(row))
	}
	var others []int // the rows that do not look misspelt
	for _, row := range rows {
		name := c.At(row).Text
		if meant := cmp.Or(r.products.Nearest(name), r.materials.Nearest(name)); meant != "" {
			c.Warn(row, spelling.WithSuggestion(sayUnknown(row), meant))
		} else {
			others = append(others, row)
		}
	}
	if len(others) > 1 {
		c.Warn(others[0], i18n.Say("{1}; other rows like it: {2}", sayUnknown(others[0]), i18n.Count(len(others)-1)))
	} else if len(others) == 1 {
		c.Warn(others[0], sayUnknown(others[0]))
	}
}

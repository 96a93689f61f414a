package workbook

import (
	"cmp"
	"slices"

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
	leads := t.Columns["Lead time"]
	lots := t.Columns["Max lot"]
	leadRows := map[int]int{} // by material
	var unknownRows []int
	for row := range t.DataRows() {
		name := names.Text(row)
		lead, hasLead := leads.Duration(row)
		lot, _ := lots.Quantity(row)
		if name == "" {
			continue
		}
		if product, isMade := r.products.Find(names, row); isMade {
			r.setMaxLot(lots, row, product, lot)
			if lead > 0 {
				leads.WarnOnce("made", row, i18n.Say("{1} has a routing, so it is made; Lead time counts only for what is bought", spelling.Quote(name)))
			}
			continue
		}
		m, isBought := r.materials.Find(names, row)
		if !isBought {
			unknownRows = append(unknownRows, row)
			continue
		} else if lot > 0 {
			lots.WarnOnce("bought", row, i18n.Say("{1} has no routing, so it is bought; Max lot counts only for what is made", spelling.Quote(name)))
		}
		if material := &r.p.Materials[m]; hasLead && material.HasLead && lead != material.LeadTime {
			leads.Fail(row, i18n.Say("{1} has another value in {2}; keep one", schema.Term(leads.Name), leads.Address(leadRows[m])))
		} else if hasLead {
			material.LeadTime = lead
			material.HasLead = true
			leadRows[m] = row
		}
	}
	r.warnOfUnknownItems(names, unknownRows)
}

// setMaxLot gives a product the Max lot of a row. Zero means no limit, as other systems write it.
func (r *reader) setMaxLot(c *tabular.Column, row, product int, lot shop.Quantity) {
	switch first, twice := r.maxLotRows[product]; {
	case lot == 0:
	case twice && lot != r.p.Products[product].MaxLot:
		c.Fail(row, i18n.Say("{1} has another value in {2}; keep one", schema.Term(c.Name), c.Address(first)))
	default:
		r.refuseWithPeriods(c, row, i18n.Say("Prazo chooses the size of each lot"))
		r.p.Products[product].MaxLot, r.maxLotRows[product] = lot, row
	}
}

// warnOfUnknownItems warns of rows whose product has no routing and is no component. A warehouse list has many such rows, so
// they share one warning, except those that look misspelt.
func (r *reader) warnOfUnknownItems(c *tabular.Column, rows []int) {
	if r.unreadable[schema.ComponentsTable] {
		return
	}
	unused := func(row int) i18n.Phrase {
		return i18n.Say("{1} has no routing and is no component, so this row has no effect", c.Quote(row))
	}
	rows = slices.DeleteFunc(rows, func(row int) bool {
		meant := cmp.Or(r.products.Nearest(c.At(row).Text), r.materials.Nearest(c.At(row).Text))
		if meant != "" {
			c.Warn(row, spelling.WithSuggestion(unused(row), meant))
		}
		return meant != ""
	})
	if len(rows) > 1 {
		c.Warn(rows[0], i18n.Say("{1}; other rows like it: {2}", unused(rows[0]), i18n.Count(len(rows)-1)))
	} else if len(rows) == 1 {
		c.Warn(rows[0], unused(rows[0]))
	}
}

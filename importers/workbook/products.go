package workbook

import (
	"cmp"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

func (r *reader) readProducts() {
	t := r.openTable(productsTable)
	if t == nil || r.unreadable[routingsTable] {
		return
	}
	names := t.columns["Product"]
	leads := t.columns["Lead time"]
	lots := t.columns["Max lot"]
	leadRows := map[int]int{} // by material
	var unknownRows []int
	for row := range t.rows() {
		name := names.text(row)
		lead, hasLead := leads.duration(row)
		lot, _ := lots.quantity(row)
		if name == "" {
			continue
		}
		if product, isMade := r.products.find(names, row); isMade {
			lots.setMaxLot(row, product, lot)
			if lead > 0 {
				leads.warnOnce("made", row, i18n.Say("{1} has a routing, so it is made; Lead time counts only for what is bought", quote(name)))
			}
			continue
		}
		m, isBought := r.materials.find(names, row)
		if !isBought {
			unknownRows = append(unknownRows, row)
			continue
		} else if lot > 0 {
			lots.warnOnce("bought", row, i18n.Say("{1} has no routing, so it is bought; Max lot counts only for what is made", quote(name)))
		}
		if material := &r.p.Materials[m]; hasLead && material.HasLead && lead != material.LeadTime {
			leads.fail(row, i18n.Say("{1} has another value in {2}; keep one", Term(leads.name), leads.place(leadRows[m])))
		} else if hasLead {
			material.LeadTime = lead
			material.HasLead = true
			leadRows[m] = row
		}
	}
	names.warnOfUnknownItems(unknownRows)
}

// setMaxLot takes zero for no limit, as other systems write it.
func (c *column) setMaxLot(row, product int, lot shop.Quantity) {
	switch first, twice := c.maxLotRows[product]; {
	case lot == 0:
	case twice && lot != c.p.Products[product].MaxLot:
		c.fail(row, i18n.Say("{1} has another value in {2}; keep one", Term(c.name), c.place(first)))
	default:
		c.refuseWithPeriods(row, i18n.Say("Prazo chooses the size of each lot"))
		c.p.Products[product].MaxLot, c.maxLotRows[product] = lot, row
	}
}

// warnOfUnknownItems tells of the rows whose product is neither made nor used. A store's list has many, so all but those
// that look misspelt share one warning.
func (c *column) warnOfUnknownItems(rows []int) {
	if c.unreadable[componentsTable] {
		return
	}
	unused := func(row int) i18n.Phrase {
		return i18n.Say("{1} has no routing and is no component, so this row has no effect", quoted(c.at(row)))
	}
	rows = slices.DeleteFunc(rows, func(row int) bool {
		meant := cmp.Or(c.products.nearest(c.at(row).Text), c.materials.nearest(c.at(row).Text))
		if meant != "" {
			c.warn(row, suggesting(unused(row), meant))
		}
		return meant != ""
	})
	if len(rows) > 1 {
		c.warn(rows[0], i18n.Say("{1}; other rows like it: {2}", unused(rows[0]), i18n.Count(len(rows)-1)))
	} else if len(rows) == 1 {
		c.warn(rows[0], unused(rows[0]))
	}
}

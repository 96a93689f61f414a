package mapping

import (
	"prazo/internal/core/shop"
	"prazo/internal/importers/byname"
	"prazo/internal/importers/sheet"
)

// An Export is sheets in the user's own layout as tables of the workbook, with only the columns that the sheets supply.
type Export struct {
	Tables           []sheet.Table
	Warnings, Faults sheet.Faults
	Trace            func(sheet.Faults) sheet.Faults // from the cells of the tables to the user's
}

// Export converts pages that are to be merged into a lasting workbook, and so need not be whole.
// Orders that its problem has, if that is not nil, keep the names of their products' variants.
func (m *Mapping) Export(pages []*Page, set []string, lasting *shop.Problem) Export {
	c := m.newConverter(pages, set)
	c.isUpdate, c.variants.earlierByOrder = true, map[[2]string]string{}
	if lasting != nil {
		for _, l := range byname.NameLines(lasting) {
			c.variants.earlierByOrder[[2]string{nameKey(l.Order), nameKey(byname.OriginalProduct(l.Product))}] = l.Product
		}
	}
	c.convertAll(pages)
	return Export{Tables: c.tables(), Warnings: c.warnings, Faults: c.faults, Trace: c.traceFaults}
}

// keepEarlierName gives a way of making a product the name that an order of it had, unless another way has that by now.
func (c *variantNames) keepEarlierName(order, given, route string) {
	name, had := c.earlierByOrder[[2]string{nameKey(order), nameKey(given)}]
	if _, named := c.keptByRouting[[2]string{nameKey(given), route}]; had && !named && !c.assigned[nameKey(name)] && (nameKey(name) == nameKey(given) || !c.used[nameKey(name)]) {
		c.keptByRouting[[2]string{nameKey(given), route}], c.assigned[nameKey(name)], c.used[nameKey(name)] = name, true, true
	}
}

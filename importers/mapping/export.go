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
	c := m.converter(pages, set)
	c.isPart, c.products.earlier = true, map[[2]string]string{}
	if lasting != nil {
		for _, l := range byname.NameLines(lasting) {
			c.products.earlier[[2]string{key(l.Order), key(byname.OriginalProduct(l.Product))}] = l.Product
		}
	}
	c.convertAll(pages)
	return Export{Tables: c.tables(), Warnings: c.warnings, Faults: c.faults, Trace: c.traced}
}

// keepName gives a way of making a product the name that an order of it had, unless another way has that by now.
func (c *catalogue) keepName(order, given, route string) {
	name, had := c.earlier[[2]string{key(order), key(given)}]
	if _, named := c.kept[[2]string{key(given), route}]; had && !named && !c.reserved[key(name)] && (key(name) == key(given) || !c.taken[key(name)]) {
		c.kept[[2]string{key(given), route}], c.reserved[key(name)], c.taken[key(name)] = name, true, true
	}
}

package mapping

import (
	"prazo/internal/core/shop"
	"prazo/internal/importers/byname"
	"prazo/internal/importers/sheet"
)

// An Export holds the user's sheets converted to tables of the workbook, with only the columns that the sheets supply.
type Export struct {
	Tables           []sheet.Table
	Warnings, Faults sheet.Faults
	Trace            func(sheet.Faults) sheet.Faults // moves faults from the cells of Tables to the user's cells
}

// Export converts pages for an update of a workbook, so they need not hold both orders and routings. existing is the problem
// in that workbook, or nil if there is none. An order that is in existing keeps the name of its product's variant.
func (m *Mapping) Export(pages []*Page, overrides []string, existing *shop.Problem) Export {
	c := m.newConverter(pages, overrides)
	c.isUpdate = true
	if existing != nil {
		for _, line := range byname.NameLines(existing) {
			key := orderProduct{order: nameKey(line.Order), product: nameKey(byname.OriginalProduct(line.Product))}
			c.variants.earlierByOrder[key] = line.Product
		}
	}
	c.convertAll(pages) // If it fails, c.faults says why.
	return Export{Tables: c.tables(), Warnings: c.warnings, Faults: c.faults, Trace: c.traceFaults}
}

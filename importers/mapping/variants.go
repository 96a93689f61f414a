package mapping

import (
	"strconv"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
)

// A catalogue names the variants of products: one for each way in which the rows make it.
type catalogue struct {
	names  map[[2]string]string // by product and route
	counts map[string]int       // by product
	taken  map[string]bool
	varied []string // the first further variant of each product that has one

	earlier  map[[2]string]string // the names in a lasting workbook, by order and product
	kept     map[[2]string]string // those of them that last, by product and route
	reserved map[string]bool
}

func newCatalogue() catalogue {
	return catalogue{names: map[[2]string]string{}, counts: map[string]int{}, taken: map[string]bool{},
		kept: map[[2]string]string{}, reserved: map[string]bool{}}
}

func (c *catalogue) variant(given, route string) (name string, isNew bool) {
	k := key(given)
	if name, ok := c.names[[2]string{k, route}]; ok {
		return name, false
	}
	c.counts[k]++
	name = c.kept[[2]string{k, route}]
	if name == "" {
		name = given
		for n := max(2, c.counts[k]); given != "" && (c.reserved[key(name)] || name != given && c.taken[key(name)]); n++ {
			name = given + " (" + strconv.Itoa(n) + ")"
		}
	}
	c.reserved[key(name)] = true
	if c.counts[k] == 2 && given != "" {
		c.varied = append(c.varied, name)
	}
	c.names[[2]string{k, route}], c.taken[key(name)] = name, true
	return name, true
}

func (c *converter) warnOfVariants() {
	varied := c.products.varied
	if varied == nil {
		return
	}
	c.warnings = append(c.warnings, sheet.TableFault("", i18n.Say(
		"products whose machines or times differ between orders: {1}. Each order keeps its own, as a variant such as “{2}”", i18n.Count(len(varied)), i18n.Name(varied[0]))))
	if c.feeders(stock) > 0 {
		c.warnings = append(c.warnings, sheet.TableFault("", i18n.Say("the stock of a product with variants serves only the first of them")))
	}
	for _, table := range []Role{components, "Products", "Needs"} {
		if c.feeders(table) > 0 {
			c.warnings = append(c.warnings, sheet.TableFault("", i18n.Say("what {1} says of a product with variants holds only for the first of them; add rows for the others", schema.Term(table))))
		}
	}
}

package mapping

import (
	"strconv"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
)

// A variantNames names the variants of products: one for each way in which the rows make it.
type variantNames struct {
	byRouting      map[[2]string]string // by product and route
	counts         map[string]int       // by product
	used           map[string]bool
	secondVariants []string // the first further variant of each product that has one

	earlierByOrder map[[2]string]string // the names in a lasting workbook, by order and product
	keptByRouting  map[[2]string]string // those of them that last, by product and route
	assigned       map[string]bool
}

func newVariantNames() variantNames {
	return variantNames{byRouting: map[[2]string]string{}, counts: map[string]int{}, used: map[string]bool{},
		keptByRouting: map[[2]string]string{}, assigned: map[string]bool{}}
}

func (c *variantNames) nameFor(given, route string) (name string, isNew bool) {
	k := nameKey(given)
	if name, ok := c.byRouting[[2]string{k, route}]; ok {
		return name, false
	}
	c.counts[k]++
	name = c.keptByRouting[[2]string{k, route}]
	if name == "" {
		name = given
		for n := max(2, c.counts[k]); given != "" && (c.assigned[nameKey(name)] || name != given && c.used[nameKey(name)]); n++ {
			name = given + " (" + strconv.Itoa(n) + ")"
		}
	}
	c.assigned[nameKey(name)] = true
	if c.counts[k] == 2 && given != "" {
		c.secondVariants = append(c.secondVariants, name)
	}
	c.byRouting[[2]string{k, route}], c.used[nameKey(name)] = name, true
	return name, true
}

func (c *converter) warnOfVariants() {
	varied := c.variants.secondVariants
	if varied == nil {
		return
	}
	c.warnings = append(c.warnings, sheet.TableFault("", i18n.Say(
		"products whose machines or times differ between orders: {1}. Each order keeps its own, as a variant such as “{2}”", i18n.Count(len(varied)), i18n.Name(varied[0]))))
	if c.countSheetsFeeding(stock) > 0 {
		c.warnings = append(c.warnings, sheet.TableFault("", i18n.Say("the stock of a product with variants serves only the first of them")))
	}
	for _, table := range []Role{components, "Products", "Needs"} {
		if c.countSheetsFeeding(table) > 0 {
			c.warnings = append(c.warnings, sheet.TableFault("", i18n.Say("what {1} says of a product with variants holds only for the first of them; add rows for the others", schema.Term(table))))
		}
	}
}

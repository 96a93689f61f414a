package mapping

import (
	"strconv"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
)

// variantNames names the variants of products. Where orders make one product by different routings, each routing becomes
// a product of its own, such as "A (2)". The names in its map keys have been through nameKey.
type variantNames struct {
	byRouting      map[productRouting]string // the name of each variant so far
	counts         map[string]int            // the number of variants, by product
	used           map[string]bool           // the names of products and variants, which a numbered name must avoid
	assigned       map[string]bool           // the names that belong to a routing
	secondVariants []string                  // for the warning: the second variant of each product that has several

	// These serve an update, in which orders keep the variants that they have in the workbook.
	earlierByOrder map[orderProduct]string   // the name of each order's variant in the workbook
	keptByRouting  map[productRouting]string // the workbook's name for each routing that has inherited one
}

type (
	productRouting struct{ product, routing string } // routing is from orderLine.routingKey
	orderProduct   struct{ order, product string }
)

func newVariantNames() variantNames {
	return variantNames{
		byRouting:      map[productRouting]string{},
		counts:         map[string]int{},
		used:           map[string]bool{},
		assigned:       map[string]bool{},
		earlierByOrder: map[orderProduct]string{},
		keptByRouting:  map[productRouting]string{},
	}
}

// keepEarlierName sets aside for a routing the variant name that its order has in the workbook. It does nothing if the
// routing already has a name, or if another routing or product has this one.
func (v *variantNames) keepEarlierName(orderName, productName, routing string) {
	name, isInWorkbook := v.earlierByOrder[orderProduct{order: nameKey(orderName), product: nameKey(productName)}]
	key := productRouting{product: nameKey(productName), routing: routing}
	_, hasName := v.keptByRouting[key]
	if isInWorkbook && !hasName && v.isFree(nameKey(name), key.product) {
		v.keptByRouting[key] = name
		v.markAssigned(name)
	}
}

// isFree reports whether a variant of a product may take a name. No other routing may have the name, and it must be either
// the product's own or no other product's name. Both arguments are results of nameKey.
func (v *variantNames) isFree(name, product string) bool {
	return !v.assigned[name] && (name == product || !v.used[name])
}

// markAssigned records that a name belongs to a routing, so that no other variant can take it.
func (v *variantNames) markAssigned(name string) {
	v.assigned[nameKey(name)] = true
	v.used[nameKey(name)] = true
}

// nameFor returns the name of a product's variant with this routing, and whether the routing is new. A new routing gets the
// name that was kept for it, or else the product's own, or else a numbered one. A blank name stays blank, for the workbook
// to report. The numbers start at 2, or at the variant's place among those of its product, and skip the names that are
// taken.
func (v *variantNames) nameFor(productName, routing string) (name string, isNew bool) {
	key := productRouting{product: nameKey(productName), routing: routing}
	if name, ok := v.byRouting[key]; ok {
		return name, false
	}
	v.counts[key.product]++
	count := v.counts[key.product]
	name = v.keptByRouting[key]
	if name == "" && productName != "" {
		name = productName
		for n := max(2, count); !v.isFree(nameKey(name), key.product); n++ {
			name = productName + " (" + strconv.Itoa(n) + ")"
		}
	}
	if count == 2 && productName != "" {
		v.secondVariants = append(v.secondVariants, name)
	}
	v.byRouting[key] = name
	v.markAssigned(name)
	return name, true
}

// warnOfVariants counts the products that have variants, and names the tables whose rows apply only to the first variant.
func (c *converter) warnOfVariants() {
	examples := c.variants.secondVariants
	if examples == nil {
		return
	}
	c.warn(sheet.TableFault("", i18n.Say(
		"products whose machines or times differ between orders: {1}. Each order keeps its own, as a variant such as “{2}”",
		i18n.Count(len(examples)), i18n.Name(examples[0]))))
	if c.countSheetsFeeding(stock) > 0 {
		c.warn(sheet.TableFault("", i18n.Say("the stock of a product with variants serves only the first of them")))
	}
	for _, table := range []Role{components, "Products", "Needs"} {
		if c.countSheetsFeeding(table) > 0 {
			c.warn(sheet.TableFault("", i18n.Say("what {1} says of a product with variants holds only for the first of them; add rows for the others", schema.Term(table))))
		}
	}
}

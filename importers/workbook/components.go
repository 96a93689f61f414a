package workbook

import (
	"cmp"
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/byname"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/tabular"
)

// A componentTable reads Components, the bill of materials, and checks that no product contains itself.
type componentTable struct {
	*table
	positions map[componentKey]int // the index in Step.Components
	madeParts [][]madePart         // by product: its components that have a routing
}

// A componentKey is an item that one step of one product uses.
type componentKey struct {
	product, step int
	item          shop.Item
}

// A madePart is a component that has a routing, with the row that names it.
type madePart struct{ product, row int }

// A componentRow is a row of Components whose product and step have been found.
type componentRow struct {
	row, product, step int
	quantity           shop.Quantity
}

// readComponents reads the table Components into the steps of the products, and creates the materials.
func (r *reader) readComponents() {
	t := componentTable{
		table:     r.openTable(schema.ComponentsTable),
		positions: map[componentKey]int{},
		madeParts: make([][]madePart, len(r.p.Products)),
	}
	if t.table == nil || r.unreadable[schema.RoutingsTable] {
		return
	}
	var rows []componentRow
	errorsBefore := r.Errors.Count
	for row := range t.DataRows() {
		if c, ok := t.readRow(row); ok {
			rows = append(rows, c)
		}
	}
	// A row that was dropped may have named a material, so later tables must not report that name as unknown.
	r.unreadable[schema.ComponentsTable] = r.Errors.Count > errorsBefore || r.hasFaultySteps()
	// Materials are numbered by product and step, as a written workbook lists them.
	slices.SortStableFunc(rows, func(a, b componentRow) int { return cmp.Or(a.product-b.product, a.step-b.step) })
	for _, c := range rows {
		t.add(c.row, componentKey{product: c.product, step: c.step, item: t.findOrAddItem(c)}, c.quantity)
	}
	t.checkTree()
}

// readRow reads a row's Product, Step and Quantity. Its Component is only checked for being filled, and is looked up later by
// findOrAddItem. A blank Quantity is one piece, and a blank Step is the first. It returns false if the row is at fault or has no
// effect.
func (t *componentTable) readRow(row int) (c componentRow, ok bool) {
	products := t.Columns["Product"]
	quantities := t.Columns["Quantity"]
	numbers := t.Columns["Step"]
	t.refuseWithPeriods(products, row, i18n.Say("each product is planned without its components"))
	parent, name := products.Text(row), t.Columns["Component"].Text(row)
	quantity, given := quantities.Quantity(row)
	quantity = quantities.RoundDown(row, quantity)
	number, hasStep := numbers.Int(row)
	product, isMade := t.products.Find(products, row)
	switch {
	case parent == "" || name == "": // Text has reported the blank
		return c, false
	case !isMade:
		products.WarnOnce(parent, row, spelling.WithSuggestion(i18n.Say("{1} has no routing, so its components are not used; if it is made here, add its steps to Routings", spelling.Quote(parent)),
			t.products.Nearest(parent)))
		return c, false
	case !given:
		quantity = shop.Piece
	case quantity == 0:
		quantities.Warn(row, i18n.Say("the quantity is zero, so this row has no effect"))
		return c, false
	}
	c = componentRow{row: row, product: product, quantity: quantity}
	steps := t.p.Products[product].Steps
	ok = len(steps) > 0 // a product has no steps if all its rows of Routings are faulty
	if hasStep {
		c.step, ok = byname.FindStep(steps, number)
	}
	if !ok && !t.hasFaultySteps() {
		numbers.Fail(row, i18n.Say("{1} has no step {2}; write one of its steps, or leave it blank for the first", i18n.Name(parent), numbers.Quote(row)))
	}
	return c, ok
}

// findOrAddItem returns the product or material that a row names as its component. A product is also recorded in madeParts. A name
// without a routing is a material, which is created if it is new.
func (t *componentTable) findOrAddItem(c componentRow) shop.Item {
	names := t.Columns["Component"]
	if made, ok := t.products.Find(names, c.row); ok {
		t.madeParts[c.product] = append(t.madeParts[c.product], madePart{made, c.row})
		return shop.Item{Index: made}
	}
	m, isNew := t.materials.Define(names, c.row)
	if isNew {
		t.p.Materials = append(t.p.Materials, shop.Material{Name: names.At(c.row).Text})
		t.materialRows = append(t.materialRows, c.row)
	}
	return shop.Item{Index: m, Bought: true}
}

// add gives a step a component. Several rows for the same step and component add up.
func (t *componentTable) add(row int, key componentKey, quantity shop.Quantity) {
	step := &t.p.Products[key.product].Steps[key.step]
	i, isRepeat := t.positions[key]
	if !isRepeat {
		t.positions[key] = len(step.Components)
		step.Components = append(step.Components, shop.Component{Item: key.item, Quantity: quantity})
	} else if sum := step.Components[i].Quantity + quantity; sum <= tabular.MaxNumber*shop.Piece {
		step.Components[i].Quantity = sum
	} else {
		t.Columns["Quantity"].OrElse("Component").Fail(row, i18n.Say("the rows of this component add up to more than {1}; count it in a larger unit", i18n.Count(tabular.MaxNumber)))
	}
}

// checkTree reports loops among the components, and trees deeper than maxDepth. It is a depth-first search with its own
// stack, since the depth is not yet known to be small.
func (t *componentTable) checkTree() {
	names := t.Columns["Component"]
	depths := make([]int, len(t.madeParts)) // by product: the levels of made components below it
	seen := make([]bool, len(t.madeParts))
	next := make([]int, len(t.madeParts)) // by product: the first of its parts that has not been dealt with
	var path []int                        // the stack of products
	onPath := map[int]int{}               // by product: its position in path
	push := func(product int) {
		seen[product] = true
		onPath[product] = len(path)
		path = append(path, product)
	}
	for root := range t.madeParts {
		if !seen[root] {
			push(root)
		}
		for len(path) > 0 {
			product := path[len(path)-1]
			if next[product] == len(t.madeParts[product]) {
				delete(onPath, product)
				path = path[:len(path)-1]
				continue
			}
			part := t.madeParts[product][next[product]]
			if !seen[part.product] {
				push(part.product) // the part is looked at again once its own depth is known
				continue
			}
			next[product]++
			if start, loops := onPath[part.product]; loops {
				names.Fail(part.row, i18n.Say("the components form a loop, {1}; remove one of its rows", t.describeLoop(path[start:])))
				continue
			}
			depths[product] = max(depths[product], depths[part.product]+1)
			if depths[product] > maxDepth {
				names.FailOnce("depth", part.row, i18n.Say("{1} has more than {2} levels of components; join some levels into one routing", i18n.Name(t.p.Products[product].Name), i18n.Count(maxDepth)))
			}
		}
	}
}

// describeLoop writes a loop of products as "A > B > A".
func (t *componentTable) describeLoop(loop []int) i18n.Name {
	const mostNamed = 20
	var names []string
	for _, product := range loop[:min(len(loop), mostNamed)] {
		names = append(names, t.p.Products[product].Name)
	}
	if len(loop) > mostNamed {
		names = append(names, "…")
	}
	return i18n.Name(strings.Join(append(names, names[0]), " > "))
}

package workbook

import (
	"cmp"
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// A componentTable remembers which products each is made of, and where that is said.
type componentTable struct {
	*table
	positions map[componentKey]int // among its step's components
	madeParts [][]madePart         // by product
}

type componentKey struct {
	product, step int
	item          shop.Item
}

// A madePart is a component that is made.
type madePart struct{ product, row int }

type componentRow struct {
	row, product, step int
	quantity           shop.Quantity
}

func (r *reader) readComponents() {
	t := componentTable{
		table:     r.openTable(componentsTable),
		positions: map[componentKey]int{},
		madeParts: make([][]madePart, len(r.p.Products)),
	}
	if t.table == nil || r.unreadable[routingsTable] {
		return
	}
	var rows []componentRow
	before := r.faults.count
	for row := range t.rows() {
		if c, ok := t.readRow(row); ok {
			rows = append(rows, c)
		}
	}
	r.unreadable[componentsTable] = r.faults.count > before || r.unreadable[stepsOfRoutings]
	// Materials are numbered by product and step, as a written workbook lists them.
	slices.SortStableFunc(rows, func(a, b componentRow) int { return cmp.Or(a.product-b.product, a.step-b.step) })
	for _, c := range rows {
		t.add(c.row, componentKey{product: c.product, step: c.step, item: t.item(c)}, c.quantity)
	}
	t.checkTree()
}

func (t *componentTable) readRow(row int) (c componentRow, ok bool) {
	products := t.columns["Product"]
	quantities := t.columns["Quantity"]
	numbers := t.columns["Step"]
	products.refuseWithPeriods(row, i18n.Say("each product is planned without its components"))
	parent, name := products.text(row), t.columns["Component"].text(row)
	quantity, given := quantities.quantity(row)
	quantity = quantities.part(row, quantity)
	number, hasStep := numbers.whole(row)
	product, isMade := t.products.find(products, row)
	switch {
	case parent == "" || name == "":
		return c, false
	case !isMade:
		products.warnOnce(parent, row, suggesting(i18n.Say("{1} has no routing, so its components are not used; if it is made here, add its steps to Routings", quote(parent)),
			t.products.nearest(parent)))
		return c, false
	case !given:
		quantity = shop.Piece
	case quantity == 0:
		quantities.warn(row, i18n.Say("the quantity is zero, so this row has no effect"))
		return c, false
	}
	c = componentRow{row: row, product: product, quantity: quantity}
	steps := t.p.Products[product].Steps
	ok = len(steps) > 0
	if hasStep {
		c.step, ok = findStep(steps, number)
	}
	if !ok && !t.unreadable[stepsOfRoutings] {
		numbers.fail(row, i18n.Say("{1} has no step {2}; write one of its steps, or leave it blank for the first", i18n.Name(parent), quoted(numbers.at(row))))
	}
	return c, ok
}

// item is the product that a row names as its component, or else a material, which may be new.
func (t *componentTable) item(c componentRow) shop.Item {
	names := t.columns["Component"]
	if made, ok := t.products.find(names, c.row); ok {
		t.madeParts[c.product] = append(t.madeParts[c.product], madePart{made, c.row})
		return shop.Item{Index: made}
	}
	m, isNew := t.materials.define(names, c.row)
	if isNew {
		t.p.Materials = append(t.p.Materials, shop.Material{Name: names.at(c.row).Text})
		t.materialRows = append(t.materialRows, c.row)
	}
	return shop.Item{Index: m, Bought: true}
}

// add lets the rows of one component and step add up.
func (t *componentTable) add(row int, key componentKey, quantity shop.Quantity) {
	step := &t.p.Products[key.product].Steps[key.step]
	i, twice := t.positions[key]
	if !twice {
		t.positions[key] = len(step.Components)
		step.Components = append(step.Components, shop.Component{Item: key.item, Quantity: quantity})
	} else if sum := step.Components[i].Quantity + quantity; sum <= maxNumber*shop.Piece {
		step.Components[i].Quantity = sum
	} else {
		t.columns["Quantity"].orElse("Component").fail(row, i18n.Say("the rows of this component add up to more than {1}; count it in a larger unit", i18n.Count(maxNumber)))
	}
}

// checkTree walks down from each product, without recursion since the depth is not known yet.
func (t *componentTable) checkTree() {
	names := t.columns["Component"]
	depths, seen := make([]int, len(t.madeParts)), make([]bool, len(t.madeParts)) // the levels of made components below each
	onPath, next := map[int]int{}, make([]int, len(t.madeParts))
	var path []int
	enter := func(product int) {
		seen[product] = true
		onPath[product] = len(path)
		path = append(path, product)
	}
	for top := range t.madeParts {
		if !seen[top] {
			enter(top)
		}
		for len(path) > 0 {
			product := path[len(path)-1]
			if next[product] == len(t.madeParts[product]) {
				delete(onPath, product)
				path = path[:len(path)-1]
				continue
			}
			denominator := t.madeParts[product][next[product]]
			if !seen[denominator.product] {
				enter(denominator.product)
				continue
			}
			next[product]++
			if start, loops := onPath[denominator.product]; loops {
				names.fail(denominator.row, i18n.Say("the components form a loop, {1}; remove one of its rows", t.describeLoop(path[start:])))
			} else if depths[product] = max(depths[product], depths[denominator.product]+1); depths[product] > maxDepth && names.isFirst("depth") {
				names.fail(denominator.row, i18n.Say("{1} has more than {2} levels of components; join some levels into one routing", i18n.Name(t.p.Products[product].Name), i18n.Count(maxDepth)))
			}
		}
	}
}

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

package randomshop

import (
	"math"
	"slices"
	"strconv"

	"prazo/internal/core/shop"
)

// A product's routing has from fewestSteps to mostSteps steps.
const fewestSteps, mostSteps = 2, 9

// addOrders draws the orders and their lines from a catalogue in which a few items sell often. An item becomes a product, with
// its routing, when it is first ordered. Quantities are multiples of 5 pieces, from 10 to 120.
func (g *generator) addOrders() {
	const (
		catalogueGrowth = 0.6 // the catalogue's size grows with this power of the number of lines
		popularitySkew  = 1.6 // a higher power puts more of the lines on the first items
	)
	weights := []float64{1, 1, 1, 1, 2, 2, 3, 5} // of orders; one is drawn, so the repeats are the likelier
	orders := int(g.options.Number(orderCount))
	maxLines := int(g.options.Number(maxLinesParam))
	expectedLines := float64(orders*(1+maxLines)) / 2
	// The catalogue's factor, from 2 to 6, and the number of families, from 3 to 16, vary from shop to shop.
	catalogueSize := math.Ceil(g.uniform(2, 6) * math.Pow(expectedLines, catalogueGrowth))
	familyCount := 3 + g.random.IntN(14)
	productOf := map[int]int{}        // by catalogue item
	familyOf := map[int]shop.Family{} // by catalogue item, modulo familyCount
	for order := range orders {
		weight := weights[g.random.IntN(len(weights))]
		g.Orders = append(g.Orders, shop.Order{Name: "O" + strconv.Itoa(order+1), Weight: weight, EarlinessWeight: 1})
		for range 1 + g.random.IntN(maxLines) {
			item := int(catalogueSize * math.Pow(g.random.Float64(), popularitySkew))
			familyKey := item % familyCount
			if _, exists := familyOf[familyKey]; !exists {
				familyOf[familyKey] = shop.Family(len(g.Families))
				g.Families = append(g.Families, "F"+strconv.Itoa(len(g.Families)+1))
			}
			if _, exists := productOf[item]; !exists {
				productOf[item] = len(g.Products)
				g.addProduct(familyOf[familyKey])
			}
			quantity := 5 * shop.Piece * shop.Quantity(g.logUniform(2, 25))
			g.Lines = append(g.Lines, shop.Line{Order: order, Product: productOf[item], Quantity: quantity})
		}
	}
}

// addProduct adds a product of a family, with a random routing whose steps are numbered 10, 20 and so on.
func (g *generator) addProduct(family shop.Family) {
	product := shop.Product{Name: "P" + strconv.Itoa(len(g.Products)+1)}
	for i, group := range g.drawRoute() {
		product.Steps = append(product.Steps, shop.Step{Number: 10 * (i + 1), Options: g.drawOptions(g.groups[group], family)})
	}
	g.Products = append(g.Products, product)
}

// drawRoute draws the group of each step of a routing. The groups mostly follow the shop's flow, which is the order of their
// indexes. A group that is drawn twice is visited again later, if possible after another group.
func (g *generator) drawRoute() []int {
	var route, revisits []int
	for range fewestSteps + g.random.IntN(mostSteps-fewestSteps+1) {
		group := g.drawGroup()
		if slices.Contains(route, group) {
			revisits = append(revisits, group)
		} else {
			route = append(route, group)
		}
	}
	slices.Sort(route)
	const swapChance = 0.25 // that two steps go against the flow
	if g.chance(swapChance) {
		a, b := g.random.IntN(len(route)), g.random.IntN(len(route))
		route[a], route[b] = route[b], route[a]
	}
	for _, group := range revisits {
		earliest := min(slices.Index(route, group)+2, len(route)) // leaves one other step after the first visit
		route = slices.Insert(route, earliest+g.random.IntN(len(route)-earliest+1), group)
	}
	return route
}

// drawGroup draws a group by weighted reservoir sampling. A group's weight grows less than in proportion to its capacity, so that
// large groups get longer lots as well as more of them.
func (g *generator) drawGroup() int {
	const capacityPower = 0.6
	chosen, total := 0, 0.0
	for i, group := range g.groups {
		weight := math.Pow(group.capacity, capacityPower)
		total += weight
		if g.chance(weight / total) {
			chosen = i
		}
	}
	return chosen
}

// drawOptions draws the machines of a group that can do a step: one for certain, and each other by the parameter flexibility. The
// times are only relative to the group's other steps, until setTimes scales them.
func (g *generator) drawOptions(group group, family shop.Family) (options []shop.Option) {
	run := g.logUniform(1, 5)
	setup := g.logUniform(1, 3)
	alwaysAllowed := g.random.IntN(len(group.machines))
	for i, machine := range group.machines {
		if i == alwaysAllowed || g.chance(g.options.Number(flexibilityParam)) {
			options = append(options, shop.Option{
				Machine: machine, Family: family, Time: shop.TimeOf(run*group.timeFactors[i], shop.Minute), Setup: shop.TimeOf(setup, shop.Hour),
			})
		}
	}
	return options
}

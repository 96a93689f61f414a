package randomshop

import (
	"math"
	"slices"
	"strconv"

	"prazo/internal/core/shop"
)

const fewestSteps, mostSteps = 2, 9

// addOrders draws from a range of products of which a few sell often. A product is made up when it is first ordered.
func (m *generator) addOrders() {
	orders := int(m.options.Number(orderCount))
	maxLines := int(m.options.Number(mostLines))
	catalogueSize := math.Ceil(m.uniform(2, 6) * math.Pow(float64(orders*(1+maxLines))/2, 0.6))
	familyCount := 3 + m.random.IntN(14)
	products, families := map[int]int{}, map[int]shop.Family{}
	for order := range orders {
		weight := []float64{1, 1, 1, 1, 2, 2, 3, 5}[m.random.IntN(8)]
		m.Orders = append(m.Orders, shop.Order{Name: "O" + strconv.Itoa(order+1), Weight: weight, EarlinessWeight: 1})
		for range 1 + m.random.IntN(maxLines) {
			item := int(catalogueSize * math.Pow(m.random.Float64(), 1.6))
			familyDraw := item % familyCount
			if _, ok := families[familyDraw]; !ok {
				families[familyDraw] = shop.Family(len(m.Families))
				m.Families = append(m.Families, "F"+strconv.Itoa(len(m.Families)+1))
			}
			if _, ok := products[item]; !ok {
				products[item] = len(m.Products)
				m.addProduct(families[familyDraw])
			}
			quantity := 5 * shop.Piece * shop.Quantity(m.logUniform(2, 25))
			m.Lines = append(m.Lines, shop.Line{Order: order, Product: products[item], Quantity: quantity})
		}
	}
}

func (m *generator) addProduct(family shop.Family) {
	product := shop.Product{Name: "P" + strconv.Itoa(len(m.Products)+1)}
	for s, g := range m.drawRoute() {
		product.Steps = append(product.Steps, shop.Step{Number: 10 * (s + 1), Options: m.drawOptions(m.groups[g], family)})
	}
	m.Products = append(m.Products, product)
}

// drawRoute lists groups, mostly in the direction of the shop's flow. A group that is drawn again is come back to later.
func (m *generator) drawRoute() []int {
	var route, revisits []int
	for range fewestSteps + m.random.IntN(mostSteps-fewestSteps+1) {
		if g := m.drawGroup(); slices.Contains(route, g) {
			revisits = append(revisits, g)
		} else {
			route = append(route, g)
		}
	}
	slices.Sort(route)
	if m.chance(0.25) {
		a, b := m.random.IntN(len(route)), m.random.IntN(len(route))
		route[a], route[b] = route[b], route[a]
	}
	for _, g := range revisits {
		earliest := min(slices.Index(route, g)+2, len(route))
		route = slices.Insert(route, earliest+m.random.IntN(len(route)-earliest+1), g)
	}
	return route
}

// drawGroup favours large groups, but less than in proportion, so that theirs are the longer lots.
func (m *generator) drawGroup() int {
	chosen, total := 0, 0.0
	for i, g := range m.groups {
		weight := math.Pow(g.capacity, 0.6)
		total += weight
		if m.chance(weight / total) {
			chosen = i
		}
	}
	return chosen
}

// drawOptions are a step's options, with times that are right only in proportion to others of the group.
func (m *generator) drawOptions(g group, family shop.Family) (options []shop.Option) {
	run, setup := m.logUniform(1, 5), m.logUniform(1, 3)
	sure, further := m.random.IntN(len(g.machines)), m.options.Number(flexibility)
	for i, machine := range g.machines {
		if i == sure || m.chance(further) {
			options = append(options, shop.Option{
				Machine: machine, Family: family, Time: shop.TimeOf(run*g.timeFactors[i], shop.Minute), Setup: shop.TimeOf(setup, shop.Hour),
			})
		}
	}
	return options
}

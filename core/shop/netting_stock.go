package shop

import (
	"cmp"
	"slices"
)

// stockLeft keeps count of how much of each item's stock netting has used up.
type stockLeft struct {
	p         *Problem
	products  [][]stockCursor // by product and step; nil for a product until its stock is first used
	materials []stockCursor
}

func newStockLeft(p *Problem) stockLeft {
	return stockLeft{p: p, products: make([][]stockCursor, len(p.Products)), materials: make([]stockCursor, len(p.Materials))}
}

// takeAfter takes up to q pieces from the stock after a step of a product, and returns how many it got.
// It calls visit with the quantity and arrival time of each part that it takes.
func (s *stockLeft) takeAfter(product, step int, q Quantity, visit func(Receipt)) Quantity {
	steps := s.p.Products[product].Steps
	if !steps[step].hasStock() {
		return 0
	}
	if s.products[product] == nil {
		s.products[product] = make([]stockCursor, len(steps))
	}
	return s.products[product][step].take(steps[step].Stock, steps[step].Receipts, q, Never, visit)
}

// takeMaterial is takeAfter for a bought material. It leaves the receipts that come after latest.
func (s *stockLeft) takeMaterial(material int, q Quantity, latest Time, visit func(Receipt)) Quantity {
	m := &s.p.Materials[material]
	return s.materials[material].take(m.Stock, m.Receipts, q, latest, visit)
}

// A stockCursor is how far an item's stock has been used. Its entries are the stock on hand, and then each receipt in order of time.
type stockCursor struct {
	entries int      // that are used up
	part    Quantity // that is used of the next entry
}

// take uses up to q pieces that are there by latest, the earliest first, and returns how many it got.
// It calls visit with each part that it takes. The stock on hand counts as a receipt at time zero. coming lists the receipts that
// are on their way, sorted by time.
func (s *stockCursor) take(onHand Quantity, coming []Receipt, q Quantity, latest Time, visit func(Receipt)) (taken Quantity) {
	for taken < q && s.entries <= len(coming) {
		next := Receipt{Quantity: onHand}
		if s.entries > 0 {
			next = coming[s.entries-1]
		}
		if next.At > latest {
			break
		}
		if part := min(q-taken, next.Quantity-s.part); part > 0 {
			taken, s.part = taken+part, s.part+part
			visit(Receipt{part, next.At})
		}
		if s.part >= next.Quantity {
			*s = stockCursor{entries: s.entries + 1}
		}
	}
	return taken
}

func (s *Step) hasStock() bool { return s.Stock > 0 || len(s.Receipts) > 0 }

func (p *Problem) anyStep(matches func(*Step) bool) bool {
	for i := range p.Products {
		for s := range p.Products[i].Steps {
			if matches(&p.Products[i].Steps[s]) {
				return true
			}
		}
	}
	return false
}

// HasWorkOrders reports whether a line can be anything other than a single work order that waits for no stock.
func (p *Problem) HasWorkOrders() bool {
	return len(p.Progress) > 0 || slices.ContainsFunc(p.Products, func(product Product) bool { return product.MaxLot > 0 }) ||
		p.anyStep(func(s *Step) bool { return len(s.Components) > 0 || len(s.Receipts) > 0 })
}

// linesInStockOrder is the order in which the lines take stock: the earliest due first. With no stock, the order of the input will do.
func (p *Problem) linesInStockOrder() []int {
	if p.stockOrder != nil {
		return p.stockOrder
	}
	lines := make([]int, len(p.Lines))
	for i := range lines {
		lines[i] = i
	}
	if len(p.Materials) > 0 || p.anyStep((*Step).hasStock) {
		slices.SortFunc(lines, func(a, b int) int { return cmp.Or(cmp.Compare(p.Lines[a].Due, p.Lines[b].Due), a-b) })
	}
	return lines
}

package shop

import (
	"cmp"
	"slices"
)

// A stockLeft keeps count of the stock that netting has taken.
type stockLeft struct {
	p         *Problem
	products  [][]stockCursor // by product and step
	materials []stockCursor
}

func newStockLeft(p *Problem) stockLeft {
	return stockLeft{p: p, products: make([][]stockCursor, len(p.Products)), materials: make([]stockCursor, len(p.Materials))}
}

func (s *stockLeft) takeAfter(product, step int, q Quantity, each func(Receipt)) Quantity {
	steps := s.p.Products[product].Steps
	if !steps[step].hasStock() {
		return 0
	}
	if s.products[product] == nil {
		s.products[product] = make([]stockCursor, len(steps))
	}
	return s.products[product][step].take(steps[step].Stock, steps[step].Receipts, q, Never, each)
}

func (s *stockLeft) takeMaterial(material int, q Quantity, latest Time, each func(Receipt)) Quantity {
	m := &s.p.Materials[material]
	return s.materials[material].take(m.Stock, m.Receipts, q, latest, each)
}

// A stockCursor tells how far an item's stock has been used: so many entries whole, that on hand being the first, and part of the next.
type stockCursor struct {
	entries int
	part    Quantity
}

// take gets up to q of what has not been used and is there by a time, the earliest first.
func (s *stockCursor) take(onHand Quantity, coming []Receipt, q Quantity, latest Time, each func(Receipt)) (taken Quantity) {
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
			each(Receipt{part, next.At})
		}
		if s.part >= next.Quantity {
			*s = stockCursor{entries: s.entries + 1}
		}
	}
	return taken
}

func (s *Step) hasStock() bool { return s.Stock > 0 || len(s.Receipts) > 0 }

func (p *Problem) anyStep(is func(*Step) bool) bool {
	for i := range p.Products {
		for s := range p.Products[i].Steps {
			if is(&p.Products[i].Steps[s]) {
				return true
			}
		}
	}
	return false
}

// HasWorkOrders reports whether a line can be more than one work order, or wait for stock.
func (p *Problem) HasWorkOrders() bool {
	return len(p.Progress) > 0 || slices.ContainsFunc(p.Products, func(product Product) bool { return product.MaxLot > 0 }) ||
		p.anyStep(func(s *Step) bool { return len(s.Components) > 0 || len(s.Receipts) > 0 })
}

// linesInStockOrder is the order in which lines take stock. With no stock any will do.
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

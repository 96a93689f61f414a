package feasibility

import "prazo/internal/core/shop"

// A Demand is what the orders ask of one step.
type Demand struct {
	lots, pieces float64       // the totals; they are floats, since their products with times may overflow
	largest      shop.Quantity // the quantity of the largest lot
	line         int           // the order line of the largest lot
}

// add counts a lot of an order line.
func (d *Demand) add(line int, q shop.Quantity) {
	d.lots++
	d.pieces += q.Pieces()
	if q > d.largest {
		d.largest, d.line = q, line
	}
}

// Demands has the Demand of each product and step.
type Demands [][]Demand

func newDemands(p *shop.Problem) Demands {
	demands := make(Demands, len(p.Products))
	for i, product := range p.Products {
		demands[i] = make([]Demand, len(product.Steps))
	}
	return demands
}

// DemandsOfLines counts one lot of the line's whole quantity for each step of each order line. That is enough for a shop
// that needs no netting.
func DemandsOfLines(p *shop.Problem) Demands {
	demands := newDemands(p)
	for i, l := range p.Lines {
		for step := range demands[l.Product] {
			demands[l.Product][step].add(i, l.Quantity)
		}
	}
	return demands
}

// DemandsOfOperations counts the operations that netting has made.
func DemandsOfOperations(p *shop.Problem, operations []shop.Operation) Demands {
	demands := newDemands(p)
	for _, op := range operations {
		demands[op.Product][op.Step].add(op.Line, op.Quantity)
	}
	return demands
}

package byname

import (
	"slices"

	"prazo/internal/core/shop"
)

// A LineFinder finds the order lines that a row may be about, from its order, product and line number.
type LineFinder struct {
	p            *shop.Problem
	LinesOfOrder [][]int              // by order: its lines
	parents      [][]int              // by product: the products that have it as a direct component
	ancestors    map[int]map[int]bool // by product, filled on demand: the products that contain it at any depth
}

// NewLineFinder indexes the lines and the components of a problem.
func NewLineFinder(p *shop.Problem) LineFinder {
	f := LineFinder{
		p:            p,
		LinesOfOrder: p.LinesByOrder(),
		parents:      make([][]int, len(p.Products)),
		ancestors:    map[int]map[int]bool{},
	}
	for i, product := range p.Products {
		for _, step := range product.Steps {
			for _, c := range step.Components {
				if !c.Bought {
					f.parents[c.Index] = append(f.parents[c.Index], i)
				}
			}
		}
	}
	return f
}

// LinesThatMake narrows lines, which are indexes into Problem.Lines, to the lines that order a product. If there are none, it
// returns the lines whose product contains that product as a component. The result is a new slice.
func (f LineFinder) LinesThatMake(product int, lines []int) []int {
	direct := slices.DeleteFunc(slices.Clone(lines), func(l int) bool { return f.p.Lines[l].Product != product })
	if len(direct) > 0 {
		return direct
	}
	ancestors := f.ancestorsOf(product)
	return slices.DeleteFunc(slices.Clone(lines), func(l int) bool { return !ancestors[f.p.Lines[l].Product] })
}

// ancestorsOf returns the products that contain a product at any depth, by a breadth-first search.
func (f LineFinder) ancestorsOf(product int) map[int]bool {
	if cached := f.ancestors[product]; cached != nil {
		return cached
	}
	ancestors := map[int]bool{}
	for queue := slices.Clone(f.parents[product]); len(queue) > 0; queue = queue[1:] {
		if next := queue[0]; !ancestors[next] {
			ancestors[next] = true
			queue = append(queue, f.parents[next]...)
		}
	}
	f.ancestors[product] = ancestors
	return ancestors
}

// LineAtPosition narrows an order's lines to the one at a position, from 1. The result is a slice of lines, so the caller must not
// change it. It is nil if there is no such position.
func (f LineFinder) LineAtPosition(position int, lines []int) []int {
	if position < 1 || position > len(lines) {
		return nil
	}
	return lines[position-1 : position]
}

// LineNumberIfNeeded returns the number of an operation's line within its order, or zero if the order and the product
// identify the line. A line that follows closed ones always needs its number, since one of those may have the same product.
func (f LineFinder) LineNumberIfNeeded(id shop.OperationID) int {
	line := f.p.Lines[id.Line]
	lines := f.LinesOfOrder[line.Order]
	if line.ClosedLinesBefore == 0 && slices.Equal(f.LinesThatMake(id.Product, lines), []int{id.Line}) {
		return 0
	}
	return slices.Index(lines, id.Line) + 1 + line.ClosedLinesBefore
}

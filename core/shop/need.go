package shop

import (
	"cmp"
	"slices"
)

// A Need is one lot that a plan must have: what stock leaves of a line at a step.
type Need struct {
	Line     int
	Step     int // index into the product's steps
	Quantity Quantity
}

// Needs lists the lots to make, by line and then step. Stock goes to the earliest due date first, the most
// finished stock before the rest. What is done at a step is done at those before it. Skipped steps need no lot.
func (p *Problem) Needs() []Need {
	// Each line has a place for each of its steps, so that the needs come out in order.
	first := make([]int, len(p.Lines)+1)
	for i, line := range p.Lines {
		first[i+1] = first[i] + len(p.Products[line.Product].Steps)
	}
	needs := make([]Need, first[len(p.Lines)])
	used := make([][]Quantity, len(p.Products))
	pins := p.PinsByStep()
	for _, i := range p.linesForStock() {
		line := p.Lines[i]
		steps := p.Products[line.Product].Steps
		if used[line.Product] == nil {
			used[line.Product] = make([]Quantity, len(steps))
		}
		rest, done := line.Quantity, Quantity(0)
		for s := len(steps) - 1; s >= 0; s-- {
			if pin, ok := pins[LineStep{i, s}]; ok && pin.Done > done {
				rest, done = max(0, rest+done-pin.Done), pin.Done
			}
			taken := min(rest, steps[s].Stock-used[line.Product][s])
			used[line.Product][s] += taken
			if rest -= taken; rest > 0 && !steps[s].Skipped() {
				needs[first[i]+s] = Need{i, s, rest}
			}
		}
	}
	return slices.DeleteFunc(needs, func(n Need) bool { return n.Quantity == 0 })
}

// linesForStock is the order in which lines take stock. With no stock any will do.
func (p *Problem) linesForStock() []int {
	lines := make([]int, len(p.Lines))
	for i := range lines {
		lines[i] = i
	}
	stocked := func(product Product) bool {
		return slices.ContainsFunc(product.Steps, func(s Step) bool { return s.Stock > 0 })
	}
	if slices.ContainsFunc(p.Products, stocked) {
		slices.SortFunc(lines, func(a, b int) int { return cmp.Or(cmp.Compare(p.Lines[a].Due, p.Lines[b].Due), a-b) })
	}
	return lines
}

// LineStep identifies the need.
func (n Need) LineStep() LineStep { return LineStep{n.Line, n.Step} }

// StepOf is the step that a need is for.
func (p *Problem) StepOf(n Need) *Step { return &p.Products[p.Lines[n.Line].Product].Steps[n.Step] }

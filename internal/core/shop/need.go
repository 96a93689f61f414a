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

// Needs lists the lots to make, by line and then step. Stock goes to the earliest due date
// first, the most finished stock before the rest. Skipped steps need no lot.
func (p *Problem) Needs() []Need {
	byDue := make([]int, len(p.Lines))
	for i := range byDue {
		byDue[i] = i
	}
	slices.SortStableFunc(byDue, func(a, b int) int { return cmp.Compare(p.Lines[a].Due, p.Lines[b].Due) })

	used := make([][]Quantity, len(p.Products))
	var needs []Need
	for _, i := range byDue {
		line := p.Lines[i]
		steps := p.Products[line.Product].Steps
		if used[line.Product] == nil {
			used[line.Product] = make([]Quantity, len(steps))
		}
		rest := line.Quantity
		for s := len(steps) - 1; s >= 0; s-- {
			taken := min(rest, steps[s].Stock-used[line.Product][s])
			used[line.Product][s] += taken
			if rest -= taken; rest > 0 && !steps[s].Skipped() {
				needs = append(needs, Need{i, s, rest})
			}
		}
	}
	slices.SortFunc(needs, func(a, b Need) int { return cmp.Or(a.Line-b.Line, a.Step-b.Step) })
	return needs
}

// StepOf is the step that a need is for.
func (p *Problem) StepOf(n Need) *Step { return &p.Products[p.Lines[n.Line].Product].Steps[n.Step] }

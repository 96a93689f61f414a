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
	byDue := make([]int, len(p.Lines))
	for i := range byDue {
		byDue[i] = i
	}
	slices.SortStableFunc(byDue, func(a, b int) int { return cmp.Compare(p.Lines[a].Due, p.Lines[b].Due) })

	used := make([][]Quantity, len(p.Products))
	pins := p.PinsByStep()
	var needs []Need
	for _, i := range byDue {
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
				needs = append(needs, Need{i, s, rest})
			}
		}
	}
	slices.SortFunc(needs, func(a, b Need) int { return cmp.Or(a.Line-b.Line, a.Step-b.Step) })
	return needs
}

// LineStep identifies the need.
func (n Need) LineStep() LineStep { return LineStep{n.Line, n.Step} }

// StepOf is the step that a need is for.
func (p *Problem) StepOf(n Need) *Step { return &p.Products[p.Lines[n.Line].Product].Steps[n.Step] }

package shop

import "slices"

// During is the part of a lot for which it holds something.
type During uint8

// The parts.
const (
	Throughout During = iota
	DuringSetup
	DuringRun
)

// String is the part's name in workbooks and in JSON.
func (d During) String() string { return [...]string{"all", "setup", "run"}[d] }

// Overlaps reports whether two parts share any time.
func (d During) Overlaps(other During) bool {
	return d == other || d == Throughout || other == Throughout
}

// A Use is what a lot holds of a resource. Count is whole places or, below Piece, a share of one.
type Use struct {
	Resource
	Count  Quantity
	During During
}

// Any is the product or the step of a call that names none.
const Any = -1

// A Requirement is a row of Needs: the lots that match it have its use.
type Requirement struct {
	Product int // or Any
	Step    int // its number, or Any
	Machine int // or EveryMachine
	Use
}

func (c *Requirement) specificity() (count int) {
	for _, names := range [...]bool{c.Product != Any, c.Step != Any, c.Machine != EveryMachine} {
		if names {
			count++
		}
	}
	return count
}

// Uses lists all that a lot holds beside its machine. Of the calls for one resource and one part of a lot, that which
// names most wins, and among equals the largest. What the option itself names wins over any.
func (p *Problem) Uses(product, step int, o *Option) (uses []Use) {
	var ranks []int
	offer := func(use Use, rank int) {
		i := slices.IndexFunc(uses, func(u Use) bool { return u.Resource == use.Resource && u.During == use.During })
		if i < 0 {
			uses, ranks = append(uses, use), append(ranks, rank)
		} else if rank > ranks[i] || rank == ranks[i] && use.Count > uses[i].Count {
			uses[i], ranks[i] = use, rank
		}
	}
	const namesAll = 3
	if o.Tool != NoTool {
		offer(Use{Resource: o.Tool.Resource(), Count: Piece, During: Throughout}, namesAll)
	}
	for _, r := range o.Resources {
		offer(Use{Resource: r, Count: Piece, During: Throughout}, namesAll)
	}
	number := p.Products[product].Steps[step].Number
	for i := range p.Requirements {
		c := &p.Requirements[i]
		if (c.Product == Any || c.Product == product) && (c.Step == Any || c.Step == number) && (c.Machine == EveryMachine || c.Machine == o.Machine) {
			offer(c.Use, c.specificity())
		}
	}
	slices.SortStableFunc(uses, func(a, b Use) int { return int(a.Kind) - int(b.Kind) }) // a skill can make do with what a crew leaves
	return slices.DeleteFunc(uses, func(u Use) bool { return u.Count == 0 })
}

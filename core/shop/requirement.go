package shop

import "slices"

// During is the part of a lot in which the lot needs a resource: its setup, its run, or both.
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

// A Use is how much of a resource a lot needs, and when. Count is a whole number of units or, below Piece, a share of one unit.
type Use struct {
	Resource
	Count  Quantity
	During During
}

// Any stands for the product or the step of a Requirement that applies to all of them.
const Any = -1

// A Requirement is a row of the Needs table. Every lot that matches its product, step and machine has its Use.
type Requirement struct {
	Product int // or Any
	Step    int // its number, or Any
	Machine int // or EveryMachine
	Use
}

// specificity counts the fields that name a product, a step or a machine, from 0 to 3.
func (r *Requirement) specificity() (count int) {
	for _, isNamed := range [...]bool{r.Product != Any, r.Step != Any, r.Machine != EveryMachine} {
		if isNamed {
			count++
		}
	}
	return count
}

func (r *Requirement) matches(product, stepNumber, machine int) bool {
	return (r.Product == Any || r.Product == product) &&
		(r.Step == Any || r.Step == stepNumber) &&
		(r.Machine == EveryMachine || r.Machine == machine)
}

// Uses lists the resources that a lot needs beside its machine: those that its option names, and those of the requirements
// that match it. Where several name the same resource for the same part of the lot, the most specific wins, and among equals
// the largest. The option counts as fully specific. A winning count of zero exempts the lot, and is left out.
func (p *Problem) Uses(product, step int, o *Option) (uses []Use) {
	var specificities []int // by use
	add := func(use Use, specificity int) {
		i := slices.IndexFunc(uses, func(u Use) bool { return u.Resource == use.Resource && u.During == use.During })
		switch {
		case i < 0:
			uses = append(uses, use)
			specificities = append(specificities, specificity)
		case specificity > specificities[i], specificity == specificities[i] && use.Count > uses[i].Count:
			uses[i], specificities[i] = use, specificity
		}
	}
	const fullySpecific = 3
	if o.Tool != NoTool {
		add(Use{Resource: o.Tool.Resource(), Count: Piece, During: Throughout}, fullySpecific)
	}
	for _, r := range o.Resources {
		add(Use{Resource: r, Count: Piece, During: Throughout}, fullySpecific)
	}
	stepNumber := p.Products[product].Steps[step].Number
	for i := range p.Requirements {
		if r := &p.Requirements[i]; r.matches(product, stepNumber, o.Machine) {
			add(r.Use, r.specificity())
		}
	}
	// Skills come last, so that a named crew gets its people first and a skill takes from those who are left.
	slices.SortStableFunc(uses, func(a, b Use) int { return int(a.Kind) - int(b.Kind) })
	return slices.DeleteFunc(uses, func(u Use) bool { return u.Count == 0 })
}

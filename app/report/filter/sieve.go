package filter

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A sieve tests lots and order lines against all of a filter but its dates.
type sieve struct {
	problem  *shop.Problem
	measures plan.Measures
	choices  []choice
	lateOnly bool

	// With periods a lot serves every order for its product.
	demand [][]int
	short  []bool
}

func newSieve(p *shop.Problem, m plan.Measures, choices []choice, lateOnly bool) *sieve {
	v := &sieve{problem: p, measures: m, choices: choices, lateOnly: lateOnly}
	if p.SizesLots() {
		v.demand, v.short = p.Demand(), make([]bool, len(p.Products))
		for _, s := range m.Shortages {
			v.short[s.Product] = true
		}
	}
	return v
}

func (v *sieve) all(is func(choice) bool) bool {
	return !slices.ContainsFunc(v.choices, func(c choice) bool { return !is(c) })
}

// heldBy appends a lot's crews and tools.
func (v *sieve) heldBy(l plan.Lot, held []shop.Resource) []shop.Resource {
	for _, place := range l.CrewUnits {
		held = append(held, shop.Resource{Kind: shop.CrewKind, Index: place.Crew})
	}
	if len(v.problem.Tools) > 0 {
		for _, use := range l.Uses(v.problem) {
			if use.Kind == shop.ToolKind {
				held = append(held, use.Resource)
			}
		}
	}
	return held
}

// passesLot counts a component's lot as one of the product that was ordered, and a lot as one of each bought component that it uses.
func (v *sieve) passesLot(l plan.Lot, held []shop.Resource) bool {
	p, lines := v.problem, []int{l.Line}
	if l.Line == plan.NoLine {
		lines = v.demand[l.Product]
	}
	if v.lateOnly && !v.isLate(l) {
		return false
	}
	return v.all(func(c choice) bool {
		return c.machine(l.Machine) || c.has(Product, l.Product) || slices.ContainsFunc(held, c.resource) ||
			slices.ContainsFunc(lines, func(i int) bool { return c.line(p.Lines[i]) }) ||
			slices.ContainsFunc(p.Products[l.Product].Steps[l.Step].Components, func(part shop.Component) bool {
				return part.Bought && c.has(Product, len(p.Products)+part.Index)
			})
	})
}

func (v *sieve) isLate(l plan.Lot) bool {
	if l.Line == plan.NoLine {
		return v.short[l.Product]
	}
	return v.measures.Orders[v.problem.Lines[l.Line].Order].Late()
}

func (c choice) line(l shop.Line) bool { return c.order(l.Order) || c.has(Product, l.Product) }

// passesLine lets a line whose product is among the kept lots pass what is asked of machines, crews and tools.
func (v *sieve) passesLine(l shop.Line, made bool) bool {
	return (!v.lateOnly || v.measures.Orders[l.Order].Late()) &&
		v.all(func(c choice) bool { return c.line(l) || made && c.onlyOf(Group, Machine, Tool, Crew) })
}

// showsHeld reports whether a crew or a tool that a kept lot holds is kept with it. Who asks for machines, crews or tools gets no others.
func (v *sieve) showsHeld(r shop.Resource) bool {
	return slices.ContainsFunc(v.choices, func(c choice) bool { return c.resource(r) }) ||
		v.all(func(c choice) bool { return !c.onlyOf(Group, Machine, Tool, Crew) })
}

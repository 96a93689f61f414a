package filter

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A matcher tests lots and order lines against all of a filter except its dates.
type matcher struct {
	problem  *shop.Problem
	measures plan.Measures
	criteria []criterion
	lateOnly bool

	// A pooled lot belongs to no order, so it is judged by its product. Both fields are by product, and nil without periods.
	linesOf [][]int
	isShort []bool
}

// newMatcher prepares to test the lots and lines of a plan with these measures. lateOnly is the filter's Late.
func newMatcher(p *shop.Problem, measures plan.Measures, criteria []criterion, lateOnly bool) *matcher {
	m := &matcher{problem: p, measures: measures, criteria: criteria, lateOnly: lateOnly}
	if p.SizesLots() {
		m.linesOf = p.Demand()
		m.isShort = make([]bool, len(p.Products))
		for _, shortage := range measures.Shortages {
			m.isShort[shortage.Product] = true
		}
	}
	return m
}

// meetsAll reports whether a test holds for every criterion.
func (m *matcher) meetsAll(meets func(criterion) bool) bool {
	return !slices.ContainsFunc(m.criteria, func(c criterion) bool { return !meets(c) })
}

// appendCrewsAndTools appends the crews and tools that a lot uses to a list.
func (m *matcher) appendCrewsAndTools(list []shop.Resource, lot plan.Lot) []shop.Resource {
	for _, unit := range lot.CrewUnits {
		list = append(list, shop.Resource{Kind: shop.CrewKind, Index: unit.Crew})
	}
	if len(m.problem.Tools) > 0 { // this only saves the cost of Uses in a shop with no tools
		for _, use := range lot.Uses(m.problem) {
			if use.Kind == shop.ToolKind {
				list = append(list, use.Resource)
			}
		}
	}
	return list
}

// matchesLot reports whether a lot meets every criterion. A criterion is met if it names the lot's machine, product, crews or tools,
// a material that the lot uses, or the order, customer or product of a line that the lot serves. A pooled lot serves every line of
// its product. crewsAndTools is what appendCrewsAndTools gives for the lot.
func (m *matcher) matchesLot(lot plan.Lot, crewsAndTools []shop.Resource) bool {
	if m.lateOnly && !m.isLate(lot) {
		return false
	}
	p := m.problem
	lines := []int{lot.Line}
	if lot.Line == plan.NoLine {
		lines = m.linesOf[lot.Product]
	}
	components := p.Products[lot.Product].Steps[lot.Step].Components
	return m.meetsAll(func(c criterion) bool {
		return c.acceptsMachine(lot.Machine) ||
			c.accepts(Product, lot.Product) ||
			slices.ContainsFunc(crewsAndTools, c.acceptsResource) ||
			slices.ContainsFunc(lines, func(line int) bool { return c.acceptsLine(p.Lines[line]) }) ||
			slices.ContainsFunc(components, func(part shop.Component) bool { return part.Bought && c.acceptsMaterial(p, part.Index) })
	})
}

// isLate reports whether a lot's order is late or, for a pooled lot, whether its product is short.
func (m *matcher) isLate(lot plan.Lot) bool {
	if lot.Line == plan.NoLine {
		return m.isShort[lot.Product]
	}
	return m.measures.Orders[m.problem.Lines[lot.Line].Order].Late()
}

// matchesLine reports whether an order line meets every criterion. A line has no resources of its own, so it meets a criterion
// about resources only if hasKeptPooledLot is set, which says that a pooled lot of the line's product has been kept.
func (m *matcher) matchesLine(line shop.Line, hasKeptPooledLot bool) bool {
	if m.lateOnly && !m.measures.Orders[line.Order].Late() {
		return false
	}
	return m.meetsAll(func(c criterion) bool { return c.acceptsLine(line) || hasKeptPooledLot && c.isAboutResources() })
}

// keepsUsedResource reports whether a crew or a tool that a kept lot uses is kept too.
// A filter that asks for particular resources gets only the crews and tools that it names.
func (m *matcher) keepsUsedResource(r shop.Resource) bool {
	isNamed := slices.ContainsFunc(m.criteria, func(c criterion) bool { return c.acceptsResource(r) })
	return isNamed || !slices.ContainsFunc(m.criteria, criterion.isAboutResources)
}

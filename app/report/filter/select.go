package filter

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// Select applies a filter to a plan. To apply several filters to one problem, keep its Names and use their Select.
func Select(p *shop.Problem, pl plan.Plan, measures plan.Measures, f Filter) *Selection {
	return NamesOf(p).Select(pl, measures, f)
}

// Select applies a filter to a plan. It keeps the lots that meet the whole filter, and with them their orders, items and resources.
// Whatever the filter names is kept even if it has no lot, so that an idle machine shows as idle.
// A filter that has only dates hides no resource. For the zero Filter, Select returns nil.
func (n *Names) Select(pl plan.Plan, measures plan.Measures, f Filter) *Selection {
	if f.IsZero() {
		return nil
	}
	p := n.problem
	// The plan's measures tell the matcher which orders are late.
	m := newMatcher(p, measures, n.criteria(f), f.Late)
	s := &Selection{
		filter:        f,
		dates:         f.Dates.In(p),
		lots:          make([]bool, len(pl.Lots)),
		orders:        make([]bool, len(p.Orders)),
		machines:      make([]bool, len(p.Machines)),
		products:      make([]bool, len(p.Products)),
		materials:     make([]bool, len(p.Materials)),
		crewsAndTools: map[shop.Resource]bool{},
	}
	s.namesCrewsOrTools = slices.ContainsFunc(m.criteria, func(c criterion) bool { return !c.isEmpty() && c.acceptsOnly(Tool, Crew) })
	hasKeptPooledLot := s.keepLots(m, pl)
	s.keepLines(m, hasKeptPooledLot)
	if !f.Late { // with Late, only what belongs to a late lot or line is kept
		s.keepNamed(m)
	}
	return s
}

// keepLots keeps the lots that match and lie in the dates, with all that they make and use.
// It reports, for each product, whether it kept a pooled lot of that product.
func (s *Selection) keepLots(m *matcher, pl plan.Plan) (hasKeptPooledLot []bool) {
	p := m.problem
	hasKeptPooledLot = make([]bool, len(p.Products))
	var crewsAndTools []shop.Resource
	for i, lot := range pl.Lots {
		if !s.OverlapsDates(lot.MachineSpan()) {
			continue
		}
		crewsAndTools = m.appendCrewsAndTools(crewsAndTools[:0], lot)
		if !m.matchesLot(lot, crewsAndTools) {
			continue
		}
		s.lots[i] = true
		s.machines[lot.Machine] = true
		s.products[lot.Product] = true
		if lot.Line == plan.NoLine {
			hasKeptPooledLot[lot.Product] = true
		} else {
			s.orders[p.Lines[lot.Line].Order] = true
		}
		for _, component := range p.Products[lot.Product].Steps[lot.Step].Components {
			if component.Bought {
				s.materials[component.Index] = true
			}
		}
		for _, r := range crewsAndTools {
			s.crewsAndTools[r] = s.crewsAndTools[r] || m.keepsUsedResource(r)
		}
	}
	return hasKeptPooledLot
}

// keepLines keeps the orders and products of the lines that match and are due in the dates. This finds the orders that keepLots
// misses: orders that stock covers, orders whose lots lie outside the dates, and orders whose demand is pooled. hasKeptPooledLot
// is the result of keepLots.
func (s *Selection) keepLines(m *matcher, hasKeptPooledLot []bool) {
	for _, line := range m.problem.Lines {
		// A line that is due at midnight belongs to the day that ends then. A line with no due date passes only if there are no dates.
		dueInDates := s.dates == allTime || s.OverlapsDates(shop.Span{From: line.Due - 1, To: line.Due})
		if dueInDates && m.matchesLine(line, hasKeptPooledLot[line.Product]) {
			s.orders[line.Order] = true
			s.products[line.Product] = true
		}
	}
}

// keepNamed keeps the resources and items that meet every criterion by their own names, whether or not they have lots.
// With no criteria, as for a filter that has only dates, that is all of them.
func (s *Selection) keepNamed(m *matcher) {
	p := m.problem
	for k := range p.Machines {
		s.machines[k] = s.machines[k] || m.meetsAll(func(c criterion) bool { return c.acceptsMachine(k) })
	}
	for i := range p.Products {
		s.products[i] = s.products[i] || m.meetsAll(func(c criterion) bool { return c.accepts(Product, i) })
	}
	for i := range p.Materials {
		s.materials[i] = s.materials[i] || m.meetsAll(func(c criterion) bool { return c.acceptsMaterial(p, i) })
	}
	for kind, count := range map[shop.ResourceKind]int{shop.ToolKind: len(p.Tools), shop.CrewKind: len(p.Crews)} {
		for i := range count {
			r := shop.Resource{Kind: kind, Index: i}
			s.crewsAndTools[r] = s.crewsAndTools[r] || m.meetsAll(func(c criterion) bool { return c.acceptsResource(r) })
		}
	}
}

package filter

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Selection is what a filter leaves of one plan. Nil is all of it.
type Selection struct {
	filter                                      Filter
	dates                                       shop.Span
	namesResources                              bool
	lots, orders, machines, products, materials []bool
	resources                                   map[shop.Resource]bool
}

// Select is Names.Select for a single use.
func Select(p *shop.Problem, pl plan.Plan, m plan.Measures, f Filter) *Selection {
	return NamesOf(p).Select(pl, m, f)
}

// Select keeps the lots that meet the whole filter, and with them their orders, products, machines, crews and tools.
// What the filter names is kept even with no lot, so that an idle machine shows as idle. Dates alone hide no machine, crew or tool.
func (n *Names) Select(pl plan.Plan, m plan.Measures, f Filter) *Selection {
	if f.IsZero() {
		return nil
	}
	p := n.problem
	s := &Selection{
		filter: f, dates: f.Dates.In(p), lots: make([]bool, len(pl.Lots)), orders: make([]bool, len(p.Orders)), machines: make([]bool, len(p.Machines)),
		products: make([]bool, len(p.Products)), materials: make([]bool, len(p.Materials)), resources: map[shop.Resource]bool{},
	}
	v := newSieve(p, m, n.choices(f), f.Late)
	s.namesResources = slices.ContainsFunc(v.choices, func(c choice) bool { return !c.onlyOf() && c.onlyOf(Tool, Crew) })
	s.keepLots(v, pl)
	s.keepOrders(v)
	s.keepNamed(v)
	return s
}

func (s *Selection) keepLots(v *sieve, pl plan.Plan) {
	p := v.problem
	var held []shop.Resource
	for i, l := range pl.Lots {
		if !s.During(l.MachineSpan()) {
			continue
		}
		held = v.heldBy(l, held[:0])
		if !v.passesLot(l, held) {
			continue
		}
		s.lots[i] = true
		s.machines[l.Machine] = true
		s.products[l.Product] = true
		if l.Line != plan.NoLine {
			s.orders[p.Lines[l.Line].Order] = true
		}
		for _, c := range p.Products[l.Product].Steps[l.Step].Components {
			if c.Bought {
				s.materials[c.Index] = true
			}
		}
		for _, r := range held {
			s.resources[r] = s.resources[r] || v.showsHeld(r)
		}
	}
}

// keepOrders adds those that no lot stands for: one that stock covers, one that is only due in the dates, and pooled demand.
func (s *Selection) keepOrders(v *sieve) {
	p, made := v.problem, slices.Clone(s.products)
	for _, l := range p.Lines {
		due := s.During(shop.Span{From: l.Due - 1, To: l.Due}) || s.dates == allTime
		if due && v.passesLine(l, p.SizesLots() && made[l.Product]) {
			s.orders[l.Order], s.products[l.Product] = true, true
		}
	}
}

func (s *Selection) keepNamed(v *sieve) {
	p := v.problem
	named := func(is func(choice) bool) bool { return !v.lateOnly && v.all(is) }
	for k := range p.Machines {
		s.machines[k] = s.machines[k] || named(func(c choice) bool { return c.machine(k) })
	}
	for i := range p.Products {
		s.products[i] = s.products[i] || named(func(c choice) bool { return c.has(Product, i) })
	}
	for i := range p.Materials {
		s.materials[i] = s.materials[i] || named(func(c choice) bool { return c.has(Product, len(p.Products)+i) })
	}
	for kind, count := range map[shop.ResourceKind]int{shop.ToolKind: len(p.Tools), shop.CrewKind: len(p.Crews)} {
		for i := range count {
			r := shop.Resource{Kind: kind, Index: i}
			s.resources[r] = s.resources[r] || named(func(c choice) bool { return c.resource(r) })
		}
	}
}

// Filter is the one that made the selection.
func (s *Selection) Filter() Filter {
	if s == nil {
		return Filter{}
	}
	return s.filter
}

// NamesResources reports whether the filter asks for crews or tools.
func (s *Selection) NamesResources() bool { return s != nil && s.namesResources }

// Lot reports whether one is kept, by its index in the plan.
func (s *Selection) Lot(i int) bool { return s == nil || s.lots[i] }

// Order reports whether one is kept.
func (s *Selection) Order(o int) bool { return s == nil || s.orders[o] }

// OnlyOrder is the order that is kept, if there is just one.
func (s *Selection) OnlyOrder() (order int, alone bool) {
	if s == nil {
		return 0, false
	}
	order = slices.Index(s.orders, true)
	return order, order >= 0 && !slices.Contains(s.orders[order+1:], true)
}

// Machine reports whether one is kept.
func (s *Selection) Machine(k int) bool { return s == nil || s.machines[k] }

// Resource reports whether a crew or a tool is kept.
func (s *Selection) Resource(r shop.Resource) bool { return s == nil || s.resources[r] }

// Product reports whether one is kept.
func (s *Selection) Product(i int) bool { return s == nil || s.products[i] }

// Material reports whether a bought component is kept.
func (s *Selection) Material(i int) bool { return s == nil || s.materials[i] }

// During reports whether any of a span lies in the filter's dates. One with no length counts by its start.
func (s *Selection) During(span shop.Span) bool {
	return s == nil || span.From < s.dates.To && max(span.To, span.From+1) > s.dates.From
}

// Within cuts a span down to the filter's dates.
func (s *Selection) Within(span shop.Span) shop.Span {
	if s == nil {
		return span
	}
	return span.Within(s.dates)
}

package filter

import (
	"slices"
	"strings"

	"prazo/internal/app/report/naturalsort"
	"prazo/internal/core/shop"
)

// A criterion is one part of a filter, resolved against a problem: the terms of one kind, or the text.
// It marks the names that it accepts, indexed as in Names.byKind. A kind of which it accepts no name is nil.
type criterion [kindCount][]bool

// criteria resolves a filter's terms and text. There is a criterion for each kind that has terms, with machines and groups as one
// kind, and one for the text. A lot is kept only if it meets every criterion.
func (n *Names) criteria(f Filter) (all []criterion) {
	for _, kinds := range [][]Kind{{Group, Machine}, {Tool}, {Crew}, {Product}, {Order}, {Customer}} {
		if !slices.ContainsFunc(f.Terms, func(t Term) bool { return slices.Contains(kinds, t.Kind) }) {
			continue
		}
		all = append(all, n.newCriterion(func(kind Kind, name name) bool {
			return slices.Contains(kinds, kind) && slices.Contains(f.Terms, Term{Kind: kind, Name: name.original})
		}))
	}
	if text := naturalsort.Normalise(f.Text); text != "" {
		all = append(all, n.textCriterion(text))
	}
	return all
}

// textCriterion accepts the names that equal a text or, if there are none, the names that contain it.
// The text must have been through naturalsort.Fold.
func (n *Names) textCriterion(text string) criterion {
	exact := n.newCriterion(func(_ Kind, name name) bool { return name.normalised == text })
	if !exact.isEmpty() {
		return exact
	}
	return n.newCriterion(func(_ Kind, name name) bool { return strings.Contains(name.normalised, text) })
}

// newCriterion marks the names that a function accepts. Blank names, such as the group of a machine that has none, are never marked.
func (n *Names) newCriterion(accepts func(Kind, name) bool) (c criterion) {
	for kind, names := range n.byKind {
		for i, name := range names {
			if name.original == "" || !accepts(Kind(kind), name) {
				continue
			}
			if c[kind] == nil {
				c[kind] = make([]bool, len(names))
			}
			c[kind][i] = true
		}
	}
	return c
}

// accepts reports whether the criterion names the thing with an index in Names.byKind[kind].
func (c criterion) accepts(kind Kind, index int) bool { return c[kind] != nil && c[kind][index] }

// acceptsMachine reports whether the criterion names a machine or its group.
func (c criterion) acceptsMachine(machine int) bool {
	return c.accepts(Machine, machine) || c.accepts(Group, machine)
}

// acceptsLine reports whether the criterion names a line's order, customer or product.
func (c criterion) acceptsLine(line shop.Line) bool {
	return c.accepts(Order, line.Order) || c.accepts(Customer, line.Order) || c.accepts(Product, line.Product)
}

// acceptsMaterial reports whether the criterion names a material. Materials are listed after the products.
func (c criterion) acceptsMaterial(p *shop.Problem, material int) bool {
	return c.accepts(Product, len(p.Products)+material)
}

// acceptsResource reports whether the criterion names a crew or a tool.
func (c criterion) acceptsResource(r shop.Resource) bool {
	return r.Kind == shop.ToolKind && c.accepts(Tool, r.Index) || r.Kind == shop.CrewKind && c.accepts(Crew, r.Index)
}

// acceptsOnly reports whether every name that the criterion accepts is of one of some kinds.
func (c criterion) acceptsOnly(kinds ...Kind) bool {
	for kind, marks := range c {
		if marks != nil && !slices.Contains(kinds, Kind(kind)) {
			return false
		}
	}
	return true
}

// isEmpty reports whether the criterion accepts no name at all. With no kinds to allow, acceptsOnly is true in just that case.
func (c criterion) isEmpty() bool { return c.acceptsOnly() }

// isAboutResources reports whether the criterion names nothing but machines, groups, tools and crews.
// It is true of an empty criterion too.
func (c criterion) isAboutResources() bool { return c.acceptsOnly(Group, Machine, Tool, Crew) }

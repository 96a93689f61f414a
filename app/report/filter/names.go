package filter

import (
	"cmp"
	"slices"
	"strings"

	"prazo/internal/app/report/natural"
	"prazo/internal/core/shop"
)

// Names are all that a filter can name in one problem.
type Names struct {
	problem *shop.Problem
	of      [kinds][]name // a group by machine, a customer by order, and products before materials
}

type name struct{ shown, folded string }

// NamesOf prepares the names for searching.
func NamesOf(p *shop.Problem) *Names {
	n := &Names{problem: p}
	add := func(k Kind, shown string) { n.of[k] = append(n.of[k], name{shown, natural.Fold(shown)}) }
	for _, m := range p.Machines {
		add(Machine, m.Name)
		add(Group, m.Group)
	}
	for _, t := range p.Tools {
		add(Tool, t.Name)
	}
	for _, c := range p.Crews {
		add(Crew, c.Name)
	}
	for _, product := range p.Products {
		add(Product, product.Name)
	}
	for _, m := range p.Materials {
		add(Product, m.Name)
	}
	for _, o := range p.Orders {
		add(Order, o.Name)
		add(Customer, o.Customer)
	}
	return n
}

// Suggest lists the terms whose names contain the text: first those that are it, then those that begin with it.
func (n *Names) Suggest(text string, most int) (terms []Term) {
	type match struct {
		Term
		rank int
		key  string
	}
	var matches []match
	text, seen := natural.Fold(text), map[Term]bool{}
	for k, names := range n.of {
		for _, each := range names {
			if t := (Term{Kind(k), each.shown}); each.shown != "" && strings.Contains(each.folded, text) && !seen[t] {
				seen[t] = true
				matches = append(matches, match{Term: t, rank: rank(each.folded, text), key: natural.Key(each.folded)})
			}
		}
	}
	slices.SortFunc(matches, func(a, b match) int {
		return cmp.Or(a.rank-b.rank, cmp.Compare(a.Kind, b.Kind), strings.Compare(a.key, b.key))
	})
	for _, m := range matches[:min(most, len(matches))] {
		terms = append(terms, m.Term)
	}
	return terms
}

// ProductsLike is Suggest for the products that can be made, whether or not any order has them.
func ProductsLike(p *shop.Problem, text string, most int) (found []string) {
	var only Names
	for _, product := range p.Products {
		only.of[Product] = append(only.of[Product], name{product.Name, natural.Fold(product.Name)})
	}
	for _, t := range only.Suggest(text, most) {
		found = append(found, t.Name)
	}
	return found
}

func rank(name, text string) int {
	switch {
	case name == text:
		return 0
	case strings.HasPrefix(name, text):
		return 1
	}
	return 2
}

// Named lists the terms of exactly that name.
func (n *Names) Named(text string) []Term {
	return slices.DeleteFunc(n.Suggest(text, int(kinds)), func(t Term) bool { return natural.Fold(t.Name) != natural.Fold(text) })
}

// A choice marks, by kind and index, the names that one part of a filter accepts.
type choice [kinds][]bool

func (n *Names) choose(accepts func(Kind, name) bool) (c choice) {
	for k, names := range n.of {
		for i, each := range names {
			if each.shown != "" && accepts(Kind(k), each) {
				if c[k] == nil {
					c[k] = make([]bool, len(names))
				}
				c[k][i] = true
			}
		}
	}
	return c
}

// choices are the parts of a filter that a thing must all meet.
func (n *Names) choices(f Filter) (all []choice) {
	for _, alike := range [][]Kind{{Group, Machine}, {Tool}, {Crew}, {Product}, {Order}, {Customer}} {
		if slices.ContainsFunc(f.Terms, func(t Term) bool { return slices.Contains(alike, t.Kind) }) {
			all = append(all, n.choose(func(k Kind, each name) bool {
				return slices.Contains(alike, k) && slices.Contains(f.Terms, Term{k, each.shown})
			}))
		}
	}
	if text := natural.Fold(f.Text); text != "" {
		whole := slices.ContainsFunc(n.of[:], func(names []name) bool {
			return slices.ContainsFunc(names, func(each name) bool { return each.folded == text })
		})
		all = append(all, n.choose(func(_ Kind, each name) bool {
			return each.folded == text || !whole && strings.Contains(each.folded, text)
		}))
	}
	return all
}

func (c choice) has(k Kind, i int) bool { return c[k] != nil && c[k][i] }

func (c choice) machine(k int) bool { return c.has(Machine, k) || c.has(Group, k) }

func (c choice) order(o int) bool { return c.has(Order, o) || c.has(Customer, o) }

func (c choice) resource(r shop.Resource) bool {
	return r.Kind == shop.ToolKind && c.has(Tool, r.Index) || r.Kind == shop.CrewKind && c.has(Crew, r.Index)
}

// onlyOf reports whether all that it accepts is of these kinds.
func (c choice) onlyOf(these ...Kind) bool {
	for k, marks := range c {
		if marks != nil && !slices.Contains(these, Kind(k)) {
			return false
		}
	}
	return true
}

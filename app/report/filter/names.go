package filter

import (
	"cmp"
	"slices"
	"strings"

	"prazo/internal/app/report/naturalsort"
	"prazo/internal/core/shop"
)

// Names is an index of all the names in one problem that a filter can refer to.
type Names struct {
	problem *shop.Problem

	// byKind lists the names by their indexes in the problem. Group has an entry for each machine, and Customer for each order.
	// Product has the products and then the materials.
	byKind [kindCount][]name
}

// A name is kept as the workbook has it, and normalised for searching by naturalsort.Fold.
type name struct{ original, normalised string }

// NamesOf returns the index of a problem's names.
func NamesOf(p *shop.Problem) *Names {
	n := &Names{problem: p}
	for _, machine := range p.Machines {
		n.add(Machine, machine.Name)
		n.add(Group, machine.Group)
	}
	for _, tool := range p.Tools {
		n.add(Tool, tool.Name)
	}
	for _, crew := range p.Crews {
		n.add(Crew, crew.Name)
	}
	for _, product := range p.Products {
		n.add(Product, product.Name)
	}
	for _, material := range p.Materials {
		n.add(Product, material.Name)
	}
	for _, order := range p.Orders {
		n.add(Order, order.Name)
		n.add(Customer, order.Customer)
	}
	return n
}

// add appends a name of some kind, even a blank or a repeated one, so that the names keep the problem's indexes.
func (n *Names) add(kind Kind, original string) {
	n.byKind[kind] = append(n.byKind[kind], name{original: original, normalised: naturalsort.Normalise(original)})
}

// Suggest returns up to limit terms whose names contain a text. Names that equal the text come first, and then those that begin with it.
func (n *Names) Suggest(text string, limit int) (terms []Term) {
	type match struct {
		Term
		rank    int
		sortKey string
	}
	var matches []match
	text = naturalsort.Normalise(text)
	seen := map[Term]bool{}
	for kind, names := range n.byKind {
		for _, name := range names {
			term := Term{Kind: Kind(kind), Name: name.original}
			if name.original != "" && strings.Contains(name.normalised, text) && !seen[term] {
				seen[term] = true
				matches = append(matches, match{Term: term, rank: matchRank(name.normalised, text), sortKey: naturalsort.Key(name.normalised)})
			}
		}
	}
	slices.SortFunc(matches, func(a, b match) int {
		return cmp.Or(a.rank-b.rank, cmp.Compare(a.Kind, b.Kind), strings.Compare(a.sortKey, b.sortKey))
	})
	for _, m := range matches[:min(limit, len(matches))] {
		terms = append(terms, m.Term)
	}
	return terms
}

// matchRank says how well a name that contains a text matches it. Lower is better.
func matchRank(name, text string) int {
	switch {
	case name == text:
		return 0
	case strings.HasPrefix(name, text):
		return 1
	}
	return 2
}

// ProductsLike suggests up to limit names of products that contain a text, whether or not any order is for them.
func ProductsLike(p *shop.Problem, text string, limit int) (found []string) {
	var products Names
	for _, product := range p.Products {
		products.add(Product, product.Name)
	}
	for _, term := range products.Suggest(text, limit) {
		found = append(found, term.Name)
	}
	return found
}

// Named returns the terms, of any kind, whose whole name is a text. Case and accents do not matter. Suggest lists whole names
// first, and a kind usually has only one such name, so Named asks for as many terms as there are kinds.
func (n *Names) Named(text string) []Term {
	return slices.DeleteFunc(n.Suggest(text, int(kindCount)), func(t Term) bool { return naturalsort.Normalise(t.Name) != naturalsort.Normalise(text) })
}

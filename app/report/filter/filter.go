// Package filter narrows a plan to the part that the planner wants to see. Every view and export uses the same filter.
//
// A [Filter] says what is wanted, by names and dates. [Names] is an index of one problem's names, which completes what the user
// types and resolves a Filter. The result is a [Selection], which says of each lot, order, resource and item whether it is kept.
package filter

import (
	"slices"
	"strings"

	"prazo/internal/app/report/naturalsort"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// A Filter says which part of a plan to show. It refers to things by name, so it stays valid when the plan or the data change.
// A lot must match all the fields, and one term of each kind that has any. Machines and groups count as one kind.
// The zero Filter hides nothing.
type Filter struct {
	Text  string // matches every name that contains it, unless it is a whole name; then it matches only that
	Terms []Term
	Late  bool // keep only late orders or, with periods, the products that are short
	Dates Dates
}

// A Term names one thing in the workbook.
type Term struct {
	Kind Kind
	Name string
}

// A Kind is the sort of thing that a term names.
type Kind int

// The kinds, in the order in which equally good suggestions are offered.
const (
	Group Kind = iota
	Machine
	Tool
	Crew
	Product // or a material
	Order
	Customer
	kindCount
)

// Say returns the kind's name.
func (k Kind) Say() i18n.Phrase {
	return [...]i18n.Phrase{
		Group:    i18n.Say("Group"),
		Machine:  i18n.Say("Machine"),
		Tool:     i18n.Say("Tool"),
		Crew:     i18n.Say("Crew"),
		Product:  i18n.Say("Product"),
		Order:    i18n.Say("Order"),
		Customer: i18n.Say("Customer"),
	}[k]
}

// Say returns the term's kind and name, as in "Machine: Saw".
func (t Term) Say() i18n.Phrase { return i18n.Say("{1}: {2}", t.Kind.Say(), i18n.Name(t.Name)) }

// IsZero reports whether the filter hides nothing.
func (f Filter) IsZero() bool { return f.Equal(Filter{}) }

// Equal reports whether two filters are the same, apart from the case, accents and surrounding space of their texts.
func (f Filter) Equal(other Filter) bool {
	sameText := naturalsort.Normalise(f.Text) == naturalsort.Normalise(other.Text)
	return sameText && slices.Equal(f.Terms, other.Terms) && f.Late == other.Late && f.Dates == other.Dates
}

// With returns a copy of the filter that has a term once, as its last.
func (f Filter) With(t Term) Filter {
	f.Terms = append(f.Without(t).Terms, t)
	return f
}

// Without returns a copy of the filter that does not have a term.
func (f Filter) Without(t Term) Filter {
	f.Terms = slices.DeleteFunc(slices.Clone(f.Terms), func(other Term) bool { return other == t })
	return f
}

// Say lists the filter's parts, for the head of a page that shows less than the whole plan.
func (f Filter) Say(p *shop.Problem) (parts i18n.List) {
	for _, t := range f.Terms {
		parts = append(parts, t.Say())
	}
	if text := strings.TrimSpace(f.Text); text != "" {
		parts = append(parts, i18n.Say("Names with “{1}”", i18n.Name(text)))
	}
	if f.Late {
		parts = append(parts, i18n.Say("Late only"))
	}
	if f.Dates != (Dates{}) {
		parts = append(parts, SaySpan(p.Settings, f.Dates.In(p)))
	}
	return parts
}

// SayInFull joins all the parts of the filter, whereas the list that Say returns is shortened when it is long.
// It returns nil for the zero Filter.
func (f Filter) SayInFull(p *shop.Problem) (joined i18n.Value) {
	for i, part := range f.Say(p) {
		if i == 0 {
			joined = part
		} else {
			joined = i18n.Say("{1} · {2}", joined, part)
		}
	}
	return joined
}

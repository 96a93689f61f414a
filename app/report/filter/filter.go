// Package filter narrows a plan to the part that the planner wants to see. Every view and export goes by the same filter.
package filter

import (
	"slices"
	"strings"

	"prazo/internal/app/report/natural"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// A Filter goes by names, and so outlives the plan and the data. Its zero value hides nothing.
// Terms of one kind widen each other, as do machines and groups; everything else narrows.
type Filter struct {
	Text  string // part of any name; a whole name stands for that alone
	Terms []Term
	Late  bool // only late orders, or with periods the products that are short
	Dates Dates
}

// A Term names one thing of the workbook.
type Term struct {
	Kind Kind
	Name string
}

// A Kind is what a term names.
type Kind int

// The kinds, as they are offered when names are alike.
const (
	Group Kind = iota
	Machine
	Tool
	Crew
	Product
	Order
	Customer
	kinds
)

// Say is the kind's name.
func (k Kind) Say() i18n.Phrase {
	return [...]i18n.Phrase{
		i18n.Say("Group"), i18n.Say("Machine"), i18n.Say("Tool"), i18n.Say("Crew"), i18n.Say("Product"), i18n.Say("Order"), i18n.Say("Customer"),
	}[k]
}

// Say words the term with its kind.
func (t Term) Say() i18n.Phrase { return i18n.Say("{1}: {2}", t.Kind.Say(), i18n.Name(t.Name)) }

// IsZero reports whether the filter hides nothing.
func (f Filter) IsZero() bool { return f.Equal(Filter{}) }

// Equal disregards space round the text.
func (f Filter) Equal(other Filter) bool {
	return natural.Fold(f.Text) == natural.Fold(other.Text) && slices.Equal(f.Terms, other.Terms) && f.Late == other.Late && f.Dates == other.Dates
}

// With adds a term, unless the filter has it.
func (f Filter) With(t Term) Filter {
	f.Terms = append(f.Without(t).Terms, t)
	return f
}

// Without drops a term.
func (f Filter) Without(t Term) Filter {
	f.Terms = slices.DeleteFunc(slices.Clone(f.Terms), func(own Term) bool { return own == t })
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

// SayWhole has every part, where a List would only count the last ones. It needs a filter that is not zero.
func (f Filter) SayWhole(p *shop.Problem) (said i18n.Value) {
	for _, part := range f.Say(p) {
		if said != nil {
			part = i18n.Say("{1} · {2}", said, part)
		}
		said = part
	}
	return said
}

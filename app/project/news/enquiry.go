package news

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"prazo/internal/core/advise/promise"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/spelling"
)

// An Enquiry is a new order, as the planner types it to ask for a date.
type Enquiry struct {
	Order, Customer string // a blank Order gets a free name
	Lines           []EnquiryLine
	Wanted          string // may be blank
}

// An EnquiryLine that is all blank does not count.
type EnquiryLine struct{ Product, Quantity string }

// Read reports all that is wrong with the enquiry, a line for each field.
func (e Enquiry) Read(p *shop.Problem) (promise.Request, error) {
	r := formReader{Settings: p.Settings}
	request := promise.Request{Order: NewOrder(p, e.Order, e.Customer), Wanted: shop.Never}
	for _, l := range e.Lines {
		if strings.TrimSpace(l.Product+l.Quantity) != "" {
			request.Lines = append(request.Lines, r.readLine(p, l))
		}
	}
	wanted := strings.TrimSpace(e.Wanted)
	if k := slices.IndexFunc(p.Periods, func(period shop.Period) bool { return strings.EqualFold(period.Name, wanted) }); k >= 0 {
		request.Wanted = p.Periods[k].To
	} else if wanted != "" {
		request.Wanted = r.readPoint(i18n.Say("Wanted by"), e.Wanted, true)
	}
	if r.faults != nil {
		return request, r.faults
	}
	return request, request.Check(p)
}

// NewOrder has the default weights, and a free name if it is given none.
func NewOrder(p *shop.Problem, name, customer string) shop.Order {
	return shop.Order{Name: cmp.Or(sheet.TextCell(name).Text, promise.UnusedOrderName(p)), Customer: sheet.TextCell(customer).Text, Weight: 1, EarlinessWeight: 1}
}

func (r *formReader) readLine(p *shop.Problem, typed EnquiryLine) (l promise.Line) {
	var err error
	l.Product, err = ProductNamed(p, typed.Product)
	if err != nil {
		r.faults = append(r.faults, i18n.Say("{1}: {2}.", i18n.Say("Product"), i18n.Cause(err)))
	}
	scratch := formReader{Settings: r.Settings}
	l.Quantity = shop.QuantityOf(scratch.readNumber(i18n.Say("Quantity"), typed.Quantity))
	if l.Quantity <= 0 {
		r.faults = append(r.faults, i18n.Say("{1}: write a number above zero, of at most nine digits.", i18n.Say("Quantity")))
	}
	return l
}

// SayFaults words why an enquiry could not be asked.
func SayFaults(why error) []i18n.Phrase {
	if faults, ok := errors.AsType[formFaults](why); ok {
		return faults
	}
	return []i18n.Phrase{i18n.Say("No date can be looked for: {1}.", i18n.Cause(why))}
}

// ProductNamed finds a product by its whole name, in any case if that leaves no doubt.
func ProductNamed(p *shop.Problem, name string) (int, error) {
	name = sheet.TextCell(name).Text
	var names []string
	var caseInsensitiveMatches []int
	for i, product := range p.Products {
		names = append(names, product.Name)
		if product.Name == name {
			return i, nil
		} else if strings.EqualFold(product.Name, name) {
			caseInsensitiveMatches = append(caseInsensitiveMatches, i)
		}
	}
	switch {
	case len(caseInsensitiveMatches) == 1:
		return caseInsensitiveMatches[0], nil
	case name == "":
		return 0, i18n.Say("name the product")
	case slices.ContainsFunc(p.Materials, func(m shop.Material) bool { return strings.EqualFold(m.Name, name) }):
		return 0, i18n.Say("“{1}” is bought, not made; name a product that has a routing", i18n.Name(name))
	}
	return 0, spelling.SuggestFrom(i18n.Say("no routing makes “{1}”", i18n.Name(name)), name, names)
}

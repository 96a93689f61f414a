package forms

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

// An Enquiry is a possible new order, as the planner types it to ask for a delivery date.
type Enquiry struct {
	Order, Customer string // a blank Order gets an unused name
	Lines           []EnquiryLine
	Wanted          string // the date that the customer wants, or the name of a period; may be blank
}

// An EnquiryLine is one product and quantity of an enquiry. A line that is all blank is ignored.
type EnquiryLine struct{ Product, Quantity string }

// Read turns the enquiry into a request for a promise. The error has a sentence for each field that is wrong, and the
// request must not be used then.
func (e Enquiry) Read(p *shop.Problem) (promise.Request, error) {
	r := formReader{Settings: p.Settings}
	request := promise.Request{Order: NewOrder(p, e.Order, e.Customer), Wanted: shop.Never}
	for _, line := range e.Lines {
		if strings.TrimSpace(line.Product+line.Quantity) != "" {
			request.Lines = append(request.Lines, r.readLine(p, line))
		}
	}
	wanted := strings.TrimSpace(e.Wanted)
	if k := slices.IndexFunc(p.Periods, func(period shop.Period) bool { return strings.EqualFold(period.Name, wanted) }); k >= 0 {
		// A period's name stands for the end of that period.
		request.Wanted = p.Periods[k].To
	} else if wanted != "" {
		request.Wanted = r.readDeadline(i18n.Say("Wanted by"), e.Wanted)
	}
	if r.faults != nil {
		return request, r.faults
	}
	return request, request.Check(p)
}

// NewOrder returns an order with the default weights. A blank name is replaced by an unused one.
func NewOrder(p *shop.Problem, name, customer string) shop.Order {
	return shop.Order{
		Name:            cmp.Or(sheet.TextCell(name).Text, promise.UnusedOrderName(p)), // TextCell tidies text as a table would
		Customer:        sheet.TextCell(customer).Text,
		Weight:          1,
		EarlinessWeight: 1,
	}
}

// readLine reads the product and the quantity of an enquiry's line.
func (r *formReader) readLine(p *shop.Problem, typed EnquiryLine) promise.Line {
	product, err := ProductNamed(p, typed.Product)
	if err != nil {
		r.faults = append(r.faults, i18n.Say("{1}: {2}.", i18n.Say("Product"), i18n.Cause(err)))
	}
	// The usual fault for a number allows zero, so it goes to a reader that is thrown away. A bad number reads as zero.
	scratch := formReader{Settings: r.Settings}
	quantity := shop.QuantityOf(scratch.readNumber(i18n.Say("Quantity"), typed.Quantity))
	if quantity <= 0 {
		r.faults = append(r.faults, i18n.Say("{1}: write a number above zero, of at most nine digits.", i18n.Say("Quantity")))
	}
	return promise.Line{Product: product, Quantity: quantity}
}

// SayEnquiryError returns the sentences to show for an error from reading or answering an enquiry.
func SayEnquiryError(why error) []i18n.Phrase {
	if faults, ok := errors.AsType[formFaults](why); ok {
		return faults
	}
	return []i18n.Phrase{i18n.Say("No date can be looked for: {1}.", i18n.Cause(why))}
}

// ProductNamed returns the index of the product with a name. Letter case is ignored if only one product then matches.
func ProductNamed(p *shop.Problem, name string) (int, error) {
	// Tidy the name's spaces in the same way as for the names that were read from the tables.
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

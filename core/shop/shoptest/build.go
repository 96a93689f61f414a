package shoptest

import (
	"slices"

	"prazo/internal/core/shop"
)

// A Builder spells out a small problem by hand, with times in hours.
type Builder struct{ *shop.Problem }

// Build starts a problem with these machines.
func Build(objective shop.Objective, machines ...string) Builder {
	b := Builder{&shop.Problem{Settings: shop.Settings{Objective: objective, TimeUnit: shop.Hour}}}
	for _, name := range machines {
		b.Machines = append(b.Machines, shop.NewMachine(name))
	}
	return b
}

// H converts hours to a shop.Time.
func H(hours float64) shop.Time { return shop.TimeOf(hours, shop.Hour) }

// On returns an option on the machine with that index, with its time per piece and its setup in hours.
func On(machine int, time, setup float64) shop.Option {
	return shop.Option{Machine: machine, Time: H(time), Setup: H(setup)}
}

// Step returns a step with these options.
func Step(options ...shop.Option) shop.Step { return shop.Step{Options: options} }

// Product adds a product and returns its index. The product gets a family of its own, which has the same index.
func (b Builder) Product(name string, steps ...shop.Step) int {
	for s := range steps {
		steps[s].Number = s + 1
		for o := range steps[s].Options {
			steps[s].Options[o].Family = shop.Family(len(b.Products))
		}
	}
	b.Products = append(b.Products, shop.Product{Name: name, Steps: steps})
	b.Families = append(b.Families, name)
	return len(b.Products) - 1
}

// Line adds a line, and its order if that is new.
func (b Builder) Line(order string, product int, pieces float64, due shop.Time) {
	o := slices.IndexFunc(b.Orders, func(o shop.Order) bool { return o.Name == order })
	if o < 0 {
		o = len(b.Orders)
		b.Orders = append(b.Orders, shop.Order{Name: order, Weight: 1, EarlinessWeight: 1})
	}
	b.Lines = append(b.Lines, shop.Line{Order: o, Product: product, Quantity: shop.QuantityOf(pieces), Due: due})
}

// Job adds an order for one piece of a product of its own.
func (b Builder) Job(name string, due shop.Time, steps ...shop.Step) {
	b.Line(name, b.Product(name, steps...), 1, due)
}

// Changeover sets the time for a machine to change from one product to another. All three are given by index.
func (b Builder) Changeover(machine, from, to int, hours float64) {
	b.Changeovers.Set(shop.Changeover{Machine: machine, From: shop.Family(from), To: shop.Family(to), Time: H(hours)})
}

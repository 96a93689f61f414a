package tableview

import (
	"slices"

	"prazo/internal/app/report"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/shop"
)

// relatedToTerms returns the related names for each kind of term, such as order or machine, that is among the terms.
func relatedToTerms(p *shop.Problem, terms []filter.Term) (all []relatedNames) {
	byKind := map[filter.Kind]nameSet{}
	for _, term := range terms {
		if _, known := byKind[term.Kind]; !known {
			byKind[term.Kind] = newNameSet(term.Kind)
		}
		byKind[term.Kind].add(term.Name)
	}
	for kind, named := range byKind {
		switch kind {
		case filter.Order, filter.Customer:
			all = append(all, relatedToOrders(p, named))
		case filter.Product:
			all = append(all, append(relatedNames{named}, usedByProducts(p, named)...))
		case filter.Machine, filter.Group:
			all = append(all, relatedToMachines(p, named))
		default: // tools and crews
			all = append(all, relatedToResources(p, named))
		}
	}
	return all
}

// relatedToOrders returns, for some named orders or customers: those names, their orders, the orders' products with all
// their components, and the machines, tools and crews that those products may use.
func relatedToOrders(p *shop.Problem, named nameSet) relatedNames {
	orders, products := newNameSet(filter.Order), newNameSet(filter.Product)
	for _, line := range p.Lines {
		order := p.Orders[line.Order]
		if named.matches(filter.Order, order.Name) || named.matches(filter.Customer, order.Customer) {
			orders.add(order.Name)
			addWithComponents(p, line.Product, products)
		}
	}
	return append(relatedNames{named, orders, products}, usedByProducts(p, products)...)
}

// addWithComponents adds to a set the names of a product and of all that goes into it, at any depth.
func addWithComponents(p *shop.Problem, product int, items nameSet) {
	if items.contains(p.Products[product].Name) { // Its components were added with it.
		return
	}
	items.add(p.Products[product].Name)
	for _, step := range p.Products[product].Steps {
		for _, component := range step.Components {
			if component.Bought {
				items.add(p.ItemName(component.Item))
			} else {
				addWithComponents(p, component.Index, items)
			}
		}
	}
}

func relatedToLateOrders(b *report.Board) relatedNames {
	p, orders := b.Problem, newNameSet(filter.Order)
	for o, measured := range b.Measures.Orders {
		if measured.Late() {
			orders.add(p.Orders[o].Name)
		}
	}
	return relatedToOrders(p, orders)
}

// forEachOption visits every option of every step of every product.
func forEachOption(p *shop.Problem, visit func(product, step int, o *shop.Option)) {
	for i, product := range p.Products {
		for s, step := range product.Steps {
			for k := range step.Options {
				visit(i, s, &step.Options[k])
			}
		}
	}
}

// machineNames returns the names of the machines that are marked, by index. It adds the names of their groups, since a
// row about a group is about each of its machines.
func machineNames(p *shop.Problem, marked []bool) nameSet {
	machines := newNameSet(filter.Machine)
	for k, m := range p.Machines {
		if marked[k] {
			machines.add(m.Name, m.Group)
		}
	}
	return machines
}

// usedByProducts returns the names of the machines, tools and crews that some products may use.
func usedByProducts(p *shop.Problem, products nameSet) relatedNames {
	machines := make([]bool, len(p.Machines))
	resources := map[shop.Resource]bool{}
	forEachOption(p, func(product, step int, option *shop.Option) {
		if products.contains(p.Products[product].Name) {
			machines[option.Machine] = true
			for _, use := range p.Uses(product, step, option) {
				resources[use.Resource] = true
			}
		}
	})
	return append(relatedNames{machineNames(p, machines)}, resourceNames(p, resources)...)
}

// resourceNames returns the names of the tools in a set of resources, and of the crews that provide any of the resources.
func resourceNames(p *shop.Problem, resources map[shop.Resource]bool) relatedNames {
	tools, crews := newNameSet(filter.Tool), newNameSet(filter.Crew)
	for r := range resources {
		if r.Kind == shop.ToolKind {
			tools.add(p.ResourceName(r))
		}
		for c, crew := range p.Crews {
			if p.CrewProvides(c, r) {
				crews.add(crew.Name)
			}
		}
	}
	return relatedNames{tools, crews}
}

// relatedToMachines returns, for some named machines or groups: the machines with their groups, the products that may
// run on them, and the tools and crews that are used there.
func relatedToMachines(p *shop.Problem, named nameSet) relatedNames {
	isNamed := make([]bool, len(p.Machines))
	for k, machine := range p.Machines {
		isNamed[k] = named.matches(filter.Machine, machine.Name) || named.matches(filter.Group, machine.Group)
	}
	products := newNameSet(filter.Product)
	resources := map[shop.Resource]bool{}
	forEachOption(p, func(product, step int, option *shop.Option) {
		if isNamed[option.Machine] {
			products.add(p.Products[product].Name)
			for _, use := range p.Uses(product, step, option) {
				resources[use.Resource] = true
			}
		}
	})
	machines := machineNames(p, isNamed)
	for name := range named.lowerCase { // The tables may have a name that the problem, which can be older, does not.
		machines.add(name)
	}
	return append(relatedNames{machines, products}, resourceNames(p, resources)...)
}

// relatedToResources returns, for some named tools or crews: those names, and the products and machines that may use
// them. A row may ask for a crew by one of its skills, so the crews' skills are added to named.
func relatedToResources(p *shop.Problem, named nameSet) relatedNames {
	resources := map[shop.Resource]bool{}
	for i, tool := range p.Tools {
		if named.matches(filter.Tool, tool.Name) {
			resources[shop.Resource{Kind: shop.ToolKind, Index: i}] = true
		}
	}
	var skills []string
	for i, crew := range p.Crews {
		if named.matches(filter.Crew, crew.Name) {
			resources[shop.Resource{Kind: shop.CrewKind, Index: i}] = true
			for _, skill := range crew.Skills {
				resources[shop.Resource{Kind: shop.SkillKind, Index: skill}] = true
				skills = append(skills, p.Skills[skill])
			}
		}
	}
	named.add(skills...)
	products := newNameSet(filter.Product)
	machines := make([]bool, len(p.Machines))
	forEachOption(p, func(product, step int, option *shop.Option) {
		if slices.ContainsFunc(p.Uses(product, step, option), func(use shop.Use) bool { return resources[use.Resource] }) {
			products.add(p.Products[product].Name)
			machines[option.Machine] = true
		}
	})
	return relatedNames{named, products, machineNames(p, machines)}
}

package cells

import (
	"slices"
	"strings"

	"prazo/internal/app/report"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/shop"
)

// relatedToTerms has one for each kind among the terms.
func relatedToTerms(p *shop.Problem, terms []filter.Term) (all []relatedNames) {
	byKind := map[filter.Kind]nameSet{}
	for _, t := range terms {
		if byKind[t.Kind].lowerCase == nil {
			byKind[t.Kind] = newNameSet(t.Kind)
		}
		byKind[t.Kind].add(t.Name)
	}
	for kind, named := range byKind {
		switch kind {
		case filter.Order, filter.Customer:
			all = append(all, relatedToOrders(p, named))
		case filter.Product:
			all = append(all, append(relatedNames{named}, usedByProducts(p, named)...))
		case filter.Machine, filter.Group:
			all = append(all, relatedToMachines(p, named))
		default:
			all = append(all, relatedToResources(p, named))
		}
	}
	return all
}

func relatedToOrders(p *shop.Problem, named nameSet) relatedNames {
	orders, products := newNameSet(filter.Order), newNameSet(filter.Product)
	for _, l := range p.Lines {
		if o := p.Orders[l.Order]; named.kind == filter.Order && named.contains(o.Name) || named.kind == filter.Customer && named.contains(o.Customer) {
			orders.add(o.Name)
			addWithComponents(p, l.Product, products)
		}
	}
	return append(relatedNames{named, orders, products}, usedByProducts(p, products)...)
}

func addWithComponents(p *shop.Problem, product int, to nameSet) {
	if to.contains(p.Products[product].Name) {
		return
	}
	to.add(p.Products[product].Name)
	for _, step := range p.Products[product].Steps {
		for _, part := range step.Components {
			if part.Bought {
				to.add(p.ItemName(part.Item))
			} else {
				addWithComponents(p, part.Index, to)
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

// forEachOption visits every way of doing every step.
func forEachOption(p *shop.Problem, visit func(product, step int, o *shop.Option)) {
	for i, product := range p.Products {
		for s, step := range product.Steps {
			for k := range step.Options {
				visit(i, s, &step.Options[k])
			}
		}
	}
}

// machineNames also has the names of their groups, since a row for a group is one for each of its machines.
func machineNames(p *shop.Problem, marked []bool) nameSet {
	machines := newNameSet(filter.Machine)
	for k, m := range p.Machines {
		if marked[k] {
			machines.add(m.Name, m.Group)
		}
	}
	return machines
}

// usedByProducts is the machines, tools and crews that some products may use.
func usedByProducts(p *shop.Problem, products nameSet) relatedNames {
	machines, resources := make([]bool, len(p.Machines)), map[shop.Resource]bool{}
	forEachOption(p, func(product, step int, o *shop.Option) {
		if products.lowerCase[strings.ToLower(p.Products[product].Name)] {
			machines[o.Machine] = true
			for _, use := range p.Uses(product, step, o) {
				resources[use.Resource] = true
			}
		}
	})
	return append(relatedNames{machineNames(p, machines)}, resourceNames(p, resources)...)
}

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

func relatedToMachines(p *shop.Problem, named nameSet) relatedNames {
	marked := make([]bool, len(p.Machines))
	products := newNameSet(filter.Product)
	resources := map[shop.Resource]bool{}
	for k, m := range p.Machines {
		marked[k] = named.kind == filter.Machine && named.contains(m.Name) || named.kind == filter.Group && named.contains(m.Group)
	}
	forEachOption(p, func(product, step int, o *shop.Option) {
		if marked[o.Machine] {
			products.add(p.Products[product].Name)
			for _, use := range p.Uses(product, step, o) {
				resources[use.Resource] = true
			}
		}
	})
	machines := machineNames(p, marked)
	for name := range named.lowerCase { // which the problem may not have
		machines.add(name)
	}
	return append(relatedNames{machines, products}, resourceNames(p, resources)...)
}

func relatedToResources(p *shop.Problem, named nameSet) relatedNames {
	asked := map[shop.Resource]bool{}
	for i, tool := range p.Tools {
		asked[shop.Resource{Kind: shop.ToolKind, Index: i}] = named.kind == filter.Tool && named.contains(tool.Name)
	}
	for i, crew := range p.Crews {
		if named.kind == filter.Crew && named.contains(crew.Name) {
			asked[shop.Resource{Kind: shop.CrewKind, Index: i}] = true
			for _, skill := range crew.Skills {
				asked[shop.Resource{Kind: shop.SkillKind, Index: skill}] = true
			}
		}
	}
	for r, is := range asked {
		if is && r.Kind == shop.SkillKind {
			named.add(p.Skills[r.Index])
		}
	}
	products, machines := newNameSet(filter.Product), make([]bool, len(p.Machines))
	forEachOption(p, func(product, step int, o *shop.Option) {
		if slices.ContainsFunc(p.Uses(product, step, o), func(use shop.Use) bool { return asked[use.Resource] }) {
			products.add(p.Products[product].Name)
			machines[o.Machine] = true
		}
	})
	return relatedNames{named, products, machineNames(p, machines)}
}

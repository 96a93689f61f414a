package cells

import (
	"slices"
	"strings"

	"prazo/internal/app/report"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/shop"
)

// reaches has one for each kind among the terms.
func reaches(p *shop.Problem, terms []filter.Term) (all []reach) {
	byKind := map[filter.Kind]names{}
	for _, t := range terms {
		if byKind[t.Kind].has == nil {
			byKind[t.Kind] = namesOf(t.Kind)
		}
		byKind[t.Kind].add(t.Name)
	}
	for kind, named := range byKind {
		switch kind {
		case filter.Order, filter.Customer:
			all = append(all, ofOrders(p, named))
		case filter.Product:
			all = append(all, append(reach{named}, usedBy(p, named)...))
		case filter.Machine, filter.Group:
			all = append(all, ofMachines(p, named))
		default:
			all = append(all, ofResources(p, named))
		}
	}
	return all
}

func ofOrders(p *shop.Problem, named names) reach {
	orders, products := namesOf(filter.Order), namesOf(filter.Product)
	for _, l := range p.Lines {
		if o := p.Orders[l.Order]; named.kind == filter.Order && named.knows(o.Name) || named.kind == filter.Customer && named.knows(o.Customer) {
			orders.add(o.Name)
			addWithParts(p, l.Product, products)
		}
	}
	return append(reach{named, orders, products}, usedBy(p, products)...)
}

func addWithParts(p *shop.Problem, product int, to names) {
	if to.knows(p.Products[product].Name) {
		return
	}
	to.add(p.Products[product].Name)
	for _, step := range p.Products[product].Steps {
		for _, part := range step.Components {
			if part.Bought {
				to.add(p.ItemName(part.Item))
			} else {
				addWithParts(p, part.Index, to)
			}
		}
	}
}

func late(b *report.Board) reach {
	p, orders := b.Problem, namesOf(filter.Order)
	for o, measured := range b.Measures.Orders {
		if measured.Late() {
			orders.add(p.Orders[o].Name)
		}
	}
	return ofOrders(p, orders)
}

// eachWay visits every way of doing every step.
func eachWay(p *shop.Problem, visit func(product, step int, o *shop.Option)) {
	for i, product := range p.Products {
		for s, step := range product.Steps {
			for k := range step.Options {
				visit(i, s, &step.Options[k])
			}
		}
	}
}

// machinesAmong also has the names of their groups, since a row for a group is one for each of its machines.
func machinesAmong(p *shop.Problem, marked []bool) names {
	machines := namesOf(filter.Machine)
	for k, m := range p.Machines {
		if marked[k] {
			machines.add(m.Name, m.Group)
		}
	}
	return machines
}

// usedBy is the machines, tools and crews that some products may use.
func usedBy(p *shop.Problem, products names) reach {
	machines, held := make([]bool, len(p.Machines)), map[shop.Resource]bool{}
	eachWay(p, func(product, step int, o *shop.Option) {
		if products.has[strings.ToLower(p.Products[product].Name)] {
			machines[o.Machine] = true
			for _, use := range p.Uses(product, step, o) {
				held[use.Resource] = true
			}
		}
	})
	return append(reach{machinesAmong(p, machines)}, resourcesAmong(p, held)...)
}

func resourcesAmong(p *shop.Problem, held map[shop.Resource]bool) reach {
	tools, crews := namesOf(filter.Tool), namesOf(filter.Crew)
	for r := range held {
		if r.Kind == shop.ToolKind {
			tools.add(p.ResourceName(r))
		}
		for c, crew := range p.Crews {
			if p.CrewProvides(c, r) {
				crews.add(crew.Name)
			}
		}
	}
	return reach{tools, crews}
}

func ofMachines(p *shop.Problem, named names) reach {
	marked := make([]bool, len(p.Machines))
	products := namesOf(filter.Product)
	held := map[shop.Resource]bool{}
	for k, m := range p.Machines {
		marked[k] = named.kind == filter.Machine && named.knows(m.Name) || named.kind == filter.Group && named.knows(m.Group)
	}
	eachWay(p, func(product, step int, o *shop.Option) {
		if marked[o.Machine] {
			products.add(p.Products[product].Name)
			for _, use := range p.Uses(product, step, o) {
				held[use.Resource] = true
			}
		}
	})
	machines := machinesAmong(p, marked)
	for name := range named.has { // which the problem may not have
		machines.add(name)
	}
	return append(reach{machines, products}, resourcesAmong(p, held)...)
}

func ofResources(p *shop.Problem, named names) reach {
	asked := map[shop.Resource]bool{}
	for i, tool := range p.Tools {
		asked[shop.Resource{Kind: shop.ToolKind, Index: i}] = named.kind == filter.Tool && named.knows(tool.Name)
	}
	for i, crew := range p.Crews {
		if named.kind == filter.Crew && named.knows(crew.Name) {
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
	products, machines := namesOf(filter.Product), make([]bool, len(p.Machines))
	eachWay(p, func(product, step int, o *shop.Option) {
		if slices.ContainsFunc(p.Uses(product, step, o), func(use shop.Use) bool { return asked[use.Resource] }) {
			products.add(p.Products[product].Name)
			machines[o.Machine] = true
		}
	})
	return reach{named, products, machinesAmong(p, machines)}
}

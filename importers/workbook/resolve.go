package workbook

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// unknown is the index of a name that the problem does not have. The checker objects to it.
const unknown = -1

// Resolve turns names into indexes, and works out what other programs leave out: lines, work orders and alternatives.
// It drops the empty lots of skipped steps, which they may list. With periods, a lot serves pooled demand, whatever order it names.
func Resolve(p *shop.Problem, named []NamedLot) plan.Plan {
	order := indexOf(p.Orders, func(o shop.Order) string { return o.Name })
	product := indexOf(p.Products, func(x shop.Product) string { return x.Name })
	machine := indexOf(p.Machines, func(m shop.Machine) string { return m.Name })
	crew := indexOf(p.Crews, func(c shop.Crew) string { return c.Name })
	linesOf := p.LinesByOrder()
	numbers := lineNumbers(p)
	split := splitProducts(p)
	rows := optionChooser{p: p}
	lots := make([]plan.Lot, 0, len(named))
	var unmatched []unmatchedLot
	for _, n := range named {
		lot := plan.Lot{Line: unknown, Product: product(n.Product), Step: unknown, Machine: machine(n.Machine),
			Quantity: n.Quantity, SetupStart: n.SetupStart, Start: n.Start, End: n.End}
		o := order(n.Order)
		if p.SizesLots() {
			lot.Line, o = plan.NoLine, unknown
		} else if n.WorkOrder != 0 {
			lot.WorkOrder = n.WorkOrder - 1
		}
		for _, place := range n.Crew {
			lot.CrewUnits = append(lot.CrewUnits, plan.CrewUnit{Crew: crew(place.Crew), Number: place.Place - 1, During: place.During})
		}
		if lot.Product != unknown {
			steps := p.Products[lot.Product].Steps
			if s, ok := findStep(steps, n.Step); ok {
				lot.Step = s
				if steps[s].Skipped() && n.SetupStart == n.End && (o != unknown || p.SizesLots()) {
					continue
				}
				lot.Alternative = rows.alternative(lot, n)
			}
		}
		if o != unknown {
			if k, found := slices.BinarySearchFunc(linesOf[o], n.Line, func(line, number int) int { return numbers[line] - number }); found {
				lot.Line = linesOf[o][k]
			}
		}
		if o != unknown && (n.Line == 0 || n.WorkOrder == 0 && split[lineProduct{lot.Line, lot.Product}]) {
			unmatched = append(unmatched, unmatchedLot{lot: len(lots), order: o, hasLine: n.Line != 0, hasWorkOrder: n.WorkOrder != 0})
		}
		lots = append(lots, lot)
	}
	shareCrewsInBatches(p, lots)
	if unmatched != nil {
		matchOperations(p, lots, unmatched)
	}
	return plan.Plan{Lots: lots}
}

func indexOf[T any](things []T, nameOf func(T) string) func(name string) int {
	positions := make(map[string]int, len(things))
	for i, thing := range things {
		positions[nameOf(thing)] = i + 1
	}
	return func(name string) int { return positions[name] - 1 }
}

// shareCrewsInBatches gives a load's people to all its lots, since a file may name them only once.
func shareCrewsInBatches(p *shop.Problem, lots []plan.Lot) {
	type batch struct {
		machine int
		held    shop.Span
	}
	crews := map[batch][]plan.CrewUnit{}
	for _, l := range lots {
		if l.CrewUnits != nil && l.Machine != unknown && p.Machines[l.Machine].Capacity > 0 && !p.Machines[l.Machine].Unlimited {
			crews[batch{l.Machine, l.MachineSpan()}] = l.CrewUnits
		}
	}
	for i := 0; len(crews) > 0 && i < len(lots); i++ {
		if l := &lots[i]; l.CrewUnits == nil {
			l.CrewUnits = slices.Clone(crews[batch{l.Machine, l.MachineSpan()}])
		}
	}
}

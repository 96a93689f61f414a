package byname

import (
	"cmp"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// Unknown is the index of a name that the problem does not have. The checker rejects a lot that has it.
const Unknown = -1

// Resolve turns named lots into a plan for p. It infers what other programs leave out: lines, work orders and alternatives.
// It drops the empty lots of skipped steps, which such programs may list. With periods, a lot serves pooled demand, whatever
// order it names.
func Resolve(p *shop.Problem, namedLots []Lot) plan.Plan {
	orderIndex := IndexOf(p.Orders, func(o shop.Order) string { return o.Name })
	productIndex := IndexOf(p.Products, func(x shop.Product) string { return x.Name })
	machineIndex := IndexOf(p.Machines, func(m shop.Machine) string { return m.Name })
	crewIndex := IndexOf(p.Crews, func(c shop.Crew) string { return c.Name })
	linesOf := p.LinesByOrder()
	numberOfLine := lineNumbers(p)
	split := SplitProducts(p)
	options := optionChooser{p: p}
	lots := make([]plan.Lot, 0, len(namedLots))
	var unmatched []unmatchedLot
	for _, namedLot := range namedLots {
		lot := plan.Lot{
			Line: Unknown, Product: productIndex(namedLot.Product), Step: Unknown, Machine: machineIndex(namedLot.Machine),
			Quantity: namedLot.Quantity, SetupStart: namedLot.SetupStart, Start: namedLot.Start, End: namedLot.End,
		}
		order := orderIndex(namedLot.Order)
		hasKnownDemand := order != Unknown
		if p.SizesLots() {
			lot.Line = plan.NoLine
			order = Unknown
			hasKnownDemand = true
		} else if namedLot.WorkOrder != 0 {
			lot.WorkOrder = namedLot.WorkOrder - 1
		}
		for _, unit := range namedLot.Crew {
			lot.CrewUnits = append(lot.CrewUnits, plan.CrewUnit{Crew: crewIndex(unit.Crew), Number: unit.Number - 1, During: unit.During})
		}
		if lot.Product != Unknown {
			steps := p.Products[lot.Product].Steps
			if step, ok := FindStep(steps, namedLot.Step); ok {
				if steps[step].Skipped() && namedLot.SetupStart == namedLot.End && hasKnownDemand {
					continue
				}
				lot.Step = step
				lot.Alternative = options.inferAlternative(lot, namedLot)
			}
		}
		if order != Unknown {
			byNumber := func(line, number int) int { return numberOfLine[line] - number }
			if k, found := slices.BinarySearchFunc(linesOf[order], namedLot.Line, byNumber); found {
				lot.Line = linesOf[order][k]
			}
			lacksWorkOrder := namedLot.WorkOrder == 0 && split[LineProduct{lot.Line, lot.Product}]
			if namedLot.Line == 0 || lacksWorkOrder {
				unmatched = append(unmatched, unmatchedLot{lot: len(lots), order: order, hasLine: namedLot.Line != 0, hasWorkOrder: namedLot.WorkOrder != 0})
			}
		}
		lots = append(lots, lot)
	}
	shareCrewsInBatches(p, lots)
	if unmatched != nil {
		matchOperations(p, lots, unmatched)
	}
	return plan.Plan{Lots: lots}
}

// IndexOf returns a function that finds the index of a thing by its exact name, or Unknown.
func IndexOf[T any](things []T, nameOf func(T) string) func(name string) int {
	positions := make(map[string]int, len(things))
	for i, thing := range things {
		positions[nameOf(thing)] = i + 1
	}
	return func(name string) int { return positions[name] - 1 }
}

// shareCrewsInBatches gives the people of a batch to all its lots, since a file may name them on only one.
func shareCrewsInBatches(p *shop.Problem, lots []plan.Lot) {
	type batch struct {
		machine int
		held    shop.Span
	}
	crews := map[batch][]plan.CrewUnit{}
	for _, l := range lots {
		if l.CrewUnits != nil && l.Machine != Unknown && p.Machines[l.Machine].Capacity > 0 && !p.Machines[l.Machine].Unlimited {
			crews[batch{l.Machine, l.MachineSpan()}] = l.CrewUnits
		}
	}
	for i := 0; len(crews) > 0 && i < len(lots); i++ {
		if l := &lots[i]; l.CrewUnits == nil {
			l.CrewUnits = slices.Clone(crews[batch{l.Machine, l.MachineSpan()}])
		}
	}
}

// FindStep returns the index of the step that has a number.
func FindStep(steps []shop.Step, number int) (int, bool) {
	return slices.BinarySearchFunc(steps, number, func(s shop.Step, number int) int { return cmp.Compare(s.Number, number) })
}

package byname

import (
	"cmp"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// Unknown is the index of a name that the problem does not have. The checker rejects a lot that has it.
const Unknown = -1

// Resolve turns named lots into a plan for p. A name that p lacks becomes Unknown. It infers what other programs leave out:
// lines, work orders and alternatives. It drops the empty lots of skipped steps, which such programs may list. With periods, a lot
// serves pooled demand, whatever order it names.
func Resolve(p *shop.Problem, namedLots []Lot) plan.Plan {
	r := newResolver(p)
	split := SplitProducts(p)
	lots := make([]plan.Lot, 0, len(namedLots))
	var unmatched []unmatchedLot
	for _, named := range namedLots {
		lot, order := r.lookUp(named)
		isEmptySkippedStep := lot.Step != Unknown && p.Products[lot.Product].Steps[lot.Step].Skipped() && lot.SetupStart == lot.End
		hasKnownDemand := p.SizesLots() || order != Unknown // a lot for an unknown order is kept, for the checker to report
		if isEmptySkippedStep && hasKnownDemand {
			continue
		}
		hasLine, hasWorkOrder := named.Line != 0, named.WorkOrder != 0
		lacksWorkOrder := !hasWorkOrder && split[LineProduct{lot.Line, lot.Product}]
		if order != Unknown && (!hasLine || lacksWorkOrder) {
			unmatched = append(unmatched, unmatchedLot{lot: len(lots), order: order, hasLine: hasLine, hasWorkOrder: hasWorkOrder})
		}
		lots = append(lots, lot)
	}
	shareCrewsInBatches(p, lots)
	if unmatched != nil {
		matchOperations(p, lots, unmatched)
	}
	return plan.Plan{Lots: lots}
}

// A resolver looks the names of lots up in a problem, by their exact spelling.
type resolver struct {
	p                                                 *shop.Problem
	orderIndex, productIndex, machineIndex, crewIndex func(name string) int
	linesOfOrder                                      [][]int
	lineNumbers                                       []int // by line: its number within its order
	options                                           optionChooser
}

func newResolver(p *shop.Problem) *resolver {
	return &resolver{
		p:            p,
		orderIndex:   IndexOf(p.Orders, func(o shop.Order) string { return o.Name }),
		productIndex: IndexOf(p.Products, func(x shop.Product) string { return x.Name }),
		machineIndex: IndexOf(p.Machines, func(m shop.Machine) string { return m.Name }),
		crewIndex:    IndexOf(p.Crews, func(c shop.Crew) string { return c.Name }),
		linesOfOrder: p.LinesByOrder(),
		lineNumbers:  lineNumbers(p),
		options:      optionChooser{p: p},
	}
}

// lookUp returns a lot with indexes in place of names, and the index of its order. What is not found is Unknown, as is a line whose
// number is not given. With periods, the lot has no line and the order is Unknown.
func (r *resolver) lookUp(named Lot) (lot plan.Lot, order int) {
	lot = plan.Lot{
		Line: plan.NoLine, Product: r.productIndex(named.Product), Step: Unknown, Machine: r.machineIndex(named.Machine),
		Quantity: named.Quantity, SetupStart: named.SetupStart, Start: named.Start, End: named.End,
	}
	for _, unit := range named.Crew {
		lot.CrewUnits = append(lot.CrewUnits, plan.CrewUnit{Crew: r.crewIndex(unit.Crew), Number: unit.Number - 1, During: unit.During})
	}
	if lot.Product != Unknown {
		if step, ok := FindStep(r.p.Products[lot.Product].Steps, named.Step); ok {
			lot.Step = step
			lot.Alternative = r.options.inferAlternative(lot, named)
		}
	}
	if r.p.SizesLots() {
		return lot, Unknown
	}
	if named.WorkOrder != 0 {
		lot.WorkOrder = named.WorkOrder - 1
	}
	order = r.orderIndex(named.Order)
	lot.Line = r.lineWithNumber(order, named.Line)
	return lot, order
}

// lineWithNumber returns the line that has a number within its order. It is Unknown if there is none, or the order is Unknown.
func (r *resolver) lineWithNumber(order, number int) int {
	if order == Unknown {
		return Unknown
	}
	lines := r.linesOfOrder[order]
	i, found := slices.BinarySearchFunc(lines, number, func(line, number int) int { return r.lineNumbers[line] - number })
	if !found {
		return Unknown
	}
	return lines[i]
}

// IndexOf returns a function that finds the index of a thing by its exact name, or Unknown. Of equal names, it finds the last.
func IndexOf[T any](things []T, nameOf func(T) string) func(name string) int {
	indexes := make(map[string]int, len(things))
	for i, thing := range things {
		indexes[nameOf(thing)] = i
	}
	return func(name string) int {
		if i, ok := indexes[name]; ok {
			return i
		}
		return Unknown
	}
}

// shareCrewsInBatches copies the people of a batch to each of its lots that lists none, since a file may name the people on only
// one lot. Lots are in one batch if they occupy a machine with a Capacity for the same span. An unlimited machine is exempt, since
// lots with the same span may just run side by side there.
func shareCrewsInBatches(p *shop.Problem, lots []plan.Lot) {
	type batch struct {
		machine int
		span    shop.Span
	}
	crews := map[batch][]plan.CrewUnit{}
	for _, l := range lots {
		if l.CrewUnits == nil || l.Machine == Unknown {
			continue
		}
		if m := &p.Machines[l.Machine]; m.Capacity > 0 && !m.Unlimited {
			crews[batch{l.Machine, l.MachineSpan()}] = l.CrewUnits
		}
	}
	if len(crews) == 0 {
		return
	}
	for i := range lots {
		if l := &lots[i]; l.CrewUnits == nil {
			l.CrewUnits = slices.Clone(crews[batch{l.Machine, l.MachineSpan()}])
		}
	}
}

// FindStep returns the index of the step that has a number. steps must be sorted by number, as a product's are. If there is no
// such step, it returns false and the index at which one would be inserted.
func FindStep(steps []shop.Step, number int) (int, bool) {
	return slices.BinarySearchFunc(steps, number, func(s shop.Step, number int) int { return cmp.Compare(s.Number, number) })
}

package byname

import (
	"time"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers/spelling"
)

// A Plan refers to orders, products and machines by name and not by index, so it stays meaningful when the problem changes.
type Plan struct {
	Lots  []Lot
	Lines []Line    // the order lines when the plan was made, if they are known
	Start time.Time // what its times count from; zero if they are plain numbers, or it is not known
	Past  Past      // what the plan takes as done; set only when a new plan is to continue from this one
}

// An Earlier is an earlier plan whose lots have been found in a changed problem. The lots index that problem, but may break
// its rules until the plan is repaired.
type Earlier struct {
	Plan plan.Plan
	Gone int // how many lots were dropped because the problem lacks their line, product or step
}

// NamePlan replaces the indexes of a plan for p with names. The plan may break the problem's rules, but its indexes must be in
// range. Past is left empty.
func NamePlan(p *shop.Problem, pl plan.Plan) Plan {
	// Unlike NewNamer, this runs no netting, and so gives a line's first work order no number. Plan.In takes a lot without a
	// number for the first.
	names := Namer{p: p, lineNumbers: lineNumbers(p)}
	named := Plan{Lots: make([]Lot, len(pl.Lots)), Lines: NameLines(p), Start: p.Settings.Start}
	for i, l := range pl.Lots {
		named.Lots[i] = names.Lot(l)
	}
	return named
}

// Relocate finds the lots of a plan for the problem old in the problem p.
func Relocate(old *shop.Problem, pl plan.Plan, p *shop.Problem) Earlier {
	return NamePlan(old, pl).In(p)
}

// A Locator looks up the names of a Plan in one problem.
type Locator struct {
	p                *shop.Problem
	Product, Machine func(string) int // the index of a name, or Unknown
	lines            map[lineKey]foundLine
	Shift            shop.Time // what to add to the plan's times so that they count from the problem's Start
}

// Locator matches the plan's order lines with those of p, and indexes the names of p.
func (earlier Plan) Locator(p *shop.Problem) Locator {
	return Locator{
		p:       p,
		Product: LooseIndexOf(p.Products, func(x shop.Product) string { return x.Name }),
		Machine: LooseIndexOf(p.Machines, func(m shop.Machine) string { return m.Name }),
		lines:   earlier.linesIn(p),
		Shift:   earlier.Shift(p),
	}
}

// Operation finds a lot's line, product and step, and leaves WorkOrder zero. A lot has no line if it names no order, or if p
// has periods. It returns false if one of the three is gone, and id is then incomplete.
func (l Locator) Operation(named Lot) (id shop.OperationID, found bool) {
	p := l.p
	id = shop.OperationID{Line: plan.NoLine, Product: l.Product(named.Product)}
	if !p.SizesLots() {
		line, hasLine := l.lines[lineKeyOf(named)]
		if !hasLine && named.Order != "" {
			return id, false
		}
		if hasLine {
			id.Line = line.index
			// A lot of the product that the line ordered, rather than of a component, gets the product that the line orders now.
			// The two may be different ways of making one product; see OriginalProduct.
			if named.Product == line.product && (id.Product == Unknown || isVariant(p, id.Product, line.index)) {
				id.Product = p.Lines[line.index].Product
			}
		}
	}
	if id.Product == Unknown {
		return id, false
	}
	id.Step, found = FindStep(p.Products[id.Product].Steps, named.Step)
	return id, found
}

// In finds the plan's lots in a problem whose data or Start may have changed. It drops a lot if its line, product or step is gone,
// or if it names no order and p has no periods. It drops a person from a lot if their crew is gone. A lot whose machine is gone is
// put on shop.NoMachine, which equals Unknown.
func (earlier Plan) In(p *shop.Problem) Earlier {
	locator := earlier.Locator(p)
	options := optionChooser{p: p}
	crewIndex := LooseIndexOf(p.Crews, func(c shop.Crew) string { return c.Name })
	lots := make([]plan.Lot, 0, len(earlier.Lots))
	hasLot := make(map[shop.OperationID]bool, len(earlier.Lots))
	for _, named := range earlier.Lots {
		id, found := locator.Operation(named)
		if !found {
			continue
		}
		lot := plan.Lot{
			Line: id.Line, Product: id.Product, Step: id.Step, Machine: locator.Machine(named.Machine), Quantity: named.Quantity,
			SetupStart: named.SetupStart + locator.Shift, Start: named.Start + locator.Shift, End: named.End + locator.Shift,
		}
		if !p.SizesLots() {
			if lot.Line == plan.NoLine {
				continue
			}
			// The file counts work orders from 1, and has 0 where it gives no number.
			lot.WorkOrder = max(0, named.WorkOrder-1)
			for hasLot[lot.OperationID()] { // other programs do not number their work orders
				lot.WorkOrder++
			}
		}
		for _, unit := range named.Crew {
			if crew := crewIndex(unit.Crew); crew != Unknown {
				lot.CrewUnits = append(lot.CrewUnits, plan.CrewUnit{Crew: crew, Number: unit.Number - 1, During: unit.During})
			}
		}
		lot.Alternative = max(0, options.inferAlternative(lot, named)) // the first option, if none has the lot's tools any more
		lots = append(lots, lot)
		hasLot[lot.OperationID()] = true
	}
	shareCrewsInBatches(p, lots)
	return Earlier{Plan: plan.Plan{Lots: lots}, Gone: len(earlier.Lots) - len(lots)}
}

// isVariant reports whether a product is the one that a line orders, or another way of making that product.
func isVariant(p *shop.Problem, product, line int) bool {
	ordered := p.Lines[line].Product
	return product == ordered || OriginalProduct(p.Products[product].Name) == OriginalProduct(p.Products[ordered].Name)
}

// Shift is what must be added to the plan's times so that they count from the Start of p.
func (earlier Plan) Shift(p *shop.Problem) shop.Time { return ShiftBetween(earlier.Start, p.Settings) }

// ShiftBetween is what must be added to times that count from an old Start, so that they count from the Start of
// the settings. It is zero unless both are dates.
func ShiftBetween(oldStart time.Time, s shop.Settings) shop.Time {
	if oldStart.IsZero() || !s.Dated() {
		return 0
	}
	return s.At(oldStart)
}

// LooseIndexOf is like IndexOf, but also finds a name that is written in another case or spacing, or without leading zeros. The
// function that it returns builds its second index when first needed, so it is not safe for concurrent use.
func LooseIndexOf[T any](things []T, nameOf func(T) string) func(name string) int {
	exact := IndexOf(things, nameOf)
	var loose func(string) int
	return func(name string) int {
		if i := exact(name); i != Unknown {
			return i
		}
		if loose == nil {
			loose = IndexOf(things, func(thing T) string { return spelling.CodeKey(nameOf(thing)) })
		}
		return loose(spelling.CodeKey(name))
	}
}

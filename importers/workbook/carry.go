package workbook

import (
	"time"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A NamedPlan outlives the problem that it was made for.
type NamedPlan struct {
	Lots  []NamedLot
	Lines []NamedLine // what was ordered then, if that is known
	Start time.Time   // what its times count from; zero if they are plain numbers, or it is not known
	Past  Past        // only where it is to be gone on from
}

// An Earlier is a plan as replan.Repair takes it: its lots index the problem, but need keep none of its rules.
type Earlier struct {
	Plan plan.Plan
	Gone int // lots whose line, product or step the problem does not have
}

// NamePlan names a plan of p, or an earlier one.
func NamePlan(p *shop.Problem, pl plan.Plan) NamedPlan {
	names := Namer{p: p, lines: lineNumbers(p)}
	named := NamedPlan{Lots: make([]NamedLot, len(pl.Lots)), Lines: NameLines(p), Start: p.Settings.Start}
	for i, l := range pl.Lots {
		named.Lots[i] = names.Lot(l)
	}
	return named
}

// Carry finds the lots of an old problem's plan in a new one.
func Carry(old *shop.Problem, pl plan.Plan, p *shop.Problem) Earlier { return NamePlan(old, pl).In(p) }

// A locator looks up a named plan's names in a problem.
type locator struct {
	p                *shop.Problem
	product, machine func(string) int
	lines            map[lineKey]foundLine
	shift            shop.Time
}

func (np NamedPlan) locator(p *shop.Problem) locator {
	return locator{
		p: p, product: looseIndexOf(p.Products, func(x shop.Product) string { return x.Name }),
		machine: looseIndexOf(p.Machines, func(m shop.Machine) string { return m.Name }), lines: np.linesIn(p), shift: np.Shift(p),
	}
}

// step leaves out the work order. Without an order, or with periods, there is no line.
func (f locator) step(n NamedLot) (at shop.OperationID, found bool) {
	p := f.p
	at.Line, at.Product = plan.NoLine, f.product(n.Product)
	line, found := f.lines[lineKeyOf(n)]
	if found && !p.SizesLots() {
		at.Line = line.index
		if n.Product == line.product && (at.Product == unknown || isVariant(p, at.Product, line.index)) {
			at.Product = p.Lines[line.index].Product
		}
	}
	found = (found || p.SizesLots() || n.Order == "") && at.Product != unknown
	if found {
		at.Step, found = findStep(p.Products[at.Product].Steps, n.Step)
	}
	return at, found
}

// In finds the lots in a problem whose data or Start may have changed. A lot whose machine is gone is on shop.NoMachine.
func (np NamedPlan) In(p *shop.Problem) Earlier {
	f, rows := np.locator(p), optionChooser{p: p}
	crew := looseIndexOf(p.Crews, func(c shop.Crew) string { return c.Name })
	lots := make([]plan.Lot, 0, len(np.Lots))
	taken := make(map[shop.OperationID]bool, len(np.Lots))
	for _, n := range np.Lots {
		at, found := f.step(n)
		if !found || at.Line == plan.NoLine && !p.SizesLots() {
			continue
		}
		lot := plan.Lot{Line: at.Line, Product: at.Product, Step: at.Step, Machine: f.machine(n.Machine),
			Quantity: n.Quantity, SetupStart: n.SetupStart + f.shift, Start: n.Start + f.shift, End: n.End + f.shift}
		if !p.SizesLots() {
			for lot.WorkOrder = max(0, n.WorkOrder-1); taken[lot.OperationID()]; { // other programs do not number them
				lot.WorkOrder++
			}
		}
		for _, place := range n.Crew {
			if c := crew(place.Crew); c != unknown {
				lot.CrewUnits = append(lot.CrewUnits, plan.CrewUnit{Crew: c, Number: place.Place - 1, During: place.During})
			}
		}
		lot.Alternative = max(0, rows.alternative(lot, n))
		lots, taken[lot.OperationID()] = append(lots, lot), true
	}
	shareCrewsInBatches(p, lots)
	return Earlier{plan.Plan{Lots: lots}, len(np.Lots) - len(lots)}
}

// isVariant reports whether a line is for a product, or for another way of making it.
func isVariant(p *shop.Problem, product, line int) bool {
	own := p.Lines[line].Product
	return product == own || Original(p.Products[product].Name) == Original(p.Products[own].Name)
}

// Shift is what makes the plan's times count from the problem's Start.
func (np NamedPlan) Shift(p *shop.Problem) shop.Time {
	if np.Start.IsZero() || !p.Settings.Dated() {
		return 0
	}
	return p.Settings.At(np.Start)
}

// looseIndexOf is indexOf for names that may since have been written in another case or spacing.
func looseIndexOf[T any](things []T, nameOf func(T) string) func(name string) int {
	exact := indexOf(things, nameOf)
	var loose func(string) int
	return func(name string) int {
		if i := exact(name); i != unknown {
			return i
		}
		if loose == nil {
			loose = indexOf(things, func(thing T) string { return codeKey(nameOf(thing)) })
		}
		return loose(codeKey(name))
	}
}

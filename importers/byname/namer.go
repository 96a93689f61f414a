package byname

import (
	"strings"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Lot is a lot as a file gives it. Its numbers count from 1, and are 0 when they are not given.
type Lot struct {
	Order, Product, Machine string
	Line                    int // within the order
	WorkOrder               int // among the line's work orders for the product
	Step                    int // the step's number in Routings
	Quantity                shop.Quantity
	SetupStart, Start, End  shop.Time

	Tool        string // the tools of its row of Routings, joined by Plus
	Crew        []CrewUnit
	Alternative int // among the step's rows for the machine; it decides only where Tool and Crew do not
}

// A CrewUnit is one person of a crew, with the part of the lot for which they are needed. Number counts the crew's people from 1.
type CrewUnit struct {
	Crew   string
	Number int
	During shop.During
}

// Plus joins the names of things that are needed together.
const Plus = " + "

// A Namer turns the lots of a problem into Lots with names. It is the inverse of Resolve.
type Namer struct {
	p           *shop.Problem
	lineNumbers []int                // by line: its number within its order
	split       map[LineProduct]bool // the result of SplitProducts; if it is left nil, first work orders get no number
}

// A LineProduct is a product that is made for an order line: the line's own, or a component.
type LineProduct struct{ Line, Product int }

// NewNamer numbers the lines and the work orders.
func NewNamer(p *shop.Problem) Namer {
	return Namer{p: p, lineNumbers: lineNumbers(p), split: SplitProducts(p)}
}

// lineNumbers returns each line's number within its order, from 1. Closed lines are counted too.
func lineNumbers(p *shop.Problem) []int {
	numbers, counts := make([]int, len(p.Lines)), make([]int, len(p.Orders))
	for i, l := range p.Lines {
		counts[l.Order]++
		numbers[i] = counts[l.Order] + l.ClosedLinesBefore
	}
	return numbers
}

// SplitProducts returns the products for which a line has several work orders. It is nil, without the cost of netting, for a
// problem that can have none.
func SplitProducts(p *shop.Problem) map[LineProduct]bool {
	if p.SizesLots() || !p.HasFactoryRules() {
		return nil
	}
	split := map[LineProduct]bool{}
	for _, w := range p.Net().WorkOrders {
		if w.Number > 0 { // they count from 0, so this is at least the second
			split[LineProduct{w.Line, w.Product}] = true
		}
	}
	return split
}

// Line returns a line's number within its order, from 1.
func (n Namer) Line(line int) int { return n.lineNumbers[line] }

// WorkOrder is the number of an operation's work order, from 1, or zero if its line has only one for the product.
func (n Namer) WorkOrder(id shop.OperationID) int {
	if id.WorkOrder > 0 || n.split[LineProduct{id.Line, id.Product}] {
		return id.WorkOrder + 1
	}
	return 0
}

// Lot returns a lot with names in place of indexes. It leaves Machine empty for shop.NoMachine, and Order and Line empty for a lot
// without a line. It gives an Alternative only if the step has several options on the lot's machine.
func (n Namer) Lot(l plan.Lot) Lot {
	p, product := n.p, &n.p.Products[l.Product]
	step := &product.Steps[l.Step]
	named := Lot{
		Product: product.Name, WorkOrder: n.WorkOrder(l.OperationID()), Step: step.Number,
		Quantity: l.Quantity, SetupStart: l.SetupStart, Start: l.Start, End: l.End,
	}
	if l.Machine != shop.NoMachine {
		named.Machine = p.Machines[l.Machine].Name
	}
	if l.Line != plan.NoLine {
		named.Order, named.Line = p.Orders[p.Lines[l.Line].Order].Name, n.lineNumbers[l.Line]
	}
	if o := step.Alternative(l.Machine, l.Alternative); o != nil {
		named.Tool = toolNames(p, o)
	}
	hasSeveralOptions := step.Alternative(l.Machine, 1) != nil
	if hasSeveralOptions {
		named.Alternative = l.Alternative + 1
	}
	for _, unit := range l.CrewUnits {
		named.Crew = append(named.Crew, CrewUnit{Crew: p.Crews[unit.Crew].Name, Number: unit.Number + 1, During: unit.During})
	}
	return named
}

// toolNames joins the names of an option's tools with Plus. It is empty if there are none.
func toolNames(p *shop.Problem, o *shop.Option) (names string) {
	if o.Tool != shop.NoTool {
		names = p.Tool(o.Tool).Name
	}
	for _, r := range o.Resources {
		if r.Kind == shop.ToolKind && names == "" {
			names = p.ResourceName(r)
		} else if r.Kind == shop.ToolKind {
			names += Plus + p.ResourceName(r)
		}
	}
	return names
}

// ParseDuring is the inverse of During's String.
func ParseDuring(name string) (shop.During, bool) {
	for _, d := range []shop.During{shop.Throughout, shop.DuringSetup, shop.DuringRun} {
		if strings.EqualFold(name, d.String()) {
			return d, true
		}
	}
	return 0, false
}

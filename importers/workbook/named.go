package workbook

import (
	"strings"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A NamedLot is a lot as a file gives it. Its numbers count from 1, and are 0 when not given.
type NamedLot struct {
	Order, Product, Machine string
	Line                    int // within the order
	WorkOrder               int // among the line's for the product
	Step                    int // its number
	Quantity                shop.Quantity
	SetupStart, Start, End  shop.Time

	Tool        string // what its row of Routings names: several are joined by +
	Crew        []NamedPlace
	Alternative int // among the step's rows for the machine; it decides only where tool and crew do not
}

// A NamedPlace is a place of a crew, from 1.
type NamedPlace struct {
	Crew   string
	Place  int
	During shop.During
}

// Both joins the names of what is needed at once.
const Both = " + "

// A Namer is the inverse of Resolve.
type Namer struct {
	p     *shop.Problem
	lines []int
	split map[lineProduct]bool
}

type lineProduct struct{ line, product int }

// NewNamer numbers the lines and the work orders.
func NewNamer(p *shop.Problem) Namer {
	return Namer{p: p, lines: lineNumbers(p), split: splitProducts(p)}
}

// lineNumbers count each order's lines from 1.
func lineNumbers(p *shop.Problem) []int {
	numbers, counts := make([]int, len(p.Lines)), make([]int, len(p.Orders))
	for i, l := range p.Lines {
		counts[l.Order]++
		numbers[i] = counts[l.Order] + l.ClosedLinesBefore
	}
	return numbers
}

// splitProducts are those for which a line has several work orders.
func splitProducts(p *shop.Problem) map[lineProduct]bool {
	if p.SizesLots() || !p.HasFactoryRules() {
		return nil
	}
	split := map[lineProduct]bool{}
	for _, w := range p.Net().WorkOrders {
		if w.Number > 0 {
			split[lineProduct{w.Line, w.Product}] = true
		}
	}
	return split
}

// Line is a line's number within its order.
func (n Namer) Line(line int) int { return n.lines[line] }

// WorkOrder is zero where the line has only one for the product.
func (n Namer) WorkOrder(at shop.OperationID) int {
	if at.WorkOrder > 0 || n.split[lineProduct{at.Line, at.Product}] {
		return at.WorkOrder + 1
	}
	return 0
}

// Lot names all that there is to a lot.
func (n Namer) Lot(l plan.Lot) NamedLot {
	p, product := n.p, &n.p.Products[l.Product]
	step := &product.Steps[l.Step]
	named := NamedLot{
		Product: product.Name, WorkOrder: n.WorkOrder(l.OperationID()), Step: step.Number,
		Quantity: l.Quantity, SetupStart: l.SetupStart, Start: l.Start, End: l.End,
	}
	if l.Machine != shop.NoMachine {
		named.Machine = p.Machines[l.Machine].Name
	}
	if l.Line != plan.NoLine {
		named.Order, named.Line = p.Orders[p.Lines[l.Line].Order].Name, n.lines[l.Line]
	}
	if o := step.Alternative(l.Machine, l.Alternative); o != nil {
		named.Tool = toolNames(p, o)
	}
	if step.Alternative(l.Machine, 1) != nil {
		named.Alternative = l.Alternative + 1
	}
	for _, place := range l.CrewUnits {
		named.Crew = append(named.Crew, NamedPlace{Crew: p.Crews[place.Crew].Name, Place: place.Number + 1, During: place.During})
	}
	return named
}

func toolNames(p *shop.Problem, o *shop.Option) (names string) {
	if o.Tool != shop.NoTool {
		names = p.Tool(o.Tool).Name
	}
	for _, r := range o.Resources {
		if r.Kind == shop.ToolKind && names == "" {
			names = p.ResourceName(r)
		} else if r.Kind == shop.ToolKind {
			names += Both + p.ResourceName(r)
		}
	}
	return names
}

// DuringNamed is the inverse of During's String.
func DuringNamed(name string) (shop.During, bool) {
	for _, d := range []shop.During{shop.Throughout, shop.DuringSetup, shop.DuringRun} {
		if strings.EqualFold(name, d.String()) {
			return d, true
		}
	}
	return 0, false
}

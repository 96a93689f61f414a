// Package shop is the planning problem as the planner states it: orders, routings, machines, resources, calendars, stock
// and progress. Things refer to each other by their index in the Problem. Features tells which rules a problem uses, and
// Net turns its demand into the operations that a plan must have.
package shop

import "slices"

// A Problem is everything in a workbook. Once built it is only read, by any number of goroutines.
type Problem struct {
	Settings     Settings
	Orders       []Order
	Lines        []Line
	Products     []Product
	Materials    []Material
	Machines     []Machine
	Families     []string // names, by Family
	Changeovers  Changeovers
	Calendars    []Calendar
	Downtime     []Downtime
	Overtime     []Overtime
	Tools        []Tool
	Crews        []Crew
	Skills       []string
	Requirements []Requirement // the rows of Needs
	Pins         []Pin         // none with periods
	LotPins      []LotPin      // only with periods
	Progress     []ProgressReport
	Periods      []Period // none unless lots are to be sized

	stockOrder []int // the order in which the lines take stock; nil for that of their due dates
}

// An Order is late by the largest lateness of its lines.
type Order struct {
	Name            string
	Customer        string
	Weight          float64
	EarlinessWeight float64
}

// A Line asks for a quantity of one product.
type Line struct {
	Order    int
	Product  int
	Quantity Quantity // that is left to deliver
	Release  Time
	Due      Time // Never when neither the line nor Settings has one

	Delivered         Quantity // already, in addition to Quantity; these pieces are among any that are reported done
	ClosedLinesBefore int      // the earlier rows of its order that are left out as closed or delivered; they count in its line number
}

// HasDue reports whether the line can be late.
func (l Line) HasDue() bool { return l.Due != Never }

// HasDueDates reports whether any order can be late.
func (p *Problem) HasDueDates() bool {
	for _, l := range p.Lines {
		if l.HasDue() {
			return true
		}
	}
	return false
}

// LinesByOrder lists each order's lines, in input order.
func (p *Problem) LinesByOrder() [][]int {
	lines := make([][]int, len(p.Orders))
	for i, l := range p.Lines {
		lines[l.Order] = append(lines[l.Order], i)
	}
	return lines
}

// WithObjective is the same problem with another objective. The two share their tables.
func (p *Problem) WithObjective(o Objective) *Problem {
	other := *p
	other.Settings.Objective = o
	return &other
}

// WithDues is the same problem with another due date for each line. The lines still take stock in the order of their original
// due dates, so the operations stay the same.
func (p *Problem) WithDues(dues []Time) *Problem {
	other := *p
	other.stockOrder, other.Lines = p.linesInStockOrder(), slices.Clone(p.Lines)
	for i, due := range dues {
		other.Lines[i].Due = due
	}
	return &other
}

// Package shop is the planning problem: orders, routings, machines, changeovers,
// calendars and stock. Things refer to each other by their index in the Problem.
package shop

// A Problem is everything in a workbook. Once built it is only read, by any number of goroutines.
type Problem struct {
	Settings    Settings
	Orders      []Order
	Lines       []Line
	Products    []Product
	Machines    []Machine
	Families    []string // names, by Family
	Changeovers Changeovers
	Calendars   []Calendar
	Downtime    []Downtime
	Tools       []Tool
	Pins        []Pin    // none with periods
	Periods     []Period // none unless lots are to be sized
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
	Quantity Quantity
	Release  Time
	Due      Time // Never when neither the line nor Settings has one
}

// A Product is made by its steps in turn. It has at least one.
type Product struct {
	Name  string
	Steps []Step
}

// A Step is done on one of its options, each of which is on another machine.
type Step struct {
	Number    int // as the workbook has it
	Operation string
	Options   []Option
	Stock     Quantity // on hand after this step; after the last step, finished goods
}

// An Option is one machine's way to do a step.
type Option struct {
	Machine int
	Time    Time     // for one piece, or for Per
	Per     Quantity // zero is one piece, and it is always so with Periods
	Setup   Time
	MinLot  Quantity
	Family  Family
	Tool    ToolID
}

// A Machine holds one lot at a time.
type Machine struct {
	Name          string
	Group         string
	Calendar      int // or AlwaysOpen
	AvailableFrom Time
	InitialFamily Family // or NoFamily
}

// A Tool is a mould, a fixture or an operator. Each copy is held by one lot at a time.
type Tool struct {
	Name  string
	Count int
}

// A ToolID is an index into Problem.Tools plus one, so that an option needs no tool unless it says so.
type ToolID int32

// NoTool is the zero ToolID.
const NoTool ToolID = 0

// Tool finds a tool.
func (p *Problem) Tool(id ToolID) Tool { return p.Tools[id-1] }

// NewMachine is always open, and starts with no family on it.
func NewMachine(name string) Machine {
	return Machine{Name: name, Calendar: AlwaysOpen, InitialFamily: NoFamily}
}

// Run is how long the option takes to make q.
func (o Option) Run(q Quantity) Time {
	if o.Per == 0 {
		return o.Time.For(q)
	}
	return o.Time.share(q, o.Per)
}

// On finds the step's option on a machine.
func (s *Step) On(machine int) (Option, bool) {
	for i := range s.Options {
		if s.Options[i].Machine == machine {
			return s.Options[i], true
		}
	}
	return Option{}, false
}

// Skipped reports whether the step can be done in no time, and so waits for no machine.
func (s *Step) Skipped() bool {
	for i := range s.Options {
		if o := &s.Options[i]; o.Time == 0 && o.Setup == 0 {
			return true
		}
	}
	return false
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

// WithObjective is the same problem with another aim. The two share their tables.
func (p *Problem) WithObjective(o Objective) *Problem {
	other := *p
	other.Settings.Objective = o
	return &other
}

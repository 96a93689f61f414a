package shop

import "slices"

// A OperationID names one lot of a problem without periods.
type OperationID struct {
	Line      int
	Product   int // the line's, or one of its components at any depth
	WorkOrder int // which of the line's work orders for that product, from 0
	Step      int // index into the product's steps
}

// A Pin is a decision that every method keeps. A step has one at most.
type Pin struct {
	OperationID
	Machine      int
	Start        Time     // of the setup; Never when only the machine is pinned
	Done         Quantity // of the work order, at this step
	FromProgress bool     // it follows from what is reported, and is no row of the planner's

	asked *Pin // what the planner wrote, where the facts have overruled it
}

// Overruled is the pin with the machine and start that the facts leave it. It remembers what was asked for.
func (p Pin) Overruled(machine int, start Time) Pin {
	if p.asked == nil && !p.FromProgress && (machine != p.Machine || start != p.Start) {
		p.asked = new(p)
	}
	p.Machine, p.Start = machine, start
	return p
}

// AsAsked undoes Overruled.
func (p Pin) AsAsked() Pin {
	if p.asked != nil {
		p.Machine = p.asked.Machine
		p.Start = p.asked.Start
		p.asked = nil
	}
	return p
}

// Accepted forgets what was asked for.
func (p Pin) Accepted() Pin {
	p.asked = nil
	return p
}

// Timed reports whether the pin has a start.
func (pin Pin) Timed() bool { return pin.Start != Never }

// PinsByOperation indexes the pins.
func (p *Problem) PinsByOperation() map[OperationID]Pin {
	pins := make(map[OperationID]Pin, len(p.Pins))
	for _, pin := range p.Pins {
		pins[pin.OperationID] = pin
	}
	return pins
}

// WithPin is the same problem with a lot pinned, in place of any pin that it had. What is done stays done.
func (p *Problem) WithPin(at OperationID, machine int, start Time) *Problem {
	other := *p
	other.Pins = slices.Clone(p.Pins)
	if i := slices.IndexFunc(p.Pins, func(pin Pin) bool { return pin.OperationID == at }); i >= 0 {
		other.Pins[i].Machine, other.Pins[i].Start = machine, start
	} else {
		other.Pins = append(other.Pins, Pin{OperationID: at, Machine: machine, Start: start})
	}
	return &other
}

// WithoutPin frees a lot. One that is partly done keeps its machine, and the record of that.
func (p *Problem) WithoutPin(at OperationID) *Problem {
	other := *p
	other.Pins = nil
	for _, pin := range p.Pins {
		if pin.OperationID == at {
			pin.Start = Never
		}
		if pin.OperationID != at || pin.Done > 0 {
			other.Pins = append(other.Pins, pin)
		}
	}
	return &other
}

// ScarceToolCopies is how many of each tool there are, by ToolID. It is zero for a tool that can never be
// scarce, because there is a copy for each machine that uses it, and nil if none can.
func (p *Problem) ScarceToolCopies() []int {
	if p.Tools == nil {
		return nil
	}
	machines := make([][]int, len(p.Tools)+1)
	for _, product := range p.Products {
		for _, step := range product.Steps {
			for _, o := range step.Options {
				if o.Tool != NoTool && !slices.Contains(machines[o.Tool], o.Machine) {
					machines[o.Tool] = append(machines[o.Tool], o.Machine)
				}
			}
		}
	}
	copies := make([]int, len(machines))
	for i, tool := range p.Tools {
		if tool.Count < len(machines[i+1]) {
			copies[i+1] = tool.Count
		}
	}
	if slices.Max(copies) == 0 {
		return nil
	}
	return copies
}

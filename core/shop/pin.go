package shop

import "slices"

// An OperationID names an operation, and so a lot of a plan without periods, in a way that lasts from one plan to the next.
type OperationID struct {
	Line      int
	Product   int // the line's, or one of its components at any depth
	WorkOrder int // which of the line's work orders for that product, from 0
	Step      int // index into the product's steps
}

// A Pin is a decision that every method keeps. An operation has at most one.
type Pin struct {
	OperationID
	Machine      int
	Start        Time     // of the setup; Never when only the machine is pinned
	Done         Quantity // the work order's pieces that are through this step
	FromProgress bool     // it follows from the reports; the planner did not write it

	asked *Pin // what the planner wrote, if the reports have overruled it
}

// Overruled is the pin with the machine and start that the reports force on it. AsAsked gives back the planner's own.
func (p Pin) Overruled(machine int, start Time) Pin {
	// Only the first overruling is remembered, and only for a pin that the planner wrote.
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

// Accepted makes an overruled pin's machine and start the planner's own.
func (p Pin) Accepted() Pin {
	p.asked = nil
	return p
}

// Timed reports whether the pin has a start.
func (p Pin) Timed() bool { return p.Start != Never }

// PinsByOperation indexes the pins.
func (p *Problem) PinsByOperation() map[OperationID]Pin {
	pins := make(map[OperationID]Pin, len(p.Pins))
	for _, pin := range p.Pins {
		pins[pin.OperationID] = pin
	}
	return pins
}

// WithPin is the same problem with an operation pinned, in place of any pin that it had. The old pin's Done is kept.
func (p *Problem) WithPin(id OperationID, machine int, start Time) *Problem {
	other := *p
	other.Pins = slices.Clone(p.Pins)
	if i := slices.IndexFunc(p.Pins, func(pin Pin) bool { return pin.OperationID == id }); i >= 0 {
		other.Pins[i].Machine, other.Pins[i].Start = machine, start
	} else {
		other.Pins = append(other.Pins, Pin{OperationID: id, Machine: machine, Start: start})
	}
	return &other
}

// WithoutPin is the same problem with an operation unpinned. A pin with pieces done loses only its start, so that they stay recorded.
func (p *Problem) WithoutPin(id OperationID) *Problem {
	other := *p
	other.Pins = nil
	for _, pin := range p.Pins {
		if pin.OperationID == id {
			pin.Start = Never
		}
		if pin.OperationID != id || pin.Done > 0 {
			other.Pins = append(other.Pins, pin)
		}
	}
	return &other
}

package shop

import "slices"

// A LotPin is a pin for a problem with periods. Lots then belong to no order, so the pin states the whole lot.
type LotPin struct {
	Product, Step, Machine int
	Start                  Time // of the setup
	Quantity               Quantity
	FromProgress           bool // the reports say that the lot is under way; the planner did not write this pin
}

// WithLotPin is the same problem with one more lot pinned.
func (p *Problem) WithLotPin(pin LotPin) *Problem {
	other := p.WithoutLotPin(pin)
	other.LotPins = append(other.LotPins, pin)
	return other
}

// WithoutLotPin is the same problem without that pin.
func (p *Problem) WithoutLotPin(pin LotPin) *Problem {
	other := *p
	other.LotPins = slices.DeleteFunc(slices.Clone(p.LotPins), func(each LotPin) bool { return each == pin })
	return &other
}

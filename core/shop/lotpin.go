package shop

import "slices"

// A LotPin is a lot that every plan with periods has.
type LotPin struct {
	Product, Step, Machine int
	Start                  Time // of the setup
	Quantity               Quantity
	FromProgress           bool // it is under way by the reports, and is no row of the planner's
}

// WithLotPin is the same problem with one more lot pinned.
func (p *Problem) WithLotPin(pin LotPin) *Problem {
	other := p.WithoutLotPin(pin)
	other.LotPins = append(other.LotPins, pin)
	return other
}

// WithoutLotPin frees a lot.
func (p *Problem) WithoutLotPin(pin LotPin) *Problem {
	other := *p
	other.LotPins = slices.DeleteFunc(slices.Clone(p.LotPins), func(each LotPin) bool { return each == pin })
	return &other
}

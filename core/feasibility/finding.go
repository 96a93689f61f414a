package feasibility

import "prazo/internal/core/shop"

// An OptionRef locates an option by its indexes in Problem.Products, Product.Steps and Step.Options.
type OptionRef struct{ Product, Step, Option int }

// In returns the option in its problem.
func (o OptionRef) In(p *shop.Problem) *shop.Option {
	return &p.Products[o.Product].Steps[o.Step].Options[o.Option]
}

// A Reason is why an option cannot be used. The comment on each reason names the fields of a Finding that it fills.
type Reason int

// The reasons.
const (
	TooFewUnits         Reason = iota // a lot needs more of Use at once (Needed) than there ever are (Available)
	TooManyUnits                      // with Use, a lot would need more than MaxUnitsPerLot people and tools
	NotOnDuty                         // enough people for Use are never on duty while the machine is open
	NotOnDutyTogether                 // each of People can be met, but never all at once; Use is the last of them
	ShiftTooShort                     // the lot of Line may not pause, and its Duration is more than the machine's LongestShift
	DutyTooShort                      // the lot of Line may not pause, and its people are never on duty for its Duration
	ChangeoverMayNotFit               // the lot fits only after a changeover shorter than its longest, Duration; the option can still be used
)

// A Finding says why an option cannot be used, or may not be usable.
type Finding struct {
	OptionRef
	Reason Reason

	Use               shop.Use
	People            []shop.Use
	Needed, Available int64

	Line                   int
	Duration, LongestShift shop.Time
}

// StepFindings are the findings for the options of one step.
type StepFindings struct {
	Product, Step int
	Unusable      []Finding // at most one for each option
	Doubtful      []Finding // for options that can be used, but not in every sequence
}

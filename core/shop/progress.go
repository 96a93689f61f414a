package shop

// A Report is what the floor says of a step. Reports add up. Its pieces have also been through all that the step follows.
//
// With a Line of NoOrder it only tells what its machine was left set up for or, with periods, what has been made.
type Report struct {
	OperationID          // WorkOrder may be AnyWorkOrder
	Done, Scrap Quantity // Done is the good pieces
	All         bool     // all that were to be started have been, whatever Done says
	Machine     int      // or NoMachine. An unfinished step that has one is under way there.
	At          Time     // no later than Now

	// Started is Never, unless all that is left of the step began its setup then, and has kept to its times since.
	Started Time
	Assumed bool // nobody has reported it: it is taken to have gone to plan
}

// Supplied reports whether the step is known to have taken all its components, as it began with all its pieces.
func (r *Report) Supplied(s Settings) bool { return r.Started != Never && !s.SetupBeforeArrival }

// What a report leaves open.
const (
	NoOrder      = -1
	AnyWorkOrder = -1 // the line's work orders for the product take the pieces in turn
	NoMachine    = -1
)

// A SetupState is a step of a product, which a machine may be set up for.
type SetupState struct {
	Product, Step int
	Known         bool
}

// HasProgress reports whether anything is said to be done or under way.
func (p *Problem) HasProgress() bool {
	for _, pin := range p.Pins {
		if pin.Done > 0 {
			return true
		}
	}
	for _, line := range p.Lines {
		if line.Delivered > 0 {
			return true
		}
	}
	return len(p.Progress) > 0
}

// Reports are what the pins' Done says, and then the progress.
func (p *Problem) Reports() (reports []Report) {
	for _, pin := range p.Pins {
		if pin.Done == 0 {
			continue
		}
		r := Report{OperationID: pin.OperationID, Done: pin.Done, Machine: NoMachine, Started: Never}
		if o, able := p.Products[pin.Product].Steps[pin.Step].OptionOn(pin.Machine); able && pin.Start <= p.Settings.Now {
			r.Machine, r.At = pin.Machine, min(p.Settings.Now, pin.Start+o.Setup+p.RunTime(&o, pin.Done))
		}
		reports = append(reports, r)
	}
	return append(reports, p.Progress...)
}

// A Stability is what a replan may change.
type Stability uint8

// The choices.
const (
	Normal Stability = iota // a change must gain more than it disturbs
	Strict                  // lots keep their machines and their sequence, unless a rule or a pin forbids it
	Free                    // the best plan
)

// Stabilities lists them from the strictest.
func Stabilities() []Stability { return []Stability{Strict, Normal, Free} }

// String is its name in workbooks.
func (s Stability) String() string { return [...]string{"normal", "strict", "none"}[s] }

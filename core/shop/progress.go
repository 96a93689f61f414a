package shop

// A ProgressReport is what the shop floor says of an operation. The reports of one operation add up. Pieces that are reported at a step
// have also been through all the steps before it.
//
// A report whose Line is NoOrder only tells what its machine was left set up for or, with periods, what has been made.
type ProgressReport struct {
	OperationID          // WorkOrder may be AnyWorkOrder
	Done, Scrap Quantity // Done is the good pieces
	All         bool     // the step is complete, whatever Done says
	Machine     int      // or NoMachine. An unfinished step that has a machine is under way there.
	At          Time     // no later than Now

	// Started is when the setup for all the remaining pieces began, if the work has kept to its times since. Otherwise it is Never.
	Started Time
	Assumed bool // nobody has reported it: the work is taken to have gone to plan
}

// Supplied reports whether the step is known to have taken all its components, which it has if its setup had to wait for them.
func (r *ProgressReport) Supplied(s Settings) bool {
	return r.Started != Never && !s.SetupBeforeArrival
}

// What a report leaves open.
const (
	NoOrder      = -1
	AnyWorkOrder = -1 // the line's work orders for the product take the pieces in turn
	NoMachine    = -1
)

// A SetupState is the step of a product that a machine is set up for. The zero value is an unknown state.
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

// Reports lists all that is known of the progress: a report for each pin that has pieces done, and then the Progress table.
func (p *Problem) Reports() (reports []ProgressReport) {
	for _, pin := range p.Pins {
		if pin.Done == 0 {
			continue
		}
		r := ProgressReport{OperationID: pin.OperationID, Done: pin.Done, Machine: NoMachine, Started: Never}
		option, canRun := p.Products[pin.Product].Steps[pin.Step].OptionOn(pin.Machine)
		// A pin that has started also tells the machine, and when its pieces were done if the work kept to its times.
		if canRun && pin.Start <= p.Settings.Now {
			r.Machine = pin.Machine
			r.At = min(p.Settings.Now, pin.Start+option.Setup+p.RunTime(&option, pin.Done))
		}
		reports = append(reports, r)
	}
	return append(reports, p.Progress...)
}

// A Stability says how much a replan may change the earlier plan.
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

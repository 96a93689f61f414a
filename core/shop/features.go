package shop

import (
	"math/bits"

	"prazo/internal/core/i18n"
)

// Features is a set of the rules and kinds of data that go beyond a plain shop. A plain shop has orders, chains of steps
// with a choice of machines, setups, changeovers, calendars, downtime, releases and stock on hand.
//
// Each method, fast path and format version lists the features that it supports, and never those that it lacks. A new
// feature is therefore refused, or takes the general path, until someone adds it to such a list.
type Features uint64

// The features. Where a method lacks several, it names the first in this order.
const (
	ReportedProgress  Features = 1 << iota // rows of Progress
	InitialSetups                          // a machine starts set up for a known step
	Requirements                           // rows of Needs
	ToolDowntime                           // a tool is down for a time
	Batches                                // a machine has a Capacity
	UnlimitedMachines                      // a machine has no queue
	ShiftEndRules                          // work on a machine may not pause, or runs on after the shift
	MaxLots                                // a line may be split into work orders
	Components                             // a step uses up other items
	Receipts                               // stock of a product is on its way
	BranchedRoutings                       // a step does not simply follow the one before it
	Waits                                  // a step has a Wait
	Transfers                              // a step hands its pieces on in parts
	OptionResources                        // an option needs a crew, a skill or a second tool
	ResourceChoices                        // a step has several options on one machine

	ScarceTools // a tool has fewer copies than there are machines that use it
	Pins        // an operation is pinned
	LaterNow    // Now is after time zero
	LotPins     // with periods, a lot is pinned
	Periods     // the method chooses the lots' sizes

	PinnedProgress     // a pin says that some pieces are done
	Deliveries         // part of a line has been delivered
	ClosedLines        // a line is left out because it is closed
	StatedPredecessors // a step names the steps that it follows, even if that is the one before
	Yields             // a step loses a share of its pieces
	TimeBases          // a time is for a lot or a cycle, or a piece has a Size
	Efficiencies       // a machine is slower or faster than its routings say
	MachineCosts       // a machine has a Cost, or the objective is cost
	OvertimeHours      // a machine has overtime
	Crews              // the shop has crews, whether or not anything needs them
	Materials          // the shop buys materials, whether or not anything needs them
	StatedStability    // Stability is not normal

	endOfFeatures
)

// AllFeatures grows by itself, so no method, fast path or format may declare it.
const AllFeatures = endOfFeatures - 1

// NettedFeatures are settled before any method starts, by netting, by the run times or by the machines' hours.
const NettedFeatures = PinnedProgress | Deliveries | ClosedLines | StatedPredecessors | Yields | TimeBases | Efficiencies |
	MachineCosts | OvertimeHours | Crews | Materials | StatedStability

// TextbookFeatures leave each line a chain of lots on machines that take one lot at a time, with at most one tool each.
const TextbookFeatures = NettedFeatures | ScarceTools | Pins | LaterNow | LotPins | Periods

// Has reports whether the set has any of the others.
func (f Features) Has(others Features) bool { return f&others != 0 }

// Within reports whether all of the set is supported.
func (f Features) Within(supported Features) bool { return f&^supported == 0 }

// Unsupported says why something that supports only some features cannot honour this set, in words that follow "it".
// It is nil if the set is within those.
func (f Features) Unsupported(supported Features) error {
	if f.Within(supported) {
		return nil
	}
	first := Features(1) << bits.TrailingZeros64(uint64(f&^supported)) // the lowest bit that is not supported
	return first.refusal()
}

// refusal says why the single feature f is not supported, in words that follow "it". The NettedFeatures have no words
// of their own, since every method supports them. Any other feature needs a case here.
func (f Features) refusal() i18n.Phrase {
	switch f {
	case ReportedProgress, InitialSetups:
		return i18n.Say("cannot go on from what the floor has reported")
	case Requirements:
		return i18n.Say("cannot plan crews, or what the table Needs asks for")
	case ToolDowntime:
		return i18n.Say("cannot wait for a tool that is down")
	case Batches:
		return i18n.Say("cannot put lots together in loads")
	case UnlimitedMachines:
		return i18n.Say("cannot plan machines that have no queue")
	case ShiftEndRules:
		return i18n.Say("needs all work to pause while its machine is closed")
	case MaxLots:
		return i18n.Say("cannot split a line into work orders")
	case Components:
		return i18n.Say("cannot wait for components")
	case Receipts:
		return i18n.Say("cannot wait for stock that is on its way")
	case BranchedRoutings:
		return i18n.Say("needs each step to follow the one before")
	case Waits:
		return i18n.Say("cannot wait after a step")
	case Transfers:
		return i18n.Say("cannot overlap steps")
	case OptionResources:
		return i18n.Say("cannot plan crews, or several tools for a lot")
	case ResourceChoices:
		return i18n.Say("cannot choose among tools or crews")
	case ScarceTools:
		return i18n.Say("cannot share tools between machines")
	case Pins:
		return i18n.Say("cannot keep pins")
	case LaterNow:
		return i18n.Say("cannot plan from a later Now")
	case LotPins:
		return i18n.Say("cannot keep pinned lots")
	case Periods:
		return i18n.Say("cannot size lots over periods")
	}
	return i18n.Say("cannot honour all the rules of this workbook")
}

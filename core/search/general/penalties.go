package general

import (
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A deviation is how far an operation is from its pin and from the earlier plan, or the sum of that over all operations.
// Every field has the type shop.Time so that the journal can record it.
type deviation struct {
	pinOverrun    shop.Time // how long after its fixed start it can start, or unschedulableOverrun
	moved         shop.Time // 1 if its machine or its end differs from the earlier plan
	changePenalty shop.Time // a plan.ChangePenalty
}

// unschedulableOverrun makes an operation that fits in no open time count like a pin that is missed by this much.
const unschedulableOverrun = shop.Day

// updateDeviation updates an operation's pinOverrun and moved, and their totals, given the operation's new end. A pinned
// operation's release is its pinned start, so the overrun is how long after its release the operation is ready.
func (s *state) updateDeviation(op int32, end shop.Time) {
	o := &s.ops[op]
	var overrun, moved shop.Time
	switch {
	case s.timings != nil && s.timings[op].Unschedulable:
		overrun = unschedulableOverrun
	case !s.Operations[op].FixedStart: // It has no pin to miss.
	case s.timings != nil: // Detailed timing has recorded when the operation is ready.
		overrun = s.timings[op].Ready - o.release
	default:
		overrun = s.readyTime(op, len(o.mode.Requests)) - o.release
	}
	if s.earlier != nil {
		old := &s.earlier.lots[op]
		// Where earliness counts, an operation that ends sooner may yet be delayed to its old end.
		endDiffers := end > old.end || end < old.end && s.targetEnds == nil
		if int(s.machineOf(op)) != old.machine || endDiffers {
			moved = 1
		}
	}
	if stored := &s.deviations[op]; overrun != stored.pinOverrun || moved != stored.moved {
		s.pinOverrun += overrun - stored.pinOverrun
		s.moved += moved - stored.moved
		s.setTime(&stored.pinOverrun, overrun)
		s.setTime(&stored.moved, moved)
	}
}

// pinPrice is the energy of missing a pin by one unit of time. It is over twice that of delaying every order by as much.
func (s *state) pinPrice() float64 {
	const basePrice, pricePerOrder = 8, 2
	return float64(basePrice + pricePerOrder*len(s.ByOrder))
}

// deviationEnergy is the energy of the missed pins and of the changes to the earlier plan.
func (s *state) deviationEnergy() float64 {
	// A lot that only ends at another time counts for very little: it takes this many to cost one mean duration.
	const movedPerDuration = 200
	changes := plan.ChangeCostInLots * s.escalatedChangePenalty() / float64(plan.MaxChangePenalty) // in mean durations
	energy := s.meanDuration * (float64(s.moved)/movedPerDuration + changes)
	if s.pinOverrun > 0 { // The extra mean duration makes even the smallest overrun costly.
		energy += s.pinPrice() * (float64(s.pinOverrun) + s.meanDuration)
	}
	return energy
}

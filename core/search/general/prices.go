package general

import (
	"slices"

	"prazo/internal/core/shop"
)

// A timePrice estimates how the energy changes when one operation's end moves, so that a move need not be timed to the
// end of the list. It is computed backwards from the late orders, like a dual price. The estimate is piecewise linear,
// with one breakpoint, in the working time of the operation's machine.
type timePrice struct {
	slope      float64   // the energy of each unit of delay, as the plan stands
	latestEnd  shop.Time // the breakpoint: past it, some order would be late or later, or a pin would be missed
	extraSlope float64   // what each unit past the breakpoint costs in addition

	totalTightness float64 // of the arcs into the operation, among which its slope is divided
	charged        float64 // for an operation after the window: its part of totals.afterWindow
}

// An arc, or a due date, that has slack still gets part of a price, because what nearly delays an operation may soon do so.
// These are the slacks, in mean durations, at which that part has fallen to about a third. Raising them makes prices stay
// useful for more moves, but makes them less exact.
const arcSlackScale, dueSlackScale = 0.7, 0.5

// costOfEnd estimates the change in energy if the operation o, whose price this is, ended at another time.
func (p *timePrice) costOfEnd(o *operationState, end shop.Time) float64 {
	before, after := o.clock.Worked(o.end), o.clock.Worked(end)
	return p.slope*float64(after-before) + p.extraSlope*float64(max(after, p.latestEnd)-max(before, p.latestEnd))
}

// updatePrices computes the time prices of the window, from its end backwards. An operation's price is that of its own
// lateness, plus a share of the price of each operation that waits for it.
// Operations after the window keep the prices that they had when the window was last the whole list.
func (s *state) updatePrices() {
	const minTightness = 1e-9 // avoids a division by zero
	for _, op := range slices.Backward(s.list[s.lo:s.hi]) {
		o, price := &s.ops[op], &s.prices[op]
		// The breakpoint starts at the horizon, which is no limit. The wait for the release counts among the arcs into op,
		// so the part of the slope that it takes is passed on to no operation.
		*price = timePrice{latestEnd: shop.Horizon, totalTightness: minTightness + s.tightness(o, s.releaseArc(op))}
		s.priceOwnLateness(op)
		for a := range s.arcsInto(op) {
			price.totalTightness += s.tightness(o, a)
		}
		for waiting, a := range s.arcsFrom(op) {
			s.inheritPrice(op, waiting, a)
		}

		// The price so far is in wall-clock time, which all machines share. It is stored in working time.
		elapsedPerWorked := o.clock.ElapsedPerWorked()
		price.slope *= elapsedPerWorked
		price.extraSlope *= elapsedPerWorked
		price.latestEnd = o.clock.Worked(price.latestEnd)

		// For a pinned operation, the breakpoint is where it would miss its start. If it does already, every delay costs.
		if s.hasFixedStart(op) {
			price.latestEnd = o.clock.Worked(o.end) - s.releaseArc(op).slack(o)
			price.extraSlope = s.pinPrice()
			if s.deviations[op].pinOverrun > 0 {
				price.slope += price.extraSlope
			}
		}
	}
}

// priceOwnLateness starts the price of an operation that finishes a line, in wall-clock time. The order's lateness slope
// applies in full past the end at which the order would get later. A part of it applies at once if that end is close.
func (s *state) priceOwnLateness(op int32) {
	o, price := &s.ops[op], &s.prices[op]
	due := s.dueOf(op)
	if !o.finishesLine || due == shop.Never {
		return
	}
	slope := s.latenessSlope(o.order)
	// If the order is late already, it gets later only once this line is later than its latest line.
	latestEnd := due + max(0, s.lateness[o.order])
	share := decay(float64(latestEnd-o.end) / (dueSlackScale * s.meanDuration))
	if s.lateness[o.order] <= 0 { // An order that is on time can lose by a change, but cannot gain.
		share /= 2
	}
	price.slope = slope * share
	price.latestEnd = latestEnd
	price.extraSlope = slope * (1 - share)
}

// inheritPrice adds to op's price, in wall-clock time, its share of the finished price of an operation that waits for it
// by the arc a. Of all such operations, the one with the earliest breakpoint sets op's breakpoint.
func (s *state) inheritPrice(op, waiting int32, a arc) {
	waitingState := &s.ops[waiting]
	waitingPrice, price := &s.prices[waiting], &s.prices[op]
	elapsedPerWorked := waitingState.clock.ElapsedPerWorked()
	share := min(1, s.tightness(waitingState, a)/waitingPrice.totalTightness)
	price.slope += share * waitingPrice.slope / elapsedPerWorked
	// The arc may be ready as late as this without taking the waiting operation past its breakpoint. Any lag between
	// op's end and the arc's being ready comes off that time.
	latestReady := waitingState.clock.Latest(max(0, waitingPrice.latestEnd-a.length))
	if latestEnd := max(0, latestReady+s.ops[op].end-a.ready); latestEnd < price.latestEnd {
		price.latestEnd = latestEnd
		price.extraSlope = waitingPrice.extraSlope / elapsedPerWorked
	}
}

// tightness is 1 for an arc that determines when the waiting operation starts, and falls to 0 as the arc's slack grows.
func (s *state) tightness(waiting *operationState, a arc) float64 {
	return decay(float64(a.slack(waiting)) / (arcSlackScale * s.meanDuration))
}

// decay approximates exp(-x) by (1 - x/4)^4, which is quicker. It is 1 up to x = 0, and 0 from x = 4 on.
func decay(x float64) float64 {
	x = 1 - max(0, min(1, x/4))
	return x * x * x * x
}

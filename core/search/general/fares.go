package general

import (
	"slices"

	"prazo/internal/core/shop"
)

// A fare estimates what a change in a task's end costs the rest of the plan, so that a move need not be followed
// to the end. Its times are in the working time of the task's machine.
type fare struct {
	price  float64   // of each unit, as the plan stands
	latest shop.Time // the end past which some order would be late, or later, or a pin missed
	steep  float64   // what each unit past that costs on top
	pulls  float64   // of all that the task waits for
	toll   float64   // past the window: what has been charged so far
}

// In typical lengths: how soon after a task, or a due date, something must come to have a share in its price.
const blurLane, blurDue = 0.7, 0.5

// of is the cost of moving a task's end.
func (f *fare) of(n *operationState, end shop.Time) float64 {
	was, is := n.clock.Worked(n.end), n.clock.Worked(end)
	return f.price*float64(is-was) + f.steep*float64(max(is, f.latest)-max(was, f.latest))
}

// setFares goes back through the window. A task's price is that of its own lateness plus its shares of the prices of
// the tasks that wait for it. The shares are blurred, since what nearly holds a task up may soon do so.
func (s *state) setFares() {
	for _, x := range slices.Backward(s.list[s.lo:s.hi]) {
		n, f := &s.ops[x], &s.fares[x]
		*f = fare{latest: shop.Horizon, pulls: 1e-9 + s.pull(n, s.releaseArc(x))}
		s.chargeOwn(x)
		for a := range s.arcsInto(x) {
			f.pulls += s.pull(n, a)
		}
		for y, a := range s.arcsFrom(x) {
			s.passBack(y, x, a)
		}
		pace := n.clock.ElapsedPerWorked()
		f.price, f.steep, f.latest = f.price*pace, f.steep*pace, n.clock.Worked(f.latest)
		if n.watched && s.Operations[x].FixedStart {
			f.latest, f.steep = n.clock.Worked(n.end)-s.releaseArc(x).slack(n), s.pinPrice()
			if s.strains[x].pinOverrun > 0 {
				f.price += f.steep
			}
		}
	}
}

// chargeOwn and passBack reckon by the time of day.
func (s *state) chargeOwn(x int32) {
	n, f := &s.ops[x], &s.fares[x]
	if due := s.dueOf(x); n.last && due != shop.Never {
		slope, limit := s.slope(n.order), due+max(0, s.lateness[n.order])
		share := fade(float64(limit-n.end) / (blurDue * s.meanDuration))
		if s.lateness[n.order] <= 0 {
			share /= 2
		}
		f.price = slope * share
		f.latest = limit
		f.steep = slope * (1 - share)
	}
}

// passBack gives x its part in the fare of a task that waits for it.
func (s *state) passBack(y, x int32, a arc) {
	n := &s.ops[y]
	from := &s.fares[y]
	to := &s.fares[x]
	pace, share := n.clock.ElapsedPerWorked(), min(1, s.pull(n, a)/from.pulls)
	to.price += share * from.price / pace
	if latest := max(0, n.clock.Latest(max(0, from.latest-a.span))+s.ops[x].end-a.ready); latest < to.latest {
		to.latest, to.steep = latest, from.steep/pace
	}
}

// pull is 1 for what holds a task up, and less for what is there before it is needed.
func (s *state) pull(n *operationState, a arc) float64 {
	return fade(float64(a.slack(n)) / (blurLane * s.meanDuration))
}

// fade is much like exp(-x), but quicker, and zero from 4 on.
func fade(x float64) float64 {
	x = 1 - max(0, min(1, x/4))
	return x * x * x * x
}

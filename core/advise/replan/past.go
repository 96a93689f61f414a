package replan

import (
	"slices"
	"sync"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// pinnedPastAsReports is the problem with no past among its pins, up to a new Now. What the pins say is done, and the lots that
// they held before the old Now, become reports. Expired are the pins whose start is to pass, which keep only their machine.
func pinnedPastAsReports(p *shop.Problem, pl plan.Plan, now shop.Time) (next *shop.Problem, reports []shop.Report, expired []shop.OperationID) {
	next = new(*p)
	next.Progress, next.Pins = p.Reports(), slices.Clone(p.Pins)
	held := map[shop.OperationID]bool{}
	for i, pin := range next.Pins {
		next.Pins[i].Done = 0
		if !pin.FromProgress && pin.Start < now {
			next.Pins[i].Start, held[pin.OperationID] = shop.Never, pin.Start < p.Settings.Now
			expired = append(expired, pin.OperationID)
		}
	}
	if expired != nil {
		reports = slices.DeleteFunc(AsPlanned(p, pl, p.Settings.Now), func(r shop.Report) bool { return !held[r.OperationID] })
	}
	return next, reports, expired
}

// unpinBegun drops the pins of the lots that are under way, which have done their job.
func unpinBegun(p *shop.Problem) {
	begun := UnderWay(p)
	p.Pins = slices.DeleteFunc(p.Pins, func(pin shop.Pin) bool { return begun[pin.OperationID] })
}

// acceptOverruledPins makes lasting what settling has overruled, so that it is told once and the plan reopens as it is.
// A lot that was only taken to have started, and must start afresh, is no longer under way: a pin keeps it on its machine.
func acceptOverruledPins(p *shop.Problem) {
	t := sync.OnceValue(func() workOrderTree { return newWorkOrderTree(p) })
	for i, pin := range p.Pins {
		p.Pins[i] = pin.Accepted()
		if !pin.FromProgress || pin.Timed() {
			continue
		}
		holds := func(r shop.Report) bool {
			return r.Machine != shop.NoMachine && t().resolve(r.OperationID) == pin.OperationID
		}
		if slices.ContainsFunc(p.Progress, func(r shop.Report) bool { return holds(r) && (!r.Assumed || r.Started == shop.Never) }) {
			continue
		}
		for k, r := range p.Progress {
			if holds(r) {
				p.Progress[k].Machine, p.Pins[i].FromProgress = shop.NoMachine, false
			}
		}
	}
}

// UnderWay are the lots that have been begun on a machine.
func UnderWay(p *shop.Problem) map[shop.OperationID]bool {
	if !p.HasProgress() || p.SizesLots() {
		return nil
	}
	begun := map[shop.OperationID]bool{}
	for _, r := range p.Net().Begun {
		begun[r.OperationID] = true
	}
	return begun
}

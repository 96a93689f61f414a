package replan

import (
	"slices"
	"sync"

	"prazo/internal/core/plan"
	"prazo/internal/core/reconcile"
	"prazo/internal/core/shop"
)

// pinnedPastAsReports prepares a problem's pins for a later Now. In the returned copy, the pieces that pins record as done
// have become rows of Progress, and the pins that start before the new Now keep only their machine. Those pins are listed
// as expired. Pins that come from progress never expire, since Advance drops them and applying the progress makes them anew.
//
// A pin before the old Now says that its lot has begun. So that this is not lost with the pin's start, the returned reports
// assume that each such lot went to plan up to the old Now.
func pinnedPastAsReports(
	p *shop.Problem, pl plan.Plan, now shop.Time,
) (next *shop.Problem, reports []shop.ProgressReport, expired []shop.OperationID) {
	next = new(*p)
	next.Progress = p.Reports() // These include the pins' pieces.
	next.Pins = slices.Clone(p.Pins)
	beforeOldNow := map[shop.OperationID]bool{}
	for i, pin := range next.Pins {
		next.Pins[i].Done = 0
		if !pin.FromProgress && pin.Start < now {
			next.Pins[i].Start = shop.Never
			beforeOldNow[pin.OperationID] = pin.Start < p.Settings.Now
			expired = append(expired, pin.OperationID)
		}
	}
	if expired != nil {
		reports = AssumedReports(p, pl, p.Settings.Now)
		reports = slices.DeleteFunc(reports, func(report shop.ProgressReport) bool { return !beforeOldNow[report.OperationID] })
	}
	return next, reports, expired
}

// UnderWay returns the operations that have been begun on a machine and are not finished. It is nil with periods.
func UnderWay(p *shop.Problem) map[shop.OperationID]bool {
	if !p.HasProgress() {
		return nil
	}
	return replannerFor(p).underWay(p)
}

func (workOrderReplanner) underWay(p *shop.Problem) map[shop.OperationID]bool {
	begun := map[shop.OperationID]bool{}
	for _, report := range p.Net().Begun {
		begun[report.OperationID] = true
	}
	return begun
}

// unpinUnderWay drops, in place, the pins of the lots that are under way. Their reports now keep them on their machines.
func unpinUnderWay(p *shop.Problem) {
	begun := UnderWay(p)
	p.Pins = slices.DeleteFunc(p.Pins, func(pin shop.Pin) bool { return begun[pin.OperationID] })
}

// acceptOverruledPins makes permanent, in place, the changes that applying the progress made to the pins. The planner is
// then told of them only once, and the saved plan reopens as it is.
//
// A lot that was only assumed to have started, and that could not keep that start, is no longer under way. Its reports lose
// their machine, and an ordinary pin keeps the lot there instead.
func acceptOverruledPins(p *shop.Problem) {
	tree := sync.OnceValue(func() workOrderTree { return newWorkOrderTree(p) }) // Netting is slow, and seldom needed here.
	for i, pin := range p.Pins {
		p.Pins[i] = pin.Accepted()
		lostItsStart := pin.FromProgress && !pin.Timed()
		if !lostItsStart {
			continue
		}
		putsLotOnMachine := func(report shop.ProgressReport) bool {
			return report.Machine != shop.NoMachine && tree().resolve(report.OperationID) == pin.OperationID
		}
		showsRealWork := func(report shop.ProgressReport) bool { return putsLotOnMachine(report) && !isAssumedStart(report) }
		if slices.ContainsFunc(p.Progress, showsRealWork) {
			continue
		}
		for k, report := range p.Progress {
			if putsLotOnMachine(report) {
				p.Progress[k].Machine = shop.NoMachine
				p.Pins[i].FromProgress = false
			}
		}
	}
}

// isAssumedStart reports whether a report only assumes that a lot began at its planned time.
func isAssumedStart(report shop.ProgressReport) bool {
	return report.Assumed && reconcile.HasStart(report)
}

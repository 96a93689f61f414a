package reconcile

import (
	"cmp"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// maxReleasedSingly is how many impossible pins are released one at a time before all the others are released together.
// Raising it keeps more pins, but each release times the whole shop again. The value is a rule of thumb.
const maxReleasedSingly = 8

// releaseImpossiblePins takes the start off each pin that cannot be kept. It releases the earliest first and then times the
// plan again, since the later conflicts may only follow from that one. From round maxReleasedSingly on, it releases all the
// conflicting pins at once. A round in which overdue lots get a later start releases nothing, but counts. The loop ends,
// because each round releases a pin or restarts a lot, and a lot is restarted at most twice (see chooseLaterStart).
func (a *progressApplier) releaseImpossiblePins(earlier plan.Plan) {
	for round := 0; slices.ContainsFunc(a.Pins, shop.Pin.Timed); round++ {
		inst := work.New(a.Problem)
		schedule := inst.Repaired(earlier)
		restarted := a.restartOverdueLots(schedule, earlier)
		if restarted {
			continue
		}
		// An operation that has no pinned start, and only fits in no open time, has nothing to release.
		conflicts := slices.DeleteFunc(schedule.Conflicts, func(conflict work.Conflict) bool {
			return !inst.Operations[conflict.Operation].FixedStart
		})
		if len(conflicts) == 0 {
			return
		}
		slices.SortStableFunc(conflicts, ByPinnedStart(inst))
		if round < maxReleasedSingly {
			conflicts = conflicts[:1]
		}
		for _, conflict := range conflicts {
			id := inst.Operations[conflict.Operation].OperationID
			a.addRemark(id, i18n.Say("{1}, so it keeps only its machine", conflict.Say(inst)))
			pin := &a.Pins[PinIndex(a.Pins, id)] // An operation with a FixedStart has a pin.
			*pin = pin.Overruled(pin.Machine, shop.Never)
		}
	}
}

// ByPinnedStart returns a comparison that sorts conflicts by the starts that their pins ask for, the earliest first. Each
// conflict's operation must have a pinned start, which an instance stores as the operation's Release.
func ByPinnedStart(inst *work.Instance) func(a, b work.Conflict) int {
	return func(a, b work.Conflict) int {
		return cmp.Compare(inst.Operations[a.Operation].Release, inst.Operations[b.Operation].Release)
	}
}

// restartOverdueLots gives a later start to each started lot that would end by Now in the schedule. Nobody has reported such a
// lot as done, so it must still be running. It reports whether there were any.
func (a *progressApplier) restartOverdueLots(schedule *work.Schedule, earlier plan.Plan) bool {
	if len(a.started) == 0 {
		return false
	}
	newStarts := map[shop.OperationID]shop.Time{}
	for _, lot := range schedule.Plan().Lots {
		report, started := a.started[lot.OperationID()]
		if started && lot.End <= a.Settings.Now {
			newStarts[report.OperationID] = a.chooseLaterStart(report, earlier)
		}
	}
	for i, pin := range a.Pins {
		if start, moves := newStarts[pin.OperationID]; moves {
			a.Pins[i].Start = start
		}
	}
	return len(newStarts) > 0
}

// chooseLaterStart returns a later start for a lot in a.started that would otherwise end by Now, and sets its machine up for
// it unless later work is reported there.
//
// The lot may end too early only because the wait or changeover before its run has gone, so the first try is the start of
// its run in the earlier plan. That start is stored in a.started, so it is not tried twice. Failing that, all that is left
// of the lot starts at Now, and the lot leaves a.started.
//
// report is the lot's entry in a.started.
func (a *progressApplier) chooseLaterStart(report shop.ProgressReport, earlier plan.Plan) shop.Time {
	id, now := report.OperationID, a.Settings.Now
	isLaterOnMachine := func(other shop.ProgressReport) bool { return other.Machine == report.Machine && other.At > report.At }
	if !slices.ContainsFunc(a.Progress, isLaterOnMachine) { // The lot's setup is then still on the machine.
		a.setUpMachine(report)
	}
	runStart := report.Started
	if i := LotIndex(earlier, id); i >= 0 {
		runStart = earlier.Lots[i].Start
	}
	if report.Started < runStart && runStart < now {
		report.Started = runStart
		a.started[id] = report
		return runStart
	}
	losesWork := report.At < now || runStart < now // Some time that the lot should have worked has given no pieces.
	if losesWork {
		a.addRemark(id, i18n.Say("{1} should have ended, but is not reported as done, so all that is left of it is planned from Now", a.sayOperation(id)))
	}
	delete(a.started, id)
	return now
}

package plan

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// checkActivities checks each lot or batch against its machine's queue, its setup and run times, and the people and tools that there are.
// queues is the result of Plan.ByMachine. Unless the lines are only chains, it also records each run's timeline, which
// checkTransfers reads later.
func (c *checker) checkActivities(queues [][]int) {
	if !c.onlyChains {
		c.timelines = make([]runTimeline, len(c.Lots))
	}
	c.resolveShares(queues, c.tolerance)
	byUnit := c.newReservationsByUnit()
	var previous *Lot // of the machine's lots so far, the last to end
	for act := range c.activities(c.p, queues, c.options) {
		l, machine := &c.Lots[act.lots[0]], &c.p.Machines[act.machine]
		if previous != nil && previous.Machine == act.machine && !machine.Unlimited {
			c.checkNoOverlap(act.lots[0], previous)
		}
		if previous == nil || previous.Machine != act.machine || l.End > previous.End {
			previous = l
		}
		if len(act.lots) > 1 {
			c.checkBatch(act)
		}
		ph := c.phasesOf(act, c.tolerance)
		timesAreRight := c.checkSetupTime(act, ph) && c.checkRunTime(act, ph) // only the first fault in an activity's times is reported
		if timesAreRight && machine.WhenClosed == shop.Avoid {
			c.checkNoPause(act, ph)
		}
		if len(c.p.Tools)+len(c.p.Crews)+len(c.p.Skills) > 0 {
			c.eachReservation(act, ph, byUnit.add)
			c.checkStaffing(act, &c.matching) // the matching that eachReservation has just made
		}
		if !c.onlyChains {
			c.recordTimeline(act, ph)
		}
	}
	c.checkResourceCapacity(byUnit)
}

// checkNoOverlap checks that lot i starts its setup only when the previous lot on its machine has ended.
func (c *checker) checkNoOverlap(i int, previous *Lot) {
	if l, s := &c.Lots[i], &c.p.Settings; c.clearlyBefore(l.SetupStart, previous.End) {
		c.report(OneAtATime, i, i18n.Say("{1} takes {2} at {3}, but {4} has it until {5}",
			l.Say(c.p), c.machineName(l), s.SayPoint(l.SetupStart), previous.Say(c.p), s.SayPoint(previous.End)))
	}
}

// checkBatch checks that the lots of a batch have one family and the same people, and fit in the machine together.
func (c *checker) checkBatch(act activity) {
	leader, capacityUsed := &c.Lots[act.lots[0]], shop.Quantity(0)
	for _, i := range act.lots {
		l := &c.Lots[i]
		// The cap keeps the sum from overflowing.
		capacityUsed = min(shop.Quantity(shop.Never), capacityUsed+c.options[i].CapacityUsed(l.Quantity))
		if c.options[i].Family != c.options[act.lots[0]].Family {
			c.report(BatchFits, i, i18n.Say("{1} shares a load on {2} with {3}, which is of another family", l.Say(c.p), c.machineName(l), leader.Say(c.p)))
		}
		if len(l.CrewUnits) != len(leader.CrewUnits) || lacksAny(l.CrewUnits, leader.CrewUnits) || lacksAny(leader.CrewUnits, l.CrewUnits) {
			c.report(Staffed, i, i18n.Say("{1} shares a load on {2} with {3}, but not its people", l.Say(c.p), c.machineName(l), leader.Say(c.p)))
		}
	}
	if capacity := c.p.Machines[act.machine].Capacity; capacityUsed > capacity {
		c.report(BatchFits, act.lots[0], i18n.Say("{1} is in a load of {2}, but {3} has room for {4}",
			leader.Say(c.p), i18n.Number(capacityUsed.Pieces()), c.machineName(leader), i18n.Number(capacity.Pieces())))
	}
}

// lacksAny reports whether any of others is missing from units.
func lacksAny(units, others []CrewUnit) bool {
	return slices.ContainsFunc(others, func(other CrewUnit) bool { return !slices.Contains(units, other) })
}

// checkSetupTime checks that an activity has enough open time for its setup before its run, and reports whether it has.
func (c *checker) checkSetupTime(act activity, ph phases) bool {
	if !c.clearlyBefore(ph.setup.worked, act.setup) {
		return true
	}
	l, s := &c.Lots[act.lots[0]], &c.p.Settings
	why := i18n.Say("{1} needs a setup of {2} on {3}, but has {4}", l.Say(c.p), s.SayDuration(act.setup), c.machineName(l), s.SayDuration(ph.setup.worked))
	if len(ph.setup.hours) > 1 { // people or tools limit the hours too
		why = i18n.Say("{1} needs a setup of {2} on {3}, but has {4} while the machine, its people and its tools are all there",
			l.Say(c.p), s.SayDuration(act.setup), c.machineName(l), s.SayDuration(ph.setup.worked))
	}
	c.report(SetupTime, act.lots[0], why)
	return false
}

// checkRunTime checks that an activity's run has exactly its working time and ends when that is done, and reports whether it does.
func (c *checker) checkRunTime(act activity, ph phases) bool {
	i, s := act.lots[0], &c.p.Settings
	l, run := &c.Lots[i], ph.run.upTo(shop.Never) // all the open time between the lot's start and end
	wrongLength := c.clearlyBefore(run.worked, act.run) || c.clearlyBefore(act.run, run.worked)
	switch {
	case wrongLength && len(run.hours) > 1: // people or tools limit the hours too
		c.report(RunTime, i, i18n.Say("{1} takes {2} on {3}, but has {4} while the machine, its people and its tools are all there",
			l.Say(c.p), s.SayDuration(act.run), c.machineName(l), s.SayDuration(run.worked)))
	case wrongLength && run.From > l.Start: // a run that may go on after the shift has started while its machine was closed
		c.report(RunTime, i, i18n.Say("{1} takes {2} on {3}, but has {4}: a run goes on outside the shifts only once it has begun in one, or as its setup ends",
			l.Say(c.p), s.SayDuration(act.run), c.machineName(l), s.SayDuration(run.worked)))
	case wrongLength:
		c.report(RunTime, i, i18n.Say("{1} takes {2} on {3}, but has {4} while the machine is open",
			l.Say(c.p), s.SayDuration(act.run), c.machineName(l), s.SayDuration(run.worked)))
	// In the last two cases the working time is right, but the lot's End lies after the moment at which the work is done.
	case run.worked == 0 && c.clearlyBefore(l.Start, l.End):
		c.report(RunTime, i, i18n.Say("{1} is finished at {2}, not at {3}", l.Say(c.p), s.SayPoint(l.Start), s.SayPoint(l.End)))
	case c.clearlyBefore(run.To, l.End):
		c.report(RunTime, i, i18n.Say("{1} is finished at {2}, not at {3}", l.Say(c.p), s.SayPoint(run.To), s.SayPoint(l.End)))
	default:
		return true
	}
	return false
}

// checkNoPause is for a machine that avoids pauses. It checks that the activity lies in one open stretch, and never waits for a unit.
func (c *checker) checkNoPause(act activity, ph phases) {
	l := &c.Lots[act.lots[0]]
	if span := l.MachineSpan(); c.clearlyBefore(c.machines[act.machine].OpenTime(span), span.Length()) {
		c.report(Unbroken, act.lots[0], i18n.Say("{1} must fit in one open stretch of {2}", l.Say(c.p), c.machineName(l)))
	} else if c.clearlyBefore(act.setup, ph.setup.Length()) || c.clearlyBefore(act.run, ph.run.Length()) {
		c.report(Unbroken, act.lots[0], i18n.Say("{1} pauses for its people or its tools, but work on {2} may not pause", l.Say(c.p), c.machineName(l)))
	}
}

package plan

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// turnsAreKept holds each lot or load to its machine, to its times, and to the people and tools that there are.
func (c *checker) turnsAreKept(queues [][]int) {
	if !c.chains {
		c.paces = make([]pace, len(c.Lots))
	}
	c.settleShares(queues, c.slack)
	slots := c.newLanes()
	var holder *Lot // of the machine's lots so far, the last to end
	for t := range c.turns(c.p, queues, c.options) {
		l, machine := &c.Lots[t.lots[0]], &c.p.Machines[t.machine]
		if holder != nil && holder.Machine == t.machine && !machine.Unlimited {
			c.oneAtATime(t.lots[0], holder)
		}
		if holder == nil || holder.Machine != t.machine || l.End > holder.End {
			holder = l
		}
		if len(t.lots) > 1 {
			c.loadFits(t)
		}
		w := c.work(t, c.slack)
		if c.setupIsGiven(t, w) && c.runIsGiven(t, w) && machine.WhenClosed == shop.Avoid {
			c.unbroken(t, w)
		}
		if len(c.p.Tools)+len(c.p.Crews)+len(c.p.Skills) > 0 {
			c.holds(t, w, slots.add)
			c.staffed(t, &c.seating)
		}
		if !c.chains {
			c.notePace(t, w)
		}
	}
	c.resourcesSuffice(slots)
}

func (c *checker) oneAtATime(i int, holder *Lot) {
	if l, s := &c.Lots[i], &c.p.Settings; c.before(l.SetupStart, holder.End) {
		c.object(OneAtATime, i, i18n.Say("{1} takes {2} at {3}, but {4} has it until {5}",
			l.Say(c.p), c.machine(l), s.SayPoint(l.SetupStart), holder.Say(c.p), s.SayPoint(holder.End)))
	}
}

func (c *checker) loadFits(t turn) {
	leader, room := &c.Lots[t.lots[0]], shop.Quantity(0)
	for _, i := range t.lots {
		l := &c.Lots[i]
		room = min(shop.Quantity(shop.Never), room+c.options[i].Room(l.Quantity))
		if c.options[i].Family != c.options[t.lots[0]].Family {
			c.object(BatchFits, i, i18n.Say("{1} shares a load on {2} with {3}, which is of another family", l.Say(c.p), c.machine(l), leader.Say(c.p)))
		}
		if len(l.CrewUnits) != len(leader.CrewUnits) || lacks(l.CrewUnits, leader.CrewUnits) || lacks(leader.CrewUnits, l.CrewUnits) {
			c.object(Staffed, i, i18n.Say("{1} shares a load on {2} with {3}, but not its people", l.Say(c.p), c.machine(l), leader.Say(c.p)))
		}
	}
	if capacity := c.p.Machines[t.machine].Capacity; room > capacity {
		c.object(BatchFits, t.lots[0], i18n.Say("{1} is in a load of {2}, but {3} has room for {4}",
			leader.Say(c.p), i18n.Number(room.Pieces()), c.machine(leader), i18n.Number(capacity.Pieces())))
	}
}

func lacks(places, others []CrewUnit) bool {
	return slices.ContainsFunc(others, func(other CrewUnit) bool { return !slices.Contains(places, other) })
}

func (c *checker) setupIsGiven(t turn, w work) bool {
	if !c.before(w.setup.worked, t.setup) {
		return true
	}
	l, s := &c.Lots[t.lots[0]], &c.p.Settings
	why := i18n.Say("{1} needs a setup of {2} on {3}, but has {4}", l.Say(c.p), s.SayDuration(t.setup), c.machine(l), s.SayDuration(w.setup.worked))
	if len(w.setup.gates) > 1 {
		why = i18n.Say("{1} needs a setup of {2} on {3}, but has {4} while the machine, its people and its tools are all there",
			l.Say(c.p), s.SayDuration(t.setup), c.machine(l), s.SayDuration(w.setup.worked))
	}
	c.object(SetupTime, t.lots[0], why)
	return false
}

func (c *checker) runIsGiven(t turn, w work) bool {
	i, s := t.lots[0], &c.p.Settings
	l, run := &c.Lots[i], w.run.first(shop.Never)
	switch wrong := c.before(run.worked, t.run) || c.before(t.run, run.worked); {
	case wrong && len(run.gates) > 1:
		c.object(RunTime, i, i18n.Say("{1} takes {2} on {3}, but has {4} while the machine, its people and its tools are all there",
			l.Say(c.p), s.SayDuration(t.run), c.machine(l), s.SayDuration(run.worked)))
	case wrong && run.From > l.Start:
		c.object(RunTime, i, i18n.Say("{1} takes {2} on {3}, but has {4}: a run goes on outside the shifts only once it has begun in one, or as its setup ends",
			l.Say(c.p), s.SayDuration(t.run), c.machine(l), s.SayDuration(run.worked)))
	case wrong:
		c.object(RunTime, i, i18n.Say("{1} takes {2} on {3}, but has {4} while the machine is open",
			l.Say(c.p), s.SayDuration(t.run), c.machine(l), s.SayDuration(run.worked)))
	case run.worked == 0 && c.before(l.Start, l.End):
		c.object(RunTime, i, i18n.Say("{1} is finished at {2}, not at {3}", l.Say(c.p), s.SayPoint(l.Start), s.SayPoint(l.End)))
	case c.before(run.To, l.End):
		c.object(RunTime, i, i18n.Say("{1} is finished at {2}, not at {3}", l.Say(c.p), s.SayPoint(run.To), s.SayPoint(l.End)))
	default:
		return true
	}
	return false
}

// unbroken is about a turn whose setup and run have their time.
func (c *checker) unbroken(t turn, w work) {
	l := &c.Lots[t.lots[0]]
	if held := l.MachineSpan(); c.before(c.machines[t.machine].OpenTime(held), held.Length()) {
		c.object(Unbroken, t.lots[0], i18n.Say("{1} must fit in one open stretch of {2}", l.Say(c.p), c.machine(l)))
	} else if c.before(t.setup, w.setup.Length()) || c.before(t.run, w.run.Length()) {
		c.object(Unbroken, t.lots[0], i18n.Say("{1} pauses for its people or its tools, but work on {2} may not pause", l.Say(c.p), c.machine(l)))
	}
}

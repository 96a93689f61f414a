package whylate

import (
	"cmp"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// An timeAccount shares out one lot's time. Each moment goes to the first cause that claims it.
type timeAccount struct {
	*Explainer
	lot         int
	unexplained spanSet
	links       []Link
}

// explainLot covers the time from a lot's own arrival to that of its pieces at what comes next.
func (e *Explainer) explainLot(next, own arrival) []Link {
	l := &e.Lots[next.lot]
	handed := shop.Span{From: own.at, To: max(own.at, next.at-next.wait)}
	if own.lot == plan.NoLot {
		handed.From = 0
	}
	a := timeAccount{Explainer: e, lot: next.lot, unexplained: spanSet{handed}}
	pin, pinned := e.pins[l.OperationID()]
	fixed := pinned && pin.Timed()
	a.attribute(Release, shop.Span{To: e.p.Lines[l.Line].Release})
	if !fixed {
		a.attribute(Past, shop.Span{To: e.p.Settings.Now})
	} else if pin.FromProgress {
		a.attribute(Past, shop.Span{To: pin.Start})
	}
	if ready := e.operation(a.lot).MaterialReady; own.lot == plan.NoLot && ready > 0 {
		a.explainSupplyWait(l.Line, ready, own.at)
		a.attribute(Wait, shop.Span{To: own.at})
	}
	if len(a.unexplained) > 0 {
		a.explainTimeAtMachine(a.unexplained[0], fixed)
	}
	a.unexplained = spanSet{{From: handed.To, To: next.at}}
	a.attribute(Wait, a.unexplained[0])
	return a.links
}

// add gives spans to the link with that cause and name.
func (a *timeAccount) add(link Link, spans []shop.Span) {
	for _, s := range spans {
		link.Length += s.Length()
	}
	if link.Length == 0 {
		return
	}
	i := slices.IndexFunc(a.links, func(known Link) bool { return known.Cause == link.Cause && known.What == link.What })
	if i < 0 {
		link.Lot, link.Spans = a.lot, spans
		a.links = append(a.links, link)
		return
	}
	known := &a.links[i]
	known.Length, known.Spans = known.Length+link.Length, slices.Concat(known.Spans, spans)
	slices.SortFunc(known.Spans, func(a, b shop.Span) int { return cmp.Compare(a.From, b.From) })
	known.Behind = slices.Compact(slices.Concat(known.Behind, link.Behind))
}

func (a *timeAccount) attribute(cause Cause, span shop.Span) {
	a.add(Link{Cause: cause}, a.unexplained.take([]shop.Span{span}))
}

// explainTimeAtMachine accounts for a span in which the lot has all its pieces, or the first of them.
func (a *timeAccount) explainTimeAtMachine(span shop.Span, fixed bool) {
	l := &a.Lots[a.lot]
	machine, hours := a.timelines[l.Machine](), a.hours[l.Machine]
	waiting := shop.Span{From: span.From, To: l.SetupStart}.Within(span)
	running := shop.Span{From: l.Start, To: l.End}.Within(span)
	open := func(h shop.Hours, s shop.Span) spanSet { return joinTouching(slices.Collect(h.Open(s.Within(span)))) }
	closed, run := machine.closed.within(span), open(hours, running)
	if a.p.Machines[l.Machine].WhenClosed == shop.RunOn {
		run = open(a.p.HoursWithoutCalendar(l.Machine), a.runFromFirstWork().Within(running))
		closed.take(run)
		if unbegun := open(hours, shop.Span{From: l.Start, To: a.runFromFirstWork().From}); len(unbegun) > 0 {
			a.explainPauses(&unbegun, shop.DuringRun)
		}
	}
	a.add(Link{Cause: Closed}, closed)
	a.add(Link{Cause: Queue, Behind: machine.lotsDuring(waiting)}, machine.busy.within(waiting))
	a.explainIdleTime(machine.idle.within(waiting), a.setups[a.lot] > 0, fixed)
	setting := open(hours, shop.Span{From: l.SetupStart, To: a.setupEnds[a.lot]})
	a.explainPauses(&setting, shop.DuringSetup)
	a.explainIdleTime(open(hours, shop.Span{From: a.setupEnds[a.lot], To: l.Start}), false, false)
	a.explainPauses(&run, shop.DuringRun)
	a.add(Link{Cause: Setup}, setting)
	a.add(Link{Cause: Run}, run)
}

// runFromFirstWork is the run from its first work, which on a machine that runs on must be in open time or as the setup ends.
func (a *timeAccount) runFromFirstWork() shop.Span {
	l := &a.Lots[a.lot]
	run := shop.Span{From: l.Start, To: l.End}
	if a.setups[a.lot] > 0 && a.setupEnds[a.lot] == l.Start {
		return run
	}
	hours, _ := l.Hours(a.p, a.hours[l.Machine], shop.DuringRun).Intersect(a.hours[l.Machine])
	for open := range hours.Open(run) {
		return shop.Span{From: open.From, To: l.End}
	}
	return run
}

// explainIdleTime accounts for times at which the machine is open and does nothing, before the lot's setup or before its run.
func (a *timeAccount) explainIdleTime(times spanSet, beforeSetup, fixed bool) {
	if len(times) == 0 {
		return
	}
	a.explainMissingResources(&times, beforeSetup)
	if fixed {
		a.add(Link{Cause: Pin}, times)
		return
	}
	for _, mate := range a.batches[a.leaders[a.lot]] {
		if there := max(a.arrivalOf(mate).at, a.p.Lines[a.Lots[mate].Line].Release); mate != a.lot {
			a.add(Link{Cause: Load, Behind: []int{mate}}, times.take([]shop.Span{{To: there}}))
		}
	}
	if l := &a.Lots[a.lot]; a.p.Machines[l.Machine].WhenClosed == shop.Avoid && len(times) > 0 {
		var ends []shop.Span
		for _, open := range joinTouching(slices.Collect(l.Hours(a.p, a.hours[l.Machine], shop.DuringRun).Open(shop.Span{From: times[0].From, To: l.End}))) {
			ends = append(ends, shop.Span{From: max(open.From, open.To-a.setups[a.lot]-(l.End-l.Start)), To: open.To})
		}
		a.add(Link{Cause: Stretch}, times.take(ends))
	}
	for _, precedence := range a.operation(a.lot).Precedences {
		if precedence.TransferSize > 0 {
			a.add(Link{Cause: Transfer}, times.take([]shop.Span{{To: a.Lots[a.lotOf[precedence.From]].End + precedence.Lag}}))
		}
	}
	a.add(Link{Cause: Held}, times)
}

package whylate

import (
	"cmp"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A timeAccount divides the time of one lot among causes. Each moment goes to the first cause that it is attributed to.
type timeAccount struct {
	*Explainer
	lot         int     // plan.NoLot for a line that is served from stock alone
	unexplained spanSet // the time that no cause has yet
	links       []Link
}

// explainLot accounts for the time of one lot of a chain. The input is the last arrival that the lot waited for, and the output
// is the arrival of the lot's pieces at the next step or at delivery. The account runs from the input to the output or, for the
// first lot of a chain, from time zero.
func (e *Explainer) explainLot(output, input arrival) []Link {
	lot := &e.Lots[output.lot]
	isFirst := input.lot == plan.NoLot
	untilHandedOn := shop.Span{From: input.time, To: max(input.time, output.time-output.lag)}
	if isFirst {
		untilHandedOn.From = 0
	}
	a := timeAccount{Explainer: e, lot: output.lot, unexplained: spanSet{untilHandedOn}}
	pin, pinned := e.pins[lot.OperationID()]
	startIsPinned := pinned && pin.Timed()
	a.attribute(Release, shop.Span{To: e.p.Lines[lot.Line].Release})
	// A pinned start may lie before Now. The time before it is then the pin's doing, unless the lot is under way.
	if !startIsPinned {
		a.attribute(Past, shop.Span{To: e.p.Settings.Now})
	} else if pin.FromProgress {
		a.attribute(Past, shop.Span{To: pin.Start})
	}
	if ready := e.operation(a.lot).MaterialReady; isFirst && ready > 0 {
		a.explainSupplyWait(lot.Line, ready, input.time)
		a.attribute(Wait, shop.Span{To: input.time}) // What is left before the input is the Wait of an earlier step that has no lot.
	}
	// Each cause so far has taken time only from the front, so at most one span is left.
	if len(a.unexplained) > 0 {
		a.explainTimeAtMachine(a.unexplained[0], startIsPinned)
	}
	// The routing's Wait after the lot is accounted for separately, as the time from handing on to arriving.
	lag := shop.Span{From: untilHandedOn.To, To: output.time}
	a.unexplained = spanSet{lag}
	a.attribute(Wait, lag)
	return a.links
}

// add records some spans under a link's cause and name, merging them into an existing link if there is one.
func (a *timeAccount) add(link Link, spans []shop.Span) {
	for _, span := range spans {
		link.Length += span.Length()
	}
	// A cause that took no time gets no link.
	if link.Length == 0 {
		return
	}
	i := slices.IndexFunc(a.links, func(existing Link) bool { return existing.Cause == link.Cause && existing.What == link.What })
	if i < 0 {
		link.Lot = a.lot
		link.Spans = spans
		a.links = append(a.links, link)
		return
	}
	existing := &a.links[i]
	existing.Length += link.Length
	existing.Spans = slices.Concat(existing.Spans, spans)
	slices.SortFunc(existing.Spans, func(a, b shop.Span) int { return cmp.Compare(a.From, b.From) })
	existing.Behind = slices.Compact(slices.Concat(existing.Behind, link.Behind))
}

// attribute gives a cause all the time in a span that is still unexplained.
func (a *timeAccount) attribute(cause Cause, span shop.Span) {
	a.add(Link{Cause: cause}, a.unexplained.take([]shop.Span{span}))
}

// explainTimeAtMachine accounts for a span in which the lot has its pieces, or their first transfer. It divides the span into
// closed time, queueing, idle time, pauses, the setup and the run.
//
// startIsPinned says that a pin fixes the start of the lot's setup.
func (a *timeAccount) explainTimeAtMachine(span shop.Span, startIsPinned bool) {
	lot := &a.Lots[a.lot]
	machine, hours := a.timelines[lot.Machine](), a.hours[lot.Machine]
	// openPart is the time in which some hours are open, within both part and the whole span.
	openPart := func(hours shop.Hours, part shop.Span) spanSet {
		return joinTouching(slices.Collect(hours.Open(part.Within(span))))
	}
	// The lot waits until its setup starts, is set up, may wait again, and then runs. explainPauses removes the pauses from the
	// setup and the run, so those two are recorded last.
	waiting := shop.Span{From: span.From, To: lot.SetupStart}.Within(span)
	running := shop.Span{From: lot.Start, To: lot.End}.Within(span)
	closed := machine.closed.within(span)
	run := openPart(hours, running)
	if a.p.Machines[lot.Machine].WhenClosed == shop.RunOn { // Once begun, the run also uses the time outside the shifts.
		fromFirstWork := a.runFromFirstWork()
		run = openPart(a.p.HoursWithoutCalendar(lot.Machine), fromFirstWork.Within(running))
		closed.take(run)
		// Until work begins, the machine may be open while the run's people or tools are missing.
		if notBegun := openPart(hours, shop.Span{From: lot.Start, To: fromFirstWork.From}); len(notBegun) > 0 {
			a.explainPauses(&notBegun, shop.DuringRun)
		}
	}
	a.add(Link{Cause: Closed}, closed)
	a.add(Link{Cause: Queue, Behind: machine.lotsDuring(waiting)}, machine.busy.within(waiting))
	hasSetup := a.setups[a.lot] > 0
	a.explainIdleTime(machine.idle.within(waiting), hasSetup, startIsPinned)
	setup := openPart(hours, shop.Span{From: lot.SetupStart, To: a.setupEnds[a.lot]})
	a.explainPauses(&setup, shop.DuringSetup)
	afterSetup := openPart(hours, shop.Span{From: a.setupEnds[a.lot], To: lot.Start})
	const setupFollows, runIsPinned = false, false // A pin fixes only the start of the setup.
	a.explainIdleTime(afterSetup, setupFollows, runIsPinned)
	a.explainPauses(&run, shop.DuringRun)
	a.add(Link{Cause: Setup}, setup)
	a.add(Link{Cause: Run}, run)
}

// runFromFirstWork is the lot's run from the moment at which work begins, on a machine that runs on outside its shifts.
// Work begins as the setup ends, or else when the machine and all that the run needs are first open together.
func (a *timeAccount) runFromFirstWork() shop.Span {
	lot := &a.Lots[a.lot]
	run := shop.Span{From: lot.Start, To: lot.End}
	if a.setups[a.lot] > 0 && a.setupEnds[a.lot] == lot.Start {
		return run
	}
	// Even hours that share no ordinary week may share overtime, so the second result does not matter.
	hours, _ := lot.Hours(a.p, a.hours[lot.Machine], shop.DuringRun).Intersect(a.hours[lot.Machine])
	for firstOpen := range hours.Open(run) {
		return shop.Span{From: firstOpen.From, To: lot.End}
	}
	return run
}

// explainIdleTime accounts for times at which the machine is open and free, and yet the lot does not start its setup or its run.
// It tries the causes from the most specific to the least. What no rule explains is the plan's own choice.
// setupFollows says that the lot is waiting to be set up. If its start is pinned, the pin explains all but missing resources.
func (a *timeAccount) explainIdleTime(times spanSet, setupFollows, startIsPinned bool) {
	if len(times) == 0 {
		return
	}
	a.explainMissingResources(&times, setupFollows)
	if startIsPinned {
		a.add(Link{Cause: Pin}, times)
		return
	}
	for _, other := range a.batches[a.leaders[a.lot]] {
		if other != a.lot {
			// A batch cannot start until each of its other lots is there.
			arrives := max(a.arrivalOf(other).time, a.p.Lines[a.Lots[other].Line].Release)
			a.add(Link{Cause: Batch, Behind: []int{other}}, times.take([]shop.Span{{To: arrives}}))
		}
	}
	if mayNotPause := a.p.Machines[a.Lots[a.lot].Machine].WhenClosed == shop.Avoid; mayNotPause && len(times) > 0 {
		a.add(Link{Cause: CannotPause}, times.take(a.tooLateToStart(times[0].From)))
	}
	for _, precedence := range a.operation(a.lot).Precedences {
		if precedence.TransferSize > 0 {
			// Idle time before the last transfer arrives is put down to the lot's not running out of pieces.
			lastTransfer := a.Lots[a.lotOf[precedence.From]].End + precedence.Lag
			a.add(Link{Cause: Transfer}, times.take([]shop.Span{{To: lastTransfer}}))
		}
	}
	a.add(Link{Cause: HeldBack}, times)
}

// tooLateToStart returns the last part of each open stretch from a time on, in which the lot could not start and still end
// without a pause.
func (a *timeAccount) tooLateToStart(from shop.Time) (spans []shop.Span) {
	lot := &a.Lots[a.lot]
	length := a.setups[a.lot] + lot.End - lot.Start
	hours := lot.Hours(a.p, a.hours[lot.Machine], shop.DuringRun)
	for _, open := range joinTouching(slices.Collect(hours.Open(shop.Span{From: from, To: lot.End}))) {
		spans = append(spans, shop.Span{From: max(open.From, open.To-length), To: open.To})
	}
	return spans
}

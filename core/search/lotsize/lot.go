package lotsize

import (
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work/periodic"
)

// A lot is the next part of a campaign, while the simulation decides its size. It begins as all that is left of the
// campaign, and each rule may cut it.
type lot struct {
	*campaign
	pieces     periodic.Pieces
	minPieces  periodic.Pieces // it may not start with fewer
	needsSetup bool
	setup      shop.Time
	toolFree   *shop.Time // the free time of the copy of its tool that it takes, or nil
	runStart   shop.Time  // in its machine's working time
}

// cutToEndBy cuts the lot to end by a working time. If that would leave less than its minimum, it reports false and
// leaves the lot as it is.
func (l *lot) cutToEndBy(limit shop.Time) bool {
	timeLeft := limit - l.runStart
	if timeLeft < l.Run(l.minPieces) {
		return false
	}
	if timeLeft < l.Run(l.pieces) { // The test above has ruled this out for a time per piece of zero.
		l.pieces = periodic.Pieces(timeLeft / l.Time)
	}
	return true
}

// tryNextLot starts a machine's next lot if it can, and returns the time of the machine's next event. That is shop.Never
// if the machine has finished, is stuck, or waits for another machine's output. The pin is the machine's next one, or nil.
func (s *simulator) tryNextLot(machine int, now shop.Time, pin *periodic.Pin) shop.Time {
	m := &s.machines[machine]
	if m.campaignIndex == len(s.queues[machine]) {
		return shop.Never
	}
	c := &s.queues[machine][m.campaignIndex]
	if earliest := max(s.Settings.Now, c.notBefore); now < earliest {
		return earliest
	}
	if s.period < int(c.firstPeriod) {
		return s.Periods[c.firstPeriod].From
	}
	remaining := c.pieces - m.campaignPiecesStarted
	l := lot{campaign: c, pieces: remaining, minPieces: 1, needsSetup: s.NeedsSetup(m.lastMode, c.Mode)}
	if l.needsSetup {
		l.minPieces = c.MinLot
		l.setup = s.Setup(m.lastMode, c.Mode)
		if remaining < l.minPieces { // The rest is too small for a new setup, so the machine is stuck.
			return shop.Never
		}
	}
	// Pieces that are left until after a pin of another mode need a setup of their own, so they must be a minimum lot too.
	// If the campaign is too small to be cut like that, all that remains of it must go in this lot.
	pinMayInterrupt := pin != nil && pin.Mode != c.Mode && !c.isEarlierLot
	if pinMayInterrupt && remaining-c.MinLot < l.minPieces {
		l.minPieces = remaining
	}
	item := &s.Items[s.Operations[c.Operation].Item]
	moreMaterialAt := s.cutToMaterial(&l, item, now)
	if l.lacksMaterial(remaining) {
		return moreMaterialAt
	}
	start := s.fitInTime(&l, item, now, pin)
	if start > now {
		return start
	}
	// A lot that has been cut leaves a minimum lot behind. The test before the cuts ensures that it keeps at least l.minPieces.
	if pinMayInterrupt && l.pieces < remaining {
		l.pieces = min(l.pieces, remaining-c.MinLot)
	}
	return s.startLot(m, &l, now)
}

// lacksMaterial reports whether the lot, once cut to its material, must wait for more. A lot of an earlier plan waits
// for all the remaining pieces of its campaign.
func (l *lot) lacksMaterial(remaining periodic.Pieces) bool {
	return l.pieces < l.minPieces || l.isEarlierLot && l.pieces < remaining
}

// cutToMaterial cuts a lot to the material that is there now and is not reserved for pins, which may leave zero pieces or fewer.
// It returns when the machine should try again if the material is too little. For an item's first operation, that is the next
// release of raw material; after the last release there is no limit. For a later operation it is shop.Never, and a machine that
// lacks material joins the list of machines that finishLot wakes when the previous operation has more output.
func (s *simulator) cutToMaterial(l *lot, item *periodic.Item, now shop.Time) shop.Time {
	op := &s.ops[l.Operation]
	if l.Operation == item.First {
		for _, release := range item.Releases {
			if release.Until > now {
				l.pieces = min(l.pieces, release.Total-op.piecesStarted-op.reserved)
				return release.Until
			}
		}
		return shop.Never
	}
	supplier := &s.ops[l.Operation-1]
	remaining := l.pieces
	l.pieces = min(remaining, supplier.output-op.reserved)
	if l.lacksMaterial(remaining) {
		m := &s.machines[l.Machine]
		m.waitsFor = l.Operation - 1
		m.nextWaiting = supplier.firstWaiting
		supplier.firstWaiting = l.Machine
	}
	return shop.Never
}

// fitInTime chooses a lot's tool, sets the start of its run, and cuts it to fit the current period.
// It returns now if the lot may start, and otherwise the later time at which to try again.
// The pin is the machine's next one, or nil.
func (s *simulator) fitInTime(l *lot, item *periodic.Item, now shop.Time, pin *periodic.Pin) shop.Time {
	inPeriods := s.period < len(s.Periods)
	periodStart := s.PeriodsEnd()
	if inPeriods {
		periodStart = s.Periods[s.period].From
		if l.needsSetup && s.ops[l.Operation].lastSetupPeriod == s.period { // An operation has one setup in a period.
			return s.Periods[s.period].To
		}
	}
	// This is since when the machine, and the tool if there is one, have been available for a setup in this period.
	idleSince := max(s.machines[l.Machine].freeAt, periodStart, s.Settings.Now)
	if l.Tool != shop.NoTool {
		l.toolFree = s.tools.pick(l.Tool, idleSince)
		if *l.toolFree > now {
			return *l.toolFree
		}
		idleSince = max(idleSince, *l.toolFree)
	}
	clock := s.Clocks[l.Machine]
	l.runStart = clock.Worked(now) + l.setup
	// An item's first operation is left out, because even its setup may not start before the release.
	if s.Settings.SetupBeforeArrival && l.Operation != item.First { // The setup may have begun while the machine waited.
		l.runStart = max(clock.Worked(now), clock.Worked(idleSince)+l.setup)
	}
	if !inPeriods { // After the periods there is nothing to cut for.
		return now
	}
	return s.cutWithinPeriod(l, item, now, pin)
}

// cutWithinPeriod cuts a lot for the end of the current period, for the pins, and then for its split level or a deadline.
// It returns now if the lot may start, and otherwise the later time at which to try again.
// The pin is the machine's next one, or nil. Only a lot of an item's last operation is cut for a deadline.
func (s *simulator) cutWithinPeriod(l *lot, item *periodic.Item, now shop.Time, pin *periodic.Pin) shop.Time {
	periodEnd := s.Periods[s.period].To
	fits := l.cutToEndBy(s.WorkedByEnd[l.Machine][s.period])
	if fits && pin != nil {
		fits = s.cutBeforePin(l, pin)
	}
	if !fits {
		return periodEnd
	}
	if s.PinsOn != nil {
		start := s.yieldToPins(l, now, periodEnd)
		if start > now {
			return start
		}
	}
	if l.Operation == item.Last {
		// An earlier plan's lot that starts when it did then is not cut, so that a repair leaves the lot as it was.
		isAsPlannedEarlier := l.isEarlierLot && now == l.notBefore
		if !isAsPlannedEarlier {
			return s.cutForDeadline(l, item, now)
		}
	} else if l.splitLevel > 0 && !l.isEarlierLot {
		// Each split level halves the longest lot. The limit leaves time for the minimum, so this cut cannot fail.
		l.cutToEndBy(l.runStart + max(s.baseLotTime>>l.splitLevel, l.Run(l.minPieces)))
	}
	return now
}

// cutForDeadline cuts a lot of finished goods to end by the next deadline that it can serve, so that those pieces are on
// time. It returns now, or the later start of a lot that the solution holds back to end just in time.
func (s *simulator) cutForDeadline(l *lot, item *periodic.Item, now shop.Time) shop.Time {
	clock, started := s.Clocks[l.Machine], s.ops[l.Operation].piecesStarted
	pastDeadline := s.progress[s.Operations[l.Operation].Item].pastDeadline
	for _, demand := range item.Demands[pastDeadline:] {
		lacking := demand.Total - started
		if lacking <= 0 { // Earlier lots cover this demand.
			continue
		}
		deadline := clock.Worked(demand.Deadline)
		fits := l.cutToEndBy(deadline)
		if !fits { // Even the smallest lot would miss this deadline.
			continue
		}
		if s.Settings.Objective == shop.EarlinessTardiness && l.pieces >= lacking {
			// Any more pieces would be early for the next demand.
			l.pieces = max(l.minPieces, lacking)
			// A line's flag, which the search chooses, says that its lot waits so as to end at the deadline.
			isHeldBack := s.flags[demand.Line]
			if latestStart := deadline - l.Run(l.pieces); isHeldBack && latestStart > l.runStart {
				return clock.Latest(latestStart - l.setup)
			}
		}
		break
	}
	return now
}

// startLot starts a lot whose size is decided. It takes the lot's material, tool and machine, and returns its end.
// m is the state of the lot's machine.
func (s *simulator) startLot(m *machineState, l *lot, now shop.Time) (end shop.Time) {
	clock, run := s.Clocks[l.Machine], l.Run(l.pieces)
	end = max(now, clock.Earliest(l.runStart+run)) // For a lot that takes no time, Earliest may lie before now.
	if l.needsSetup {
		s.ops[l.Operation].lastSetupPeriod = s.period
	}
	if l.toolFree != nil {
		*l.toolFree = end
	}
	if m.campaignPiecesStarted == 0 { // This is the campaign's first lot, so it sets the campaign's start.
		l.start = now
	}
	m.campaignPiecesStarted += l.pieces
	if m.campaignPiecesStarted == l.campaign.pieces {
		m.campaignIndex++
		m.campaignPiecesStarted = 0
	}
	m.lastMode = l.Mode
	m.piecesRunning = l.pieces
	m.freeAt = end
	op := &s.Operations[l.Operation]
	s.ops[l.Operation].piecesStarted += l.pieces
	if l.Operation != s.Items[op.Item].First {
		s.ops[l.Operation-1].output -= l.pieces
	}
	s.countLot(l.setup+run, end)
	if s.record != nil && s.period < len(s.Periods) { // Lots after the periods are not part of the plan.
		planLot := plan.Lot{
			Line:     plan.NoLine,
			Product:  s.Items[op.Item].Product,
			Step:     op.Step,
			Machine:  l.Machine,
			Quantity: l.pieces.Quantity(),
			End:      end,
		}
		planLot.SetupStart, planLot.Start = clock.Starts(end, l.setup, run)
		s.record.Lots = append(s.record.Lots, planLot)
	}
	return end
}

package lotsize

import (
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work/periodic"
)

// Pinned lots are in no queue. The simulation starts each at its pinned time, cuts the campaigns around it, and counts a
// miss if it breaks a rule. If the solution protects a pin, campaigns must also leave it its material, its tool and its
// operation's one setup of the period. Protection is a choice of the search, because it can delay campaigns needlessly.

// A Cause is why a pin is missed.
type Cause int

// These are the causes.
const (
	NoMaterial  Cause = iota
	NoTool            // no copy of its tool is free
	NoRoom            // it does not end before its period ends or the next pinned lot starts
	TooSmall          // it needs a setup, and is below the minimum lot
	SecondSetup       // it needs a setup, and its operation has had one in that period
)

// A MissedPin is a pin that could not be kept.
type MissedPin struct {
	shop.LotPin
	Cause Cause
}

// Say tells the planner why the pin could not be kept.
func (m MissedPin) Say(p *shop.Problem) i18n.Phrase {
	lot, when := plan.PinnedLot(m.LotPin).Say(p), p.Settings.SayPoint(m.Start)
	return [...]i18n.Phrase{
		NoMaterial:  i18n.Say("{1} does not have its material at {2}", lot, when),
		NoTool:      i18n.Say("{1} does not have its tool at {2}", lot, when),
		NoRoom:      i18n.Say("{1}, from {2}, does not end before its period does or the next pinned lot starts", lot, when),
		TooSmall:    i18n.Say("{1} needs a setup at {2}, and is smaller than Min lot", lot, when),
		SecondSetup: i18n.Say("{1} needs a setup at {2}, and its step has had its one setup of that period", lot, when),
	}[m.Cause]
}

// isProtected reports whether the solution makes campaigns leave a pin what it needs.
func (s *simulator) isProtected(pinIndex int) bool { return s.flags[len(s.Lines)+pinIndex] }

// reserveForPins sets aside the material of the protected pins, at the start of a simulation.
// Campaigns cannot take reserved pieces, and runPin releases them.
func (s *simulator) reserveForPins() {
	for i, pin := range s.Pins {
		if s.isProtected(i) {
			s.ops[pin.Operation].reserved += pin.Pieces
		}
	}
}

// nextPin is the index of the first pin that a machine has yet to run, or periodic.None.
func (s *simulator) nextPin(machine int) int {
	if s.PinsOn == nil || s.machines[machine].pinsRun == len(s.PinsOn[machine]) {
		return periodic.None
	}
	return s.PinsOn[machine][s.machines[machine].pinsRun]
}

// startLotOrPin handles the event of a machine that has a pin ahead. It runs the pin if its time has come, and otherwise
// tries to start a lot before it. It returns the time of the machine's next event.
func (s *simulator) startLotOrPin(machine, pinIndex int, now shop.Time) shop.Time {
	m, pin := &s.machines[machine], &s.Pins[pinIndex]
	s.stopWaiting(machine)
	if now >= pin.Start {
		return s.runPin(m, pinIndex, now)
	}
	// A machine that is set up for a pin which cannot have a setup of its own stays idle rather than change over.
	mustKeepSetup := pin.SharesSetup && s.isProtected(pinIndex) && m.lastMode == pin.Mode
	if queue := s.queues[machine]; mustKeepSetup && m.campaignIndex < len(queue) && queue[m.campaignIndex].Mode != pin.Mode {
		return pin.Start
	}
	return min(pin.Start, s.tryNextLot(machine, now, pin))
}

// stopWaiting takes a machine out of the list of those that wait for material, if it is there.
// A machine with a pin ahead can have an event before its material comes.
// If the machine is not waiting, waitsFor is zero or out of date, and the search of that operation's list finds nothing.
func (s *simulator) stopWaiting(machine int) {
	m := &s.machines[machine]
	// The link points at the field that leads to each machine of the list, so the first machine needs no special case.
	for link := &s.ops[m.waitsFor].firstWaiting; *link != periodic.None; link = &s.machines[*link].nextWaiting {
		if *link == machine {
			*link = m.nextWaiting
			return
		}
	}
}

// missPin records that a pin breaks a rule. The parameter lacking is how many of the pin's pieces have no material, and is zero
// for any other cause. Their share is added to the count, so that the search is rewarded for supplying even some of them.
func (s *simulator) missPin(pinIndex int, cause Cause, lacking periodic.Pieces) {
	pin := &s.Pins[pinIndex]
	s.missedPins += 1 + float64(lacking)/float64(pin.Pieces)
	s.lateItems = append(s.lateItems, s.Operations[pin.Operation].Item)
	if s.record != nil {
		s.misses = append(s.misses, MissedPin{LotPin: pin.LotPin, Cause: cause})
	}
}

// runPin starts a pinned lot, even if that breaks a rule, and returns the time of the machine's next event. If the setup
// may come before the material, the lot takes two events: one for the setup, and one for the start of the run.
// Both events compute the same times, because m.lastMode changes only when the run starts.
//
// m is the state of the pin's machine.
func (s *simulator) runPin(m *machineState, pinIndex int, now shop.Time) shop.Time {
	pin := &s.Pins[pinIndex]
	machine := pin.Mode.Machine
	clock := s.Clocks[machine]
	op := &s.ops[pin.Operation]
	item := &s.Items[s.Operations[pin.Operation].Item]
	setup, run := s.Setup(m.lastMode, pin.Mode), pin.Run(pin.Pieces)
	// The max is for a lot that takes no time, for which Earliest may lie before now.
	end := max(now, clock.Earliest(clock.Worked(pin.Start)+setup+run))
	_, runStart := clock.Starts(end, setup, run) // The setup's start is discarded, because the pin gives it.
	if !m.settingUpPin {
		s.setUpPin(m, pinIndex, end)
		if s.Settings.SetupBeforeArrival && pin.Operation != item.First && runStart > now {
			m.settingUpPin = true
			return runStart
		}
	}
	if lacking := pin.Pieces - s.materialFor(pin.Operation, item, now); lacking > 0 {
		// The material can be below zero after an earlier miss, so the lack is capped at the pin's own pieces.
		s.missPin(pinIndex, NoMaterial, min(lacking, pin.Pieces))
	}
	op.piecesStarted += pin.Pieces
	if pin.Operation != item.First {
		s.ops[pin.Operation-1].output -= pin.Pieces // If material is lacking this goes negative, and later output makes it up.
	}
	if s.isProtected(pinIndex) {
		op.reserved -= pin.Pieces
	}
	m.pinsRun++
	m.settingUpPin = false
	m.lastMode = pin.Mode
	m.piecesRunning = pin.Pieces
	m.freeAt = end
	s.countLot(setup+run, end)
	if s.record != nil {
		s.record.Lots = append(s.record.Lots, plan.Lot{Line: plan.NoLine, Product: pin.Product, Step: pin.Step, Machine: machine,
			Quantity: pin.Quantity, SetupStart: pin.Start, Start: runStart, End: end})
	}
	return end
}

// setUpPin takes the setup and the tool for a pinned lot with a given end, and counts a miss for each rule that this breaks.
// m is the state of the pin's machine. The last argument of missPin counts pieces that lack material, so it is zero here.
func (s *simulator) setUpPin(m *machineState, pinIndex int, end shop.Time) {
	pin := &s.Pins[pinIndex]
	if end > pin.Limit {
		s.missPin(pinIndex, NoRoom, 0)
	}
	if s.NeedsSetup(m.lastMode, pin.Mode) {
		op := &s.ops[pin.Operation]
		if pin.Pieces < pin.MinLot {
			s.missPin(pinIndex, TooSmall, 0)
		} else if op.lastSetupPeriod == s.period {
			s.missPin(pinIndex, SecondSetup, 0)
		}
		op.lastSetupPeriod = s.period
	}
	if pin.Tool != shop.NoTool {
		toolFree := s.tools.pick(pin.Tool, pin.Start)
		if *toolFree > pin.Start {
			s.missPin(pinIndex, NoTool, 0)
		}
		*toolFree = max(*toolFree, end)
	}
}

// materialFor is how many pieces an operation could start now. It includes the output of lots that end at this very
// moment, whose events may not have been handled yet.
func (s *simulator) materialFor(op int, item *periodic.Item, now shop.Time) periodic.Pieces {
	if op == item.First {
		for _, release := range item.Releases {
			if release.Until > now {
				return release.Total - s.ops[op].piecesStarted
			}
		}
		return periodic.Pieces(shop.Never) // After the last release, raw material is unlimited.
	}
	available := s.ops[op-1].output
	// Each mode is on another machine, so no lot is counted twice.
	for _, mode := range s.Operations[op-1].Modes {
		if m := &s.machines[mode.Machine]; m.piecesRunning > 0 && m.lastMode.Operation == op-1 && m.freeAt <= now {
			available += m.piecesRunning
		}
	}
	return available
}

// cutBeforePin cuts a lot to end before its machine's next pin, and reports whether the lot may then start.
// A lot of an earlier plan that needs a setup is not cut for a protected pin of another mode. It waits instead, because
// the part that is cut off could not have a second setup in that period.
func (s *simulator) cutBeforePin(l *lot, pin *periodic.Pin) bool {
	uncut := l.pieces
	fits := l.cutToEndBy(s.Clocks[l.Machine].Worked(pin.Start))
	if !fits {
		return false
	}
	mustStayWhole := l.isEarlierLot && l.needsSetup && pin.Mode != l.Mode && s.isProtected(s.nextPin(l.Machine))
	return l.pieces == uncut || !mustStayWhole
}

// yieldToPins makes a lot leave the protected pins their setup and their tool, by cutting it if necessary.
// It returns now if the lot may start, and otherwise the later time at which to try again.
// periodEnd is the end of the current period.
func (s *simulator) yieldToPins(l *lot, now, periodEnd shop.Time) shop.Time {
	// The operation's one setup of this period is left to a pin that needs it, so the lot waits until just after that starts.
	for _, i := range s.Operations[l.Operation].Pins {
		pin := &s.Pins[i]
		isLaterInPeriod := now <= pin.Start && pin.Start < periodEnd
		usesThisSetup := pin.Mode == l.Mode && pin.SharesSetup
		if l.needsSetup && s.isProtected(i) && isLaterInPeriod && !usesThisSetup && !s.hasPinStarted(i) {
			return pin.Start + 1
		}
	}
	// A lot that uses a pin's tool must end before the pin starts, or else wait until the pin ends.
	if l.Tool == shop.NoTool {
		return now
	}
	for i := range s.Pins {
		if pin := &s.Pins[i]; pin.Tool == l.Tool && s.isProtected(i) && !s.hasPinStarted(i) {
			fits := l.cutToEndBy(s.Clocks[l.Machine].Worked(pin.Start))
			if !fits {
				// The pin may be overdue, and returning now would mean that the lot may start.
				return max(now+1, pin.End)
			}
		}
	}
	return now
}

// hasPinStarted reports whether the simulation has begun a pinned lot, or at least its setup.
// A machine runs its pins in the order of their indexes.
func (s *simulator) hasPinStarted(pinIndex int) bool {
	machine := s.Pins[pinIndex].Mode.Machine
	next := s.nextPin(machine)
	return next == periodic.None || next > pinIndex || next == pinIndex && s.machines[machine].settingUpPin
}

package lotsize

import (
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work/periodic"
)

// Pinned lots are in no queue. The simulation starts each at its time, cuts the campaigns around it, and counts a miss where
// it breaks a rule. A pin that is guarded also keeps campaigns from its material, its tool and its period's setup.

// A Cause is why a pin is missed.
type Cause int

// The causes.
const (
	NoMaterial Cause = iota
	NoTool
	NoRoom
	TooSmall
	SecondSetup
)

// A Miss is a pin that could not be kept.
type Miss struct {
	shop.LotPin
	Cause Cause
}

func (s *simulator) guarded(pin int) bool { return s.held[len(s.Lines)+pin] }

func (s *simulator) resetPins() {
	for k, pin := range s.Pins {
		if s.guarded(k) {
			s.shelves[pin.Operation].reserved += pin.Pieces
		}
	}
}

// nextPin is the index of the first that a machine has yet to run, or periodic.None.
func (s *simulator) nextPin(machine int) int {
	if s.PinsOn == nil || s.stations[machine].pins == len(s.PinsOn[machine]) {
		return periodic.None
	}
	return s.PinsOn[machine][s.stations[machine].pins]
}

// actAround is act on a machine that has a pin ahead.
func (s *simulator) actAround(machine, k int, now shop.Time) shop.Time {
	st, pin := &s.stations[machine], &s.Pins[k]
	s.stopWaiting(machine)
	if now >= pin.Start {
		return s.runPin(st, k, now)
	}
	if queue := s.queues[machine]; pin.SharesSetup && s.guarded(k) && st.last == pin.Mode && st.index < len(queue) && queue[st.index].Mode != pin.Mode {
		return pin.Start
	}
	return min(pin.Start, s.act(machine, now, pin))
}

// stopWaiting takes a machine out of the queue for material, since its pin may wake it first.
func (s *simulator) stopWaiting(machine int) {
	st := &s.stations[machine]
	for link := &s.shelves[st.awaits].queue; *link != periodic.None; link = &s.stations[*link].behind {
		if *link == machine {
			*link = st.behind
			return
		}
	}
}

func (s *simulator) miss(k int, cause Cause, by periodic.Pieces) {
	pin := &s.Pins[k]
	s.missed += 1 + float64(by)/float64(pin.Pieces)
	s.lateItems = append(s.lateItems, s.Operations[pin.Operation].Item)
	if s.record != nil {
		s.misses = append(s.misses, Miss{pin.LotPin, cause})
	}
}

func (s *simulator) runPin(st *machineState, k int, now shop.Time) shop.Time {
	pin, machine := &s.Pins[k], s.Pins[k].Mode.Machine
	clock := s.Clocks[machine]
	shelf := &s.shelves[pin.Operation]
	item := &s.Items[s.Operations[pin.Operation].Item]
	setup, run := s.Setup(st.last, pin.Mode), pin.Run(pin.Pieces)
	end := max(now, clock.Earliest(clock.Worked(pin.Start)+setup+run))
	_, start := clock.Starts(end, setup, run)
	if !st.settingUp {
		s.setUpPin(st, k, end)
		if s.Settings.SetupBeforeArrival && pin.Operation != item.First && start > now {
			st.settingUp = true
			return start
		}
	}
	if lack := pin.Pieces - s.materialFor(pin.Operation, item, now); lack > 0 {
		s.miss(k, NoMaterial, min(lack, pin.Pieces))
	}
	shelf.begun += pin.Pieces
	if pin.Operation != item.First {
		s.shelves[pin.Operation-1].waiting -= pin.Pieces
	}
	if s.guarded(k) {
		shelf.reserved -= pin.Pieces
	}
	st.pins = st.pins + 1
	st.settingUp = false
	st.last = pin.Mode
	st.running = pin.Pieces
	st.free = end
	s.count(setup+run, end)
	if s.record != nil {
		s.record.Lots = append(s.record.Lots, plan.Lot{Line: plan.NoLine, Product: pin.Product, Step: pin.Step, Machine: machine,
			Quantity: pin.Quantity, SetupStart: pin.Start, Start: start, End: end})
	}
	return end
}

func (s *simulator) setUpPin(st *machineState, k int, end shop.Time) {
	pin := &s.Pins[k]
	if end > pin.Limit {
		s.miss(k, NoRoom, 0)
	}
	if shelf := &s.shelves[pin.Operation]; s.NeedsSetup(st.last, pin.Mode) {
		if pin.Pieces < pin.MinLot {
			s.miss(k, TooSmall, 0)
		} else if shelf.setUpIn == s.period {
			s.miss(k, SecondSetup, 0)
		}
		shelf.setUpIn = s.period
	}
	if pin.Tool != shop.NoTool {
		tool := s.tools.pick(pin.Tool, pin.Start)
		if *tool > pin.Start {
			s.miss(k, NoTool, 0)
		}
		*tool = max(*tool, end)
	}
}

// materialFor is all that there is for an operation, with that of the lots which end at this very moment.
func (s *simulator) materialFor(op int, item *periodic.Item, now shop.Time) periodic.Pieces {
	if op == item.First {
		for _, r := range item.Releases {
			if r.Until > now {
				return r.Total - s.shelves[op].begun
			}
		}
		return periodic.Pieces(shop.Never)
	}
	there := s.shelves[op-1].waiting
	for _, mode := range s.Operations[op-1].Modes {
		if st := &s.stations[mode.Machine]; st.running > 0 && st.last.Operation == op-1 && st.free <= now {
			there += st.running
		}
	}
	return there
}

// endsBefore cuts a lot to end before its machine's next pin, if it can. An earlier plan's lot waits whole for a guarded pin
// of another step, since what is cut off could have no second setup in that period.
func (s *simulator) endsBefore(l *lot, pin *periodic.Pin, needsSetup bool) bool {
	whole := l.pieces
	if !l.endBy(s.Clocks[l.Machine].Worked(pin.Start)) {
		return false
	}
	return l.pieces == whole || !l.kept || !needsSetup || pin.Mode == l.Mode || !s.guarded(s.nextPin(l.Machine))
}

// spare makes a lot leave the guarded pins their setup and their tool. If it cannot, it returns the time to try again.
func (s *simulator) spare(l *lot, needsSetup bool, now, periodEnd shop.Time) shop.Time {
	for _, k := range s.Operations[l.Operation].Pins {
		pin := &s.Pins[k]
		if needsSetup && s.guarded(k) && now <= pin.Start && pin.Start < periodEnd && (pin.Mode != l.Mode || !pin.SharesSetup) && !s.begunPin(k) {
			return pin.Start + 1
		}
	}
	for k := 0; l.Tool != shop.NoTool && k < len(s.Pins); k++ {
		if pin := &s.Pins[k]; pin.Tool == l.Tool && s.guarded(k) && !s.begunPin(k) && !l.endBy(s.Clocks[l.Machine].Worked(pin.Start)) {
			return max(now+1, pin.End)
		}
	}
	return now
}

func (s *simulator) begunPin(k int) bool {
	machine := s.Pins[k].Mode.Machine
	next := s.nextPin(machine)
	return next == periodic.None || next > k || next == k && s.stations[machine].settingUp
}

package work

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Schedule is built by adding each operation behind those already on its machine, as early as it can go.
type Schedule struct {
	*Instance
	Sequence      []Assignment // in the order in which they were added
	Ends          []shop.Time  // by operation
	AssignedSlots []Slot       // each operation's are from its FirstRequest on
	Conflicts     []Conflict   // nil if the schedule is a valid plan

	free         []shop.Time // by slot: when its last operation lets it go
	lastUser     []int       // by slot: its last operation, or None
	lastModes    []*Mode     // by machine: that of its last operation, or nil
	setups       []shop.Time // by operation, with the changeover
	machineTimes []shop.Time // by operation: its setup and run; those of a batch count for its first operation
	detailedState
}

// NewSchedule starts an empty schedule.
func (inst *Instance) NewSchedule() *Schedule {
	s := &Schedule{
		Instance:      inst,
		Sequence:      make([]Assignment, 0, len(inst.Operations)),
		Ends:          make([]shop.Time, len(inst.Operations)),
		AssignedSlots: slices.Repeat([]Slot{NoSlot}, inst.requestCount),
		free:          make([]shop.Time, inst.SlotCount),
		lastUser:      slices.Repeat([]int{None}, inst.SlotCount),
		lastModes:     make([]*Mode, len(inst.Machines)),
		setups:        make([]shop.Time, len(inst.Operations)),
		machineTimes:  make([]shop.Time, len(inst.Operations)),
	}
	if inst.DetailedTiming {
		s.Timings = make([]Timing, len(inst.Operations))
		s.lastBatches = make([]Batch, len(inst.Machines))
	}
	return s
}

// ScheduleSequence adds a whole sequence, in which each operation must come after its predecessors, to a new schedule.
func (inst *Instance) ScheduleSequence(sequence []Assignment) *Schedule {
	s := inst.NewSchedule()
	for _, a := range sequence {
		s.Add(a)
	}
	return s
}

// LastMode is the mode of a machine's last operation, or nil if it has none.
func (s *Schedule) LastMode(machine int) *Mode { return s.lastModes[machine] }

// Free is when a machine's last operation ends.
func (s *Schedule) Free(machine int) shop.Time { return s.free[machine] }

// Available is when the first of a pool's slots falls free.
func (s *Schedule) Available(pool int32) shop.Time {
	p := &s.Pools[pool]
	if p.Kind != shop.SkillKind {
		return slices.Min(s.free[p.First : p.Last+1])
	}
	first := shop.Never
	for _, unit := range p.Units { // a skill's slots are not next to each other
		first = min(first, slices.Min(s.free[unit.First:unit.Last+1]))
	}
	return first
}

// Slots are those that an assignment has beside its machine, one for each request. The slice is part of the schedule.
func (s *Schedule) Slots(a Assignment) []Slot {
	return s.AssignedSlots[s.Operations[a.Operation].FirstRequest:][:len(s.Mode(a).Requests)]
}

// Arrival is when an operation is released and has its material. Its predecessors must be in the schedule.
func (s *Schedule) Arrival(op int) shop.Time {
	arrival := s.Operations[op].Release
	if s.DetailedTiming {
		return max(arrival, s.materialTime(&s.Operations[op], s.Timings))
	}
	for _, predecessor := range s.Operations[op].Predecessors {
		arrival = max(arrival, s.Ends[predecessor])
	}
	return arrival
}

// Try is the setup time and the end that an assignment would have if it were added now.
func (s *Schedule) Try(a Assignment) (setup, end shop.Time) {
	if s.DetailedTiming {
		end = s.timeCandidate(a, nil, shop.Span{}).End
		return s.candidate.Setup, end
	}
	start, _ := s.earliestSetupStart(a, nil)
	return s.timeFrom(a, start)
}

// timeFrom is Try with simple timing, for a setup that can begin at start.
func (s *Schedule) timeFrom(a Assignment, start shop.Time) (setup, end shop.Time) {
	mode := s.Mode(a)
	setup = s.SetupAfter(s.lastModes[mode.Machine], mode)
	return setup, s.Clocks[mode.Machine].Finish(start, s.Arrival(a.Operation), setup, mode.Run)
}

// earliestSetupStart is when an assignment's setup could start with simple timing, and the operation that it would wait for, or None.
// It writes the slots that the assignment would take to AssignedSlots: those given, or else those that suit it best.
func (s *Schedule) earliestSetupStart(a Assignment, given []Slot) (start shop.Time, blockedBy int) {
	op, mode := &s.Operations[a.Operation], s.Mode(a)
	start, blockedBy = op.Release, None
	waitFor := func(other int, until shop.Time) {
		if until > start {
			start, blockedBy = until, other
		}
	}
	if !s.Settings.SetupBeforeArrival {
		for _, predecessor := range op.Predecessors {
			waitFor(int(predecessor), s.Ends[predecessor])
		}
	}
	waitFor(s.lastUser[mode.Machine], s.free[mode.Machine])
	for i, request := range mode.Requests {
		slot := s.Pools[request.Pool].Pick(s.free, start)
		if given != nil {
			slot = given[i]
		}
		s.AssignedSlots[op.FirstRequest+i] = slot
		waitFor(s.lastUser[slot], s.free[slot])
	}
	return start, blockedBy
}

// Soonest chooses the mode in which an operation would end first if it were added now.
func (s *Schedule) Soonest(op int) Assignment { return s.soonestOn(op, shop.EveryMachine) }

// soonestOn is Soonest among the modes on one machine or, with shop.EveryMachine, among all that are workable.
func (s *Schedule) soonestOn(op, machine int) Assignment {
	best, soonest := Assignment{op, 0}, shop.Never
	for m := range s.Operations[op].Modes {
		mode := &s.Operations[op].Modes[m]
		allowed := mode.Machine == machine || machine == shop.EveryMachine && !mode.Unworkable
		if !allowed {
			continue
		}
		if _, end := s.Try(Assignment{op, m}); end < soonest {
			best, soonest = Assignment{op, m}, end
		}
	}
	return best
}

// Add puts an operation last on its machine.
func (s *Schedule) Add(a Assignment) { s.AddUntil(a, 0) }

// AddUntil is Add, but postpones the operation to end as near to target as it can without passing it. A target that is too
// early, such as zero, postpones nothing.
func (s *Schedule) AddUntil(a Assignment, target shop.Time) { s.AddOn(a, nil, target) }

// AddOn is AddUntil on the given slots, one for each request. With nil, it chooses the slots itself.
func (s *Schedule) AddOn(a Assignment, slots []Slot, target shop.Time) {
	s.add(a, slots, shop.Span{To: target})
}

// add puts an operation last on its machine and its slots, which it chooses if they are nil. It postpones the operation to end
// as near to target.To as it can without passing it. With detailed timing, the setup also starts no earlier than target.From. A
// fixed start that must wait for another operation is recorded as a conflict.
func (s *Schedule) add(a Assignment, slots []Slot, target shop.Span) {
	if s.DetailedTiming {
		s.addDetailed(a, slots, target)
		return
	}
	op, mode := &s.Operations[a.Operation], s.Mode(a)
	start, blockedBy := s.earliestSetupStart(a, slots)
	setup, end := s.timeFrom(a, start)
	// A fixed start is never postponed.
	if op.FixedStart && blockedBy != None {
		s.Conflicts = append(s.Conflicts, Conflict{Operation: a.Operation, BlockedBy: blockedBy, Until: start})
	} else if !op.FixedStart && target.To > end {
		end = s.Clocks[mode.Machine].EndBy(target.To, mode.Run)
	}
	s.free[mode.Machine], s.lastUser[mode.Machine] = end, a.Operation
	for _, slot := range s.Slots(a) {
		s.free[slot], s.lastUser[slot] = end, a.Operation
	}
	s.setups[a.Operation] = setup
	s.machineTimes[a.Operation] = setup + mode.Run
	s.Ends[a.Operation] = end
	s.lastModes[mode.Machine] = mode
	s.Sequence = append(s.Sequence, a)
}

// InOneSequence is a new schedule that keeps the setting Same sequence. It adds the orders whole, in the order in which
// this schedule begins them.
func (s *Schedule) InOneSequence() *Schedule {
	whole, added := s.NewSchedule(), make([]bool, len(s.ByOrder))
	for _, a := range s.Sequence {
		if order := s.Operations[a.Operation].Order; !added[order] {
			added[order] = true
			for _, op := range s.ByOrder[order].Operations {
				whole.Add(whole.Soonest(op))
			}
		}
	}
	return whole
}

// MachineTime is the sum of the setups and runs.
func (s *Schedule) MachineTime() (total shop.Time) {
	for _, time := range s.machineTimes {
		total += time
	}
	return total
}

// MachineCost is the sum of the setups and runs, each multiplied by its machine's Cost. It is not yet divided by the time unit.
func (s *Schedule) MachineCost() (total float64) {
	for _, a := range s.Sequence {
		total += s.Machines[s.Mode(a).Machine].Cost * float64(s.machineTimes[a.Operation])
	}
	return total
}

// Postponed is a new schedule with the same sequence and slots, in which each operation is postponed to its target as by AddUntil.
func (s *Schedule) Postponed(target func(op int) shop.Time) *Schedule {
	later := s.NewSchedule()
	for _, a := range s.Sequence {
		later.AddOn(a, s.Slots(a), max(s.Ends[a.Operation], target(a.Operation)))
	}
	return later
}

// ShiftRight starts each operation as late as it can without changing when any line is finished, which cuts the waiting
// between machines. It does nothing with detailed timing. No operation may be added afterwards.
func (s *Schedule) ShiftRight() {
	if s.DetailedTiming {
		return
	}
	nextUse := slices.Repeat([]shop.Time{shop.Never}, s.SlotCount) // by slot: when the next operation takes it
	materialNeeded := make([]shop.Time, len(s.Operations))         // by operation: when its predecessors must have ended
	for _, a := range slices.Backward(s.Sequence) {
		op, mode := &s.Operations[a.Operation], s.Mode(a)
		// An operation without successors finishes its line, so its end must stay.
		if op.Successors != nil && !op.FixedStart {
			limit := nextUse[mode.Machine]
			for _, successor := range op.Successors {
				limit = min(limit, materialNeeded[successor])
			}
			for _, slot := range s.Slots(a) {
				limit = min(limit, nextUse[slot])
			}
			s.Ends[a.Operation] = s.Clocks[mode.Machine].EndBy(limit, mode.Run)
		}
		setupStart, start := s.starts(a)
		materialNeeded[a.Operation] = setupStart
		if s.Settings.SetupBeforeArrival {
			materialNeeded[a.Operation] = start
		}
		nextUse[mode.Machine] = setupStart
		for _, slot := range s.Slots(a) {
			nextUse[slot] = setupStart
		}
	}
}

// starts are when a scheduled assignment's setup and run begin. Simple timing works them out backwards from the end.
func (s *Schedule) starts(a Assignment) (setupStart, start shop.Time) {
	if s.DetailedTiming {
		return s.Timings[a.Operation].SetupStart, s.Timings[a.Operation].Start
	}
	mode := s.Mode(a)
	setupStart, start = s.Clocks[mode.Machine].Starts(s.Ends[a.Operation], s.setups[a.Operation], mode.Run)
	if op := &s.Operations[a.Operation]; op.FixedStart {
		setupStart = op.Release
	}
	return setupStart, start
}

// Plan turns the schedule into lots. Each setup comes right before its run, unless it is pinned.
func (s *Schedule) Plan() plan.Plan {
	lots := make([]plan.Lot, len(s.Sequence))
	for i, a := range s.Sequence {
		op, mode := &s.Operations[a.Operation], s.Mode(a)
		l := &lots[i]
		*l = plan.Lot{Line: op.Line, Product: op.Product, WorkOrder: op.WorkOrder, Step: op.Step, Machine: mode.Machine, Quantity: op.Quantity}
		l.SetupStart, l.Start = s.starts(a)
		l.End = s.Ends[a.Operation]
		// Find which of the step's options on the machine the mode is. Without factory rules there is only one.
		for s.HasFactoryRules && s.StepOf(op.Operation).Alternative(mode.Machine, l.Alternative) != mode.Option {
			l.Alternative++
		}
		if s.Crews != nil {
			l.CrewUnits = s.crewUnitsOf(a)
		}
	}
	return plan.Plan{Lots: lots}
}

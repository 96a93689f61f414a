package work

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Schedule is built by adding tasks behind those already on their machines, each as early as it can be.
type Schedule struct {
	*Instance
	Sequence      []Assignment
	Ends          []shop.Time // by task
	AssignedSlots []Slot      // by hold
	Conflicts     []Conflict  // a schedule with any is no plan

	free   []shop.Time // by lane
	holder []int       // by lane: its last task, or None
	setups []shop.Time // by task
	used   []shop.Time // by task: its setup and run, or its load's if it is the first
	last   []*Mode     // by machine
	detail
}

// NewSchedule starts an empty schedule.
func (inst *Instance) NewSchedule() *Schedule {
	s := &Schedule{
		Instance:      inst,
		Sequence:      make([]Assignment, 0, len(inst.Operations)),
		Ends:          make([]shop.Time, len(inst.Operations)),
		AssignedSlots: slices.Repeat([]Slot{NoSlot}, inst.requestCount),
		free:          make([]shop.Time, inst.SlotCount),
		holder:        slices.Repeat([]int{None}, inst.SlotCount),
		setups:        make([]shop.Time, len(inst.Operations)),
		used:          make([]shop.Time, len(inst.Operations)),
		last:          make([]*Mode, len(inst.Machines)),
	}
	if inst.DetailedTiming {
		s.Timings = make([]Timing, len(inst.Operations))
		s.loads = make([]Batch, len(inst.Machines))
	}
	return s
}

// ScheduleSequence is the schedule of a sequence in which each task comes after its inputs.
func (inst *Instance) ScheduleSequence(sequence []Assignment) *Schedule {
	s := inst.NewSchedule()
	for _, c := range sequence {
		s.Add(c)
	}
	return s
}

// LastMode is that of a machine's last task, or nil.
func (s *Schedule) LastMode(machine int) *Mode { return s.last[machine] }

// Free is when a machine's last task ends.
func (s *Schedule) Free(machine int) shop.Time { return s.free[machine] }

// Available is when the first of a pool's lanes falls free.
func (s *Schedule) Available(pool int32) shop.Time {
	p := &s.Pools[pool]
	if p.Kind != shop.SkillKind {
		return slices.Min(s.free[p.First : p.Last+1])
	}
	first := shop.Never
	for _, unit := range p.Units {
		first = min(first, slices.Min(s.free[unit.First:unit.Last+1]))
	}
	return first
}

// Slots are those that a choice holds beside its machine.
func (s *Schedule) Slots(c Assignment) []Slot {
	return s.AssignedSlots[s.Operations[c.Operation].FirstRequest:][:len(s.Mode(c).Requests)]
}

// Arrival is when a task is released and has its material.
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

// Try is the setup and the end that a task would have if it were added now.
func (s *Schedule) Try(c Assignment) (setup, end shop.Time) {
	if s.DetailedTiming {
		end = s.consider(c, nil, shop.Span{}).End
		return s.candidate.Setup, end
	}
	free, _ := s.ready(c, nil)
	return s.timed(c, free)
}

func (s *Schedule) timed(c Assignment, free shop.Time) (setup, end shop.Time) {
	mode := s.Mode(c)
	setup = s.SetupAfter(s.last[mode.Machine], mode)
	return setup, s.Clocks[mode.Machine].Finish(free, s.Arrival(c.Operation), setup, mode.Run)
}

// ready is when a task's setup could start, and the task that it would wait for or None.
// It notes the lanes that the task would take: those given, or else those that suit it best.
func (s *Schedule) ready(c Assignment, given []Slot) (free shop.Time, behind int) {
	op, mode := &s.Operations[c.Operation], s.Mode(c)
	free, behind = op.Release, None
	wait := func(until shop.Time, other int) {
		if until > free {
			free, behind = until, other
		}
	}
	if !s.Settings.SetupBeforeArrival {
		for _, predecessor := range op.Predecessors {
			wait(s.Ends[predecessor], int(predecessor))
		}
	}
	wait(s.free[mode.Machine], s.holder[mode.Machine])
	for i, request := range mode.Requests {
		slot := s.Pools[request.Pool].Pick(s.free, free)
		if given != nil {
			slot = given[i]
		}
		s.AssignedSlots[op.FirstRequest+i] = slot
		wait(s.free[slot], s.holder[slot])
	}
	return free, behind
}

// Soonest is the way on which a task would end first.
func (s *Schedule) Soonest(op int) Assignment { return s.soonest(op, shop.EveryMachine) }

func (s *Schedule) soonest(op, machine int) Assignment {
	best, soonest := Assignment{op, 0}, shop.Never
	for w := range s.Operations[op].Modes {
		if mode := &s.Operations[op].Modes[w]; mode.Unworkable && machine == shop.EveryMachine || machine != shop.EveryMachine && mode.Machine != machine {
			continue
		}
		if _, end := s.Try(Assignment{op, w}); end < soonest {
			best, soonest = Assignment{op, w}, end
		}
	}
	return best
}

// Add puts a task last on its machine.
func (s *Schedule) Add(c Assignment) { s.AddUntil(c, 0) }

// AddUntil is Add, but holds the task back to end as near to target as it can without passing it.
func (s *Schedule) AddUntil(c Assignment, target shop.Time) { s.AddOn(c, nil, target) }

// AddOn is AddUntil on the given lanes, one for each claim.
func (s *Schedule) AddOn(c Assignment, slots []Slot, target shop.Time) {
	s.add(c, slots, shop.Span{To: target})
}

// add holds a task back to end by the end of a span and, on a Detailed floor, to start within it.
func (s *Schedule) add(c Assignment, slots []Slot, hold shop.Span) {
	if s.DetailedTiming {
		s.addDetailed(c, slots, hold)
		return
	}
	mode, target := s.Mode(c), hold.To
	free, behind := s.ready(c, slots)
	setup, end := s.timed(c, free)
	if op := &s.Operations[c.Operation]; op.FixedStart && behind != None {
		s.Conflicts = append(s.Conflicts, Conflict{Operation: c.Operation, BlockedBy: behind, Until: free})
	} else if !op.FixedStart && target > end {
		end = s.Clocks[mode.Machine].EndBy(target, mode.Run)
	}
	s.free[mode.Machine], s.holder[mode.Machine] = end, c.Operation
	for _, slot := range s.Slots(c) {
		s.free[slot], s.holder[slot] = end, c.Operation
	}
	s.setups[c.Operation] = setup
	s.used[c.Operation] = setup + mode.Run
	s.Ends[c.Operation] = end
	s.last[mode.Machine] = mode
	s.Sequence = append(s.Sequence, c)
}

// InOneSequence takes the orders whole, in the order in which the schedule begins them.
func (s *Schedule) InOneSequence() *Schedule {
	whole, taken := s.NewSchedule(), make([]bool, len(s.ByOrder))
	for _, c := range s.Sequence {
		if order := s.Operations[c.Operation].Order; !taken[order] {
			taken[order] = true
			for _, op := range s.ByOrder[order].Operations {
				whole.Add(whole.Soonest(op))
			}
		}
	}
	return whole
}

// MachineTime is the sum of the setups and runs.
func (s *Schedule) MachineTime() (total shop.Time) {
	for _, used := range s.used {
		total += used
	}
	return total
}

// MachineCost is the same, with each machine's time weighted by its cost.
func (s *Schedule) MachineCost() (total float64) {
	for _, c := range s.Sequence {
		total += s.Machines[s.Mode(c).Machine].Cost * float64(s.used[c.Operation])
	}
	return total
}

// Postponed is the same sequence on the same lanes, with each task held back as by AddUntil.
func (s *Schedule) Postponed(target func(op int) shop.Time) *Schedule {
	later := s.NewSchedule()
	for _, c := range s.Sequence {
		later.AddOn(c, s.Slots(c), max(s.Ends[c.Operation], target(c.Operation)))
	}
	return later
}

// ShiftRight starts each task as late as it can without changing when any line is finished,
// which cuts the waiting between machines, unless the floor is Detailed. No task may be added after it.
func (s *Schedule) ShiftRight() {
	if s.DetailedTiming {
		return
	}
	taken := slices.Repeat([]shop.Time{shop.Never}, s.Instance.SlotCount)
	needed := make([]shop.Time, len(s.Operations))
	for _, c := range slices.Backward(s.Sequence) {
		op, mode := &s.Operations[c.Operation], s.Mode(c)
		if op.Successors != nil && !op.FixedStart {
			limit := taken[mode.Machine]
			for _, successor := range op.Successors {
				limit = min(limit, needed[successor])
			}
			for _, slot := range s.Slots(c) {
				limit = min(limit, taken[slot])
			}
			s.Ends[c.Operation] = s.Clocks[mode.Machine].EndBy(limit, mode.Run)
		}
		taken[mode.Machine], needed[c.Operation] = s.starts(c)
		if !s.Settings.SetupBeforeArrival {
			needed[c.Operation] = taken[mode.Machine]
		}
		for _, slot := range s.Slots(c) {
			taken[slot] = taken[mode.Machine]
		}
	}
}

func (s *Schedule) starts(c Assignment) (setupStart, start shop.Time) {
	if s.DetailedTiming {
		return s.Timings[c.Operation].SetupStart, s.Timings[c.Operation].Start
	}
	mode := s.Mode(c)
	setupStart, start = s.Clocks[mode.Machine].Starts(s.Ends[c.Operation], s.setups[c.Operation], mode.Run)
	if op := &s.Operations[c.Operation]; op.FixedStart {
		setupStart = op.Release
	}
	return setupStart, start
}

// Plan is the schedule's lots. Each setup comes right before its run, unless it is pinned.
func (s *Schedule) Plan() plan.Plan {
	lots := make([]plan.Lot, len(s.Sequence))
	for i, c := range s.Sequence {
		op, mode := &s.Operations[c.Operation], s.Mode(c)
		lots[i] = plan.Lot{Line: op.Line, Product: op.Product, WorkOrder: op.WorkOrder, Step: op.Step,
			Machine: mode.Machine, Quantity: op.Quantity, End: s.Ends[c.Operation]}
		lots[i].SetupStart, lots[i].Start = s.starts(c)
		for s.HasFactoryRules && s.StepOf(op.Operation).Alternative(mode.Machine, lots[i].Alternative) != mode.Option {
			lots[i].Alternative++
		}
		if s.Crews != nil {
			lots[i].CrewUnits = s.placesOf(c)
		}
	}
	return plan.Plan{Lots: lots}
}

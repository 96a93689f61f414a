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
func (f *Instance) NewSchedule() *Schedule {
	s := &Schedule{
		Instance:      f,
		Sequence:      make([]Assignment, 0, len(f.Operations)),
		Ends:          make([]shop.Time, len(f.Operations)),
		AssignedSlots: slices.Repeat([]Slot{NoSlot}, f.holds),
		free:          make([]shop.Time, f.SlotCount),
		holder:        slices.Repeat([]int{None}, f.SlotCount),
		setups:        make([]shop.Time, len(f.Operations)),
		used:          make([]shop.Time, len(f.Operations)),
		last:          make([]*Mode, len(f.Machines)),
	}
	if f.DetailedTiming {
		s.Timings, s.loads = make([]Timing, len(f.Operations)), make([]Batch, len(f.Machines))
	}
	return s
}

// ScheduleSequence is the schedule of a sequence in which each task comes after its inputs.
func (f *Instance) ScheduleSequence(sequence []Assignment) *Schedule {
	s := f.NewSchedule()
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
	for _, place := range p.Units {
		first = min(first, slices.Min(s.free[place.First:place.Last+1]))
	}
	return first
}

// Slots are those that a choice holds beside its machine.
func (s *Schedule) Slots(c Assignment) []Slot {
	return s.AssignedSlots[s.Operations[c.Operation].FirstRequest:][:len(s.Mode(c).Requests)]
}

// Arrival is when a task is released and has its material.
func (s *Schedule) Arrival(task int) shop.Time {
	arrival := s.Operations[task].Release
	if s.DetailedTiming {
		return max(arrival, s.material(&s.Operations[task], s.Timings))
	}
	for _, input := range s.Operations[task].Predecessors {
		arrival = max(arrival, s.Ends[input])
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
	way := s.Mode(c)
	setup = s.SetupAfter(s.last[way.Machine], way)
	return setup, s.Clocks[way.Machine].Finish(free, s.Arrival(c.Operation), setup, way.Run)
}

// ready is when a task's setup could start, and the task that it would wait for or None.
// It notes the lanes that the task would take: those given, or else those that suit it best.
func (s *Schedule) ready(c Assignment, given []Slot) (free shop.Time, behind int) {
	task, way := &s.Operations[c.Operation], s.Mode(c)
	free, behind = task.Release, None
	wait := func(until shop.Time, other int) {
		if until > free {
			free, behind = until, other
		}
	}
	if !s.Settings.SetupBeforeArrival {
		for _, input := range task.Predecessors {
			wait(s.Ends[input], int(input))
		}
	}
	wait(s.free[way.Machine], s.holder[way.Machine])
	for i, claim := range way.Requests {
		lane := s.Pools[claim.Pool].Pick(s.free, free)
		if given != nil {
			lane = given[i]
		}
		s.AssignedSlots[task.FirstRequest+i] = lane
		wait(s.free[lane], s.holder[lane])
	}
	return free, behind
}

// Soonest is the way on which a task would end first.
func (s *Schedule) Soonest(task int) Assignment { return s.soonest(task, shop.EveryMachine) }

func (s *Schedule) soonest(task, machine int) Assignment {
	best, soonest := Assignment{task, 0}, shop.Never
	for w := range s.Operations[task].Modes {
		if way := &s.Operations[task].Modes[w]; way.Unworkable && machine == shop.EveryMachine || machine != shop.EveryMachine && way.Machine != machine {
			continue
		}
		if _, end := s.Try(Assignment{task, w}); end < soonest {
			best, soonest = Assignment{task, w}, end
		}
	}
	return best
}

// Add puts a task last on its machine.
func (s *Schedule) Add(c Assignment) { s.AddUntil(c, 0) }

// AddUntil is Add, but holds the task back to end as near to target as it can without passing it.
func (s *Schedule) AddUntil(c Assignment, target shop.Time) { s.AddOn(c, nil, target) }

// AddOn is AddUntil on the given lanes, one for each claim.
func (s *Schedule) AddOn(c Assignment, lanes []Slot, target shop.Time) {
	s.add(c, lanes, shop.Span{To: target})
}

// add holds a task back to end by the end of a span and, on a Detailed floor, to start within it.
func (s *Schedule) add(c Assignment, lanes []Slot, hold shop.Span) {
	if s.DetailedTiming {
		s.addDetailed(c, lanes, hold)
		return
	}
	way, target := s.Mode(c), hold.To
	free, behind := s.ready(c, lanes)
	setup, end := s.timed(c, free)
	if task := &s.Operations[c.Operation]; task.FixedStart && behind != None {
		s.Conflicts = append(s.Conflicts, Conflict{Operation: c.Operation, BlockedBy: behind, Until: free})
	} else if !task.FixedStart && target > end {
		end = s.Clocks[way.Machine].EndBy(target, way.Run)
	}
	s.free[way.Machine], s.holder[way.Machine] = end, c.Operation
	for _, lane := range s.Slots(c) {
		s.free[lane], s.holder[lane] = end, c.Operation
	}
	s.setups[c.Operation], s.used[c.Operation], s.Ends[c.Operation], s.last[way.Machine] = setup, setup+way.Run, end, way
	s.Sequence = append(s.Sequence, c)
}

// InOneSequence takes the orders whole, in the order in which the schedule begins them.
func (s *Schedule) InOneSequence() *Schedule {
	whole, taken := s.NewSchedule(), make([]bool, len(s.ByOrder))
	for _, c := range s.Sequence {
		if order := s.Operations[c.Operation].Order; !taken[order] {
			taken[order] = true
			for _, task := range s.ByOrder[order].Operations {
				whole.Add(whole.Soonest(task))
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
func (s *Schedule) Postponed(target func(task int) shop.Time) *Schedule {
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
	taken, needed := slices.Repeat([]shop.Time{shop.Never}, s.Instance.SlotCount), make([]shop.Time, len(s.Operations))
	for _, c := range slices.Backward(s.Sequence) {
		task, way := &s.Operations[c.Operation], s.Mode(c)
		if task.Successors != nil && !task.FixedStart {
			limit := taken[way.Machine]
			for _, output := range task.Successors {
				limit = min(limit, needed[output])
			}
			for _, lane := range s.Slots(c) {
				limit = min(limit, taken[lane])
			}
			s.Ends[c.Operation] = s.Clocks[way.Machine].EndBy(limit, way.Run)
		}
		if taken[way.Machine], needed[c.Operation] = s.starts(c); !s.Settings.SetupBeforeArrival {
			needed[c.Operation] = taken[way.Machine]
		}
		for _, lane := range s.Slots(c) {
			taken[lane] = taken[way.Machine]
		}
	}
}

func (s *Schedule) starts(c Assignment) (setupStart, start shop.Time) {
	if s.DetailedTiming {
		return s.Timings[c.Operation].SetupStart, s.Timings[c.Operation].Start
	}
	way := s.Mode(c)
	setupStart, start = s.Clocks[way.Machine].Starts(s.Ends[c.Operation], s.setups[c.Operation], way.Run)
	if task := &s.Operations[c.Operation]; task.FixedStart {
		setupStart = task.Release
	}
	return setupStart, start
}

// Plan is the schedule's lots. Each setup comes right before its run, unless it is pinned.
func (s *Schedule) Plan() plan.Plan {
	lots := make([]plan.Lot, len(s.Sequence))
	for i, c := range s.Sequence {
		task, way := &s.Operations[c.Operation], s.Mode(c)
		lots[i] = plan.Lot{Line: task.Line, Product: task.Product, WorkOrder: task.WorkOrder, Step: task.Step,
			Machine: way.Machine, Quantity: task.Quantity, End: s.Ends[c.Operation]}
		lots[i].SetupStart, lots[i].Start = s.starts(c)
		for s.HasFactoryRules && s.StepOf(task.Operation).Alternative(way.Machine, lots[i].Alternative) != way.Option {
			lots[i].Alternative++
		}
		if s.Crews != nil {
			lots[i].CrewUnits = s.placesOf(c)
		}
	}
	return plan.Plan{Lots: lots}
}

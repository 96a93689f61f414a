package work

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Schedule is built by adding tasks behind those already on their machines, each as early as it can be.
type Schedule struct {
	*Floor
	Sequence []Choice
	Ends     []shop.Time // by task
	Held     []Lane      // by hold
	Missed   []Miss      // a schedule with any is no plan

	free   []shop.Time // by lane
	holder []int       // by lane: its last task, or None
	setups []shop.Time // by task
	used   []shop.Time // by task: its setup and run, or its load's if it is the first
	last   []*Way      // by machine
	detail
}

// NewSchedule starts an empty schedule.
func (f *Floor) NewSchedule() *Schedule {
	s := &Schedule{
		Floor:    f,
		Sequence: make([]Choice, 0, len(f.Tasks)),
		Ends:     make([]shop.Time, len(f.Tasks)),
		Held:     slices.Repeat([]Lane{NoLane}, f.holds),
		free:     make([]shop.Time, f.Lanes),
		holder:   slices.Repeat([]int{None}, f.Lanes),
		setups:   make([]shop.Time, len(f.Tasks)),
		used:     make([]shop.Time, len(f.Tasks)),
		last:     make([]*Way, len(f.Machines)),
	}
	if f.Detailed {
		s.Timings, s.loads = make([]Timing, len(f.Tasks)), make([]Load, len(f.Machines))
	}
	return s
}

// Timed is the schedule of a sequence in which each task comes after its inputs.
func (f *Floor) Timed(sequence []Choice) *Schedule {
	s := f.NewSchedule()
	for _, c := range sequence {
		s.Add(c)
	}
	return s
}

// LastWay is that of a machine's last task, or nil.
func (s *Schedule) LastWay(machine int) *Way { return s.last[machine] }

// Free is when a machine's last task ends.
func (s *Schedule) Free(machine int) shop.Time { return s.free[machine] }

// Available is when the first of a pool's lanes falls free.
func (s *Schedule) Available(pool int32) shop.Time {
	p := &s.Pools[pool]
	if p.Kind != shop.SkillKind {
		return slices.Min(s.free[p.First : p.Last+1])
	}
	first := shop.Never
	for _, place := range p.Places {
		first = min(first, slices.Min(s.free[place.First:place.Last+1]))
	}
	return first
}

// Lanes are those that a choice holds beside its machine.
func (s *Schedule) Lanes(c Choice) []Lane {
	return s.Held[s.Tasks[c.Task].FirstHold:][:len(s.Way(c).Claims)]
}

// Arrival is when a task is released and has its material.
func (s *Schedule) Arrival(task int) shop.Time {
	arrival := s.Tasks[task].Release
	if s.Detailed {
		return max(arrival, s.material(&s.Tasks[task], s.Timings))
	}
	for _, input := range s.Tasks[task].Inputs {
		arrival = max(arrival, s.Ends[input])
	}
	return arrival
}

// Try is the setup and the end that a task would have if it were added now.
func (s *Schedule) Try(c Choice) (setup, end shop.Time) {
	if s.Detailed {
		end = s.consider(c, nil, shop.Span{}).End
		return s.candidate.Setup, end
	}
	free, _ := s.ready(c, nil)
	return s.timed(c, free)
}

func (s *Schedule) timed(c Choice, free shop.Time) (setup, end shop.Time) {
	way := s.Way(c)
	setup = s.SetupAfter(s.last[way.Machine], way)
	return setup, s.Clocks[way.Machine].Finish(free, s.Arrival(c.Task), setup, way.Run)
}

// ready is when a task's setup could start, and the task that it would wait for or None.
// It notes the lanes that the task would take: those given, or else those that suit it best.
func (s *Schedule) ready(c Choice, given []Lane) (free shop.Time, behind int) {
	task, way := &s.Tasks[c.Task], s.Way(c)
	free, behind = task.Release, None
	wait := func(until shop.Time, other int) {
		if until > free {
			free, behind = until, other
		}
	}
	if !s.Settings.SetupBeforeArrival {
		for _, input := range task.Inputs {
			wait(s.Ends[input], int(input))
		}
	}
	wait(s.free[way.Machine], s.holder[way.Machine])
	for i, claim := range way.Claims {
		lane := s.Pools[claim.Pool].Pick(s.free, free)
		if given != nil {
			lane = given[i]
		}
		s.Held[task.FirstHold+i] = lane
		wait(s.free[lane], s.holder[lane])
	}
	return free, behind
}

// Soonest is the way on which a task would end first.
func (s *Schedule) Soonest(task int) Choice { return s.soonest(task, shop.EveryMachine) }

func (s *Schedule) soonest(task, machine int) Choice {
	best, soonest := Choice{task, 0}, shop.Never
	for w := range s.Tasks[task].Ways {
		if way := &s.Tasks[task].Ways[w]; way.Unworkable && machine == shop.EveryMachine || machine != shop.EveryMachine && way.Machine != machine {
			continue
		}
		if _, end := s.Try(Choice{task, w}); end < soonest {
			best, soonest = Choice{task, w}, end
		}
	}
	return best
}

// Add puts a task last on its machine.
func (s *Schedule) Add(c Choice) { s.AddUntil(c, 0) }

// AddUntil is Add, but holds the task back to end as near to target as it can without passing it.
func (s *Schedule) AddUntil(c Choice, target shop.Time) { s.AddOn(c, nil, target) }

// AddOn is AddUntil on the given lanes, one for each claim.
func (s *Schedule) AddOn(c Choice, lanes []Lane, target shop.Time) {
	s.add(c, lanes, shop.Span{To: target})
}

// add holds a task back to end by the end of a span and, on a Detailed floor, to start within it.
func (s *Schedule) add(c Choice, lanes []Lane, hold shop.Span) {
	if s.Detailed {
		s.addDetailed(c, lanes, hold)
		return
	}
	way, target := s.Way(c), hold.To
	free, behind := s.ready(c, lanes)
	setup, end := s.timed(c, free)
	if task := &s.Tasks[c.Task]; task.Fixed && behind != None {
		s.Missed = append(s.Missed, Miss{Task: c.Task, Behind: behind, Until: free})
	} else if !task.Fixed && target > end {
		end = s.Clocks[way.Machine].EndBy(target, way.Run)
	}
	s.free[way.Machine], s.holder[way.Machine] = end, c.Task
	for _, lane := range s.Lanes(c) {
		s.free[lane], s.holder[lane] = end, c.Task
	}
	s.setups[c.Task], s.used[c.Task], s.Ends[c.Task], s.last[way.Machine] = setup, setup+way.Run, end, way
	s.Sequence = append(s.Sequence, c)
}

// InOneSequence takes the orders whole, in the order in which the schedule begins them.
func (s *Schedule) InOneSequence() *Schedule {
	whole, taken := s.NewSchedule(), make([]bool, len(s.Jobs))
	for _, c := range s.Sequence {
		if order := s.Tasks[c.Task].Order; !taken[order] {
			taken[order] = true
			for _, task := range s.Jobs[order].Tasks {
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

// Spent is the same, with each machine's time weighted by its cost.
func (s *Schedule) Spent() (total float64) {
	for _, c := range s.Sequence {
		total += s.Machines[s.Way(c).Machine].Cost * float64(s.used[c.Task])
	}
	return total
}

// Postponed is the same sequence on the same lanes, with each task held back as by AddUntil.
func (s *Schedule) Postponed(target func(task int) shop.Time) *Schedule {
	later := s.NewSchedule()
	for _, c := range s.Sequence {
		later.AddOn(c, s.Lanes(c), max(s.Ends[c.Task], target(c.Task)))
	}
	return later
}

// CloseUp starts each task as late as it can without changing when any line is finished,
// which cuts the waiting between machines, unless the floor is Detailed. No task may be added after it.
func (s *Schedule) CloseUp() {
	if s.Detailed {
		return
	}
	taken, needed := slices.Repeat([]shop.Time{shop.Never}, s.Floor.Lanes), make([]shop.Time, len(s.Tasks))
	for _, c := range slices.Backward(s.Sequence) {
		task, way := &s.Tasks[c.Task], s.Way(c)
		if task.Outputs != nil && !task.Fixed {
			limit := taken[way.Machine]
			for _, output := range task.Outputs {
				limit = min(limit, needed[output])
			}
			for _, lane := range s.Lanes(c) {
				limit = min(limit, taken[lane])
			}
			s.Ends[c.Task] = s.Clocks[way.Machine].EndBy(limit, way.Run)
		}
		if taken[way.Machine], needed[c.Task] = s.starts(c); !s.Settings.SetupBeforeArrival {
			needed[c.Task] = taken[way.Machine]
		}
		for _, lane := range s.Lanes(c) {
			taken[lane] = taken[way.Machine]
		}
	}
}

func (s *Schedule) starts(c Choice) (setupStart, start shop.Time) {
	if s.Detailed {
		return s.Timings[c.Task].SetupStart, s.Timings[c.Task].Start
	}
	way := s.Way(c)
	setupStart, start = s.Clocks[way.Machine].Starts(s.Ends[c.Task], s.setups[c.Task], way.Run)
	if task := &s.Tasks[c.Task]; task.Fixed {
		setupStart = task.Release
	}
	return setupStart, start
}

// Plan is the schedule's lots. Each setup comes right before its run, unless it is pinned.
func (s *Schedule) Plan() plan.Plan {
	lots := make([]plan.Lot, len(s.Sequence))
	for i, c := range s.Sequence {
		task, way := &s.Tasks[c.Task], s.Way(c)
		lots[i] = plan.Lot{Line: task.Line, Product: task.Product, WorkOrder: task.WorkOrder, Step: task.Step,
			Machine: way.Machine, Quantity: task.Quantity, End: s.Ends[c.Task]}
		lots[i].SetupStart, lots[i].Start = s.starts(c)
		for s.Intricate && s.StepOf(task.Need).Alternative(way.Machine, lots[i].Alternative) != way.Option {
			lots[i].Alternative++
		}
		if s.Crews != nil {
			lots[i].Places = s.placesOf(c)
		}
	}
	return plan.Plan{Lots: lots}
}

package floor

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

	setups []shop.Time // by task
	last   []Choice    // by machine
}

// NewSchedule starts an empty schedule.
func (f *Floor) NewSchedule() *Schedule {
	return &Schedule{
		Floor:    f,
		Sequence: make([]Choice, 0, len(f.Tasks)),
		Ends:     make([]shop.Time, len(f.Tasks)),
		setups:   make([]shop.Time, len(f.Tasks)),
		last:     slices.Repeat([]Choice{Start}, len(f.Machines)),
	}
}

// Timed is the schedule of a sequence in which each task comes after the one before it in its line.
func (f *Floor) Timed(sequence []Choice) *Schedule {
	s := f.NewSchedule()
	for _, c := range sequence {
		s.Add(c)
	}
	return s
}

// Last is the task that a machine has last, or Start.
func (s *Schedule) Last(machine int) Choice { return s.last[machine] }

// Free is when a machine's last task ends.
func (s *Schedule) Free(machine int) shop.Time { return s.end(s.last[machine].Task) }

// Arrival is when a task is released and has its material.
func (s *Schedule) Arrival(task int) shop.Time {
	return max(s.Tasks[task].Release, s.end(s.Tasks[task].Before))
}

func (s *Schedule) end(task int) shop.Time {
	if task == None {
		return 0
	}
	return s.Ends[task]
}

// Try is the setup and the end that a task would have if it were added now.
func (s *Schedule) Try(c Choice) (setup, end shop.Time) {
	way, arrival := s.Way(c), s.Arrival(c.Task)
	free := max(s.Free(way.Machine), s.Tasks[c.Task].Release)
	if !s.Settings.SetupBeforeArrival {
		free = max(free, arrival)
	}
	setup = s.Setup(s.last[way.Machine], c)
	return setup, s.Clocks[way.Machine].Finish(free, arrival, setup, way.Run)
}

// Soonest is the way on which a task would end first.
func (s *Schedule) Soonest(task int) Choice {
	best, soonest := Choice{task, 0}, shop.Never
	for w := range s.Tasks[task].Ways {
		if _, end := s.Try(Choice{task, w}); end < soonest {
			best, soonest = Choice{task, w}, end
		}
	}
	return best
}

// Add puts a task last on its machine.
func (s *Schedule) Add(c Choice) { s.AddUntil(c, 0) }

// AddUntil is Add, but holds the task back to end as near to target as it can without passing it.
func (s *Schedule) AddUntil(c Choice, target shop.Time) {
	way := s.Way(c)
	setup, end := s.Try(c)
	if target > end {
		end = s.Clocks[way.Machine].EndBy(target, way.Run)
	}
	s.setups[c.Task], s.Ends[c.Task], s.last[way.Machine] = setup, end, c
	s.Sequence = append(s.Sequence, c)
}

// CloseUp starts each task as late as it can without changing when any line is finished,
// which cuts the waiting between machines. No task may be added after it.
func (s *Schedule) CloseUp() {
	taken := slices.Repeat([]shop.Time{shop.Never}, len(s.Machines))
	needed := make([]shop.Time, len(s.Tasks))
	for _, c := range slices.Backward(s.Sequence) {
		way := s.Way(c)
		clock := s.Clocks[way.Machine]
		if after := s.Tasks[c.Task].After; after != None {
			s.Ends[c.Task] = clock.EndBy(min(taken[way.Machine], needed[after]), way.Run)
		}
		taken[way.Machine], needed[c.Task] = clock.Starts(s.Ends[c.Task], s.setups[c.Task], way.Run)
		if !s.Settings.SetupBeforeArrival {
			needed[c.Task] = taken[way.Machine]
		}
	}
}

// Plan is the schedule's lots. Each setup comes right before its run.
func (s *Schedule) Plan() plan.Plan {
	lots := make([]plan.Lot, len(s.Sequence))
	for i, c := range s.Sequence {
		task, way := &s.Tasks[c.Task], s.Way(c)
		lots[i] = plan.Lot{Line: task.Line, Product: s.Lines[task.Line].Product, Step: task.Step,
			Machine: way.Machine, Quantity: task.Quantity, End: s.Ends[c.Task]}
		lots[i].SetupStart, lots[i].Start = s.Clocks[way.Machine].Starts(lots[i].End, s.setups[c.Task], way.Run)
	}
	return plan.Plan{Lots: lots}
}

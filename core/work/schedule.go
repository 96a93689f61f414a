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
	Missed   []Miss      // a schedule with any is no plan

	tools    Toolroom
	passedTo []int       // by task: the next to take its copy of a tool, or None
	setups   []shop.Time // by task
	last     []Choice    // by machine
}

// NewSchedule starts an empty schedule.
func (f *Floor) NewSchedule() *Schedule {
	return &Schedule{
		Floor:    f,
		Sequence: make([]Choice, 0, len(f.Tasks)),
		Ends:     make([]shop.Time, len(f.Tasks)),
		tools:    NewToolroom(f.Copies),
		passedTo: slices.Repeat([]int{None}, len(f.Tasks)),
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
	way := s.Way(c)
	free, _, _ := s.ready(c)
	setup = s.Setup(s.last[way.Machine], c)
	return setup, s.Clocks[way.Machine].Finish(free, s.Arrival(c.Task), setup, way.Run)
}

// ready is when a task's setup could start, the task that it would wait for or None, and the copy of a tool that it would take.
func (s *Schedule) ready(c Choice) (free shop.Time, behind int, tool *Copy) {
	task, way := &s.Tasks[c.Task], s.Way(c)
	free, behind = task.Release, None
	wait := func(other int) {
		if s.end(other) > free {
			free, behind = s.end(other), other
		}
	}
	if !s.Settings.SetupBeforeArrival {
		wait(task.Before)
	}
	if wait(s.last[way.Machine].Task); way.Tool != shop.NoTool {
		tool = s.tools.Pick(way.Tool, free)
		wait(tool.Task)
	}
	return free, behind, tool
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
	free, behind, tool := s.ready(c)
	if task := &s.Tasks[c.Task]; task.Fixed && behind != None {
		s.Missed = append(s.Missed, Miss{c.Task, behind, free})
	} else if !task.Fixed && target > end {
		end = s.Clocks[way.Machine].EndBy(target, way.Run)
	}
	if tool != nil {
		if tool.Task != None {
			s.passedTo[tool.Task] = c.Task
		}
		*tool = Copy{end, c.Task}
	}
	s.setups[c.Task], s.Ends[c.Task], s.last[way.Machine] = setup, end, c
	s.Sequence = append(s.Sequence, c)
}

// Postpone has each task end as near to its target as it can without passing it, if that is later than it ends now.
// All keep their order, on machines and on copies of tools. No task may be added after it.
func (s *Schedule) Postpone(target func(task int) shop.Time) {
	machineFree, toolFree := make([]shop.Time, len(s.Machines)), make([]shop.Time, len(s.Tasks))
	for _, c := range s.Sequence {
		way, arrival := s.Way(c), s.Arrival(c.Task)
		clock, free := s.Clocks[way.Machine], max(machineFree[way.Machine], toolFree[c.Task], s.Tasks[c.Task].Release)
		if !s.Settings.SetupBeforeArrival {
			free = max(free, arrival)
		}
		end := max(s.Ends[c.Task], clock.Finish(free, arrival, s.setups[c.Task], way.Run), clock.EndBy(target(c.Task), way.Run))
		if s.Ends[c.Task], machineFree[way.Machine] = end, end; s.passedTo[c.Task] != None {
			toolFree[s.passedTo[c.Task]] = end
		}
	}
}

// CloseUp starts each task as late as it can without changing when any line is finished,
// which cuts the waiting between machines. No task may be added after it.
func (s *Schedule) CloseUp() {
	taken := slices.Repeat([]shop.Time{shop.Never}, len(s.Machines))
	needed, begins := make([]shop.Time, len(s.Tasks)), make([]shop.Time, len(s.Tasks))
	for _, c := range slices.Backward(s.Sequence) {
		way := s.Way(c)
		clock := s.Clocks[way.Machine]
		if after := s.Tasks[c.Task].After; after != None && !s.Tasks[c.Task].Fixed {
			limit := min(taken[way.Machine], needed[after])
			if next := s.passedTo[c.Task]; next != None {
				limit = min(limit, begins[next])
			}
			s.Ends[c.Task] = clock.EndBy(limit, way.Run)
		}
		begins[c.Task], needed[c.Task] = s.starts(c)
		if taken[way.Machine] = begins[c.Task]; !s.Settings.SetupBeforeArrival {
			needed[c.Task] = begins[c.Task]
		}
	}
}

func (s *Schedule) starts(c Choice) (setupStart, start shop.Time) {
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
		lots[i] = plan.Lot{Line: task.Line, Product: s.Lines[task.Line].Product, Step: task.Step,
			Machine: way.Machine, Quantity: task.Quantity, End: s.Ends[c.Task]}
		lots[i].SetupStart, lots[i].Start = s.starts(c)
	}
	return plan.Plan{Lots: lots}
}

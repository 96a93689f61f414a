package dispatcher

import (
	"cmp"
	"math"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A survey is what all rules know of the floor.
type survey struct {
	*work.Instance
	begun begun
	groups
	weight  float64   // the orders' mean
	typical float64   // the mean of the tasks' least times
	loads   []float64 // by machine, then by pool: the work for a lane, as a share of the busiest's

	tasks  []taskFacts
	lines  []lineFacts // by release
	fixed  [][]int32   // by machine: the fixed tasks, by start
	byNeed []int32     // the tasks, by when they must start for all lines to be on time
}

type taskFacts struct {
	line     int32
	shortest shop.Time
	least    shop.Time   // with its setup
	clock    *work.Clock // of the machine on which it takes that
	behind   shop.Time   // the least time of the longest chain before it
	ahead    shop.Time   // and of that from it on
	crowding shop.Time   // the head start that it needs for want of capacity
	cheapest float64     // its least spending
	share    float64     // of its first machine
	lightest float64     // the least load of its machines
}

func newSurvey(f *work.Instance) *survey {
	s := &survey{Instance: f, groups: findGroups(f), tasks: make([]taskFacts, len(f.Operations)), fixed: make([][]int32, len(f.Machines))}
	for _, o := range f.Orders {
		s.weight += o.Weight / float64(len(f.Orders))
	}
	s.measureTasks()
	s.findLoads()
	s.findLines()
	s.findCrowding()
	for t := range f.Operations {
		if task := &f.Operations[t]; task.FixedStart {
			s.fixed[task.Modes[0].Machine] = append(s.fixed[task.Modes[0].Machine], int32(t))
		}
	}
	for _, tasks := range s.fixed {
		slices.SortStableFunc(tasks, func(a, b int32) int { return cmp.Compare(f.Operations[a].Release, f.Operations[b].Release) })
	}
	return s
}

func (s *survey) measureTasks() {
	var queued float64
	for t := range s.Operations {
		task, facts := &s.Operations[t], &s.tasks[t]
		facts.shortest, facts.least, facts.cheapest = task.ShortestRun(), shop.Never, math.Inf(1)
		for _, way := range task.Modes {
			facts.cheapest = min(facts.cheapest, s.spending(&way))
			if way.Setup+way.Run < facts.least {
				facts.least, facts.clock = way.Setup+way.Run, s.RunClocks[way.Machine]
			}
		}
		for i, input := range task.Predecessors {
			facts.behind = max(facts.behind, s.tasks[input].behind+s.tasks[input].least+s.lag(t, &task.Precedences[i]))
		}
		if facts.share = s.share(t, &task.Modes[0]); facts.share > 0 {
			s.typical, queued = s.typical+float64(facts.least), queued+1
		}
	}
	s.typical = max(1, s.typical/max(1, queued))
	for t := len(s.Operations) - 1; t >= 0; t-- {
		facts := &s.tasks[t]
		facts.ahead = max(facts.ahead, s.Operations[t].Tail) + facts.least
		for i, input := range s.Operations[t].Predecessors {
			s.tasks[input].ahead = max(s.tasks[input].ahead, facts.ahead+s.lag(t, &s.Operations[t].Precedences[i]))
		}
	}
}

// share is how much of its machine a task takes: none of one with no queue, and its part of a load that is fairly full.
func (s *survey) share(task int, way *work.Mode) float64 {
	const fairlyFull = 0.75
	switch machine := &s.Machines[way.Machine]; {
	case machine.Unlimited:
		return 0
	case machine.Capacity > 0:
		return min(1, float64(way.Option.Room(s.Operations[task].Quantity))/float64(machine.Capacity)/fairlyFull)
	}
	return 1
}

func (s *survey) spending(way *work.Mode) float64 {
	return s.Machines[way.Machine].Cost * float64(way.Setup+way.Run)
}

// part is how much of a way's time a claim is held for.
func part(way *work.Mode, claim work.Request) float64 {
	setup := float64(way.Setup) / float64(max(1, way.Setup+way.Run))
	return [...]float64{shop.Throughout: 1, shop.DuringSetup: setup, shop.DuringRun: 1 - setup}[claim.During]
}

// lag is about how long after a feed's end, or how long before it, the task can start.
func (s *survey) lag(task int, feed *shop.Precedence) shop.Time {
	if feed.TransferSize == 0 {
		return feed.Lag
	}
	return feed.Lag - shop.Time(float64(min(s.tasks[task].shortest, s.tasks[feed.From].shortest))*(1-float64(feed.TransferSize)/float64(feed.Good)))
}

// findLoads shares each task evenly among its ways.
func (s *survey) findLoads() {
	s.loads = make([]float64, len(s.Machines)+len(s.Pools))
	most := 1.0
	for t := range s.Operations {
		ways := s.Operations[t].Modes
		for _, way := range ways {
			load := float64(way.Setup+way.Run) * s.Clocks[way.Machine].ElapsedPerWorked() / float64(len(ways))
			s.loads[way.Machine] += load * s.share(t, &way)
			for _, claim := range way.Requests {
				s.loads[len(s.Machines)+int(claim.Pool)] += load * part(&way, claim) / float64(s.Pools[claim.Pool].Size())
			}
		}
	}
	for _, load := range s.loads {
		most = max(most, load)
	}
	for lane := range s.loads {
		s.loads[lane] /= most
	}
	for t := range s.Operations {
		s.tasks[t].lightest = 1
		for _, way := range s.Operations[t].Modes {
			s.tasks[t].lightest = min(s.tasks[t].lightest, s.loads[way.Machine])
		}
	}
}

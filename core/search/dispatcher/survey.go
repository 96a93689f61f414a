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
	*work.Floor
	groups
	typical float64   // the mean of the tasks' least times
	loads   []float64 // by machine, and by a pool's first lane: the work for a lane, as a share of the busiest's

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
	lightest float64     // the least load of its machines
}

type lineFacts struct {
	from, to     int32 // its tasks
	release, due shop.Time
	worth        float64 // the logarithm of weight over work, less the mean of that
}

// atOnce is the release of a line that must not wait to be let in, as it has a fixed task.
const atOnce = -1

func newSurvey(f *work.Floor) *survey {
	s := &survey{Floor: f, groups: findGroups(f), tasks: make([]taskFacts, len(f.Tasks)), fixed: make([][]int32, len(f.Machines))}
	s.measureTasks()
	s.findLoads()
	s.findLines()
	s.findCrowding()
	for t := range f.Tasks {
		if task := &f.Tasks[t]; task.Fixed {
			s.fixed[task.Ways[0].Machine] = append(s.fixed[task.Ways[0].Machine], int32(t))
		}
	}
	for _, tasks := range s.fixed {
		slices.SortStableFunc(tasks, func(a, b int32) int { return cmp.Compare(f.Tasks[a].Release, f.Tasks[b].Release) })
	}
	return s
}

func (s *survey) measureTasks() {
	for t := range s.Tasks {
		task, facts := &s.Tasks[t], &s.tasks[t]
		facts.shortest, facts.least = task.Shortest(), shop.Never
		for _, way := range task.Ways {
			if way.Setup+way.Run < facts.least {
				facts.least, facts.clock = way.Setup+way.Run, s.Clocks[way.Machine]
			}
		}
		for _, input := range task.Inputs {
			facts.behind = max(facts.behind, s.tasks[input].behind+s.tasks[input].least)
		}
		s.typical += float64(facts.least) / float64(len(s.Tasks))
	}
	s.typical = max(1, s.typical)
	for t := len(s.Tasks) - 1; t >= 0; t-- {
		facts := &s.tasks[t]
		for _, output := range s.Tasks[t].Outputs {
			facts.ahead = max(facts.ahead, s.tasks[output].ahead)
		}
		facts.ahead += facts.least
	}
}

// findLoads shares each task evenly among its ways.
func (s *survey) findLoads() {
	s.loads = make([]float64, s.Lanes)
	most := 1.0
	for t := range s.Tasks {
		ways := s.Tasks[t].Ways
		for _, way := range ways {
			load := float64(way.Setup+way.Run) * s.Clocks[way.Machine].Pace() / float64(len(ways))
			s.loads[way.Machine] += load
			for _, claim := range way.Claims {
				pool := s.Pools[claim.Pool]
				s.loads[pool.First] += load / float64(pool.Size())
			}
		}
	}
	for _, load := range s.loads {
		most = max(most, load)
	}
	for lane := range s.loads {
		s.loads[lane] /= most
	}
	for t := range s.Tasks {
		s.tasks[t].lightest = 1
		for _, way := range s.Tasks[t].Ways {
			s.tasks[t].lightest = min(s.tasks[t].lightest, s.loads[way.Machine])
		}
	}
}

// dated reports whether the objective counts due dates.
func (s *survey) dated() bool {
	return s.Settings.Objective != shop.Makespan && s.Settings.Objective != shop.MachineTime
}

// lastDate is about when the shop could be through with everything. It stands in for the due date of a line that cannot be late.
func (s *survey) lastDate() (last shop.Time) {
	loads := make([]shop.Time, len(s.Machines))
	for t := range s.Tasks {
		task := &s.Tasks[t]
		for _, way := range task.Ways {
			loads[way.Machine] += s.tasks[t].least / shop.Time(len(task.Ways))
		}
		last = max(last, s.tasks[t].clock.Finish(task.Release, 0, 0, s.tasks[t].ahead))
	}
	for m, load := range loads {
		last = max(last, s.Clocks[m].Finish(s.Settings.Now, 0, 0, load))
	}
	for _, line := range s.Lines {
		if s.dated() && line.HasDue() {
			last = max(last, line.Due)
		}
	}
	return last
}

func (s *survey) findLines() {
	const leastWeight = 1e-3
	last, total := s.lastDate(), 0.0
	for from, to := 0, 0; from < len(s.Tasks); from = to {
		first, content, weight := &s.Tasks[from], s.typical/10, leastWeight
		line := lineFacts{from: int32(from), release: shop.Never, due: last}
		for ; to < len(s.Tasks) && s.Tasks[to].Line == first.Line; to++ {
			if content += float64(s.tasks[to].least); s.Tasks[to].Fixed {
				line.release = atOnce
			}
			line.release = min(line.release, s.Tasks[to].Release)
		}
		if s.dated() && first.Due != shop.Never {
			line.due, weight = first.Due, max(leastWeight, s.Orders[first.Order].Weight)
		}
		line.to, line.worth = int32(to), math.Log(weight/content)
		s.lines, total = append(s.lines, line), total+line.worth
	}
	slices.SortStableFunc(s.lines, func(a, b lineFacts) int { return cmp.Compare(a.release, b.release) })
	for i := range s.lines {
		s.lines[i].worth -= total / float64(len(s.lines))
		for t := s.lines[i].from; t < s.lines[i].to; t++ {
			s.tasks[t].line = int32(i)
		}
	}
}

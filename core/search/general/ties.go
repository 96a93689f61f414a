package general

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// ties are what links a task to more than its machine and its line. Which copy of a tool a task gets
// depends on all that came before it, so a state with ties is timed from the start after each move.
type ties struct {
	tools    work.Toolroom
	passedTo []int32     // by task: the next to take its copy of a tool
	earlier  []work.Wish // by task: where the plan to stay close to has it; or nil
}

func newTies(f *work.Floor, earlier []work.Wish) *ties {
	if f.Copies == nil && !f.HasFixed && earlier == nil {
		return nil
	}
	return &ties{work.NewToolroom(f.Copies), make([]int32, len(f.Tasks)), earlier}
}

func (s *state) retimeAll() {
	s.tools.Reset()
	s.overrun, s.moved, s.reassigned = 0, 0, 0
	for _, x := range s.list[:s.none] {
		n, task := &s.nodes[x], &s.Tasks[x]
		free := max(n.release, s.nodes[n.prev].end)
		if !s.Settings.SetupBeforeArrival {
			free = max(free, s.nodes[n.before].end)
		}
		var tool *work.Copy
		if id := task.Ways[n.way].Tool; id != shop.NoTool {
			tool = s.tools.Pick(id, free)
			free = max(free, tool.Free)
		}
		if end := s.endOf(x, free); end != n.end {
			s.set(&n.end, end)
		}
		if s.passedTo[x] = s.none; tool != nil {
			if tool.Task != work.None {
				s.passedTo[tool.Task] = x
			}
			*tool = work.Copy{Free: n.end, Task: int(x)}
		}
		if task.Fixed {
			s.overrun += free - n.release
		}
		if s.earlier != nil {
			s.compare(n, s.earlier[x])
		}
	}
}

func (s *state) compare(n *node, was work.Wish) {
	if int(n.way) != was.Way {
		s.reassigned++
	}
	// Where earliness counts, a task's end is only known once it has been delayed.
	if int(n.way) != was.Way || n.end > was.End || n.end < was.End && s.holds == nil {
		s.moved++
	}
}

// tiesEnergy makes a missed pin outweigh nearly anything, and a change to the earlier plan count for a little.
func (s *state) tiesEnergy() float64 {
	energy := s.typical * (float64(s.moved)/30 + float64(s.reassigned)/10)
	if s.overrun > 0 {
		energy += float64(4+len(s.Jobs)) * 2 * (float64(s.overrun) + s.typical)
	}
	return energy
}

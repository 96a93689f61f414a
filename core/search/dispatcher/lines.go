package dispatcher

import (
	"cmp"
	"math"
	"slices"

	"prazo/internal/core/shop"
)

type lineFacts struct {
	from, to     int32 // its tasks
	release, due shop.Time
	worth        float64 // the logarithm of weight over work, less the mean of that
}

// atOnce is the release of a line that must not wait to be let in, as it has a fixed task.
const atOnce = -1

// dated reports whether the objective counts due dates.
func (s *shopData) dated() bool {
	return s.Settings.Objective != shop.Makespan && s.Settings.Objective != shop.MachineTime
}

// lastDate is about when the shop could be through with everything. It stands in for the due date of a line that cannot be late.
func (s *shopData) lastDate() (last shop.Time) {
	loads := make([]shop.Time, len(s.Machines))
	for t := range s.Operations {
		op := &s.Operations[t]
		for _, mode := range op.Modes {
			loads[mode.Machine] += shop.Time(s.tasks[t].share*float64(s.tasks[t].least)) / shop.Time(len(op.Modes))
		}
		last = max(last, s.tasks[t].clock.Finish(op.Release, 0, 0, s.tasks[t].ahead))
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

func (s *shopData) findLines() {
	const leastWeight = 1e-3
	last, total := s.lastDate(), 0.0
	for from, to := 0, 0; from < len(s.Operations); from = to {
		first := &s.Operations[from]
		content := s.typical / 10
		weight := leastWeight
		line := lineFacts{from: int32(from), release: shop.Never, due: last}
		for ; to < len(s.Operations) && s.Operations[to].Line == first.Line; to++ {
			content += s.tasks[to].share * float64(s.tasks[to].least)
			if s.Operations[to].FixedStart {
				line.release = atOnce
			}
			line.release = min(line.release, s.Operations[to].Release)
		}
		if due := s.Lines[first.Line].Due; s.dated() && due != shop.Never {
			line.due, weight = due, max(leastWeight, s.Orders[first.Order].Weight)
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

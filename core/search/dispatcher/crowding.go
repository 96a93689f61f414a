package dispatcher

import (
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// findCrowding plans backwards from the due dates, to see how much earlier each task must start than it would alone in the shop.
func (s *survey) findCrowding() {
	taken, waiting := slices.Repeat([]shop.Time{shop.Horizon}, s.Lanes), make([]int, len(s.Tasks))
	starts, alone := make([]shop.Time, len(s.Tasks)), make([]shop.Time, len(s.Tasks))
	between := shop.Time(s.typical / 2)
	var ready queue
	for t := range s.Tasks {
		if waiting[t] = len(s.Tasks[t].Outputs); waiting[t] == 0 {
			ready.push(-float64(s.lines[s.tasks[t].line].due), t)
		}
	}
	for len(ready) > 0 {
		t := ready.pop()
		task, facts := &s.Tasks[t], &s.tasks[t]
		end, endAlone := s.lines[facts.line].due, s.lines[facts.line].due
		for _, output := range task.Outputs {
			end, endAlone = min(end, starts[output]-between), min(endAlone, alone[output]-between)
		}
		starts[t], alone[t] = s.takeLatest(task, end, taken), earlier(facts.clock, endAlone, float64(facts.least))
		facts.crowding, s.byNeed = max(0, alone[t]-starts[t]), append(s.byNeed, int32(t))
		for _, input := range task.Inputs {
			if waiting[input]--; waiting[input] == 0 {
				ready.push(-float64(starts[t]), int(input))
			}
		}
	}
	slices.Reverse(s.byNeed)
}

// takeLatest puts a task in front of those that have taken its lanes, on a way that is both late and quick.
func (s *survey) takeLatest(task *work.Task, end shop.Time, taken []shop.Time) (start shop.Time) {
	freest := func(claim work.Claim) *shop.Time {
		pool := s.Pools[claim.Pool]
		lanes := taken[pool.First : pool.Last+1]
		return &lanes[slices.Index(lanes, slices.Max(lanes))]
	}
	var chosen *work.Way
	for w := range task.Ways {
		way := &task.Ways[w]
		until := min(end, taken[way.Machine])
		for _, claim := range way.Claims {
			until = min(until, *freest(claim))
		}
		if at := earlier(s.Clocks[way.Machine], until, float64(way.Setup+way.Run)); w == 0 || at-2*way.Run > start-2*chosen.Run {
			start, chosen = at, way
		}
	}
	taken[chosen.Machine] = start
	for _, claim := range chosen.Claims {
		*freest(claim) = start
	}
	return start
}

// earlier is the time so much work before another, even if that is before time zero.
func earlier(c *work.Clock, t shop.Time, by float64) shop.Time {
	left := worked(c, t) - by
	if at := left * c.Pace(); at < 0 || at > float64(shop.Horizon) {
		return shop.Time(max(-float64(shop.Horizon), min(at, float64(shop.Horizon))))
	}
	return c.Latest(shop.Time(left))
}

// worked is a clock's working time, which before time zero runs at its mean pace.
func worked(c *work.Clock, t shop.Time) float64 {
	if t < 0 {
		return float64(t) / c.Pace()
	}
	return float64(c.Worked(t))
}

package dispatcher

import (
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// findCrowding plans backwards from the due dates, to see how much earlier each task must start than it would alone in the shop.
func (s *shopData) findCrowding() {
	taken := slices.Repeat([]shop.Time{shop.Horizon}, s.SlotCount)
	waiting := make([]int, len(s.Operations))
	ends := make([]shop.Time, len(s.Operations))
	endsAlone := make([]shop.Time, len(s.Operations))
	between := shop.Time(s.typical / 2)
	var ready minHeap
	for t := range s.Operations {
		ends[t] = s.lines[s.tasks[t].line].due - s.Operations[t].Tail
		endsAlone[t], waiting[t] = ends[t], len(s.Operations[t].Successors)
		if waiting[t] == 0 {
			ready.push(-float64(ends[t]), t)
		}
	}
	for len(ready) > 0 {
		t := ready.pop()
		op, facts := &s.Operations[t], &s.tasks[t]
		start := s.takeLatest(t, ends[t], taken)
		alone := earlier(facts.clock, endsAlone[t], float64(facts.least))
		facts.crowding, s.byLatestStart = max(0, alone-start), append(s.byLatestStart, int32(t))
		for i, input := range op.Predecessors {
			gap := between + s.lag(t, &op.Precedences[i])
			ends[input] = min(ends[input], start-gap)
			endsAlone[input] = min(endsAlone[input], alone-gap)
			waiting[input]--
			if waiting[input] == 0 {
				ready.push(-float64(ends[input]+between), int(input))
			}
		}
	}
	slices.Reverse(s.byLatestStart)
}

// takeLatest puts a task in front of those that have taken its lanes, on a way that is both late and quick.
// Crews are left out: they are held for parts of tasks, in shifts of their own.
func (s *shopData) takeLatest(t int, end shop.Time, taken []shop.Time) (start shop.Time) {
	freest := func(request work.Request) *shop.Time {
		if !request.Tool {
			return nil
		}
		pool := &s.Pools[request.Pool]
		slots := taken[pool.First : pool.Last+1]
		return &slots[slices.Index(slots, slices.Max(slots))]
	}
	var chosen *work.Mode
	var chosenEnd shop.Time
	for w := range s.Operations[t].Modes {
		mode := &s.Operations[t].Modes[w]
		until := min(end, taken[mode.Machine])
		for _, request := range mode.Requests {
			if slot := freest(request); slot != nil {
				until = min(until, *slot)
			}
		}
		if at := earlier(s.RunClocks[mode.Machine], until, float64(mode.Setup+mode.Run)); w == 0 || at-2*mode.Run > start-2*chosen.Run {
			start = at
			chosen = mode
			chosenEnd = until
		}
	}
	if share := s.share(t, chosen); share > 0 {
		taken[chosen.Machine] = earlier(s.RunClocks[chosen.Machine], chosenEnd, share*float64(chosen.Setup+chosen.Run))
	}
	for _, request := range chosen.Requests {
		if slot := freest(request); slot != nil {
			*slot = start
		}
	}
	return start
}

// earlier is the time so much work before another, even if that is before time zero.
func earlier(c *work.Clock, t shop.Time, by float64) shop.Time {
	left := worked(c, t) - by
	if at := left * c.ElapsedPerWorked(); at < 0 || at > float64(shop.Horizon) {
		return shop.Time(max(-float64(shop.Horizon), min(at, float64(shop.Horizon))))
	}
	return c.Latest(shop.Time(left))
}

// worked is a clock's working time, which before time zero runs at its mean pace.
func worked(c *work.Clock, t shop.Time) float64 {
	if t < 0 {
		return float64(t) / c.ElapsedPerWorked()
	}
	return float64(c.Worked(t))
}

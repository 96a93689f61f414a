package general

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// sortByTime makes neighbours in the list neighbours in time, and lets each task take the lanes that suit it best then.
func (s *state) sortByTime() {
	if s.Settings.SameSequence {
		s.rebuild(false)
		return
	}
	s.keys = s.keys[:0]
	for _, x := range s.list[:s.none] {
		n := &s.ops[x]
		key := n.end - n.run/2
		if s.timings != nil {
			key = s.detailedKey(x)
		} else if s.Pools != nil {
			key, _ = n.clock.Starts(n.end, n.setup, n.run)
			for _, input := range n.inputs {
				key = max(key, s.keys[s.pos[input]].time)
			}
			if prev := s.links[x].prev; prev != s.none {
				key = max(key, s.keys[s.pos[prev]].time)
			}
		}
		s.keys = append(s.keys, sortKey{time: key, pos: s.pos[x], task: x})
	}
	slices.SortFunc(s.keys, func(a, b sortKey) int {
		if a.time != b.time {
			return cmp.Compare(a.time, b.time)
		}
		return int(a.pos - b.pos)
	})
	for pos, key := range s.keys {
		s.list[pos] = key.task
	}
	s.rebuild(s.delays == nil && s.timings == nil)
}

// detailedKey is a task's start, or later if that keeps it behind all that it waits for. It also keeps the loads as they are.
func (s *state) detailedKey(x int32) shop.Time {
	n, key := &s.ops[x], s.timings[x].SetupStart
	behind := func(y int32) {
		if y != s.none {
			key = max(key, s.keys[s.pos[y]].time)
		}
	}
	for h := range s.linksOf(x) {
		if h != x || !s.Machines[n.way.Machine].Unlimited {
			behind(s.links[s.before(h)].task)
		}
	}
	for y := x; y == x || s.ops[y].leader == x; y = s.next(y) {
		for other := range s.awaited(y) {
			behind(other)
		}
	}
	if n.leader == x {
		s.choose(x, int32(s.StartingBatch(work.Assignment{Operation: int(x), Mode: int(n.wayIndex)}).Mode))
	}
	return key
}

type sortKey struct {
	time      shop.Time
	pos, task int32
}

package general

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
)

// sortByTime makes neighbours in the list neighbours in time, and lets each task take the lanes that suit it best then.
func (s *state) sortByTime() {
	if s.Settings.SameSequence {
		s.rebuild(false)
		return
	}
	s.keys = s.keys[:0]
	for _, x := range s.list[:s.none] {
		n := &s.nodes[x]
		key := n.end - n.run/2
		if s.Pools != nil {
			key, _ = n.clock.Starts(n.end, n.setup, n.run)
			for _, input := range n.inputs {
				key = max(key, s.keys[s.pos[input]].time)
			}
			if prev := s.links[x].prev; prev != s.none {
				key = max(key, s.keys[s.pos[prev]].time)
			}
		}
		s.keys = append(s.keys, sortKey{key, s.pos[x], x})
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
	s.rebuild(s.delays == nil)
}

type sortKey struct {
	time      shop.Time
	pos, task int32
}

package general

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// put moves a task to a place in the list and to one of its ways. Between the puts of one move
// tasks may stand before their inputs.
func (w *searcher) put(x, pos, mode int32) {
	n := &w.ops[x]
	was := place{task: x, pos: w.pos[x], way: n.wayIndex, links: int32(len(w.oldLinks)), run: n.run}
	w.places = append(w.places, was)
	w.oldLinks = append(w.oldLinks, oldLink{x, w.links[x]})
	for h := n.firstHold; h < n.lastHold(); h++ {
		w.oldLinks = append(w.oldLinks, oldLink{h, w.links[h]})
	}
	old := w.oldLinks[was.links:]
	for _, l := range old {
		w.unlink(l.index)
	}
	w.slide(x, pos)
	changed := mode != was.way
	if changed {
		w.use(n, -n.setup, -n.run)
		w.choose(x, mode)
		w.use(n, n.setup, n.run)
	}
	prev, next := w.gap(work.Slot(n.way.Machine), pos)
	w.link(x, work.Slot(n.way.Machine), prev, next)
	if w.timings == nil {
		for i := range n.way.Requests {
			w.claim(x, i)
		}
	} else if len(n.way.Requests) > 0 {
		w.seat(x)
	}
	if w.HasBatches {
		w.stirLoads(x)
	}
	for _, l := range old {
		if now := &w.links[l.index]; changed || *now != l.link {
			w.touched = append(w.touched, x, w.links[l.next].task, w.links[now.next].task)
			if l.index == x && w.HasBatches && w.runsLoads(l.prev) { // its load may have lost x
				w.touched = append(w.touched, l.prev)
			}
		}
	}
	for h := n.firstHold + int32(len(old)) - 1; h < n.lastHold(); h++ {
		w.touched = append(w.touched, w.links[w.links[h].next].task)
	}
}

// stirLoads touches what may join or leave a load because a task has another place in the list.
func (w *searcher) stirLoads(x int32) {
	n := &w.ops[x]
	if w.runsLoads(x) {
		w.touched = append(w.touched, x)
	} else if n.leader != x {
		w.oldLeaders = append(w.oldLeaders, old[int32]{&n.leader, n.leader})
		n.leader = x
	}
	for _, output := range n.outputs {
		if w.runsLoads(output) {
			w.touched = append(w.touched, output)
		}
	}
	for i, request := range n.way.Requests {
		if next := w.links[w.links[n.firstHold+int32(i)].next].task; request.Tool && w.runsLoads(next) {
			w.touched = append(w.touched, next)
		}
	}
}

// claim takes the lane on which a task would wait least and delay the next least, of a few, or now and then any.
func (w *searcher) claim(x int32, request int) {
	n := &w.ops[x]
	pool := w.Pools[n.way.Requests[request].Pool]
	count := pool.Size()
	best := pool.First
	if count > 1 {
		first := w.IntN(count)
		least := shop.Never
		ready := w.readyBefore(x, request)
		best += work.Slot(first)
		for i := 0; i < min(count, mostLanesTried) && least > 0 && (i > 0 || !w.OneIn(16)); i++ {
			slot := pool.First + work.Slot((first+i)%count)
			prev, next := w.gap(slot, w.pos[x])
			clash := max(0, w.ops[w.links[prev].task].end-ready)
			if after := &w.ops[w.links[next].task]; next != w.none {
				clash += max(0, ready+clash+n.setup+n.run-(after.end-after.run-after.setup))
			}
			if clash < least {
				best, least = slot, clash
			}
		}
	}
	prev, next := w.gap(best, w.pos[x])
	w.link(n.firstHold+int32(request), best, prev, next)
}

const mostLanesTried = 8

func (s *state) delayUntil(x int32, until shop.Time) {
	s.set(&s.delays[x], until)
	s.touched = append(s.touched, x)
}

package jobshop

import "slices"

const banBits = 12

// A ban forbids putting one task before another for a while. A second below zero is the complement of a way that the first may not take.
type ban struct {
	first, second int32
	until         int
}

// tabuList are a hash table. One that is overwritten only ends early.
type tabuList struct {
	table [1 << banBits]ban
	now   int
}

func (b *tabuList) slot(first, second int32) *ban {
	return &b.table[(uint32(first)*0x9e3779b1+uint32(second)*0x85ebca6b)>>(32-banBits)]
}

func (b *tabuList) forbid(first, second int32, moves int) {
	*b.slot(first, second) = ban{first: first, second: second, until: b.now + moves}
}

func (b *tabuList) forbids(first, second int32) bool {
	slot := b.slot(first, second)
	return slot.until > b.now && slot.first == first && slot.second == second
}

// step makes the best move that is allowed, and forbids undoing it for a while.
func (w *searcher) step() {
	w.now++
	m, ok := w.choose()
	if !ok {
		return
	}
	tenure := 2 + w.IntN(6)
	if mode := w.ways[m.task]; m.way != mode {
		w.forbid(m.task, ^mode, tenure+w.IntN(1+len(w.path)))
	} else {
		queue := *w.queue(m.task, mode)
		from := slices.Index(queue, m.task)
		m.at += from
		for i := from + 1; i <= m.at; i++ {
			w.forbid(m.task, queue[i], tenure)
		}
		for i := m.at; i < from; i++ {
			w.forbid(queue[i], m.task, tenure)
		}
	}
	w.move(m.task, m.way, m.at)
}

package general

import (
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A journal records the changes of the current move, so that the move can be timed and, if it is rejected, undone.
// It is empty between moves.
type journal struct {
	puts    []putRecord
	touched []int32 // operations whose setup or start may have changed; may include repeats and the sentinel

	oldLinks   []savedLink
	oldTimes   []savedValue[shop.Time]
	oldCharges []savedValue[float64]
	oldTimings []savedValue[work.Timing]
	oldLeaders []savedValue[int32]
	oldTotals  totals
}

// A putRecord is what an operation had before one call of put.
type putRecord struct {
	op, pos, modeIndex int32
	firstOldLink       int32 // where its links begin in journal.oldLinks
	run                shop.Time
}

// A savedLink is a link's index and its earlier value.
type savedLink struct {
	index int32
	slotLink
}

// A savedValue is a field's address and its earlier value.
type savedValue[T shop.Time | float64 | int32 | work.Timing] struct {
	field *T
	value T
}

// restore writes saved values back, the newest first, so that a field that was saved twice gets its oldest value.
func restore[T shop.Time | float64 | int32 | work.Timing](saved []savedValue[T]) {
	for i := len(saved) - 1; i >= 0; i-- {
		*saved[i].field = saved[i].value
	}
}

// setTime changes a field of the state, and records the old value.
func (j *journal) setTime(field *shop.Time, to shop.Time) {
	j.oldTimes = append(j.oldTimes, savedValue[shop.Time]{field: field, value: *field})
	*field = to
}

// setBatchLeader changes an operation's batch leader, and records the old one.
func (j *journal) setBatchLeader(o *operationState, leader int32) {
	j.oldLeaders = append(j.oldLeaders, savedValue[int32]{field: &o.batchLeader, value: o.batchLeader})
	o.batchLeader = leader
}

// commit makes the current move permanent, by emptying the journal.
func (s *state) commit() {
	s.puts = s.puts[:0]
	s.touched = s.touched[:0]
	s.oldLinks = s.oldLinks[:0]
	s.oldTimes = s.oldTimes[:0]
	s.oldCharges = s.oldCharges[:0]
	s.oldTimings = s.oldTimings[:0]
	s.oldLeaders = s.oldLeaders[:0]
	s.oldTotals = s.totals
}

// undo returns the state to what it was at the last commit. It does not touch s.dirty, so a caller that stops timing a move
// halfway must clear that set first.
func (s *state) undo() {
	restore(s.oldTimes)
	restore(s.oldCharges)
	restore(s.oldTimings)
	restore(s.oldLeaders)
	// The puts are undone from the last to the first, so the neighbours in each saved link are in place again when it is reinserted.
	for _, put := range slices.Backward(s.puts) {
		o := &s.ops[put.op]
		s.removeLink(put.op)
		for link := o.firstRequestLink; link < o.endRequestLink(); link++ {
			s.removeLink(link)
		}
		s.moveInList(put.op, put.pos)
		s.setMode(put.op, put.modeIndex)
		o.run = put.run // In a batch, this differs from the mode's run that setMode has set.
		for _, old := range s.oldLinks[put.firstOldLink:] {
			s.insertLink(old.index, old.slot, old.prev, old.next)
		}
		s.oldLinks = s.oldLinks[:put.firstOldLink]
	}
	s.totals = s.oldTotals
	s.commit()
}

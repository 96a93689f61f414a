package whylate

import (
	"cmp"
	"slices"
	"sort"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A timeline divides a machine's time, up to the end of its last lot, into closed, busy and idle time. It is worked out once
// and shared, so that a long queue is not gone through again for each order in it.
type timeline struct {
	closed, busy, idle spanSet
	lots               []int       // the lots that have some of the busy time, in order
	worked             []shop.Span // for each of those lots, from its first busy moment to its last
}

// timelineOf builds the timeline of a machine from its lots in sequence. An unlimited machine makes no lot wait, so it is
// never busy.
func (e *Explainer) timelineOf(machine int, sequence []int) *timeline {
	t := &timeline{}
	hours := e.hours[machine]
	var whole shop.Span
	for _, lot := range sequence {
		occupied := e.Lots[lot].MachineSpan()
		occupied.From = max(occupied.From, whole.To) // The lots of a batch overlap, and so may rounded times from a file.
		whole.To = max(whole.To, occupied.To)
		if e.p.Machines[machine].Unlimited {
			continue
		}
		first := len(t.busy)
		t.busy = slices.AppendSeq(t.busy, hours.Open(occupied))
		if len(t.busy) > first {
			t.lots = append(t.lots, lot)
			t.worked = append(t.worked, t.busy[first:].extent())
		}
	}
	t.busy = joinTouching(t.busy)
	t.closed = spanSet{whole} // Taking the open hours out of this leaves the closed time.
	t.idle = joinTouching(t.closed.take(slices.Collect(hours.Open(whole))))
	t.idle.take(t.busy)
	return t
}

// lotsDuring lists the lots that the machine works on in a span. The caller must not change the list.
func (t *timeline) lotsDuring(span shop.Span) []int {
	first, end := spanSet(t.worked).overlapRange(span)
	return t.lots[first:end:end] // With no spare capacity, appending to the list copies it.
}

// A reservationIndex finds quickly which lots hold a tool or some people at a time.
type reservationIndex struct {
	reservations []plan.Reservation // sorted by start
	latestEnds   []shop.Time        // for each reservation, the latest end of it and all those before it
}

// newReservationIndex sorts the reservations in place, and keeps them.
func newReservationIndex(reservations []plan.Reservation) reservationIndex {
	slices.SortStableFunc(reservations, func(a, b plan.Reservation) int { return cmp.Compare(a.From, b.From) })
	index := reservationIndex{reservations: reservations}
	var latestEnd shop.Time
	for _, reservation := range reservations {
		latestEnd = max(latestEnd, reservation.To)
		index.latestEnds = append(index.latestEnds, latestEnd)
	}
	return index
}

// holdersDuring lists the lots that have a reservation at any of some times.
func (r reservationIndex) holdersDuring(times spanSet) (lots []int) {
	if len(times) == 0 {
		return nil
	}
	// All the reservations before the first have ended before the times begin. From there, both lists are gone through in step.
	first := sort.Search(len(r.reservations), func(i int) bool { return r.latestEnds[i] > times[0].From })
	for i := first; i < len(r.reservations); i++ {
		reservation := &r.reservations[i]
		for times[0].To <= reservation.From {
			times = times[1:]
			if len(times) == 0 {
				return lots
			}
		}
		isRepeat := lots != nil && lots[len(lots)-1] == reservation.Lot
		if times[0].From < reservation.To && !isRepeat {
			lots = append(lots, reservation.Lot)
		}
	}
	return lots
}

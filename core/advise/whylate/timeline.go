package whylate

import (
	"cmp"
	"slices"
	"sort"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A timeline shares out a machine's time up to the end of its last lot. All who wait for the machine
// read their part of it, so a long queue is not gone through again for each order in it.
type timeline struct {
	closed, busy, idle spanSet
	lots               []int       // those that have some of the busy time, in turn
	worked             []shop.Span // for each of them, from the first to the last moment of it
}

func (e *Explainer) timelineOf(machine int, queue []int) *timeline {
	t, hours := &timeline{}, e.hours[machine]
	var all shop.Span
	for _, i := range queue {
		held, from := e.Lots[i].MachineSpan(), len(t.busy)
		held.From, all.To = max(held.From, all.To), max(all.To, held.To) // a load's lots overlap, as may a file's by its rounding
		if e.p.Machines[machine].Unlimited {
			continue
		}
		t.busy = slices.AppendSeq(t.busy, hours.Open(held))
		if len(t.busy) > from {
			t.lots = append(t.lots, i)
			t.worked = append(t.worked, shop.Span{From: t.busy[from].From, To: t.busy[len(t.busy)-1].To})
		}
	}
	t.busy, t.closed = joinTouching(t.busy), spanSet{all}
	t.idle = joinTouching(t.closed.take(slices.Collect(hours.Open(all))))
	t.idle.take(t.busy)
	return t
}

// lotsDuring lists the lots that the machine works on in a span. The list is shared.
func (t *timeline) lotsDuring(s shop.Span) []int {
	first, end := spanSet(t.worked).overlapRange(s)
	return t.lots[first:end:end]
}

// reservationIndex are the holds on a tool or on some people, in the order in which they begin.
type reservationIndex struct {
	reservations []plan.Reservation
	until        []shop.Time // when the holds up to each have all ended
}

func newReservationIndex(holds []plan.Reservation) reservationIndex {
	slices.SortStableFunc(holds, func(a, b plan.Reservation) int { return cmp.Compare(a.From, b.From) })
	h, until := reservationIndex{reservations: holds}, shop.Time(0)
	for _, hold := range holds {
		until = max(until, hold.To)
		h.until = append(h.until, until)
	}
	return h
}

// holdersDuring finds the lots that have a hold at some of the times.
func (h reservationIndex) holdersDuring(times spanSet) (lots []int) {
	if len(times) == 0 {
		return nil
	}
	for k := sort.Search(len(h.reservations), func(k int) bool { return h.until[k] > times[0].From }); k < len(h.reservations); k++ {
		hold := &h.reservations[k]
		for times[0].To <= hold.From {
			times = times[1:]
			if len(times) == 0 {
				return lots
			}
		}
		if times[0].From < hold.To && (lots == nil || lots[len(lots)-1] != hold.Lot) {
			lots = append(lots, hold.Lot)
		}
	}
	return lots
}

package whylate

import (
	"slices"
	"sort"

	"prazo/internal/core/shop"
)

// A timeline shares out a machine's time up to the end of its last lot. All who wait for the machine
// read their part of it, so a long queue is not gone through again for each order in it.
type timeline struct {
	closed, busy, idle ledger
	lots               []int       // those that have some of the busy time, in turn
	worked             []shop.Span // for each of them, from the first to the last moment of it
}

func (e *Explainer) timelineOf(machine int, queue []int) *timeline {
	t, hours := &timeline{}, e.hours[machine]
	var all shop.Span
	for _, i := range queue {
		held, from := e.Lots[i].Held(), len(t.busy)
		held.From, all.To = max(held.From, all.To), max(all.To, held.To) // a plan from a file may overlap by its rounding
		if t.busy = slices.AppendSeq(t.busy, hours.Open(held)); len(t.busy) > from {
			t.lots, t.worked = append(t.lots, i), append(t.worked, shop.Span{From: t.busy[from].From, To: t.busy[len(t.busy)-1].To})
		}
	}
	t.busy, t.closed = joined(t.busy), ledger{all}
	t.idle = joined(t.closed.take(slices.Collect(hours.Open(all))))
	t.idle.take(t.busy)
	return t
}

// during lists the lots that the machine works on in a span. The list is shared.
func (t *timeline) during(s shop.Span) []int {
	first, end := ledger(t.worked).meeting(s)
	return t.lots[first:end:end]
}

// holdings are the lots that hold a tool, in the order in which they take it.
type holdings struct {
	lots  []int
	held  []shop.Span
	until []shop.Time // when the lots up to each have all ended
}

func (e *Explainer) holdingsOf(lots []int) holdings {
	h, until := holdings{lots: lots}, shop.Time(0)
	for _, i := range lots {
		until = max(until, e.Lots[i].End)
		h.held, h.until = append(h.held, e.Lots[i].Held()), append(h.until, until)
	}
	return h
}

// during finds those that hold the tool at some of the times.
func (h holdings) during(times ledger) (spans []shop.Span, lots []int) {
	if len(times) == 0 {
		return nil, nil
	}
	for k := sort.Search(len(h.lots), func(k int) bool { return h.until[k] > times[0].From }); k < len(h.lots); k++ {
		for times[0].To <= h.held[k].From {
			if times = times[1:]; len(times) == 0 {
				return spans, lots
			}
		}
		if times[0].From < h.held[k].To {
			spans, lots = append(spans, h.held[k]), append(lots, h.lots[k])
		}
	}
	return spans, lots
}

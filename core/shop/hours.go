package shop

import (
	"cmp"
	"iter"
	"slices"
	"sort"
)

// Hours tells when a machine or a unit of a resource is open. Each list is sorted, and its spans do not touch.
type Hours struct {
	Week     []Span // the shifts of the first week from time zero, which repeat; nil means always open
	Closed   []Span // where Week does not apply: downtime, overtime, and the time before a machine is available
	Overtime []Span // the parts of Closed that are open
}

// mergeSpans sorts spans in place, and returns them with those that touch joined and with all before time zero dropped.
func mergeSpans(spans []Span) []Span {
	slices.SortFunc(spans, func(a, b Span) int { return cmp.Compare(a.From, b.From) })
	var out []Span
	for _, s := range spans {
		s = s.Within(Span{0, Never})
		last := len(out) - 1
		switch {
		case s.Length() == 0: // dropped
		case last >= 0 && s.From <= out[last].To:
			out[last].To = max(out[last].To, s.To)
		default:
			out = append(out, s)
		}
	}
	return out
}

// AlwaysOpen reports whether the hours have no closed time at all.
func (h Hours) AlwaysOpen() bool { return h.Week == nil && h.Closed == nil }

// Equal reports whether two sets of hours are written alike.
func (h Hours) Equal(other Hours) bool {
	return slices.Equal(h.Week, other.Week) && slices.Equal(h.Closed, other.Closed) && slices.Equal(h.Overtime, other.Overtime)
}

// Open yields the open parts of a span in order of time. Two parts may touch, where the week wraps or overtime follows a shift.
// It walks through the Closed spans: between them the weekly shifts are open, and within them only the overtime.
func (h Hours) Open(span Span) iter.Seq[Span] {
	span.From = max(0, span.From)
	return func(yield func(Span) bool) {
		from := span.From
		overtime := endingAfter(h.Overtime, span.From)
		for _, closed := range endingAfter(h.Closed, from) {
			if closed.From >= span.To {
				break
			}
			if !h.yieldShifts(Span{from, closed.From}, yield) {
				return
			}
			for ; len(overtime) > 0 && overtime[0].From < closed.To; overtime = overtime[1:] {
				if part := overtime[0].Within(span); part.Length() > 0 && !yield(part) {
					return
				}
			}
			from = closed.To
		}
		h.yieldShifts(Span{from, span.To}, yield)
	}
}

// endingAfter drops the sorted spans that are over by t.
func endingAfter(spans []Span, t Time) []Span {
	return spans[sort.Search(len(spans), func(i int) bool { return spans[i].To > t }):]
}

// yieldShifts yields the parts of a span that lie in the weekly shifts. It returns false if yield has asked to stop.
func (h Hours) yieldShifts(span Span, yield func(Span) bool) bool {
	if h.Week == nil {
		return span.Length() == 0 || yield(span)
	}
	for week := span.From - span.From%Week; week < span.To; week += Week {
		for _, s := range h.Week {
			if part := (Span{week + s.From, week + s.To}).Within(span); part.Length() > 0 && !yield(part) {
				return false
			}
		}
	}
	return true
}

// OpenTime is how much of a span is open.
func (h Hours) OpenTime(span Span) Time {
	var total Time
	for open := range h.Open(span) {
		total += open.Length()
	}
	return total
}

// Intersect is the hours in which both are open. It reports false if the two share no time in an ordinary week,
// even if they share some overtime.
func (h Hours) Intersect(other Hours) (Hours, bool) {
	both := Hours{Closed: mergeSpans(slices.Concat(h.Closed, other.Closed))}
	if h.Week != nil || other.Week != nil {
		both.Week = commonOpenSpans(Hours{Week: h.Week}, Hours{Week: other.Week}, Span{0, Week})
		if both.Week == nil {
			both.Week = []Span{} // nil would mean always open
		}
	}
	for _, overtime := range mergeSpans(slices.Concat(h.Overtime, other.Overtime)) {
		both.Overtime = append(both.Overtime, commonOpenSpans(h, other, overtime)...)
	}
	return both, both.Week == nil || len(both.Week) > 0
}

// commonOpenSpans lists the parts of a span in which both a and b are open. It is nil if there are none.
func commonOpenSpans(a, b Hours, span Span) (open []Span) {
	for part := range a.Open(span) {
		open = slices.AppendSeq(open, b.Open(part))
	}
	return mergeSpans(open)
}

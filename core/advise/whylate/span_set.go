package whylate

import (
	"cmp"
	"slices"
	"sort"

	"prazo/internal/core/shop"
)

// A spanSet is a set of moments, held as spans that are sorted and do not overlap.
type spanSet []shop.Span

// take removes from the set all that lies in some spans, and returns the removed parts. The spans must be sorted and not overlap.
func (s *spanSet) take(spans []shop.Span) (taken []shop.Span) {
	remaining := make(spanSet, 0, len(*s))
	keep := func(span shop.Span) {
		if span.Length() > 0 {
			remaining = append(remaining, span)
		}
	}
	for _, current := range *s {
		for ; len(spans) > 0; spans = spans[1:] {
			if part := spans[0].Within(current); part.Length() > 0 {
				keep(shop.Span{From: current.From, To: part.From})
				taken = append(taken, part)
				current.From = part.To
			}
			if spans[0].To > current.To {
				break // This span may overlap the next of the set's own too.
			}
		}
		keep(current)
	}
	*s = remaining
	return taken
}

// overlapRange returns the range of indexes of the set's spans that overlap a window.
func (s spanSet) overlapRange(window shop.Span) (first, end int) {
	if window.Length() == 0 {
		return 0, 0
	}
	first = sort.Search(len(s), func(i int) bool { return s[i].To > window.From })
	end = sort.Search(len(s), func(i int) bool { return s[i].From >= window.To })
	return first, end
}

// within returns a copy of the part of the set that lies in a window.
func (s spanSet) within(window shop.Span) spanSet {
	first, end := s.overlapRange(window)
	part := slices.Clone(s[first:end])
	if last := len(part) - 1; last >= 0 {
		part[0].From = max(part[0].From, window.From)
		part[last].To = min(part[last].To, window.To)
	}
	return part
}

// joinTouching merges, in place, each span that starts where the one before it ends. The spans must be sorted and not overlap.
func joinTouching(spans []shop.Span) []shop.Span {
	joined := spans[:0]
	for _, s := range spans {
		if last := len(joined) - 1; last >= 0 && joined[last].To == s.From {
			joined[last].To = s.To
		} else {
			joined = append(joined, s)
		}
	}
	return joined
}

// extent is the span from the set's first moment to its last.
func (s spanSet) extent() shop.Span {
	if len(s) == 0 {
		return shop.Span{}
	}
	return shop.Span{From: s[0].From, To: s[len(s)-1].To}
}

// A unitUse takes some units of a resource, or a share of one, for a span.
type unitUse struct {
	shop.Span
	units shop.Quantity
}

// asUnitUses returns a use of one whole unit for each span of the set.
func (s spanSet) asUnitUses() (uses []unitUse) {
	for _, span := range s {
		uses = append(uses, unitUse{Span: span, units: shop.Piece})
	}
	return uses
}

// timeAbove returns the time in which some uses add up to more units than a limit. It sweeps their starts and ends in order.
func timeAbove(limit shop.Quantity, uses []unitUse) (over spanSet) {
	type change struct {
		at shop.Time
		by shop.Quantity
	}
	changes := make([]change, 0, 2*len(uses))
	for _, use := range uses {
		changes = append(changes, change{use.From, use.units}, change{use.To, -use.units})
	}
	slices.SortFunc(changes, func(a, b change) int { return cmp.Compare(a.at, b.at) })
	var total shop.Quantity
	for i := 1; i < len(changes); i++ {
		total += changes[i-1].by
		if total > limit && changes[i-1].at < changes[i].at {
			over = append(over, shop.Span{From: changes[i-1].at, To: changes[i].at})
		}
	}
	return joinTouching(over)
}

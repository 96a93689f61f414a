package whylate

import (
	"cmp"
	"slices"
	"sort"

	"prazo/internal/core/shop"
)

// A spanSet is the time that has yet to be accounted for. Its spans are sorted and apart.
type spanSet []shop.Span

// take removes the parts that lie in spans, which are sorted and apart too, and returns them.
func (l *spanSet) take(spans []shop.Span) (taken []shop.Span) {
	rest := make(spanSet, 0, len(*l))
	keep := func(s shop.Span) {
		if s.Length() > 0 {
			rest = append(rest, s)
		}
	}
	for _, open := range *l {
		for ; len(spans) > 0; spans = spans[1:] {
			if part := spans[0].Within(open); part.Length() > 0 {
				keep(shop.Span{From: open.From, To: part.From})
				taken, open.From = append(taken, part), part.To
			}
			if spans[0].To > open.To {
				break
			}
		}
		keep(open)
	}
	*l = rest
	return taken
}

// overlapRange is the range of the spans that have a part in s.
func (l spanSet) overlapRange(s shop.Span) (first, end int) {
	if s.Length() == 0 {
		return 0, 0
	}
	return sort.Search(len(l), func(i int) bool { return l[i].To > s.From }), sort.Search(len(l), func(i int) bool { return l[i].From >= s.To })
}

// within is a copy of the part that lies in s.
func (l spanSet) within(s shop.Span) spanSet {
	first, end := l.overlapRange(s)
	part := slices.Clone(l[first:end])
	if last := len(part) - 1; last >= 0 {
		part[0].From = max(part[0].From, s.From)
		part[last].To = min(part[last].To, s.To)
	}
	return part
}

// joinTouching makes one of spans that touch, in place. They are sorted and apart.
func joinTouching(spans []shop.Span) []shop.Span {
	whole := spans[:0]
	for _, s := range spans {
		if last := len(whole) - 1; last >= 0 && whole[last].To == s.From {
			whole[last].To = s.To
		} else {
			whole = append(whole, s)
		}
	}
	return whole
}

// extent is from the first moment to the last.
func (l spanSet) extent() shop.Span {
	if len(l) == 0 {
		return shop.Span{}
	}
	return shop.Span{From: l[0].From, To: l[len(l)-1].To}
}

// A unitUse takes so many places, or a share of one, for a span.
type unitUse struct {
	shop.Span
	units shop.Quantity
}

// asUnitUses take one place each.
func (l spanSet) asUnitUses() (burdens []unitUse) {
	for _, s := range l {
		burdens = append(burdens, unitUse{s, shop.Piece})
	}
	return burdens
}

// timeAbove is the time in which some burdens add up to more than a limit.
func timeAbove(limit shop.Quantity, burdens []unitUse) (over spanSet) {
	type change struct {
		at shop.Time
		by shop.Quantity
	}
	changes := make([]change, 0, 2*len(burdens))
	for _, b := range burdens {
		changes = append(changes, change{b.From, b.units}, change{b.To, -b.units})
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

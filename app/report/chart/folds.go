package chart

import (
	"sort"

	"prazo/internal/core/shop"
)

// Folds are spans of time, such as nights and weekends, that are drawn much narrower than the rest. They are sorted and do not overlap.
// "Folded time" is time as it is drawn: it runs at the normal rate outside the folds, and foldFactor times slower within them.
// With no folds, folded time is the same as real time.
type Folds []fold

// A fold is one span of Folds, in real time.
type fold struct {
	shop.Span
	foldedFrom shop.Time // From, in folded time
}

// foldFactor is how many times narrower a fold is drawn. A fold keeps some width so that work within it can still be seen.
const foldFactor = 20

// Append returns the folds with a further span, which must lie after them all. Like append, it may reuse the memory of folds.
func (folds Folds) Append(span shop.Span) Folds {
	return append(folds, fold{Span: span, foldedFrom: folds.Fold(span.From)})
}

// lastIndex returns the index of the last fold that begins at or before a time, or -1 if there is none.
func (folds Folds) lastIndex(t shop.Time) int {
	return sort.Search(len(folds), func(i int) bool { return folds[i].From > t }) - 1
}

// Last returns the last fold that begins at or before a time.
func (folds Folds) Last(t shop.Time) (span shop.Span, found bool) {
	i := folds.lastIndex(t)
	if i < 0 {
		return shop.Span{}, false
	}
	return folds[i].Span, true
}

// Fold converts real time to folded time.
func (folds Folds) Fold(t shop.Time) shop.Time {
	i := folds.lastIndex(t)
	if i < 0 {
		return t
	}
	last := folds[i]
	within := min(t, last.To) - last.From
	beyond := max(0, t-last.To)
	return last.foldedFrom + within/foldFactor + beyond
}

// FoldSpan converts both ends of a span to folded time.
func (folds Folds) FoldSpan(span shop.Span) shop.Span {
	return shop.Span{From: folds.Fold(span.From), To: folds.Fold(span.To)}
}

// Unfold converts folded time to real time.
func (folds Folds) Unfold(folded shop.Time) shop.Time {
	i := sort.Search(len(folds), func(i int) bool { return folds[i].foldedFrom > folded }) - 1
	if i < 0 {
		return folded
	}
	last := folds[i]
	if beyond := folded - last.foldedFrom - last.Length()/foldFactor; beyond >= 0 {
		return last.To + beyond
	}
	return last.From + (folded-last.foldedFrom)*foldFactor
}

// Skip returns the end of the fold that a time lies in, or the time itself if it lies in none.
func (folds Folds) Skip(t shop.Time) shop.Time {
	if last, found := folds.Last(t); found {
		return max(t, last.To)
	}
	return t
}

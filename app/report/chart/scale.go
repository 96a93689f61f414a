package chart

import "prazo/internal/core/shop"

// A TimeScale maps a span of time onto the width of an area. The mapping is linear in folded time: see [Folds].
type TimeScale struct {
	shop.Span // the time from the area's left edge to its right edge
	Area      Rect
	Folds     Folds

	foldedSpan shop.Span // Span in folded time, which is kept because X is called for every bar
}

// NewTimeScale returns the scale that shows a span in an area. folds may be nil.
func NewTimeScale(span shop.Span, area Rect, folds Folds) TimeScale {
	return TimeScale{Span: span, Area: area, Folds: folds, foldedSpan: folds.FoldSpan(span)}
}

// FoldedSpan is the scale's span in folded time.
func (s TimeScale) FoldedSpan() shop.Span { return s.foldedSpan }

// X returns the x coordinate of a time. A time far outside the span is put one width of the area beyond its edge,
// because a float32 loses precision at large values.
func (s TimeScale) X(t shop.Time) float32 {
	share := float64(s.Folds.Fold(t)-s.foldedSpan.From) / float64(max(1, s.foldedSpan.Length()))
	return s.Area.Left + float32(min(2, max(-1, share))*float64(s.Area.Width()))
}

// TimeAt returns the time at an x coordinate. It is the inverse of X.
func (s TimeScale) TimeAt(x float32) shop.Time {
	return s.Folds.Unfold(s.foldedSpan.From + s.DurationOf(x-s.Area.Left))
}

// DurationOf returns the length of time that a width stands for outside the folds.
func (s TimeScale) DurationOf(width float32) shop.Time {
	return shop.Time(float64(width) / float64(max(1, s.Area.Width())) * float64(s.foldedSpan.Length()))
}

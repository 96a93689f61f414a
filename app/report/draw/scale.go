package draw

import (
	"sort"

	"prazo/internal/core/shop"
)

// A scale maps a span of time onto the width of an area.
type scale struct {
	shop.Span
	area  Rect
	folds folds
	saved shop.Span // what the folds have saved by From, and by To
}

func foldedScale(span shop.Span, area Rect, fs folds) scale {
	return scale{
		Span:  span,
		area:  area,
		folds: fs,
		saved: shop.Span{From: span.From - fs.shown(span.From), To: span.To - fs.shown(span.To)},
	}
}

// shown is the span in time as it is shown.
func (s scale) shown() shop.Span {
	return shop.Span{From: s.From - s.saved.From, To: s.To - s.saved.To}
}

// x stays near the area, so that far-off times keep their precision in a float32.
func (s scale) x(t shop.Time) float32 {
	shown := s.shown()
	share := float64(s.folds.shown(t)-shown.From) / float64(max(1, shown.Length()))
	return s.area.Left + float32(min(2, max(-1, share))*float64(s.area.Width()))
}

func (s scale) time(x float32) shop.Time {
	return s.folds.real(s.shown().From + s.length(x-s.area.Left))
}

// length is the time that a width stands for outside the folds.
func (s scale) length(width float32) shop.Time {
	return shop.Time(float64(width) / float64(max(1, s.area.Width())) * float64(s.shown().Length()))
}

// Folds are stretches of time that get only a sliver of their width, in order. They keep that much so that what lies in them can be seen.
type folds []fold

type fold struct {
	shop.Span
	shown shop.Time // where it begins
}

const squeeze = 20

func (fs folds) with(span shop.Span) folds { return append(fs, fold{span, fs.shown(span.From)}) }

// last is the last fold that begins by a time.
func (fs folds) last(t shop.Time) (_ fold, found bool) {
	i := sort.Search(len(fs), func(i int) bool { return fs[i].From > t })
	if i == 0 {
		return fold{}, false
	}
	return fs[i-1], true
}

func (fs folds) shown(t shop.Time) shop.Time {
	f, found := fs.last(t)
	if !found {
		return t
	}
	return f.shown + (min(t, f.To)-f.From)/squeeze + max(0, t-f.To)
}

// real is the inverse of shown.
func (fs folds) real(shown shop.Time) shop.Time {
	i := sort.Search(len(fs), func(i int) bool { return fs[i].shown > shown })
	if i == 0 {
		return shown
	}
	f := fs[i-1]
	if beyond := shown - f.shown - f.Length()/squeeze; beyond >= 0 {
		return f.To + beyond
	}
	return f.From + (shown-f.shown)*squeeze
}

// after is the time itself, or the end of the fold that it lies in.
func (fs folds) after(t shop.Time) shop.Time {
	if f, found := fs.last(t); found {
		return max(t, f.To)
	}
	return t
}

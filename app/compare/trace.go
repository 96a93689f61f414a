package compare

import (
	"slices"
	"sort"
	"time"

	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// A Point is the state of a run from one moment on.
type Point struct {
	At                 time.Duration
	Value, Bound       shop.Cost
	HasValue, HasBound bool
}

// A Trace is how a run's best value and bound moved. Its points never change, so it may be shared.
type Trace []Point

// maxTracePoints has more points than a chart has pixels.
const maxTracePoints = 4096

// withResult leaves out the value of a plan that falls short, which is low only because work is missing.
func (t Trace) withResult(r solve.Result) Trace {
	if len(t) >= maxTracePoints {
		t = t.thinned()
	}
	return append(t, Point{
		At:       r.Elapsed,
		Value:    r.Measures.Value,
		Bound:    r.Bound,
		HasValue: r.HasPlan() && r.Status != solve.Shortfall,
		HasBound: r.HasBound,
	})
}

// thinned keeps the first point, and the last of each short stretch of time.
func (t Trace) thinned() Trace {
	interval := 1 + t[len(t)-1].At/(maxTracePoints/2)
	kept := slices.Clone(t[:1])
	for i := 1; i < len(t); i++ {
		if i+1 == len(t) || t[i+1].At/interval > t[i].At/interval {
			kept = append(kept, t[i])
		}
	}
	return kept
}

// At is the point in force at a moment.
func (t Trace) At(moment time.Duration) Point {
	if i := sort.Search(len(t), func(i int) bool { return t[i].At > moment }); i > 0 {
		return t[i-1]
	}
	return Point{}
}

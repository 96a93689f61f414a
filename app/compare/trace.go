package compare

import (
	"slices"
	"sort"
	"time"

	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// A Point is a run's best value and bound from one moment until the next point.
type Point struct {
	At                 time.Duration // since the run began
	Value, Bound       shop.Cost
	HasValue, HasBound bool
}

// A Trace is the history of a run's best value and bound, in order of time. Its points never change, so goroutines may share it.
type Trace []Point

// maxTracePoints limits a trace's memory. It is more than a chart has pixels across, so thinning cannot be seen.
const maxTracePoints = 4096

// withResult appends a point for a result. It omits the value of a plan with a shortfall, which is low only because work is
// missing.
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

// thinned returns a trace of about half of maxTracePoints at most: the first point, and the last point of each equal interval of
// time.
func (t Trace) thinned() Trace {
	interval := 1 + t[len(t)-1].At/(maxTracePoints/2) // one nanosecond more, so that it is never zero
	kept := slices.Clone(t[:1])
	for i := 1; i < len(t); i++ {
		if i+1 == len(t) || t[i+1].At/interval > t[i].At/interval {
			kept = append(kept, t[i])
		}
	}
	return kept
}

// At returns the last point at or before a moment, or the zero Point if there is none.
func (t Trace) At(moment time.Duration) Point {
	if i := sort.Search(len(t), func(i int) bool { return t[i].At > moment }); i > 0 {
		return t[i-1]
	}
	return Point{}
}

package flowshop

import (
	"slices"

	"prazo/internal/core/shop"
)

// findSlopes works out how the cost follows each time, as long as the longest paths stay as they are.
// The last machine starts with a block of jobs that hangs on the due date, or on the first late job that cannot be earlier.
func (w *dueDateSearcher) findSlopes() {
	m := w.Machines
	early, _ := slices.BinarySearch(w.ends, w.Due+1)
	for w.anchor = early; w.anchor < w.Jobs && w.ends[w.anchor] > w.heads[(w.anchor+2)*m-1]; {
		w.anchor++
	}
	hangs := w.anchor > 0 && w.anchor < w.Jobs && w.ends[w.anchor]-w.keptLast[w.anchor] == w.ends[w.anchor-1]
	for at := range w.Jobs {
		w.weights[at] = 0
		switch {
		case hangs && at <= w.anchor:
			w.weights[at] = shop.Time(min(at, 2*early-at))
		case at < w.anchor:
			w.weights[at] = shop.Time(min(at, w.anchor-at))
		}
	}
	w.pull = 1
	if hangs {
		w.pull -= w.weights[w.anchor]
	}
	for at := w.Jobs - 1; at >= 0; at-- {
		before, row := w.heads[at*m:][:m], w.heads[(at+1)*m:][:m]
		into, out := w.slopes[at*m:][:m], w.slopes[(at+1)*m:][:m]
		paths := w.slopeOfEnd(at)
		for k := m - 1; k > 0; k-- {
			paths += out[k]
			waits := (row[k-1] - before[k] - 1) >> 63 // all ones if the job waits for its machine
			into[k], paths = paths&waits, paths&^waits
		}
		into[0] = paths + out[0]
	}
}

func (w *dueDateSearcher) slopeOfEnd(at int) shop.Time {
	switch {
	case at < w.anchor:
		return 0
	case at == w.anchor:
		return w.pull
	}
	return 1
}

// guess is the change in cost that the slopes give for the trial's rows up to a position.
func (w *dueDateSearcher) guess(from, to int) float64 {
	m := w.Machines
	var rise shop.Time
	for k, end := range w.trial[to*m:][:m] {
		rise += w.slopes[to*m+k] * (end - w.heads[to*m+k])
	}
	for at := from; at < min(to, w.anchor+1); at++ {
		rise += w.weights[at] * (w.OnLast(w.sequence[at]) - w.keptLast[at])
	}
	for at := max(from, w.anchor); at < to; at++ {
		rise += w.slopeOfEnd(at) * (w.trial[(at+2)*m-1] - w.heads[(at+2)*m-1])
	}
	return float64(rise)
}

// replacing is the change in cost that the slopes give for another job at one position.
func (w *dueDateSearcher) replacing(at, job int) float64 {
	m := w.Machines
	before := w.heads[at*m:][:m]
	row := w.heads[(at+1)*m:][:m]
	slopes := w.slopes[(at+1)*m:][:m]
	var end, rise shop.Time
	for k, time := range w.Route(job)[:m] {
		end = max(end, before[k]) + time
		rise += slopes[k] * (end - row[k])
	}
	return float64(rise + w.slopeOfEnd(at)*(end-row[m-1]) + w.weights[at]*(w.OnLast(job)-w.keptLast[at]))
}

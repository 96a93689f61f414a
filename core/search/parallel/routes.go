package parallel

import (
	"context"
	"math"
	"slices"
)

// Where each machine has few jobs, a mean of the loads says little. A sharper bound gives each job a prize: if the
// machines, each collecting as much as it can within some load, cannot collect them all, no plan has that makespan.
// A route may come back to a job, though not at once (Christofides, Mingozzi & Toth 1981).
type routes struct {
	*relaxation
	prizes, visits []float64
	labels         []label // by load and job
	work           int
}

// A label is the best two routes that end with a job within some load, with different jobs before it.
type label [2]struct {
	prize float64
	from  int32
}

// In arcs looked at: for all attempts, which is about half a second, and the most for one of them.
const mostWork, mostWorkAtOnce = 4e8, 6e6

// raise rules out one makespan after another, from a bound up to one that is known to be possible.
func (r *relaxation) raise(ctx context.Context, bound, makespan int64) int64 {
	s := &routes{relaxation: r, prizes: make([]float64, r.width), visits: make([]float64, r.width)}
	for j := 1; j < r.width; j++ {
		s.prizes[j] = float64(r.least[r.choices[j][0]][j])
	}
	if slices.Min(s.prizes[1:]) == 0 || float64(bound)*float64(len(r.Machines)*r.width*r.width) > 4*mostWorkAtOnce {
		return bound
	}
	direction := make([]float64, r.width)
	for stride := 0.2; bound < makespan && s.work < mostWork && stride > 1e-3 && ctx.Err() == nil; stride *= 0.97 {
		if s.surplus(ticks(bound)) < -1e-6 {
			bound, stride = bound+1, max(stride, 0.05)
			continue
		}
		for j := 1; j < r.width; j++ {
			direction[j] = (direction[j] + 1 - s.visits[j]) / 2
			s.prizes[j] *= math.Exp(stride * max(-2, direction[j]))
		}
	}
	return bound
}

// surplus is what the machines can collect, less all the prizes.
func (s *routes) surplus(load ticks) (surplus float64) {
	clear(s.visits)
	s.labels = slices.Grow(s.labels[:0], int(load+1)*s.width)[:int(load+1)*s.width]
	for m := range s.Machines {
		surplus += s.collect(int32(m), load)
	}
	for _, prize := range s.prizes {
		surplus -= prize
	}
	return surplus
}

func (s *routes) at(load ticks) []label { return s.labels[int(load)*s.width:][:s.width] }

// collect is the prize of one machine's best route, whose visits it counts.
func (s *routes) collect(machine int32, load ticks) float64 {
	none := math.Inf(-1)
	for i := range s.labels {
		s.labels[i] = (label{{none, -1}, {none, -1}})
		if i%s.width == 0 {
			s.labels[i][0].prize = 0
		}
	}
	into := make([][]entry, s.width)
	for j := 1; j < s.width; j++ {
		if choice := slices.Index(s.choices[j], machine); choice >= 0 {
			into[j] = s.entries(j, choice)
		}
	}
	for t := ticks(1); t <= load; t++ {
		for j, entries := range into {
			l := &s.at(t)[j]
			for _, e := range entries {
				s.work++
				if e.cost > t {
					break
				}
				before := &s.labels[int(t-e.cost)*s.width+int(e.from)]
				if prize := before[before.unless(int32(j))].prize + s.prizes[j]; prize > l[0].prize {
					l[1], l[0].prize, l[0].from = l[0], prize, e.from
				} else if prize > l[1].prize {
					l[1].prize, l[1].from = prize, e.from
				}
			}
		}
	}
	last, ends := int32(0), s.at(load)
	for j := range ends {
		if ends[j][0].prize > ends[last][0].prize {
			last = int32(j)
		}
	}
	for job, next, t := last, int32(-2), load; job != 0; {
		l := &s.at(t)[job]
		from := l[l.unless(next)].from
		s.visits[job]++
		job, next, t = from, job, t-s.arcs[machine][int(from)*s.width+int(job)]
	}
	return ends[last][0].prize
}

// unless is the better route of those that do not come from a job.
func (l *label) unless(job int32) int {
	if l[0].from == job {
		return 1
	}
	return 0
}

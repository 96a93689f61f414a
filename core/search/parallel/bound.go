package parallel

import (
	"cmp"
	"context"
	"math"
	"slices"

	"prazo/internal/core/shop"
)

// The bound relaxes the model of Avalos-Rosales et al. (2015) as Lagrange would. The makespan is at least any weighted mean
// of the loads. Each job then picks its machine and predecessor alone, and pays a toll for that predecessor's one exit.
type relaxation struct {
	*model
	into       [][][]entry // by job and choice of machine, the cheapest first
	weights    []float64   // by machine; they add up to one
	exitPrices [][]float64 // by machine and job; none is negative

	loads  []float64
	excess [][]float64 // by machine and job: how many leave it, less whether it is there
}

type entry struct {
	from int32
	cost ticks
}

const (
	boundSteps = 400
	patience   = 12
)

// lowerBound climbs by subgradients towards a known makespan.
func (p *model) lowerBound(ctx context.Context, makespan int64) shop.Cost {
	r := p.relax()
	var best float64
	direction := r.table()
	for step, stride, idle := 0, 1.0, 0; step < boundSteps && ctx.Err() == nil; step++ {
		value := r.evaluate()
		idle++
		if value > best {
			best, idle = value, 0
		} else if idle > patience {
			stride, idle = stride*0.7, 0
		}
		r.climb(direction, stride*(min(float64(makespan), 1.08*best)-value))
	}
	return p.Settings.Cost(shop.Time(r.raise(ctx, int64(math.Ceil(best-1e-6)), makespan)) * p.tick)
}

func (r *relaxation) table() [][]float64 {
	table := make([][]float64, len(r.Machines))
	for m := range table {
		table[m] = make([]float64, r.width)
	}
	return table
}

func (p *model) relax() *relaxation {
	m := len(p.Machines)
	r := &relaxation{model: p, into: make([][][]entry, p.width), weights: slices.Repeat([]float64{1 / float64(m)}, m), loads: make([]float64, m)}
	r.exitPrices, r.excess = r.table(), r.table()
	for j := range r.into {
		r.into[j] = make([][]entry, len(p.choices[j]))
	}
	return r
}

// entries are sorted only once they are needed, as most never are.
func (r *relaxation) entries(job, choice int) []entry {
	if r.into[job][choice] == nil {
		arcs := r.arcs[r.choices[job][choice]]
		for from := range r.width {
			if cost := arcs[from*r.width+job]; cost < endless {
				r.into[job][choice] = append(r.into[job][choice], entry{int32(from), cost})
			}
		}
		slices.SortFunc(r.into[job][choice], func(a, b entry) int { return cmp.Compare(a.cost, b.cost) })
	}
	return r.into[job][choice]
}

func (r *relaxation) evaluate() (value float64) {
	clear(r.loads)
	for m, excess := range r.excess {
		clear(excess)
		excess[0], value = -1, value-r.exitPrices[m][0]
	}
	for j := 1; j < r.width; j++ {
		least := math.Inf(1)
		machine := int32(0)
		chosen := entry{}
		for k, m := range r.choices[j] {
			weight, tolls := r.weights[m], r.exitPrices[m]
			if weight*float64(r.least[m][j])-tolls[j] >= least {
				continue
			}
			for _, e := range r.entries(j, k) {
				cost := weight*float64(e.cost) - tolls[j]
				if cost >= least {
					break
				}
				cost += tolls[e.from]
				if cost < least {
					least = cost
					machine = m
					chosen = e
				}
			}
		}
		value += least
		r.loads[machine] += float64(chosen.cost)
		r.excess[machine][chosen.from]++
		r.excess[machine][j]--
	}
	return value
}

// climb moves the tolls along a smoothed subgradient, and weighs the fuller machines a little more.
func (r *relaxation) climb(direction [][]float64, gain float64) {
	norm, mean := 1e-9, 1e-9
	for m := range direction {
		mean += r.loads[m] / float64(len(r.loads))
		for j, excess := range r.excess[m] {
			direction[m][j] = 0.7*direction[m][j] + excess
			if direction[m][j] > 0 || r.exitPrices[m][j] > 0 {
				norm += direction[m][j] * direction[m][j]
			}
		}
	}
	var total float64
	for m := range direction {
		for j, d := range direction[m] {
			r.exitPrices[m][j] = max(0, r.exitPrices[m][j]+gain*d/norm)
		}
		r.weights[m] *= math.Exp(min(0.05, gain/mean) * min(2, r.loads[m]/mean-1))
		total += r.weights[m]
	}
	for m := range r.weights {
		r.weights[m] /= total
	}
}

package jobshop

import (
	"cmp"
	"context"
	"slices"
)

// A admmState is two timetables within the least makespan that the loads allow: one keeps the lines in order, the other
// the machines free of overlaps. Each is drawn to the other by the alternating direction method of multipliers.
// Where lines and machines are all nearly full, that finds plans which no rule or local search comes near.
type admmState struct {
	packer
	lines, queues     [][]int32
	byLine, byMachine []float64 // midpoints, by task
	price, wish       []float64 // by task
}

// memory is the share of a price that outlasts a round. Prices must fade, as the timetables may never agree.
const memory = 0.98

// newDispute begins with all lines advancing together.
func newDispute(g *graph) *admmState {
	times := func() []float64 { return make([]float64, g.none) }
	d := &admmState{packer: packer{lengths: times()}, byLine: times(), byMachine: times(), price: times(), wish: times()}
	for t := range g.none {
		d.lengths[t] = float64(g.nodes[t].length)
		if g.nodes[t].before != g.none {
			continue
		}
		var line []int32
		for ; t != g.none; t = g.nodes[t].after {
			line = append(line, t)
		}
		d.lines = append(d.lines, line)
	}
	for _, queue := range g.queues {
		d.queues = append(d.queues, slices.Clone(queue))
	}
	for _, row := range slices.Concat(d.lines, d.queues) {
		d.horizon = max(d.horizon, d.length(row))
	}
	for _, line := range d.lines {
		done, stretch := 0.0, d.horizon/d.length(line)
		for _, t := range line {
			d.byMachine[t] = stretch * (done + d.lengths[t]/2)
			done += d.lengths[t]
		}
	}
	return d
}

func (d *admmState) round() {
	for t, price := range d.price {
		d.wish[t] = d.byMachine[t] - price
	}
	for _, line := range d.lines {
		d.pack(line, d.wish, d.byLine)
	}
	for t, price := range d.price {
		d.wish[t] = d.byLine[t] + price
	}
	for _, queue := range d.queues {
		slices.SortFunc(queue, func(a, b int32) int { return cmp.Compare(d.wish[a], d.wish[b]) })
		d.pack(queue, d.wish, d.byMachine)
	}
	for t, price := range d.price {
		d.price[t] = memory*price + d.byLine[t] - d.byMachine[t]
	}
}

// The lines' timetable is tried as a plan once in so many rounds. There are a few trials to begin with, and as many more for each gain.
const roundsPerTrial, spareTrials = 10, 4

// improveByADMM replaces a solution with any better one that a dispute leads to. The ways stay.
func (g *graph) improveByADMM(ctx context.Context, best *solution) {
	g.load(best)
	best.makespan = g.makespan
	d := newDispute(g)
	for round, credit := 1, spareTrials; credit > 0 && ctx.Err() == nil; round++ {
		d.round()
		if round%roundsPerTrial != 0 {
			continue
		}
		credit--
		g.load(&solution{order: inOrderOf(d.byLine), ways: best.ways})
		if g.makespan < best.makespan {
			best.set(&g.solution)
			credit += spareTrials
		}
	}
}
